"""The maydays that are open, and the teams that stand by for one."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from hub.incident.command.vocabulary import RIT
from hub.incident.people import Person

if TYPE_CHECKING:
    from hub.incident.incident import Incident


class Tick(NamedTuple):
    step: str
    at: int
    position: int


class Signal(NamedTuple):
    """A device's call for help."""

    words: str
    names: str | None
    """The member that the device was taken for, whom the officer may have corrected."""
    at: int
    """When it last called."""
    place: str | None = None
    """Where it may be, if it names nobody and only one place fits."""


@dataclass
class Mayday:
    caller: Person
    position: int
    declared_at: int
    kiosk: str | None = None
    details: dict[str, str] = field(default_factory=dict)
    ticks: tuple[Tick, ...] = ()
    from_tag: tuple[int, Person] | None = None
    """Where in the log an unknown tag in a mayday was given this name, and who it was before."""
    signals: dict[str, Signal] = field(default_factory=dict)
    """By device."""

    @property
    def signalled(self) -> str:
        return " ".join(signal.words for signal in self.signals.values())

    @property
    def steps(self) -> dict[str, int]:
        """When each step of the checklist was first done."""
        return {tick.step: min(one.at for one in self.ticks if one.step == tick.step) for tick in self.ticks}


class Maydays(dict[str, Mayday]):
    """By the caller's id."""

    unknown_callers = 0
    cleared: tuple[tuple[int, Mayday], ...] = ()
    """Each with when."""


def rit(incident: "Incident", *, outside: bool) -> list[str]:
    """The companies assigned as RIT that are all outside, or else those that are not."""
    scene, assigned = incident.scene, (name for name, to in incident.organization.assignments.items() if to == RIT)
    return [name for name in assigned if scene.crews[name] and scene.crews[name].isdisjoint(scene.inside) == outside]
