"""The hub's own clock. It never runs back, and carries across a restart. No wall clock is trusted."""

import secrets
import time
from pathlib import Path
from typing import Protocol

from hub.incident.upkeep.events import GapMeasured, HubStarted

# Far enough from zero that "at some unknown time before" can be written as 0.
_FIRST_READING = 10**12
# With no incident open, the time that the hub was off matters only in that taps made meanwhile must fall after
# everything in the log. So the clock skips further than any kiosk runs.
SKIP_MS = 365 * 24 * 3600 * 1000


class Machine(Protocol):
    @property
    def boot(self) -> str: ...

    def uptime_ms(self) -> int: ...

    def wall_ms(self) -> int: ...


class ThisMachine:
    def __init__(self) -> None:
        boot_id = Path("/proc/sys/kernel/random/boot_id")
        # Where the system names no boot, every restart counts as a power cut.
        self.boot = boot_id.read_text().strip() if boot_id.exists() else secrets.token_hex(8)
        self._clock = getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC)

    def uptime_ms(self) -> int:
        return time.clock_gettime_ns(self._clock) // 1_000_000

    def wall_ms(self) -> int:
        return time.time_ns() // 1_000_000


class HubClock:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._offset = _FIRST_READING - machine.uptime_ms()
        self._epoch = secrets.token_hex(4)
        self.wall_offset: int | None = None
        self.seam: int | None = None
        """Where the clock resumed after a power cut in an open incident. It may have lost time there."""
        self.seam_slack: int | None = None
        """The most that it can have lost, if that is known."""
        self.earlier_seam = 0
        """The one before. It stands for all before it too, since it can have lost any amount."""

    def now(self) -> int:
        return self._machine.uptime_ms() + self._offset

    def wall(self) -> int:
        """The time of day, for people. Once an officer has set it, the machine's is no longer believed."""
        return self._machine.wall_ms() if self.wall_offset is None else self.now() + self.wall_offset

    def start(self, last_set: HubStarted | GapMeasured | None, last_at: int | None, *, in_incident: bool) -> HubStarted:
        power_cut = False
        if last_set is not None and last_at is not None:
            self._offset = last_set.offset
            power_cut = last_set.machine_boot != self._machine.boot or self.now() < last_at
            if power_cut:
                self._offset += last_at + (1 if in_incident else SKIP_MS) - self.now()
        return HubStarted(self._machine.boot, self._offset, power_cut, gap_unknown=power_cut and in_incident)

    def catch_up(self, gap_ms: int) -> GapMeasured:
        self._offset += gap_ms
        self._epoch = secrets.token_hex(4)
        self.seam = self.now()
        return GapMeasured(self._machine.boot, self._offset, gap_ms)

    def across_seam(self, latest: int) -> int:
        """A tap that reads as before the seam may really have been later, up to the seam itself."""
        if self.seam is not None and latest < self.seam:
            latest = self.seam if self.seam_slack is None else min(self.seam, latest + self.seam_slack)
        return max(latest, self.earlier_seam)

    def echo(self) -> str:
        return f"{self._epoch}:{self.now()}"

    def read_echo(self, echo: str | None) -> int | None:
        """When this run of this hub sent the echo, if it did."""
        epoch, _, sent = (echo or "").partition(":")
        ours = epoch == self._epoch and sent.isascii() and sent.isdigit() and len(sent) < 20
        return int(sent) if ours and int(sent) <= self.now() else None
