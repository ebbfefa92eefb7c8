"""Alarms about kiosks in service."""

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Kiosk
from hub.incident.situation import Situation
from hub.incident.words import sentences


def _faults(incident: Incident, alarm: Alarm) -> str:
    kiosk = incident.kiosks.get(alarm.subject or "")
    return sentences(kiosk.faults) if kiosk else ""


def _broken(incident: Incident, alarm: Alarm) -> str:
    kiosk = incident.kiosks.get(alarm.subject or "")
    return ", ".join(kiosk.broken) if kiosk else ""


SILENT = AlarmKind(
    "kiosk_silent",
    "warning",
    90,
    "kiosk",
    "{who} kiosk is silent",
    "Someone may have gone in or out there. Send someone to that door.",
    patient=True,
)
DEAF = AlarmKind(
    "kiosk_deaf",
    "warning",
    95,
    "kiosk",
    "{who} kiosk cannot hear the hub",
    "Its taps arrive, but it would not sound an evacuation. Give orders there by radio, or send someone.",
    patient=True,
)
FAULT = AlarmKind(
    "kiosk_fault", "warning", 100, "kiosk", "{who} kiosk has a fault", "{detail} Watch that door.", _faults
)
PART = AlarmKind(
    "kiosk_part",
    "notice",
    170,
    "kiosk",
    "{who} kiosk has lost its {detail}",
    "Taps still count. Give orders and take maydays there by radio.",
    _broken,
)


@SILENT.due("kiosk")
def _silent(situation: Situation, kiosk: Kiosk) -> Due | None:
    return Due(kiosk.since) if kiosk.status == "silent" else None


@DEAF.due("kiosk")
def _deaf(situation: Situation, kiosk: Kiosk) -> Due | None:
    return None if kiosk.deaf_since is None else Due(kiosk.deaf_since)


@FAULT.due("kiosk")
def _fault(situation: Situation, kiosk: Kiosk) -> Due | None:
    return Due(0) if kiosk.faults else None


@PART.due("kiosk")
def _part(situation: Situation, kiosk: Kiosk) -> Due | None:
    return Due(0) if kiosk.broken else None
