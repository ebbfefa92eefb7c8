"""Turns the hub's own clock into times of day.

That clock runs evenly, except across a power cut whose length no kiosk could measure. Each stretch between such cuts
has one offset: from the nearest time that an officer set in it, or else from the computer's clock at the incident's
last event in it. So a wall clock that jumped can neither reorder nor stretch a record.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from itertools import pairwise

from hub.incident.upkeep.events import GapMeasured, HubStarted, TimeSet
from hub.reports.moments import Moment, span
from hub.reports.zones import Zone
from hub.store.reading import LogReader
from hub.store.rows import Row

_END_OF_LOG = 2**62
_JUMP_MS = 30_000
_AFTERTHOUGHT_MS = 3_600_000


@dataclass(frozen=True)
class Stretch:
    first: int
    last: int
    """Log positions."""
    after: int
    """The clock's last reading before this stretch. A tap made while the hub was off can fall just after it."""
    started_at: int
    set_by: Row | None
    offset: int = 0
    moved: bool = False
    """Its own offset would have put events out of order."""


@dataclass(frozen=True)
class WallTime:
    """For one incident."""

    zone: Zone
    stretches: list[Stretch]
    opened_at: int

    def __call__(self, at: int) -> Moment:
        return Moment(at + self.stretches[self._index(at)].offset, self.zone.rules)

    @property
    def since_opening(self) -> list[Stretch]:
        return self.stretches[self._index(self.opened_at) :]

    def cut_between(self, earlier: int, later: int) -> bool:
        return self._index(earlier) != self._index(later)

    def _index(self, at: int) -> int:
        return max(0, bisect_left(self.stretches, at, key=lambda stretch: stretch.after) - 1)


class Clocks:
    """For a whole log."""

    def __init__(self, log: LogReader, zone: Zone) -> None:
        self._log = log
        self.zone = zone
        starts = log.of_type(HubStarted)
        cuts = [row for row in starts if isinstance(event := row.entry().event, HubStarted) and event.power_cut]
        measured = {bisect_left(cuts, row) - 1 for row in log.of_type(GapMeasured)}
        cuts = [cut for index, cut in enumerate(cuts) if index not in measured]
        self._cuts = [(0, 0), *((cut.position, cut.at) for cut in cuts), (_END_OF_LOG, 0)]
        self._corrections = log.of_type(TimeSet)

    def of(self, number: int, opened_at: int) -> WallTime:
        ends = self._log.query("SELECT min(position), max(position) FROM events WHERE incident = ?", number).fetchone()
        indexes = range(self._stretch_of(ends[0]), self._stretch_of(ends[1]) + 1)
        wall = WallTime(self.zone, [one for index in indexes if (one := self._stretch(index, number))], opened_at)
        during = _in_order(wall.since_opening)
        return replace(wall, stretches=wall.stretches[: -len(during)] + during)

    def notes(self, number: int, wall: WallTime) -> list[str]:
        """Where the times came from, and what is not known about them."""
        notes = [f"Times are 24-hour, in the zone {self.zone.name} ({self.zone.source})."]
        for index, stretch in enumerate(wall.since_opening):
            which = "After it, times" if index else "They"
            if index:
                notes.append(
                    f"The hub lost power after {wall(stretch.after).in_words}, and could not measure for how long."
                    " The gap is unknown, so any length of time across it is in doubt."
                )
            if stretch.set_by:
                notes.append(
                    f"{which} come from the device of {stretch.set_by.officer} (event {stretch.set_by.position})."
                )
            else:
                notes.append(f"{which} come from the hub's own clock, which no officer checked.")
                if (jump := self._jump(number, stretch, wall.opened_at)) > _JUMP_MS:
                    notes.append(
                        f"That clock jumped by {span(round(jump / 1000))}. Its last setting is used throughout."
                    )
            if stretch.moved:
                notes.append("They would have overlapped those across the power cut, and are moved just clear of them.")
        return notes

    def time_of(self, row: Row) -> Moment:
        """For an event that is stored under no incident."""
        return Moment(row.at + self._offset_at(row)[1], self.zone.rules)

    def _stretch_of(self, position: int) -> int:
        return bisect_right(self._cuts, position, key=lambda cut: cut[0]) - 1

    def _stretch(self, index: int, number: int) -> Stretch | None:
        (first, started_at), last = self._cuts[index], self._cuts[index + 1][0] - 1
        latest = "WHERE incident = ? AND position BETWEEN ? AND ? ORDER BY position DESC LIMIT 1"
        row = next(self._log.rows(latest, number, first, last), None)
        if row is None:
            return None
        before = next(self._log.rows("WHERE position < ? ORDER BY position DESC LIMIT 1", first), None)
        return Stretch(first, last, before.at if before else 0, started_at, *self._offset_at(row))

    def _offset_at(self, row: Row) -> tuple[Row | None, int]:
        """With the officer's correction that it comes from, if any."""
        stretch = self._stretch_of(row.position)
        # The nearest, so that one wrong tablet cannot re-date fires whose times an officer had already set.
        here = [one for one in self._corrections if self._stretch_of(one.position) == stretch]
        its_own = [one for one in here if one.at <= row.at + _AFTERTHOUGHT_MS]
        set_by, offset = its_own[-1] if its_own else next(iter(here), None), row.wall - row.at
        if set_by and isinstance(event := set_by.entry().event, TimeSet):
            offset = event.wall - set_by.at
        return set_by, offset

    def _jump(self, number: int, stretch: Stretch, since: int) -> int:
        query = "SELECT wall - at, type FROM events WHERE incident = ? AND position BETWEEN ? AND ? AND at >= ?"
        offsets: list[int] = []
        sound = 0
        for offset, kind in self._log.query(query, number, stretch.first, stretch.last, since):
            # Between a power cut and its measuring, it was the hub's own clock that was behind.
            if kind == HubStarted.__name__:
                sound = len(offsets)
            elif kind == GapMeasured.__name__:
                del offsets[sound:]
            offsets.append(offset)
        return max(offsets, default=0) - min(offsets, default=0)


def _in_order(stretches: list[Stretch]) -> list[Stretch]:
    """The hub cannot have come back before it went off. An officer's time stands, and a computer's gives way."""
    ordered = list(stretches)

    def overlap(earlier: Stretch, later: Stretch) -> int:
        return (later.after + earlier.offset) - (later.started_at + later.offset)

    steps = list(pairwise(range(len(ordered))))
    for before, after in steps:
        if (by := overlap(ordered[before], ordered[after])) > 0 and not ordered[after].set_by:
            ordered[after] = replace(ordered[after], offset=ordered[after].offset + by, moved=True)
    for before, after in reversed(steps):
        if (by := overlap(ordered[before], ordered[after])) > 0:
            ordered[before] = replace(ordered[before], offset=ordered[before].offset - by, moved=True)
    return ordered
