"""Takes a cell such as `Lt. Fir, Sol, EMT-P (OT)` apart, so that a rank or a credential is never a first name."""

import re
from dataclasses import dataclass, field

from hub.roster.files.vocabulary import (
    CREDENTIALS,
    GRADES,
    TITLES,
    WORKING,
    Label,
    Labels,
    is_name,
    is_vacant,
    plain,
    standing,
)
from hub.roster.names import spoken_order
from hub.roster.text import plain_punctuation, tidy

_BULLET = re.compile(r"(?:[-*•·–]|\d{1,3}[.)]|\d\d? ?[-:]?(?= [^\W\d]))\s+")
_LEADING_ID = re.compile(r"#?(\d{3,8})\s+(?=[^\W\d])")
_ID = re.compile(r"#?(\d{3,8})|#(\d+)")
_TITLE = re.compile(rf"((?:{GRADES}\.? )*{TITLES}(?:/\w+)?)(?:\. ?| )(?=[^\W\d]{{2}}|\w[. ])", re.IGNORECASE)
_SEAT = re.compile(r"(driver|officer|operator|chauffeur|medic|eng\.) (?=\w\w+ \w\w)", re.IGNORECASE)
_HONORIFIC = re.compile(r"(?:mr|mrs|ms|dr|rev)\.? (?=\w+\W+\w)", re.IGNORECASE)
_CREDENTIAL = re.compile(rf"{CREDENTIALS}\.?(?:[/ ]{CREDENTIALS}\.?)*", re.IGNORECASE)
_TRAILING = re.compile(rf"(\S+ .*?\S) ((?:{CREDENTIALS}|{TITLES})\.?(?:/\S+)?)", re.IGNORECASE)
_ASIDE = re.compile(r" ?[(\[]([^()\[\]]*)[)\]]")
_CLOCK = r"\d\d?(?::?\d\d)? ?(?:[ap]m?\b)?"
_HOURS = re.compile(
    rf"(?:(?:un)?till?|from|after|in at|out at|at|@) ?{_CLOCK}|{_CLOCK} ?(?:-|to) ?{_CLOCK}|\d\d? ?(?:h|hrs?|hours)\.?"
    r"|(?:1st|2nd|first|second) half",
    re.IGNORECASE,
)
_IN_PLACE_OF = re.compile(r"(?:(?:OT|[Ii]n|[Tt]rade|[Cc]over(?:ing)?|[Ww]orking) )?(?:for|[Ff]or:|[Vv]ice) \w.*")
_AFTER_A_NAME = re.compile(rf"(?<=[^\W\d])\.?[ ,-]+((?i:{_HOURS.pattern})|{_IN_PLACE_OF.pattern})$")
_CONTACT = re.compile(r"[ ,:-]*(<?[\w.+-]+@\w[\w.-]*>?|(?<= )\(?(?:\d{3}\)?[ .-]?)?\d{3}[.-]\d{4}\)?)$")
_BREAK = re.compile(r"(,| - |: | (?=#\d))")
_BETWEEN_PEOPLE = re.compile(r"[\r\n;]+| ?/ ?(?=\S+ \S)| & | and | \+ ")
_SUFFIX = re.compile(r"(?:jr|sr|ii|iii|iv)\.?", re.IGNORECASE)
_PARTICLE = re.compile(r"(?:van|von|de|del|della|di|da|dos|du|la|le|st\.?|san|mc|mac|o|al|el|bin|ter) ", re.IGNORECASE)
_NO_NAME = re.compile(rf"(?:{GRADES}\.? )*(?:{TITLES}|officer)\.?|.*[\d/].*|\w+ shift", re.IGNORECASE)


@dataclass
class Named:
    name: str = ""
    surname: str = ""
    """If it stood first, and was moved."""
    said: Label = field(default_factory=dict)
    """What else the cell gives, which may include an `id`."""
    dropped: list[str] = field(default_factory=list)


def read_name(cell: str, labels: Labels) -> Named:
    named = Named()
    text = plain_punctuation(tidy(cell))
    if bullet := _BULLET.match(text):
        text = text[bullet.end() :]
    if number := _LEADING_ID.match(text):
        named.said["id"], text = number[1], text[number.end() :]
    if len(starless := text.strip("*† ")) < len(text) and starless:
        named.dropped.append(text.replace(starless, ""))
        text = starless
    while (contact := _CONTACT.search(text, max(0, len(text) - 80))) and contact.start():
        named.dropped.append(contact[1])
        text = text[: contact.start()]
    text = _ASIDE.sub(lambda aside: "" if _take(aside[1], named, labels) else aside[0], text)
    if after := _AFTER_A_NAME.search(text):
        named.dropped.append(after[1])
        text = text[: after.start()]
    pieces = _BREAK.split(text)
    parts = [(before, part.strip()) for before, part in zip(["", *pieces[1::2]], pieces[::2], strict=True)]
    kept: list[str] = []
    initials = is_first_and_last(parts[0][1]) and not parts[0][1].isupper() and not re.search(r", I[IV]I?\b", text)
    for place, (before, part) in enumerate(parts):
        if len(parts) == 1 or _half_a_name(pieces, place) or not _take(part, named, labels, initials=initials):
            kept.append((before if kept else "") + " " * (before == ",") + _bare(part, named))
    name = "".join(kept).strip(" ,")
    named.name = _in_order(name) or text
    named.surname = name.partition(",")[0] if not named.name.startswith(name.partition(",")[0]) else ""
    return named


def is_first_and_last(text: str) -> bool:
    """Rather than a surname of several words."""
    return " " in text and not _PARTICLE.match(text) and not _SUFFIX.fullmatch(text.split()[-1])


