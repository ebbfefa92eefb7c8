"""Which of the department's companies a dispatch center's units are."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

Key = tuple[str, ...]
_LONGEST_NAME = 4
_SHORT_FOR = {"bc": "battalion"}
_NOT_A_COMPANY_AFTER = ("apt", "apartment", "unit", "suite", "ste", "room", "rm", "bldg", "building", "lot", "gate")


@dataclass(frozen=True)
class Unit:
    written: str
    companies: tuple[str, ...]
    """Those that it may be. It is understood if there is just one."""


class Units:
    def __init__(self, companies: Iterable[str], key: Callable[[str], Key]) -> None:
        """`key` is alike for the spellings that are certainly one company, such as E-1 and Engine 1."""
        self._key = key
        self._known: dict[Key, list[str]] = {}
        for company in sorted(set(companies)):
            self._known.setdefault(key(company), []).append(company)

    def listed(self, units: str) -> Iterator[Unit]:
        for piece in re.split(r"[,;/|&]", units):
            words = piece.split()
            while words:
                length = self._known_start(words) or _length_of_name(words)
                written, words = " ".join(words[:length]), words[length:]
                yield Unit(written, self._may_be(self._key(written)))

    def mentioned(self, notes: str) -> Iterator[Unit]:
        """In free text only a certain spelling with a number counts, or a short one such as T1 beside it."""
        words = re.findall(r"[\w-]+", notes)
        lengths = [self._known_start(words[start : start + _LONGEST_NAME]) for start in range(len(words))]
        for order, step in ((range(1, len(words)), -1), (range(len(words) - 2, -1, -1), 1)):
            for at in order:
                if lengths[at + step] and re.fullmatch(r"[A-Z]{1,4}-?\d+", words[at]):
                    lengths[at] = lengths[at] or int(bool(self._may_be(self._key(words[at]))))
        for start, length in enumerate(lengths):
            written = " ".join(words[start : start + length])
            if re.search(r"\d", written) and (not start or words[start - 1].casefold() not in _NOT_A_COMPANY_AFTER):
                yield Unit(written, self._may_be(self._key(written)))

    def _known_start(self, words: list[str]) -> int:
        """How many words spell a company. One called Rescue is not the start of Rescue 9."""
        lengths = range(min(len(words), _LONGEST_NAME), 0, -1)
        whole = (n for n in lengths if re.search(r"\d", words[n - 1]) or not "".join(words[n : n + 1]).isdigit())
        return next((n for n in whole if self._key(" ".join(words[:n])) in self._known), 0)

    def _may_be(self, key: Key) -> tuple[str, ...]:
        if key in self._known:
            return tuple(self._known[key])
        return tuple(one for other, companies in self._known.items() if _alike(key, other) for one in companies)


def _length_of_name(words: list[str]) -> int:
    """Up to its number, as in Mutual Aid Tanker 9."""
    if len(words) > 1 and re.fullmatch(r"[^\W\d]+-?\d.*", words[1]):
        return 1
    return next((n for n, word in enumerate(words, 1) if re.search(r"\d", word)), len(words))


def _alike(one: Key, other: Key) -> bool:
    """The same number, and one kind is short for the other: T1 for Truck 1, or TL1 for Tower Ladder 1."""
    (kind, number), (other_kind, other_number) = _kind_and_number(one), _kind_and_number(other)
    short, long = sorted((kind, other_kind), key=len)
    letters = iter(long)
    fits = 0 < len(short) <= 4 and short[0] == long[0] and all(letter in letters for letter in short)
    return bool(number) and number == other_number and (fits or short == long)


def _kind_and_number(key: Key) -> tuple[str, Key]:
    first_number = next((at for at, word in enumerate(key) if word.isdigit()), len(key))
    kind = "".join(key[:first_number])
    return _SHORT_FOR.get(kind, kind), key[first_number:]
