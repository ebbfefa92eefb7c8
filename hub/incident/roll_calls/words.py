"""PARs, evacuations and the missing in plain words."""

from hub.incident.alarms.events import AlarmCleared, AlarmRaised
from hub.incident.crews.words import not_taken_for
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import listed
from hub.incident.roll_calls import events as e
from hub.incident.words import name_of, wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.ParCalled():
            return "PAR called" + (f" for {event.unit or 'the hot zone'}" if event.unit or event.hot_zone else "")
        case e.Answered():
            air = None if event.air_psi is None else f"{event.air_psi} psi"
            answer = ", ".join(filter(None, [f"{listed(event.people) or 'Nobody'} answered", air, event.location]))
            return answer + not_taken_for(event.discarded)
        case e.ParClosed():
            return "PAR complete" if event.reason is None else f"PAR closed incomplete: {event.reason}"
        case e.EvacuationOrdered():
            return f"Evacuation ordered: {event.kind}" + (f" ({event.reason})" if event.reason else "")
        case e.AllAccounted():
            return "All accounted for"
        case e.AllAccountedWithdrawn():
            return "No longer all accounted for"
        case e.EvacuationEnded():
            return "Evacuation ended" + (f": {event.reason}" if event.reason else "")
        case e.EvacuationCarried():
            return f"{event.person.name} may have been inside at the last incident's evacuation"
        case e.ReportedMissing():
            return f"{event.person.name} reported missing"
        case e.Found():
            return f"{listed(event.people)} found"
        case AlarmRaised("missing", str(subject)):
            return f"{name_of(incident, subject)} is missing"
        case AlarmCleared("missing", str(subject)) if subject in incident.scene.members:
            return f"{name_of(incident, subject)} is no longer missing"
    return None
