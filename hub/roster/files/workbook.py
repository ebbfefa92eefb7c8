"""Reads the cells of an xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from hub.roster.files.sheet import (
    MAX_BYTES,
    MAX_CELL,
    MAX_ROWS,
    TOO_BIG,
    TOO_LONG,
    TOP_ROWS,
    DateCell,
    NumberCell,
    Row,
    Sheet,
    within_limits,
)
from hub.roster.notes import RosterError

_MAX_PARTS = 1000
_MAX_SHEETS = 50
# Empty cells take no room in the file, so its size does not bound them.
_MAX_CELLS = 3_000_000
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')


def read_sheets(data: bytes) -> list[Sheet]:
    """The visible sheets. A formula gives the value that was saved with it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _Workbook(_unpacked(data)).sheets()
    except RosterError:
        raise
    # A damaged workbook raises whatever the zip, XML or style code happens to meet.
    except Exception as error:
        raise RosterError("it is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.") from error


def _unpacked(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        listed = archive.infolist()
        if len(listed) > _MAX_PARTS or sum(part.file_size for part in listed) > MAX_BYTES:
            raise RosterError(f"unpacked, {TOO_BIG}")
        parts = {}
        for part in listed:
            # The stated size may be false, and only these two methods can be stopped at it.
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.filename)
            with archive.open(part) as stream:
                parts[part.filename] = stream.read(part.file_size)
    if any(content.count(b"</c></row>") > MAX_ROWS + TOP_ROWS for content in parts.values()):
        raise RosterError(TOO_LONG)
    return parts


class _Workbook:
    def __init__(self, parts: dict[str, bytes]) -> None:
        self._parts = parts
        self._cells_left = _MAX_CELLS

    def sheets(self) -> list[Sheet]:
        # openpyxl gets only the bytes that were measured.
        measured = io.BytesIO()
        with zipfile.ZipFile(measured, "w") as archive:
            for name, content in self._parts.items():
                archive.writestr(name, content)
        book = openpyxl.load_workbook(measured, read_only=True, data_only=True, keep_links=False)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        if len(visible) > _MAX_SHEETS:
            raise RosterError(f"it has over {_MAX_SHEETS} sheets.")
        return [Sheet(self._unmerged(sheet, within_limits(self._rows(sheet))), sheet.title) for sheet in visible]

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
            raise RosterError(f"it spans over {_MAX_CELLS:,} cells. Save just the sheet of members as CSV.")


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)[: MAX_CELL + 1]
    if abs(value) >= 1e15:
        # A spreadsheet keeps 15 digits, so this is not what was typed.
        return NumberCell(f"{value:.2E}")
    if value != int(value):
        return NumberCell(value)
    # A format such as 0000 is how a badge number is made to show its zeros.
    padded = re.fullmatch(r"0{1,20}", cell.number_format or "")
    return NumberCell(str(int(value)).zfill(len(padded[0]) if padded else 0))
