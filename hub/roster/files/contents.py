"""Judges a column by what it holds, since a heading can mislead or be missing."""

import re
from collections.abc import Callable
from functools import cache

from hub.roster.files.headings import Meaning, key_of, meaning
from hub.roster.files.name_cells import is_person
from hub.roster.files.options import Options
from hub.roster.files.sheet import TOP_ROWS, Row
from hub.roster.files.vocabulary import (
    BARE_SHIFT,
    DATE,
    NO,
    YES,
    Labels,
    is_ditto,
    is_footer,
    is_remark,
    is_vacant,
    plain,
)
from hub.roster.notes import Note, Notes, quoted
from hub.roster.tags import check_tag, split_tags

_COLOR = r"red|yellow|black|white|blue|orange|green|silver|gold"
_NOT_TAGS = {
    r"(?:[a-z]{1,2}-?|#)?\d{1,5}(?:\.0)?": "short numbers, such as are stamped on an accountability tag",
    r"\d{1,3} ?[,:/ -] ?\d{4,5}": "Wiegand numbers, a facility code and a card number, which give only part of a UID",
    rf"{_COLOR}|yes|no|y|n|x|issued": "words",
}
_MAYBE_TAGS = re.compile(r"card|fob|chip|prox|serial|csn|token|tag|rfid|nfc|uid", re.IGNORECASE)
_OF_A_DEPARTMENT = {"deptid", "departmentid", "fireid"}
_VETTED = ("tag", "passport", "id", "company", "shift", "radio", "agency", "status")
_LAST_RESORT = 100


class Contents:
    """The values in each column of some rows, without subheadings, remarks, ditto marks and empty seats."""

    def __init__(self, rows: list[Row], labels: Labels) -> None:
        self.labels = labels
        self.rows = [row for row in rows if not self._aside(row.filled)]
        self.values = cache(self._values)

    def _aside(self, filled: list[str]) -> bool:
        remark = len(filled) == 1 and is_remark(filled[0]) and not is_person(filled[0], self.labels)
        return remark or is_footer(filled[0]) or all(map(self.labels, filled))

    def _values(self, index: int) -> list[str]:
        cells = (plain(row.cell(index)) for row in self.rows)
        return [cell for cell in cells if cell and not is_ditto(cell) and not is_vacant(cell)]

    def mostly(self, index: int, test: Callable[[str], object]) -> bool:
        values = self.values(index)[:TOP_ROWS]
        return sum(bool(test(value)) for value in values) * 2 > len(values)

    def people(self, index: int, *, whole: bool = False) -> bool:
        """Whether it holds names. `Off` or `Sick` may stand in place of one."""
        values = [value for value in self.values(index)[:TOP_ROWS] if "status" not in self.labels(value)]
        return sum(is_person(value, self.labels, whole=whole) for value in values) * 2 > len(values)

    def anyone(self, index: int) -> bool:
        return any(is_person(value, self.labels, whole=True) for value in self.values(index)[:TOP_ROWS])

    def marks(self, index: int) -> bool:
        cells = {plain(row.cell(index)).casefold() for row in self.rows} - {""}
        seats = {cell for cell in cells if self.labels(cell).keys() == {"rank"}}
        return bool(cells & YES or seats) and cells - seats <= YES | NO

    def uids(self, index: int) -> bool:
        """Whole UIDs, with enough letters among them that they cannot be decimal."""
        return self.mostly(index, lambda value: re.search("[A-Fa-f]", value)) and all(map(_is_uid, self.values(index)))

    def guess(self, index: int) -> str | None:
        """The field of a column that has no heading, names aside."""
        for field in ("company", "rank", "shift"):
            if self.mostly(index, lambda value: field in self.labels(value)):  # noqa: B023
                return field
        if self.mostly(index, BARE_SHIFT.fullmatch) and self.mostly(index, lambda value: len(value) == 1):
            return "shift"
        if self.uids(index):
            return "tag"
        values = self.values(index)
        numbers = all(re.fullmatch(r"\d{3,6}", value) for value in values)
        return "id" if values and numbers and len(set(values)) == len(values) else None


def _is_uid(cell: str) -> bool:
    try:
        return all(check_tag(one) for one in split_tags(cell))
    except ValueError:
        return False


