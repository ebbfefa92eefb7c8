"""An unknown tag or seat is a person. Naming it passes its history and its seats to the name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from hub.incident.people import UNNAMED_TAG, Person, unknown_rider
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.passages import Passage, Passages, Told
from hub.incident.presence.seats import Rider, Seat

AS_PASSPORT = {seen.OWN_IN: seen.PASSPORT_IN, seen.OWN_OUT: seen.PASSPORT_OUT, seen.OWN_AT_POST: seen.WITH_COMPANY}


@dataclass(frozen=True)
class Name:
    people: Sequence[Person]
    company: str | None
    """Set when the tag is that company's passport."""
    word: Evidence


class Names(Passages):
    def __init__(self, readers: Sequence[Callable[[], Reader]]) -> None:
        super().__init__(readers)
        self.names: dict[str, Name] = {}
        """By the id that the tag or seat had."""

    def note(self, people: Iterable[Person], evidence: Evidence) -> None:
        """Evidence about each of these people in particular."""
        for member in map(self.member, people):
            self._tell(member, evidence)
            self._pass_to_name(member, evidence)

    def name(self, holder: Person, name: Name) -> None:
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
            self.seats.pass_on(holder.id, name.people[0], name.word)
            for company in self.seats.companies(holder.id):
                self._was_with(self.member(people[0]), [company], member.history[0], name.word)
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

    def _and_name(self, member: Member) -> list[Person]:
        name = self.names.get(member.id)
        return [member.person, *(name.people if name else ())]

    def _post(self, seat: Seat) -> None:
        """For its holder, and for the name that they have been given."""
        self.seats.post(seat)
        if name := self.names.get(seat.person.id):
            self.seats.post(seat.named(name.people[0], name.word))
        self.note([seat.person], seat.since.told_as(seen.MOVED, seat.company))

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
