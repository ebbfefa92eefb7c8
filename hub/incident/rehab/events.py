"""What the log holds about rehab. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.events import Event, Undoable
from hub.incident.people import Person


@dataclass(frozen=True)
class RehabStarted(Undoable):
    pass


@dataclass(frozen=True)
class RehabCleared(Undoable):
    early: bool = False


@dataclass(frozen=True)
class RehabHeld(Undoable):
    pass


@dataclass(frozen=True)
class VitalsTaken(Event):
    """For officers' eyes only."""

    person: Person
    readings: dict[str, float]
    note: str | None = None
