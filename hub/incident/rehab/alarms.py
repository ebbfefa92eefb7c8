"""Alarms about those who need rest, or have left it too soon."""

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.incident import Incident
from hub.incident.presence.member import Member
from hub.incident.rehab.state import Rehab
from hub.incident.situation import Situation


def _held_or_resting(incident: Incident, alarm: Alarm) -> str:
    member = incident.scene.members.get(alarm.subject or "")
    return "held in rehab" if member and member.read(Rehab).held else "resting"


BREACH = AlarmKind(
    "rehab_breach",
    "warning",
    70,
    "member",
    "{who} went in while {detail}",
    "Call them out, and send them back to rehab.",
    _held_or_resting,
)
REHAB_DUE = AlarmKind(
    "rehab_due", "notice", 210, "member", "{who} is due for rehab", "Send them with their crew.", reminder=True
)


@BREACH.due("member")
def _breach(situation: Situation, member: Member) -> Due | None:
    rehab = member.read(Rehab)
    return Due(rehab.breach.latest, quiet=not rehab.held) if rehab.breach else None


@REHAB_DUE.due("member")
def _rehab_due(situation: Situation, member: Member) -> Due | None:
    out = None if member.standing.inside else member.standing.exit
    return Due(out.latest) if out and member.read(Rehab).due(situation.incident.policy) else None
