"""Alarms about the missing, and about roll calls that are due or stuck."""

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.incident import Incident
from hub.incident.presence.member import Member
from hub.incident.situation import Situation


def _who_is_waited_for(incident: Incident, alarm: Alarm) -> str:
    calls = incident.roll_calls
    waiting = {"the evacuation": calls.evacuation_waits_for, "the PAR": calls.par_waits_for}
    return " and ".join(f"{len(members)} in {call}" for call, members in waiting.items() if members)


def _why_due(incident: Incident, alarm: Alarm) -> str:
    due = incident.roll_calls.par_due()
    return due.why if due else ""


MISSING = AlarmKind(
    "missing", "emergency", 20, "member", "{who} is missing", "Call them by name. With no answer, declare a mayday."
)
PAR_OVERDUE = AlarmKind(
    "par_overdue", "warning", 80, "incident", "Still waiting for {detail}", "Call each by name.", _who_is_waited_for
)
PAR_DUE = AlarmKind(
    "par_due",
    "warning",
    140,
    "incident",
    "A PAR is due",
    "{detail} Start it when the radio is clear.",
    _why_due,
    nags=True,
    reminder=True,
)


@MISSING.due("member")
def _missing(situation: Situation, member: Member) -> Due | None:
    at = situation.incident.roll_calls.missing_at(member)
    return None if at is None else Due(at)


@PAR_OVERDUE.due("incident")
def _par_overdue(situation: Situation, _: object) -> Due | None:
    incident, policy = situation.incident, situation.incident.policy
    dues = {}
    if incident.evacuation and incident.roll_calls.evacuation_waits_for:
        call = incident.evacuation.call
        dues[f"evacuation {call.position}"] = Due(call.latest, policy.par_overdue_s)
    if (par := incident.par) and incident.roll_calls.par_waits_for:
        stalled_s = (par.last_news_at - par.call.latest) / 1000 + policy.par_stalled_s
        dues[f"par {par.call.position}"] = Due(
            par.call.latest, max(policy.par_overdue_s, min(stalled_s, policy.par_limit_s))
        )
    stalled = frozenset(call for call, due in dues.items() if due.at <= situation.now)
    return min(dues.values(), key=lambda due: due.at)._replace(covers=stalled) if dues else None


@PAR_DUE.due("incident")
def _par_due(situation: Situation, _: object) -> Due | None:
    due = situation.incident.roll_calls.par_due()
    return Due(due.at) if due else None
