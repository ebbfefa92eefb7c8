import pytest

from hub.incident import words
from hub.incident.alarms.kinds import Alarm
from hub.incident.subjects import ALARMS, EFFECTS, EVENTS
from tests.support.fire import A, C


def sounding(fire):
    return sorted(fire["sounding"])


def test_a_warning_stays_quiet_but_overdue_and_par_due_come_back_after_five_minutes(fire):
    fire.enter("101")
    fire.wait(20 * 60 + 1)
    assert sounding(fire) == ["alone:101", "overdue:101", "par_due", "two_out"]
    fire.order("silence")
    fire.restart()
    fire.wait(298)
    assert sounding(fire) == []
    fire.wait(3)
    assert sounding(fire) == ["overdue:101", "par_due"]


def test_silence_spares_an_alarm_that_the_screen_had_not_shown(fire):
    seen = fire.order("report_missing", member="101") + 1
    fire.order("mayday", member="103")
    fire.order("silence", seen=seen)
    assert sounding(fire) == ["mayday:103"]


def test_a_silent_kiosk_chimes_after_thirty_seconds_or_at_once_in_a_roll_call(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.wait(10)
    fire.order("silence")
    assert (fire["alarms"], sounding(fire)) == (["kiosk_silent:side-c"], [])
    fire.order("start_par")
    assert sounding(fire) == ["kiosk_silent:side-c"]
    fire.order("close_par", reason="Test")
    fire.wait(21)
    assert sounding(fire) == ["kiosk_silent:side-c"]


def test_kiosks_switched_off_between_incidents_raise_nothing(fire):
    fire.switch_off(C)
    fire.wait(60)
    assert fire["alarms"] == []


def test_no_rit_after_five_minutes_until_one_stands_by_outside(fire):
    fire.enter("Truck 1")
    fire.wait(299)
    assert "no_rit" not in fire["alarms"]
    fire.wait(2)
    assert "no_rit" in fire["alarms"]
    fire.order("assign", company="Rescue 1", to="rit")
    assert "no_rit" not in fire["alarms"]
    fire.enter("Rescue 1")
    assert "no_rit" in fire["alarms"]


def test_alone_runs_from_when_the_last_mate_left_and_clears_when_one_returns(fire):
    fire.enter("101", "103")
    fire.wait(100)
    fire.leave("103")
    fire.wait(29)
    assert "alone:101" not in fire["alarms"]
    fire.wait(2)
    assert "alone:101" in fire["alarms"]
    fire.enter("104")
    assert "alone:101" not in fire["alarms"]


def test_the_kiosks_are_told_the_siren_and_the_names(fire):
    fire.order("report_missing", member="201")
    state = fire.kiosks[A].state
    assert (state.siren, state.missing) == (True, ["Luis Muñoz"])
    fire.order("silence")
    assert not fire.kiosks[A].state.siren
    fire.wait(61)
    assert fire.kiosks[A].state.siren


@pytest.mark.parametrize("kind", ALARMS)
def test_every_alarm_says_what_is_wrong_and_what_to_do_in_a_line(fire, kind):
    fire.enter("101")
    title, advice = words.alarm_words(fire.hub.incident, Alarm(kind, "101", 0, 0))
    assert 10 < len(title) <= 70
    assert 10 < len(advice) <= 100
    assert "{" not in title + advice


def test_every_event_has_an_effect_unless_it_is_only_for_the_record():
    kinds = {name for name, kind in EVENTS.items() if not kind.__subclasses__() and kind not in EFFECTS}
    assert kinds == {"KioskNoted", "NoteAdded", "RosterAdopted", "TimeSet", "WentWithRit"}


def test_no_two_alarms_share_a_rank():
    assert len({kind.rank for kind in ALARMS.values()}) == len(ALARMS)


def test_a_par_left_open_does_not_put_off_the_next_for_ever(fire):
    fire.order("check_in", member="901")
    fire.order("start_par")
    fire.wait(20 * 60 + 1)
    assert "par_due" in sounding(fire)


def test_a_new_reason_for_a_par_sounds_through_a_silence(fire):
    fire.order("check_in", member="901")
    fire.order("benchmark", benchmark="under_control")
    fire.order("silence")
    fire.order("sudden_hazard", what="Collapse")
    assert sounding(fire) == ["par_due"]
