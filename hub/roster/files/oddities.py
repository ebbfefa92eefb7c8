"""Questions each value that is unlike the rest of its column, and each riding list that looks wrong."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from hub.incident.people import radio_key
from hub.roster.files.entries import Entry
from hub.roster.files.name_cells import is_first_and_last
from hub.roster.files.vocabulary import Labels, is_name, is_remark
from hub.roster.names import name_key
from hub.roster.notes import Note, quoted, rows_in_words
from hub.roster.tags import USUAL_DIGITS

Values = list[tuple[Entry, str]]
_ALONE_IS_ODD = 4


def oddities(entries: list[Entry], labels: Labels) -> Iterator[Note]:
    members = [entry for entry in entries if entry.is_member]

    def column(field: str) -> Values:
        return [(entry, value) for entry in members if (value := getattr(entry, field))]

    tags = [(entry, tag) for entry in members for tag in entry.tags]
    passports = list({tag: (entry, tag) for entry in entries for tag in entry.passports}.values())
    for what, values in (("tag", tags), ("passport", passports)):
        yield from _odd_lengths(what, values)
    for what in ("id", "radio"):
        yield from _unlike(what, column(what), lambda value: _form(value, what))  # noqa: B023
    names = column("name")
    yield from _unlike("name", names, lambda name: is_name(name, whole=True), only=True)
    yield from _unlike("company", column("company"), lambda one: bool(labels(one)) or one.isdigit(), only=True)
    yield from _unlike("rank", column("rank"), lambda one: not re.search(r"\d{3}|@", one), only=True)
    for entry, name in names:
        if (not entry.id and (is_remark(name) or re.search(r"\d|[:?@]", name))) or (
            re.search(r"\d", name) and "company" in labels(name)
        ):
            yield entry.note(f"the name {name!r} does not look like a person's")
    for entry, rank in column("rank"):
        if "company" in labels(rank) and re.search(r"\d", rank):
            yield entry.note(f"the rank {rank!r} looks like a company")
    for entry, company in column("company"):
        if not re.search(r"\w", company) or (labels(company) and labels(company).keys() != {"company"}):
            yield entry.note(f"{company!r} was read as a company, and does not look like one")
    yield from _lettered(column("company"))
    yield from _turned(members)
    yield from _odd_shifts(column("shift"))
    yield from _shared_radios(column("radio"))
    yield from _unplaced(members)
    yield from _twice_named(members)


def _form(value: str, what: str) -> object:
    """Radio ids may be hex, and ids that count from 1 are of several lengths."""
    if what == "radio":
        return len(value), value.isalnum()
    return (True, len(value) > 5) if value.isdigit() else (False, " " in value)


def _unlike(what: str, values: Values, form: Callable[[str], object], *, only: bool = False) -> Iterator[Note]:
    """With `only`, the form is a test, and those that pass it are never the odd ones."""
    forms = [form(value) for _, value in values]
    if len(set(forms)) > 1:
        usual, count = Counter(forms).most_common(1)[0]
        if count * 3 >= len(forms) * 2 and (usual or not only):
            example = values[forms.index(usual)][1]
            for (entry, value), one in zip(values, forms, strict=True):
                if one != usual:
                    yield entry.note(f"the {what} {value!r} is unlike the rest of its column, such as {example!r}")


def _odd_lengths(what: str, tags: Values) -> Iterator[Note]:
    lengths = Counter(len(tag) for _, tag in tags)
    for entry, tag in tags:
        usual, count = lengths.most_common(1)[0]
        if count >= 2 * lengths[len(tag)]:
            yield entry.note(f"the {what} {tag} has {len(tag)} digits, where most have {usual}. Try it at a kiosk")
        elif len(tag) not in USUAL_DIGITS:
            yield entry.note(f"the {what} {tag} has {len(tag)} digits, which no usual UID has. Try it at a kiosk")


def _lettered(companies: Values) -> Iterator[Note]:
    """`E1-A` and `E1-B` may be one engine's shifts, where `Medic 1A` is a unit of its own."""
    alike: dict[str, dict[str, None]] = {}
    for _, company in companies:
        if found := re.fullmatch(r"(.*\d) ?[-/ ]?[A-D]", company):
            alike.setdefault(found[1], {})[company] = None
    if names := next((one for one in alike.values() if len(one) > 1), None):
        yield Note(f"{quoted(names)} were read as separate companies. If the letter is a shift, give it a column.")


def _turned(members: list[Entry]) -> Iterator[Note]:
    """`Xia Koa, Quartermaster` is `Last, First` only in a column of such."""
    doubtful = [entry for entry in members if is_first_and_last(entry.surname)]
    others = [bool(entry.surname) for entry in members if not is_first_and_last(entry.surname)]
    if sum(others) * 2 <= len(others):
        for entry in doubtful:
            yield entry.note(f"the name {entry.name!r} was read as Last, First. If it is not, take out the comma")


def _odd_shifts(values: Values) -> Iterator[Note]:
    each = [(entry, name) for entry, shift in values for name in shift.split("/")]
    counts = Counter(name for _, name in each)
    usual = max(counts.values(), default=0)
    lettered = sum(count for name, count in counts.items() if len(name) == 1) * 2 > len(each)
    for entry, name in each:
        if (lettered and len(name) > 1) or (counts[name] == 1 and usual >= _ALONE_IS_ODD):
            text = f"the shift {name!r} is unlike the rest, and rides only when it is on duty"
            yield entry.note(f"{text}. To ride with every shift, leave the cell empty")


def _shared_radios(values: Values) -> Iterator[Note]:
    """A radio may pass from shift to shift with its seat."""
    first: dict[tuple[str, str | None], Entry] = {}
    for entry, radio in values:
        if not entry.away and (other := first.setdefault((radio_key(radio), entry.shift), entry)) is not entry:
            yield entry.note(f"the radio {radio!r} is also on {other.place}, so it cannot say who is calling")


def _unplaced(members: list[Entry]) -> Iterator[Note]:
    if any(entry.company for entry in members):
        for sheet in dict.fromkeys(entry.sheet for entry in members):
            if left := [entry for entry in members if entry.unplaced and entry.sheet == sheet]:
                who, rows = quoted(entry.name or entry.id for entry in left), (entry.row for entry in left)
                yield Note(f"No company is given on {rows_in_words(rows)}: {who}.", sheet=sheet)


def _twice_named(members: list[Entry]) -> Iterator[Note]:
    first: dict[str, Entry] = {}
    for entry in members:
        if entry.name and not (entry.id or entry.tags):
            other = first.setdefault(name_key(entry.name), entry)
            if other.company != entry.company:
                yield entry.note(f"{entry.name!r} is also on {other.place}. With no ids, they were read as two people")
