"""Alarms about a mayday, and about having nobody to send for one."""

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.crews.alarms import OCCUPIED
from hub.incident.incident import Incident
from hub.incident.mayday.state import rit
from hub.incident.situation import Situation


def _signalled(incident: Incident, alarm: Alarm) -> str:
    mayday = incident.maydays.get(alarm.subject or "")
    return f"{mayday.signalled} " if mayday and mayday.signals else ""


MAYDAY = AlarmKind(
    "mayday",
    "emergency",
    10,
    "member",
    "Mayday: {who}",
    "{detail}Clear the radio. Get who, what and where. Send the RIT.",
    _signalled,
)
NO_RIT = AlarmKind("no_rit", "notice", 180, "incident", "No RIT is standing by", "Assign a company as RIT.")


@MAYDAY.due("caller")
def _mayday(situation: Situation, caller: str) -> Due | None:
    mayday = situation.incident.maydays.get(caller)
    return Due(mayday.declared_at) if mayday else None


@NO_RIT.due("incident")
def _no_rit(situation: Situation, _: object) -> Due | None:
    incident = situation.incident
    if OCCUPIED not in incident.crews.timers or rit(incident, outside=True):
        return None
    return Due(incident.crews.timers[OCCUPIED], 0 if incident.organization.rit_spent else incident.policy.no_rit_s)
