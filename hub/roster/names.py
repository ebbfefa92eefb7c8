"""Members' names. Capitals are left alone: MCDONALD and DE LA CRUZ cannot be put right by rule."""

import re

from hub.roster.text import check_text, plain_punctuation

_LONGEST = 100
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|md|rn|emt|phd)\.?", re.IGNORECASE)
_NOT_IN_A_NAME = re.compile(r"[\d=+<>@]")


def check_name(text: str) -> str:
    """The name as it is stored. Raises ValueError with the reason if it cannot be."""
    if name := check_text(text, "name", _LONGEST):
        return name
    raise ValueError("the name is missing")


def spoken_order(name: str) -> str:
    """`REYES JR, OMAR` is `OMAR REYES JR`. Anything that is not plainly `LAST, FIRST` is left as it is."""
    parts = [part.strip() for part in name.split(",")]
    suffixes = [part for part in parts[1:] if _SUFFIX.fullmatch(part)]
    proper = [parts[0], *(part for part in parts[1:] if part not in suffixes)]
    if len(proper) != 2 or not all(proper) or _NOT_IN_A_NAME.search(name):
        return name
    last, first = proper[0], proper[1].split()
    if len(first) > 1 and _SUFFIX.fullmatch(first[-1]):
        suffixes.insert(0, first.pop())
    return " ".join([*first, last, *suffixes])


def name_key(name: str) -> str:
    """Alike for namesakes, who are still different people."""
    return " ".join(plain_punctuation(spoken_order(name)).casefold().replace(".", " ").split())


def short_forms(name: str) -> set[str]:
    """The keys under which a daily sheet may list someone: `Nina J. Alder` as `Alder`, `N. Alder` or `Nina Alder`."""
    key = name_key(name)
    words = [word for word in key.split() if not _SUFFIX.fullmatch(word)]
    if len(words) < 2:
        return {key}
    surnames = {" ".join(words[at:]) for at in range(1, len(words))}
    forms = ("{2}", "{0} {2}", "{1} {2}", "{2} {1}")
    return {key} | {form.format(words[0], words[0][0], surname) for form in forms for surname in surnames}
