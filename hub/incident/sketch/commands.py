"""Drawing the sketch. The names and fields are those of the API."""

from collections import Counter
from dataclasses import dataclass
from typing import Annotated

from annotated_types import Len

from hub.incident.commands import Command, decides
from hub.incident.events import Event
from hub.incident.situation import Refused, Situation
from hub.incident.sketch.events import SketchDrawn
from hub.incident.sketch.plot import COLUMNS, ROWS, Mark, Outline


@dataclass(frozen=True, kw_only=True)
class SetSketch(Command):
    outline: Outline | None = None
    marks: Annotated[list[Mark], Len(0, 2 * COLUMNS * ROWS)] | None = None


@decides("set_sketch", SetSketch)
def _set_sketch(situation: Situation, command: SetSketch) -> list[Event]:
    situation.need_incident()
    sketches, marks = situation.incident.sketches, tuple(command.marks or ())
    situation.need_seen(command, sketches.changed_position, "The sketch has been redrawn")
    if command.outline is None and marks:
        raise Refused("Pick an outline for the marks to stand on.")
    if command.outline is None and sketches.shown is None:
        raise Refused("There is no sketch to remove. To draw one, pick an outline.")
    _need_legible(marks)
    return [SketchDrawn(command.outline, marks)]


def _need_legible(marks: tuple[Mark, ...]) -> None:
    """A kiosk need not have been heard: one may be placed while it is being carried there."""
    for (x, y, _), count in Counter((mark.x, mark.y, mark.kind == "fire") for mark in marks).items():
        if count > 1:
            raise Refused(f"The square at x {x}, y {y} is marked twice. It can hold one thing, and fire.")
    if stray := next((mark for mark in marks if mark.kiosk and mark.kind != "entry"), None):
        raise Refused(f"Only an entry point has a kiosk, and the {stray.kind} was given {stray.kiosk}.")
    for kiosk, count in Counter(mark.kiosk for mark in marks if mark.kiosk).items():
        if count > 1:
            raise Refused(f"The kiosk {kiosk} is placed twice.")
