"""One incident, as it is known now and as the hub knew it after each entry. The rules work out both."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from hub.incident.command.events import NoteAdded
from hub.incident.events import Entry, Event
from hub.incident.format_1 import closed_part
from hub.incident.incident import Incident
from hub.incident.replay import as_known_then, replay
from hub.incident.upkeep.events import Undone
from hub.reports.catalogue import NoSuchIncident
from hub.reports.moments import Face, Timed
from hub.reports.walltime import Clocks, WallTime
from hub.store.reading import LogReader
from hub.store.rows import Row

_E = TypeVar("_E", bound=Event)


@dataclass(frozen=True)
class Step:
    """Good until the next is taken."""

    entry: Entry
    incident: Incident
    members: set[str]
    alarms: set[str]
    """Those that the entry may have changed."""


class Past:
    def __init__(self, log: LogReader, clocks: Clocks, number: int) -> None:
        self.rows = log.of_incident(number)
        self.entries = [row.entry() for row in self.rows]
        self.incident = replay(number, self.entries)
        if self.incident.opened_at is None:
            raise NoSuchIncident(f"The log holds no incident {number}.")
        self.opened_at = self.incident.opened_at
        self.ended_at = self.incident.terminated_at or self.entries[-1].at
        """The termination, or the last that is known of an incident still open."""
        self.wall: WallTime = clocks.of(number, self.opened_at)
        self.face = Face(self.wall(self.opened_at), self.wall(self.ended_at))
        self.by_position = {entry.position: entry for entry in self.entries}
        self.undone_by = {one.event.position: one for one in self.entries if isinstance(one.event, Undone)}
        self.format_1_until = max((one.position for one in closed_part(self.entries)), default=0)
        """What the first release closed keeps the words that its reports gave it."""
        self.added: dict[Row, Timed] = {
            row: Timed(note.text, clocks.time_of(row))
            for row in log.of_type(NoteAdded)
            if isinstance(note := row.entry().event, NoteAdded) and note.incident == number
        }
        """The notes made after its termination."""

    def upheld(self, kind: type[_E]) -> Iterator[tuple[_E, Entry]]:
        """The events of this type that were not undone."""
        for entry in self.entries:
            if isinstance(entry.event, kind) and entry.position not in self.undone_by:
                yield entry.event, entry

    def steps(self) -> Iterator[Step]:
        shown: Incident | None = None
        for entry, incident in zip(self.entries, as_known_then(self.incident.number, self.entries), strict=True):
            members = set() if shown is None or shown is incident else {*shown.scene.members, *incident.scene.members}
            shown = incident
            alarms, incident.changed_alarms = incident.changed_alarms, set()
            yield Step(entry, incident, members | incident.settle(), alarms)
            incident.scene.changed_crews.clear()
