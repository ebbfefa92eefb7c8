"""Finds the rows of headings in a sheet. There may be none, or several tables one under another."""

import re
from collections import Counter
from dataclasses import dataclass

from hub.roster.files.contents import Contents, split_heading
from hub.roster.files.headings import CREWS, NAMING, hints, key_of, meaning, same
from hub.roster.files.options import Options
from hub.roster.files.sheet import TOP_ROWS, Row
from hub.roster.files.vocabulary import BARE_SHIFT, SEAT_NUMBER, UNIT_NUMBER, Label, Labels, is_remark, is_vacant, plain
from hub.roster.notes import Note, Notes

NO_HEADINGS = Row(0, [])
_LOOK_AHEAD = 12
_WORD = re.compile(r"[^\W\d]{2}")


@dataclass(frozen=True)
class Part:
    headings: Row
    rows: list[Row]
    above: Row | None
    """The row before the headings, which may say whose each block of columns is."""


def labelled_columns(headings: Row, contents: Contents, labels: Labels) -> dict[int, Label]:
    """The columns of names that are headed by a company, a seat or a shift, as in a staffing grid."""
    cells = [plain(cell) for cell in headings.cells]
    lettered = sum(bool(BARE_SHIFT.fullmatch(cell)) for cell in cells) > 1
    found = {}
    for index, cell in enumerate(cells):
        label, field = split_heading(cell, labels)
        if lettered and BARE_SHIFT.fullmatch(cell):
            label = {"shift": cell}
        elif UNIT_NUMBER.fullmatch(cell) and sum(bool(UNIT_NUMBER.fullmatch(one)) for one in cells) > 1:
            label = {"company": cell}
        if (label or SEAT_NUMBER.fullmatch(cell)) and (not field or field[0] == "name"):
            unfilled = not contents.values(index) and any(is_vacant(row.cell(index)) for row in contents.rows)
            crew = label.keys() & {"company", "shift"} and contents.anyone(index)
            if crew or contents.people(index) or (unfilled and not contents.marks(index)):
                found[index] = label
            elif label.keys() & {"company", "shift"} and _over_seats_and_names(headings, index, contents):
                found[index + 1] = label
    # However oddly its names are written, a company beside other companies is never passed over.
    kinds = {kind for label in found.values() for kind in label} & {"company", "shift"}
    for index, cell in enumerate(cells):
        worded = labels(cell).keys() & kinds and contents.mostly(index, _WORD.search)
        if worded and not contents.marks(index) and not contents.mostly(index, labels):
            found.setdefault(index, labels(cell))
    return dict(sorted(found.items()))


def _over_seats_and_names(headings: Row, index: int, contents: Contents) -> bool:
    """A heading merged across two columns is stored over the first."""
    beside = not headings.cell(index + 1).strip() and contents.people(index + 1, whole=True)
    return beside and contents.guess(index) == "rank" and bool(meaning(headings.cell(0)))


