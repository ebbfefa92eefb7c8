"""The command system's part of the log. The names are the stored format."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.command.vocabulary import Mode, Status, UnitKind
from hub.incident.events import Event, Undoable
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
class TeamSplit(Undoable):
    company: str
    team: str


@dataclass(frozen=True)
class TeamRejoined(Undoable):
    company: str
    team: str


@dataclass(frozen=True)
class StatusSet(Event):
    company: str
    status: Status


@dataclass(frozen=True)
class Released(Undoable):
    company: str | None = None


@dataclass(frozen=True)
class PlanEntry(Undoable):
    """It names nobody, and can be undone all the same."""

    people: tuple[Person, ...] = field(default=(), kw_only=True)


@dataclass(frozen=True)
class BenchmarkReached(PlanEntry):
    benchmark: str
    par_due: bool


@dataclass(frozen=True)
class DivisionSearched(PlanEntry):
    """No kind of `BenchmarkReached`, so that nothing which reads those can take it for the whole building."""

    benchmark: str
    division: str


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
class NoteAdded(Event):
    """To a terminated incident. It is stored under none, so that it can change no incident's state or times."""

    incident: int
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
class Assigned(Undoable):
    """`people` is the riding list of a company that is not on scene yet."""

    company: str
    to: str
    task: str | None = None


@dataclass(frozen=True)
class StrategySet(Event):
    strategy: Literal["offensive", "defensive"]
    par_due: bool
