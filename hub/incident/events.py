"""What the log holds. Each subject has its own events. Add to their names and fields, and never rename one."""

from dataclasses import dataclass

from hub.incident.people import Person
from hub.incident.presence.evidence import Source

FORMAT = 2
"""Of the log. Taps and terminations carry it, so that the record of an incident closed under format 1 cannot change."""

EVENTS: dict[str, type["Event"]] = {}


@dataclass(frozen=True)
class Event:
    def __init_subclass__(cls) -> None:
        assert EVENTS.setdefault(cls.__name__, cls) is cls, "The log tells events apart by their names."

    @property
    def about(self) -> list[str]:
        """The ids of the members whom its line in the log is about."""
        return []


@dataclass(frozen=True, slots=True)
class Entry:
    """An event in its place in the log. `by` is the officer."""

    position: int
    at: int
    event: Event
    by: str | None = None

    @property
    def happened_at(self) -> int:
        return self.event.latest if isinstance(self.event, FromKiosk) else self.at


@dataclass(frozen=True)
class FromKiosk(Event):
    """From a kiosk's journal."""

    source: Source
    earliest: int
    latest: int


@dataclass(frozen=True)
class Undoable(Event):
    """The officer's word, usually about particular people."""

    people: tuple[Person, ...]

    @property
    def about(self) -> list[str]:
        return [person.id for person in self.people]
