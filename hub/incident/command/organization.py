"""Who answers to whom, and where each company is assigned."""

from collections.abc import Callable
from dataclasses import dataclass, field

from hub.incident.command.state import Timed
from hub.incident.command.vocabulary import (
    COMMAND,
    OPERATIONS,
    ORDERS,
    RIT,
    RIT_DEPLOYED,
    STAGING,
    STANDBY,
    Status,
    UnitKind,
    kind_of,
)
from hub.incident.people import Person

Change = Callable[["Organization"], object]


@dataclass
class Unit:
    kind: UnitKind
    under: str | None = None
    """None at the top of the tree, where it reports to Operations if that is filled, and otherwise to Command."""
    supervisor: Person | None = None
    organised: bool = False
    """False for one that exists only while a company is assigned to it."""


@dataclass
class Organization:
    positions: dict[str, Person] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    assignments: dict[str, str] = field(default_factory=dict)
    history: dict[str, tuple[tuple[int, str | None], ...]] = field(default_factory=dict)
    """Each crew's assignments, with the time of each."""
    tasks: dict[str, str] = field(default_factory=dict)
    statuses: dict[str, Status] = field(default_factory=dict)
    teams: dict[str, str] = field(default_factory=dict)
    """The company that each team was split from."""
    staging_log: list[Timed] = field(default_factory=list)
    rit_spent: bool = False
    """The RIT has deployed, and none has been assigned since."""
    changes: dict[int, Change] = field(default_factory=dict, compare=False)
    """By log position, all that made it what it is."""

    def without(self, position: int) -> "Organization":
        """As it would be if one change had never been made."""
        again = Organization(changes={at: change for at, change in self.changes.items() if at != position})
        for change in again.changes.values():
            change(again)
        return again

    @property
    def top(self) -> str:
        return OPERATIONS if "operations" in self.positions else COMMAND

    def assign(self, company: str, to: str | None, task: str | None, at: int) -> None:
        before = self.assignments.pop(company, None)
        self.tasks.pop(company, None)
        self.statuses.pop(company, None)
        if to is not None:
            self.assignments[company] = to
            if to not in (*STANDBY, COMMAND, OPERATIONS):
                self.units.setdefault(to, Unit(kind_of(to)))
        if to == RIT:
            self.rit_spent = False
        if task is not None:
            self.tasks[company] = task
        if before != to:
            self.history[company] = (*self.history.get(company, ()), (at, to))
            self._log_staging(company, before, to, at)
        if before in self.units and not self.units[before].organised and not self.reports_to(before):
            del self.units[before]

    def deploy(self, company: str, at: int) -> None:
        self.assign(company, RIT_DEPLOYED, None, at)
        self.rit_spent = True

    def split(self, company: str, team: str, at: int) -> None:
        spent, self.teams[team] = self.rit_spent, company
        self.assign(team, self.assignments.get(company), self.tasks.get(company), at)
        self.history[team], self.rit_spent = self.history.get(company, ()), spent

    def passport_of(self, crew: str) -> str:
        """A team rides on its company's."""
        return self.teams.get(crew, crew)

    def last_place(self, crew: str, since: int, until: int | None = None) -> str | None:
        """Its last working assignment that was in force at any time in that span."""
        for at, to in reversed(self.history.get(crew, ())):
            if to not in (None, RIT, *ORDERS) and (until is None or at <= until):
                return to
            if at <= since:
                break
        return None

    def _log_staging(self, company: str, before: str | None, to: str | None, at: int) -> None:
        if to == STAGING:
            self.staging_log.append(Timed(company, at))
        elif before == STAGING:
            next(stay for stay in reversed(self.staging_log) if stay.text == company).done_at = at

    def reports_to(self, unit: str) -> list[str]:
        """The units and assigned companies directly under this one."""
        units = [name for name, one in self.units.items() if (one.under or self.top) == unit]
        return units + [company for company, to in self.assignments.items() if to == unit]

    def chain(self, unit: str | None) -> list[str]:
        """This unit and those above it."""
        chain = []
        while unit is not None and unit in self.units:
            chain.append(unit)
            unit = self.units[unit].under
        return chain

    def vacate(self, member: str) -> None:
        self.positions = {position: person for position, person in self.positions.items() if person.id != member}
        for unit in self.units.values():
            if unit.supervisor and unit.supervisor.id == member:
                unit.supervisor = None
