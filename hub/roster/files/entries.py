"""Reads each line of a sheet into checked values."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from hub.roster.companies import check_company
from hub.roster.edits import LONGEST
from hub.roster.files.exporting import unguard
from hub.roster.files.headings import NAME_PARTS, meaning
from hub.roster.files.lines import Line
from hub.roster.files.name_cells import may_be_several, people_in, read_name
from hub.roster.files.options import Options
from hub.roster.files.sheet import MAX_CELL, DateCell, NumberCell
from hub.roster.files.vocabulary import AWAY, GONE, NO, YES, Labels, is_name, is_vacant, standing
from hub.roster.ids import check_id
from hub.roster.model import Roster
from hub.roster.names import check_name, spoken_order
from hub.roster.notes import Note, Notes, quoted
from hub.roster.shifts import check_shift
from hub.roster.tags import check_tag, respelled, split_tags
from hub.roster.text import check_text, plain_punctuation, tidy, turned_into

_NOTHING = {"-", "--", "n/a", "na", "none", "null", "tbd", "unassigned"}
_MAY_BE_NOTHING = ("id", "company", "tag", "passport", "radio", "agency", "status")
_DETAILS = ("shift", "radio", "agency", "status", "interior")
"""A bad one of these is left out with a warning, since no tag or seat depends on reading it."""
_EXTERIOR = {"exterior", "ext", "exterior only", "outside", "e"}
_INTERIOR = {"interior", "int", "i", "both", ""}


@dataclass(eq=False)
class Entry:
    """None stands for a column that the file lacks, which changes nothing."""

    row: int
    sheet: str | None = None
    id: str = ""
    name: str | None = None
    written: str = ""
    """The name with any rank or credential that stood beside it."""
    surname: str = ""
    """If the name was turned around at a comma."""
    rank: str | None = None
    seat: str = ""
    """Such as Officer. It stands in for the rank of a member who has none."""
    company: str | None = None
    unplaced: bool = False
    """The file gives no company, and does not say that there is none."""
    stays_outside: bool | None = None
    shift: str | None = None
    radio: str | None = None
    agency: str | None = None
    away: bool = False
    tags: tuple[str, ...] = ()
    passports: tuple[str, ...] = ()
    bare_numbers: list[str] = field(default_factory=list)
    """Those of its tags and passports that a spreadsheet could have taken for numbers."""
    is_member: bool = True
    """Otherwise the row only names a company, and perhaps its passport or radio."""

    def passport_company(self, roster: Roster) -> str | None:
        """In a file with no column of companies, a passport is for the member's own."""
        return roster.enrolled[self.id].company if self.company is None and self.id in roster.by_id else self.company

    def note(self, text: str, option: str | None = None) -> Note:
        return Note(text, self.row, option, sheet=self.sheet)

    @property
    def place(self) -> str:
        return f"row {self.row}" + (f" of {self.sheet!r}" if self.sheet else "")


