"""Which field a heading names, and which of several rival columns holds it."""

import re
import unicodedata
from functools import lru_cache

from hub.roster.files.options import Options
from hub.roster.notes import Note, Notes, quoted
from hub.roster.text import tidy

# Likeliest first. "id" stands for "#", "No." and "Number" too, but not alone: such a column counts rows.
# "Station" is left out because a station is not a riding list.
_WORDINGS = {
    "id": "id, member id, employee id, emp id, personnel id, firefighter id, ff id, staff id, person id, badge, "
    "badge id, payroll id, dept id, department id, fire id",
    "name": "name, full name, name last first, member name, employee name, firefighter name, staff name, display name, "
    "last first, last name first name, first last name, member, employee, firefighter, personnel",
    "first_name": "first name, name first, first, given name, forename, fname, member first name, employee first name",
    "middle_name": "middle name, middle, middle initial, mi",
    "last_name": "last name, name last, last, surname, family name, lname, member last name, employee last name",
    "suffix": "suffix, name suffix",
    "rank": "rank, rank title, rank name, job title, job class, title, position, role, classification, seat, "
    "riding position",
    "company": "company, company name, apparatus, apparatus name, apparatus id, unit, unit name, unit id, "
    "assigned unit, unit assignment, company unit, rig, crew, truck, vehicle, company id, assignment, co, appliance",
    "stays_outside": "stays outside, stay outside, outside, exterior only, outside only",
    "tag": "tag, tag id, tag uid, helmet tag, helmet, rfid, rfid tag, rfid id, rfid uid, uid, nfc, nfc tag, nfc uid, "
    "card uid, accountability tag, more tags, spare tag, second tag",
    "passport": "passport, passport tag, passport id, passport uid, company tag, unit tag, more passports",
    "shift": "shift, platoon, shift name, assigned shift, shift assignment, duty shift, tour, plt, watch",
    "radio": "radio, radio id, portable, portable id, portable radio, mdc, mdc id",
    "agency": "agency, agency name, home agency, home department, fire department, department, department name, dept",
    "interior": "interior, interior qualified, interior certified, interior firefighter, interior ff, "
    "interior exterior, int ext, interior status",
    "status": "status, work code, duty status, member status, membership status, employment status, employee status, "
    "work status, pay code, work type, leave, leave type, absence, active, on duty, riding, riding today, present",
}
FIELDS = tuple(_WORDINGS)
NAME_PARTS = ("first_name", "middle_name", "last_name", "suffix")
NAMING = {"name", "first_name", "last_name"}
CREWS = ("crew", "rider", "crewmember")
"""As `key_of` gives them, the headings of a cell that lists a whole crew."""
REPEATABLE = ("tag", "passport", "status")
_FILLER = {"#": "id", "no": "id", "nr": "id", "num": "id", "number": "id", "and": "", "s": ""}
_HINTS = {
    field: re.compile(rf"\b(?:{words})s?\b", re.IGNORECASE)
    for field, words in {
        "name": "name|who|responder|volunteer|person|personnel|staff|member|employee|firefighter|assigned|scheduled",
        "company": "unit|apparatus|company|truck|rig|vehicle|assigned|assignment|riding|rides|resource",
        "shift": "shift|platoon|group|team|crew|schedule",
        "rank": "rank|grade|class|office",
    }.items()
}
_ANOTHERS = re.compile(
    r"\b(?:contact|spouse|kin|emergency|parent|supervisor|sponsor|mentor|by|for|with|nick|user|previous|prior|former|old"
    r"|last|next|new|second(?:ary)?|alt(?:ernate)?|backup|preferred|requested|qualified|cleared|drives?|station|street)",
    re.IGNORECASE,
)
_RELIEF = re.compile(
    r"(?:covered|relieved|replaced|worked|filled|backfilled) by|(?:traded?|swap(?:ped)?) with"
    r"|(?:ot )?(?:replacement|relief|sub(?:stitute)?|cover(?:age)?|fill[ -]?in|stand[ -]?in|backfill|trade)(?: name)?",
    re.IGNORECASE,
)

Meaning = tuple[str, int]
"""A field, and how far down its wordings the heading comes."""


