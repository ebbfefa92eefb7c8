"""Commands about companies as resources: assignments, teams, status, release and rehab."""

from string import ascii_uppercase

from hub.incident.command import commands as c
from hub.incident.command import events as e
from hub.incident.command.vocabulary import REHAB, RIT, RIT_DEPLOYED
from hub.incident.commands import Assign, CompanyOrMember
from hub.incident.events import Assigned, Event, Moved
from hub.incident.people import Person
from hub.incident.presence.member import Member
from hub.incident.situation import Desk, Orders, Refused, names


def _people(members: list[Member]) -> tuple[Person, ...]:
    return tuple(member.person for member in members)


def _crew(desk: Desk, company: str) -> list[Member]:
    return [desk.incident.scene.members[one] for one in sorted(desk.incident.scene.crews[company])]


def _those(desk: Desk, command: CompanyOrMember) -> tuple[str | None, list[Member]]:
    if command.member is not None:
        return None, [desk.on_scene(command.member)]
    company = desk.company(command.company or "")
    if company not in desk.incident.scene.companies:
        raise Refused(f"{company} is not on scene.")
    return company, _crew(desk, company)


def _need_outside(members: list[Member]) -> None:
    if inside := [member.person.name for member in members if member.standing.inside]:
        raise Refused(f"Still inside: {names(inside)}.")


def _need_new_name(desk: Desk, name: str) -> None:
    if (known := desk.known_company(name)) is not None:
        raise Refused(f"There is already a company called {known}.")


def _assign(desk: Desk, command: Assign) -> list[Event]:
    desk.need_incident()
    company, to = desk.company(command.company), desk.assignment(command.to)
    if to == RIT_DEPLOYED:
        raise Refused("Deploy the RIT instead, which puts the team inside.")
    crew = _crew(desk, company)
    if to == RIT:
        _need_outside(crew)
    assigned = Assigned(() if crew else tuple(desk.riders(company)), company, to, command.task)
    # Those who have not been inside are there to staff it.
    tired = [one for one in crew if one.standing.rehab.entries and not one.standing.inside]
    return [e.RehabStarted(_people(tired)), assigned] if to == REHAB and tired else [assigned]


def _split(desk: Desk, command: c.Split) -> list[Event]:
    company, teams = desk.company(command.company), desk.incident.post.teams
    members = [desk.on_scene(one) for one in dict.fromkeys(command.members)]
    desk.need_members_seen(command, command.members)
    if strangers := [member.person.name for member in members if member.company != company]:
        raise Refused(f"Not with {company}: {names(strangers)}.")
    if company in teams:
        raise Refused(f"{company} is already a team. Rejoin it first.")
    if len(members) == len(desk.incident.scene.crews[company]):
        raise Refused(f"That would leave nobody in {company}.")
    lettered = [f"{company} Team {letter}" for letter in ascii_uppercase[1:]]
    team = command.team or next((name for name in lettered if not desk.known_company(name)), lettered[-1])
    _need_new_name(desk, team)
    return [e.TeamSplit(_people(members), company, team)]


def _rejoin(desk: Desk, command: c.Rejoin) -> list[Event]:
    team = desk.company(command.team)
    if team not in desk.incident.post.teams:
        raise Refused(f"{team} is not a team that was split off.")
    post, crew = desk.incident.post, _crew(desk, team)
    company, place = post.teams[team], post.assignments.get(team)
    rejoined = e.TeamRejoined(_people(crew), company, team)
    # The company is then where those inside are.
    inside = desk.incident.scene.inside
    if place and any(one.id in inside for one in crew) and desk.incident.scene.crews[company].isdisjoint(inside):
        return [Assigned((), company, place, post.tasks.get(team)), rejoined]
    return [rejoined]


def _form_company(desk: Desk, command: c.FormCompany) -> list[Event]:
    desk.need_incident()
    desk.need_members_seen(command, command.members)
    _need_new_name(desk, command.company)
    return [Moved(tuple(desk.person(one) for one in dict.fromkeys(command.members)), command.company)]


