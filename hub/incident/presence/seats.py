"""The table of seats: who may have been with which company, from when to when, and on whose word.

The past only grows. An undo closes the seats that the mistake gave, and reopens those that it ended. A passport that
went in meanwhile may then have carried someone from either, and it counts for both.
"""

from bisect import insort
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from hub.incident.people import Person
from hub.incident.presence.evidence import MENTIONED, MOVED, Evidence

DAWN = Evidence(MENTIONED, 0, 0, 0)
"""Since when a riding list has had someone, unless an edit says otherwise."""


@dataclass(frozen=True, slots=True)
class Seat:
    person: Person
    company: str
    since: Evidence
    by: Literal["list", "last_shift", "officer"] = "officer"
    """Whose seat it first was. Someone who takes it over, or takes it into a team, keeps this."""
    outside: bool = False
    team: str | None = None
    from_list: bool = False
    """It only says which team they are in. Outside one, the riding list speaks for them."""
    rode_from: int | None = None
    """The officer says that they were already on it, for all that the crew did from this log position on."""
    taken_at: int | None = None
    """The log position of the strike that left them in it."""
    held_from: Evidence | None = None
    """The entry that came with it."""

    @property
    def crew(self) -> str:
        return self.team or self.company

    def named(self, person: Person, naming: Evidence) -> "Seat":
        return replace(self, person=person, since=self.since.told_as(MOVED, None, naming.position))


@dataclass(frozen=True, slots=True, eq=False)
class Ending:
    word: Evidence
    ends: Callable[[Seat], bool]
    """Of the seats that they had before the word."""
    naming: Evidence | None = None
    """What passed it on from an unknown tag or seat."""

    def word_for(self, seat: Seat) -> Evidence:
        """A name's own seats end only from the naming, so a late passport finds them where a prompt one would have."""
        if self.naming is None or self.naming.position in seat.since.rests_on:
            return self.word
        return replace(self.word, earliest=self.naming.latest, latest=self.naming.latest)


class Elsewhere(NamedTuple):
    """The officer's word that someone went in with one of these companies, on a trip that began after `since`."""

    companies: frozenset[str | None]
    since: Evidence
    word: Evidence


class Rider(NamedTuple):
    seat: Seat
    goes_in: bool
    mistaken: bool
    """The word that gave them the seat has been undone."""