def key_of(heading: str) -> str:
    words = re.findall(r"[^\W\d_]+|#", unicodedata.normalize("NFKC", heading[:80]).casefold())
    if len(words) > 1:
        words = [_FILLER.get(word, word) for word in words]
    return "".join(words).replace("idid", "id").removesuffix("s")


_MEANINGS = {
    key_of(wording): (field, place)
    for field, wordings in _WORDINGS.items()
    for place, wording in enumerate(wordings.split(", "))
}


@lru_cache(maxsize=4096)
def meaning(heading: str) -> Meaning | None:
    heading = heading[:80]
    if key_of(heading) not in _MEANINGS or re.search(r"\(.*\d", heading):
        heading = heading.partition("(")[0]
    found = _MEANINGS.get(key_of(heading))
    # "Truck 1" is a value, but "Tag 2" is one more column of tags.
    return None if found and found[0] not in ("tag", "passport") and re.search(r"\d", heading) else found


def hints(heading: str) -> set[str]:
    """The fields that a heading of someone's own wording may name. Only the column's values can settle it."""
    text = heading[:80]
    return set() if is_anothers(text) else {field for field, words in _HINTS.items() if words.search(text)}


def is_anothers(heading: str) -> bool:
    """Such as a spouse's name, or last year's unit."""
    return bool(_ANOTHERS.search(heading[:80]))


def heads_reliefs(heading: str) -> bool:
    """Who works in place of the row's member."""
    return bool(_RELIEF.fullmatch(heading[:80].strip(" :")))


def same(one: str, other: str) -> bool:
    return tidy(one[:200]).casefold() == tidy(other[:200]).casefold()


def by_hand(headings: list[str], options: Options, notes: Notes) -> dict[int, str]:
    fields: dict[int, str] = {}
    for field, heading in options.columns:
        found = [index for index, one in enumerate(headings) if same(one, heading)]
        found = found or [index for index in range(len(headings)) if heading == str(index + 1)]
        if field not in FIELDS:
            fault = f"{field!r} is not one of the fields {', '.join(FIELDS)}."
        elif not heading:
            continue
        elif len(found) != 1:
            fault = f"{len(found) or 'No'} columns are headed {heading!r}. Give a heading, or a column's number."
        elif found[0] in fields:
            fault = f"{field}={heading} clashes with another --column."
        else:
            fields[found[0]] = field
            continue
        notes.faults.append(Note(fault, option="columns"))
    return fields


def settled(options: Options) -> set[str]:
    """The fields that the user has chosen columns for, or has asked to have unread."""
    fields = {field for field, _ in options.columns}
    if fields & NAMING:
        # A whole name chosen by hand replaces the parts, and a part replaces the whole.
        fields |= set(NAME_PARTS) if "name" in fields else {"name"}
    return fields


def choose(meanings: dict[int, Meaning], headings: list[str], notes: Notes) -> dict[int, str]:
    """One column for each field of a table."""
    rivals: dict[str, list[tuple[int, int]]] = {}
    for index, (field, place) in meanings.items():
        rivals.setdefault(field, []).append((place, index))
    if {"first_name", "last_name"} <= rivals.keys():
        rivals.pop("name", None)
    elif "name" in rivals and len(halves := rivals.keys() & {"first_name", "last_name"}) == 1:
        # "Name" beside "Surname" is the other half.
        rivals["first_name" if "last_name" in halves else "last_name"] = rivals.pop("name")
    fields: dict[int, str] = {}
    for field, found in rivals.items():
        found.sort()
        fields |= {index: field for _, index in (found if field in REPEATABLE else found[:1])}
        if len(found) > 1 and field not in REPEATABLE:
            which = " or ".join(f"{quoted([headings[index]])} (column {index + 1})" for _, index in found)
            tied = found[0][0] == found[1][0] and field not in ("radio", "agency", "shift", "interior")
            text = f"The {field} could be {which}. {'Choose' if tied else 'The first was taken; change that'}"
            choices = tuple(str(index + 1) for _, index in found)
            note = Note(f"{text} with --column {field}={choices[1]}.", option="columns", choices=choices)
            (notes.faults if tied else notes.warnings).append(note)
    return fields
