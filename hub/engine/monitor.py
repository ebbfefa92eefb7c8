"""Watches the running hub for anyone who leaves the inside or missing list with nothing in the log to allow it.

It shares no logic with `hub.incident.presence`, on purpose. It reads only the log's events and the two lists, and asks
a looser question than the core does: not whether they are out, but whether anything has been seen or said that could
take them out.
"""

from collections import defaultdict

from hub.incident.crews.events import GuestsAdded, MarkedIn, MarkedOut, Moved, Struck, TagNamed, TapCarried, Tapped
from hub.incident.events import Entry, Event, Undoable
from hub.incident.kiosks.events import KioskTimed
from hub.incident.mayday.events import RitDeployed
from hub.incident.people import holder_id
from hub.incident.roll_calls.events import Found
from hub.incident.upkeep.events import Undone


class Monitor:
    def __init__(self) -> None:
        self._inside: set[str] = set()
        self._missing: set[str] = set()
        self._begin(0)

    def _begin(self, incident: int) -> None:
        self._incident, self._position = incident, 0
        self._may_be_out: set[str] = set()
        self._may_be_found: set[str] = set()
        self._may_be_withdrawn: set[str] = set()
        """These three hold whom the entries since the last look allow to leave a list."""
        self._have_left: set[str] = set()
        self._unsure_since: dict[str, int] = {}
        """By member, the last log position at which they came onto the inside list, or might have left it."""
        self._names: defaultdict[str, dict[int, str]] = defaultdict(dict)
        """By unknown tag or seat, the one person that it was named as, and where in the log."""
        self._entering: dict[int, Event] = {}
        """The officer's entries that can put someone in."""

    def read(self, incident: int, entry: Entry) -> None:
        """Every entry of the incident, in order. Reading one twice does no harm."""
        if incident != self._incident:
            self._begin(incident)
        if entry.position <= self._position:
            return
        self._position = entry.position
        event = entry.event.tap if isinstance(entry.event, TapCarried) else entry.event
        if isinstance(event, Tapped):
            if event.direction != "in" and not event.passport:
                self._left(event.about)
        elif isinstance(event, Undoable):
            self._officer_said(event, entry.position)
        elif isinstance(event, KioskTimed) and event.taps:
            self._may_be_out.update(self._have_left)  # An exit that was in doubt may now be certain.
        elif isinstance(event, Undone):
            self._undone(event.position)

    def look(self, inside: set[str], missing: set[str]) -> dict[str, bool]:
        """Who has left a list without cause since the last look, and whether they were missing."""
        left = self._inside - inside
        moved = left | (inside - self._inside) if len(inside) + len(left) > len(self._inside) else left
        gone = left - self._may_be_out - self._may_be_withdrawn
        lost = self._missing - missing - self._may_be_out - self._may_be_found
        self._unsure_since.update(dict.fromkeys(moved | self._may_be_out | self._may_be_withdrawn, self._position))
        self._inside ^= moved
        self._missing = set(missing)
        for allowed in (self._may_be_out, self._may_be_found, self._may_be_withdrawn):
            allowed.clear()
        return {one: one in lost for one in sorted(gone | lost)}

    def _officer_said(self, event: Undoable, position: int) -> None:
        if isinstance(event, MarkedOut):
            self._left(event.about)
        elif isinstance(event, Found):
            self._may_be_found.update(event.about)
        elif isinstance(event, TagNamed):
            self._named(event, position)
        elif isinstance(event, Struck):
            self._may_be_withdrawn.update(event.about)
        inside = isinstance(event, GuestsAdded | Moved) and event.inside
        if inside or isinstance(event, MarkedIn | RitDeployed | TagNamed | Struck):
            self._entering[position] = event

    def _left(self, members: list[str]) -> None:
        members = self._with_names(members) if self._names else members
        self._have_left.update(members)
        self._may_be_out.update(members)

    def _with_names(self, members: list[str]) -> list[str]:
        return [*members, *(name for one in members if one in self._names for name in self._names[one].values())]

    def _named(self, event: TagNamed, position: int) -> None:
        holder = holder_id(event.tag)
        self._may_be_out.add(holder)
        if event.company is None:
            self._names[holder][position] = event.people[0].id
            self._may_be_found.update(event.about)
            if holder in self._have_left:
                self._have_left.update(event.about)
                self._may_be_out.update(event.about)

    def _undone(self, position: int) -> None:
        """It may take out whoever it put in, or kept in past an exit. It clears nobody who is missing."""
        if (event := self._entering.pop(position, None)) is not None:
            since = (one for one in self._inside if self._unsure_since.get(one, position) >= position)
            self._may_be_withdrawn.update(self._with_names(event.about), since)
            if isinstance(event, TagNamed):
                self._names[holder_id(event.tag)].pop(position, None)
