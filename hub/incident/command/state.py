"""The state of the command system in one incident."""

from dataclasses import dataclass, field

from hub.incident.command.events import TransferOffered, VitalsTaken
from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STAGING, STANDBY, Mode, Status, UnitKind, kind_of
from hub.incident.people import Person


@dataclass
class Commander:
    person: Person
    agency: str | None = None


@dataclass
class Unit:
    kind: UnitKind
    under: str | None = None
    """None at the top of the tree, where it reports to Operations if that is filled, and otherwise to Command."""
    supervisor: Person | None = None
    organised: bool = False
    """False for one that exists only while a company is assigned to it."""


@dataclass
class Transfer:
    offer: TransferOffered
    at: int
    confirmed: set[str] = field(default_factory=set)


@dataclass
class Timed:
    text: str
    at: int
    done_at: int | None = None


@dataclass
class Post:
    changed_position: int = 0
    name: str | None = None
    established_at: int = 0
    commanders: list[Commander] = field(default_factory=list)
    mode: Mode | None = None
    mode_since: int = 0
    details: dict[str, str] = field(default_factory=dict)
    transfer: Transfer | None = None
    positions: dict[str, Person] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    assignments: dict[str, str] = field(default_factory=dict)
    last_places: dict[str, str] = field(default_factory=dict)
    """Each company's last unit. Sent to rehab or staging, it works there until it is out."""
    tasks: dict[str, str] = field(default_factory=dict)
    statuses: dict[str, Status] = field(default_factory=dict)
    teams: dict[str, str] = field(default_factory=dict)
    """The company that each team was split from."""
    benchmarks: dict[str, int] = field(default_factory=dict)
    hazards: list[Timed] = field(default_factory=list)
    notes: list[Timed] = field(default_factory=list)
    objectives: dict[int, Timed] = field(default_factory=dict)
    progress_reported_at: int = 0
    staging_minimum: int = 0
    staging_log: list[Timed] = field(default_factory=list)
    rescue_exception: Timed | None = None
    vitals: list[tuple[int, VitalsTaken]] = field(default_factory=list)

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
                self.last_places[company] = to
                self.units.setdefault(to, Unit(kind_of(to)))
        if task is not None:
            self.tasks[company] = task
        if before != to:
            self._log_staging(company, before, to, at)
        if before in self.units and not self.units[before].organised and not self.reports_to(before):
            del self.units[before]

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

    def commands(self, member: str) -> bool:
        return any(commander.person.id == member for commander in self.commanders)

    def vacate(self, member: str) -> None:
        self.positions = {position: person for position, person in self.positions.items() if person.id != member}
        for unit in self.units.values():
            if unit.supervisor and unit.supervisor.id == member:
                unit.supervisor = None
