"""What any release stored opens whole in this one."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import fields
from pathlib import Path

import pytest

from hub.incident.subjects import EVENTS
from hub.link.logins import BrokerLogins
from hub.store.logins import Logins
from hub.store.policy_file import load_policy
from hub.store.rows import Row
from hub.store.setup import Login, Setup
from kiosk import config
from tests.hub.reports.records import as_json
from tests.releases import keep
from tests.releases.test_paperwork import kept
from tests.support.fire import ROSTER, A, Fire
from tests.support.programs import hotzone

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request, tmp_path):
    return Path(shutil.copytree(request.param, tmp_path / request.param.name))


@pytest.fixture
def expected(release):
    return json.loads((release / "expected.json").read_text())


def test_this_version_has_kept_a_folder():
    assert {"0.1.0", keep.VERSION} <= {release.name for release in RELEASES}


def test_the_hub_carries_on_with_the_fire_and_the_kiosk_sends_what_it_held(release, expected):
    with closing(Fire(release, [])) as fire:
        was, now = expected["summary"], fire.hub.summary()
        assert now == was | {"alarms": now["alarms"], "sounding": now["sounding"]}
        assert set(was["alarms"]) <= set(now["alarms"])
        assert fire.hub.incident.policy.par_every_s == load_policy(release / "hub").par_every_s == 1800
        fire.boot(A)
        fire.wait(2)
        assert set(fire["inside"]) == {*was["inside"], expected["unsent_member"]}
        assert fire.kiosks[A].taps.holder("04A3C620010580").name == "Luis Muñoz"
    assert not list(release.rglob("*damaged*"))


def test_every_field_of_every_event_is_still_read(release):
    with closing(sqlite3.connect(release / "hub/log.db")) as db:
        for row in map(Row._make, db.execute(f"SELECT {', '.join(Row._fields)} FROM events")):
            assert json.loads(row.body).keys() <= vars(row.entry().event).keys()


def test_so_is_every_event_and_field_that_the_release_could_write(release):
    for name, *stored in map(str.split, (release / "events.txt").read_text().splitlines()):
        kind = EVENTS[name]
        assert set(stored) <= {field.name for field in fields(kind)}, name


def test_the_record_verifies_and_can_be_reported(release, expected):
    assert f"event {expected['events']}, is {expected['last_hash']}" in hotzone("verify", "--data", release / "hub")
    hotzone("report", "--data", release / "hub", "--incident", 1, "--format", "csv", "--out", release / "first.csv")
    assert "Dana Whitlock,Lieutenant,Engine 1" in (release / "first.csv").read_text()


def test_the_roster_and_every_login_still_work(release, expected):
    broker = config.load(release / "side-a.toml").broker
    with closing(Setup(release / "hub")) as setup:
        assert setup.roster() == (ROSTER if release.name == "0.1.0" else keep.ROSTER)
        assert setup.login(expected["token"]) == Login("Marsh", "officer")
        assert Logins(setup).by_pin(expected["pin"]) == Login("Petrov", "viewer")
        assert BrokerLogins(setup).accepts(broker.username, broker.password)


@pytest.mark.parametrize("release", RELEASES[1:], indirect=True, ids=lambda path: path.name)
def test_the_report_of_its_closed_incident_does_not_change(release):
    report = json.loads((release / "report.json").read_text())
    assert kept(report, as_json(release, "--incident", 1)) == report
