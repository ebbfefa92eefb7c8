"""Who can be on a fireground, and what the rules ask of the roster."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

UNNAMED_TAG = "tag:"
UNKNOWN_CALLER = "unknown-"
GUEST = "guest-"
SEAT = "unknown-rider-"
"""Within a prefix that roster ids have never been allowed."""
UNNAMED = (UNNAMED_TAG, SEAT)


@dataclass(frozen=True, slots=True)
class Person:
    """Events carry the whole person, so that editing the roster cannot change a record."""

    id: str
    name: str
    rank: str = ""
    company: str | None = None
    stays_outside: bool = False
    agency: str = ""


def tag_holder(tag: str) -> Person:
    """Whoever carries a tag that nobody has named."""
    return Person(UNNAMED_TAG + tag, f"Unknown tag …{tag[-4:]}")


def holder_id(tag: str) -> str:
    """The id of whoever the officer means by a tag's UID, or by an unknown rider's own id."""
    return tag if tag.startswith(SEAT) else UNNAMED_TAG + tag


def unknown_rider(position: int, where: str) -> Person:
    """Whoever is in a seat, until the officer names them. The log position makes the id unlike any other."""
    return Person(f"{SEAT}{position}", f"Unknown rider ({where})")


def is_unknown_caller(member: str) -> bool:
    return member.startswith(UNKNOWN_CALLER) and not member.startswith(SEAT)


def listed(people: Iterable[Person]) -> str:
    return ", ".join(person.name for person in people)


def entering(riders: Sequence[Person]) -> Sequence[Person]:
    """Who a passport puts inside: all but those who stay outside, or everyone if that would be nobody."""
    return [rider for rider in riders if not rider.stays_outside] or riders


def radio_key(radio: str) -> str:
    """Alike for `00A1`, `a1` and `0xA1`."""
    return "".join(radio.casefold().split()).removeprefix("0x").lstrip("0") or "0"


@dataclass(frozen=True)
class RadioListing:
    """Whom the roster lists a radio for. Each person has the company that they ride now."""

    people: tuple[Person, ...] = ()
    off_duty: frozenset[str] = frozenset()
    companies: tuple[str, ...] = ()


class Directory(Protocol):
    def person(self, member: str) -> Person | None: ...

    def company(self, name: str) -> str | None:
        """The roster's spelling of a company's name."""

    def riding_list(self, company: str) -> list[Person]: ...

    def knows(self, tag: str) -> bool: ...

    def radio(self, radio: str) -> RadioListing: ...
