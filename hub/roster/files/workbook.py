"""Reads the cells of an xlsx workbook."""

import datetime
import re
import warnings
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from hub.roster.files.sheet import (
    MAX_CELL,
    MAX_CELLS,
    MAX_ROWS,
    MAX_SHEETS,
    TOO_LONG,
    TOO_WIDE,
    TOP_ROWS,
    DateCell,
    NumberCell,
    Row,
    Sheet,
    number_cell,
    within_limits,
)
from hub.roster.files.unpacking import repacked
from hub.roster.notes import RosterError

_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')


def read_xlsx(parts: dict[str, bytes]) -> list[Sheet]:
    """A formula gives the value that was saved with it."""
    if any(content.count(b"</c></row>") > MAX_ROWS + TOP_ROWS for content in parts.values()):
        raise RosterError(TOO_LONG)
    with warnings.catch_warnings(action="ignore"):
        return _Workbook(parts).sheets()


class _Workbook:
    def __init__(self, parts: dict[str, bytes]) -> None:
        self._parts = parts
        self._cells_left = MAX_CELLS

    def sheets(self) -> list[Sheet]:
        book = openpyxl.load_workbook(repacked(self._parts), read_only=True, data_only=True, keep_links=False)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if len(visible) > MAX_SHEETS:
            raise RosterError(f"it has over {MAX_SHEETS} sheets.")
        hidden = [Sheet([], sheet.title, hidden=True) for sheet in book.worksheets if sheet not in visible]
        return [Sheet(self._unmerged(one, within_limits(self._rows(one))), one.title) for one in visible] + hidden

    def _rows(self, sheet: Any) -> Iterator[Row]:
        # Some programs state too small a size, which would drop members.
        sheet.reset_dimensions()
        for number, cells in enumerate(sheet.iter_rows(), 1):
            self._spend(len(cells) + 1)
            if cells:
                yield Row(number, [_text(cell) for cell in cells])

    def _unmerged(self, sheet: Any, rows: list[Row]) -> list[Row]:
        """A company merged down beside its crew is stored in the top cell only."""
        by_number = {row.number: row for row in rows}
        # In read-only mode, openpyxl does not report merged cells.
        for letters, top, bottom in _MERGED_DOWN.findall(self._parts[sheet._worksheet_path]):
            index = column_index_from_string(letters.decode()) - 1
            below = range(int(top) + 1, int(bottom) + 1)
            self._spend(len(below))
            if int(top) in by_number and (text := by_number[int(top)].cell(index)):
                for row in filter(None, map(by_number.get, below)):
                    row.cells.extend([""] * (index + 1 - len(row.cells)))
                    row.cells[index] = text
        return rows

    def _spend(self, cells: int) -> None:
        self._cells_left -= cells
        if self._cells_left < 0:
            raise RosterError(TOO_WIDE)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)[: MAX_CELL + 1]
    # A format such as 0000 is how a badge number is made to show its zeros.
    padded = re.fullmatch(r"0{1,20}", cell.number_format or "")
    return NumberCell(number_cell(value).zfill(len(padded[0]) if padded else 0))
