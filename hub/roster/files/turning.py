"""Turns a sheet whose headings run down its side."""

from dataclasses import replace

from hub.roster.files.headings import NAMING, meaning
from hub.roster.files.sheet import Row, Sheet, within_limits
from hub.roster.files.vocabulary import Labels
from hub.roster.notes import Note, Notes

_MOST_HEADINGS = 60
_SEAT = {"company", "shift", "rank"}


def upright(sheet: Sheet, labels: Labels, notes: Notes) -> Sheet:
    if len(sheet.rows) > _MOST_HEADINGS or not _sideways([row for row in sheet.rows if len(row.filled) > 1], labels):
        return sheet
    notes.warnings.append(Note("The headings run down the side, so the sheet was turned: row 2 here is its column 2."))
    width = max(len(row.cells) for row in sheet.rows)
    turned = (Row(index + 1, [row.cell(index) for row in sheet.rows]) for index in range(width))
    return replace(sheet, rows=within_limits(turned))


def _sideways(rows: list[Row], labels: Labels) -> bool:
    def field(cell: str) -> str | None:
        return found[0] if (found := meaning(cell)) and not labels(cell) else None

    # A row with headings all along it is the top of an ordinary table.
    if any(sum(map(bool, map(field, row.filled))) > 1 for row in rows):
        return False
    side = [field(row.filled[0]) for row in rows]
    fields = [one for one in side if one]
    if len(fields) < 2 or len(set(fields)) < len(fields):
        return False
    if NAMING.intersection(fields):
        # Beside "Officer", a row headed "Member" is one more seat of a grid.
        return not any(labels(row.filled[0]) for row in rows)
    widest = max(len(row.filled) for row in rows)
    return set(side[:2]) <= _SEAT and widest > 2 and all(len(row.filled) * 2 > widest for row in rows[:2])
