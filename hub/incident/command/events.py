"""The command system's part of the log. The class and field names are the stored format."""

from dataclasses import dataclass, field

from hub.incident.command.vocabulary import Mode, Status, UnitKind
from hub.incident.events import Event, Naming
from hub.incident.people import Person

Readout = tuple[tuple[str, str], ...]
"""Headings, each with its text."""


@dataclass(frozen=True)
class CommandDescribed(Event):
    mode: Mode | None
    details: dict[str, str]


@dataclass(frozen=True)
class CommandEstablished(Event):
    name: str
    commander: Person
    described: CommandDescribed


@dataclass(frozen=True)
class CommanderAdded(Event):
    person: Person
    agency: str


@dataclass(frozen=True)
class CommanderRemoved(Event):
    person: Person


@dataclass(frozen=True)
class TransferOffered(Event):
    outgoing: Person
    incoming: Person
    briefing: Readout


@dataclass(frozen=True)
class TransferConfirmed(Event):
    person: Person


@dataclass(frozen=True)
class TransferCancelled(Event):
    pass


@dataclass(frozen=True)
class CommandTransferred(Event):
    outgoing: Person
    incoming: Person


@dataclass(frozen=True)
class PositionFilled(Event):
    position: str
    person: Person | None


@dataclass(frozen=True)
class Organised(Event):
    name: str
    kind: UnitKind
    under: str | None
    supervisor: Person | None


@dataclass(frozen=True)
class Dissolved(Event):
    name: str


@dataclass(frozen=True)
class TeamSplit(Naming):
    company: str
    team: str


@dataclass(frozen=True)
class TeamRejoined(Naming):
    company: str
    team: str


@dataclass(frozen=True)
class StatusSet(Event):
    company: str
    status: Status


@dataclass(frozen=True)
class Released(Naming):
    company: str | None = None


@dataclass(frozen=True)
class BenchmarkReached(Naming):
    """It names nobody, and can be undone all the same."""

    benchmark: str
    par_due: bool
    people: tuple[Person, ...] = field(default=(), kw_only=True)


@dataclass(frozen=True)
class HazardReported(Event):
    what: str


@dataclass(frozen=True)
class ProgressReported(Event):
    report: Readout


@dataclass(frozen=True)
class NoteMade(Event):
    text: str


@dataclass(frozen=True)
class ObjectiveSet(Event):
    text: str


@dataclass(frozen=True)
class ObjectiveMet(Event):
    objective: int
    text: str


@dataclass(frozen=True)
class StagingMinimumSet(Event):
    companies: int


@dataclass(frozen=True)
class RescueExceptionRecorded(Event):
    reason: str


@dataclass(frozen=True)
class RehabStarted(Naming):
    pass


@dataclass(frozen=True)
class RehabCleared(Naming):
    early: bool = False


@dataclass(frozen=True)
class RehabHeld(Naming):
    pass


@dataclass(frozen=True)
class VitalsTaken(Event):
    """For officers' eyes only."""

    person: Person
    readings: dict[str, float]
    note: str | None = None
