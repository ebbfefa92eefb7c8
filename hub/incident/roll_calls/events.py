"""What the log holds about PARs, evacuations and the missing. The names are the stored format."""

from dataclasses import dataclass
from typing import Literal

from hub.incident.events import Event, Undoable
from hub.incident.people import Person


@dataclass(frozen=True)
class ParCalled(Event):
    """Of everyone; or of one unit, whose members at the call are listed; or of the hot zone alone."""

    unit: str | None = None
    members: tuple[str, ...] = ()
    hot_zone: bool = False


@dataclass(frozen=True)
class Answered(Undoable):
    discarded: tuple[Person, ...] = ()
    air_psi: int | None = None
    location: str | None = None


@dataclass(frozen=True)
class ParAnswer:
    member: str
    name: str
    company: str | None
    at: int | None = None
    how: Literal["tag", "officer"] | None = None
    air_psi: int | None = None
    location: str | None = None


@dataclass(frozen=True)
class ParClosed(Event):
    """Complete as of a time, or incomplete for a reason."""

    answers: tuple[ParAnswer, ...]
    as_of: int | None = None
    reason: str | None = None


@dataclass(frozen=True)
class EvacuationOrdered(Event):
    kind: Literal["abandon", "withdraw"]
    reason: str | None = None


@dataclass(frozen=True)
class EvacuationEnded(Event):
    reason: str | None


@dataclass(frozen=True)
class AllAccounted(Event):
    as_of: int
    kiosks: tuple[str, ...]


@dataclass(frozen=True)
class AllAccountedWithdrawn(Event):
    pass


@dataclass(frozen=True)
class ReportedMissing(Event):
    person: Person

    @property
    def about(self) -> list[str]:
        return [self.person.id]


@dataclass(frozen=True)
class Found(Undoable):
    pass


@dataclass(frozen=True)
class EvacuationCarried(Event):
    """A late tap shows that they were inside at the evacuation of an incident that has been terminated."""

    person: Person
    entered_by: int | None
    """A later entry is another matter."""
    missing_at: int

    @property
    def about(self) -> list[str]:
        return [self.person.id]
