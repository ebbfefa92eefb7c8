"""What the benchmarks share: a department of any size, kiosks that can be tapped from code, and the arithmetic."""

import statistics
import threading
import time
import tomllib
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from firmware_py.readers.poller import Tap
from firmware_py.sim.header import HeaderModel
from hub.link.pairing import pair_kiosk
from hub.roster.model import Enrolled, Roster
from hub.store.setup import Setup
from kiosk.config import Config
from kiosk.devices import Board
from kiosk.loop import KioskLoop
from kiosk.protocol.connection import Connection
from tests.support.pins import on_rise
from tests.support.programs import Site

SIREN, BUZZER = 26, 12


def tag(member):
    return f"{0xAA000000 + member:08X}"


def department(members, riding=8):
    """The people are invented."""
    return Roster(
        tuple(Enrolled(str(n), f"Member M{n}", company=f"Engine {n // riding}", tags=(tag(n),)) for n in range(members))
    )


def ms(seconds):
    ordered = sorted(seconds)
    return statistics.median(ordered) * 1000, ordered[min(len(ordered) - 1, int(len(ordered) * 0.99))] * 1000


def spread(seconds):
    median, p99 = ms(seconds)
    return f"median {median:.1f} ms, p99 {p99:.1f} ms, of {len(seconds)}"


def status(pid, field):
    return int(next(line for line in Path(f"/proc/{pid}/status").open() if line.startswith(field)).split()[1]) / 1024


def processor_ticks():
    """Those that this machine has worked, and those that it waited for its host, if it is a virtual one."""
    user, nice, system, _, _, irq, softirq, steal = map(int, Path("/proc/stat").read_text().split()[1:9])
    return user + nice + system + irq + softirq, steal


@contextmanager
def running_site(members, kiosks, *, broker="mosquitto", policy=""):
    """Its `configs` are the kiosks' TOML."""
    with TemporaryDirectory() as folder, Site(Path(folder), None, broker) as site:
        with closing(Setup(site.data)) as setup:
            setup.edit_roster(lambda _: department(members))
            site.configs = [
                pair_kiosk(setup, f"door-{n}").replace("port = 1883", f"port = {site.mqtt_port}") for n in range(kiosks)
            ]
        (site.data / "policy.toml").write_text(policy)
        yield site.start_hub()


class _Idle:
    def open(self):
        pass

    close = open

    def poll(self):
        time.sleep(1)
        return []


class Kiosk:
    """The real kiosk loop on a thread, with a buzzer and siren on mock pins."""

    def __init__(self, toml, folder, readers=None):
        config = Config.model_validate(tomllib.loads(f"{toml}[buzzer]\n[siren]\n"))
        self.header = HeaderModel()
        self.acked = threading.Event()
        self.awaited = None
        self.taps = 0
        readers = readers or {"in": ("in", _Idle()), "out": ("out", _Idle())}
        self._loop = KioskLoop(config, folder / config.id, readers, self._connect, Board(self.header.pin_factory))
        self._thread = threading.Thread(target=self._loop.run, daemon=True)
        self._thread.start()

    def _connect(self, broker, topics, deliver, will):
        def watch(delivery):
            if self.awaited and self.awaited in getattr(delivery, "payload", b""):
                self.acked.set()
            deliver(delivery)

        return Connection(broker, topics, watch, will)

    def tap(self, direction, member):
        """As from the reader's thread, so that its polling is no part of the time."""
        self.taps += 1
        self.awaited = b'"stored":%d,' % self.taps
        self.acked.clear()
        self._loop._inbox.put_input(Tap(direction, tag(member)))

    def tap_until_acked(self, direction, member):
        started = time.perf_counter()
        self.tap(direction, member)
        assert self.acked.wait(20)
        return time.perf_counter() - started

    def on_rise(self, bcm, notify):
        on_rise(self.header, bcm, notify)

    def close(self):
        self._loop.stop()
        self._thread.join(5)