class HeadingFinder:
    def __init__(self, options: Options, labels: Labels) -> None:
        self._options = options
        self._labels = labels

    def score(self, rows: list[Row]) -> int:
        """How many columns the best row of headings accounts for."""
        return max((self._score(rows, at) for at in range(min(TOP_ROWS, len(rows)))), default=0)

    def parts(self, rows: list[Row], notes: Notes) -> tuple[list[Row], list[Part]]:
        """The rows above the first headings, and each table."""
        headings = self._first(rows, notes)
        start = sum(row.number <= headings.number for row in rows)
        above = [row for row in rows if row.number < headings.number]
        parts = [Part(headings, [], above[-1] if above else None)]
        for at in range(start, len(rows)):
            row, current = rows[at], parts[-1].headings
            # A printed report repeats its headings on each page.
            if _alike(row, current):
                continue
            if not self._options.columns and self._starts_anew(rows, at, current):
                parts.append(Part(row, [], rows[at - 1]))
            else:
                parts[-1].rows.append(row)
        return above, parts

    def _first(self, rows: list[Row], notes: Notes) -> Row:
        if (number := self._options.heading_row) is not None:
            return next((row for row in rows if row.number == number), Row(number, []))
        top = rows[:TOP_ROWS]
        scores = [self._score(rows, at) for at in range(len(top))]
        best = top[scores.index(max(scores))]
        if max(scores):
            # A wider table further down does not make a title of the first.
            leading = (at for at, score in enumerate(scores) if score > 1 and self._over_people(rows, at))
            best = min(best, top[next(leading, -1)], key=lambda row: row.number)
            wide = [row for row in top if row.number < best.number and len(row.filled) >= max(2, len(best.filled))]
            if all(self._labels(cell) or meaning(cell) for row in wide for cell in row.filled):
                return best
        elif self._headless(top):
            return NO_HEADINGS
        else:
            best = max(top, key=lambda row: len(row.filled))
        text = "this was taken for the headings, and members are read from below it. If that is wrong, use"
        notes.warnings.append(Note(f"{text} --heading-row.", best.number, option="heading_row"))
        return best

    def _score(self, rows: list[Row], at: int) -> int:
        return max(self._table_score(rows, at), self._grid_score(rows, at))

    def _table_score(self, rows: list[Row], at: int) -> int:
        row = rows[at]
        fields = set()
        for index, cell in enumerate(row.cells):
            fields |= {field for field, heading in self._options.columns if heading and same(heading, cell)}
            # "Firefighter" heads a column of names, but is far more often somebody's rank.
            if (found := meaning(cell)) and (not self._labels(cell) or self._heads_names(rows, at, index)):
                fields.add(found[0])
            if key_of(cell) in CREWS and self._below(rows, at).people(index):
                fields.add("name")
            elif len(row.filled) > 1 and "name" in hints(cell) and not self._labels(cell):
                fields |= {"name"} if self._below(rows, at).people(index, whole=True) else set()
        return len(fields) if fields & {"id", *NAMING} else 0

    def _heads_names(self, rows: list[Row], at: int, index: int) -> bool:
        below = self._below(rows, at)
        return bool(below.values(index)) and not below.mostly(index, self._labels)

    def _grid_score(self, rows: list[Row], at: int) -> int:
        row = rows[at]
        filled = [plain(cell) for cell in row.filled]
        likely = [one for one in filled if any(kind.fullmatch(one) for kind in (BARE_SHIFT, SEAT_NUMBER, UNIT_NUMBER))]
        likely += [one for one in filled if split_heading(one, self._labels)[0]]
        fields = [one for one in filled if meaning(one) and one not in likely]
        if not likely or len(likely) + len(fields) < 2 or at + 1 == len(rows):
            return 0
        found = labelled_columns(row, self._below(rows, at), self._labels)
        # Then this row only says whose the headings below it are.
        under = [rows[at + 1].cell(index) for index in found]
        tiered = len(under) > 1 and all(self._heads_a_column(cell) for cell in under)
        if tiered or any(meaning(cell) and not self._labels(cell) for cell in under):
            return 0
        kinds = Counter(kind for label in found.values() for kind in label or ["rank"] if kind != "status")
        several = max(kinds.values(), default=0) > 1
        others = [cell for index, cell in enumerate(row.cells) if index not in found and cell.strip()]
        named = kinds and fields and (meaning(filled[0]) or all(map(meaning, others)))
        return len(found) + len(fields) if several or named else 0

    def _heads_a_column(self, cell: str) -> bool:
        return bool(self._labels(cell).keys() - {"status"} or BARE_SHIFT.fullmatch(cell.strip()))

    def _below(self, rows: list[Row], at: int) -> Contents:
        return Contents(rows[at + 1 : at + 1 + _LOOK_AHEAD], self._labels)

    def _over_people(self, rows: list[Row], at: int) -> bool:
        if self._grid_score(rows, at):
            return True
        names = [index for index, cell in enumerate(rows[at].cells) if (meaning(cell) or "-")[0] in NAMING]
        first = Contents(self._below(rows, at).rows[:1], self._labels)
        return any(first.people(index) and not meaning(first.values(index)[0]) for index in names)

    def _starts_anew(self, rows: list[Row], at: int, current: Row) -> bool:
        filled = rows[at].filled
        if len(filled) < 2 or any(cell.strip().isdigit() for cell in filled):
            return False
        unknown = [cell for cell in filled if not (meaning(cell) or self._labels(cell) or cell in current.cells)]
        if all(map(is_remark, unknown)) and self._table_score(rows, at) > 1:
            return True
        if sum(bool(meaning(cell)) and not self._labels(cell) for cell in filled) > max(2, len(unknown)):
            return self._over_people(rows, at) and self._table_score(rows, at) > 2
        return len(unknown) * 2 < len(filled) and self._grid_like(filled) and self._grid_score(rows, at) > 1

    def _grid_like(self, filled: list[str]) -> bool:
        """Spares most rows of a long table the look ahead."""
        kinds = Counter(kind for cell in filled for kind in self._labels(cell))
        return max(kinds.values(), default=0) > 1 or bool(meaning(filled[0]))

    def _headless(self, top: list[Row]) -> bool:
        """There is a column of whole names, and the first full row is like those below it."""
        contents = Contents(top, self._labels)
        width = max((len(row.cells) for row in contents.rows), default=0)
        names = [index for index in range(width) if contents.people(index, whole=True)]
        full = [row for row in contents.rows if len(row.filled) > 1]
        if not names or len(full) * 2 <= len(contents.rows):
            return bool(names)
        first = Contents(full[:1], self._labels)

        def like_the_rest(index: int) -> bool:
            if index in names:
                return first.people(index, whole=True)
            digits = contents.mostly(index, _has_digit)
            return (contents.guess(index) is None and not digits) or first.mostly(index, _has_digit) == digits

        return all(like_the_rest(index) for index in range(width) if first.values(index))


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _alike(row: Row, headings: Row) -> bool:
    if len(row.filled) != len(headings.filled):
        return False
    return all(same(row.cell(index), cell) for index, cell in enumerate(headings.cells))
