"""The site sketch, for box 4 of ICS 201. Each kind of mark has its own shape, so that it survives a photocopier."""

from collections.abc import Iterator
from typing import Any

from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, Rect, Shape, String
from reportlab.lib.colors import Color, white
from reportlab.platypus import Flowable, KeepTogether, Table

from hub.incident.sketch.plot import COLUMNS, ROWS, built_on, side_squares
from hub.incident.sketch.words import NamedMark
from hub.reports.boards import Sketch
from hub.reports.pdf.layout import WIDTH
from hub.reports.pdf.text import BLUE, BODY, BOLD, HEADING, INK, RED, RULE, SMALL, SOFT, WASH, fitted, para
from hub.reports.report import Report

_ACROSS, _DOWN = 48, 36
_BOX: list[Any] = [("BOX", (0, 0), (-1, -1), 0.6, RULE), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
_KEY = {"fire": "Fire (F)", "exposure": "Exposures", "hydrant": "Hydrants (H)", "entry": "Entry points"}
_FLAME = ((0, 13), (4, 6), (8, 0), (8, -6), (4, -10), (-4, -10), (-8, -6), (-8, 0), (-5, 6), (-3, 3))


def map_or_sketch(report: Report) -> Flowable:
    """With no sketch, the box is left to draw in."""
    if report.sketch is None:
        box = Table([[""]], [WIDTH], [150], style=_BOX)
    else:
        left = COLUMNS * _ACROSS + 16
        box = Table([[_drawing(report.sketch), list(_key(report, report.sketch))]], [left, WIDTH - left], style=_BOX)
    return KeepTogether([para("Map or sketch", HEADING), box])


def _key(report: Report, sketch: Sketch) -> Iterator[Flowable]:
    for kind, title in _KEY.items():
        if said := dict.fromkeys(_in_words(one) for one in sketch.marks if one.kind == kind):
            yield para(f"{title}: {'; '.join(said)}.", BODY.clone("", spaceAfter=4))
    drawn = f"As drawn at {report.face(sketch.time)}, and not to scale."
    yield para(f"{drawn} Side {sketch.sides[0]}, the address side, is at the foot.", SMALL)


def _in_words(mark: NamedMark) -> str:
    if mark.kind == "entry":
        return f"{mark.where} ({f'{mark.name} kiosk' if mark.kiosk else 'no kiosk'})"
    return mark.name.removeprefix("Exposure ") if mark.kind == "exposure" else mark.where


def _drawing(sketch: Sketch) -> Drawing:
    drawing, building = Drawing(COLUMNS * _ACROSS, ROWS * _DOWN), built_on(sketch.outline)
    marked = {(one.x, one.y) for one in sketch.marks if one.kind != "fire"}
    burning = {(one.x, one.y) for one in sketch.marks if one.kind == "fire"}
    shapes = list(_building(building))
    for side, square in zip(sketch.sides, side_squares(sketch.outline), strict=True):
        if square not in marked | burning:
            shapes.append(_label(side, *_middle(*square), SOFT, 12))
    for mark in sorted(sketch.marks, key=lambda one: one.kind == "fire"):
        shapes += _mark(mark, shared=(mark.x, mark.y) in marked)
    for shape in shapes:
        drawing.add(shape)
    return drawing


def _middle(x: int, y: int) -> tuple[float, float]:
    return (x + 0.5) * _ACROSS, (ROWS - y - 0.5) * _DOWN


def _building(squares: set[tuple[int, int]]) -> Iterator[Shape]:
    for square in sorted(squares):
        x, y = _middle(*square)
        yield _rectangle(x, y, _ACROSS, _DOWN, fillColor=WASH, strokeColor=WASH)
    for column, row in sorted(squares):
        for across, down in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            if (column + across, row + down) not in squares:
                x, y = _middle(column, row)
                x, y = x + across * _ACROSS / 2, y - down * _DOWN / 2
                half_x, half_y = down * _ACROSS / 2, across * _DOWN / 2
                yield Line(x - half_x, y - half_y, x + half_x, y + half_y, strokeWidth=2, strokeLineCap=2)


def _mark(mark: NamedMark, *, shared: bool) -> Iterator[Shape]:
    x, y = _middle(mark.x, mark.y)
    width, height = _ACROSS - 6, _DOWN - 6
    if mark.kind == "fire":
        size = 0.6 if shared else 1
        x, y = (x + width / 2 - 8, y + height / 2 - 3) if shared else (x, y)
        points = [along for dx, dy in _FLAME for along in (x + dx * size, y + dy * size)]
        yield Polygon(points, fillColor=RED, strokeColor=white, strokeWidth=0.5)
        yield _label("F", x, y - 2.5 * size, white, 10 * size)
    elif mark.kind == "hydrant":
        yield Circle(x, y, 9, fillColor=BLUE, strokeColor=None)
        yield _label("H", x, y, white, 10)
    elif mark.kind == "exposure":
        yield _rectangle(x, y, width, height, fillColor=white, strokeDashArray=[3, 2])
        yield _label(mark.name.replace("Exposure", "Exp."), x, y, INK, 8)
    else:
        yield _rectangle(x, y, width, 16, rx=4, ry=4, fillColor=INK if mark.kiosk else white)
        yield _label(mark.name if mark.kiosk else "Entry", x, y, white if mark.kiosk else INK, 8)


def _rectangle(x: float, y: float, width: float, height: float, **look: Any) -> Rect:
    return Rect(x - width / 2, y - height / 2, width, height, **look)


def _label(text: str, x: float, y: float, color: Color, size: float) -> String:
    text = fitted(text, BOLD, size, _ACROSS - 8)
    return String(x, y - size / 3, text, fontName=BOLD, fontSize=size, fillColor=color, textAnchor="middle")
