"""Finds the row of headings, and which field each column holds."""

import re
import unicodedata
from dataclasses import dataclass

from hub.roster.files.options import Options
from hub.roster.files.sheet import TOP_ROWS, Row
from hub.roster.notes import Note, Notes
from hub.roster.text import tidy

# Likeliest first. "id" stands for "#", "No." and "Number" too, but not alone: such a column counts rows.
# "Station" is left out because a station is not a riding list.
_WORDINGS = {
    "id": "id, member id, employee id, emp id, personnel id, firefighter id, ff id, staff id, person id, badge, "
    "badge id, payroll id, dept id, department id, fire id, radio id",
    "name": "name, full name, name last first, member name, employee name, firefighter name, staff name, display name, "
    "last first, last name first name, first last name, member, employee, firefighter, personnel",
    "first_name": "first name, name first, first, given name, forename, fname, member first name, employee first name",
    "middle_name": "middle name, middle, middle initial, mi",
    "last_name": "last name, name last, last, surname, family name, lname, member last name, employee last name",
    "suffix": "suffix, name suffix",
    "rank": "rank, rank title, rank name, job title, title, position, role, classification",
    "company": "company, company name, apparatus, apparatus name, apparatus id, unit, unit name, unit id, "
    "assigned unit, unit assignment, company unit, rig, crew, truck, vehicle, company id, assignment, co",
    "stays_outside": "stays outside, stay outside, outside, exterior only, outside only",
    "tag": "tag, tag id, tag uid, helmet tag, helmet, rfid, rfid tag, rfid id, rfid uid, uid, nfc, nfc tag, nfc uid, "
    "card uid, accountability tag, more tags, spare tag, second tag",
    "passport": "passport, passport tag, passport id, passport uid, company tag, unit tag, more passports",
}
FIELDS = tuple(_WORDINGS)
_REPEATABLE = ("tag", "passport")
_FILLER = {"#": "id", "no": "id", "nr": "id", "num": "id", "number": "id", "and": "", "s": ""}
_SAMPLES = 3


@dataclass(frozen=True)
class Column:
    number: int
    """From 1. It stands for the heading in `Options.columns` where headings are blank or alike."""
    heading: str
    field: str | None
    samples: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    heading_row: int
    columns: tuple[Column, ...]
    rows: list[Row]
    width: int
    """How many cells the row of headings has, blank ones included."""

    @property
    def exported(self) -> bool:
        """Our own export spells names and companies just as the roster did, so they are taken as written."""
        return {"more_tags", "more_passports"} <= {column.heading.lower() for column in self.columns}


def _key(heading: str) -> str:
    words = re.findall(r"[^\W\d_]+|#", unicodedata.normalize("NFKC", heading[:80]).casefold())
    if len(words) > 1:
        words = [_FILLER.get(word, word) for word in words]
    return "".join(words).replace("idid", "id").removesuffix("s")


_MEANINGS = {
    _key(wording): (field, place)
    for field, wordings in _WORDINGS.items()
    for place, wording in enumerate(wordings.split(", "))
}


def _meaning(heading: str) -> tuple[str, int] | None:
    heading = heading[:80]
    if _key(heading) not in _MEANINGS or re.search(r"\(.*\d", heading):
        heading = heading.partition("(")[0]
    found = _MEANINGS.get(_key(heading))
    # "Truck 1" is a value, but "Tag 2" is one more column of tags.
    return None if found and found[0] not in _REPEATABLE and re.search(r"\d", heading) else found


def _same(one: str, other: str) -> bool:
    return tidy(one[:200]).casefold() == tidy(other[:200]).casefold()


def _row_score(row: Row, options: Options) -> int:
    fields = {meaning[0] for cell in row.filled if (meaning := _meaning(cell))}
    fields |= {field for field, heading in options.columns if any(_same(heading, cell) for cell in row.filled)}
    return len(fields) if fields & {"id", "name", "first_name", "last_name"} else 0


def score(rows: list[Row], options: Options) -> int:
    """How many fields the best row of headings names."""
    return max((_row_score(row, options) for row in rows[:TOP_ROWS]), default=0)


