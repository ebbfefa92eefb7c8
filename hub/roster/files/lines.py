"""Walks down a sheet, and gives a line for each person with all that the sheet says of them.

Every cell ends in a line, in a column that is shown as not read, or in a note.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from hub.roster.files.asides import Aside, Asides
from hub.roster.files.carrying import carried_down
from hub.roster.files.headings import CREWS, NAMING, key_of
from hub.roster.files.layout import Block, Layout
from hub.roster.files.name_cells import is_person, lists_surnames, people_in
from hub.roster.files.sheet import MAX_CELL, TOP_ROWS, Row
from hub.roster.files.vocabulary import (
    AWAY,
    GONE,
    NO,
    YES,
    Label,
    Labels,
    is_remark,
    is_vacant,
    plain,
    standing,
)
from hub.roster.notes import Note, Notes, quoted

_TICKED = {"active": ("", "inactive"), "leave": ("on leave", "")}


@dataclass(frozen=True)
class Line:
    row: int
    cells: dict[str, list[str]]
    """By field."""
    given: Label
    """From the headings and subheadings above it. Its own cells come first."""
    vacant: bool = False
    alone: bool = False
    """Its row has no other cell, read or not."""


class _Sections:
    """The subheadings in force, outermost first. Each ends the last of its kind, and all within that."""

    def __init__(self, label: Label) -> None:
        self.label = dict(label)
        self.used = False

    def enter(self, label: Label) -> None:
        kinds = list(self.label)
        if label.keys() == {"rank"} and "chief" not in label["rank"].casefold():
            self.used = False
        if "company" in label and kinds[-1:] == ["shift"]:
            self.used = False
        # One of a new kind, after people, stands beside the last: "Administration" is no part of "Ladder 1".
        depth = min((kinds.index(kind) for kind in label if kind in kinds), default=len(kinds) - self.used)
        self.label = {kind: self.label[kind] for kind in kinds[: max(0, depth)]} | label
        self.used = False


class Walker:
    """One for each sheet, since a subheading holds from one of its tables to the next."""

    def __init__(self, title: Label, labels: Labels, notes: Notes, *, delimited: bool) -> None:
        self._labels, self._notes, self._delimited = labels, notes, delimited
        self._title = title
        self._asides = Asides(labels, notes)
        self._sections = [_Sections({})]
        self._waiting: list[dict[int, Label]] = []
        self._listed = self._surnames = self._last_first = False
        self.subheadings = 0

    def titles(self, rows: list[Row]) -> None:
        for row in rows:
            found = self._asides.detail(row) or {at: self._labels(cell) for at, cell in enumerate(row.cells)}
            # "Rescue Squad" at the top is the department, and "Chief" is who signed the sheet.
            labels = {
                at: one
                for at, one in found.items()
                if one.keys() & {"company", "shift", "station"} and re.search(r"\d", one.get("company", "1"))
            }
            if labels:
                self._subheading(row, labels)
            rest = [cell for at, cell in enumerate(row.cells) if cell and at not in labels]
            if rest and not (labels and self._asides.detail(row)):
                self._notes.left_out.append(Note(f"{quoted(rest)}, above the headings", row.number))

    def lines(self, layout: Layout, rows: list[Row]) -> Iterator[Line]:
        last = self._sections[0]
        self._sections = [_Sections(last.label) for _ in layout.blocks]
        for sections in self._sections:
            sections.used = last.used
        if layout.corner:
            self._waiting.append({0: layout.corner})
        if layout.exported:
            asides: dict[int, Aside] = {}
        else:
            asides = self._asides.among(layout, rows, self._waiting)
            rows = carried_down(layout, rows, set(asides), self._notes)
        people = [row for row in rows if row.number not in asides]
        usually_more = sum(len(row.filled) > 1 for row in people) * 3 >= len(people) * 2
        names = [row.cell(index) for row in people[:TOP_ROWS] for block in layout.blocks for index in block.names]
        self._listed = _lists_crews(layout, people)
        self._last_first = any(re.fullmatch(r"[^\s,]+, ?[^,]+", plain(cell)) for cell in names)
        self._surnames = "id" not in layout.fields and any(lists_surnames(cell, self._labels) for cell in names)
        for row in rows:
            if isinstance(aside := asides.get(row.number), str):
                self._notes.warnings.append(Note(f"{quoted(row.filled)} was skipped as {aside}", row.number))
                if aside == "a remark" and self._sections[0].used and len(row.filled[0].split()) <= 3:
                    self._waiting.append({0: {"other": ""}})
            elif aside is not None:
                self._subheading(row, aside)
                yield from (Line(row.number, {}, one, True) for one in aside.values() if "company" in one)
            else:
                yield from self._row(layout, row, usually_more)

    def _subheading(self, row: Row, labels: dict[int, Label]) -> None:
        self._waiting.append({at: {kind: one[kind] for kind in one if kind != "extra"} for at, one in labels.items()})
        if extras := [one["extra"] for one in labels.values() if "extra" in one]:
            self._notes.warnings.append(Note(f"{quoted(extras)}, beside a subheading, was left out", row.number))
        self.subheadings += 1
        if all(one.keys() == {"rank"} for one in labels.values()):
            self._notes.left_out.append(Note(f"{quoted(row.filled)}, which is a rank and not a name", row.number))
        if unused := [one["station"] for one in labels.values() if "station" in one]:
            self._notes.left_out.append(Note(f"{quoted(unused)}, since a station is not a riding list", row.number))

    def _enter_sections(self, layout: Layout) -> None:
        for labels in self._waiting:
            pairs = list(zip(layout.blocks, self._sections, strict=True))
            theirs: list[Label] = [{} for _ in pairs]
            for kind in dict.fromkeys(kind for one in labels.values() for kind in one):
                places = sorted(at for at, one in labels.items() if kind in one)
                differs = len({(sections.label | block.given).get(kind) for block, sections in pairs}) > 1
                start = 0
                for (block, _), label in zip(pairs, theirs, strict=True):
                    if len(places) > 1:  # Each holds for its own block, and for those to its right that have none.
                        reaching = [at for at in places if at <= block.end]
                    else:  # One alone holds for every block, unless each has its own of that kind.
                        reaching = [at for at in places if not differs or start <= at <= block.end]
                    if reaching:
                        label[kind] = labels[reaching[-1]][kind]
                        if kind in block.given and reaching[-1] in block.names:
                            block.given[kind] = label[kind]
                    start = block.end + 1
            for sections, label in zip(self._sections, theirs, strict=True):
                if label:
                    sections.enter(label)
        self._waiting.clear()

    def _row(self, layout: Layout, row: Row, usually_more: bool) -> Iterator[Line]:
        self._enter_sections(layout)
        if self._delimited and any(map(str.strip, row.cells[layout.width :])) and len(layout.blocks) == 1:
            text = "it has more cells than there are headings. Put quotes round a value that holds a comma"
            self._notes.faults.append(Note(text, row.number))
        read = {column.number - 1 for column in layout.columns if column.field}
        unread = [cell for index, cell in enumerate(row.cells) if index not in read and cell.strip()]
        if len(unread) == len(row.filled):
            self._notes.warnings.append(Note(f"{quoted(unread)} is in no column that is read", row.number))
            return
        if leave := [cell for cell in unread if standing(cell) in (AWAY, GONE) and cell.casefold() != "kelly"]:
            text = f"{quoted(leave)} is in a column that is not read, so it takes nobody off a riding list"
            self._notes.warnings.append(Note(text, row.number, option="columns"))
        seats = [row.cell(index) for index in layout.blocks[0].columns.get("rank", []) if layout.blocks[0].given]
        if astray := [seat for seat in seats if is_person(seat, self._labels, whole=True)]:
            text = f"{quoted(astray)} stands among the seats, so was not read as a member"
            self._notes.warnings.append(Note(text, row.number))
        lone = len(row.filled) == 1 and len(layout.blocks) == 1 and "id" not in layout.fields
        if lone and usually_more and layout.fields & NAMING and not is_vacant(row.filled[0]):
            text = f"{quoted(row.filled)} stands alone, unlike the other rows. Delete it if it is a subheading"
            self._notes.warnings.append(Note(text, row.number))
        for block, sections in zip(layout.blocks, self._sections, strict=True):
            lines = list(self._block(layout, block, sections, row))
            yield from lines
            yield from self._reliefs(layout, row, lines[0]) if lines else ()

    def _reliefs(self, layout: Layout, row: Row, relieved: Line) -> Iterator[Line]:
        """A trade may be for part of the day, so it takes nobody off."""
        seat = {name: cells for name, cells in relieved.cells.items() if name in ("company", "shift")}
        given = {kind: one for kind, one in relieved.given.items() if kind != "status"}
        for cell in filter(str.strip, map(row.cell, layout.reliefs)):
            if is_person(cell, self._labels):
                text = f"{quoted([cell])} covers this seat, and was added. Nobody was taken off for that alone"
                yield Line(row.number, seat | {"name": [cell]}, given)
            else:
                text = f"{quoted([cell])} is not a name, and was left out"
            self._notes.warnings.append(Note(text, row.number))

    def _block(self, layout: Layout, block: Block, sections: _Sections, row: Row) -> Iterator[Line]:
        cells = {name: [row.cell(index) for index in found] for name, found in block.columns.items()}
        if layout.exported:
            yield Line(row.number, cells, {}, alone=True)
            return
        name = " ".join(row.cell(index) for index in block.names).strip()
        known = any(cell.strip() and not is_vacant(cell) for one in ("id", "tag") for cell in cells.get(one, []))
        grid = len(layout.blocks) > 1 or bool(block.given.keys() & {"company", "shift"})
        own = [cell for one in ("id", "name") for cell in cells.get(one, []) if cell.strip()]
        if not own and len({tuple(other.columns.get("rank", [])) for other in layout.blocks}) > 1:
            own = [cell for cell in cells.get("rank", []) if self._labels(cell).keys() - {"rank"}]
        if grid and len(own) == 1 and (label := self._labels(own[0])):
            if label.keys() & {"company", "shift", "station"} or ("status" in label and not name):
                block.given |= {kind: one for kind, one in label.items() if kind in block.given}
                sections.enter(label)
            else:
                self._notes.warnings.append(Note(f"{quoted(own)} is not a name, and was left out", row.number))
            return
        if "status" in cells:
            headings = {column.number - 1: column.heading for column in layout.columns}
            cells["status"] = [_status(headings[index], row.cell(index)) for index in block.columns["status"]]
        given = self._title | sections.label | block.given | self._marked(layout, row)
        if grid and all(other.columns.get("rank") == block.columns.get("rank") for other in layout.blocks):
            seat = plain(cells.pop("rank", [""])[0])
            given |= self._labels(seat) or ({"rank": seat} if seat and not seat.isdigit() else {})
        sections.used = True
        if grid and not name and not known:
            yield Line(row.number, {one: cells[one] for one in ("company", "passport") if one in cells}, given, True)
        elif "name" not in cells or known or len(name) > MAX_CELL:
            yield Line(row.number, cells, given, is_vacant(name) and (not known or bool(re.search(r"\w\w", name))))
        else:
            listed = self._listed or (len(layout.blocks) > 1 and not self._last_first)
            people = people_in(cells["name"][0], self._labels, listed=listed, surnames=self._surnames)
            if len(people) > 1 and not self._listed and ":" not in name:
                self._notes.warnings.append(Note(f"one cell was read as several people: {quoted(people)}", row.number))
            for one in people:
                if grid and not is_vacant(one) and (is_remark(one) or not re.search(r"[^\W\d]{2}", one)):
                    self._notes.warnings.append(Note(f"{quoted([one])} is not a name, and was left out", row.number))
                else:
                    yield Line(row.number, cells | {"name": [one]}, given, is_vacant(one), len(row.filled) == 1)

    def _marked(self, layout: Layout, row: Row) -> Label:
        marks = {index: plain(row.cell(index)) for index in layout.marks}
        marked = [layout.marks[index] for index, mark in marks.items() if mark and mark.casefold() not in NO]
        seat = next((mark for mark in marks.values() if self._labels(mark)), "")
        companies = [label["company"] for label in marked if "company" in label]
        if len(companies) > 1:
            text = f"it is marked for {quoted(companies)}. A member rides one company, so the first was taken"
            self._notes.warnings.append(Note(text, row.number))
        shifts = "/".join(label["shift"] for label in marked if "shift" in label)
        said = {"company": "".join(companies[:1]), "shift": shifts, "rank": seat}
        return {kind: one for kind, one in said.items() if one}


def _lists_crews(layout: Layout, rows: list[Row]) -> bool:
    """One row for each company, under a heading such as Crew. A comma there parts people."""
    block = layout.blocks[0]
    headings = [column.heading.casefold() for column in layout.columns if column.field == "name"]
    companies = [row.cell(index) for row in rows for index in block.columns.get("company", [])]
    plural = all(key_of(heading) in CREWS or heading.endswith(("s", "personnel")) for heading in headings)
    return plural and "id" not in block.columns and len(set(companies)) == len(companies) > 0


def _status(heading: str, cell: str) -> str:
    """A yes or a no means nothing without its heading."""
    word, key = plain(cell).casefold(), key_of(heading)
    if word not in YES | NO or word == "-" or re.search("statu|code|type", key):
        return cell
    return _TICKED.get(key, ("", "off duty"))[word in NO]
