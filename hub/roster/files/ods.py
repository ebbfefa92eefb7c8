"""Reads the cells of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterator

import odfdo

from hub.roster.files.sheet import (
    MAX_CELL,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_SHEETS,
    TOO_WIDE,
    DateCell,
    NumberCell,
    Row,
    Sheet,
    number_cell,
    within_limits,
)
from hub.roster.files.unpacking import repacked
from hub.roster.notes import RosterError

_ROWS = "table:table-row | table:table-header-rows//table:table-row | table:table-rows//table:table-row"
_ROWS += " | table:table-row-group//table:table-row"


def read_ods(parts: dict[str, bytes]) -> list[Sheet]:
    content = parts["content.xml"]
    # Each of these makes a few bytes stand for any number, and no spreadsheet writes them.
    if not content.lstrip(b"\xef\xbb\xbf").startswith(b"<") or re.search(rb"<!DOCTYPE|\0|:c=.\d{4}", content):
        raise ValueError("not as a spreadsheet writes it")
    document = odfdo.Document(repacked(parts))
    tables = document.body.get_elements("table:table")
    if len(tables) > MAX_SHEETS:
        raise RosterError(f"it has over {MAX_SHEETS} sheets.")
    styles = document.content.get_elements("//style:style[style:table-properties/@table:display='false']")
    hidden = {style.get_attribute_string("style:name") for style in styles}
    reader, sheets = _Reader(), []
    for table in tables:
        shown = table.get_attribute_string("table:style-name") not in hidden
        rows = within_limits(reader.rows(table)) if shown else []
        sheets.append(Sheet(rows, table.get_attribute_string("table:name"), hidden=not shown))
    return sheets


class _Reader:
    """A sheet ends with one empty row repeated a million times, so repeats are counted and not made."""

    def __init__(self) -> None:
        self._cells_left = MAX_CELLS

    def rows(self, table: odfdo.Element) -> Iterator[Row]:
        number = 1
        merged: dict[int, tuple[int, str]] = {}
        for row in table.get_elements(_ROWS):
            repeats = _count(row, "table:number-rows-repeated")
            cells = self._cells(row, number, merged)
            for offset in range(repeats if cells else 0):
                filled = cells | {at: text for at, (end, text) in merged.items() if number + offset < end}
                self._cells_left -= max(filled) + 1
                if self._cells_left < 0:
                    raise RosterError(TOO_WIDE)
                yield Row(number + offset, [filled.get(index, "") for index in range(max(filled) + 1)])
            number += repeats

    def _cells(self, row: odfdo.Element, number: int, merged: dict[int, tuple[int, str]]) -> dict[int, str]:
        cells: dict[int, str] = {}
        index = 0
        for cell in row.children:
            repeats = _count(cell, "table:number-columns-repeated")
            if cell.tag == "table:table-cell" and (text := _text(cell)):
                if index + repeats > MAX_COLUMNS:
                    raise RosterError(f"row {number} has over {MAX_COLUMNS} columns.")
                cells |= dict.fromkeys(range(index, index + repeats), text)
                # A company merged down beside its crew is stored in the top cell only.
                if (span := _count(cell, "table:number-rows-spanned")) > 1:
                    merged[index] = (number + span, text)
            index += repeats
        return cells


def _count(element: odfdo.Element, name: str) -> int:
    return max(1, int(element.get_attribute_string(name) or 1))


def _text(cell: odfdo.Element) -> str:
    # Only its own paragraphs: a comment on the cell is a child too.
    shown = "\n".join(child.inner_text for child in cell.children if child.tag == "text:p")[: MAX_CELL + 1]
    match cell.get_attribute_string("office:value-type"):
        case "date" | "time":
            return DateCell(shown or cell.get_attribute_string("office:date-value"))
        case "float" | "percentage" | "currency":
            number = number_cell(float(cell.get_attribute_string("office:value") or shown))
            return NumberCell(shown) if shown.isdigit() and shown.lstrip("0") == number else number
        case "boolean":
            return cell.get_attribute_string("office:boolean-value") or shown
        case _:
            return shown or (cell.get_attribute_string("office:string-value") or "")[: MAX_CELL + 1]
