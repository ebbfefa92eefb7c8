"""What commands and alarms are judged against, and the checks that commands share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY
from hub.incident.commands import Command, CompanyOrMember
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Link
from hub.incident.people import Directory, Person
from hub.incident.presence.evidence import MENTIONED, Evidence
from hub.incident.presence.member import Member


class Refused(Exception):
    """The rules do not allow it. The message is for the officer."""


class NoSuchChoice(Refused):
    """A field is none of the choices that the incident's policy gives it, so the command is malformed."""

    def __init__(self, field: str, given: str, choices: Iterable[str]) -> None:
        super().__init__(f"{field}: this incident has no {field} {given}. It has {', '.join(choices)}.")


def names(people: Iterable[str], most: int = 4) -> str:
    listed = sorted(people)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def people_of(members: Iterable[Member]) -> tuple[Person, ...]:
    return tuple(member.person for member in members)


def need_outside(members: Iterable[Member]) -> None:
    if inside := [member.person.name for member in members if member.standing.inside]:
        raise Refused(f"Still inside: {names(inside)}.")


def spelling(name: str, known: Iterable[str]) -> str | None:
    return next((one for one in known if one.casefold() == name.casefold()), None)


@dataclass(frozen=True)
class Situation:
    incident: Incident
    roster: Directory
    links: Mapping[str, Link]
    now: int
    position: int
    """The last in the log."""
    lists_during: Callable[[str, int, int], Sequence[Person]]
    """Everyone on a company's riding list at any time in a range."""
    positions_of: Callable[[str], list[int]]
    """Where in the log the commands with this id are."""
    was_terminated: Callable[[int], bool]

    def need_incident(self) -> None:
        if not self.incident.open:
            raise Refused("No incident is open.")

    def person(self, member: str) -> Person:
        known, listed = self.incident.scene.members.get(member), self.roster.person(member)
        person = known.person if known else listed or self.incident.upkeep.vanished.get(member)
        if person is None:
            raise Refused(f"Nobody on scene or on the roster has the id {member}.")
        # They stay outside only if the roster still says so too.
        return replace(person, stays_outside=False) if listed and not listed.stays_outside else person

    def on_scene(self, member: str) -> Member:
        if member not in self.incident.scene.present:
            raise Refused(f"{self.person(member).name} is not on scene.")
        return self.incident.scene.members[member]

    def known_company(self, name: str) -> str | None:
        return self.roster.company(name) or spelling(name, self.incident.scene.companies)

    def assignment(self, name: str) -> str:
        """Any name will do, but one in use keeps its spelling."""
        return spelling(name, [*STANDBY, COMMAND, OPERATIONS, *self.incident.organization.units]) or name

    def unit(self, name: str, also: Iterable[str] = ()) -> str:
        unit = spelling(name, [*self.incident.organization.units, *also])
        if unit is None:
            raise Refused(f"Nothing in the organization is called {name}.")
        return unit

    def company(self, name: str) -> str:
        company = self.known_company(name)
        if company is None:
            raise Refused(f"No company on scene or on the roster is called {name}.")
        return company

    def crew(self, company: str) -> list[Member]:
        return [self.incident.scene.members[one] for one in sorted(self.incident.scene.crews[company])]

    def those(self, command: CompanyOrMember) -> tuple[str | None, list[Member]]:
        if command.member is not None:
            return None, [self.on_scene(command.member)]
        company = self.company(command.company or "")
        if company not in self.incident.scene.companies:
            raise Refused(f"{company} is not on scene.")
        return company, self.crew(company)

    def riding_list(self, company: str) -> tuple[Person, ...]:
        """As the roster has it, for the log. Refused if nobody would turn out to be with the company."""
        scene, listed = self.incident.scene, tuple(self.roster.riding_list(company))
        now = Evidence(MENTIONED, self.position + 1, self.now, self.now)
        riders = {rider.seat.person.id for rider in scene.seats.riders(company, now, listed, less_teams=True)}
        if not scene.crews[company] and not riders - scene.names.keys():
            raise Refused(f"{company} has no riders. Add them by name or by head count.")
        return listed

    def spoken_for(self, command: Command, members: Iterable[str]) -> tuple[tuple[Person, ...], tuple[Person, ...]]:
        """Those whom a crew's word counts for, and the rest: it is no evidence about anyone missing or in a mayday."""
        incident, members = self.incident, list(dict.fromkeys(members))
        self.need_members_seen(command, members)
        people = [incident.maydays[one].caller if one in incident.maydays else self.person(one) for one in members]
        discarded = tuple(person for person in people if incident.in_trouble(person.id))
        return tuple(person for person in people if person not in discarded), discarded

    def need_seen(self, command: Command, position: int, what: str) -> None:
        """Nobody is made to look safer from a screen that is behind."""
        if command.seen is not None and command.seen < position:
            raise Refused(f"{what} since your screen last changed. Look again.")
        if command.seen is not None and command.seen > self.position:
            raise Refused("Your screen shows a different record from this hub's. Reload it.")

    def need_calls_seen(self, command: Command) -> None:
        if self.incident.roll_calls.pars:
            self.need_seen(command, self.incident.roll_calls.pars[-1].call.position, "A PAR has been called")
        if self.incident.roll_calls.evacuations:
            self.need_seen(
                command, self.incident.roll_calls.evacuations[-1].call.position, "An evacuation has been ordered"
            )

    def need_members_seen(self, command: Command, members: Iterable[str]) -> None:
        self.need_calls_seen(command)
        for one in members:
            if member := self.incident.scene.members.get(one):
                self.need_seen(command, member.danger_position, f"{member.person.name} has gone in or been reported")
            if mayday := self.incident.maydays.get(one):
                self.need_seen(command, mayday.position, f"There has been a mayday for {mayday.caller.name}")

    def need_all_seen(self, command: Command) -> None:
        self.need_calls_seen(command)
        self.need_seen(command, self.incident.scene.danger_position, "Someone has gone in or been reported")
