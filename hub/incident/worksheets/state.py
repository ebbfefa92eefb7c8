"""What is on the commander's worksheets. All of it is read from the entries that have not been undone."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from hub.incident.command.state import Ticked
from hub.incident.events import Entry, Event
from hub.incident.policy import Worksheet
from hub.incident.worksheets import events as e

COLORS = {"red": "Immediate", "yellow": "Delayed", "green": "Minor", "black": "Deceased"}
CARRIED = ("red", "yellow", "green")
"""The colors that are transported."""

_E = TypeVar("_E", bound=Event)


@dataclass
class Request:
    what: str
    made: Ticked | None = None
    arrived: Ticked | None = None
    """They may come without being asked."""


@dataclass
class Worksheets:
    entries: dict[int, Entry] = field(default_factory=dict)
    """By log position."""
    filled_at: dict[str, int] = field(default_factory=dict)
    """When each position was last filled."""

    def of(self, kind: type[_E]) -> Iterator[tuple[_E, Ticked]]:
        for entry in self.entries.values():
            if isinstance(entry.event, kind):
                yield entry.event, Ticked(entry.at, entry.position)

    @property
    def in_use(self) -> dict[str, Worksheet]:
        last = {event.key: event for event, _ in self.of(e.WorksheetUsed)}
        return {key: event.sheet for key, event in last.items() if not event.put_away}

    def listed(self, part: Literal["positions", "benchmarks", "requests"]) -> list[str]:
        """On any worksheet in use. What two of them list is ticked once."""
        return list(dict.fromkeys(one for sheet in self.in_use.values() for one in getattr(sheet, part)))

    @property
    def requests(self) -> list[Request]:
        """Those listed, and then any others that were made."""
        requests = {what.casefold(): Request(what) for what in self.listed("requests")}
        for event, ticked in self.of(e.RequestMade):
            request = requests.setdefault(event.what.casefold(), Request(event.what))
            if event.arrived:
                request.arrived = ticked
            else:
                request.made = ticked
        return list(requests.values())

    @property
    def patients(self) -> tuple[e.PatientsCounted, Ticked] | None:
        return next(reversed([*self.of(e.PatientsCounted)]), None)

    @property
    def channels(self) -> dict[str, str]:
        """By what each is used for."""
        last = {event.use.casefold(): event for event, _ in self.of(e.ChannelSet)}
        return {event.use: event.channel for event in last.values() if event.channel}