class Seats:
    def __init__(self, named: Container[str] = ()) -> None:
        self._named = named
        """Tags and seats that have a name, whose rows are kept only in case the name is wrong."""
        self.undone: dict[int, Evidence] = {}
        """By the log position of each entry that has been undone, its undoing."""
        self._posted: defaultdict[str, list[Seat]] = defaultdict(list)
        """By member, the seats that the officer has put them in. The last is where the board shows them."""
        self._listed: defaultdict[tuple[str, str | None], list[Evidence]] = defaultdict(list)
        """By member and company, each edit that put them on its riding list."""
        self._endings: defaultdict[str, list[Ending]] = defaultdict(list)
        self._of_company: defaultdict[str, list[Seat]] = defaultdict(list)
        self._teams: defaultdict[str, list[tuple[Evidence, bool]]] = defaultdict(list)
        """By team, each word that formed it (True) or ended it."""
        self._seen_with: defaultdict[str, set[str]] = defaultdict(set)
        self.in_doubt: defaultdict[tuple[str, str], list[Evidence]] = defaultdict(list)
        """By member and passport, since when a correction leaves them in doubt. They keep no rider of it outside."""
        self.elsewhere: defaultdict[str, set[Elsewhere]] = defaultdict(set)

    def post(self, seat: Seat) -> None:
        insort(self._posted[seat.person.id], seat, key=lambda one: one.since.position)
        if seat.team or not seat.from_list:
            self.add(seat)

    def add(self, seat: Seat) -> None:
        for name in {seat.company, seat.crew}:
            self._of_company[name].append(seat)
            self._seen_with[seat.person.id].add(name)

    def seen_on_list(self, crew: str, listed: Iterable[Person]) -> None:
        for person in listed:
            self._seen_with[person.id].add(crew)

    def set_team(self, team: str, word: Evidence, *, formed: bool) -> None:
        self._teams[team].append((word, formed))

    def in_teams(self) -> list[str]:
        return [seat.person.id for team in self._teams for seat in self._of_company[team]]

    def relist(self, member: str, company: str | None, edit: Evidence) -> None:
        """With no company it is a release, after which they may be back on whichever list has them."""
        self._listed[member, company].append(edit)

    def end(self, member: str, ending: Ending) -> Ending:
        self._endings[member].append(ending)
        return ending

    def cancel(self, member: str, ending: Ending) -> None:
        self._endings[member].remove(ending)

    def pass_on(self, holder: str, person: Person, naming: Evidence) -> None:
        """The rows of an unknown tag or seat, to its name."""
        for seat in self._posted.get(holder, ()):
            self.post(seat.named(person, naming))
        for ending in self._endings.get(holder, ()):
            word = ending.word.told_as(MOVED, None, naming.position)
            self.end(person.id, Ending(word, ending.ends, naming))

    def companies(self, member: str) -> set[str]:
        """Every company and team that a change to their rows can matter to."""
        seats = self._posted.get(member, ())
        return {name for seat in seats for name in (seat.company, seat.team) if name} | self._seen_with[member]

    def listings(self, member: str, company: str) -> list[Evidence]:
        return [DAWN, *self._listed.get((member, company), ()), *self._listed.get((member, None), ())]

    def riders(self, crew: str, span: Evidence, listed: Iterable[Person], *, less_teams: bool = False) -> list[Rider]:
        """Who may have been with this company or team in this span of time. `listed` is its riding list then."""
        listed = list(listed)
        seats = [
            Seat(person, crew, since, "list", person.stays_outside)
            for person in listed
            for since in self.listings(person.id, crew)
        ]
        seats += self._of_company.get(crew, ())
        possible = [seat for seat in seats if self._possible(seat, span)]
        if less_teams:
            teams = [seat for seat in possible if self._team(seat, span) not in (None, crew)]
            away = {seat.person.id: seat.since.position for seat in teams if self._certain(seat, span)}
            # One strike can leave someone both in a team and out of it.
            possible = [
                seat
                for seat in possible
                if seat.person.id not in away or (seat not in teams and seat.since.position == away[seat.person.id])
            ]
        # If all stay outside, all go in. That is judged on the riding list alone, and again on whoever is certainly
        # left of it. Someone added, moved onto it or kept from the last shift cannot make a rider stay outside.
        led = {seat.by for seat in possible if self._leads(seat, span)}
        if listed and all(person.stays_outside for person in listed):
            led.discard("list")
        return [
            Rider(seat, not seat.outside or seat.by not in led or seat.team == crew, self.withdrawn(seat.since))
            for seat in possible
        ]

    def is_listed(self, person: Person, span: Evidence) -> bool:
        """Whether the riding list that a tap came with still speaks for them, given the officer's moves and strikes."""
        if person.id not in self._endings:
            return True
        company = person.company or ""
        return any(
            self._possible(Seat(person, company, one, "list"), span) for one in self.listings(person.id, company)
        )

    def shown_with(
        self, person: Person, came_with: Evidence | None, before: Evidence | None = None
    ) -> tuple[str | None, str | None]:
        """Their company and team: where the officer last put them, unless they have since gone in with another."""
        company, posted = came_with and came_with.company, self._posted.get(person.id)
        if posted:
            seat = self.current(person.id, before)
            mistaken = {one.company for one in posted if self.withdrawn(one.since)} - {person.company}
            company = None if company in mistaken else company
            # Their own tag gives only the roster's company, which a later replacement outranks.
            since = seat and (seat.held_from if came_with and not came_with.kind.own_tag else None)
            other = seat and company not in (None, seat.company)
            if seat and not (came_with and other and came_with.certainly_after(since or seat.since)):
                return seat.company, seat.team
        return company or person.company, None

    def current(self, member: str, before: Evidence | None = None) -> Seat | None:
        return next(self._given(member, before), None)

    def seat_of(self, person: Person, company: str, now: Evidence) -> Seat:
        """The seat that they have with this company, for someone to keep or take over from now."""
        seat = self.current(person.id, before=now)
        if seat is not None and seat.company == company:
            return replace(seat, person=person, since=now, held_from=None)
        return Seat(person, company, now, "list", person.stays_outside and company == person.company, from_list=True)

    def taken_with(self, member: str, company: str, now: Evidence) -> list[Seat]:
        """If a strike left them in their seat with this company, the others that it may have meant."""
        seats = list(self._given(member, now))
        strike = next((one.taken_at for one in seats if one.company == company), None)
        return [
            replace(one, since=now) for one in seats if strike and one.taken_at == strike and one.company != company
        ]

    def _given(self, member: str, before: Evidence | None) -> Iterator[Seat]:
        """The seats that the officer has put them in, latest first."""
        for seat in reversed(self._posted.get(member, ())):
            if not (self.withdrawn(seat.since) or (before and seat.since.known_at >= before.position)):
                yield replace(seat, team=self._team(seat, before)) if seat.team else seat

    def still_open(self, member: str) -> list[Seat]:
        """Every seat that the officer has put them in, and not taken them out of."""
        return [seat for seat in self._given(member, None) if not self._ends(seat)]

    def may_have_left(self, member: str, seat: Seat) -> bool:
        """Whether they were moved after they went in with this seat, and before the officer learned that they had."""
        earlier = (one for one in self._posted.get(member, ()) if one.since.position < seat.since.position)
        return seat.held_from is not None and any(one.since.certainly_after(seat.held_from) for one in earlier)

    def crews_since(self, member: str, entry: Evidence, at: int) -> list[tuple[str, int]]:
        """The teams and companies that the officer has had them with since this entry, and from when, latest first."""
        crews: list[tuple[str, int]] = []
        for seat in (one for one in reversed(self._posted.get(member, ())) if not self.withdrawn(one.since)):
            went_in_with = seat.since.latest <= at or seat.since.position in entry.rests_on
            crews.append((seat.crew, at if went_in_with else seat.since.latest))
            if went_in_with:
                break
        return crews

    def _team(self, seat: Seat, span: Evidence | None) -> str | None:
        """The seat's team, unless that was split off by mistake, or had rejoined by then."""
        words = self._teams.get(seat.team or "", ())
        formed = [word for word, formed in words if formed and word.position <= seat.since.position]
        ended = (word for word, formed in words if not formed and word.position > seat.since.position)
        over = any(not self.withdrawn(word) and (span is None or span.certainly_after(word)) for word in ended)
        return None if over or any(map(self.withdrawn, formed[-1:])) else seat.team

    def withdrawn(self, word: Evidence) -> bool:
        return any(position in self.undone for position in word.rests_on)

    def _possible(self, seat: Seat, span: Evidence) -> bool:
        begun = not seat.since.certainly_after(span) or (seat.rode_from is not None and span.position >= seat.rode_from)
        return begun and not any(map(span.certainly_after, self._ends(seat)))

    def _leads(self, seat: Seat, span: Evidence) -> bool:
        """Whether they were certainly there to carry the passport in."""
        doubts = self.in_doubt.get((seat.person.id, seat.company), ())
        known = seat.person.id not in self._named and all(since.certainly_after(span) for since in doubts)
        return known and not (seat.outside or self.was_elsewhere(seat, span)) and self._certain(seat, span)

    def was_elsewhere(self, seat: Seat, span: Evidence) -> bool:
        return any(
            seat.company not in companies
            and (self.withdrawn(since) or not since.certainly_after(span))
            and not span.certainly_after(word)
            for companies, since, word in self.elsewhere.get(seat.person.id, ())
        )

    def _certain(self, seat: Seat, span: Evidence) -> bool:
        if seat.since in self._listed.get((seat.person.id, None), ()) or self.may_have_left(seat.person.id, seat):
            return False
        begun = seat.since is DAWN or (span.certainly_after(seat.since) and not self.withdrawn(seat.since))
        return begun and all(end.certainly_after(span) for end in self._ends(seat))

    def _ends(self, seat: Seat) -> list[Evidence]:
        if seat.person.id not in self._endings and not seat.since.rests_on:
            return []
        return [self.undone[position] for position in seat.since.rests_on if position in self.undone] + [
            one.word_for(seat)
            for one in self._endings.get(seat.person.id, ())
            if one.word.position > seat.since.position and one.ends(seat) and not self.withdrawn(one.word)
        ]
