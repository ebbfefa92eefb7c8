"""What the network's tests and benchmarks share. Each wait returns the seconds that it took."""

import hashlib
import json
import signal
import sys
import time
from contextlib import closing, contextmanager

from firmware_py.sim.text import LineModel
from hub.roster.model import Enrolled, Roster
from hub.store.setup import Setup
from tests.support.network import HUB_ADDRESS, Network
from tests.support.programs import Site, wait_for

BROKERS = ("embedded", "mosquitto")


def tag(member):
    """Seven bytes, of which six are as random as a real tag's, so that a backlog deflates no better."""
    return "04" + hashlib.sha256(b"%d" % member).hexdigest()[:12].upper()


def timed(condition, what, seconds=60):
    started = time.monotonic()
    wait_for(condition, what, seconds)
    return time.monotonic() - started


@contextmanager
def field(folder, broker, members):
    with Network() as network, Site(folder, None, broker, HUB_ADDRESS) as site:
        site.api.timeout = 60
        ground = Field(network, site)
        ground.enroll(members)
        site.start_hub()
        try:
            yield ground
        finally:
            for door in ground.doors:
                door.close()


class Field:
    def __init__(self, network, site):
        self.network, self.site, self.doors = network, site, []

    def enroll(self, members):
        """The people are invented."""
        self.members = members
        people = (Enrolled(str(n), f"Member M{n}", company=f"Engine {n // 4}", tags=(tag(n),)) for n in range(members))
        with closing(Setup(self.site.data)) as setup:
            setup.edit_roster(lambda _: Roster(tuple(people)))

    def door(self, name, devices="[siren]\n[buttons]\n"):
        """Running, with the roster, on a clear link."""
        self.doors.append(door := Door(self, name, devices))
        door.gets_the_roster()
        return door

    def shows_inside(self, *members):
        return timed(lambda: set(map(str, members)) <= set(self.site.summary()["inside"]), "the taps to be shown")

    def on_the_board(self, kiosk):
        with self.site.api.stream("GET", "/board/stream") as stream:
            first = next(line for line in stream.iter_lines() if line.startswith("data:"))
        return json.loads(first.removeprefix("data:"))["kiosks"][kiosk]

    def raises(self, alarm):
        return timed(lambda: any(one.startswith(alarm) for one in self.site.summary()["alarms"]), alarm)

    def clears(self, alarm):
        return timed(lambda: not any(one.startswith(alarm) for one in self.site.summary()["alarms"]), f"no {alarm}")


class Door:
    def __init__(self, ground, name, devices):
        self._ground, site = ground, ground.site
        self.link = ground.network.link()
        self._readers = {"in": LineModel(), "out": LineModel()}
        table = '[[readers]]\ntype = "line"\nformat = "hex"\nuid_bytes = 7\nport = "{}"\ndirection = "{}"\n'
        readers = "".join(table.format(reader.port, way) for way, reader in self._readers.items())
        config = site.folder / f"{name}.toml"
        config.write_text(site.pair(name) + readers + devices)
        command = [sys.executable, "-m", "tests.network.wired_kiosk", "run", "--config", config]
        self.program = site.run(name, [*self.link.inside, *command, "--data", site.folder / name])
        self.program.says("is taking taps")

    def close(self):
        self.program.kill()
        for reader in self._readers.values():
            reader.close()

    def count(self, words):
        return self.program.output.count(words)

    @contextmanager
    def until_it_says(self, words, times=1):
        before = self.count(words)
        yield
        wait_for(lambda: self.count(words) >= before + times, f"the kiosk to say {words!r}", 60)

    def tap(self, way, *members):
        with self.until_it_says(f"{way.upper()} Member", len(members)):
            for member in members:
                self._readers[way].present(tag(member))

    def mayday(self):
        """Returns once the button has been held for long enough."""
        with self.until_it_says("MAYDAY from the button"):
            self.program.process.send_signal(signal.SIGUSR1)

    def sounds(self):
        return timed(lambda: self.count("The siren is on"), "the siren")

    @property
    def has_the_roster(self):
        return bool(self.count(f"Has the roster, of {self._ground.members} members"))

    def gets_the_roster(self):
        return timed(lambda: self.has_the_roster, "the roster", 170)
