"""Everyone who has evidence, and the counts: who is on scene, who is inside, and with which crew."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence.evidence import REPORTED, Evidence
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.seats import Seats


class Roll:
    def __init__(self, readers: Sequence[Callable[[], Reader]]) -> None:
        self.members: dict[str, Member] = {}
        self._named: dict[str, Member] = {}
        """Tags and seats that have a name. Each still takes its evidence, out of sight, in case the name is wrong."""
        self.seats = Seats(self._named)
        self.position = 0
        """Of the log entry being applied."""
        self.danger_position = 0
        """The last log position that put anyone in, or in trouble."""
        self.changed: set[str] = set()
        self.changed_crews: set[str] = set()
        """Both are for whoever follows the counts to take and empty."""
        self.company_changes = 0
        self._readers = readers
        self._policy = Policy()
        self._counts_from: int | None = None
        self._stale: set[str] = set()
        self._present: set[str] = set()
        self._inside: set[str] = set()
        self._crews: defaultdict[str, set[str]] = defaultdict(set)
        self._companies: set[str] = set()
        self._crew_of: dict[str, str] = {}
        self._resting_on: defaultdict[int, list[tuple[Member, Evidence]]] = defaultdict(list)
        self._provisional: defaultdict[int, list[tuple[Member, Evidence]]] = defaultdict(list)

    @property
    def present(self) -> set[str]:
        return self.settle()._present if self._stale else self._present

    @property
    def inside(self) -> set[str]:
        return self.settle()._inside if self._stale else self._inside

    @property
    def crews(self) -> defaultdict[str, set[str]]:
        """Those on scene, by company or team."""
        return self.settle()._crews

    @property
    def companies(self) -> set[str]:
        """Those with someone on scene."""
        return self.settle()._companies

    def member(self, person: Person) -> Member:
        member = self.members.get(person.id) or self._named.get(person.id)
        if member is None:
            member = self.members[person.id] = Member(person, self.seats, self._policy, self._readers)
        return member

    def touch(self, members: Iterable[str]) -> None:
        """Have them counted, and looked at, again."""
        self._stale.update(members)

    def adopt(self, policy: Policy, counts_from: int | None) -> None:
        """Nobody is on scene until the incident opens. An OUT alone counts only if it may be from `counts_from` on."""
        if policy is not self._policy:
            for member in (*self.members.values(), *self._named.values()):
                member.reconsider(policy)
        self._policy, self._counts_from = policy, counts_from
        self.touch(self.members)

    def resting_on(self, position: int) -> dict[Member, list[Evidence]]:
        """What undoing the entry at this position would take away, and from whom."""
        resting: dict[Member, list[Evidence]] = {}
        for member, evidence in self._resting_on.get(position, ()):
            if not self.seats.withdrawn(evidence):
                resting.setdefault(member, []).append(evidence)
        return resting

    def retime(self, position: int, earliest: int, latest: int) -> list[Evidence]:
        """Narrows a provisional tap. Returns the evidence that it gave."""
        retimed = [pair for pair in self._provisional.pop(position, ()) if not self.seats.withdrawn(pair[1])]
        for _, evidence in retimed:
            narrow(evidence, earliest, latest)
        for member in dict.fromkeys(member for member, _ in retimed):
            member.reconsider(self._policy)
            self._stale.add(member.id)
        return [evidence for _, evidence in retimed]

    def settle(self) -> "Roll":
        while self._stale:
            one = self._stale.pop()
            self.changed.add(one)
            self._present.discard(one)
            self._inside.discard(one)
            before = self._crew_of.pop(one, None)
            if before is not None:
                self._crews[before].discard(one)
            if one in self.members:
                self._count(self.members[one])
            for crew in (before, self._crew_of.get(one)):
                if crew is not None:
                    self._recount(crew)
        return self

    def _count(self, member: Member) -> None:
        standing, since = member.standing, self._counts_from
        if since is None or standing.struck or standing.released:
            return
        if standing.arrived or (standing.last_tap is not None and standing.last_tap.latest >= since):
            self._present.add(member.id)
            if standing.inside:
                self._inside.add(member.id)
            if (company := member.company) is not None:
                self._crew_of[member.id] = company
                self._crews[company].add(member.id)

    def _recount(self, crew: str) -> None:
        self.changed_crews.add(crew)
        if bool(self._crews[crew]) != (crew in self._companies):
            self._companies ^= {crew}
            self.company_changes += 1

    def _add(self, member: Member, evidence: Evidence) -> None:
        member.add(evidence, self.position)
        self._stale.add(member.id)
        for position in set(evidence.rests_on):
            self._resting_on[position].append((member, evidence))
        if evidence.provisional:
            self._provisional[evidence.position].append((member, evidence))
        if evidence.kind.enters or evidence.kind is REPORTED:
            self.danger_position = self.position


def narrow(tap: Evidence, earliest: int, latest: int) -> None:
    tap.earliest, tap.latest, tap.provisional = max(tap.earliest, earliest), min(tap.latest, latest), False
