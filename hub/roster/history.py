"""Whom a tag stood for when it was tapped, which may be before the roster was last edited."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from hub.incident.people import Person, RadioListing, entering, tag_holder
from hub.roster.model import Roster


class Bearers(NamedTuple):
    people: tuple[Person, ...]
    passport: bool = False
    company: str | None = None


@dataclass(frozen=True)
class Change:
    """A version came into force at some time in this range."""

    version: int
    earliest: int
    latest: int


class RosterHistory:
    def __init__(self, changes: list[Change], load: Callable[[int], Roster]) -> None:
        self._changes = changes
        self._load = lru_cache(maxsize=4)(load)
        self.version = changes[-1].version if changes else 0
        self.current = self._load(self.version)

    def adopt(self, change: Change) -> None:
        self.current = self._load(change.version)
        self.version = change.version
        self._changes.append(change)

    def bearers(self, tag: str, earliest: int, latest: int) -> Bearers:
        """If the roster may have changed around the tap, it counts for everyone whom it may have meant."""
        # A tag that was enrolled only after the tap is still that member's.
        rosters = [roster for roster in self._during(earliest, latest) if roster.knows(tag)] or [self.current]
        if len(rosters) == 1:
            return _bearers(rosters[0], tag)
        found = [_bearers(roster, tag) for roster in rosters]
        if not any(one.passport for one in found) and len({one.people[0].id for one in found}) == 1:
            return found[0]
        # As a passport, since it is evidence about none of them in particular.
        companies = {one.company for one in found}
        return Bearers(_merged([one.people for one in found]), True, companies.pop() if len(companies) == 1 else None)

    def riding_list(self, company: str, earliest: int, latest: int) -> tuple[Person, ...]:
        return _merged([roster.riding_list(company) for roster in self._during(earliest, latest)])

    def radio(self, radio: str, earliest: int, latest: int) -> RadioListing:
        """If the roster may have changed around the call, everyone whom it may have been listed for."""
        found = [roster.radio(radio) for roster in self._during(earliest, latest)]
        found = [one for one in found if one.people or one.companies] or [self.current.radio(radio)]
        listed = [(person, person.id in one.off_duty) for one in reversed(found) for person in one.people]
        people = {person.id: person for person, _ in sorted(listed, key=lambda pair: pair[0].company is not None)}
        on_duty = {person.id for person, off_duty in listed if not off_duty}
        companies = dict.fromkeys(company for one in found for company in one.companies)
        return RadioListing(tuple(people.values()), frozenset(people.keys() - on_duty), tuple(companies))

    def at(self, time: int) -> Roster:
        """The older, if it may have been changing then."""
        return next(reversed(self._during(time, time)), self.current)

    def _during(self, earliest: int, latest: int) -> list[Roster]:
        """Newest first."""
        rosters = []
        for change in reversed(self._changes):
            if change.earliest <= latest:
                rosters.append(self._load(change.version))
            if change.latest < earliest:
                break
        return rosters


def _merged(lists: Sequence[Sequence[Person]]) -> tuple[Person, ...]:
    """The newest list is first. Whoever any of them would put inside goes in."""
    if len(lists) == 1:
        return tuple(lists[0])
    going = {person.id for riders in lists for person in entering(riders)}
    return tuple({p.id: replace(p, stays_outside=p.id not in going) for one in reversed(lists) for p in one}.values())


def _bearers(roster: Roster, tag: str) -> Bearers:
    if tag in roster.by_passport:
        company = roster.by_passport[tag]
        return Bearers(tuple(roster.riding_list(company)), True, company)
    return Bearers((roster.by_tag[tag].person if tag in roster.by_tag else tag_holder(tag),))
