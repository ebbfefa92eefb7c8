"""Every site, shared between the brokers' threads and the web server's. Nothing is queued, so nothing can back up."""

import logging
import threading
from collections.abc import Sequence
from copy import deepcopy
from pathlib import Path
from typing import Any

from hub.area import memory_file
from hub.area.site import Site, alarms
from hub.area.sources import Source
from hub.area.view import site_view, worst_first
from hub.store.clock import Machine
from kiosk.protocol.connection import Delivery

log = logging.getLogger(__name__)

# A change of alarms is saved at the next chance. Counts and stamps wait, which spares a memory card.
_SAVE_EVERY_MS = 10_000


class Watch:
    def __init__(self, sources: Sequence[Source], folder: Path, machine: Machine) -> None:
        self._folder, self._machine = folder, machine
        self._lock = threading.Lock()
        self._unloaded: str | None = None
        self._unsaved: str | None = None
        try:
            self._memories = memory_file.load(folder, machine.boot, self.now())
        except (OSError, ValueError) as error:
            log.error("%s cannot be read: %s", folder / memory_file.FILE, error)
            self._memories = {}
            self._unloaded = "The states saved before this program started cannot be read. Ask each quiet site by radio"
        self._sites = {source: Site(self._memories.get(source.id)) for source in sources}
        # A site that is left out of one start keeps its memory for the next.
        self._memories |= {source.id: site.memory for source, site in self._sites.items()}
        self._saved_at, self._saved_alarms = self.now(), self._alarms()
        self._logged: dict[str, str | None] = {}

    def now(self) -> int:
        return self._machine.uptime_ms()

    def receive(self, source: Source, delivery: Delivery) -> None:
        with self._lock:
            self._sites[source].receive(delivery, self.now())

    def view(self) -> dict[str, Any]:
        with self._lock:
            now = self.now()
            sites = worst_first(site_view(source, site, now) for source, site in self._sites.items())
        unloaded = self._unloaded if any(site["mode"] is None for site in sites) else None
        return {"sites": sites, "faults": [fault for fault in (unloaded, self._unsaved) if fault]}

    def log_changes(self) -> None:
        for site in self.view()["sites"]:
            if self._logged.get(site["name"], "") != site["why"]:
                self._logged[site["name"]] = site["why"]
                log.info("%s is %s", site["name"], "live" if site["live"] else f"NOT LIVE. {site['why']}")

    def save(self, *, only_if_due: bool = False) -> None:
        """The disk is written outside the lock, so a slow one delays no emergency."""
        with self._lock:
            now, standing = self.now(), self._alarms()
            if only_if_due and standing == self._saved_alarms and now - self._saved_at < _SAVE_EVERY_MS:
                return
            # A state is frozen, so it need not be copied.
            states = {id(one.state): one.state for one in self._memories.values()}
            memories = deepcopy(self._memories, states)
        try:
            memory_file.save(self._folder, self._machine.boot, memories)
        except OSError as error:
            if self._unsaved is None:
                log.error("%s cannot be written: %s", self._folder / memory_file.FILE, error)
            self._unsaved = f"The sites' states cannot be saved ({error.strerror}), so a restart would forget them"
        else:
            self._saved_at, self._saved_alarms, self._unsaved = now, standing, None

    def _alarms(self) -> list[object]:
        """With each site's mode and whether anyone is inside: a stale file must not show a fire as empty."""
        memories = (site.memory for site in self._sites.values())
        return [
            one.state and (one.state.mode, one.state.inside > 0, alarms(one.state), one.unconfirmed) for one in memories
        ]
