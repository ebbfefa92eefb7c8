"""When each alarm falls due. Each function gives, by kind, the time that it does, or None when it does not apply."""

from typing import NamedTuple

from hub.incident.command.alarms import progress_due_at, staged
from hub.incident.command.vocabulary import RIT
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Kiosk
from hub.incident.people import UNNAMED_TAG

OCCUPIED = "occupied"
FEW_OUTSIDE = "few_outside"


class Due(NamedTuple):
    since: int
    after_s: int = 0

    @property
    def at(self) -> int:
        return self.since + self.after_s * 1000


Dues = dict[str, Due | None]

OF_A_MEMBER = (
    "mayday",
    "missing",
    "left_behind",
    "overdue",
    "quick_exit",
    "untagged_exit",
    "unknown_tag",
    "alone",
    "rehab_due",
    "rehab_breach",
)


def of_member(incident: Incident, one: str) -> Dues:
    """Only those that apply. `alone` comes from `lone_member`, which looks at the whole company."""
    dues: Dues = {}
    if one in incident.maydays:
        dues["mayday"] = Due(incident.maydays[one].declared_at)
    opened_at, policy = incident.opened_at, incident.policy
    if one not in incident.scene.present or opened_at is None:
        return dues
    member = incident.scene.members[one]
    standing = member.standing
    if (missing_at := incident.missing_at(member)) is not None:
        dues["missing"] = Due(missing_at)
    if standing.entries:
        dues["overdue"] = Due(standing.entries[0].starts_clock(opened_at), policy.overdue_s)
    if standing.passport_out:
        dues["left_behind"] = Due(standing.passport_out.starts_clock(opened_at), policy.left_behind_s)
    if standing.quick_exit:
        dues["quick_exit"] = Due(standing.quick_exit.latest)
    if standing.untagged_exit and standing.untagged_exit.latest >= incident.counts_from:
        dues["untagged_exit"] = Due(standing.untagged_exit.latest)
    if standing.rehab.breach:
        dues["rehab_breach"] = Due(standing.rehab.breach.latest)
    if standing.exit and not standing.inside and standing.rehab.due(policy):
        dues["rehab_due"] = Due(standing.exit.latest)
    if one.startswith(UNNAMED_TAG):
        dues["unknown_tag"] = Due(member.history[0].latest)
    return dues


def lone_member(incident: Incident, company: str) -> tuple[str, Due] | None:
    scene = incident.scene
    crew = scene.crews[company]
    inside = crew & scene.inside
    if len(inside) != 1 or incident.opened_at is None:
        return None
    (one,) = inside
    exits = [scene.members[mate].standing.exit for mate in crew - inside]
    since = max(
        scene.members[one].standing.entries[0].starts_clock(incident.opened_at),
        scene.regrouped.get(company, 0),
        *(out.starts_clock(incident.opened_at) for out in exits if out),
    )
    return one, Due(since, incident.policy.alone_s)


def of_company(incident: Incident, company: str) -> Dues:
    reports = (incident.scene.members[one].standing.low_air for one in incident.scene.crews[company])
    since = min((report.latest for report in reports if report), default=None)
    return {"low_air": None if since is None else Due(since)}


def of_kiosk(incident: Incident, kiosk: Kiosk | None) -> Dues:
    if kiosk is None or not incident.in_service(kiosk):
        return {"kiosk_silent": None, "kiosk_fault": None, "kiosk_part": None}
    return {
        "kiosk_silent": Due(kiosk.since) if kiosk.status == "silent" else None,
        "kiosk_fault": Due(0) if kiosk.faults else None,
        "kiosk_part": Due(0) if kiosk.broken else None,
    }


def timers(incident: Incident) -> dict[str, int | None]:
    """Since when each condition of the whole scene has held."""
    scene, running = incident.scene, incident.timers
    if not scene.inside or incident.opened_at is None:
        return {OCCUPIED: None, FEW_OUTSIDE: None}
    occupied = running.get(OCCUPIED) or min(
        scene.members[one].standing.entries[0].starts_clock(incident.opened_at) for one in scene.inside
    )
    few_outside = len(scene.present) - len(scene.inside) < 2
    return {
        OCCUPIED: occupied,
        FEW_OUTSIDE: running.get(FEW_OUTSIDE, incident.last_movement_at) if few_outside else None,
    }


def of_incident(incident: Incident) -> Dues:
    policy, running = incident.policy, incident.timers
    par_due = incident.par_due()
    calls = [
        call.call.latest
        for call, waiting in (
            (incident.par, incident.par_waits_for),
            (incident.evacuation, incident.evacuation_waits_for),
        )
        if call and waiting
    ]
    post, progress_at = incident.post, progress_due_at(incident)
    two_out = Due(running[FEW_OUTSIDE], policy.two_out_s) if FEW_OUTSIDE in running else None
    if two_out and post.rescue_exception:
        two_out = max(two_out, Due(post.rescue_exception.at, policy.rescue_exception_s), key=lambda due: due.at)
    no_rit = OCCUPIED in running and not _rit_stands_by(incident)
    return {
        "hub_fault": Due(0) if incident.hub_faults else None,
        "par_due": Due(par_due.at) if par_due else None,
        "par_overdue": Due(min(calls), policy.par_overdue_s) if calls else None,
        "two_out": two_out,
        "fast_attack": Due(post.mode_since, policy.fast_attack_s) if post.mode == "fast_attack" else None,
        "progress_due": Due(progress_at) if progress_at else None,
        "staging_low": Due(0) if post.staging_minimum and len(staged(incident)) < post.staging_minimum else None,
        "no_rit": Due(running[OCCUPIED], 0 if incident.rit_spent else policy.no_rit_s) if no_rit else None,
    }


def _rit_stands_by(incident: Incident) -> bool:
    crews = (incident.scene.crews[company] for company, to in incident.post.assignments.items() if to == RIT)
    return any(crew and crew.isdisjoint(incident.scene.inside) for crew in crews)
