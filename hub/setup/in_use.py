"""The people and tags that the present incident depends on, which no edit of the roster may take from it."""

from dataclasses import dataclass, field
from pathlib import Path

from hub.incident.incident import Incident
from hub.incident.people import UNNAMED_TAG, Person, listed
from hub.incident.replay import replay
from hub.incident.upkeep.events import PolicyAdopted, Reopened
from hub.roster.model import Roster
from hub.roster.notes import RosterError
from hub.store.log import FILE
from hub.store.reading import read_log


@dataclass(frozen=True)
class InUse:
    inside: frozenset[str] = frozenset()
    """With those who are missing or in a mayday, wherever they were last seen."""
    lent: dict[str, tuple[Person, ...]] = field(default_factory=dict)
    """The tags that the officer has named for this incident alone."""
    carried: dict[str, str] = field(default_factory=dict)
    """By tag, the member who has tapped it in this incident."""
    riding: dict[str, str] = field(default_factory=dict)
    """By member inside, the company that they are with, which a shift change may have taken from the roster."""

    def __or__(self, other: "InUse") -> "InUse":
        return InUse(
            self.inside | other.inside, self.lent | other.lent, self.carried | other.carried, self.riding | other.riding
        )

    def check(self, before: Roster, after: Roster) -> None:
        for member in filter(None, map(before.by_id.get, sorted(self.inside))):
            if member.id not in after.by_id:
                raise RosterError(f"{member.name} is inside, and cannot be removed until they are out.")
            if not set(member.tags) <= set(after.by_id[member.id].tags):
                raise RosterError(f"{member.name} is inside, and keeps every tag until they are out.")
            for tag in after.by_id[member.id].tags:
                # Whoever really has it would take this member out.
                holder = before.by_tag[tag].id if tag in before.by_tag else self.carried.get(tag)
                if holder not in (None, member.id):
                    raise RosterError(f"{member.name} is inside, and cannot be given someone else's tag ({tag}).")
            for company in (member.company or "", self.riding.get(member.id, "")):
                if any(after.by_passport.get(tag) != company for tag in before.passports.get(company, ())):
                    raise RosterError(f"{member.name} is inside, so {company} keeps its passport until they are out.")
        for tag, people in self.lent.items():
            # The borrower's OUT would count for the new owner.
            owners = [after.by_tag[tag]] if tag in after.by_tag else after.companies.get(after.by_passport.get(tag, ""))
            if owners is not None and not before.knows(tag) and {one.id for one in owners} != {p.id for p in people}:
                raise RosterError(f"The tag {tag} is lent to {listed(people)} until this incident ends.")


def in_use(incident: Incident) -> InUse:
    if incident.terminated_at is not None:
        return InUse()
    lent = {one.removeprefix(UNNAMED_TAG): tuple(name.people) for one, name in incident.scene.names.items()}
    taps = ((one, member.standing.last_tap) for one, member in incident.scene.members.items())
    carried = {tap.source.tag or "": one for one, tap in taps if tap and tap.source and not one.startswith(UNNAMED_TAG)}
    riding = {one: incident.scene.members[one].company or "" for one in incident.scene.inside}
    return InUse(frozenset({*incident.scene.inside, *incident.missing, *incident.maydays}), lent, carried, riding)


def in_use_by_the_log(folder: Path) -> InUse:
    """Whether or not a hub is running there."""
    if not (folder / FILE).exists():
        return InUse()
    with read_log(folder) as log:
        log.refuse_later_format()
        turns = log.of_type(PolicyAdopted) + log.of_type(Reopened)
        number = (max(turns).incident if turns else None) or 0
        incident = replay(number, [row.entry() for row in log.of_incident(number)])
    return in_use(incident)
