"""Commands about who is here, where they are and whom they ride with. The names and fields are those of the API."""

from dataclasses import dataclass, replace
from string import hexdigits

from hub.incident.commands import (
    AboutMember,
    Air,
    Command,
    CompanyOrMember,
    Heads,
    Members,
    Name,
    decides,
)
from hub.incident.crews import events as e
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import GUEST, SEAT, UNNAMED, UNNAMED_TAG, Person, holder_id
from hub.incident.situation import Refused, Situation


class CheckIn(CompanyOrMember):
    pass


@decides("check_in", CheckIn)
def _check_in(situation: Situation, command: CheckIn) -> list[Event]:
    if command.member is not None:
        return [e.CheckedIn((situation.person(command.member),))]
    company = situation.company(command.company or "")
    return [e.CheckedIn(situation.riding_list(company), company)]


class MarkIn(AboutMember):
    pass


@decides("mark_in", MarkIn)
def _mark_in(situation: Situation, command: MarkIn) -> list[Event]:
    return [e.MarkedIn((situation.person(command.member),))]


@dataclass(frozen=True, kw_only=True)
class MarkOut(Command):
    member: Name | None = None
    members: Members | None = None

    def __post_init__(self) -> None:
        if (self.member is None) == (self.members is None):
            raise ValueError("member: give either this or members")


@decides("mark_out", MarkOut)
def _mark_out(situation: Situation, command: MarkOut) -> list[Event]:
    members = command.members or [command.member or ""]
    for one in members:
        if one not in situation.incident.upkeep.vanished:
            situation.on_scene(one)
    if command.members:
        return [e.MarkedOut(*situation.spoken_for(command, members), as_crew=True)]
    situation.need_members_seen(command, members)
    return [e.MarkedOut((situation.person(members[0]),))]


@dataclass(frozen=True, kw_only=True)
class CheckAir(Command):
    members: Members
    air_psi: Air


@decides("check_air", CheckAir)
def _check_air(situation: Situation, command: CheckAir) -> list[Event]:
    situation.need_incident()
    heard, discarded = situation.spoken_for(command, command.members)
    return [e.AirChecked(heard, command.air_psi, discarded)]


@dataclass(frozen=True, kw_only=True)
class Strike(AboutMember):
    replaced_by: Name | None = None


@decides("strike", Strike)
def _strike(situation: Situation, command: Strike) -> list[Event]:
    member = situation.on_scene(command.member)
    situation.need_members_seen(command, [member.id])
    if member.standing.last_tap is not None:
        raise Refused(f"{member.person.name} is here: their own tag has been read. Mark them out instead.")
    if member.id.startswith(UNNAMED_TAG):
        raise Refused("Someone tapped that tag, so they are here. Mark them out instead.")
    if member.id.startswith(SEAT):
        raise Refused("Someone is in that seat. Name them, or mark them out.")
    if situation.incident.in_trouble(member.id):
        raise Refused(f"{member.person.name} is missing or in a mayday. Account for them first.")
    if situation.incident.command.commands(member.id):
        raise Refused(f"{member.person.name} is in command. Transfer it first.")
    if command.replaced_by == member.id:
        raise Refused(f"{member.person.name} cannot replace themselves.")
    heir = None if command.replaced_by in (None, "unknown") else situation.person(command.replaced_by or "")
    return [e.Struck((member.person,), command.replaced_by is not None, heir)]


def _guest(situation: Situation, name: str, company: str | None) -> tuple[Person, ...]:
    company = company and (situation.known_company(company) or company)
    return (Person(f"{GUEST}{situation.incident.crews.guests + 1}", name, company=company),)


def _heads(situation: Situation, company: str, heads: int) -> tuple[Person, ...]:
    company = situation.known_company(company) or company
    first = len(situation.incident.scene.crews[company]) + 1
    guest = situation.incident.crews.guests + 1
    return tuple(Person(f"{GUEST}{guest + n}", f"{company} #{first + n}", company=company) for n in range(heads))


@dataclass(frozen=True, kw_only=True)
class AddPerson(Command):
    name: Name
    company: Name | None = None
    inside: bool = False


