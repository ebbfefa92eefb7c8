"""Air, stepping out, being alone, and where someone is."""

import pytest

from hub.views import board
from tests.support.fire import ENGINE_1_INSIDE


def shown(fire, member, *fields):
    return tuple(board.member(fire.hub.incident, member)[field] for field in fields)


@pytest.mark.parametrize(("outside_s", "same_cylinder"), [(110, True), (125, False)])
def test_low_air_and_the_clock_run_on_across_a_short_step_outside(fire, outside_s, same_cylinder):
    fire.enter("Engine 1")
    since = shown(fire, "101", "since")
    fire.order("check_air", members=["101"], air_psi=1500)
    fire.leave_later("101")
    assert "low_air:Engine 1" not in fire["alarms"]
    fire.wait(outside_s)
    fire.enter("101")
    assert ("low_air:Engine 1" in fire["alarms"], shown(fire, "101", "since") == since) == (same_cylinder,) * 2
    fire.order("check_air", members=["101"], air_psi=4400)
    assert "low_air:Engine 1" not in fire["alarms"]


def test_stepping_back_in_is_a_new_entry_for_an_evacuation(fire):
    fire.enter("101")
    fire.order("evacuate")
    fire.leave_later("101")
    fire.enter("101")
    fire.wait(85)
    assert fire["missing"] == []
    fire.wait(6)
    assert fire["missing"] == ["101"]


def test_air_answers_no_roll_call_and_is_discarded_for_the_missing(fire):
    fire.enter("Engine 1")
    fire.order("start_par")
    fire.order("report_missing", member="104")
    fire.order("check_air", members=["103", "104"], air_psi=1500)
    assert fire["unaccounted"] == ["101", "102", "103", "104"]
    assert shown(fire, "103", "relief", "air_psi") + shown(fire, "104", "relief", "air_psi") == (
        True,
        1500,
        False,
        None,
    )
    fire.order("check_air", members=["103"], air_psi=4000)
    assert "low_air:Engine 1" in fire["alarms"], "air does not rise without a fresh cylinder"


def test_a_crews_count_takes_out_nobody_in_a_mayday(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="104")
    fire.order("mark_out", members=ENGINE_1_INSIDE, id="count")
    assert fire["inside"] == ["104"]
    fire.order("undo", of="count")
    assert fire["inside"] == ENGINE_1_INSIDE
    assert "already has been" in fire.refusal("undo", of="count")
    assert "No command has had the id other" in fire.refusal("undo", of="other")


def test_a_company_of_one_is_alone_only_when_nobody_else_is_inside(fire):
    fire.ride("Battalion 1", "901")
    fire.enter("Engine 1", "901", "203")
    fire.wait(40)
    assert [one for one in fire["alarms"] if one.startswith("alone")] == ["alone:203"]
    fire.leave(*ENGINE_1_INSIDE, "203")
    fire.wait(29)
    assert "alone:901" not in fire["alarms"]
    fire.wait(2)
    assert "alone:901" in fire["alarms"]
    fire.enter("Engine 1")
    assert "alone:901" not in fire["alarms"]


def test_someone_inside_is_where_they_last_worked_and_never_in_rehab(fire):
    fire.enter("Engine 1")
    assert shown(fire, "103", "place", "ordered_to") == (None, None)
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("assign", company="Engine 1", to="Rehab")
    assert shown(fire, "103", "place", "ordered_to") == ("Division 2", "Rehab")
    fire.order("assign", company="Truck 1", to="Staging")
    fire.order("move", member="104", company="Truck 1")
    assert shown(fire, "104", "place", "ordered_to") == ("Division 2", "Staging")
    fire.leave_later("103")
    fire.enter("103")
    assert shown(fire, "103", "place", "ordered_to") == (None, "Rehab")


def test_a_new_alarm_sounds_for_a_silenced_crew(fire):
    fire.enter("Engine 1", "Engine 2")
    fire.order("check_air", members=["101"], air_psi=1500)
    fire.order("silence")
    fire.leave_later("Engine 1", "101")
    fire.wait(31)
    assert fire["sounding"] == ["left_behind:103", "left_behind:104"]


@pytest.mark.parametrize("held", [False, True])
def test_going_in_from_rehab_chimes_only_for_someone_held(fire, held):
    fire.order("check_in", company="Engine 1")
    fire.order("hold" if held else "start_rehab", member="101")
    fire.enter("101")
    assert (fire["alarms"], fire["sounding"]) == (["rehab_breach:101"], ["rehab_breach:101"] * held)


def test_the_progress_report_is_a_silent_notice_that_ends_at_under_control(fire):
    fire.order("establish_command", name="Elm", commander="901")
    fire.now += 601_000
    fire.wait(1)
    assert (fire["alarms"], fire["sounding"]) == (["progress_due"], [])
    fire.order("benchmark", benchmark="under_control")
    assert fire["alarms"] == ["par_due"]


def test_a_par_that_goes_on_getting_answers_is_overdue_at_four_minutes(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Engine 2")
    fire.order("start_par")
    for one in ("101", "102", "103", "104"):
        fire.wait(55)
        fire.order("answer_par", members=[one])
    fire.restart()
    fire.wait(15)
    assert "par_overdue" not in fire["alarms"]
    fire.wait(6)
    assert "par_overdue" in fire["alarms"]


def test_good_air_outside_replaces_low_air_outside(fire):
    fire.enter("Engine 1")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.wait(120)
    fire.order("check_air", members=["103"], air_psi=1500)
    fire.wait(70)
    fire.order("check_air", members=["103"], air_psi=4500)
    fire.wait(10)
    fire.enter("Engine 1")
    assert "low_air:Engine 1" not in fire["alarms"]


def test_a_second_members_low_air_sounds_in_a_silenced_crew(fire):
    fire.enter("Engine 1")
    fire.order("check_air", members=["101"], air_psi=1900)
    fire.order("silence")
    fire.wait(10)
    fire.order("check_air", members=["103"], air_psi=500)
    fire.leave("101")
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]


