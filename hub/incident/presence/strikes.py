"""A strike takes a name off one passport, and may leave someone else in the seat.

What it takes off is fixed when the officer says it. Which seat it meant is worked out again whenever that member's
evidence changes, since an undo or a late tap can show that the board was wrong. The heir then has both seats.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from hub.incident.people import Person, unknown_rider
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.names import Names
from hub.incident.presence.passages import Told
from hub.incident.presence.seats import Ending, Seat

_CARRIED_IN = (seen.PASSPORT_IN, seen.PASSPORT_CARRIED, seen.DEPLOYED)
_SEAT_NEWS = (seen.PASSPORT_OUT, seen.LOW_AIR, seen.REPORTED, seen.MISSED, seen.MAYDAY_CLEARED)


@dataclass(eq=False)
class Strike:
    word: Evidence
    person: Person
    """As the roster had them then."""
    seat: Seat | None
    """The one that the board showed."""
    companies: set[str | None]
    """Each that it may have meant."""
    ending: Ending
    in_history: Evidence
    overruled_at: int | None = None
    heir: Member | None = None
    """Whoever is in the seat instead."""
    given: list[Seat] = field(default_factory=list)
    """To the heir. The last is the likeliest."""

    def stood_at(self, position: int) -> bool:
        return self.word.position <= position and (self.overruled_at is None or position < self.overruled_at)

    def ends_for_heir(self, old: Seat) -> bool:
        """They had this seat when it went in, so one that they have been given since is later news."""
        later = any(one.held_from and old.since.certainly_after(one.held_from) for one in self.given)
        return not later and (old.team is not None or old.company not in self.companies)


class Strikes(Names):
    def __init__(self, readers: Sequence[Callable[[], Reader]]) -> None:
        super().__init__(readers)
        self._strikes: dict[str, list[Strike]] = {}
        self._to_fill: set[str] = set()
        """Struck members whose seats may have someone in them."""
        self._carried: defaultdict[int, list[tuple[Member, Evidence]]] = defaultdict(list)

    def strike(self, member: Member, word: Evidence, heir: Person | None = None) -> Member | None:
        """From the passport that took them in, or else the one that they are shown on. Returns who has the seat."""
        company = next((entry.company for entry in member.standing.entries if entry.company), member.passport)
        word = word.told_as(seen.STRUCK, company)
        seat = self.seats.seat_of(member.person, company, word) if company else None
        ending = self.seats.end(member.id, Ending(word, lambda old: old.company == company))
        strike = Strike(word, member.person, seat, {None, company}, ending, replace(word))
        self._strikes.setdefault(member.id, []).append(strike)
        self._tell(member, strike.in_history)
        if heir is not None:
            self._name_heir(member, strike, heir)
        self.conclude()
        return strike.heir

    def conclude(self) -> None:
        """After each log entry: what follows from the changes that it made to the seats."""
        while self._to_ask or self._to_fill:
            self._ask_each_again()
            for one in sorted(self._to_fill):
                self._to_fill.remove(one)
                for strike in self._strikes[one]:
                    self._fill_seat(self.members[one], strike)

    def retime(self, position: int, earliest: int, latest: int) -> list[Evidence]:
        self._to_fill.update(self._strikes)
        return super().retime(position, earliest, latest)

    def _tell(self, member: Member, evidence: Evidence) -> None:
        super()._tell(member, evidence)
        if evidence.kind in _CARRIED_IN:
            self._carried[evidence.position].append((member, evidence))
        if evidence.kind.enters and evidence.company and evidence.rests_on:
            self._to_fill.update(self._strikes)  # They may have been the last rider left on another passport.
        if member.id in self._strikes:
            self._to_fill.add(member.id)
            if evidence.kind.alive:
                self._overrule(member, lambda strike: evidence.kind.own_tag or evidence.position > strike.position)

    def _overrule(self, member: Member, applies: Callable[[Evidence], bool]) -> None:
        """Their entry and their seat come back. Whoever was put in that seat stays too."""
        for strike in self._strikes.get(member.id, ()):
            if strike.overruled_at is None and applies(strike.word):
                strike.in_history.kind, strike.overruled_at = seen.MENTIONED, self.position
                member.reconsider(self._policy)
                self.seats.cancel(member.id, strike.ending)
                self._doubt(member.id, [strike.word.company], strike.word)
                self._ask_again(self.seats.companies(member.id), strike.word.position)

    def _fill_seat(self, member: Member, strike: Strike) -> None:
        word = strike.word
        if strike.heir is None and self._leaves_someone(member, strike):
            self._name_heir(member, strike, unknown_rider(word.position, f"{member.person.name}'s seat"))
        if strike.heir is None:
            return
        meant = self._seats_meant(member, strike.person, word)
        if strike.seat and all(one.company != word.company for one in meant):
            meant.insert(0, strike.seat)
        strike.companies |= {one.company for one in meant}
        entries = _last_trip(_of_the_seat(member, strike), word)
        self._seat_heir(strike, strike.heir, meant, entries[0] if entries else None)
        for person in self._and_name(strike.heir):
            self._doubt_seats(strike, person)
            self.touch([person.id])
        told: Told = {}
        for one in entries and entries + _news_of_the_seat(member, strike, entries[0]):
            # It rests on this strike, and no longer on whatever gave it to the struck member.
            words = (one.position, word.position) if one.position in one.rests_on else (word.position,)
            handed = replace(one, company=one.company or word.company, rests_on=words, handed_from=one)
            self._hand_to(strike.heir, handed, told)

    def _seats_meant(self, member: Member, person: Person, word: Evidence) -> list[Seat]:
        """Those of the passport that the strike would be from, had the hub known then what it knows now."""
        then = member.without(
            one
            for one in member.history
            if one.kind.own_tag or one.certainly_after(word) or max(one.rests_on, default=0) >= word.position
        )
        shown = self.seats.shown_with(person, then.came_with, word)[0]
        company = next((entry.company for entry in then.entries if entry.company and not entry.mistaken), shown)
        if company is None:
            return []
        return [*self.seats.taken_with(member.id, company, word), self.seats.seat_of(person, company, word)]

    def _leaves_someone(self, member: Member, strike: Strike) -> bool:
        word, seat = strike.word, _of_the_seat(member, strike)
        voices = [one for one in seat if one.kind.voice and one.position < word.position]
        counts = [one for one in seat if one.kind is seen.COUNTED_OUT]
        still_in = [one for one in _last_trip(seat, word) if not any(count.certainly_after(one) for count in counts)]
        answered = any(word.strikes(one) and not one.certainly_after(voice) for one in still_in for voice in voices)
        return answered or any(self._has_no_rider_left(one, word.position) for one in seat if word.strikes(one))

    def _has_no_rider_left(self, entry: Evidence, position: int) -> bool:
        riders = self._carried[entry.position] if entry.kind in _CARRIED_IN else ()
        return bool(riders) and not any(self._is_left_on(rider, made, position) for rider, made in riders)

    def _is_left_on(self, rider: Member, entry: Evidence, position: int) -> bool:
        """Not if they were struck from it, or the officer has since said that they went in with another company."""
        struck = any(one.stood_at(position) and one.word.strikes(entry) for one in self._strikes.get(rider.id, ()))
        elsewhere = (one for one in rider.history if one.kind.enters and one.company not in (None, entry.company))
        words = {word for one in elsewhere for word in one.rests_on}
        since = any(one.position in words and not entry.certainly_after(one) for one in rider.history)
        return rider.id in self.members and not (struck or since or entry.mistaken or self.seats.withdrawn(entry))

    def _name_heir(self, struck: Member, strike: Strike, person: Person) -> None:
        heir = strike.heir = self.member(person)
        heir.formerly |= {struck.id, *struck.formerly}
        if strike.seat:
            self.seats.end(heir.id, Ending(strike.word, strike.ends_for_heir))
        else:
            self.note([person], strike.word.told_as(seen.MOVED, None))

    def _seat_heir(self, strike: Strike, heir: Member, meant: Sequence[Seat], entry: Evidence | None) -> None:
        position = strike.word.position
        seats = [replace(one, person=heir.person, from_list=False, taken_at=position, held_from=entry) for one in meant]
        if seats != strike.given:
            strike.given = seats
            self._overrule(heir, lambda earlier: earlier.position < position and earlier.company in strike.companies)
            for seat in seats:
                self._post(seat)
            for one in self._and_name(heir):
                self._ask_again(self.seats.companies(one.id), position)

    def _doubt_seats(self, strike: Strike, heir: Person) -> None:
        """The heir may be on either of two passports, was not on their own, or may have left this one since."""
        if len({seat.company for seat in strike.given}) > 1:
            self._doubt(heir.id, strike.companies, strike.word)
        for seat in strike.given:
            if seat.held_from:
                self._was_with(self.member(heir), strike.companies, seat.held_from, strike.word)
                if self.seats.may_have_left(heir.id, seat):
                    self._doubt(strike.person.id, [seat.company], seat.held_from)


def _of_the_seat(member: Member, strike: Strike) -> list[Evidence]:
    return [one for one in member.history if not one.kind.own_tag and one.company in strike.companies]


def _news_of_the_seat(member: Member, strike: Strike, entry: Evidence) -> list[Evidence]:
    """Since this entry, and any missing report that stood at it. After an overruled strike, it is about the name."""
    since = [one for one in _of_the_seat(member, strike) if one.kind in _SEAT_NEWS and one.earliest >= entry.earliest]
    stood = member.without(one for one in member.history if one.earliest >= entry.earliest).reported
    news = [stood, *since] if stood else since
    return [one for one in news if strike.overruled_at is None or not one.certainly_after(strike.word)]


def _last_trip(seat: list[Evidence], strike: Evidence) -> list[Evidence]:
    """Its entries. Marking out the wrong name only parts one trip from the next, and not once the seat is missing."""
    entries = [one for one in seat if one.kind.enters and not one.certainly_after(strike)]
    until_missed = takewhile(lambda one: one.kind is not seen.MISSED, seat)
    marks = [one for one in until_missed if one.kind in seen.MARKS_OUT and any(n.certainly_after(one) for n in entries)]
    return [entry for entry in entries if not any(mark.certainly_after(entry) for mark in marks)]
