"""What whole companies do, and whom it counts for.

Each passport tap, deployment and check-in is kept. Whenever the seats change, those since are asked again whom they
carried. The answer can only add people.
"""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from hub.incident.people import Person, unknown_rider
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Kind
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.roll import Roll, narrow
from hub.incident.presence.seats import DAWN, Elsewhere, Rider, Seat

# Until its kiosk is timed, a tap's report is taken to have been this long on its way, at most.
_IN_FLIGHT_MS = 60_000
# These also reach whoever the board shows with the crew, though the roster has moved them on.
_REACH_AS_SHOWN = (seen.DEPLOYED, seen.PASSPORT_OUT)

Told = dict[str, set[tuple[Kind, int, tuple[int, ...]]]]
"""By member, the evidence that they already have."""


@dataclass(frozen=True, slots=True)
class Passage:
    evidence: Evidence
    crew: str
    listed: Sequence[Person]
    """The riding list as it stood."""
    bearer: Person | None
    """Who carried the passport, if it has no riders."""
    position: int
    """When it became known as that crew's."""
    given: list[tuple[str, Evidence]] = field(default_factory=list)
    """To each member who has been taken for a rider."""


def _since(passages: list[Passage], position: int) -> list[Passage]:
    return passages[bisect_right(passages, position, key=lambda one: one.position) :]


