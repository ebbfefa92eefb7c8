"""The site sketch as the board reads it."""

from dataclasses import asdict
from functools import cache
from typing import Any

from hub.incident.incident import Incident
from hub.incident.policy import Policy
from hub.incident.sketch.plot import COLUMNS, OUTLINES, ROWS, Outline, built_on, side_names, side_squares, where
from hub.incident.sketch.words import named

Json = dict[str, Any]


def _outline(outline: Outline, names: str) -> Json:
    sides = zip(names, side_squares(outline), strict=True)
    return {
        "outline": outline,
        "words": OUTLINES[outline].words,
        "building": [{"x": x, "y": y} for x, y in sorted(built_on(outline))],
        "sides": [{"side": side, "x": x, "y": y} for side, (x, y) in sides],
    }


def shown(incident: Incident) -> Json | None:
    if (sketch := incident.sketches.shown) is None:
        return None
    marks = named(incident, sketch.outline, sketch.marks)
    return _outline(sketch.outline, side_names(incident.policy)) | {"marks": list(map(asdict, marks))}


def outlines(policy: Policy) -> list[Json]:
    """Each with what its squares are called, by row."""
    return _outlines(side_names(policy))


@cache
def _outlines(sides: str) -> list[Json]:
    return [
        _outline(one, sides) | {"squares": [[where(one, x, y, sides) for x in range(COLUMNS)] for y in range(ROWS)]}
        for one in OUTLINES
    ]
