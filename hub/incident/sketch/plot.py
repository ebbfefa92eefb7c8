"""The squares of a sketch, the outlines that stand on them, and what each square is called.

Side A is at the foot, and the rest follow clockwise. `x` runs from Side B to Side D, and `y` from Side C to Side A.
"""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from annotated_types import Ge, Le, Len

from hub.incident.policy import Policy

COLUMNS, ROWS = 7, 5

Outline = Literal["box", "wide", "deep", "t", "u", "l_ab", "l_bc", "l_cd", "l_ad", "open"]
Kind = Literal["fire", "exposure", "hydrant", "entry"]


class Shape(NamedTuple):
    words: str
    rows: str
    """The three middle rows, from the rear, with # where the building stands."""


# The log names these, so add to them and change none. An L is named for the corner that it lacks.
OUTLINES: dict[Outline, Shape] = {
    "box": Shape("Box", "..###.. ..###.. ..###.."),
    "wide": Shape("Wide", ".#####. .#####. .#####."),
    "deep": Shape("Deep", "..##... ..##... ..##..."),
    "t": Shape("T", "...#... .#####. .#####."),
    "u": Shape("U", ".#####. .##.##. .##.##."),
    "l_ab": Shape("L, open front left", "..####. ..####. ....##."),
    "l_bc": Shape("L, open rear left", "....##. ..####. ..####."),
    "l_cd": Shape("L, open rear right", ".##.... .####.. .####.."),
    "l_ad": Shape("L, open front right", ".####.. .####.. .##...."),
    "open": Shape("No building", "....... ....... ......."),
}


@dataclass(frozen=True)
class Mark:
    kind: Kind
    x: Annotated[int, Ge(0), Le(COLUMNS - 1)]
    y: Annotated[int, Ge(0), Le(ROWS - 1)]
    kiosk: Annotated[str, Len(1, 100)] | None = None


def built_on(outline: Outline) -> set[tuple[int, int]]:
    rows = OUTLINES[outline].rows.split()
    return {(x, y) for y, row in enumerate(rows, 1) for x, square in enumerate(row) if square == "#"}


def side_names(policy: Policy) -> str:
    return "ABCD" if policy.sides == "letters" else "1234"


def _bounds(outline: Outline) -> tuple[int, int, int, int]:
    """Its squares nearest to sides A, B, C and D. Open ground has the sides of a box."""
    xs, ys = zip(*(built_on(outline) or built_on("box")), strict=True)
    return max(ys), min(xs), min(ys), max(xs)


def beyond(outline: Outline, x: int, y: int) -> list[int]:
    """How far out a square lies from each side, A to D. Those along the inside of a wall are at 0."""
    front, left, rear, right = _bounds(outline)
    return [y - front, left - x, rear - y, x - right]


def side_squares(outline: Outline) -> list[tuple[int, int]]:
    """The square outside the middle of each side, A to D."""
    front, left, rear, right = _bounds(outline)
    x, y = (left + right + 1) // 2, (front + rear) // 2
    return [(x, front + 1), (left - 1, y), (x, rear - 1), (right + 1, y)]


def where(outline: Outline, x: int, y: int, names: str) -> str:
    """`names` are those of the four sides."""
    out = beyond(outline, x, y)
    sides = [side for side, far in zip(names, out, strict=True) if far >= (1 if max(out) > 0 else 0)]
    place = f"{'/'.join(sides)} corner" if len(sides) > 1 else f"Side {sides[0]}" if sides else "the middle"
    return f"{place}, inside" if (x, y) in built_on(outline) else place