class LineReader:
    """A bad value is noted and reading goes on, so that one message can name every fault."""

    def __init__(self, line: Line, options: Options, labels: Labels, notes: Notes, *, as_written: bool) -> None:
        self._line, self._options, self._labels, self._notes = line, options, labels, notes
        self._as_written = as_written
        self._given = dict(line.given)
        self._entry = Entry(line.row)
        self._cells = {name: [self._cell(name, cell) for cell in cells] for name, cells in line.cells.items()}

    def entry(self) -> Entry | None:
        entry = self._entry
        filled = {name for name, cells in self._cells.items() if any(cells)}
        if self._line.vacant or self._names_nobody(filled):
            return self._nobody(filled)
        if not filled:
            return None
        unsure = self._line.alone or not is_name(self._cells.get("name", [""])[0], whole=True)
        if filled == {"name"} and "id" in self._cells and unsure and not self._given.keys() & {"company", "shift"}:
            self._fault("it has a name and nothing else. Give it an id, or delete it if it is a note or a subheading")
        entry.id = self._value("id", check_id) or ""
        entry.name = self._name()
        if not self._stands():
            return self._nobody(set())
        entry.rank = self._value("rank", _text("rank"))
        self._company()
        entry.seat = self._checked("rank", self._given.get("rank", ""), _text("rank"))
        entry.shift = self._or_given("shift", check_shift)
        entry.radio, entry.agency = self._value("radio", _text("radio")), self._value("agency", _text("agency"))
        entry.stays_outside = self._outside()
        entry.tags, entry.passports = self._tags("tag"), self._tags("passport")
        return entry

    def _names_nobody(self, filled: set[str]) -> bool:
        return bool(filled) and filled <= {"company", "passport", "rank", "shift", "radio", "stays_outside"}

    def _nobody(self, filled: set[str]) -> Entry | None:
        """An empty seat still names its company, whose list may then be empty today."""
        own = {"company", "passport"} | ({"radio"} if filled <= {"company", "passport", "radio"} else set())
        cells = [cell for name in sorted(filled - own) for cell in self._cells[name] if cell]
        if cells:
            self._notes.left_out.append(Note(f"{quoted(cells)}, an empty seat", self._line.row))
        self._entry = Entry(self._line.row, is_member=False)
        self._company()
        self._entry.passports = self._tags("passport")
        if "radio" in own & filled:
            self._entry.radio = self._value("radio", _text("radio"))
            if self._entry.radio and not self._entry.company:
                self._warn(f"the radio {self._entry.radio!r} has no member or company. It was left out")
        return self._entry if self._entry.company or self._entry.passports else None

    def _fault(self, text: str, name: str = "") -> None:
        if name in _DETAILS:
            self._warn(f"{text}. It was left out")
        else:
            self._notes.faults.append(Note(text, self._line.row))

    def _warn(self, text: str) -> None:
        self._notes.warnings.append(Note(text, self._line.row))

    def _cell(self, name: str, cell: str) -> str:
        if not cell:
            return ""
        decimal = self._options.tags in ("decimal", "decimal-reversed")
        if isinstance(cell, DateCell):
            self._fault(turned_into("a date", name, cell), name)
            return ""
        if isinstance(cell, NumberCell) and name in ("tag", "passport") and not decimal:
            hint = ". If it is decimal, use --tags decimal" if cell.isdigit() else ""
            self._fault(turned_into("a number", name, cell) + hint)
            return ""
        text = unguard(tidy(cell[: MAX_CELL + 1]))
        if len(cell) > MAX_CELL and name in ("tag", "passport"):
            self._fault(f"the cell of {name}s is over {MAX_CELL:,} characters long")
            return ""
        if self._as_written:
            return text
        # Two ways in which exports keep a spreadsheet from taking text for a number.
        if protected := re.fullmatch(r'="([^"]*)"|\'(\d\w*)', text):
            text = protected[1] or protected[2] or ""
        if name in ("id", "company", "radio", "shift"):
            text = re.sub(r"^(\d+)\.0$", r"\1", unicodedata.normalize("NFKC", text))
        text = plain_punctuation(text)
        return "" if name in _MAY_BE_NOTHING and text.casefold() in _NOTHING else text

    def _checked(self, name: str, text: str, check: Callable[[str], str]) -> str:
        try:
            return check(text)
        except ValueError as error:
            self._fault(str(error), name)
            return ""

    def _value(self, name: str, check: Callable[[str], str]) -> str | None:
        if name not in self._cells:
            return None
        return self._cells[name][0] and self._checked(name, self._cells[name][0], check)

    def _or_given(self, name: str, check: Callable[[str], str]) -> str | None:
        if name in self._given and not self._line.cells.get(name, [""])[0].strip():
            return self._checked(name, self._given[name], check)
        return self._value(name, check)

    def _company(self) -> None:
        entry = self._entry
        cell = self._cells.get("company", [""])[0]
        label = {} if self._as_written else self._labels(cell)
        if "company" in label and len(label) > 1 and label.keys() <= {"company", "shift", "rank"}:
            self._given |= {kind: one for kind, one in label.items() if kind != "company"}
            self._cells["company"] = [label["company"]]
        elif label.keys() == {"status"} or (not self._as_written and is_vacant(cell)):
            self._cells["company"] = [""]
            self._warn(f"{quoted([cell])} is not a company, so the row rides none")
        entry.company = self._or_given("company", check_company)
        entry.unplaced = not (entry.company or entry.away or self._line.cells.get("company", [""])[0].strip())

    def _name(self) -> str | None:
        entry = self._entry
        if "name" in self._cells:
            text = self._cells["name"][0]
        elif self._cells.keys() & {"first_name", "last_name"}:
            parts = {part: self._cells.get(part, [""])[0] for part in NAME_PARTS}
            text = " ".join(filter(None, parts.values()))
            if text.isprintable() and text and not (parts["first_name"] and parts["last_name"]):
                self._warn(f"{text} lacks a first or last name")
        else:
            return None
        if not (text := self._checked("name", text, check_name)) or self._as_written or self._options.names_as_written:
            return text
        named = read_name(text, self._labels)
        entry.written = spoken_order(text) if "name" in self._cells else text
        entry.surname = named.surname
        if number := named.said.pop("id", None):
            if "id" in self._cells:
                named.dropped.append(number)
            else:
                entry.id = number
        self._given |= named.said
        if named.dropped:
            self._notes.left_out.append(Note(f"{quoted(named.dropped)}, which is no part of a name", entry.row))
        self._question(text, named.name)
        return self._checked("name", named.name, check_name)

    def _question(self, text: str, name: str) -> None:
        cell = self._line.cells.get("name", [""])[0]
        if not self._entry.id and meaning(name) and not self._labels(name):
            advice = "If the headings run down the side, copy just the table and paste it transposed"
            self._fault(f"{name!r} is a heading, and not a name. {advice}")
        elif len(people_in(cell, self._labels)) > 1:
            self._fault(f"{text!r} is several people, with one id or tag. Give each a row")
        elif not self._entry.id and may_be_several(cell if self._entry.surname or text == name else name):
            self._warn(f"{text!r} was read as one person. If it is several, give each a cell")

    def _stands(self) -> bool:
        """Whether they are a member still. Only plain words take anyone off a riding list."""
        entry = self._entry
        who = repr(entry.name or entry.id)
        for status in filter(None, [*self._cells.get("status", []), self._given.get("status")]):
            found = standing(status)
            if found == GONE:
                self._warn(f"{who} is marked {quoted([status])}, and was left out")
                return False
            if found == AWAY:
                entry.away = True
                self._warn(f"{who} is marked {quoted([status])}, so is a member who does not ride today")
            elif found is None:
                self._warn(f"the status {quoted([status])} is not known, so {who} was taken to be working")
        return True

    def _outside(self) -> bool | None:
        said = []
        if "stays_outside" in self._cells:
            text = self._cells["stays_outside"][0]
            word = text.casefold().removesuffix(".")
            if word not in {*YES, *NO, ""}:
                self._fault(f"stays_outside must be yes or no, not {text[:40]!r}")
            said.append(word in YES)
        if "interior" in self._cells:
            text = self._cells["interior"][0]
            word = text.casefold().removesuffix(".")
            if word not in YES | NO | _INTERIOR | _EXTERIOR:
                self._warn(f"interior is {quoted([text])}, and not yes or no, so the member was taken to go in")
            said.append(word in NO - {"-"} | _EXTERIOR)
        if len(set(said)) > 1 and all(self._cells[one][0] for one in ("stays_outside", "interior")):
            self._warn("its columns disagree on staying outside, so the member was taken to go in")
            return False
        return any(said) if said else None

    def _tags(self, name: str) -> tuple[str, ...]:
        spelling = self._options.tags

        def check(text: str) -> str:
            return check_tag(respelled(text, spelling) if spelling else text, tapped=self._as_written)

        written = [one for cell in self._cells.get(name, []) for one in split_tags(cell)]
        tags = {one: tag for one in written if (tag := self._checked(name, one, check))}
        self._entry.bare_numbers += [tag for one, tag in tags.items() if one.isdigit() and not spelling]
        return tuple(dict.fromkeys(tags.values()))


def _text(name: str) -> Callable[[str], str]:
    return partial(check_text, what=name, longest=LONGEST[name])
