"""What command did: its plan, organization and companies, each with its times."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from hub.incident.command.alarms import status
from hub.incident.command.events import Assigned, StatusSet, TeamSplit
from hub.incident.command.lists import positions
from hub.incident.command.vocabulary import RIT_DEPLOYED
from hub.incident.mayday.events import RitDeployed
from hub.reports.attendance import COMMANDER, Attendance, natural
from hub.reports.moments import Moment, Timed
from hub.reports.past import Past

_OFFICERS = (r"\bchief\b", r"\b(captain|capt|cpt)\b", r"\b(lieutenant|lieut|lt)\b", r"\b(sergeant|sgt|officer)\b")


@dataclass(frozen=True)
class Assignment:
    to: str
    time: Moment
    team: str | None

    @property
    def in_words(self) -> str:
        return f"{self.to} ({self.team})" if self.team else self.to


@dataclass(frozen=True)
class Company:
    name: str
    arrived: Moment | None
    members: list[str]
    assignments: list[Assignment]
    released: Moment | None
    status: str
    due: Moment | None
    """When the officer first listed it as en route."""
    staged: Moment | None
    agencies: list[str]
    leader: str | None
    """Its one highest officer, by the roster's ranks."""


@dataclass(frozen=True)
class Role:
    depth: int
    title: str
    holder: str
    companies: list[str]


def benchmarks(past: Past) -> list[Timed]:
    """Sudden hazards too, which belong on the same line of the chart."""
    plan = past.incident.plan
    marks = [(one.at, one.text) for one in plan.reached(past.incident.policy)]
    marks += [(hazard.at, f"Sudden hazard: {hazard.text}") for hazard in plan.hazards]
    return [Timed(text, past.wall(at)) for at, text in sorted(marks)]


def hazards(past: Past) -> list[Timed]:
    return [Timed(one.text, past.wall(one.at)) for one in past.incident.plan.hazards]


def objectives(past: Past) -> list[Timed]:
    listed = past.incident.plan.objectives.values()
    return [Timed(one.text, past.wall(one.at), past.wall(one.done_at) if one.done_at else None) for one in listed]


def companies(past: Past, people: list[Attendance]) -> list[Company]:
    """In the order that they arrived. A team counts with the company that it was split from."""
    crews: dict[str, list[Attendance]] = {name: [] for name in past.incident.organization.statuses}
    teams = {one.event.team: one.event.company for one in past.entries if isinstance(one.event, TeamSplit)}
    for person in people:
        if person.company and not person.struck:
            crews.setdefault(person.company, []).append(person)
    assignments: dict[str, list[Assignment]] = {}
    for entry in past.entries:
        event = entry.event
        if isinstance(event, Assigned | RitDeployed) and entry.position not in past.undone_by:
            to = ": ".join(filter(None, [event.to, event.task])) if isinstance(event, Assigned) else RIT_DEPLOYED
            assignment = Assignment(to, past.wall(entry.at), event.company if event.company in teams else None)
            assignments.setdefault(teams.get(event.company, event.company), []).append(assignment)
    due = {one.company: entry.at for one, entry in reversed([*past.upheld(StatusSet)]) if one.status == "en_route"}
    staged = {one.text: one.at for one in reversed(past.incident.organization.staging_log)}
    listed = []
    for name, crew in crews.items():
        if name not in teams:
            arrived = min((one.arrived for one in crew if one.arrived), default=None)
            releases = [one.released for one in crew if one.released]
            released = max(releases) if crew and len(releases) == len(crew) else None
            state = status(past.incident, name).replace("_", " ")
            listed.append(
                Company(
                    name,
                    arrived,
                    [one.id for one in crew],
                    assignments.get(name, []),
                    released,
                    state,
                    past.wall(due[name]) if name in due else None,
                    past.wall(staged[name]) if name in staged else None,
                    sorted({one.agency for one in crew if one.agency}),
                    _leader(crew),
                )
            )
    return sorted(listed, key=lambda one: (one.arrived or past.face.end, one.name))


def _leader(crew: list[Attendance]) -> str | None:
    for rank in _OFFICERS:
        if officers := [one.name for one in crew if re.search(rank, one.rank, re.IGNORECASE)]:
            return officers[0] if len(officers) == 1 else None
    return None


def organisation(past: Past) -> list[Role]:
    """As it stood at the end. Each change is a line of the activity log."""
    in_command, organization = past.incident.command, past.incident.organization

    def working_for(unit: str) -> list[str]:
        return sorted(company for company, to in organization.assignments.items() if to == unit)

    def under(parent: str | None, depth: int) -> Iterator[Role]:
        for name, unit in sorted(organization.units.items(), key=lambda named: natural(named[0])):
            if unit.under == parent:
                yield Role(depth, name, unit.supervisor.name if unit.supervisor else "", working_for(name))
                yield from under(name, depth + 1)

    commanders = ", ".join(
        one.person.name + (f" ({one.agency})" if one.agency else "") for one in in_command.commanders
    )
    roles = [Role(0, COMMANDER, commanders or "Not established", working_for("Command"))]
    # Operations comes last, so that its units follow it.
    titles = positions(past.incident)
    for position in sorted(
        (one for one in titles if one in organization.positions), key=lambda one: one == "operations"
    ):
        companies = working_for("Operations") if position == "operations" else []
        roles.append(Role(1, titles[position], organization.positions[position].name, companies))
    return [*roles, *under(None, 2 if "operations" in organization.positions else 1)]
