"""A file's cells as text, and the limits on how many there may be."""

from collections.abc import Iterable
from dataclasses import dataclass

from hub.roster.notes import RosterError
from hub.roster.text import tidy

MAX_BYTES = 10 * 1024 * 1024
MAX_ROWS = 20_000
MAX_COLUMNS = 256
MAX_CELL = 1000
MAX_SHEETS = 50
# Empty cells take no room in a workbook, so its size does not bound them.
MAX_CELLS = 3_000_000
TOP_ROWS = 50
"""The headings are within this many rows of the top, empty rows aside."""

TOO_BIG = "it is over 10 MB. Save just the sheet of members as CSV."
TOO_LONG = f"it has over {MAX_ROWS:,} rows."
TOO_WIDE = f"it spans over {MAX_CELLS:,} cells. Save just the sheet of members as CSV."


class NumberCell(str):
    """Stored as a number, so any zeros that were typed in front are gone."""


def number_cell(value: float) -> NumberCell:
    if abs(value) >= 1e15:
        # A spreadsheet keeps 15 digits, so this is not what was typed.
        return NumberCell(f"{value:.2E}")
    return NumberCell(int(value) if value == int(value) else value)


class DateCell(str):
    """Stored as a date or time, which is what a spreadsheet makes of a unit such as 4-1."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell.strip()]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    """Without the empty ones."""
    name: str | None = None
    encoding: str | None = None
    separator: str | None = None
    hidden: bool = False


def within_limits(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something. Reading stops at the first that is past a limit."""
    kept = []
    for row in rows:
        if any(row.cells[MAX_COLUMNS:]):
            raise RosterError(f"row {row.number} has over {MAX_COLUMNS} columns.")
        # A cell of nothing but spaces, or of characters that cannot be seen, is empty.
        cells = [cell if cell[:1].isalnum() or tidy(cell) else "" for cell in row.cells[:MAX_COLUMNS]]
        if any(cells):
            kept.append(Row(row.number, cells))
        if len(kept) > MAX_ROWS + TOP_ROWS:
            raise RosterError(TOO_LONG)
    return kept
