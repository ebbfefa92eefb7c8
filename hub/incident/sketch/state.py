"""The sketches that have been drawn, of which the last is shown."""

from dataclasses import dataclass, field

from hub.incident.sketch.plot import Mark, Outline


@dataclass(frozen=True)
class Sketch:
    outline: Outline
    marks: tuple[Mark, ...]
    at: int


@dataclass
class Sketches:
    drawn: dict[int, Sketch | None] = field(default_factory=dict)
    """By log position, so that an undo brings back the one before."""
    changed_position: int = 0

    @property
    def shown(self) -> Sketch | None:
        return next(reversed(self.drawn.values()), None)
