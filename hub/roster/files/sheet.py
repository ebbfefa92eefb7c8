"""A file's cells as text, and the limits on how many there may be."""

from collections.abc import Iterable
from dataclasses import dataclass

from hub.roster.notes import RosterError

MAX_BYTES = 10 * 1024 * 1024
MAX_ROWS = 20_000
MAX_COLUMNS = 256
MAX_CELL = 1000
TOP_ROWS = 50
"""The headings are within this many rows of the top, empty rows aside."""

TOO_BIG = "it is over 10 MB. Save just the sheet of members as CSV."
TOO_LONG = f"it has over {MAX_ROWS:,} rows."


class NumberCell(str):
    """Stored as a number, so any zeros that were typed in front are gone."""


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


def within_limits(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something. Reading stops at the first that is past a limit."""
    kept = []
    for row in rows:
        if any(row.cells[MAX_COLUMNS:]):
            raise RosterError(f"row {row.number} has over {MAX_COLUMNS} columns.")
        if any(map(str.strip, row.cells)):
            kept.append(Row(row.number, row.cells[:MAX_COLUMNS]))
        if len(kept) > MAX_ROWS + TOP_ROWS:
            raise RosterError(TOO_LONG)
    return kept
