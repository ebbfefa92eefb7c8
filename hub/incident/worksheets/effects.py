"""What the worksheets' events do to an incident."""

from hub.incident.command.events import PlanEntry, PositionFilled
from hub.incident.effects import on
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.upkeep.events import Undone
from hub.incident.worksheets import events as e


@on(e.WorksheetUsed, e.RequestMade, e.PatientsCounted, e.ChannelSet)
def _written(incident: Incident, event: PlanEntry, entry: Entry) -> None:
    incident.worksheets.entries[entry.position] = entry
    incident.command.changed_position = entry.position


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    if incident.worksheets.entries.pop(event.position, None):
        incident.command.changed_position = entry.position


@on(PositionFilled)
def _position_filled(incident: Incident, event: PositionFilled, entry: Entry) -> None:
    if event.person:
        incident.worksheets.filled_at[event.position] = entry.at
