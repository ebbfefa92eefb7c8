"""Commands about assignments, teams, status and release. The names and fields are those of the API."""

from dataclasses import dataclass
from string import ascii_uppercase
from typing import Annotated, Literal

from annotated_types import Ge, Le

from hub.incident.command import events as e
from hub.incident.command.vocabulary import (
    REHAB,
    RIT,
    RIT_DEPLOYED,
)
from hub.incident.commands import (
    Command,
    CompanyOrMember,
    Members,
    Name,
    decides,
)
from hub.incident.crews.events import Moved
from hub.incident.events import Event
from hub.incident.rehab.events import RehabStarted
from hub.incident.rehab.state import Rehab
from hub.incident.situation import Refused, Situation, names, need_outside, people_of


def _need_new_name(situation: Situation, name: str) -> None:
    if (known := situation.known_company(name)) is not None:
        raise Refused(f"There is already a company called {known}.")


@dataclass(frozen=True, kw_only=True)
class Assign(Command):
    company: Name
    to: Name
    task: Name | None = None


@decides("assign", Assign)
def _assign(situation: Situation, command: Assign) -> list[Event]:
    situation.need_incident()
    company, to = situation.company(command.company), situation.assignment(command.to)
    if to == RIT_DEPLOYED:
        raise Refused("Deploy the RIT instead, which puts the team inside.")
    crew = situation.crew(company)
    if to == RIT:
        need_outside(crew)
    assigned = e.Assigned(() if crew else situation.riding_list(company), company, to, command.task)
    # Those who have not been inside are there to staff it.
    tired = [one for one in crew if one.read(Rehab).entries and not one.standing.inside]
    return [RehabStarted(people_of(tired)), assigned] if to == REHAB and tired else [assigned]


@dataclass(frozen=True, kw_only=True)
class Split(Command):
    company: Name
    members: Members
    team: Name | None = None


@decides("split", Split)
def _split(situation: Situation, command: Split) -> list[Event]:
    company, teams = situation.company(command.company), situation.incident.organization.teams
    members = [situation.on_scene(one) for one in dict.fromkeys(command.members)]
    situation.need_members_seen(command, command.members)
    if strangers := [member.person.name for member in members if member.company != company]:
        raise Refused(f"Not with {company}: {names(strangers)}.")
    if company in teams:
        raise Refused(f"{company} is already a team. Rejoin it first.")
    if len(members) == len(situation.incident.scene.crews[company]):
        raise Refused(f"That would leave nobody in {company}.")
    lettered = [f"{company} Team {letter}" for letter in ascii_uppercase[1:]]
    team = command.team or next((name for name in lettered if not situation.known_company(name)), lettered[-1])
    _need_new_name(situation, team)
    return [e.TeamSplit(people_of(members), company, team)]


@dataclass(frozen=True, kw_only=True)
class Rejoin(Command):
    team: Name


@decides("rejoin", Rejoin)
def _rejoin(situation: Situation, command: Rejoin) -> list[Event]:
    team = situation.company(command.team)
    if team not in situation.incident.organization.teams:
        raise Refused(f"{team} is not a team that was split off.")
    organization, crew = situation.incident.organization, situation.crew(team)
    company, place = organization.teams[team], organization.assignments.get(team)
    rejoined = e.TeamRejoined(people_of(crew), company, team)
    # The company is then where those inside are.
    inside = situation.incident.scene.inside
    if place and any(one.id in inside for one in crew) and situation.incident.scene.crews[company].isdisjoint(inside):
        return [e.Assigned((), company, place, organization.tasks.get(team)), rejoined]
    return [rejoined]


@dataclass(frozen=True, kw_only=True)
class FormCompany(Command):
    company: Name
    members: Members


@decides("form_company", FormCompany)
def _form_company(situation: Situation, command: FormCompany) -> list[Event]:
    situation.need_incident()
    situation.need_members_seen(command, command.members)
    _need_new_name(situation, command.company)
    return [Moved(tuple(situation.person(one) for one in dict.fromkeys(command.members)), command.company)]


@dataclass(frozen=True, kw_only=True)
class SetStatus(Command):
    company: Name
    status: Literal["en_route", "available", "assigned", "in_transition", "out_of_service"]


@decides("set_status", SetStatus)
def _set_status(situation: Situation, command: SetStatus) -> list[Event]:
    situation.need_incident()
    company = situation.known_company(command.company) or command.company
    crew = situation.crew(company)
    if command.status == "en_route" and crew:
        raise Refused(f"{company} is already on scene.")
    if command.status != "en_route" and not crew:
        raise Refused(f"{company} is not on scene. Check it in first.")
    if command.status == "assigned" and company not in situation.incident.organization.assignments:
        raise Refused(f"{company} has no assignment. Assign it instead.")
    if command.status in ("available", "out_of_service"):
        need_outside(crew)
    return [e.StatusSet(company, command.status)]


class Release(CompanyOrMember):
    pass


@decides("release", Release)
def _release(situation: Situation, command: Release) -> list[Event]:
    incident = situation.incident
    said = {
        company.casefold(): company
        for company, status in incident.organization.statuses.items()
        if status == "en_route"
    }
    cancelled = said.get((command.company or "").casefold())
    if cancelled and cancelled not in incident.scene.companies:
        return [e.Released((), cancelled)]
    company, members = situation.those(command)
    situation.need_members_seen(command, [member.id for member in members])
    need_outside(members)
    unaccounted = incident.unaccounted
    for member in members:
        if incident.in_trouble(member.id):
            raise Refused(f"{member.person.name} is missing or in a mayday.")
        if member.id in unaccounted:
            raise Refused(f"{member.person.name} has not answered the roll call that is under way.")
        if incident.command.commands(member.id):
            raise Refused(f"{member.person.name} is in command. Transfer it first.")
    return [e.Released(people_of(members), company)]


@dataclass(frozen=True, kw_only=True)
class SetStagingMinimum(Command):
    companies: Annotated[int, Ge(0), Le(125)]


@decides("set_staging_minimum", SetStagingMinimum)
def _set_staging_minimum(situation: Situation, command: SetStagingMinimum) -> list[Event]:
    situation.need_incident()
    return [e.StagingMinimumSet(command.companies)]