@decides("add_person", AddPerson)
def _add_person(situation: Situation, command: AddPerson) -> list[Event]:
    return [e.GuestsAdded(_guest(situation, command.name, command.company), command.inside)]


@dataclass(frozen=True, kw_only=True)
class AddCompany(Command):
    company: Name
    heads: Heads
    inside: bool = False


@decides("add_company", AddCompany)
def _add_company(situation: Situation, command: AddCompany) -> list[Event]:
    return [e.GuestsAdded(_heads(situation, command.company, command.heads), command.inside)]


@dataclass(frozen=True, kw_only=True)
class NameTag(Command):
    tag: Name
    member: Name | None = None
    name: Name | None = None
    company: Name | None = None
    heads: Heads | None = None

    def __post_init__(self) -> None:
        given = {field for field in ("member", "name", "company", "heads") if getattr(self, field) is not None}
        if given not in ({"member"}, {"name"}, {"name", "company"}, {"company"}, {"company", "heads"}):
            raise ValueError("give member; or name, with or without company; or company, with or without heads")


@decides("name_tag", NameTag)
def _name_tag(situation: Situation, command: NameTag) -> list[Event]:
    situation.need_incident()
    tag = _unnamed(situation, command.tag)
    situation.need_members_seen(command, [holder_id(tag)])
    if command.member is not None:
        if command.member.startswith(UNNAMED):
            raise Refused("A tag cannot be named as another unknown tag.")
        return [e.TagNamed((situation.person(command.member),), tag)]
    if command.name is not None:
        return [e.TagNamed(_guest(situation, command.name, command.company), tag)]
    if tag.startswith(SEAT):
        raise Refused("A seat holds one person. Give a member or a name.")
    if holder_id(tag) in situation.incident.maydays:
        raise Refused("This tag is in a mayday. Name it as one person.")
    organization = situation.incident.organization
    if command.heads is not None:
        heads = _heads(situation, command.company or "", command.heads)
        return [e.TagNamed(heads, tag, organization.passport_of(heads[0].company or ""))]
    company = organization.passport_of(situation.company(command.company or ""))
    teams = [team for team, parent in organization.teams.items() if parent == company]
    # What was said of the tag goes for them too. They go in on seats of their own, which hide no listed rider.
    crew = {
        one.id: replace(one.person, stays_outside=True) for name in (company, *teams) for one in situation.crew(name)
    }
    if not crew:
        situation.riding_list(company)  # It refuses a company that has no riders.
    listed = situation.lists_during(company, first_seen(situation.incident, tag, situation.now), situation.now)
    return [e.TagNamed(tuple((crew | {person.id: person for person in listed}).values()), tag, company)]


def first_seen(incident: Incident, tag: str, otherwise: int) -> int:
    holder = incident.scene.members.get(holder_id(tag))
    return holder.history[0].starts_clock(incident.opened_at or 0) if holder and holder.history else otherwise


def _unnamed(situation: Situation, given: str) -> str:
    scene, tag = situation.incident.scene, given.removeprefix(UNNAMED_TAG)
    if tag.startswith(SEAT):
        return situation.on_scene(tag).id
    tag = tag.upper()
    if not tag or tag.strip(hexdigits):
        raise Refused(f"{given} is not a tag. A tag is its UID in hex.")
    if holder_id(tag) not in scene.members and (situation.roster.knows(tag) or holder_id(tag) in scene.names):
        raise Refused(f"The tag {tag} already has a name.")
    return tag


@dataclass(frozen=True, kw_only=True)
class Move(AboutMember):
    company: Name
    inside: bool = False


@decides("move", Move)
def _move(situation: Situation, command: Move) -> list[Event]:
    situation.need_incident()
    situation.need_members_seen(command, [command.member])
    person, company = situation.person(command.member), situation.company(command.company)
    # Joining a team is joining the company whose passport it rides on.
    parent = situation.incident.organization.passport_of(company)
    return [e.Moved((person,), parent, None if parent == company else company, command.inside)]
