"""Undos, the hub's own troubles and the termination in plain words."""

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import listed
from hub.incident.upkeep import events as e
from hub.incident.words import sentences, wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.Undone():
            return f"Entry undone{f' for {listed(event.people)}' if event.people else ''}"
        case e.Terminated():
            return "Incident terminated" + (f": {event.note}" if event.note else "")
        case e.Reopened():
            return "Incident reopened: a late tap leaves someone inside"
        case e.Vanished():
            return f"The hub lost track of {event.person.name}, and counts them inside"
        case e.HubFaults():
            return f"Hub: {sentences(event.faults) or 'fault cleared'}"
        case e.HubStarted() if incident.open:
            return "Hub started after a power cut" if event.power_cut else "Hub started"
        case e.Restored():
            return f"Hub restored from the backup of {event.backup}; the officer's entries since then are gone"
        case e.Salvaged():
            return f"The record was damaged after entry {event.kept}, and is set aside as {event.file}"
        case e.TimeSet():
            return "The record's times were corrected from an officer's device"
        case e.GapMeasured():
            return f"The kiosks' clocks show that the hub was off for {event.gap_ms // 1000} s"
    return None
