"""Kiosks' events in plain words."""

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.kiosks import events as e
from hub.incident.words import sentences, wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    name = incident.kiosks.name_of
    match event:
        case e.KioskHeard():
            return f"{name(event.kiosk)} kiosk heard"
        case e.KioskSilent():
            return f"{name(event.kiosk)} kiosk silent"
        case e.KioskPackedUp():
            return f"{name(event.kiosk)} kiosk packed up"
        case e.KioskDropped():
            return f"{name(event.kiosk)} kiosk dropped: {event.reason}"
        case e.KioskFaults():
            return f"{name(event.kiosk)} kiosk: {sentences(event.faults) or 'fault cleared'}"
        case e.KioskPartsBroken():
            parts = f"lost its {', '.join(event.parts)}" if event.parts else "every part working again"
            return f"{name(event.kiosk)} kiosk has {parts}"
        case e.KioskDeaf(since=int()):
            return f"{name(event.kiosk)} kiosk cannot hear the hub"
        case e.KioskSounding(sounding=True):
            return f"Evacuation signal sounding at {name(event.kiosk)}"
        case e.KioskSounding() if incident.evacuation:
            return f"Evacuation signal no longer known to be sounding at {name(event.kiosk)}"
        case e.FaultAcknowledged():
            return f"{name(event.kiosk)} kiosk's fault acknowledged"
        case e.JournalReplaced():
            return f"{name(event.kiosk)} kiosk went on under a new journal"
        case e.TapsLost():
            return f"{name(event.kiosk)} kiosk: events {event.first} to {event.last} were lost"
    return None