def _half_a_name(pieces: list[str], place: int) -> bool:
    """Either side of a first comma needs more proof: `Driver, Adam`, `Ortiz, MD` and `Van Dyke, Reg` are all name."""
    part = pieces[2 * place].strip()
    if pieces[1] != "," or place > 1 or _NO_NAME.fullmatch(part):
        return False
    if place == 0:
        return " " not in part
    if " " not in pieces[0].strip():
        return len(part) <= 2 or not _CREDENTIAL.fullmatch(part)
    return part.casefold() in ("reg", "junior", "quint", "marshal")


def _take(text: str, named: Named, labels: Labels, *, initials: bool = False) -> bool:
    """Whether this is something other than part of the name. With `initials`, any word in capitals is a credential."""
    if number := _ID.fullmatch(text):
        said = {"id": number[1] or number[2]}
    elif (
        _HOURS.fullmatch(text)
        or _IN_PLACE_OF.fullmatch(text)
        or _CREDENTIAL.fullmatch(text)
        or (initials and re.fullmatch(r"[A-Z][A-Z/-]{2,9}", text) and not labels(text))
    ):
        named.dropped.append(text)
        return True
    else:
        said = labels(text) or ({"status": text} if standing(text) == WORKING else {})
    named.dropped += [text] if said.keys() & named.said.keys() or said.keys() & {"station", "extra"} else []
    named.said = said | named.said
    return bool(said)


def _bare(part: str, named: Named) -> str:
    if title := _TITLE.match(part) or _SEAT.match(part):
        named.said.setdefault("rank", title[1])
        part = part[title.end() :]
    elif honorific := _HONORIFIC.match(part):
        named.dropped.append(honorific[0].strip())
        part = part[honorific.end() :]
    while (trailing := _TRAILING.fullmatch(part)) and not trailing[2].istitle():
        named.dropped.append(trailing[2])
        part = trailing[1]
    if (last := re.fullmatch(r"(\w+) ([A-Z]{3,}(?:-\w)?)", part)) and _CREDENTIAL.fullmatch(last[2]):
        named.dropped.append(last[2])
        part = last[1]
    return part


def _in_order(name: str) -> str:
    before, _, last = name.rpartition(", ")
    return f"{before} {last}" if before and "," not in before and _SUFFIX.fullmatch(last) else spoken_order(name)


def is_person(cell: str, labels: Labels, *, whole: bool = False) -> bool:
    if labels(cell) or is_vacant(cell):
        return False
    whole = whole and not _labelled(cell[:1000], labels)[0]
    first = people_in(cell[:1000], labels, surnames=not whole)[0]
    return is_name(read_name(first, labels).name, whole=whole)


def _labelled(cell: str, labels: Labels) -> tuple[str, str]:
    """A label that stands before the names, as in `Engine 1: …` or `Engine 1 - …`, and the rest."""
    label, *rest = re.split(r":| [-–—=] ", cell, maxsplit=1)
    return (f"{label}: ", rest[0]) if rest and labels(label) else ("", cell)


def _surnames(text: str, labels: Labels) -> list[str]:
    parts = [part.strip() for part in re.split(r"[,;/&+\r\n]| and ", text) if part.strip()]

    def surname(part: str) -> bool:
        word = is_name(name := read_name(part, labels).name) and len(name) > 2 and not _SUFFIX.fullmatch(part)
        return is_vacant(part) or (word and not labels(part) and not _CREDENTIAL.fullmatch(part))

    return parts if len(parts) > 1 and all(map(surname, parts)) else []


def lists_surnames(cell: str, labels: Labels) -> bool:
    """`E1: Alder, Birch, Cedar` or `Alder/Birch/Cedar`. It shows that the sheet's `Elm, Fir` is two people."""
    prefix, text = _labelled(cell[:1000], labels)
    return bool(prefix or "," not in text) and len(_surnames(text, labels)) > 2


def people_in(cell: str, labels: Labels, *, listed: bool = False, surnames: bool = False) -> list[str]:
    """A cell for each person, where one plainly lists several. Each keeps a label that stood before them all."""
    prefix, text = _labelled(cell, labels)

    def whole(part: str) -> bool:
        remark = part.islower() and not text.islower()
        return is_vacant(part) or (is_name(read_name(part, labels).name, whole=True) and not remark)

    parts = [part for part in _BETWEEN_PEOPLE.split(text) if part.strip()]
    by_comma = [one for part in parts for one in part.split(",") if one.strip()]
    # Two parts around a comma are more often "De La Cruz, Ana Maria".
    pair = prefix or (listed and by_comma and is_first_and_last(by_comma[0].strip()))
    for found in (by_comma if len(by_comma) > 2 or pair else [], parts):
        if len(found) > 1 and all(map(whole, found)):
            return [part.strip() if is_vacant(part) else prefix + part.strip() for part in found]
    # In "Alder, Nina; Birch, Owen", the commas part no people.
    mixed = "," in text and re.search(r"[;/\r\n]", text)
    found = _surnames(text, labels) if (surnames or listed or prefix) and not mixed else []
    if found and (len(found) > 2 or "," not in text or (surnames and (prefix or listed))):
        return [part if is_vacant(part) else prefix + part for part in found]
    return [cell]


def may_be_several(cell: str) -> bool:
    """For a cell that `people_in` left whole."""
    lines = len(cell.strip().splitlines())
    return lines > 1 or bool(re.search(r"[/;&+]| and |,.*,|^\w\w+ \w\w+, \w\w+ \w\w+$", plain(cell)))
