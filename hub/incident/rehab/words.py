"""Rehab in plain words, with nothing medical."""

from hub.incident.alarms.events import AlarmRaised
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import listed
from hub.incident.rehab import events as e
from hub.incident.words import name_of, wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.RehabStarted():
            return f"{listed(event.people)} in rehab"
        case e.RehabCleared():
            return f"{listed(event.people)} cleared from rehab" + (" early" if event.early else "")
        case e.RehabHeld():
            return f"{listed(event.people)} held in rehab"
        case e.VitalsTaken():
            return f"{'Vitals taken' if event.readings else 'Medical note'} for {event.person.name}"
        case AlarmRaised("rehab_breach", str(subject)):
            return f"{name_of(incident, subject)} went back in before being cleared from rehab"
    return None