def vetted(
    meanings: dict[int, Meaning], free: dict[int, str], contents: Contents, options: Options, notes: Notes
) -> dict[int, Meaning]:
    """Drops each column that does not hold what its heading says, and adds those of `free` that plainly hold tags."""
    kept = {}
    for index, heading in free.items():
        found = meanings.get(index)
        values = contents.values(index) if (found and found[0] in _VETTED) or _MAYBE_TAGS.search(heading) else []
        about = f"The column {quoted([heading])} (column {index + 1})"
        cards = not found and values and _MAYBE_TAGS.search(heading) and all(f != "tag" for f, _ in options.columns)
        if (
            why := _not_held(found[0], heading, values, contents.labels)
            if found
            else cards and _not_held("tag", heading, values, contents.labels)
        ):
            notes.warnings.append(Note(f"{about} was left out: {why}.", option="columns"))
        elif found:
            kept[index] = found
        elif cards and (contents.uids(index) or options.tags):
            kept[index] = ("tag", _LAST_RESORT)
        elif cards and contents.mostly(index, lambda value: re.fullmatch(r"[\dA-Fa-f: -]{6,}", value)):
            text = f"{about} was left out, and may hold tags. If so, use --column tag={index + 1}"
            notes.warnings.append(Note(f"{text}, with --tags if they are decimal.", option="tags"))
    return kept


def _not_held(field: str, heading: str, values: list[str], labels: Labels) -> str | None:
    def each(pattern: str) -> bool:
        return bool(values) and all(re.fullmatch(pattern, value, re.IGNORECASE) for value in values)

    distinct = len(set(values))
    if field in ("tag", "passport"):
        kind = next((kind for pattern, kind in _NOT_TAGS.items() if each(pattern)), None)
        return kind and f"it holds {kind} ({quoted(values[:2])}), and not UIDs. Enroll the tags by tapping them"
    # Two rows that share a member's id are more likely a slip, and are a fault.
    if field == "id" and distinct == 1 and len(values) > (1 if key_of(heading) in _OF_A_DEPARTMENT else 2):
        return f"it has {quoted(values[:1])} in every row, so it is no id"
    if (
        field == "company"
        and "unit" in heading.casefold()
        and distinct == len(values) > 1
        and _personal(values, labels)
    ):
        return (
            "each member has a number of their own, so these are radio or member numbers, and not companies. "
            f'To read them, use --column "radio={heading}", or id= or company='
        )
    if field == "shift" and values and all(DATE.match(one) or re.match(r"\d\d?:?\d\d", one) for one in values):
        return "it holds dates or times, and not the names of shifts"
    if field == "status" and any(re.fullmatch(r"[\d.,:]+", value) and value not in ("0", "1") for value in values):
        return "it holds numbers, and not words such as Active or Vacation"
    if field in ("radio", "agency") and each(r"yes|no|y|n|true|false"):
        return f"it holds yes or no, and no {field}"
    return None


def _personal(units: list[str], labels: Labels) -> bool:
    """Such as 701 or FF-15, and not apparatus."""
    numbered = sum(bool(re.fullmatch(r"\D*\d[\d.-]{0,6}", unit)) for unit in units)
    if any(map(labels.knows, units)) or numbered * 3 < len(units) * 2:
        return False
    apparatus = [one for one in units if "company" in labels(one) and not re.match("unit|car", one, re.IGNORECASE)]
    return len(apparatus) * 2 < len(units) > 2 or all(re.fullmatch(r"\d[\d.-]+", unit) for unit in units)


def split_heading(heading: str, labels: Labels) -> tuple[dict[str, str], Meaning | None]:
    """`A Shift Badge` is a label and a field. So, in effect, is `Engine 1` above a column of names."""
    if label := labels(heading):
        return label, None
    words = plain(heading).split()[:8]
    for cut in range(1, len(words)):
        left, right = " ".join(words[:cut]), " ".join(words[cut:])
        for one, other in ((left, right), (right, left)):
            label = labels(one) or ({"shift": one.upper()} if re.fullmatch(r"[A-Da-d]", one) else {})
            if label and (found := meaning(other)):
                return label, found
    return {}, None
