"""What drawing a sketch, or undoing one, does to an incident."""

from hub.incident.effects import on
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.sketch.events import SketchDrawn
from hub.incident.sketch.state import Sketch
from hub.incident.upkeep.events import Undone


@on(SketchDrawn)
def _drawn(incident: Incident, event: SketchDrawn, entry: Entry) -> None:
    incident.sketches.drawn[entry.position] = Sketch(event.outline, event.marks, entry.at) if event.outline else None
    incident.sketches.changed_position = incident.command.changed_position = entry.position


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    if event.position in incident.sketches.drawn:
        del incident.sketches.drawn[event.position]
        incident.sketches.changed_position = incident.command.changed_position = entry.position
