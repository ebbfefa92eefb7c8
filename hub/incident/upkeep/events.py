"""What the log holds about itself, the hub, and the incident as a whole. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.events import Event
from hub.incident.people import Person
from hub.incident.policy import Policy


@dataclass(frozen=True)
class Undone(Event):
    position: int
    people: tuple[Person, ...]
    par_due: bool = False

    @property
    def about(self) -> list[str]:
        return [person.id for person in self.people]


@dataclass(frozen=True)
class TimeSet(Event):
    """The true time of day at this entry, in Unix milliseconds. It corrects the record's times, and moves no timer."""

    wall: int
    zone: str | None = None


@dataclass(frozen=True)
class Terminated(Event):
    opened_at: int
    summary: tuple[tuple[str, str], ...] = ()
    note: str | None = None
    format: int = 1


@dataclass(frozen=True)
class Reopened(Event):
    pass


@dataclass(frozen=True)
class PolicyAdopted(Event):
    policy: Policy


@dataclass(frozen=True)
class HubStarted(Event):
    machine_boot: str
    offset: int
    """The hub's clock, less the machine's."""
    power_cut: bool
    gap_unknown: bool
    """The power cut fell in an open incident."""


@dataclass(frozen=True)
class GapMeasured(Event):
    """A kiosk's running clock showed how long the hub was off."""

    machine_boot: str
    offset: int
    gap_ms: int


@dataclass(frozen=True)
class Restored(Event):
    """The log up to here is a backup's. What the officer entered after it was made is gone."""

    backup: str


@dataclass(frozen=True)
class Salvaged(Event):
    """The log was damaged. What comes before this is its unbroken start, and the whole of it is in `file`."""

    file: str
    kept: int


@dataclass(frozen=True)
class HubFaults(Event):
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Vanished(Event):
    """The monitor saw them leave the inside or missing list, with nothing in the log to allow it."""

    person: Person
    was_missing: bool

    @property
    def about(self) -> list[str]:
        return [self.person.id]
