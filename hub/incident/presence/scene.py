"""How taps and the officer's paperwork become evidence and seats."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from hub.incident.people import UNNAMED_TAG, Person, entering, tag_holder, unknown_rider
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.passages import Passage, Passages, Told
from hub.incident.presence.seats import Ending, Rider, Seat

AS_PASSPORT = {seen.OWN_IN: seen.PASSPORT_IN, seen.OWN_OUT: seen.PASSPORT_OUT, seen.OWN_AT_POST: seen.WITH_COMPANY}
_CARRIED_IN = (seen.PASSPORT_IN, seen.DEPLOYED)
_SEAT_NEWS = (seen.PASSPORT_OUT, seen.LOW_AIR, seen.MISSED, seen.MAYDAY_CLEARED)


@dataclass(frozen=True)
class Name:
    people: Sequence[Person]
    company: str | None
    """Set when the tag is that company's passport."""
    word: Evidence


@dataclass(eq=False)
class Strike:
    word: Evidence
    seat: Seat | None
    ending: Ending
    heir: Member | None = None
    """Whoever is in the seat instead."""
    also: tuple[Seat, ...] = ()
    """The seats that it would have been from, but for mistakes since undone. The heir has those too."""


class Scene(Passages):
    def __init__(self, readers: Sequence[Callable[[], Reader]] = ()) -> None:
        super().__init__(readers)
        self.names: dict[str, Name] = {}
        """By the id that the tag or seat had."""
        self._strikes: dict[str, list[Strike]] = {}
        self._to_fill: set[str] = set()
        """Struck members whose seats may have someone in them."""
        self._carried: defaultdict[int, list[tuple[Member, Evidence]]] = defaultdict(list)
        self._shift_changes: list[Evidence] = []
        self._kept: set[tuple[Person, int]] = set()

    def conclude(self) -> None:
        """After each log entry: what follows from the changes that it made to the seats."""
        while self._to_ask or self._to_fill:
            self._ask_each_again()
            for one in sorted(self._to_fill):
                self._to_fill.remove(one)
                for strike in self._strikes[one]:
                    self._fill_seat(self.members[one], strike)

    # What is seen.

    def note(self, people: Iterable[Person], evidence: Evidence) -> None:
        """Evidence about each of these people in particular."""
        for member in map(self.member, people):
            self._tell(member, evidence)
            self._pass_to_name(member, evidence)

    def own_tap(self, tap: Evidence, person: Person, riding_list: Sequence[Person] = ()) -> None:
        """`riding_list` is for an unknown tag that has been named as a passport."""
        member = self.member(person)
        tap.company = person.company if self.seats.is_listed(person, tap) else None
        self._keep_if_late([person], tap)
        self._tell(member, tap)
        self._pass_to_name(member, tap, riding_list)

    def passport(self, tap: Evidence, company: str | None, listed: Sequence[Person]) -> None:
        """With no company, the roster changed around the tap, and `listed` is everyone whom it may have meant."""
        assert tap.source is not None
        bearer, tap = tag_holder(tap.source.tag or ""), tap.told_as(AS_PASSPORT[tap.kind], company)
        self._keep_if_late(listed, tap)
        if company is not None:
            self.together(tap, company, listed, bearer)
        else:
            self.note(listed, tap.told_as(seen.WITH_COMPANY, None) if tap.kind.enters else tap)
            self.note(entering(listed or [bearer]) if tap.kind.enters else (), tap)

    def retime(self, position: int, earliest: int, latest: int) -> list[Evidence]:
        self._to_fill.update(self._strikes)
        return super().retime(position, earliest, latest)

    def _tell(self, member: Member, evidence: Evidence) -> None:
        self._add(member, evidence)
        if evidence.kind in _CARRIED_IN:
            self._carried[evidence.position].append((member, evidence))
        if member.id in self._strikes:
            self._to_fill.add(member.id)
            if evidence.kind.alive:
                self._overrule(member, lambda strike: evidence.kind.own_tag or evidence.position > strike.position)

    # Moves, releases and shifts.

    def move(self, seat: Seat) -> None:
        """To another company. It ends every other seat that they have, and says nothing of where they are."""
        self.seats.end(seat.person.id, Ending(seat.since, lambda old: old.company != seat.company))
        self._overrule(self.member(seat.person), lambda strike: strike.company == seat.company)
        self.regroup(seat)

    def went_in_with(self, seat: Seat, entry: Evidence) -> None:
        """They are on all that the crew has done from this entry on, and on any tap of it that has yet to arrive."""
        self._ride(replace(seat, rode_from=entry.position))
        # They are inside now, so no exit of theirs so far is certainly after this.
        marked = seat.since.told_as(seen.MARKED_IN, seat.company)
        self.note([seat.person], replace(marked, earliest=entry.starts_clock(0)))

    def regroup(self, seat: Seat) -> None:
        """Into a team, or out of one. That changes whom they work with, and not whose passport they are on."""
        self.seats.end(seat.person.id, Ending(seat.since, lambda old: old.team is not None))
        self.seats.post(seat)
        self.note([seat.person], seat.since.told_as(seen.MOVED, seat.company))

    def seat_of(self, member: Member, company: str, now: Evidence) -> Seat:
        """The seat that they have with this company, for someone to keep or take over from now."""
        seat, person = self.seats.current(member.id, before=now), member.person
        if seat is not None and seat.company == company:
            return replace(seat, person=person, since=now)
        return Seat(person, company, now, "list", person.stays_outside and company == person.company, from_list=True)

    def release(self, people: Sequence[Person], word: Evidence) -> None:
        """They leave any team, and the last shift. Their own list, or where they were moved, can recall them."""
        for person in people:
            if (seat := self.seats.current(person.id)) and seat.team:
                self.regroup(replace(seat, since=word, team=None))
            if seat and not seat.from_list:
                self.seats.relist(person.id, None, word)
            self.seats.end(person.id, Ending(word, lambda old: old.by == "last_shift"))
        self.note(people, word.told_as(seen.RELEASED, None))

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

    # Strikes.

    def strike(self, member: Member, word: Evidence, heir: Person | None = None) -> Member | None:
        """From the passport that took them in, or else the one that they are shown on. Returns who has the seat."""
        company = next((entry.company for entry in member.standing.entries if entry.company), member.passport)
        word = word.told_as(seen.STRUCK, company)
        seat = None if company is None else self.seat_of(member, company, word)
        strike = Strike(word, seat, self.seats.end(member.id, Ending(word, lambda old: old.company == company)))
        self._strikes.setdefault(member.id, []).append(strike)
        self._tell(member, word)
        if heir is not None:
            self._seat_heir(member, strike, heir)
        self.conclude()
        return strike.heir

    def _overrule(self, member: Member, applies: Callable[[Evidence], bool]) -> None:
        """Their entry and their seat come back. Whoever was put in that seat stays too."""
        for strike in self._strikes.get(member.id, ()):
            if strike.word.kind is seen.STRUCK and applies(strike.word):
                strike.word.kind = seen.MENTIONED
                member.reconsider(self._policy)
                self.seats.cancel(member.id, strike.ending)
                self._ask_again(self.seats.companies(member.id), strike.word.position)

    def _fill_seat(self, member: Member, strike: Strike) -> None:
        word, companies = strike.word, (None, strike.word.company, *(one.company for one in strike.also))
        seat = [one for one in member.history if one.company in companies and not one.kind.own_tag]
        entries = [one for one in seat if one.kind.enters and not one.certainly_after(word)]
        marks = [one for one in seat if one.kind in seen.MARKS_OUT]
        still_open = [entry for entry in entries if not any(mark.certainly_after(entry) for mark in marks)]
        voice = member.standing.last_voice
        answered = voice and any(word.strikes(entry) and not entry.certainly_after(voice) for entry in still_open)
        if strike.heir is None and (answered or any(map(self._has_no_rider_left, entries))):
            self._seat_heir(member, strike, unknown_rider(word.position, f"{member.person.name}'s seat"))
        # That the struck name was marked out says nothing of whoever had the seat.
        entries = still_open or entries[-1:]
        if strike.heir is not None and entries:
            told: Told = {}
            news = [one for one in seat if one.kind in _SEAT_NEWS and one.earliest >= entries[0].earliest]
            for one in entries + [one for one in news if word.kind is seen.STRUCK or not one.certainly_after(word)]:
                # It rests on this strike, and no longer on whatever gave it to the struck member.
                words = (one.position, word.position) if one.position in one.rests_on else (word.position,)
                self._hand_to(strike.heir, replace(one, company=one.company or word.company, rests_on=words), told)

    def _has_no_rider_left(self, entry: Evidence) -> bool:
        mistaken = self._carried_by_mistake.get(entry.position, ())
        return entry.kind in _CARRIED_IN and all(
            any(strike.word.strikes(made) for strike in self._strikes.get(rider.id, ()))
            for rider, made in self._carried[entry.position]
            if rider.id in self.members and rider.id not in mistaken and not self.seats.withdrawn(made)
        )

    def _seat_heir(self, struck: Member, strike: Strike, person: Person) -> None:
        heir = strike.heir = self.member(person)
        heir.formerly |= {struck.id, *struck.formerly}
        self._overrule(heir, lambda earlier: earlier.company == strike.word.company)
        if strike.seat is None:
            self.note([person], strike.word.told_as(seen.MOVED, None))
        else:
            self.move(replace(strike.seat, person=person, from_list=False))
            self._ask_again(self.seats.companies(heir.id), strike.word.position)
        for seat in self._regained(struck):
            self._reseat(strike, seat, seat.rode_from or 0)

    def _regained(self, member: Member) -> list[Seat]:
        strikes = (one for strikes in self._strikes.values() for one in strikes if one.heir is member)
        return [seat for strike in strikes for seat in strike.also]

    # Names.

    def name(self, holder: Person, name: Name) -> None:
        """The history of a tag or seat passes to its name."""
        member = self._named[holder.id] = self.member(holder)
        # A tag that had been moved onto a company is no rider of its own passport.
        people = [one for one in name.people if one.id not in self._named]
        people = people or [unknown_rider(name.word.position, f"{name.company}'s passport")]
        name = self.names[holder.id] = replace(name, people=people)
        self.members.pop(holder.id, None)
        self.touch([holder.id])
        for person in name.people:
            self.member(person).formerly |= {holder.id, *member.formerly}
        if name.company is None:
            self._copy_seats(holder, name)
            for seat in self._regained(member):
                self._ride(seat)
            self.note(name.people, name.word.told_as(seen.ARRIVED, None))
        else:
            self.together(name.word.told_as(seen.WITH_COMPANY, name.company), name.company, name.people)
            self._ask_again(self.seats.companies(holder.id), 0)
        for evidence in list(member.history):
            self._pass_to_name(member, evidence)

    def named_at(self, position: int) -> list[Member]:
        """The tag or seat that the entry at this position named, as it would stand with no name."""
        return [self._named[holder] for holder, name in self.names.items() if name.word.position == position]

    def _riders(self, passage: Passage) -> list[Rider]:
        named = ((rider, self.names.get(rider.seat.person.id)) for rider in super()._riders(passage))
        return [rider for rider, name in named if name is None or name.company is None]

    def _copy_seats(self, holder: Person, name: Name) -> None:
        (person,), named = name.people, name.word
        seats, endings = self.seats.rows(holder.id)
        for seat in seats:
            self.seats.post(replace(seat, person=person, since=seat.since.told_as(seen.MOVED, None, named.position)))
        for ending in endings:
            # From now only, so that a passport still on its way finds them wherever a prompt one would have.
            word = ending.word.told_as(seen.MOVED, None, named.position)
            self.seats.end(person.id, Ending(replace(word, earliest=named.latest, latest=named.latest), ending.ends))

    def _hand_to(self, member: Member, evidence: Evidence, told: Told) -> None:
        if self._tell_once(member, evidence, told):
            self._pass_to_name(member, evidence)

    def _pass_to_name(self, member: Member, evidence: Evidence, riding_list: Sequence[Person] = ()) -> None:
        if (name := self.names.get(member.id)) is None:
            return
        position, company = name.word.position, name.company
        if company is not None and evidence.source and UNNAMED_TAG + (evidence.source.tag or "") == member.id:
            words = [position] if position > evidence.position else []
            tap = evidence.told_as(AS_PASSPORT.get(evidence.kind, evidence.kind), company, *words)
            self._keep_if_late(riding_list or name.people, tap)
            self.together(tap, company, riding_list or name.people, unknown_rider(position, f"{company}'s passport"))
        elif company is None or evidence.is_bad_news() or evidence.kind is seen.MAYDAY_CLEARED:
            # That one unnamed person answered or came out says nothing of each rider.
            self.note(name.people, evidence.told_as(evidence.kind, company or evidence.company, position))

    # Undoing.

    def withdraw(self, position: int, undoing: Evidence) -> None:
        """Undoes the officer's entry at this position."""
        resting = self.resting_on(position)
        self.seats.undone[position] = undoing
        self.touch(self.seats.in_teams())
        for holder in self.named_at(position):
            del self.names[holder.id]
            self.members[holder.id] = self._named.pop(holder.id)
            resting.setdefault(holder, [])
        for member, gone in resting.items():
            member.forget(gone)
            self.touch([member.id])
            member.danger_position = self.position
            self._ask_again(self.seats.companies(member.id), position)
        for strikes in self._strikes.values():
            strikes[:] = [strike for strike in strikes if strike.word.position != position]
        self._ask_each_again()
        self._to_fill.update(self._strikes)
        for member in resting:
            self._reach_as_shown(member, position)
            for strike in (one for one in self._strikes.get(member.id, ()) if one.word.position > position):
                self._strike_again(member, strike, position)

    def _strike_again(self, member: Member, strike: Strike, mistake: int) -> None:
        """Its heir also gets the seat that it would have been from, without the mistake."""
        word, standing = strike.word, member.before(strike.word.position)
        shown = self.seats.shown_with(member.person, standing.came_with, word)[0]
        carried = (one for one in member.history if one.kind in _CARRIED_IN and one.company == shown)
        last = [one for one in carried if one.known_at < word.position][-1:]
        entries = standing.entries or (last if standing.exit and standing.exit.kind in seen.MARKS_OUT else ())
        rightly = [one for one in entries if member.id not in self._carried_by_mistake.get(one.position, ())]
        if company := next((entry.company for entry in rightly if entry.company), shown):
            since = min([mistake, *(entry.position for entry in rightly)])
            self._reseat(strike, self.seat_of(member, company, word), since)

    def _reseat(self, strike: Strike, seat: Seat, since: int) -> None:
        word, heir, crew = strike.word, strike.heir, seat.crew
        had = any(one.crew == crew and (one.rode_from or 0) <= since for one in strike.also)
        if heir and not had and not (strike.seat and strike.seat.crew == crew):
            strike.also += (replace(seat, person=heir.person, since=word, rode_from=since),)
            self._ride(strike.also[-1])
            holder = self.names[heir.id].people[0].id if heir.id in self.names else heir.id
            for later in (one for one in self._strikes.get(holder, ()) if one.word.position > word.position):
                self._reseat(later, seat, since)

    def _ride(self, seat: Seat) -> None:
        """A seat that reaches back, for its holder and for the name that they have been given."""
        self.seats.add(seat)
        self._ask_again({seat.company, seat.crew}, (seat.rode_from or 0) - 1)
        if name := self.names.get(seat.person.id):
            since = seat.since.told_as(seen.MOVED, None, name.word.position)
            self._ride(replace(seat, person=name.people[0], since=since))
