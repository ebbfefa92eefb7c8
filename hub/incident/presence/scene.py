"""Everyone on the fireground: whom a tag or passport stands for, and who is inside."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from hub.incident.events import TagNamed, Tapped
from hub.incident.people import UNNAMED_TAG, Person, entering, tag_holder
from hub.incident.policy import Policy
from hub.incident.presence.evidence import ENTRIES, Evidence, Kind
from hub.incident.presence.member import Member

_OWN = {"in": Kind.OWN_IN, "out": Kind.OWN_OUT, "post": Kind.OWN_AT_POST}
_AS_PASSPORT = {Kind.OWN_IN: Kind.PASSPORT_IN, Kind.OWN_OUT: Kind.PASSPORT_OUT, Kind.OWN_AT_POST: Kind.COMPANY_ARRIVED}


class Scene:
    def __init__(self) -> None:
        self.members: dict[str, Member] = {}
        self.named_tags: dict[str, TagNamed] = {}
        self.changed: set[str] = set()
        """Whose standing must be settled."""
        self.present: set[str] = set()
        self.inside: set[str] = set()
        self.crews: defaultdict[str, set[str]] = defaultdict(set)
        self.companies: set[str] = set()
        """Those with someone on scene."""
        self.company_changes = 0
        self.regrouped: dict[str, int] = {}
        """When each company last had someone inside moved to or from it."""
        self.changed_crews: set[str] = set()
        self._crew_of: dict[str, str] = {}
        self._moved: set[str] = set()
        self._provisional: defaultdict[int, list[tuple[str, Evidence]]] = defaultdict(list)

    def member(self, person: Person) -> Member:
        member = self.members.get(person.id)
        if member is None:
            member = self.members[person.id] = Member(person)
        return member

    def note(self, people: Iterable[Person], evidence: Evidence) -> None:
        for person in people:
            self.member(person).add(evidence)
            self.changed.add(person.id)
            if evidence.provisional:
                self._provisional[evidence.position].append((person.id, evidence))

    def move(self, person: Person, company: str, at: int) -> None:
        member = self.member(person)
        member.moves.append((at, company))
        member.team = None
        self._moved.add(person.id)

    def regroup(self, person: Person, company: str, at: int, policy: Policy) -> Member:
        """Call before changing whom they work with, so that nobody counts as having been alone before it."""
        member = self.member(person)
        member.settle(policy)
        if member.standing.inside:
            self.regrouped.update({one: at for one in (member.company, company) if one})
        return member

    def riders(self, company: str, listed: Iterable[Person], earliest: int, latest: int) -> list[Person]:
        """A riding list at some time in a range, after the officer's moves."""
        riders = {person.id: person for person in listed}
        for moved in sorted(self._moved):
            member = self.members[moved]
            if member.may_ride(company, earliest, latest, listed=moved in riders):
                riders.setdefault(moved, member.person)
            else:
                riders.pop(moved, None)
        return list(riders.values())

    def bearers(self, tap: Tapped) -> tuple[tuple[Person, ...], str | None]:
        """Whom a tap stands for, and the company if it is a passport's, given the tags that the officer has named."""
        named = self.named_tags.get(tap.source.tag or "")
        if named is not None and tap.people in ((), (tag_holder(named.tag),)):
            return tuple({one.id: one for one in (*named.people, *tap.riding_list)}.values()), named.company
        return tap.people, tap.company

    def tap(self, tap: Tapped, position: int, policy: Policy) -> None:
        evidence = Evidence(_OWN[tap.direction], position, tap.earliest, tap.latest, tap.source, tap.provisional)
        for person in (*tap.people, *tap.riding_list):
            if (member := self.members.get(person.id)) and (person != member.person or member.listings):
                self._follow_roster(member, person, tap, policy)
        people, company = self.bearers(tap)
        if tap.passport or company is not None:
            self._passport(company, people, evidence, policy)
        else:
            self.note(people, evidence)

    def _follow_roster(self, member: Member, person: Person, tap: Tapped, policy: Policy) -> None:
        """On scene a member keeps their name, and takes a new company from the roster only as they go in."""
        member.settle(policy)
        if not (member.standing.arrived or member.standing.last_tap):
            member.person = person
        elif tap.direction == "in" and not member.standing.inside and tap.latest >= member.history[-1].earliest:
            # Of a change to the roster and the officer's move, the later one counts.
            news = member.listed_since(member.moves[-1][0], person.company) if member.moves else True
            if news and person.company not in (None, member.moves[-1][1] if member.moves else member.person.company):
                self.move(person, person.company or "", tap.earliest)

    def _passport(self, company: str | None, listed: Iterable[Person], tap: Evidence, policy: Policy) -> None:
        kind = _AS_PASSPORT.get(tap.kind, tap.kind)
        riders = list(listed) if company is None else self.riders(company, listed, tap.earliest, tap.latest)
        if kind is Kind.PASSPORT_IN:
            # It counts for them only if a late tap of their own turns out to have cancelled the strike.
            self.note([rider for rider in entering(riders) if self._struck(rider, policy)], replace(tap, kind=kind))
            riders = [rider for rider in riders if not self._struck(rider, policy)]
        if not riders and tap.source is not None and tap.source.tag is not None:
            named = self.named_tags.get(tap.source.tag)
            riders = list(named.people) if named and named.company is None else [tag_holder(tap.source.tag)]
        going = entering(riders) if kind is Kind.PASSPORT_IN else riders
        self.note(going, replace(tap, kind=kind))
        self.note([rider for rider in riders if rider not in going], replace(tap, kind=Kind.COMPANY_ARRIVED))

    def _struck(self, person: Person, policy: Policy) -> bool:
        member = self.members.get(person.id)
        if member is not None:
            member.settle(policy)
        return member is not None and member.standing.struck

    def name_tag(self, named: TagNamed, policy: Policy) -> None:
        """The tag's history follows the name."""
        self.named_tags[named.tag] = named
        holder = self.members.pop(UNNAMED_TAG + named.tag, None)
        if holder is None:
            return
        self._moved.discard(holder.id)
        self.changed.add(holder.id)
        if holder.moves and named.company is None:
            member = self.member(named.people[0])
            member.moves = sorted(member.moves + holder.moves, key=lambda move: move[0])
            member.team = holder.team if member.moves[-1] is holder.moves[-1] else member.team
            self._moved.add(member.id)
        for evidence in holder.history:
            if named.company is None:
                self.note(named.people, evidence)
            elif evidence.source is not None:
                self._passport(named.company, named.people, evidence, policy)
            elif evidence.kind in ENTRIES or evidence.kind is Kind.REPORTED:
                # Only the bad news: that one unnamed person answered or came out says nothing of each rider.
                self.note(named.people, evidence)

    def retime(self, position: int, earliest: int, latest: int) -> list[Evidence]:
        retimed = self._provisional.pop(position, [])
        for _, evidence in retimed:
            evidence.earliest, evidence.latest = max(evidence.earliest, earliest), min(evidence.latest, latest)
            evidence.provisional = False
        for member in {member for member, _ in retimed} & self.members.keys():
            self.members[member].reconsider()
            self.changed.add(member)
        return [evidence for _, evidence in retimed]

    def settle(self, policy: Policy, since: int | None) -> set[str]:
        """Bring the counts up to date. An OUT alone puts someone on scene only if it may be from `since` on."""
        changed, self.changed = self.changed, set()
        for one in changed:
            self.present.discard(one)
            self.inside.discard(one)
            if (crew := self._crew_of.pop(one, None)) is not None:
                self.crews[crew].discard(one)
                self.changed_crews.add(crew)
            if (member := self.members.get(one)) is not None:
                member.settle(policy)
                if since is not None:
                    self._count(member, since)
        for company in self.changed_crews:
            if bool(self.crews[company]) != (company in self.companies):
                self.companies ^= {company}
                self.company_changes += 1
        return changed

    def _count(self, member: Member, since: int) -> None:
        standing = member.standing
        tapped = standing.last_tap is not None and standing.last_tap.latest >= since
        if standing.struck or standing.released or not (standing.arrived or tapped):
            return
        self.present.add(member.id)
        if standing.inside:
            self.inside.add(member.id)
        if (company := member.company) is not None:
            self._crew_of[member.id] = company
            self.crews[company].add(member.id)
            self.changed_crews.add(company)
