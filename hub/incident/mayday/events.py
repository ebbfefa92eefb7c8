"""What the log holds about maydays and the RIT. The names are the stored format."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.events import Event, FromKiosk, Undoable
from hub.incident.people import Person

Outcome = Literal["rescued_by_rit", "rescued_by_crew", "self_evacuated", "no_rescue_needed", "mistake"]


@dataclass(frozen=True)
class MaydayPressed(FromKiosk):
    pass


@dataclass(frozen=True)
class MaydayDeclared(Event):
    person: Person | None

    @property
    def about(self) -> list[str]:
        return [self.person.id] if self.person else []


@dataclass(frozen=True)
class MaydayDescribed(Event):
    caller: Person
    details: dict[str, str]
    who: Person | None = None

    @property
    def about(self) -> list[str]:
        return [self.caller.id]


@dataclass(frozen=True)
class MaydayStepDone(Undoable):
    """It says nothing of where anyone is, and can be undone all the same."""

    caller: Person
    step: str
    people: tuple[Person, ...] = field(default=(), kw_only=True)

    @property
    def about(self) -> list[str]:
        return [self.caller.id]


@dataclass(frozen=True)
class MaydayCleared(Event):
    caller: Person
    outcome: Outcome | None = None

    @property
    def about(self) -> list[str]:
        return [self.caller.id]


@dataclass(frozen=True)
class RitDeployed(Undoable):
    """`people` are known to have gone. Only format 1 names any."""

    company: str
    mayday: str | None = None
    """The caller whom it was sent for."""
    riding_list: tuple[Person, ...] = ()

    @property
    def about(self) -> list[str]:
        return [person.id for person in (*self.people, *self.riding_list)]


@dataclass(frozen=True)
class WentWithRit(Event):
    """Format 1 only. An undo showed that they were with the company when it deployed, at that log position."""

    people: tuple[Person, ...]
    deployment: int

    @property
    def about(self) -> list[str]:
        return [person.id for person in self.people]
