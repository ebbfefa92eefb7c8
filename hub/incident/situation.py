"""What a command is judged against, and the checks that commands share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY
from hub.incident.commands import Command
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Link
from hub.incident.people import Directory, Person
from hub.incident.presence.member import Member


class Refused(Exception):
    """The rules do not allow it. The message is for the officer."""


def names(people: Iterable[str], most: int = 4) -> str:
    listed = sorted(people)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def _spelling(name: str, known: Iterable[str]) -> str | None:
    return next((one for one in known if one.casefold() == name.casefold()), None)


@dataclass(frozen=True)
class Desk:
    incident: Incident
    roster: Directory
    links: Mapping[str, Link]
    now: int
    position: int
    """The last in the log."""
    without: Callable[[int], Incident]
    """The incident as it would be if the entry at a position were undone."""

    def need_incident(self) -> None:
        if not self.incident.open:
            raise Refused("No incident is open.")

    def person(self, member: str) -> Person:
        known, listed = self.incident.scene.members.get(member), self.roster.person(member)
        person = known.person if known else listed
        if person is None:
            raise Refused(f"Nobody on scene or on the roster has the id {member}.")
        # They stay outside only if the roster still says so too.
        return replace(person, stays_outside=False) if listed and not listed.stays_outside else person

    def on_scene(self, member: str) -> Member:
        if member not in self.incident.scene.present:
            raise Refused(f"{self.person(member).name} is not on scene.")
        return self.incident.scene.members[member]

    def known_company(self, name: str) -> str | None:
        return self.roster.company(name) or _spelling(name, self.incident.scene.companies)

    def assignment(self, name: str) -> str:
        """Any name will do, but one in use keeps its spelling."""
        return _spelling(name, [*STANDBY, COMMAND, OPERATIONS, *self.incident.post.units]) or name

    def unit(self, name: str) -> str:
        unit = _spelling(name, self.incident.post.units)
        if unit is None:
            raise Refused(f"Nothing in the organisation is called {name}.")
        return unit

    def company(self, name: str) -> str:
        company = self.known_company(name)
        if company is None:
            raise Refused(f"No company on scene or on the roster is called {name}.")
        return company

    def passport_of(self, company: str) -> str:
        """A team rides on its company's."""
        return self.incident.post.teams.get(company, company)

    def riders(self, company: str) -> list[Person]:
        scene = self.incident.scene
        if company in self.incident.post.teams:
            return [self.person(one) for one in sorted(scene.crews[company])]
        listed = {person.id: person for person in self.roster.riding_list(company)}
        listed |= {one: self.person(one) for one in sorted(scene.crews[company] - listed.keys())}
        # Just past now, so that a move made this instant is certainly before it.
        riders = scene.riders(company, listed.values(), self.now + 1, self.now + 1)
        known = [scene.members[one.id] for one in riders if one.id in scene.members]
        elsewhere = {
            one.id for one in known if one.standing.struck or (one.team and self.passport_of(one.team) == company)
        }
        if company in scene.companies:
            elsewhere |= {member.id for member in known if member.standing.released}
        riders = [one for one in riders if one.id not in elsewhere]
        if not riders:
            raise Refused(f"{company} has no riders. Add them by name or by head count.")
        return riders

    def need_seen(self, command: Command, position: int, what: str) -> None:
        """Nobody is made to look safer from a screen that is behind."""
        if command.seen is not None and command.seen < position:
            raise Refused(f"{what} since your screen last changed. Look again.")
        if command.seen is not None and command.seen > self.position:
            raise Refused("Your screen shows a different record from this hub's. Reload it.")

    def need_calls_seen(self, command: Command) -> None:
        if self.incident.pars:
            self.need_seen(command, self.incident.pars[-1].call.position, "A PAR has been called")
        if self.incident.evacuations:
            self.need_seen(command, self.incident.evacuations[-1].call.position, "An evacuation has been ordered")

    def need_members_seen(self, command: Command, members: Iterable[str]) -> None:
        self.need_calls_seen(command)
        for one in members:
            if member := self.incident.scene.members.get(one):
                self.need_seen(command, member.danger_position, f"{member.person.name} has gone in or been reported")
            if mayday := self.incident.maydays.get(one):
                self.need_seen(command, mayday.position, f"There has been a mayday for {mayday.caller.name}")

    def need_all_seen(self, command: Command) -> None:
        self.need_calls_seen(command)
        self.need_seen(command, self.incident.danger_position, "Someone has gone in or been reported")


Orders = dict[str, tuple[type[Command], Callable[[Desk, Any], list[Event]]]]
"""By its name in the API, each command's fields and the function that decides it."""
