"""Damage that only a kiosk's report meets is salvaged like any other."""

import sqlite3
from contextlib import closing

import pytest

from tests.support.fire import Fire


def spoil_index(path):
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        size = db.execute("PRAGMA page_size").fetchone()[0]
        page = db.execute("SELECT rootpage FROM sqlite_master WHERE name = 'by_journal'").fetchone()[0]
    with path.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff")


def test_a_damaged_journal_index_is_salvaged_at_the_next_start(tmp_path):
    with closing(Fire(tmp_path)) as fire:
        fire.enter("103")
        fire.stop_hub()
        spoil_index(tmp_path / "hub" / "log.db")
        fire.enter("104")
        fire.start_hub()
        with pytest.raises(sqlite3.DatabaseError, match="malformed"):
            fire.wait(5)
        assert fire.hub.log.damaged
        fire.restart()
        fire.wait(5)
        assert fire["inside"] == ["103", "104"]
