"""Reads the layouts that paging services send. Whatever is not understood is said."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_KEYS = {
    "nature": "CALL|CALL TYPE|NATURE|TYPE",
    "street": "ADDR|ADDRESS|LOC|LOCATION",
    "apartment": "APT",
    "city": "CITY",
    "number": "ID|INC|INCIDENT|CFS|RUN",
    "units": "UNIT|UNITS",
    "notes": "INFO|NOTES|NOTE|DETAILS|COMMENTS",
    "other": "PLACE|PRI|PRIORITY|DATE|TIME|X-ST|XST|CROSS|GPS|MAP",
}
_PART_OF = {key: part for part, keys in _KEYS.items() for key in keys.split("|")}
_ANY_KEY = "|".join(sorted(_PART_OF, key=len, reverse=True))
# A text message has every key on one line. There a key must start with a capital, and "Caller ID: 555" is none.
_KEY = re.compile(
    rf"(?:^|(?<=[\s;,|])(?<!(?ai:caller) )(?=[A-Z]))(?ai:({_ANY_KEY})(?: NO\.?| NUMBER| DUE)?) ?(?:#:?|:)"
)
_STREET = re.compile(
    r"\b\d{1,6}[A-Z]? (?:[\w.']+ ){1,3}?(?:st|street|ave|avenue|rd|road|dr|drive|ln|lane|blvd|ct|court|way|pl|place"
    r"|pkwy|cir|circle|ter|trl|trail|pike|hwy|highway)\b(?: \d+\b| [NSEW]{1,2}\b(?![ -]?\d))?",
    re.IGNORECASE,
)
_UNKNOWN_KEY = re.compile(r"[^\W\d][\w #./-]{0,20}:")
_IN_ORDER = ("nature", "street", "city", "notes")


@dataclass(frozen=True)
class Text:
    nature: str | None
    address: str | None
    number: str | None
    units: str | None
    notes: str
    unread: tuple[str, ...]


def read(text: str) -> Text:
    """Either `NATURE;ADDRESS;CITY;DETAILS`, or `KEY: value` on one line or many."""
    said: dict[str, str] = {}
    unread = []
    for part, written, value in _pieces(text):
        if not (value := value.strip(" ;,|")) or part == "other" or said.get(part) == value:
            continue
        if part in said and part in ("units", "notes"):
            said[part] += f", {value}"
        elif part in said or not part:
            unread.append(written.strip(" ;,|"))
        else:
            said[part] = value
    if not said and len(streets := {found[0] for line in unread for found in _STREET.finditer(line)}) == 1:
        # In free text, which stays listed as not read.
        said = {"street": streets.pop(), "notes": " ".join(_STREET.sub("", line) for line in unread)}
    street, apartment = said.get("street"), said.get("apartment")
    address = street and ", ".join(filter(None, (street, apartment and f"Apt {apartment}", said.get("city"))))
    return Text(said.get("nature"), address, said.get("number"), said.get("units"), said.get("notes", ""), (*unread,))


def _pieces(text: str) -> Iterator[tuple[str, str, str]]:
    """Each is the part that it gives, if any; how it was written; and its value."""
    printable = ("".join(sign if sign.isprintable() else " " for sign in line) for line in text.splitlines())
    lines = [line for one in printable if (line := " ".join(one.split()))]
    one_to_a_line = sum(_KEY.match(line) is not None for line in lines) > 1
    part = ""
    for line in lines:
        keys = list(_KEY.finditer(line))
        if keys and keys[0].start() > 0 and line[: keys[0].start()].count(";") < 2 and _UNKNOWN_KEY.match(line):
            keys = [] if one_to_a_line else keys  # As in "CALLER ID: 555".
        before = line[: keys[0].start()] if keys else line
        if (before.count(";") >= 2 or re.search(r"; ?\d+ \w", before)) and not one_to_a_line and not part:
            for part, value in zip(_IN_ORDER, before.split(";", 3), strict=False):
                yield part, value, value
        elif before:
            part = part if part == "notes" and not _UNKNOWN_KEY.match(before) else ""
            yield part, before, before
        for key, after in zip(keys, [*keys[1:], None], strict=False):
            part = _PART_OF[key[1].upper()]
            # Where each key has its own line, notes run to the end of theirs, whatever they quote.
            end = None if after is None or (part == "notes" and one_to_a_line) else after.start()
            yield part, line[key.start() : end], line[key.end() : end]
            if end is None:
                break
