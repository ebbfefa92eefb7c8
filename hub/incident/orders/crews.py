"""Commands about who is here, where they are and whom they ride with."""

from string import hexdigits

from hub.incident import commands as c
from hub.incident import events as e
from hub.incident.events import Event
from hub.incident.people import GUEST, UNNAMED_TAG, Person, entering
from hub.incident.situation import Desk, Orders, Refused


def _check_in(desk: Desk, command: c.CheckIn) -> list[Event]:
    if command.member is not None:
        return [e.CheckedIn((desk.person(command.member),))]
    company = desk.company(command.company or "")
    return [e.CheckedIn(tuple(desk.riders(company)), company)]


def _mark_in(desk: Desk, command: c.MarkIn) -> list[Event]:
    return [e.MarkedIn((desk.person(command.member),))]


def _mark_out(desk: Desk, command: c.MarkOut) -> list[Event]:
    member = desk.on_scene(command.member)
    desk.need_members_seen(command, [member.id])
    return [e.MarkedOut((member.person,))]


def _strike(desk: Desk, command: c.Strike) -> list[Event]:
    member = desk.on_scene(command.member)
    desk.need_members_seen(command, [member.id])
    if member.standing.last_tap is not None:
        raise Refused(f"{member.person.name} is here: their own tag has been read. Mark them out instead.")
    if member.id.startswith(UNNAMED_TAG):
        raise Refused("Someone tapped that tag, so they are here. Mark them out instead.")
    if desk.incident.in_trouble(member.id):
        raise Refused(f"{member.person.name} is missing or in a mayday. Account for them first.")
    if desk.incident.post.commands(member.id):
        raise Refused(f"{member.person.name} is in command. Transfer it first.")
    return [e.Struck((member.person,))]


def _guest(desk: Desk, name: str, company: str | None) -> tuple[Person, ...]:
    company = company and (desk.known_company(company) or company)
    return (Person(f"{GUEST}{desk.incident.guests + 1}", name, company=company),)


def _heads(desk: Desk, company: str, heads: int) -> tuple[Person, ...]:
    company = desk.known_company(company) or company
    first = len(desk.incident.scene.crews[company]) + 1
    guest = desk.incident.guests + 1
    return tuple(Person(f"{GUEST}{guest + n}", f"{company} #{first + n}", company=company) for n in range(heads))


def _add_person(desk: Desk, command: c.AddPerson) -> list[Event]:
    return [e.GuestsAdded(_guest(desk, command.name, command.company), command.inside)]


def _add_company(desk: Desk, command: c.AddCompany) -> list[Event]:
    return [e.GuestsAdded(_heads(desk, command.company, command.heads), command.inside)]


def _name_tag(desk: Desk, command: c.NameTag) -> list[Event]:
    desk.need_incident()
    tag = command.tag.removeprefix(UNNAMED_TAG).upper()
    holder, scene = UNNAMED_TAG + tag, desk.incident.scene
    if not tag or tag.strip(hexdigits):
        raise Refused(f"{command.tag} is not a tag. A tag is its UID in hex.")
    if holder not in scene.members and (desk.roster.knows(tag) or tag in scene.named_tags):
        raise Refused(f"The tag {tag} already has a name.")
    desk.need_members_seen(command, [holder])
    if command.member is not None:
        if command.member.startswith(UNNAMED_TAG):
            raise Refused("A tag cannot be named as another unknown tag.")
        return [e.TagNamed((desk.person(command.member),), tag)]
    if command.name is not None:
        return [e.TagNamed(_guest(desk, command.name, command.company), tag)]
    if holder in desk.incident.maydays:
        raise Refused("This tag is in a mayday. Name it as one person.")
    if command.heads is not None:
        heads = _heads(desk, command.company or "", command.heads)
        return [e.TagNamed(heads, tag, desk.passport_of(heads[0].company or ""))]
    company = desk.passport_of(desk.company(command.company or ""))
    # Everyone who may have been on it at any of its taps. The officer's moves are applied tap by tap.
    crews = [company, *(team for team, parent in desk.incident.post.teams.items() if parent == company)]
    riders = {one: desk.person(one) for crew in crews for one in sorted(scene.crews[crew])}
    riders |= {person.id: person for person in desk.roster.riding_list(company) if person.id not in riders}
    return [e.TagNamed(tuple(riders.values()) or tuple(desk.riders(company)), tag, company)]


def _move(desk: Desk, command: c.Move) -> list[Event]:
    desk.need_incident()
    desk.need_members_seen(command, [command.member])
    person, company = desk.person(command.member), desk.company(command.company)
    # Joining a team is joining the company whose passport it rides on.
    parent = desk.passport_of(company)
    return [e.Moved((person,), parent, None if parent == company else company)]


def _deploy_rit(desk: Desk, command: c.DeployRit) -> list[Event]:
    incident, company = desk.incident, desk.company(command.company)
    riders = desk.riders(company)
    # It counts for someone struck only if a late tap or an undo cancels the strike.
    struck = [one.person for one in incident.scene.members.values() if one.standing.struck and one.company == company]
    listed = [one for one in desk.roster.riding_list(company) if any(one.id == rider.id for rider in riders)]
    going = {one.id: one for some in (riders, riders + struck, listed) for one in entering(some)}
    return [e.RitDeployed(tuple(going.values()), company, command.mayday)]


ORDERS: Orders = {
    "check_in": (c.CheckIn, _check_in),
    "mark_in": (c.MarkIn, _mark_in),
    "mark_out": (c.MarkOut, _mark_out),
    "strike": (c.Strike, _strike),
    "add_person": (c.AddPerson, _add_person),
    "add_company": (c.AddCompany, _add_company),
    "name_tag": (c.NameTag, _name_tag),
    "move": (c.Move, _move),
    "deploy_rit": (c.DeployRit, _deploy_rit),
}
