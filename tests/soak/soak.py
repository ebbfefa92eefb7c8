"""Crews go in and out in waves during one long evacuation, while processes are killed and links fail.

The truth is what the kiosks beeped. `python -m tests.soak.soak` runs the long form.
"""

import argparse
import random
import re
import sqlite3
import statistics
import subprocess
import tempfile
import threading
import time
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path

import httpx

from firmware_py.sim.text import LineModel
from hub.store.rows import Row
from tests.support.network import (
    CLEAR,
    HUB_ADDRESS,
    ONLY_TCP_GETS_THROUGH,
    OUT_OF_RANGE,
    Network,
    Weather,
    why_no_network,
)
from tests.support.programs import BIN, Site, wait_for

WEATHERS = [
    OUT_OF_RANGE,
    Weather(up=False),
    Weather(down=False),
    Weather(loss_percent=30),
    Weather(kbit=10),
    Weather(kbit=50, loss_percent=10),
    ONLY_TCP_GETS_THROUGH,
    CLEAR,
]


def tag(member):
    return f"{0xAA000000 + member:08X}"


class Kiosk:
    def __init__(self, site, name, link):
        self.name = name
        self.link = link
        self.readers = {"in": LineModel(), "out": LineModel()}
        self.beeps = Counter()
        self.journal = site.folder / name / "journal.db"
        table = '[[readers]]\ntype = "line"\nformat = "hex"\nport = "{}"\ndirection = "{}"\n'
        config = site.pair(name)
        config += "".join(table.format(reader.port, way) for way, reader in self.readers.items())
        (site.folder / f"{name}.toml").write_text(config)
        self._command = [
            *link.inside,
            BIN / "hotzone-kiosk",
            "run",
            "--config",
            site.folder / f"{name}.toml",
            "--data",
            self.journal.parent,
        ]
        self.start()

    def start(self):
        self.process = subprocess.Popen(self._command, stderr=subprocess.PIPE, text=True)
        self._listener = threading.Thread(target=self._listen, args=(self.process.stderr,), daemon=True)
        self._listener.start()

    def kill(self):
        self.process.kill()
        self.process.wait()
        self._listener.join()

    def close(self):
        self.kill()
        for reader in self.readers.values():
            reader.close()

    def _listen(self, output):
        with output:
            for line in output:
                if beep := re.match(r"\S+ (IN|OUT) Member (\d+)$", line):
                    self.beeps[beep[1].lower(), int(beep[2])] += 1


