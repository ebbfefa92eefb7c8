"""Alarms about crews inside, and about taps that look wrong."""

from collections.abc import Iterable, Iterator

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.crews.events import TimerSet
from hub.incident.crews.state import Trip
from hub.incident.incident import Incident
from hub.incident.people import UNNAMED
from hub.incident.presence.member import Member
from hub.incident.situation import Situation
from hub.incident.words import minutes, where_seen

OCCUPIED = "occupied"
_FEW_OUTSIDE = "few_outside"


def _where_passport_came_out(incident: Incident, alarm: Alarm) -> str:
    member = incident.scene.members.get(alarm.subject or "")
    passport = member and member.read(Trip).passport_out
    return where_seen(incident, passport) if passport else ""


LEFT_BEHIND = AlarmKind(
    "left_behind",
    "warning",
    40,
    "member",
    "{who} is still inside",
    "Their passport came out at {detail}. Ask their officer.",
    _where_passport_came_out,
    nags=True,
)
OVERDUE = AlarmKind(
    "overdue",
    "warning",
    50,
    "member",
    "{who} has been inside over {detail}",
    "Ask for their air: this is time inside, not air left.",
    lambda incident, _: minutes(incident.policy.overdue_s),
    nags=True,
)
LOW_AIR = AlarmKind(
    "low_air", "warning", 60, "crew", "{who} is low on air", "Send a crew to relieve them, and call them out."
)
ALONE = AlarmKind(
    "alone",
    "warning",
    110,
    "member",
    "{who} is alone inside",
    "Call them by name. Nobody stays inside without a partner.",
)
QUICK_EXIT = AlarmKind(
    "quick_exit",
    "warning",
    120,
    "member",
    "{who} tapped out just after going in",
    "It may have been the wrong reader. Check where they are.",
)
TWO_OUT = AlarmKind(
    "two_out", "warning", 130, "incident", "Fewer than two are outside", "Get two outside, or check in those who are."
)
UNKNOWN_TAG = AlarmKind(
    "unknown_tag", "notice", 220, "member", "{who} is on scene", "Find out who it is, and name them."
)
UNTAGGED_EXIT = AlarmKind(
    "untagged_exit",
    "notice",
    230,
    "member",
    "{who} tapped out without having tapped in",
    "If they meant to go in, mark them in.",
)


@LEFT_BEHIND.due("member")
def _left_behind(situation: Situation, member: Member) -> Due | None:
    incident, passport = situation.incident, member.read(Trip).passport_out
    return Due(passport.starts_clock(incident.opened_at or 0), incident.policy.left_behind_s) if passport else None


def overdue(incident: Incident, member: Member) -> Due | None:
    if not member.standing.inside or (trip := member.read(Trip)).cylinder is None:
        return None
    policy = incident.policy
    since = trip.cylinder.starts_clock(incident.opened_at or 0)
    reprieve = (trip.air_given.latest - since) / 1000 + policy.air_check_s if trip.air_given else 0
    return Due(since, max(policy.overdue_s, reprieve))


OVERDUE.due("member")(lambda situation, member: overdue(situation.incident, member))


@LOW_AIR.due("crew")
def _crew_low_on_air(situation: Situation, crew: str) -> Due | None:
    scene = situation.incident.scene
    return _low_on_air(scene.members[one] for one in scene.crews[crew] & scene.inside)


@LOW_AIR.due("member")
def _low_on_air_with_no_company(situation: Situation, member: Member) -> Due | None:
    return (
        _low_on_air([member]) if member.read(Trip).low_air and member.standing.inside and not member.company else None
    )


def _low_on_air(members: Iterable[Member]) -> Due | None:
    lows = {
        f"{member.id} in {member.standing.entries[0].position} low {member.read(Trip).first_low}": low.latest
        for member in members
        if (low := member.read(Trip).low_air)
    }
    return Due(min(lows.values()), covers=frozenset(lows)) if lows else None


@ALONE.due("crew")
def _alone_of_their_crew(situation: Situation, crew: str) -> Due | None:
    incident, scene = situation.incident, situation.incident.scene
    inside = scene.crews[crew] & scene.inside
    if len(inside) != 1:
        return None
    (one,) = inside
    # A chief's car has one rider, who works with whoever else is inside.
    if (
        len(scene.crews[crew]) == 1
        and crew not in incident.organization.teams
        and len(situation.roster.riding_list(crew)) <= 1
    ):
        return _only_one_inside(situation, scene.members[one])
    return _alone_since(incident, one, scene.crews[crew], incident.crews.regrouped.get(crew, 0))


@ALONE.due("member")
def _alone_with_no_company(situation: Situation, member: Member) -> Due | None:
    return (
        _only_one_inside(situation, member)
        if len(situation.incident.scene.inside) == 1 and not member.company
        else None
    )


def _only_one_inside(situation: Situation, member: Member) -> Due | None:
    scene = situation.incident.scene
    return _alone_since(situation.incident, member.id, scene.present, 0) if scene.inside == {member.id} else None


def _alone_since(incident: Incident, one: str, others: set[str], regrouped_at: int) -> Due:
    members = incident.scene.members
    moves = [members[one].standing.entries[0], *(members[other].standing.exit for other in others - {one})]
    since = max(move.starts_clock(incident.opened_at or 0) for move in moves if move)
    return Due(max(since, regrouped_at), incident.policy.alone_s, one)


@QUICK_EXIT.due("member")
def _quick_exit(situation: Situation, member: Member) -> Due | None:
    out = member.read(Trip).quick_exit
    return Due(out.latest) if out else None


@UNTAGGED_EXIT.due("member")
def _untagged_exit(situation: Situation, member: Member) -> Due | None:
    out = member.read(Trip).untagged_exit
    return Due(out.latest) if out and out.latest >= situation.incident.counts_from else None


@UNKNOWN_TAG.due("member")
def _unknown_tag(situation: Situation, member: Member) -> Due | None:
    return Due(member.history[0].latest) if member.id.startswith(UNNAMED) else None


@TWO_OUT.due("incident")
def _two_out(situation: Situation, _: object) -> Due | None:
    incident, policy = situation.incident, situation.incident.policy
    if _FEW_OUTSIDE not in incident.crews.timers:
        return None
    due, exception = Due(incident.crews.timers[_FEW_OUTSIDE], policy.two_out_s), incident.plan.rescue_exception
    return max(due, Due(exception.at, policy.rescue_exception_s), key=lambda one: one.at) if exception else due


def review_timers(incident: Incident) -> Iterator[TimerSet]:
    """Since when each condition of the whole scene has held."""
    scene, running = incident.scene, incident.crews.timers
    held: dict[str, int | None] = {OCCUPIED: None, _FEW_OUTSIDE: None}
    if scene.inside:
        held[OCCUPIED] = running.get(OCCUPIED) or min(
            scene.members[one].standing.entries[0].starts_clock(incident.opened_at or 0) for one in scene.inside
        )
        if len(scene.present) - len(scene.inside) < 2:
            held[_FEW_OUTSIDE] = running.get(_FEW_OUTSIDE, incident.crews.last_movement_at)
    for condition, since in held.items():
        if since != running.get(condition):
            yield TimerSet(condition, since)
