"""What to call someone aloud: as briefly as tells them from everyone else on scene."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from hub.incident.people import UNKNOWN_CALLER, UNNAMED, Person
from hub.roster.names import spoken_order
from hub.speech.text import label, plain, spelled

# Only an officer's rank is said. Any other lengthens the alarm, and does not help to find them.
_OFFICERS = {
    "Chief": ("chief", "bc", "dc", "ac", "battalion", "deputy", "asst", "assistant"),
    "Captain": ("captain", "capt", "cpt"),
    "Lieutenant": ("lieutenant", "lieut", "lt"),
    "Sergeant": ("sergeant", "sgt"),
}
_TITLES = {written: said for said, spellings in _OFFICERS.items() for written in spellings}
_TITLES |= dict.fromkeys(("firefighter", "ff", "driver", "engineer", "eng", "paramedic", "medic", "emt", "dr"), "")
_SUFFIXES = {"jr": "Junior", "sr": "Senior", "ii": "the second", "iii": "the third", "iv": "the fourth"}
_SUFFIXES |= dict.fromkeys(("md", "rn", "emt", "emt-b", "emt-p", "phd"), "")
_PARTICLES = {"de", "del", "la", "las", "los", "da", "di", "du", "dos", "van", "von", "der", "den", "st", "mc", "mac"}
_CODE = re.compile(r"(?:…|(?<=^Radio) )([^(]+)")


class _Name(NamedTuple):
    title: str
    surname: str
    whole: str


@lru_cache(maxsize=4096)
def _parts(name: str) -> _Name:
    if any(one.isdigit() for one in name):  # Such as "Engine 9 #2".
        return _Name("", label(name), label(name))
    # A nickname or a note in brackets is no surname.
    bare = re.sub(r"(?<=\s)\(.*?\)", "", name)
    words = [word for word in re.split("[ ,.:]+", plain(spoken_order(bare))) if any(map(str.isalpha, word))]
    title, suffixes = "", list[str]()
    while len(words) > 1 and words[0].casefold() in _TITLES:
        title = _TITLES[words.pop(0).casefold()] or title
    while len(words) > 1 and words[-1].casefold() in _SUFFIXES:
        suffixes.insert(0, _SUFFIXES[words.pop().casefold()])
    start = len(words) - 1
    while start > 1 and words[start - 1].casefold() in _PARTICLES:
        start -= 1
    said = [_word(word) for word in words]
    # In "Diaz A", the surname comes first.
    surname = said if words and len(words[-1]) == 1 else said[start:]
    return _Name(title, " ".join(surname), " ".join(filter(None, said + suffixes)))


def _word(word: str) -> str:
    """Engines spell out short words in capitals, and read the initial A as the article."""
    if len(word) == 1:
        return f"{word.upper()}."
    return "Saint" if word.casefold() == "st" else word.title() if word.isupper() else word


@lru_cache(maxsize=4096)
def _sound(words: str) -> str:
    return "".join(one for one in unicodedata.normalize("NFKD", words.casefold()) if one.isalnum())


def called(person: Person, on_scene: Iterable[Person]) -> str:
    if person.id.startswith((*UNNAMED, UNKNOWN_CALLER)):
        return label(_CODE.sub(lambda code: f" {spelled(code[1])}", person.name).replace("(", ", ", 1))
    name = _parts(person.name)
    surname = _sound(name.surname)
    namesakes = [one for one in on_scene if _sound(_parts(one.name).surname) == surname and one.id != person.id]
    ranks = (_TITLES.get(word) for word in re.findall(r"[\w']+", person.rank.casefold()))
    words = [name.title or next(filter(None, ranks), ""), name.whole if namesakes else name.surname]
    twins = (one for one in namesakes if _sound(_parts(one.name).whole) == _sound(name.whole))
    # Their company is said too, and tells most twins apart.
    if not name.whole or any(one.company == person.company for one in twins):
        words.append(f"number {label(person.id)}")
    return " ".join(filter(None, words))
