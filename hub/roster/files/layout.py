"""Recognizes a table's shape. Every shape is some blocks of columns, each of which gives one person a row.

A plain table or a bare list is one block. A grid has one for each company, seat or shift, and they share the rest.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

from hub.roster.companies import company_key
from hub.roster.files.contents import Contents, split_heading, vetted
from hub.roster.files.heading_rows import Part, labelled_columns
from hub.roster.files.headings import (
    CREWS,
    NAME_PARTS,
    NAMING,
    REPEATABLE,
    Meaning,
    by_hand,
    choose,
    heads_reliefs,
    hints,
    is_anothers,
    key_of,
    meaning,
    settled,
)
from hub.roster.files.options import Options
from hub.roster.files.vocabulary import BARE_SHIFT, DATE, Label, Labels, heads_no_seat, is_remark
from hub.roster.notes import Note, Notes, quoted
from hub.roster.text import tidy

_SAMPLES = 3
_PERSONAL = {"id", "tag", "radio", "name", *NAME_PARTS}


@dataclass(frozen=True)
class Column:
    number: int
    """From 1. It stands for the heading in `Options.columns` where headings are blank or alike."""
    heading: str
    field: str | None
    samples: tuple[str, ...]


@dataclass
class Block:
    columns: dict[str, list[int]]
    """By field, with those that it shares."""
    end: int
    """Its last column of its own."""
    given: Label = field(default_factory=dict)
    """What its heading says of everyone in it."""

    @property
    def names(self) -> list[int]:
        return [index for name, found in self.columns.items() if name in NAMING for index in found]


@dataclass(frozen=True)
class Layout:
    shape: str
    heading_row: int
    columns: tuple[Column, ...]
    width: int
    """How many cells the row of headings has, blank ones included."""
    blocks: list[Block]
    marks: dict[int, Label]
    """The columns in which a mark puts a member in the company or shift that heads it."""
    corner: Label
    """What a grid's corner says of all of it, as in `Engine 1, A Shift, B Shift`."""
    reliefs: list[int]
    """The columns that say who works in place of the row's member."""
    exported: bool
    """Our own export spells names and companies just as the roster did, so they are taken as written."""

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.columns if column.field}


def is_export(headings: list[str]) -> bool:
    return {"more_tags", "more_passports"} <= {tidy(heading[:40]).lower() for heading in headings}


def lay_out(part: Part, options: Options, labels: Labels, notes: Notes) -> Layout:
    return _Surveyor(part, options, labels, notes).layout()


