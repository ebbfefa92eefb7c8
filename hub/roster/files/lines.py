"""Walks down a sheet, and gives a line for each person with all that the sheet says of them.

Every cell ends in a line, in a column that is shown as not read, or in a note.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from hub.roster.files.carrying import carried_down
from hub.roster.files.headings import CREWS, NAMING, key_of, meaning
from hub.roster.files.layout import Block, Layout
from hub.roster.files.name_cells import is_person, people_in
from hub.roster.files.sheet import MAX_CELL, Row
from hub.roster.files.vocabulary import (
    AWAY,
    GONE,
    NO,
    YES,
    Label,
    Labels,
    is_footer,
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


class _Sections:
    """The subheadings in force, outermost first. Each ends the last of its kind, and all within that."""

    def __init__(self, label: Label) -> None:
        self.label = dict(label)
        self.used = False

    def enter(self, label: Label) -> None:
        kinds = list(self.label)
        if label.keys() == {"rank"} and "chief" not in label["rank"].casefold():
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
        self._sections = [_Sections({})]
        self._waiting: list[dict[int, Label]] = []
        self._listed = False
        self.subheadings = 0

    def titles(self, rows: list[Row]) -> None:
        for row in rows:
            found = self._detail(row) or {at: self._labels(cell) for at, cell in enumerate(row.cells)}
            # "Rescue Squad" at the top is the department, and "Chief" is who signed the sheet.
            labels = {
                at: one
                for at, one in found.items()
                if one.keys() & {"company", "shift", "station"} and re.search(r"\d", one.get("company", "1"))
            }
            if labels:
                self._subheading(row, labels)
            rest = [cell for at, cell in enumerate(row.cells) if cell and at not in labels]
            if rest and not (labels and self._detail(row)):
                self._notes.left_out.append(Note(f"{quoted(rest)}, above the headings", row.number))

    def lines(self, layout: Layout, rows: list[Row]) -> Iterator[Line]:
        last = self._sections[0]
        self._sections = [_Sections(last.label) for _ in layout.blocks]
        for sections in self._sections:
            sections.used = last.used
        if layout.exported:
            asides: dict[int, dict[int, Label] | str] = {}
        else:
            asides = {row.number: aside for row in rows if (aside := self._aside(layout, row, rows)) is not None}
            asides |= self._other_companies(layout, rows, asides)
            rows = carried_down(layout, rows, set(asides), self._notes)
        people = [row for row in rows if row.number not in asides]
        usually_more = sum(len(row.filled) > 1 for row in people) * 3 >= len(people) * 2
        self._listed = _lists_crews(layout, people)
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

    def _all_labels(self, row: Row) -> dict[int, Label]:
        if not all(map(self._labels, row.filled)):
            return {}
        return {index: self._labels(cell) for index, cell in enumerate(row.cells) if cell.strip()}

    def _detail(self, row: Row) -> dict[int, Label]:
        """`Shift:` in one cell and `B` in the next."""
        label = self._labels(" ".join(row.filled)) if len(row.filled) == 2 and meaning(row.filled[0]) else {}
        return {0: label} if label else {}

    def _aside(self, layout: Layout, row: Row, rows: list[Row]) -> dict[int, Label] | str | None:
        """A subheading's labels, or what else the row is if it holds nobody."""
        filled, first = row.filled, layout.blocks[0]
        names = [row.cell(index) for block in layout.blocks for index in block.names]
        if is_footer(filled[0]) and (len(filled) <= 2 or not any(is_person(one, self._labels) for one in names)):
            return "a footer"
        # A subheading may have a phone number or a count beside it.
        leading = self._labels(filled[0]).keys() & {"company", "shift", "station"}
        if leading and len(filled) > 1 and filled[0] in names and len(layout.blocks) == 1 and not self._all_labels(row):
            own = (row.cell(index) for name in ("id", "tag", "company") for index in first.columns.get(name, []))
            if not any(own):
                return {0: self._labels(filled[0]) | {"extra": ", ".join(filled[1:])}}
        if len(filled) > 1 and any(cell.strip() and not self._labels(cell) for cell in names):
            # A row of a grid that is headed "Notes" names nobody.
            side = len(layout.blocks) > 1 and not row.cell(0).strip().isdigit() and 0 not in first.names
            return (
                "a remark" if side and re.match(r"\W*(notes?|comments?|remarks)\b", plain(row.cell(0)), re.I) else None
            )
        company = any(row.cell(index).strip() for index in first.columns.get("company", []))
        if company and len(layout.blocks) == 1 and any("company" in self._labels(cell) for cell in names):
            return None
        lone_name = len(filled) == 1 and filled[0] in names
        if lone_name and "id" in first.columns and row is rows[-1]:
            return None
        if labels := self._all_labels(row) or self._detail(row):
            # In a grid, "Off" in a name's place is that seat's news alone.
            off = [at for at, one in labels.items() if "status" in one]
            if off and (len(filled) > 1 or (len(layout.blocks) > 1 and filled[0] in names)):
                return None
            # "Driver" in the column of ranks is an empty seat, and "Drivers" a subheading.
            seat = not filled[0].strip().casefold().endswith("s") and any(
                row.cell(index).strip() for index in first.columns.get("rank", [])
            )
            empty_seat = seat and all(label.keys() & {"rank", "company"} for label in labels.values())
            return None if empty_seat and any("rank" in label for label in labels.values()) else labels
        if len(filled) > 1 or is_vacant(filled[0]):
            return None
        if lone_name and not any(map(str.isalpha, filled[0])):
            return "no name"
        if is_remark(filled[0]) and not is_person(filled[0], self._labels):
            return "a remark"
        # A list with no headings may still start with a title.
        if not layout.heading_row and row is rows[0] and not is_person(filled[0], self._labels, whole=True):
            return "a title"
        return None

    def _other_companies(
        self, layout: Layout, rows: list[Row], asides: dict[int, dict[int, Label] | str]
    ) -> dict[int, dict[int, Label]]:
        """Among sections for companies, `Gator 2` heads one more."""
        known = [*self._waiting, *(aside for aside in asides.values() if isinstance(aside, dict))]
        if not any("company" in label for labels in known for label in labels.values()) or len(layout.blocks) > 1:
            return {}
        lone = (
            row for row in rows if row.number not in asides and len(row.filled) == 1 and not is_vacant(row.filled[0])
        )
        found = [row for row in lone if re.fullmatch(r"([^\W\d]+[ -]){1,3}#?\d{1,4}:?", plain(row.filled[0]))]
        if len(found) * 2 > len(rows) - len(asides):
            return {}
        self._notes.warnings += [Note(f"{quoted(row.filled)} was taken for a company", row.number) for row in found]
        return {row.number: {0: {"company": plain(row.filled[0]).rstrip(":")}} for row in found}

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
            yield from self._block(layout, block, sections, row)

    def _block(self, layout: Layout, block: Block, sections: _Sections, row: Row) -> Iterator[Line]:
        cells = {name: [row.cell(index) for index in found] for name, found in block.columns.items()}
        if layout.exported:
            yield Line(row.number, cells, {})
            return
        name = " ".join(row.cell(index) for index in block.names).strip()
        known = any(cell.strip() and not is_vacant(cell) for one in ("id", "tag") for cell in cells.get(one, []))
        grid = len(layout.blocks) > 1 or bool(block.given.keys() & {"company", "shift"})
        own = [cell for one in ("id", "name") for cell in cells.get(one, []) if cell.strip()]
        if grid and len(own) == 1 and (label := self._labels(own[0])):
            if label.keys() & {"company", "shift", "station"}:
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
            people = people_in(cells["name"][0], self._labels, listed=self._listed)
            if len(people) > 1 and not self._listed and ":" not in name:
                self._notes.warnings.append(Note(f"one cell was read as several people: {quoted(people)}", row.number))
            for one in people:
                if grid and not is_vacant(one) and (is_remark(one) or not re.search(r"[^\W\d]{2}", one)):
                    self._notes.warnings.append(Note(f"{quoted([one])} is not a name, and was left out", row.number))
                else:
                    yield Line(row.number, cells | {"name": [one]}, given, is_vacant(one))

    def _marked(self, layout: Layout, row: Row) -> Label:
        marked = [label for index, label in layout.marks.items() if plain(row.cell(index)).casefold() in YES]
        companies = [label["company"] for label in marked if "company" in label]
        if len(companies) > 1:
            text = f"it is marked for {quoted(companies)}. A member rides one company, so the first was taken"
            self._notes.warnings.append(Note(text, row.number))
        shifts = "/".join(label["shift"] for label in marked if "shift" in label)
        return {kind: one for kind, one in (("company", "".join(companies[:1])), ("shift", shifts)) if one}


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
