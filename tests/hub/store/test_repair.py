import errno
import itertools
import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from hub.store import backup, startup
from hub.store.database import Damaged, StoreError
from hub.store.log import SUSPECT
from hub.store.repair import SALVAGED, repair_setup
from hub.store.setup import RETIRED
from tests.support.fire import A, C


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


NOT_JSON, NOT_TEXT = b"z", b"\xfb"


def spoil(path, text, byte=NOT_JSON):
    """One byte of a row goes bad on the card. SQLite's pages stay whole."""
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    data = path.read_bytes()
    assert text.encode() in data
    path.write_bytes(data.replace(text.encode(), byte + text.encode()[1:]))


def test_a_bad_byte_in_the_table_s_own_definition_is_damage(fire):
    fire.enter("103")
    damage(fire, lambda path: spoil(path, "PRIMARY KEY, incident"))
    assert (fire["inside"], fire["alarms"]) == (["103"], ["hub_fault", "par_due"])


def a_second_fire(fire):
    fire.order("check_in", member="901")
    fire.wait(3)
    fire.order("terminate")
    fire.wait(5)
    fire.enter("103")


@pytest.mark.parametrize("byte", [NOT_JSON, NOT_TEXT])
@pytest.mark.parametrize("kind", ["Tapped", "Terminated", "RosterAdopted"])
def test_one_bad_byte_in_the_log_is_salvaged_at_the_first_start(fire, kind, byte):
    a_second_fire(fire)
    before = damage(fire, lambda path: spoil(path, fire.rows(f"type = '{kind}'")[0].body, byte))
    fire.enter("104")
    assert (fire["inside"], fire["alarms"]) == (["103", "104"], ["hub_fault", "par_due"])
    assert (fire.folder / "hub/damaged-1-log.db").read_bytes() == before


@pytest.mark.parametrize("byte", [NOT_JSON, NOT_TEXT])
def test_a_bad_byte_that_a_running_hub_meets_stops_it_and_the_next_start_salvages(fire, byte):
    fire.cut.add(C)
    fire.enter("104", at=C)
    fire.wait(10)
    fire.order("check_in", member="401")
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    a_second_fire(fire)
    damage(fire, lambda path: spoil(path, fire.rows("type = 'CheckedIn'")[-1].body, byte))
    fire.restore(C)
    with pytest.raises((Damaged, sqlite3.OperationalError)):
        fire.wait(3)
    with pytest.raises(Damaged, match="starts again"):
        fire.hub.recover()
    fire.restart()
    fire.wait(5)
    assert fire["inside"] == ["103", "104"]
    assert {"hub_fault", "par_due"} <= set(fire["alarms"])


def a_mayday_and_then_a_bad_byte(fire):
    fire.enter("103")
    fire.order("mayday", member="103")
    fire.enter("104")
    fire.stop_hub()
    path = fire.folder / "hub/log.db"
    spoil(path, fire.rows("type = 'Tapped'")[-1].body)
    return path.read_bytes()


class PowerCut(BaseException):
    pass


def cut_power_at(step, monkeypatch):
    steps = itertools.count()

    def unless_cut(act):
        def acting(*args):
            if next(steps) == step:
                raise PowerCut
            return act(*args)

        return acting

    for owner, name in ((startup, "copy_unbroken"), (startup, "Salvaged"), (os, "rename"), (os, "replace")):
        monkeypatch.setattr(owner, name, unless_cut(getattr(owner, name)))
    monkeypatch.setattr(shutil, "rmtree", lambda *_, **__: None)


@pytest.mark.parametrize("step", range(7))
def test_a_power_cut_at_any_step_of_a_salvage_keeps_the_mayday_and_the_fault(fire, monkeypatch, step):
    before = a_mayday_and_then_a_bad_byte(fire)
    cut_power_at(step, monkeypatch)
    with pytest.raises(PowerCut):
        fire.start_hub()
    monkeypatch.undo()
    fire.start_hub(after_power_cut=True)
    fire.wait(3)
    assert {"mayday:103", "hub_fault", "par_due"} <= set(fire["alarms"])
    assert [path.read_bytes() for path in fire.folder.glob("hub/damaged-*.db")] == [before]
    assert len(fire.rows("type = 'Salvaged'")) == 1


def test_a_damaged_log_on_a_full_disk_is_left_alone_and_the_hub_runs_from_memory(fire, monkeypatch):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = a_mayday_and_then_a_bad_byte(fire)
    monkeypatch.setattr(startup, "put_in_place", no_room)
    fire.start_hub()
    fire.enter("101", at=A)
    fire.wait(3)
    assert (fire["inside"], fire.hub.log.saved) == (["101", "103", "104"], False)
    assert {"mayday:103", "hub_fault", "par_due"} <= set(fire["alarms"])
    assert (fire.folder / "hub/log.db").read_bytes() == before


def test_a_restore_is_not_replaced_by_a_salvage_that_was_cut_short(fire):
    folder, file = fire.folder / "spare", fire.folder / "backup.zip"
    backup.back_up(fire.folder / "hub", file, "today")
    folder.mkdir()
    (folder / SALVAGED).touch()
    _, aside = backup.restore(file, folder, replace=True)
    assert ((aside / SALVAGED).exists(), (folder / SALVAGED).exists()) == (True, False)


@pytest.mark.parametrize(
    ("text", "byte"),
    [('{"members"', NOT_JSON), ('{"members"', NOT_TEXT), ("a password's hash", NOT_TEXT), ('["B1FF"]', NOT_JSON)],
)
def test_one_bad_byte_in_the_setup_has_it_set_aside_and_its_backup_refused(fire, text, byte):
    fire.setup.pair(A, "a password's hash")
    fire.setup.set(RETIRED, '["B1FF"]')
    folder, file = fire.folder / "spare", fire.folder / "backup.zip"
    backup.back_up(fire.folder / "hub", file, "today")
    backup.restore(file, folder, replace=False)
    assert repair_setup(folder) is None
    spoil(folder / "setup.db", text, byte)
    before = (folder / "setup.db").read_bytes()
    backup.back_up(folder, file, "today")
    assert "damaged-1-setup.db" in repair_setup(folder)
    assert (folder / "damaged-1-setup.db").read_bytes() == before
    with pytest.raises(StoreError, match=r"set-up in .* is damaged"):
        backup.restore(file, folder, replace=True)


def test_an_earlier_roster_that_is_damaged_is_a_fault_and_stops_no_tap_from_its_time(fire):
    fire.cut.add(C)
    fire.enter("103", at=C)
    fire.wait(10)
    fire.ride("Engine 2", "203")
    fire.setup.run("UPDATE rosters SET roster = 'z' WHERE version = (SELECT min(version) FROM rosters)")
    assert repair_setup(fire.folder / "hub") is None
    fire.restart()
    fire.restore(C)
    fire.wait(3)
    assert (fire["inside"], "hub_fault" in fire["alarms"]) == (["103"], True)


def test_a_new_roster_that_is_damaged_does_not_replace_the_last(fire):
    fire.setup.run("INSERT INTO rosters SELECT max(version) + 1, 'z' FROM rosters")
    fire.enter("103")
    fire.wait(1)
    assert (fire["inside"], "hub_fault" in fire["alarms"]) == (["103"], True)
