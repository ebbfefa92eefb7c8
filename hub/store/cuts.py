"""Places a tap among the log's own times, across any number of power cuts.

A cut between incidents makes the hub's clock skip a year, so a tap from before it reads as later than everything that
was logged then. The hub cannot tell a moment without power from a week, so it may have been made before the cut.
"""

from functools import cache, cached_property
from typing import NamedTuple

from hub.incident.kiosks.events import KioskDropped, KioskHeard, KioskPackedUp, KioskSilent
from hub.incident.upkeep.events import HubStarted
from hub.store.clock import SKIP_MS
from hub.store.log import Log


class Span(NamedTuple):
    earliest: int
    latest: int


class Cut(NamedTuple):
    position: int
    last_at: int
    """The last time on record before it."""
    resumed_at: int


class PowerCuts:
    """Read once, since a running hub adds none."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._last_heard = cache(self._look_up_last_heard)

    @cached_property
    def _cuts(self) -> list[Cut]:
        started = (entry for _, entry in self._log.of_type(HubStarted))
        cuts = [entry for entry in started if isinstance(entry.event, HubStarted) and entry.event.power_cut]
        before = {entry.position + 1: entry.at for entry in self._log.at(cut.position - 1 for cut in cuts)}
        return [Cut(cut.position, before.get(cut.position, 0), cut.at) for cut in cuts]

    def clock_ran_until(self, position: int) -> int | None:
        """The last time on record by the clock that timed this entry, if a cut has stopped it."""
        return next((cut.last_at for cut in self._cuts if cut.position > position), None)

    def earliest(self, reading: int, kiosk: str) -> int:
        """As if no time had passed in any cut that the kiosk, out of touch, may have run through."""
        for cut in reversed(self._cuts):
            if reading >= cut.resumed_at:
                break
            if reading > cut.last_at and cut.resumed_at - cut.last_at >= SKIP_MS:
                reading = max(reading - SKIP_MS, self._last_heard(kiosk, cut))
        return reading

    def _look_up_last_heard(self, kiosk: str, cut: Cut) -> int:
        last = self._log.last(KioskHeard, KioskPackedUp, KioskSilent, KioskDropped, before=cut.position, kiosk=kiosk)
        if last is None or isinstance(last[1].event, KioskDropped):
            return 0
        entry = last[1]
        if isinstance(entry.event, KioskHeard):
            return self.clock_ran_until(entry.position) or 0
        return entry.event.last_heard if isinstance(entry.event, KioskSilent) else entry.at
