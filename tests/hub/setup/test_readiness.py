from dataclasses import replace

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.link.addresses import Address
from hub.link.paired_kiosks import Pairing, kiosk_file, offered_broker
from hub.link.pairing import remember_broker
from hub.roster import edits
from hub.roster.model import Enrolled
from hub.setup.own_display import FRESH_S, BoardReport, OwnDisplay, SpeakerReport
from hub.setup.readiness import findings
from hub.setup.survey import glance, survey
from hub.store.setup import Login
from kiosk import config
from kiosk.uplink import About
from tests.support.fire import ROSTER, A, C

DAY_MS = 24 * 3600 * 1000


@pytest.fixture
def ready(station):
    for kiosk in (A, C):
        station.setup.pair(kiosk, "$7$101$AAAA$AAAA")
    station.setup.issue_token(Login("Marsh", "officer"))
    station.editor.edit(lambda roster: roster, confirm=ROSTER.companies)
    return station


def failing(station, **facts):
    station.hub.tick()
    found = findings(replace(survey(station.setup, station._machine, glance(station.hub)), **facts))
    return {one.what: one.detail for one in found if one.fails}


def test_each_thing_that_would_fail_is_named(ready):
    assert failing(ready) == {}
    ready.editor.edit(lambda roster: edits.add_member(roster, Enrolled("7", "Bo Invented", company="Brush 9")))
    ready.cut.add(C)
    ready.kiosk.set_fault("IN reader", "IN reader: unplugged")
    ready.kiosk.broken = ["siren"]
    ready.wait(6)
    assert failing(ready, free_mb=40) == {
        "The hub's disk is nearly full": "40 MB free",
        "1 member has no tag": "Bo Invented",
        "1 company has no passport": "Brush 9",
        "1 riding list is stale": "Brush 9",
        "1 kiosk is not heard": "Side C",
        "Side A has a fault": "IN reader: unplugged",
        "Side A has a failed part": "siren",
    }


def test_a_kiosk_that_cannot_hear_the_hub_is_not_ready(ready):
    ready.network = lambda kiosk, message: [0] if kiosk != C or message.topic.endswith("/events") else []
    ready.wait(7)
    assert list(failing(ready)) == ["Side C cannot hear the hub"]


def test_a_hub_with_a_display_is_ready_only_while_it_shows_a_live_board_and_has_a_speaker_at_volume(ready):
    display = OwnDisplay(lambda: ready.now / 1000)

    def failures(speaker=None, in_view=None, **asked):
        ready.wait(FRESH_S + 1)
        if speaker:
            display.hear_speaker(SpeakerReport(**speaker))
        if in_view is not None:
            display.hear_board(BoardReport(in_view=in_view))
        return list(failing(ready, display=display.now(**asked)))

    loud = {"name": "USB Audio", "volume": 1, "usb": True}
    assert failures(loud, in_view=True) == []
    assert failures() == ["The hub's display is not showing a live board", "The hub's speaker cannot be checked"]
    assert failures(loud, in_view=False) == ["The board is not in view on the hub's display"]
    assert failures(loud, in_view=False, asked_from_it=True) == []
    assert failures(loud, asked_from_it=True) == ["The hub's display is not showing a live board"]
    assert failures({"name": None}, in_view=True) == ["The hub has no speaker"]
    assert failures(loud | {"volume": 0.4}, in_view=True) == ["The hub's speaker cannot be turned up"]


def test_a_riding_list_goes_stale_though_the_date_stands_still(ready):
    wall = ready._machine.wall_ms()
    ready._machine.wall_ms = lambda: wall
    ready.now += DAY_MS - 60_000
    ready.wait(5)
    assert failing(ready) == {}
    ready.editor.set_riding_list("Engine 1", ["101"])
    ready.wait(60)
    assert failing(ready) == {"5 riding lists are stale": "Battalion 1, Engine 2, Medic 1, Rescue 1, Truck 1"}


def test_riding_lists_outlast_a_restart_but_not_a_time_switched_off(ready):
    ready.restart()
    ready.wait(3)
    assert failing(ready) == {}
    ready.restart(power_cut=True)
    ready.wait(30)
    assert list(failing(ready)) == ["6 riding lists are stale"]


def test_doors_that_all_lack_an_out_reader_fail(ready):
    ready.kiosks[A].uplink._about = About(readers=["in"])
    ready.wait(1)
    assert failing(ready) == {}
    ready.kiosks[C].uplink._about = About(readers=["in"])
    ready.wait(1)
    assert failing(ready) == {"No entry point has an OUT reader": "Nobody could tap out"}


def test_ready_makes_no_folder_of_a_mistyped_name(tmp_path):
    result = CliRunner().invoke(main, ["ready", "--data", str(tmp_path / "typo")])
    assert (result.exit_code, "no data folder" in result.stderr, list(tmp_path.iterdir())) == (1, True, [])


def test_ready_fails_with_no_hub_running(tmp_path):
    result = CliRunner().invoke(main, ["ready", "--data", str(tmp_path)])
    assert result.exit_code == 1
    assert "FAIL  The hub is not running" in result.stdout
    assert "FAIL  The roster is empty" in result.stdout


@pytest.mark.parametrize(
    ("remembered", "reached_by", "offered"),
    [
        ("127.0.0.1", "hub.test", "hub.test"),
        ("127.0.0.1", "localhost", "127.0.0.1"),
        ("mq.test", "hub.test", "mq.test"),
    ],
)
def test_a_kiosk_is_offered_an_address_that_it_can_reach(fire, remembered, reached_by, offered):
    remember_broker(fire.setup, Address(remembered, 1884), None)
    assert offered_broker(fire.setup, reached_by) == Address(offered, 1884)


@pytest.mark.parametrize(("post", "readers", "count"), [("entry", "rc522", 2), ("desk", "rdm6300", 1)])
def test_the_file_for_a_kiosk_is_one_that_it_accepts(fire, tmp_path, post, readers, count):
    pairing = Pairing(id="new", post=post, host="hub.test", port=1883, readers=readers)
    (tmp_path / "new.toml").write_text(kiosk_file(fire.setup, pairing))
    loaded = config.load(tmp_path / "new.toml")
    fire.wait(1)
    assert (loaded.post, len(loaded.readers), "new" in fire.hub.paired) == (post, count, post == "entry")
