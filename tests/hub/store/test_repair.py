import sqlite3
from contextlib import closing

import pytest

from hub.store.log import SUSPECT


def damage(fire, how):
    fire.stop_hub()
    path = fire.folder / "hub/log.db"
    how(path)
    before = path.read_bytes()
    fire.start_hub()
    fire.wait(3)
    return before


def overwrite(path):
    path.write_bytes(b"\x07" * 20_000)


def cut_short(path):
    path.write_bytes(path.read_bytes()[:9000])


def rot_the_last_tap(path):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("DROP TRIGGER no_update")
        db.execute("UPDATE events SET body = '{' WHERE seq = 2")


@pytest.mark.parametrize(("how", "marked"), [(overwrite, []), (cut_short, []), (rot_the_last_tap, ["201"])])
def test_a_damaged_log_is_set_aside_and_the_kiosks_rebuild_who_is_inside(fire, how, marked):
    fire.enter("101")
    fire.order("mark_in", member="201")
    fire.enter("103")
    before = damage(fire, how)
    assert (fire.folder / "hub/damaged-1-log.db").read_bytes() == before
    assert (fire["inside"], fire["alarms"]) == (["101", "103", *marked], ["hub_fault", "par_due"])
    assert "damaged-1-log.db" in fire.hub.incident.upkeep.hub_faults[0]


def test_a_second_damaged_log_does_not_overwrite_the_first(fire):
    first = damage(fire, cut_short)
    damage(fire, overwrite)
    assert (fire.folder / "hub/damaged-1-log.db").read_bytes() == first
    assert (fire.folder / "hub/damaged-2-log.db").exists()


def test_a_suspect_log_that_is_whole_is_left_alone(fire):
    fire.enter("101")
    damage(fire, lambda path: path.with_name(SUSPECT).touch())
    assert (fire["alarms"], list(fire.folder.glob("hub/damaged*"))) == ([], [])
