"""Watches the running hub for anyone who leaves the inside or missing list with nothing in the log to allow it.

It shares no logic with `hub.incident.presence`, on purpose. It reads only the log's events and the two lists, and asks
a looser question than the core does: not whether they are out, but whether anything has been seen or said that could
take them out.
"""

from collections import defaultdict
from collections.abc import Iterator, Set

from hub.incident.crews.events import GuestsAdded, MarkedIn, MarkedOut, Moved, Struck, TagNamed, TapCarried, Tapped
from hub.incident.events import Entry, Event
from hub.incident.kiosks.events import KioskTimed
from hub.incident.mayday.events import RitDeployed
from hub.incident.people import Person, holder_id
from hub.incident.roll_calls.events import Found
from hub.incident.upkeep.events import Undone, Vanished


class Monitor:
    def __init__(self) -> None:
        self._inside: set[str] = set()
        self._missing: set[str] = set()
        self._begin(0)

    def _begin(self, incident: int) -> None:
        self._incident, self._position = incident, 0
        self._people: dict[str, Person] = {}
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
        self._people.update(
            (one.id, one) for one in (*getattr(event, "people", ()), *getattr(event, "riding_list", ()))
        )
        match event:
            case Tapped(direction="out" | "post", passport=False) | MarkedOut():
                self._have_left.update(self._with_names(event.about))
                self._may_be_out.update(self._with_names(event.about))
            case Found():
                self._may_be_found.update(event.about)
            case KioskTimed(taps=[_, *_]):
                self._may_be_out.update(self._have_left)  # An exit that was in doubt may now be certain.
            case TagNamed():
                self._named(event, entry.position)
            case Struck():
                self._may_be_withdrawn.update(event.about)
            case Undone():
                self._undone(event.position)
        if isinstance(event, MarkedIn | RitDeployed | TagNamed | Struck) or (
            isinstance(event, GuestsAdded | Moved) and event.inside
        ):
            self._entering[entry.position] = event

    def look(self, inside: Set[str], missing: Set[str]) -> Iterator[Vanished]:
        lost = self._missing - missing - self._may_be_out - self._may_be_found
        gone = self._inside - inside - self._may_be_out - self._may_be_withdrawn
        unsure = (inside - self._inside) | self._may_be_out | self._may_be_withdrawn
        self._unsure_since.update(dict.fromkeys(unsure, self._position))
        self._inside, self._missing = set(inside), set(missing)
        for allowed in (self._may_be_out, self._may_be_found, self._may_be_withdrawn):
            allowed.clear()
        for one in sorted(gone | lost):
            yield Vanished(self._people.get(one) or Person(one, one), one in lost)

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