class Passages(Roll, ABC):
    def __init__(self, readers: Sequence[Callable[[], Reader]]) -> None:
        super().__init__(readers)
        self._passages: defaultdict[str, list[Passage]] = defaultdict(list)
        self._reaching: list[Passage] = []
        self._untimed: defaultdict[int, list[Passage]] = defaultdict(list)
        self._to_ask: dict[str, int] = {}
        """By crew, the log position after which its passages must be asked again."""
        self._shift_changes: list[Evidence] = []
        self._kept: set[tuple[Person, int]] = set()

    def together(self, evidence: Evidence, crew: str, listed: Sequence[Person], bearer: Person | None = None) -> None:
        """What a whole company or team did."""
        passage = Passage(evidence, crew, listed, bearer, self.position)
        if evidence.kind in _REACH_AS_SHOWN:
            self._reaching.append(passage)
            for one in sorted(self.crews[crew] - {rider.seat.person.id for rider in self._riders(passage)}):
                self._tell(self.members[one], evidence.told_as(evidence.kind, evidence.company))
        self._passages[crew].append(passage)
        self.seats.seen_on_list(crew, listed)
        if evidence.provisional:
            self._untimed[evidence.position].append(passage)
        self._ask(passage, None)

    def change_shift(self, as_listed: Iterable[Person], change: Evidence) -> None:
        """It takes nobody on scene off their passport."""
        self._shift_changes.append(change)
        for person in as_listed:
            self._keep(person, change)

    def _keep_if_late(self, as_listed: Sequence[Person], tap: Evidence) -> None:
        for change in self._shift_changes:
            for person in as_listed if tap.starts_clock(0) <= change.latest else ():
                self._keep(person, change)

    def _keep(self, person: Person, change: Evidence) -> None:
        member, company = self.member(person), person.company
        if company is None or (person, change.position) in self._kept:
            return
        self._kept.add((person, change.position))
        # The seat is as old as their place on the list, so that a move or strike since then still ends it.
        returns = [one for one in member.history if one.kind is seen.RELEASED and not member.standing.released]
        position = max(word.position for word in (*self.seats.listings(person.id, company), *returns))
        since = Evidence(seen.MENTIONED, position, change.earliest, change.earliest)
        self.seats.add(Seat(person, company, since, "last_shift", person.stays_outside))
        self._ask_again([company], change.position)

    def _reach_as_shown(self, member: Member, mistake: int) -> None:
        """What a crew has done since a mistake reaches them, if the board would have shown them with it."""
        since = [one for one in _since(self._reaching, mistake) if not self.seats.withdrawn(one.evidence)]
        if not since:
            return
        had = {one.position for one in member.history}
        crews = {member.person.company, *(one.company for one in member.history), *self.seats.companies(member.id)}
        for passage in (one for one in since if one.crew in crews and one.evidence.position not in had):
            done, at = passage.evidence, replace(passage.evidence, position=passage.position)
            then = member.without(one for one in member.history if one.known_at >= at.position)
            company, team = self.seats.shown_with(member.person, then.came_with, at)
            if then.arrived and not (then.struck or then.released) and (team or company) == passage.crew:
                self._tell(member, done.told_as(done.kind, done.company))

    def retime(self, position: int, earliest: int, latest: int) -> list[Evidence]:
        for passage in self._untimed.pop(position, ()):
            narrow(passage.evidence, earliest, latest)
            self._ask_again([passage.crew], passage.position - 1)
        return super().retime(position, earliest, latest)

    def _riders(self, passage: Passage) -> list[Rider]:
        span = passage.evidence
        if span.provisional:
            span = replace(span, earliest=max(span.earliest, span.latest - _IN_FLIGHT_MS))
        return self.seats.riders(passage.crew, span, passage.listed, less_teams=span.source is None)

    def _ask(self, passage: Passage, told: Told | None) -> None:
        """`told` is None the first time, when nobody can have heard."""
        evidence, riders = passage.evidence, self._riders(passage)
        told = {rider.seat.person.id: set() for rider in riders} if told is None else told
        for seat, goes_in, _ in riders:
            kind = evidence.kind if goes_in or not evidence.kind.enters else seen.WITH_COMPANY
            # Whoever was carried in stays inside if the earlier word that seated them is undone.
            words = (word for word in seat.since.rests_on if word > evidence.position or not kind.enters)
            made = evidence.told_as(kind, evidence.company, *words)
            if self._tell_once(self.member(seat.person), made, told):
                passage.given.append((seat.person.id, made))
        rightly = {rider.seat.person.id for rider in riders if not rider.mistaken}
        for one, made in passage.given:
            made.seat_undone = one not in rightly
        away = {seat.person.id for seat, *_ in riders if self.seats.was_elsewhere(seat, evidence)}
        bearer = passage.bearer
        if evidence.kind is seen.DEPLOYED and (away or (riders and not rightly)):
            bearer = unknown_rider(evidence.position, f"with {passage.crew}")
        if bearer is not None and not rightly - away - self._named.keys():
            self.seats.seen_on_list(passage.crew, [bearer])
            self._hand_to(self.member(bearer), evidence.told_as(evidence.kind, None), told)

    def _ask_again(self, crews: Iterable[str], after: int) -> None:
        for crew in crews:
            self._to_ask[crew] = min(after, self._to_ask.get(crew, after))

    def _doubt(self, member: str, companies: Iterable[str | None], since: Evidence) -> None:
        """They may not have been on these passports since, so whoever stays outside may have carried one in."""
        for company in filter(None, companies):
            if since not in self.seats.in_doubt[member, company]:
                self.seats.in_doubt[member, company].append(since)
                self._ask_again([company], 0)

    def _was_with(self, member: Member, companies: Iterable[str | None], entry: Evidence, word: Evidence) -> None:
        """So someone else carried in any other passport that had them on that trip."""
        since = member.without(one for one in member.history if one.latest >= entry.earliest).exit or DAWN
        if (news := Elsewhere(frozenset(companies), since, word)) not in self.seats.elsewhere[member.id]:
            self.seats.elsewhere[member.id].add(news)
            self._ask_again(self.seats.companies(member.id), 0)

    def _ask_each_again(self) -> None:
        while self._to_ask:
            crew = min(self._to_ask)
            told: Told = {}
            for passage in _since(self._passages[crew], self._to_ask.pop(crew)):
                self._ask(passage, told)

    def _tell_once(self, member: Member, evidence: Evidence, told: Told) -> bool:
        if member.id not in told:
            told[member.id] = {(one.kind, one.position, one.rests_on) for one in member.history}
        key = (evidence.kind, evidence.position, evidence.rests_on)
        news = key not in told[member.id] and not self.seats.withdrawn(evidence)
        if news:
            told[member.id].add(key)
            self._tell(member, evidence)
        return news

    def _tell(self, member: Member, evidence: Evidence) -> None:
        self._add(member, evidence)

    @abstractmethod
    def _hand_to(self, member: Member, evidence: Evidence, told: Told) -> None:
        """Tells, once, someone who has it through no seat of their own."""
