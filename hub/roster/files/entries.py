"""Reads each row of the table into checked values."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from hub.roster.companies import check_company
from hub.roster.files.exporting import unguard
from hub.roster.files.headings import Table
from hub.roster.files.options import Options
from hub.roster.files.sheet import MAX_CELL, DateCell, NumberCell, Row
from hub.roster.ids import check_id
from hub.roster.model import Roster
from hub.roster.names import check_name, spoken_order
from hub.roster.notes import Note, Notes
from hub.roster.tags import check_tag, split_tags
from hub.roster.text import check_text, plain_punctuation, tidy, turned_into

_LONGEST_RANK = 100
_NAME_PARTS = ("first_name", "middle_name", "last_name", "suffix")
_YES = {"yes", "y", "true", "1", "1.0", "x", "✓", "✔"}
_NO = {"no", "n", "false", "0", "0.0", "-", ""}
_NOTHING = {"-", "--", "n/a", "na", "none", "null", "tbd", "unassigned"}
_FOOTER = re.compile(r"(grand )?totals?\b ?(:.*|\d.*|members.*)?|page \d.*|printed\b.*|end of report|```", re.I)


@dataclass
class Entry:
    """None stands for a column that the file lacks, which changes nothing."""

    row: int
    id: str
    name: str | None
    rank: str | None
    company: str | None
    stays_outside: bool | None
    tags: tuple[str, ...]
    passports: tuple[str, ...]
    bare_numbers: tuple[str, ...]
    """Those of its tags and passports that a spreadsheet could have taken for numbers."""
    is_member: bool
    """Otherwise the row only gives a company its passport."""

    def passport_company(self, roster: Roster) -> str | None:
        """In a file with no column of companies, a passport is for the one that the member rides now."""
        return roster.by_id[self.id].company if self.company is None and self.id in roster.by_id else self.company


def read_entries(table: Table, options: Options, notes: Notes, *, delimited: bool) -> list[Entry]:
    indexes: dict[str, list[int]] = {}
    for column in table.columns:
        if column.field:
            indexes.setdefault(column.field, []).append(column.number - 1)
    exported = table.exported
    entries = []
    for row in table.rows:
        filled = row.filled
        if not exported and len(filled) <= 2 and _FOOTER.fullmatch(tidy(filled[0][:MAX_CELL])):
            notes.warnings.append(Note(f"{filled[0][:40]!r} was skipped as a footer", row.number))
            continue
        reader = _RowReader(row, indexes, notes, as_written=exported)
        if delimited and any(map(str.strip, row.cells[table.width :])):
            reader.fault("it has more cells than there are headings. Put quotes round a value that holds a comma")
        if entry := reader.entry(reorder=not (exported or options.names_as_written)):
            entries.append(entry)
    return entries


class _RowReader:
    """A bad value is noted and reading goes on, so that one message can name every fault."""

    def __init__(self, row: Row, indexes: dict[str, list[int]], notes: Notes, *, as_written: bool) -> None:
        self._row = row
        self._notes = notes
        self._as_written = as_written
        self._bare_numbers: list[str] = []
        self._cells = {field: [self._cell(field, row.cell(at)) for at in found] for field, found in indexes.items()}

    def fault(self, text: str) -> None:
        self._notes.faults.append(Note(text, self._row.number))

    def entry(self, *, reorder: bool) -> Entry | None:
        given = {field for field, cells in self._cells.items() if any(cells)}
        if not given:
            return None
        if given == {"name"} and "id" in self._cells:
            self.fault("it has a name and nothing else. Give it an id, or delete it if it is a note or a subheading")
        is_member = not (given == {"company", "passport"} or (self._as_written and given == {"company"}))
        member = self._value("id", check_id) or ""
        name = self._name(reorder) if is_member else None
        rank = self._value("rank", lambda text: check_text(text, "rank", _LONGEST_RANK))
        company = self._value("company", check_company)
        outside, tags, passports = self._outside(), self._tags("tag"), self._tags("passport")
        numbers = tuple(self._bare_numbers)
        return Entry(self._row.number, member, name, rank, company, outside, tags, passports, numbers, is_member)

    def _cell(self, field: str, cell: str) -> str:
        if len(cell) > MAX_CELL:
            self.fault(f"the {field} is over {MAX_CELL} characters long")
            return ""
        if isinstance(cell, DateCell):
            self.fault(turned_into("a date", field, cell))
            return ""
        if isinstance(cell, NumberCell) and field in ("tag", "passport"):
            self.fault(turned_into("a number", field, cell))
            return ""
        text = unguard(tidy(cell))
        if self._as_written:
            return text
        # Two ways in which exports keep a spreadsheet from taking text for a number.
        if protected := re.fullmatch(r'="([^"]*)"|\'(\d\w*)', text):
            text = protected[1] or protected[2] or ""
        if field in ("id", "company"):
            text = re.sub(r"^(\d+)\.0$", r"\1", unicodedata.normalize("NFKC", text))
        text = plain_punctuation(text)
        return "" if field in ("id", "company", "tag", "passport") and text.casefold() in _NOTHING else text

    def _checked(self, text: str, check: Callable[[str], str]) -> str:
        try:
            return check(text)
        except ValueError as error:
            self.fault(str(error))
            return ""

    def _value(self, field: str, check: Callable[[str], str]) -> str | None:
        if field not in self._cells:
            return None
        return self._cells[field][0] and self._checked(self._cells[field][0], check)

    def _name(self, reorder: bool) -> str | None:
        if "name" in self._cells:
            name = self._cells["name"][0]
            return self._checked(spoken_order(name) if reorder else name, check_name)
        if self._cells.keys() & {"first_name", "last_name"}:
            parts = {part: self._cells.get(part, [""])[0] for part in _NAME_PARTS}
            name = self._checked(" ".join(parts.values()), check_name)
            if name and not (parts["first_name"] and parts["last_name"]):
                self._notes.warnings.append(Note(f"{name} lacks a first or last name", self._row.number))
            return name
        return None

    def _outside(self) -> bool | None:
        if "stays_outside" not in self._cells:
            return None
        text = self._cells["stays_outside"][0]
        word = text.casefold().removesuffix(".")
        if word not in _YES | _NO:
            self.fault(f"stays_outside must be yes or no, not {text[:40]!r}")
        return word in _YES

    def _tags(self, field: str) -> tuple[str, ...]:
        spellings = [spelling for cell in self._cells.get(field, []) for spelling in split_tags(cell)]
        check = partial(check_tag, tapped=self._as_written)
        tags = {spelling: tag for spelling in spellings if (tag := self._checked(spelling, check))}
        self._bare_numbers += [tag for spelling, tag in tags.items() if spelling.isdigit()]
        return tuple(dict.fromkeys(tags.values()))
