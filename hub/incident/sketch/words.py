"""A sketch in plain words, for the log and for whoever cannot see it."""

from collections import Counter
from dataclasses import dataclass

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.sketch.events import SketchDrawn
from hub.incident.sketch.plot import Kind, Mark, Outline, beyond, side_names, where
from hub.incident.words import wording


@dataclass(frozen=True)
class NamedMark:
    kind: Kind
    x: int
    y: int
    kiosk: str | None
    name: str
    """Such as Fire, Exposure B2, or the kiosk's name."""
    where: str


def named(incident: Incident, outline: Outline, marks: tuple[Mark, ...]) -> list[NamedMark]:
    sides = side_names(incident.policy)
    exposures = _exposures(outline, marks, sides)

    def name(mark: Mark) -> str:
        if mark.kind == "entry":
            return incident.kiosks.name_of(mark.kiosk) if mark.kiosk else "Entry with no kiosk"
        return exposures.get(mark, mark.kind.capitalize())

    def place(mark: Mark) -> str:
        burning = exposures.get(Mark("exposure", mark.x, mark.y)) if mark.kind == "fire" else None
        return burning or where(outline, mark.x, mark.y, sides)

    return [NamedMark(one.kind, one.x, one.y, one.kiosk, name(one), place(one)) for one in marks]


def _exposures(outline: Outline, marks: tuple[Mark, ...], letters: str) -> dict[Mark, str]:
    """Each is named for its side. Several on one side are numbered outward, as B1 and B2."""
    out = {one: beyond(outline, one.x, one.y) for one in marks if one.kind == "exposure"}
    # At a corner, a neighbor on the same street is meant more often than one in front or behind.
    sides = {one: letters[max((1, 3, 0, 2), key=far.__getitem__)] for one, far in out.items()}
    on_side, so_far, names = Counter(sides.values()), Counter[str](), {}
    for one in sorted(out, key=lambda one: (max(out[one]), -one.y, one.x)):
        side = sides[one]
        so_far[side] += 1
        number = f"{'-' * side.isdigit()}{so_far[side]}" if on_side[side] > 1 else ""
        names[one] = f"Exposure {side}{number}"
    return names


@wording
def _line(incident: Incident, event: Event) -> str | None:
    if not isinstance(event, SketchDrawn):
        return None
    if event.outline is None:
        return "Site sketch removed"
    fires = dict.fromkeys(one.where for one in named(incident, event.outline, event.marks) if one.kind == "fire")
    return "Site sketch drawn" + (f", with fire at {'; '.join(fires)}" if fires else "")
