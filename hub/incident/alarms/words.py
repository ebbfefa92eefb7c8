"""The log's line for a silence."""

from hub.incident.alarms.events import Silenced
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.words import wording


@wording
def _line(incident: Incident, event: Event) -> str | None:
    return "Alarms silenced" if isinstance(event, Silenced) and event.alarms else None
