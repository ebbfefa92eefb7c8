"""Reads an incident that was closed under format 1 as the evidence that its events stated then.

That format left whom a passport carried to the rules of its day, and an undo meant that the entry was never made. The
record of a closed incident must not change, so those answers are worked out here and handed to the core as evidence
about each person. An incident that was still open is read like any other, since today's rules only count more inside.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from hub.incident.crews.effects import count_guests
from hub.incident.crews.events import GuestsAdded, Moved, Relisted, TagNamed, TapCarried, Tapped
from hub.incident.events import Entry, Undoable
from hub.incident.incident import Incident
from hub.incident.mayday.events import RitDeployed, WentWithRit
from hub.incident.people import Person, entering, holder_id, tag_holder
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.names import AS_PASSPORT, Name
from hub.incident.presence.scene import Scene
from hub.incident.presence.seats import Ending, Seat
from hub.incident.presence.standing import Standing
from hub.incident.upkeep.events import Reopened, Terminated, Undone

Apply = Callable[[Incident, Entry], None]
_BY_COMPANY = (seen.PASSPORT_IN, seen.WITH_COMPANY, seen.DEPLOYED)


def closed_part(entries: Sequence[Entry]) -> Sequence[Entry]:
    """Up to the last termination in format 1, with the late taps in that format that left it closed."""
    end, closed = 0, False
    for index, entry in enumerate(entries):
        event = entry.event
        if isinstance(event, Terminated | Reopened):
            closed = isinstance(event, Terminated) and event.format == 1
        if closed and isinstance(event, Terminated | Tapped) and event.format == 1:
            end = index + 1
    return entries[:end]


def read(number: int, entries: Sequence[Entry], apply: Apply) -> Incident:
    incident = Incident(number, _Scene)
    undone = {entry.event.position for entry in entries if isinstance(entry.event, Undone)}
    for entry in entries:
        if entry.position in undone and isinstance(entry.event, Undoable):
            count_guests(incident, entry.event.people if isinstance(entry.event, GuestsAdded | TagNamed) else ())
            incident.open_from(entry.at)
        else:
            take(incident, entry, apply)
    return incident


def take(incident: Incident, entry: Entry, apply: Apply) -> None:
    scene, event = incident.scene, entry.event
    assert isinstance(scene, _Scene)
    scene.reading, scene.in_trouble = entry, incident.in_trouble
    if isinstance(event, Relisted):
        for person in (one for one in event.people if one.id in scene.members):
            scene.listings[person.id].append((event.earliest, person.company))
        event = replace(event, people=())
    elif isinstance(event, WentWithRit) and (sent := incident.undoable.get(event.deployment)):
        scene.note(event.people, Evidence(seen.DEPLOYED, sent.position, sent.at, sent.at))
    apply(incident, replace(entry, event=event))
    scene.hold_back()
    scene.reading = None


class _Scene(Scene):
    """While `reading` an entry of format 1, it tells the core about people. After that it is the core."""

    def __init__(self, readers: Sequence[Callable[[], Reader]]) -> None:
        super().__init__(readers)
        self.reading: Entry | None = None
        self.in_trouble: Callable[[str], bool] = bool
        self.listings: defaultdict[str, list[tuple[int, str | None]]] = defaultdict(list)
        self._moves: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)
        self._held_back: dict[str, list[Evidence]] = {}

    def note(self, people: Iterable[Person], evidence: Evidence) -> None:
        if self.reading and evidence.kind in seen.MAYDAYS:
            evidence = replace(evidence, kind=seen.ARRIVED, earliest=evidence.latest)
        super().note(people, replace(evidence, company=None) if self.reading and evidence.company else evidence)

    def own_tap(self, tap: Evidence, person: Person, riding_list: Sequence[Person] = ()) -> None:
        return self._tap(tap) if self.reading else super().own_tap(tap, person, riding_list)

    def passport(self, tap: Evidence, company: str | None, listed: Sequence[Person]) -> None:
        return self._tap(tap) if self.reading else super().passport(tap, company, listed)

    def together(self, evidence: Evidence, crew: str, listed: Sequence[Person], bearer: Person | None = None) -> None:
        if not self.reading:
            return super().together(evidence, crew, listed, bearer)
        event = self.reading.event
        for person in event.people if isinstance(event, RitDeployed) else listed:
            victim = evidence.kind is seen.DEPLOYED and self.in_trouble(person.id)
            self.note([person], replace(evidence, kind=seen.MARKED_IN) if victim else evidence)
        return None

    def move(self, seat: Seat) -> None:
        if not self.reading:
            return super().move(seat)
        self._move(seat)
        if isinstance(self.reading.event, Moved):
            member = self.member(seat.person)
            member.person = replace(
                member.person, stays_outside=member.person.stays_outside and seat.person.stays_outside
            )
            self.note([seat.person], seat.since)
        return None

    def strike(self, member: Member, word: Evidence, heir: Person | None = None) -> Member | None:
        if not self.reading:
            return super().strike(member, word, heir)
        self._held_back.setdefault(member.id, [])
        self.note([member.person], word)
        return None

    def release(self, people: Sequence[Person], word: Evidence) -> None:
        return self.note(people, word) if self.reading else super().release(people, word)

    def name(self, holder: Person, name: Name) -> None:
        moves = self._moves.pop(holder.id, [])
        if not self.reading or name.company is None:
            self._moves[name.people[0].id][:] = sorted(self._moves[name.people[0].id] + moves, key=lambda one: one[0])
            return super().name(holder, name)
        member = self._named[holder.id] = self.member(holder)
        self.names[holder.id] = name
        self.touch([self.members.pop(holder.id).id])
        # Naming it as a passport forgot its moves, so the record shows it with no company.
        self.seats._posted.pop(holder.id, None)
        if any(one.id == holder.id for one in name.people):  # It had been moved onto the company, and stayed a rider.
            self.members[holder.id] = self._blank(holder)
        for evidence in member.history:
            if evidence.source is not None:
                self._passport(name.company, name.people, evidence)
            elif evidence.kind.enters or evidence.kind is seen.REPORTED:
                self.note(name.people, evidence)
        return self.note(name.people, replace(name.word, kind=seen.WITH_COMPANY))

    def _pass_to_name(self, member: Member, evidence: Evidence, riding_list: Sequence[Person] = ()) -> None:
        if member.id not in self.members:
            super()._pass_to_name(member, evidence, riding_list)

    def hold_back(self) -> None:
        """A struck rider took nothing from their company, and a strike after their own tag counted for nothing."""
        for one in self._held_back.keys() & self.members.keys():
            member, standing, kept, held = self.members[one], Standing(), [], []
            for n in sorted([*member.history, *self._held_back[one]], key=lambda n: (n.earliest, n.position)):
                if (standing.struck and n.kind in _BY_COMPANY) or (n.kind is seen.STRUCK and standing.last_tap):
                    held.append(n)
                else:
                    kept.append(n)
                    standing.take(n, self._policy)
            if kept != member.history:
                member.history, self._held_back[one] = kept, held
                member.reconsider(self._policy)
                self.touch([one])

    def _move(self, seat: Seat) -> None:
        self._moves[seat.person.id].append((seat.since.earliest, seat.company))
        self.seats.end(seat.person.id, Ending(seat.since, partial(_ends, seat.company)))
        self.seats.post(replace(seat, person=self.member(seat.person).person))

    def _tap(self, evidence: Evidence) -> None:
        assert self.reading is not None
        tap = self.reading.event.tap if isinstance(self.reading.event, TapCarried) else self.reading.event
        assert isinstance(tap, Tapped)
        for person in (*tap.people, *tap.riding_list):
            if (member := self.members.get(person.id)) and (person != member.person or self.listings[person.id]):
                self._follow_roster(member, person, tap, evidence)
        people, company, holder = tap.people, tap.company, tag_holder(tap.source.tag or "")
        if (name := self.names.get(holder.id)) and people in ((), (holder,)):
            people, company = tuple({one.id: one for one in (*name.people, *tap.riding_list)}.values()), name.company
        if tap.passport or company is not None:
            self._passport(company, people, evidence)
        else:
            self.note(people, evidence)

    def _follow_roster(self, member: Member, person: Person, tap: Tapped, evidence: Evidence) -> None:
        standing, moves = member.standing, self._moves[member.id]
        if not (standing.arrived or standing.last_tap):
            member.person = person
        elif tap.direction == "in" and not standing.inside and tap.latest >= member.history[-1].earliest:
            news = self._listed_since(member.id, moves[-1][0], person.company) if moves else True
            if news and person.company and person.company != (moves[-1][1] if moves else member.person.company):
                self._move(Seat(person, person.company, replace(evidence, source=None, latest=tap.earliest)))

    def _passport(self, company: str | None, listed: Sequence[Person], tap: Evidence) -> None:
        tap = replace(tap, kind=AS_PASSPORT.get(tap.kind, tap.kind))
        riders = list(listed) if company is None else self._carried_by(company, listed, tap)
        if tap.kind is seen.PASSPORT_IN:
            struck = [one for one in riders if one.id in self.members and self.members[one.id].standing.struck]
            self.note([one for one in entering(riders) if one in struck], tap)
            riders = [one for one in riders if one not in struck]
        if not riders and tap.source and tap.source.tag:
            name = self.names.get(holder_id(tap.source.tag))
            riders = list(name.people) if name and name.company is None else [tag_holder(tap.source.tag)]
            if name and name.company is not None:
                self.members[riders[0].id] = self.members.get(riders[0].id) or self._blank(riders[0])
                return self._add(self.members[riders[0].id], tap)
        going = entering(riders) if tap.kind is seen.PASSPORT_IN else riders
        self.note(going, tap)
        return self.note([one for one in riders if one not in going], replace(tap, kind=seen.WITH_COMPANY))

    def _blank(self, person: Person) -> Member:
        return Member(person, self.seats, self._policy, self._readers)

    def _carried_by(self, company: str, listed: Sequence[Person], tap: Evidence) -> list[Person]:
        riders = {person.id: person for person in listed}
        for one in sorted(one for one, moves in self._moves.items() if moves and one in self.members):
            rode = one in riders
            for at, to in self._moves[one]:
                if at < tap.earliest:
                    rode = to == company or (one in riders and self._listed_since(one, at, company))
                elif at <= tap.latest:
                    rode = rode or to == company
            if rode:
                riders.setdefault(one, self.members[one].person)
            else:
                riders.pop(one, None)
        return list(riders.values())

    def _listed_since(self, member: str, at: int, company: str | None) -> bool:
        return any(when >= at and listed == company for when, listed in self.listings[member])


def _ends(company: str, old: Seat) -> bool:
    return old.company != company or old.team is not None
