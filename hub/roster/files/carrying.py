"""Writes out the values that a sheet gives only once: under ditto marks, and in cells that were merged."""

from hub.roster.companies import company_key
from hub.roster.files.layout import Layout
from hub.roster.files.sheet import Row
from hub.roster.files.vocabulary import is_ditto, plain
from hub.roster.notes import Note, Notes, rows_in_words

_OWN = ("id", "name", "first_name", "tag")


def carried_down(layout: Layout, rows: list[Row], asides: set[int], notes: Notes) -> list[Row]:
    """`asides` are the numbers of the rows that hold nobody. Nothing is carried past one."""
    width = max((column.number for column in layout.columns), default=0)
    rows = [Row(row.number, row.cells + [""] * (width - len(row.cells))) for row in rows]
    people = [row for row in rows if row.number not in asides]
    for column in layout.columns:
        if column.field:
            _dittos(people, column.number - 1, column.field, notes)
    groupings = {
        (index, name)
        for block in layout.blocks
        for name in ("company", "shift")
        for index in block.columns.get(name, [])
        if index < min(block.names, default=0)
    }
    carried = {index: _carried(rows, asides, index) for index, _ in groupings}
    for index, name in sorted(groupings):
        # Written once for each group, to the left of the names. Otherwise an empty cell means none.
        written = [row for row in people if row.cells[index].strip()]
        groups = {tuple(company_key(values.get(row.number, "")) for values in carried.values()) for row in written}
        empty = [row for row in people if not row.cells[index].strip() and row.number in carried[index]]
        if empty and len(groups) == len(written) and written[0] is people[0]:
            for row in empty:
                row.cells[index] = carried[index][row.number]
            text = f"Each {name} is written once, so it was carried down to {rows_in_words(r.number for r in empty)}."
            notes.warnings.append(Note(f"{text} For a member with no {name}, write none."))
    return rows


def _dittos(rows: list[Row], index: int, field: str, notes: Notes) -> None:
    above = ""
    for row in rows:
        cell = row.cells[index]
        if not is_ditto(cell) or (plain(cell).isalpha() and field.endswith("name")):
            above = cell if cell.strip() else above
        elif above and field not in _OWN:
            row.cells[index] = above
        else:
            why = "which no two members share" if above else "with nothing above it"
            notes.faults.append(Note(f"it has a ditto mark for the {field}, {why}", row.number))


def _carried(rows: list[Row], asides: set[int], index: int) -> dict[int, str]:
    values, above = {}, ""
    for row in rows:
        above = "" if row.number in asides else row.cells[index] if row.cells[index].strip() else above
        if above:
            values[row.number] = above
    return values
