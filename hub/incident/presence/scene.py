"""How taps, moves, releases and undos become evidence and seats."""

from collections.abc import Sequence
from dataclasses import replace

from hub.incident.people import Person, entering, tag_holder
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.names import AS_PASSPORT
from hub.incident.presence.seats import Ending, Seat
from hub.incident.presence.strikes import Strikes


class Scene(Strikes):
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

    def move(self, seat: Seat) -> None:
        """To another company. It ends every other seat that they have, and says nothing of where they are."""
        self.seats.end(seat.person.id, Ending(seat.since, lambda old: old.company != seat.company))
        self._overrule(self.member(seat.person), lambda strike: strike.company == seat.company)
        self.regroup(seat)

    def went_in_with(self, seat: Seat, entry: Evidence) -> None:
        """They are on all that the crew has done from this entry on, and on any tap of it that has yet to arrive."""
        self.seats.add(replace(seat, rode_from=entry.position))
        self._ask_again({seat.company, seat.crew}, entry.position - 1)
        self._was_with(self.member(seat.person), [seat.company], seat.since, seat.since)
        # They are inside now, so no exit of theirs so far is certainly after this.
        marked = seat.since.told_as(seen.MARKED_IN, seat.company)
        self.note([seat.person], replace(marked, earliest=entry.starts_clock(0)))

    def regroup(self, seat: Seat) -> None:
        """Into a team, or out of one. That changes whom they work with, and not whose passport they are on."""
        self.seats.end(seat.person.id, Ending(seat.since, lambda old: old.team is not None))
        self._post(seat)

    def release(self, people: Sequence[Person], word: Evidence) -> None:
        """They leave any team, and the last shift. Their own list, or where they were moved, can recall them."""
        for person in people:
            if (seat := self.seats.current(person.id)) and seat.team:
                self.regroup(replace(seat, since=word, team=None))
            if seat and not seat.from_list:
                self.seats.relist(person.id, None, word)
            self.seats.end(person.id, Ending(word, lambda old: old.by == "last_shift"))
        self.note(people, word.told_as(seen.RELEASED, None))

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
            self._ask_again(self.seats.companies(member.id), 0 if self.seats.elsewhere.get(member.id) else position)
        for strikes in self._strikes.values():
            strikes[:] = [strike for strike in strikes if strike.word.position != position]
        self._ask_each_again()
        self._to_fill.update(self._strikes)
        for member in resting:
            self._reach_as_shown(member, position)
