"""What a confirmed dispatch does to an incident. It is no evidence about anyone."""

from hub.incident.dispatch.events import DispatchConfirmed
from hub.incident.effects import on
from hub.incident.events import Entry
from hub.incident.incident import Incident


@on(DispatchConfirmed)
def _confirmed(incident: Incident, event: DispatchConfirmed, entry: Entry) -> None:
    # Open, a call that is canceled can be terminated. Otherwise its address would wait for the next fire.
    incident.open_from(entry.at)
    incident.command.details.update(event.details)
    incident.command.changed_position = entry.position
