"""Alarms and log entries in plain words. Each subject has its own. Viewers read these, so they hold nothing medical."""

from collections.abc import Callable, Iterable

from hub.incident.alarms.kinds import ALARMS, Alarm
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.presence.evidence import Evidence

_Wording = Callable[[Incident, Event], str | None]
_WORDINGS: list[_Wording] = []


def wording(words: _Wording) -> _Wording:
    _WORDINGS.append(words)
    return words


def line(incident: Incident, event: Event) -> str | None:
    """None for the hub's own book-keeping."""
    for words in _WORDINGS:
        if said := words(incident, event):
            return said
    return None


def alarm_words(incident: Incident, alarm: Alarm) -> tuple[str, str]:
    """What is wrong, and what to do."""
    kind, subject = ALARMS[alarm.kind], alarm.subject or ""
    member = incident.scene.members.get(subject)
    if kind.about == "kiosk":
        who = incident.kiosks.name_of(subject)
    elif kind.about == "unit" or (kind.about == "crew" and subject in incident.scene.companies):
        who = subject
    else:
        company = member and member.company
        who = name_of(incident, subject) + (f" ({company})" if company else "")
    detail = kind.detail(incident, alarm) if kind.detail else ""
    return kind.title.format(who=who, detail=detail), kind.advice.format(detail=detail)


def name_of(incident: Incident, member: str) -> str:
    if member in incident.scene.members:
        return incident.scene.members[member].person.name
    person = incident.maydays[member].caller if member in incident.maydays else incident.upkeep.vanished.get(member)
    return person.name if person else member


def where_seen(incident: Incident, evidence: Evidence) -> str:
    return "the board" if evidence.source is None else incident.kiosks.name_of(evidence.source.kiosk)


def sentences(parts: Iterable[str]) -> str:
    return " ".join(part.rstrip(".") + "." for part in parts)


def minutes(seconds: float) -> str:
    return f"{seconds / 60:g} minutes"