def _set_status(desk: Desk, command: c.SetStatus) -> list[Event]:
    desk.need_incident()
    company = desk.known_company(command.company) or command.company
    crew = _crew(desk, company)
    if command.status == "en_route" and crew:
        raise Refused(f"{company} is already on scene.")
    if command.status != "en_route" and not crew:
        raise Refused(f"{company} is not on scene. Check it in first.")
    if command.status == "assigned" and company not in desk.incident.post.assignments:
        raise Refused(f"{company} has no assignment. Assign it instead.")
    if command.status in ("available", "out_of_service"):
        _need_outside(crew)
    return [e.StatusSet(company, command.status)]


def _release(desk: Desk, command: c.Release) -> list[Event]:
    incident = desk.incident
    said = {company.casefold(): company for company, status in incident.post.statuses.items() if status == "en_route"}
    cancelled = said.get((command.company or "").casefold())
    if cancelled and cancelled not in incident.scene.companies:
        return [e.Released((), cancelled)]
    company, members = _those(desk, command)
    desk.need_members_seen(command, [member.id for member in members])
    _need_outside(members)
    unaccounted = incident.unaccounted
    for member in members:
        if incident.in_trouble(member.id):
            raise Refused(f"{member.person.name} is missing or in a mayday.")
        if member.id in unaccounted:
            raise Refused(f"{member.person.name} has not answered the roll call that is under way.")
        if incident.post.commands(member.id):
            raise Refused(f"{member.person.name} is in command. Transfer it first.")
    return [e.Released(_people(members), company)]


def _set_staging_minimum(desk: Desk, command: c.SetStagingMinimum) -> list[Event]:
    desk.need_incident()
    return [e.StagingMinimumSet(command.companies)]


def _start_rehab(desk: Desk, command: c.StartRehab) -> list[Event]:
    company, members = _those(desk, command)
    _need_outside(members)
    started = e.RehabStarted(_people(members))
    return [started] if company is None else [Assigned((), company, REHAB), started]


def _clear_rehab(desk: Desk, command: c.ClearRehab) -> list[Event]:
    member = desk.on_scene(command.member)
    desk.need_members_seen(command, [member.id])
    rehab = member.standing.rehab
    if rehab.resting_since is None and not rehab.held:
        raise Refused(f"{member.person.name} is not in rehab.")
    rest_s = desk.incident.policy.rest_s
    early = rehab.resting_since is not None and desk.now < rehab.resting_since + rest_s * 1000
    if early and not command.reason:
        raise Refused(f"{member.person.name} has not rested {rest_s / 60:g} minutes. Give a reason to clear them now.")
    # The reason is likely to be medical, so it is kept with the vitals.
    why = [e.VitalsTaken(member.person, {}, f"Cleared early: {command.reason}")] if early else []
    return [*why, e.RehabCleared((member.person,), early)]


def _hold(desk: Desk, command: c.Hold) -> list[Event]:
    member = desk.on_scene(command.member)
    _need_outside([member])
    return [e.RehabHeld((member.person,))]


def _record_vitals(desk: Desk, command: c.RecordVitals) -> list[Event]:
    return [e.VitalsTaken(desk.on_scene(command.member).person, command.readings, command.note)]


ORDERS: Orders = {
    "assign": (Assign, _assign),
    "split": (c.Split, _split),
    "rejoin": (c.Rejoin, _rejoin),
    "form_company": (c.FormCompany, _form_company),
    "set_status": (c.SetStatus, _set_status),
    "release": (c.Release, _release),
    "set_staging_minimum": (c.SetStagingMinimum, _set_staging_minimum),
    "start_rehab": (c.StartRehab, _start_rehab),
    "clear_rehab": (c.ClearRehab, _clear_rehab),
    "hold": (c.Hold, _hold),
    "record_vitals": (c.RecordVitals, _record_vitals),
}
