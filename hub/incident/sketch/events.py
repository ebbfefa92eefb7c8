"""What the log holds of the sketch. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.command.events import PlanEntry
from hub.incident.sketch.plot import Mark, Outline


@dataclass(frozen=True)
class SketchDrawn(PlanEntry):
    """The whole of it, which replaces the last."""

    outline: Outline | None
    """None takes the sketch off the board."""
    marks: tuple[Mark, ...] = ()