def find_table(rows: list[Row], options: Options, notes: Notes) -> Table:
    headings = _heading_row(rows, options, notes)
    # A printed report repeats its headings on each page.
    body = [row for row in rows if row.number > headings.number and row.cells != headings.cells]
    width = max(len(row.cells) for row in (headings, *body))
    labels = [tidy(headings.cell(index)[:200]) for index in range(width)]
    fields = _recognised(labels, _by_hand(labels, options, notes), options, notes)
    columns = (Column(index + 1, label, fields.get(index), _samples(body, index)) for index, label in enumerate(labels))
    used = tuple(one for one in columns if one.heading or one.field or one.samples)
    return Table(headings.number, used, body, len(headings.cells) or width)


def _heading_row(rows: list[Row], options: Options, notes: Notes) -> Row:
    if options.heading_row is not None:
        return next((row for row in rows if row.number == options.heading_row), Row(options.heading_row, []))
    top = rows[:TOP_ROWS]
    best = max(top, key=lambda row: _row_score(row, options))
    if not _row_score(best, options):
        best = max(top, key=lambda row: len(row.filled))
    elif not any(len(row.filled) >= max(2, len(best.filled)) for row in top if row.number < best.number):
        return best
    text = "this was taken for the headings, and members are read from below it. If that is wrong, use --heading-row."
    notes.warnings.append(Note(text, best.number, option="heading_row"))
    return best


def _by_hand(labels: list[str], options: Options, notes: Notes) -> dict[int, str]:
    fields: dict[int, str] = {}
    for field, heading in options.columns:
        found = [index for index, label in enumerate(labels) if _same(label, heading)]
        found = found or [index for index in range(len(labels)) if heading == str(index + 1)]
        if field not in FIELDS:
            fault = f"{field!r} is not one of the fields {', '.join(FIELDS)}."
        elif not heading:
            continue
        elif len(found) != 1:
            fault = f"{len(found) or 'No'} columns are headed {heading!r}. Give a heading, or a column's number."
        elif found[0] in fields or (field in fields.values() and field not in _REPEATABLE):
            fault = f"{field}={heading} clashes with another --column."
        else:
            fields[found[0]] = field
            continue
        notes.faults.append(Note(fault, option="columns"))
    return fields


def _recognised(labels: list[str], by_hand: dict[int, str], options: Options, notes: Notes) -> dict[int, str]:
    settled = {field for field, _ in options.columns}
    if settled & {"name", "first_name", "last_name"}:
        # A whole name chosen by hand replaces the parts, and a part replaces the whole.
        settled |= {"first_name", "middle_name", "last_name", "suffix"} if "name" in settled else {"name"}
    rivals: dict[str, list[tuple[int, int]]] = {}
    for index, label in enumerate(labels):
        if index not in by_hand and (meaning := _meaning(label)) and meaning[0] not in settled:
            rivals.setdefault(meaning[0], []).append((meaning[1], index))
    if {"first_name", "last_name"} <= rivals.keys():
        rivals.pop("name", None)
    elif "name" in rivals and len(halves := rivals.keys() & {"first_name", "last_name"}) == 1:
        # "Name" beside "Surname" is the other half.
        rivals["first_name" if "last_name" in halves else "last_name"] = rivals.pop("name")
    fields = dict(by_hand)
    for field, found in rivals.items():
        found.sort()
        fields |= {index: field for _, index in (found if field in _REPEATABLE else found[:1])}
        if len(found) > 1 and field not in _REPEATABLE:
            which = " or ".join(f"{labels[index]!r} (column {index + 1})" for _, index in found)
            tied = found[0][0] == found[1][0]
            text = f"The {field} could be {which}. {'Choose' if tied else 'The first was taken; change that'}"
            choices = tuple(str(index + 1) for _, index in found)
            note = Note(f"{text} with --column {field}={choices[1]}.", option="columns", choices=choices)
            (notes.faults if tied else notes.warnings).append(note)
    return fields


def _samples(rows: list[Row], index: int) -> tuple[str, ...]:
    values = (tidy(row.cell(index)[:40]) for row in rows[:TOP_ROWS])
    return tuple(dict.fromkeys(filter(None, values)))[:_SAMPLES]
