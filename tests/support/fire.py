"""A simulated fireground with the shipped roster, in a test's words. Times are in seconds."""

import sqlite3
from contextlib import closing
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from hub.drill.fireground import Fireground
from hub.drill.scenario import SHIPPED, tag_for
from hub.engine.commands import parse_command
from hub.incident.situation import Refused
from hub.roster import edits
from hub.roster.files.importing import read_roster
from hub.store.log import Log
from hub.store.rows import Row
from hub.store.setup import Setup
from kiosk.journal import Journal

ROSTER = read_roster(SHIPPED / "roster.csv")
A, C = "side-a", "side-c"
ENGINE_1_INSIDE = ["101", "103", "104"]
RADIOS = {"101": "0101", "103": "0103", "201": "0200", "203": "0200", "Engine 1": "00E1"}


def with_radios(roster):
    members = tuple(replace(one, radio=RADIOS.get(one.id, "")) for one in roster.members)
    return replace(roster, members=members, radios={"Engine 1": (RADIOS["Engine 1"],)})


WITH_RADIOS = with_radios(ROSTER)


@cache
def _blank_files():
    with TemporaryDirectory() as name:
        folder = Path(name)
        for store in (Setup(folder / "hub"), Log(folder / "hub"), *(Journal(folder / f"{one}.db") for one in (A, C))):
            store.close()
        return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.db")}


def with_blank_files(folder):
    """Making the tables would be a fifth of a short test."""
    (folder / "hub").mkdir(parents=True, exist_ok=True)
    for name, content in _blank_files().items():
        (folder / name).write_bytes(content)
    return folder


class Skipping:
    """Leaves out most heartbeats of a long wait, which the rules do not need."""

    def run_until(self, end):
        while end - self.now > 4000:
            super().run_until(self.now + 1000)
            self.now = min(self.now + 60_000, end - 2000)
        super().run_until(end)


class Fire(Fireground):
    def __init__(self, folder, kiosks=(A, C), roster=ROSTER, policy=None):
        super().__init__(folder, roster, kiosks, policy)

    def wait(self, seconds):
        self.run_until(self.now + round(seconds * 1000))

    def enter(self, *who, at=A):
        self._taps(at, "in", who)

    def leave(self, *who, at=A):
        self._taps(at, "out", who)

    def _taps(self, kiosk, direction, who):
        for one in who:
            self.wait(0.02)
            self.tap(kiosk, direction, tag_for(ROSTER, one))
        self.wait(0.02)

    def order(self, command, **fields):
        receipt = self.hub.execute(parse_command({"command": command, **fields}), "Marsh")
        self.wait(0.02)
        return receipt.position

    def refusal(self, command, **fields):
        position = self.hub.log.position
        with pytest.raises(Refused) as refused:
            self.order(command, **fields)
        assert self.hub.log.position == position
        return str(refused.value)

    def restart(self, *, power_cut=False, off_for=0):
        self.stop_hub()
        self.wait(off_for)
        self.start_hub(after_power_cut=power_cut)

    def fill_disk(self, monkeypatch, kiosk=A):
        """Until `monkeypatch.undo()`, SQLite refuses each write to the kiosk's journal."""
        connect = sqlite3.connect

        def refusing(*args, **options):
            connection = connect(*args, **options)
            if f"{kiosk}.db" in str(args[0]):
                connection.execute("PRAGMA query_only = ON")
            return connection

        monkeypatch.setattr(sqlite3, "connect", refusing)
        self.kiosks[kiosk].journal._db.execute("PRAGMA query_only = ON")

    def ride(self, company, *riders, outside=None):
        self.setup.edit_roster(lambda roster: edits.set_riding_list(roster, company, riders, outside))
        self.wait(10)

    def leave_later(self, *who):
        """Past any brush or quick exit."""
        self.wait(60)
        self.leave(*who)

    def answer_for_the_rest(self):
        if self["unaccounted"]:
            self.order("answer_par", members=self["unaccounted"])
        self.wait(3)

    def reimage(self, kiosk):
        self.switch_off(kiosk)
        for file in self.folder.glob(f"{kiosk}.db*"):
            file.unlink()
        self.boot(kiosk)

    def __getitem__(self, field):
        return self.hub.summary()[field]

    def rows(self, where="1"):
        with closing(sqlite3.connect(self.folder / "hub" / "log.db")) as db:
            return [Row(*row) for row in db.execute(f"SELECT * FROM events WHERE {where}")]
