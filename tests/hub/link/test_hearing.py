"""A kiosk that cannot hear the hub is named, and a door counts as warned only on its own kiosk's word."""

import pytest

from hub.views import board
from tests.support.fire import A, C

DEAF = "kiosk_deaf:side-a"


def lose(fire, *endings):
    fire.network = lambda kiosk, message: [] if kiosk == A and message.topic.endswith(endings) else [0]


def signals(fire):
    return {one: kiosk["signal"] for one, kiosk in board.kiosks(fire.hub).items()}


def ever_deaf(fire):
    return bool(fire.rows("type = 'KioskDeaf'"))


@pytest.mark.parametrize("lost", [("/ack", "/state"), ("/ack",), ("/state",)])
def test_one_that_is_heard_and_does_not_hear_is_named_and_its_taps_still_count(fire, lost):
    fire.wait(2)
    lose(fire, *lost)
    fire.wait(3.5)
    assert fire["alarms"] == []
    fire.wait(3)
    assert (fire["alarms"], fire["sounding"], board.kiosks(fire.hub)[A]["deaf"]) == ([DEAF], [], True)
    fire.enter("101", "103")
    assert fire["inside"] == ["101", "103"]
    fire.wait(25)
    assert DEAF in fire["sounding"]

    lose(fire)
    fire.wait(3)
    assert DEAF not in fire["alarms"]


def test_it_chimes_at_once_in_a_roll_call(fire):
    fire.enter("101")
    lose(fire, "/ack", "/state")
    fire.wait(7)
    fire.order("evacuate")
    assert DEAF in fire["sounding"]


def test_one_that_hears_the_hub_only_late_is_deaf(fire):
    fire.network = lambda kiosk, message: [0 if kiosk != A or message.topic.endswith("/events") else 8000]
    fire.wait(20)
    assert fire["alarms"] == [DEAF]


def test_one_that_has_never_heard_the_hub_is_named_before_a_fire_and_after_it(fire):
    lose(fire, "/ack", "/state")
    fire.boot(A)
    fire.wait(8)
    assert DEAF in fire["alarms"]
    fire.enter("101", at=C)
    fire.wait(60)
    fire.leave("101", at=C)
    fire.order("drop_kiosk", kiosk=A, reason="Watched by hand")
    fire.order("terminate")
    fire.wait(1)
    assert DEAF in fire["alarms"]


@pytest.mark.parametrize("seconds", [2, 4, 6, 120])
def test_one_that_comes_back_in_range_is_never_called_deaf(fire, seconds):
    fire.cut.add(A)
    fire.wait(seconds)
    fire.network = lambda *_: [400]
    fire.restore(A)
    fire.wait(6)
    assert not ever_deaf(fire)


def test_a_restart_of_either_end_or_late_reports_make_nobody_deaf(fire):
    fire.restart(power_cut=True, off_for=30)
    fire.wait(6)
    fire.boot(A)
    fire.wait(6)
    fire.network = lambda _, message: [3000 if message.topic.endswith("/events") else 0]
    fire.wait(20)
    assert not ever_deaf(fire)


def test_a_deaf_kiosk_that_falls_silent_is_only_silent(fire):
    fire.enter("101", "103")
    lose(fire, "/ack", "/state")
    fire.wait(7)
    fire.switch_off(A)
    fire.wait(6)
    assert [alarm for alarm in fire["alarms"] if alarm.startswith("kiosk")] == ["kiosk_silent:side-a"]


@pytest.fixture
def sounding(fire):
    fire.enter("101")
    assert signals(fire) == {A: None, C: None}
    fire.order("evacuate")
    fire.wait(4)
    assert signals(fire) == {A: "not_sounding", C: "not_sounding"}
    fire.kiosks[A].set_sounding(True)
    fire.wait(0.1)
    assert signals(fire) == {A: "sounding", C: "not_sounding"}
    return fire


@pytest.mark.parametrize(
    "mishap",
    [
        lambda fire: fire.kiosks[A].set_sounding(False),
        lambda fire: fire.kiosks[A].broken.append("siren"),
        lambda fire: fire.cut.add(A),
        lambda fire: fire.boot(A),
    ],
    ids=["hushed", "broken siren", "silent", "rebooted"],
)
def test_the_signal_stops_counting_when_the_kiosk_no_longer_vouches_for_it(sounding, mishap):
    mishap(sounding)
    sounding.wait(6)
    assert signals(sounding)[A] == "not_sounding"


def test_a_hub_that_restarts_takes_no_signal_from_its_log(sounding):
    sounding.cut.add(A)
    sounding.restart()
    assert signals(sounding)[A] == "not_sounding"
