"""A hub and its kiosks in one thread, on a simulated clock and network. Logic, journals and log are real."""

import heapq
import itertools
from collections.abc import Callable, Iterable
from pathlib import Path

from hub.engine.hub import Hub
from hub.incident.policy import Policy
from hub.roster.model import Roster
from hub.store.setup import Setup
from kiosk.entry_point import EntryPoint
from kiosk.journal import Journal
from kiosk.protocol.connection import Connected, Received
from kiosk.taps import Direction

_HUB_TICK_MS = 500
_WALL_AT_START = 1_800_000_000_000

Network = Callable[[str, Received], Iterable[int]]
"""For a message to or from a kiosk, the delay of each copy that arrives."""


class _Machine:
    def __init__(self, ground: "Fireground") -> None:
        self._ground = ground
        self._started = ground.now
        self.boot = f"boot-{next(ground.serial)}"

    def uptime_ms(self) -> int:
        return self._ground.now - self._started

    def wall_ms(self) -> int:
        return _WALL_AT_START + self._ground.now


class Fireground:
    def __init__(self, folder: Path, roster: Roster, kiosks: Iterable[str], policy: Policy | None = None) -> None:
        self.folder = folder
        self.now = -1000
        self.serial = itertools.count()
        self.network: Network = lambda kiosk, message: [0]
        self.cut: set[str] = set()
        self.kiosks: dict[str, EntryPoint] = {}
        self.policy = policy or Policy()
        self._in_flight: list[tuple[int, int, str | None, Received]] = []
        self._retained: dict[str, bytes] = {}
        self._machine = _Machine(self)
        self._hub: Hub | None = None
        self._hub_tick_at = self.now
        self.setup = Setup(folder / "hub")
        self.setup.edit_roster(lambda _: roster)
        self.start_hub()
        for kiosk in kiosks:
            self.boot(kiosk)
        self.run_until(0)

    @property
    def hub(self) -> Hub:
        assert self._hub is not None, "the hub is stopped"
        return self._hub

    def stop_hub(self) -> None:
        self.hub.close()
        self._hub = None

    def start_hub(self, *, after_power_cut: bool = False) -> None:
        if after_power_cut:
            self._machine = _Machine(self)
        self._hub = Hub(self.folder / "hub", self._machine, self._from_hub, self.policy)
        self._hub.receive(Connected())
        for kiosk in self.kiosks:
            self._connect(kiosk)

    def switch_off(self, kiosk: str) -> None:
        self.kiosks.pop(kiosk).journal.close()

    def boot(self, kiosk: str) -> None:
        if kiosk in self.kiosks:
            self.switch_off(kiosk)

        def publish(topic: str, payload: bytes, *, retain: bool = False) -> None:
            if topic.endswith("/events"):
                self._send(kiosk, None, Received(topic, payload))

        journal = Journal(self.folder / f"{kiosk}.db")
        self.kiosks[kiosk] = EntryPoint(kiosk, self.setup.site, journal, _Machine(self).uptime_ms, publish)
        self._connect(kiosk)

    def restore(self, kiosk: str) -> None:
        self.cut.discard(kiosk)
        self._connect(kiosk)

    def tap(self, kiosk: str, direction: Direction, tag: str) -> None:
        self.kiosks[kiosk].tap(direction, tag)
        self.run_until(self.now)

    def run_until(self, end: int) -> None:
        while True:
            for kiosk in self.kiosks.values():
                kiosk.tick()
            if self._in_flight and self._in_flight[0][0] <= self.now:
                self._deliver(*heapq.heappop(self._in_flight)[2:])
                continue
            if self._hub and (self.now >= self._hub_tick_at or self.now >= end):
                self._hub_tick_at = self.now + _HUB_TICK_MS
                self._hub.tick()
            if self.now >= end:
                return
            times = [self.now + kiosk.idle_ms() for kiosk in self.kiosks.values()]
            times += [self._in_flight[0][0]] if self._in_flight else []
            self.now = max(self.now, min(end, self._hub_tick_at if self._hub else end, *times))

    def close(self) -> None:
        for kiosk in list(self.kiosks):
            self.switch_off(kiosk)
        if self._hub:
            self.stop_hub()
        self.setup.close()

    def _connect(self, kiosk: str) -> None:
        if kiosk not in self.cut:
            self.kiosks[kiosk].receive(Connected())
            for topic, payload in self._retained.items():
                self._send(kiosk, kiosk, Received(topic, payload))

    def _from_hub(self, topic: str, payload: bytes, *, retain: bool = False) -> None:
        if retain:
            self._retained[topic] = payload
        for kiosk in [topic.split("/")[-2]] if topic.endswith("/ack") else self.kiosks:
            self._send(kiosk, kiosk, Received(topic, payload))

    def _send(self, over_link: str, to: str | None, message: Received) -> None:
        if over_link not in self.cut:
            for delay in self.network(over_link, message):
                heapq.heappush(self._in_flight, (self.now + delay, next(self.serial), to, message))

    def _deliver(self, to: str | None, message: Received) -> None:
        receiver = self._hub if to is None else self.kiosks.get(to)
        if receiver is not None:
            receiver.receive(message)