class Soak:
    def __init__(self, site, network, kiosks, members, seed):
        self.site, self.members, self.dice = site, range(members), random.Random(seed)
        self.kiosks = [Kiosk(site, f"door-{n}", network.link()) for n in range(kiosks)]
        self.faults = Counter()
        self.recoveries = []
        self.certainly_inside = []
        """From an IN's beep until that member next reached for an OUT reader."""
        self._went_in = {}
        self._victims = []

    def close(self):
        for kiosk in self.kiosks:
            kiosk.close()

    def run(self, waves):
        self._heal()
        self.site.command("evacuate")
        for _ in range(waves):
            self._wave()
        return self._audit()

    def _wave(self):
        doors = {member: self.dice.sample(self.kiosks, 2) for member in self.members}
        *crews, straggler = self.dice.sample(self.members, len(self.members))
        self._under_faults({member: doors[member][0] for member in crews}, "in")
        self._heal()
        assert set(map(str, crews)) <= set(self.site.summary()["inside"])

        # The straggler goes in unseen just as the last of the others come out: the hub must not go green meanwhile.
        self._under_faults({member: doors[member][1] for member in crews[1:]}, "out")
        self._heal()
        self._mark_out_those_in_doubt()
        unseen = next(kiosk for kiosk in doors[straggler] if kiosk is not doors[crews[0]][1])
        unseen.link.set(Weather(up=False))
        self._tap({straggler: unseen}, "in")
        self._tap({crews[0]: doors[crews[0]][1]}, "out")
        self._mark_out_those_in_doubt()
        time.sleep(2)
        started = time.monotonic()
        unseen.link.set(CLEAR)
        wait_for(lambda: str(straggler) in self.site.summary()["inside"], "the straggler to be shown")
        self.recoveries.append(time.monotonic() - started)
        self._tap({straggler: next(kiosk for kiosk in self.kiosks if kiosk is not unseen)}, "out")
        self._heal()
        self._mark_out_those_in_doubt()
        self.site.shows(evacuation="all_accounted")

    def _under_faults(self, doors, way):
        members = list(doors)
        for quarter in range(4):
            some = {member: doors[member] for member in members[quarter::4]}
            for kiosk in self.dice.sample(self.kiosks, 2):
                kiosk.link.set(self.dice.choice(WEATHERS))
                self.faults["change of link"] += 1
            # It falls while the taps are on their way.
            killer = threading.Timer(self.dice.uniform(0, 0.08), self._kill, [self._victim()])
            killer.start()
            self._tap(some, way, killer)

    def _victim(self):
        if not self._victims:
            self._victims = [
                ("hub", self.site.hub),
                *(("kiosk", one) for one in self.dice.sample(self.kiosks, 2)),
                None,
            ]
            self._victims += [("broker", self.site.mosquitto)] if self.site.mosquitto else []
            self.dice.shuffle(self._victims)
        return self._victims.pop()

    def _kill(self, victim):
        if victim:
            self.faults[f"kill -9 of a {victim[0]}"] += 1
            victim[1].kill()
            victim[1].start()

    def _tap(self, doors, way, killer=None):
        """As a firefighter would: again and again until it beeps."""
        waiting = {member: door.beeps[way, member] for member, door in doors.items()}
        for member in doors.keys() & self._went_in.keys() if way == "out" else ():
            self.certainly_inside.append((self._went_in.pop(member), time.time()))
        for _ in range(40):
            for member in waiting:
                doors[member].readers[way].present(tag(member))
            retry_at = time.monotonic() + 1.5
            while waiting and time.monotonic() < retry_at:
                time.sleep(0.02)
                for member in [one for one, before in waiting.items() if doors[one].beeps[way, one] > before]:
                    del waiting[member]
                    if way == "in":
                        self._went_in[member] = time.time()
            if not waiting:
                return killer and killer.join()
        raise AssertionError(f"{len(waiting)} taps never beeped")

    def _heal(self):
        """Until the hub holds every journal whole, and hears every kiosk."""
        for kiosk in self.kiosks:
            kiosk.link.set(CLEAR)

        def current():
            with suppress(httpx.HTTPError, sqlite3.OperationalError):
                quiet = not any(alarm.startswith(("kiosk_", "hub_")) for alarm in self.site.summary()["alarms"])
                heads = {one.name: read(one.journal, "SELECT count(*) FROM events")[0][0] for one in self.kiosks}
                query = "SELECT kiosk, count(*) FROM events WHERE kiosk IS NOT NULL GROUP BY kiosk"
                heard = read(
                    self.site.data / "log.db",
                    "SELECT count(DISTINCT body) FROM events WHERE type = 'KioskHeard' AND kiosk IS NULL",
                )
                return (
                    quiet
                    and heard[0][0] == len(heads)
                    and +Counter(heads) == dict(read(self.site.data / "log.db", query))
                )
            time.sleep(0.2)
            return False

        wait_for(current, "the hub to catch up", seconds=90)

    def _mark_out_those_in_doubt(self):
        """Those who are really out, and whose taps cannot be put in order."""
        for member in self.site.summary()["inside"]:
            if int(member) not in self._went_in:
                self.site.command("mark_out", member=member)

    def _audit(self):
        rows = [Row(*row) for row in read(self.site.data / "log.db", "SELECT * FROM events")]
        sources = [row.entry().event.source for row in rows if row.kiosk]
        for kiosk in self.kiosks:
            logged = Counter((one.boot, one.at_ms, one.type, one.tag) for one in sources if one.kiosk == kiosk.name)
            assert logged == Counter(read(kiosk.journal, "SELECT boot, at_ms, type, tag FROM events"))
            beeped = Counter({(f"tag_{way}", tag(member)): count for (way, member), count in kiosk.beeps.items()})
            assert beeped <= Counter((kind, uid) for _, _, kind, uid in logged.elements())
        claims = [(row.wall - row.at + row.entry().event.as_of) / 1000 for row in rows if row.type == "AllAccounted"]
        assert [at for at in claims if any(start < at < end for start, end in self.certainly_inside)] == []
        return {
            "taps that beeped": sum(kiosk.beeps.total() for kiosk in self.kiosks),
            "taps in the log": len(sources),
            "claims of all accounted, all true": len(claims),
            "marked out by the officer": sum(row.type == "MarkedOut" for row in rows),
            **self.faults,
            "seconds from a link's return to its tap showing, median": round(statistics.median(self.recoveries), 2),
            "the same, worst": round(max(self.recoveries), 2),
        }


def read(path, query):
    with closing(sqlite3.connect(f"file:{path}?mode=ro", uri=True)) as db:
        return db.execute(query).fetchall()


def soak(folder, broker, *, kiosks, members, waves, seed):
    # The people are invented.
    (folder / "roster.csv").write_text("id,name,tag\n" + "".join(f"{n},Member {n},{tag(n)}\n" for n in range(members)))
    with (
        Network() as network,
        Site(folder, folder / "roster.csv", broker, HUB_ADDRESS) as site,
        closing(Soak(site.start_hub(), network, kiosks, members, seed)) as run,
    ):
        return run.run(waves)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--waves", type=int, default=10, help="each is 1,000 taps")
    options = parser.parse_args()
    if why := why_no_network():
        raise SystemExit(f"The soak cannot run: {why}")
    for broker in ("mosquitto", "embedded"):
        with tempfile.TemporaryDirectory() as folder:
            figures = soak(Path(folder), broker, kiosks=8, members=500, waves=options.waves, seed=options.seed)
        print(
            f"{broker}, seed {options.seed}: passed",
            *(f"  {what}: {n}" for what, n in figures.items()),
            sep="\n",
            flush=True,
        )
