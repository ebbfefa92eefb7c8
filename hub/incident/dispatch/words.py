"""A dispatch's log entry in plain words."""

from hub.incident.dispatch.events import DispatchConfirmed
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.words import wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    if not isinstance(event, DispatchConfirmed):
        return None
    return "; ".join(["Dispatch confirmed", *(f"{name}: {text}" for name, text in event.details.items())])