def test_air_checked_while_stepped_out_puts_off_overdue(fire):
    fire.enter("Engine 1")
    fire.wait(19 * 60)
    fire.leave("101")
    fire.wait(20)
    fire.order("check_air", members=["101", "103", "104"], air_psi=4000)
    fire.wait(20)
    fire.enter("101")
    fire.wait(30)
    assert [one for one in fire["alarms"] if one.startswith("overdue")] == []


def test_rejoining_does_not_silence_a_teams_low_air(fire):
    fire.enter("Engine 1")
    fire.order("split", company="Engine 1", members=["103", "104"], team="Hose")
    fire.order("check_air", members=["101"], air_psi=1900)
    fire.order("silence")
    fire.order("check_air", members=["103"], air_psi=500)
    assert "low_air:Hose" in fire["sounding"]
    fire.order("rejoin", team="Hose")
    assert "low_air:Engine 1" in fire["sounding"]


@pytest.mark.parametrize("how", ["struck", "stepped_out"])
def test_a_second_low_air_sounds_in_a_silenced_crew(fire, how):
    fire.enter("Engine 1")
    fire.wait(60)
    fire.order("check_air", members=["101"], air_psi=1900)
    fire.order("silence")
    fire.order("strike", member="103") if how == "struck" else fire.leave("103")
    fire.order("check_air", members=["103"], air_psi=500)
    if how == "stepped_out":
        fire.enter("103")
    assert "103" in fire["inside"]
    assert "low_air:Engine 1" in fire["sounding"]


def test_a_stalled_evacuation_chimes_though_a_stalled_par_was_silenced(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("start_par")
    fire.wait(125)
    fire.order("silence")
    fire.order("evacuate")
    fire.wait(125)
    assert "par_overdue" in fire["sounding"]


def test_a_silence_from_a_screen_that_has_not_seen_a_second_low_air_does_not_cover_it(fire):
    fire.enter("Engine 1")
    fire.order("check_air", members=["101"], air_psi=1900)
    fire.wait(2)
    seen = fire.hub.log.position
    fire.order("check_air", members=["103"], air_psi=500)
    fire.order("silence", seen=seen)
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]


def test_going_in_on_low_air_sounds_in_a_crew_silenced_meanwhile(fire):
    fire.enter("Engine 1")
    fire.leave_later("103")
    fire.order("check_air", members=["103"], air_psi=500)
    fire.order("check_air", members=["101"], air_psi=1900)
    fire.order("silence")
    fire.wait(20)
    fire.enter("103")
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]


@pytest.mark.parametrize("restart", [False, True])
def test_an_evacuation_that_stalls_during_a_restart_chimes(fire, restart):
    fire.enter("Engine 1")
    fire.order("start_par")
    fire.wait(245)
    fire.order("silence")
    fire.order("evacuate")
    fire.leave_later("101", "103", "104")
    fire.wait(50)
    fire.restart(off_for=15) if restart else fire.wait(15)
    fire.wait(600)
    assert fire["unaccounted"] == ["102"]
    assert "par_overdue" in fire["sounding"]


def test_second_low_air_of_the_same_member_sounds(fire):
    fire.enter("Engine 1")
    fire.order("check_air", members=["103", "104"], air_psi=1500)
    fire.wait(2)
    fire.order("silence")
    fire.leave_later("103")
    fire.wait(150)
    fire.enter("103")
    fire.order("check_air", members=["103"], air_psi=4400)
    fire.wait(30)
    fire.order("silence")
    fire.order("check_air", members=["103"], air_psi=900)
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]


def test_a_second_stalled_par_sounds(fire):
    fire.enter("Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.order("evacuate")
    fire.leave_later("101", "103", "104")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("start_par", unit="Division 1")
    fire.wait(250)
    assert "par_overdue" in fire["sounding"]
    fire.order("silence")
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.wait(5)
    assert fire["par"] == "complete"
    fire.order("start_par")
    fire.wait(250)
    assert "par_overdue" in fire["sounding"]


def test_low_air_on_a_fresh_cylinder_after_stepping_out_sounds(fire):
    fire.enter("Engine 1")
    fire.order("check_air", members=["103", "104"], air_psi=1500)
    fire.wait(2)
    fire.order("silence")
    fire.leave_later("103")
    fire.wait(90)
    fire.enter("103")
    fire.wait(2)
    fire.order("silence")
    fire.order("check_air", members=["103"], air_psi=4400)
    fire.wait(300)
    fire.order("silence")
    fire.order("check_air", members=["103"], air_psi=900)
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]


@pytest.mark.parametrize("err", [False, True])
def test_true_low_air_sounds_after_a_wrong_one_was_undone(fire, err):
    fire.enter("Engine 1")
    mistake = err and fire.order("check_air", members=["103"], air_psi=1500)
    fire.order("check_air", members=["104"], air_psi=1500)
    fire.wait(2)
    fire.order("silence")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(120)
    fire.order("check_air", members=["103"], air_psi=900)
    fire.wait(2)
    assert "low_air:Engine 1" in fire["sounding"]
