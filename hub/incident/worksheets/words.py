"""The worksheets' log entries in plain words. Patients are only ever counts."""

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.words import wording
from hub.incident.worksheets import events as e


def patient_counts(counted: e.PatientsCounted) -> str:
    colors = ", ".join(f"{count} {color}" for color, count in counted.patients.items())
    gone = ", ".join(f"{count} {color}" for color, count in counted.transported.items() if count)
    return f"{colors}; transported: {gone or 'none'}"


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.WorksheetUsed():
            return f"Worksheet{' put away' if event.put_away else ''}: {event.sheet.title}"
        case e.RequestMade():
            return f"{'On scene' if event.arrived else 'Requested'}: {event.what}"
        case e.PatientsCounted():
            return f"Patients: {patient_counts(event)}"
        case e.ChannelSet():
            return f"Radio, {event.use}: {event.channel or 'no longer in use'}"
    return None
