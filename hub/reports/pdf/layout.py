"""The headings and tables that every part of the report is made of."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

from reportlab.lib.pagesizes import LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, LongTable, PageBreak

from hub.reports.pdf.text import (
    BODY,
    HEADING,
    INK,
    LABEL,
    LEAD,
    REGULAR,
    RULE,
    SMALL,
    SOFT,
    TITLE,
    WASH,
    para,
    printable,
)

PAGE = LETTER
MARGIN = 42
WIDTH = PAGE[0] - 2 * MARGIN
TIME = 54

Cell = str | Flowable | list[Flowable]

# The library measures all that is left of a table for each page, so a long one is set in pieces.
_MOST_ROWS = 500
_MOST_ABREAST = 40
_TALLEST_ROW = 240
_PADDING = 4
_PLAIN: list[Any] = [
    ("FONT", (0, 0), (-1, -1), REGULAR, BODY.fontSize, BODY.leading),
    ("TEXTCOLOR", (0, 0), (-1, -1), INK),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
    ("TOPPADDING", (0, 0), (-1, -1), 2),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 3),
]
_STYLE: list[Any] = [*_PLAIN, ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE)]
_CLOSE: list[Any] = [
    ("TOPPADDING", (0, 0), (-1, -1), 0),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 1),
    *(("TEXTCOLOR", (column, 0), (column, -1), SOFT) for column in (0, 2)),
]
_HEADED: list[Any] = [("BACKGROUND", (0, 0), (-1, 0), WASH), ("LINEBELOW", (0, 0), (-1, 0), 0.6, INK)]


def part(title: str, lead: str) -> list[Flowable]:
    return [PageBreak(), para(title, TITLE), para(lead, LEAD)]


def heading(text: str) -> list[Flowable]:
    return [CondPageBreak(80), para(text, HEADING)]


def table(
    columns: dict[str, float], rows: Iterable[Sequence[Cell]], empty: str = "None recorded.", *, boxed: bool = False
) -> list[Flowable]:
    """`columns` gives each heading its width in points. Those of no width share what is left.

    A table to write in is `boxed`.
    """
    style = _STYLE + _HEADED + ([("GRID", (0, 1), (-1, -1), 0.4, RULE)] if boxed else [])
    spare = (WIDTH - sum(columns.values())) / max(1, list(columns.values()).count(0))
    widths = [width or spare for width in columns.values()]
    head, body = [para(name, LABEL) for name in columns], _body(rows, widths)
    return [
        LongTable([head, *body[start : start + _MOST_ROWS]], widths, style=style, repeatRows=1)
        for start in range(0, len(body), _MOST_ROWS)
    ] or [para(empty, SMALL)]


def facts(pairs: Iterable[tuple[str, Cell | None]]) -> list[Flowable]:
    """Those with nothing to say are left out."""
    widths = [92, WIDTH - 92]
    body = _body(([para(name, LABEL), value] for name, value in pairs if value), widths)
    return [LongTable(body, widths, style=_STYLE)]


def side_by_side(lines: Sequence[tuple[str, str]]) -> list[Flowable]:
    """Timed lines in two columns, to be read down the first and then the second."""
    if not lines:
        return [para("Nothing is recorded.", SMALL)]
    time = max(stringWidth(when, REGULAR, BODY.fontSize) for when, _ in lines) + 2 * _PADDING + 1
    widths, tables = [time, WIDTH / 2 - time] * 2, list[Flowable]()
    for start in range(0, len(lines), _MOST_ABREAST):
        some = lines[start : start + _MOST_ABREAST]
        half = (len(some) + 1) // 2
        rows = ([*left, *right] for left, right in zip_longest(some[:half], some[half:], fillvalue=("", "")))
        tables.append(LongTable(_body(rows, widths), widths, style=_PLAIN + _CLOSE, spaceBefore=3))
    return tables


def _body(rows: Iterable[Sequence[Cell]], widths: list[float]) -> list[list[Any]]:
    """A row cannot run over the foot of a page, so a tall one becomes several."""
    return [list(shorter) for row in rows for shorter in zip_longest(*map(_pieces, row, widths), fillvalue="")]


def _pieces(cell: Cell, width: float) -> Iterator[Cell]:
    # Most cells are a few words. A table draws those itself, with no markup, many times faster than a paragraph.
    if isinstance(cell, str) and stringWidth(line := printable(cell), REGULAR, BODY.fontSize) <= width - 2 * _PADDING:
        yield line
        return
    waiting: list[Flowable] = (
        [para(cell)] if isinstance(cell, str) else list(cell) if isinstance(cell, list) else [cell]
    )
    piece: list[Flowable] = []
    filled = 0.0
    while waiting:
        height = waiting[0].wrap(width - 2 * _PADDING, _TALLEST_ROW)[1]
        if height > _TALLEST_ROW:
            waiting[:1] = waiting[0].split(width - 2 * _PADDING, _TALLEST_ROW)
        elif filled + height > _TALLEST_ROW:
            yield piece
            piece, filled = [], 0
        else:
            piece.append(waiting.pop(0))
            filled += height
    yield piece
