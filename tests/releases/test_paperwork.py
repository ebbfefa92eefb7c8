"""The first release's moves, strikes, splits, guests, deployments and undos read as they did then."""

import csv
import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.hub.reports.records import as_json, as_rows
from tests.support.fire import A, C, Fire

STORED = Path(__file__).parent / "0.1.0-paperwork"
OPEN = json.loads((STORED / "open.json").read_text())


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(STORED, tmp_path / "release"))


def kept(old, new):
    """The new value, less any fields that have been added since."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {name: kept(old[name], new.get(name)) for name in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(kept, old, new))
    return new


def rows(folder):
    with closing(sqlite3.connect(folder / "hub/log.db")) as db:
        return db.execute("SELECT * FROM events").fetchall()


@pytest.mark.parametrize("upgraded", [False, True])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_report_of_a_closed_incident_does_not_change(folder, number, upgraded):
    if upgraded:
        Fire(folder, []).close()
    report = json.loads((STORED / f"incident-{number}.json").read_text())
    with (STORED / f"incident-{number}.csv").open(encoding="utf-8-sig", newline="") as file:
        stays = list(csv.DictReader(file))
    # These say how long the whole log has become.
    for part in (report, *stays) if upgraded else ():
        for name in ("log", "log_events", "log_hash"):
            part.pop(name, None)
    assert kept(report, as_json(folder, "--incident", number)) == report
    assert kept(stays, as_rows(folder, "--incident", number)) == stays


def test_the_evacuation_goes_on_and_no_stored_row_changes(folder):
    stored = rows(folder)
    with closing(Fire(folder, [A, C])) as fire:
        was = OPEN["summary"]
        assert {name: fire[name] for name in was} == was | {"alarms": fire["alarms"]}
        assert set(was["alarms"]) <= set(fire["alarms"])
        fire.order("undo", position=OPEN["mark_out_of_303"])
        assert fire["missing"] == sorted([*was["missing"], "303"])
        fire.leave_later("104")
        assert "104" not in fire["inside"]
    assert rows(folder)[: len(stored)] == stored