class _Surveyor:
    def __init__(self, part: Part, options: Options, labels: Labels, notes: Notes) -> None:
        self._part, self._options, self._labels, self._notes = part, options, labels, notes
        width = max(len(row.cells) for row in (part.headings, *part.rows))
        self._headings = [tidy(part.headings.cell(index)[:200]) for index in range(width)]
        for index, heading in enumerate(self._headings):
            # Where the headings take two rows, some stand in the upper one alone.
            upper = part.above.cell(index) if part.above and len(part.above.filled) > 1 else ""
            if not heading and meaning(upper) and not labels(upper):
                self._headings[index] = tidy(upper[:200])
        self._contents = Contents(part.rows, labels)
        self._by_hand = by_hand(self._headings, options, notes)
        self._settled = settled(options)
        self._free = {index: one for index, one in enumerate(self._headings) if index not in self._by_hand}

    def layout(self) -> Layout:
        exported = is_export(self._headings)
        meanings = {index: found for index, one in self._free.items() if (found := meaning(one))}
        people = {} if exported else self._people(meanings)
        for index, heading in self._free.items() if people else ():
            if index in people:
                meanings[index] = ("name", 0)
            elif index in meanings and any(meanings[index][0] in label for label in people.values()):
                # A grid's corner may name what runs along the top, and not what runs down.
                meanings[index] = (self._contents.guess(index) or meanings[index][0], 0)
            elif found := split_heading(heading, self._labels)[1] or self._guess(index):
                meanings[index] = found
        if not (people or exported or any(name == "company" for name, _ in meanings.values())):
            unheaded = (index for index, heading in self._free.items() if not heading)
            meanings |= {index: ("company", 0) for index in unheaded if self._contents.guess(index) == "company"}
        if not (people or exported):
            meanings |= self._hinted(meanings)
        meanings = {index: found for index, found in meanings.items() if found[0] not in self._settled}
        if not exported:
            meanings = vetted(meanings, self._free, self._contents, self._options, self._notes)
        fields = self._by_hand | {index: found[0] for index, found in meanings.items()}
        if not (len(people) > 1 or self._side_by_side(fields)):
            fields = self._by_hand | choose(meanings, self._headings, self._notes)
        blocks = self._blocks(fields, people)
        marks = {} if people or exported else self._marks(fields)
        read = {index: name for block in blocks for name, found in block.columns.items() for index in found}
        read |= {index: next(iter(label)) for index, label in marks.items()}
        reliefs = [index for index, one in self._free.items() if heads_reliefs(one) and self._contents.people(index)]
        reliefs = [index for index in reliefs if index not in read and len(blocks) == 1 and "name" not in self._settled]
        read |= dict.fromkeys(reliefs, "name")
        self._ask_about_unread(read)
        self._ask_about_companies(blocks, read)
        columns = (Column(at + 1, one, read.get(at), self._samples(at)) for at, one in enumerate(self._headings))
        used = tuple(one for one in columns if one.heading or one.field or one.samples)
        width = len(self._part.headings.cells) or len(self._headings)
        shape = self._shape(blocks, used)
        side = (self._labels(one) for index, one in self._free.items() if people and index < min(people))
        corner = {kind: one for label in side for kind, one in label.items() if kind in ("company", "shift")}
        return Layout(shape, self._part.headings.number, used, width, blocks, marks, corner, reliefs, exported)

    def _hinted(self, meanings: dict[int, Meaning]) -> dict[int, Meaning]:
        """A field that no heading names is in the one column whose heading and values both point to it."""
        named = {
            "name" if name in NAMING else name for name in (*self._settled, *(one for one, _ in meanings.values()))
        }
        columns: dict[str, list[int]] = {}
        for index, heading in self._free.items():
            # "Riding" may head the apparatus, and "Rank/Name" the names.
            if index not in meanings or meanings[index][0] in ("status", "rank"):
                for name in hints(heading) - named:
                    held = self._contents.guess(index) or (self._contents.people(index, whole=True) and "name")
                    if held == name and not self._labels(heading):
                        columns.setdefault(name, []).append(index)
        found = {indexes[0]: (name, 0) for name, indexes in columns.items() if len(indexes) == 1}
        for index, (name, _) in found.items():
            text = f"The column {quoted([self._headings[index]])} was taken for the {name}, going by what it holds."
            self._notes.warnings.append(Note(f"{text} If that is wrong, use --column {name}=.", option="columns"))
        return found

    def _people(self, meanings: dict[int, Meaning]) -> dict[int, Label]:
        """The columns of names that no heading calls names, with what their headings do say."""
        labelled = labelled_columns(self._part.headings, self._contents, self._labels)
        if self._settled & NAMING:
            chosen = [index for index, name in self._by_hand.items() if name == "name"]
            return {index: labelled.get(index, self._labels(self._headings[index])) for index in chosen}
        named = {index for index, (name, _) in meanings.items() if name in NAMING}
        ids = [index for index, (name, _) in meanings.items() if name == "id"]
        if len(labelled) > 1:  # A seat headed "Firefighter" may be empty today.
            named -= {one for one in named if self._labels(self._headings[one]) and not self._contents.values(one)}
        if named - labelled.keys() or (named and (len(labelled) == 1 or len(ids) == 1)):
            return {}
        unknown = [
            index
            for index, heading in self._free.items()
            if index not in labelled and not heads_no_seat(heading)
            if self._contents.people(index, whole=not (heading and (labelled or key_of(heading) in CREWS)))
            if index not in meanings or (key_of(heading) in ("crew", "co") and len(meanings) > 1)
        ]
        if not self._part.headings.cells:
            return {index: {} for index in unknown}
        if not labelled:
            return {index: {} for index in unknown if key_of(self._headings[index]) in CREWS}
        kind = Counter(kind for label in labelled.values() for kind in label or ["rank"]).most_common(1)[0][0]
        for index in unknown:
            heading = self._headings[index]
            if not heading:  # Under a heading that was merged across several columns.
                labelled[index] = labelled.get(index - 1, {})
            elif self._contents.people(index, whole=True) and not DATE.search(heading):
                labelled[index] = {} if is_remark(heading) else {kind: heading}
                taken = f"its heading was taken for a {kind}" if labelled[index] else "they were read as members"
                text = f"The column {quoted([heading])} holds names, so {taken}."
                self._notes.warnings.append(Note(text, option="columns"))
        return labelled

    def _guess(self, index: int) -> Meaning | None:
        heading = self._headings[index]
        name = None if meaning(heading) else self._contents.guess(index)
        if name is None or (heading and name not in ("company", "rank")):
            return None
        if name == "id" and "id" not in self._settled:
            text = f"Column {index + 1} has no heading, and was taken for ids. If that is wrong, use --column id=."
            self._notes.warnings.append(Note(text, option="columns"))
        return name, 0

    def _side_by_side(self, fields: dict[int, str]) -> bool:
        """The same headings over again, as in `Badge, Name, Badge, Name`."""
        counts = Counter(fields.values())
        blocks = counts["name"] or min(counts["first_name"], counts["last_name"])
        headings = {key_of(self._headings[index]) for index, name in fields.items() if name == "name"}
        above = self._part.above.filled if self._part.above else []
        banner = sum(bool(self._labels(cell)) for cell in above) > 1
        repeats = sum(count == blocks for name, count in counts.items() if name not in REPEATABLE)
        each = Counter(key_of(heading) for heading in self._headings if heading)
        repeated = len(each) > 1 and set(each.values()) == {blocks}
        return blocks > 1 and len(headings) <= 1 and (banner or repeats > 1 or repeated)

    def _blocks(self, fields: dict[int, str], people: dict[int, Label]) -> list[Block]:
        columns: dict[str, list[int]] = {}
        for index in sorted(fields):
            columns.setdefault(fields[index], []).append(index)
        if "id" not in columns and "id" not in self._settled:
            # A department that has no other ids may go by these.
            radios = [index for index in columns.get("radio", []) if key_of(self._headings[index]) == "radioid"]
            values = [value for index in radios for value in self._contents.values(index)]
            if radios and len(set(values)) == len(values):
                columns["id"] = radios
        anchors = columns.get("name") or columns.get("last_name") or [0]
        blocks = [Block({}, index, dict(people.get(index, {}))) for index in anchors]
        for name, found in columns.items():
            if len(found) == len(blocks) > 1:
                for block, index in zip(blocks, found, strict=True):
                    block.columns[name], block.end = [index], max(block.end, index)
            elif len(blocks) == 1 and (len(found) == 1 or name in REPEATABLE):
                blocks[0].columns[name] = found
            elif len(found) == 1 and name not in _PERSONAL:
                for block in blocks:
                    block.columns[name] = found
            else:
                text = f"It is not clear whose {name} is in column {' or '.join(str(one + 1) for one in found)}."
                self._notes.faults.append(Note(f"{text} To read none, use --column {name}=.", option="columns"))
        blocks[-1].end = len(self._headings)
        return blocks

    def _marks(self, fields: dict[int, str]) -> dict[int, Label]:
        lacking = {"company", "shift"} - {*fields.values(), *self._settled}
        lettered = {index: {"shift": one} for index, one in self._free.items() if BARE_SHIFT.fullmatch(one)}
        lettered = lettered if len(lettered) > 1 else {}
        free = ((index, one) for index, one in self._free.items() if index not in fields)
        headed = ((index, lettered.get(index) or self._labels(one)) for index, one in free)
        found = {index: one for index, one in headed if one and one.keys() <= lacking and self._contents.marks(index)}
        # Marks under a bare "Engine" or "Ladder" more likely say who may drive one.
        return {index: one for index, one in found.items() if one.get("company", "1")[-1].isdigit()}

    def _ask_about_unread(self, read: dict[int, str]) -> None:
        for index, heading in self._free.items():
            if index in read or not self._contents.values(index):
                continue
            guess = self._contents.guess(index)
            if (
                self._contents.anyone(index)
                if self._labels(heading) or DATE.search(heading)
                else not heading and self._contents.people(index, whole=True)
            ):
                guess = "name"
            elif guess == "company" and guess in read.values():
                if is_anothers(heading) or self._repeats(index, read):
                    continue
            elif guess not in ("company", "shift", "tag") or guess in read.values():
                continue
            if guess not in self._settled:
                text = f"Column {index + 1} was left out, though it holds {quoted(self._samples(index))}."
                hint = f"To read it, use --column {guess}={index + 1}."
                self._notes.warnings.append(Note(f"{text} {hint}", option="columns"))

    def _repeats(self, index: int, read: dict[int, str]) -> bool:
        """Otherwise a second column of companies, such as Detailed To, may say where someone rides today."""
        companies = [at for at, name in read.items() if name == "company"]
        rows = (row for row in self._contents.rows if re.search(r"\d", row.cell(index)))
        return all(company_key(row.cell(index)) in {company_key(row.cell(at)) for at in companies} for row in rows)

    def _ask_about_companies(self, blocks: list[Block], read: dict[int, str]) -> None:
        if extras := [block.given.pop("extra") for block in blocks if "extra" in block.given]:
            self._notes.warnings.append(
                Note(f"{quoted(extras)}, in a heading, was left out", self._part.headings.number)
            )
        if any(self._contents.mostly(index, str.isdigit) for index, name in read.items() if name == "company"):
            for index in (one for one in self._free if one not in read and self._contents.guess(one) == "company"):
                text = f"The companies are bare numbers, and column {index + 1} holds {quoted(self._samples(index))}."
                advice = "If they go together, write each company whole, such as Engine 1."
                self._notes.warnings.append(Note(f"{text} {advice}", option="columns"))

    def _samples(self, index: int) -> tuple[str, ...]:
        found: dict[str, None] = {}
        for row in self._contents.rows:
            if len(found) == _SAMPLES:
                break
            if value := tidy(row.cell(index)[:40]):
                found[value] = None
        return tuple(found)

    def _shape(self, blocks: list[Block], columns: tuple[Column, ...]) -> str:
        kinds = {kind for block in blocks for kind in block.given}
        if len(blocks) == 1:
            return "a list of names" if len(columns) == 1 else "a table"
        if len({kind for kind in kinds if kind != "status"}) == 1:
            across = "company" if "company" in kinds else "shift" if "shift" in kinds else "seat"
            return f"a grid with a column for each {across}"
        return "lists side by side"
