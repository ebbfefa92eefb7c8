from contextlib import closing

import pytest

from hub.incident.policy import Policy
from hub.views import board as views
from tests.support.fire import ENGINE_1_INSIDE, A, C, Fire


def test_a_tap_made_before_the_call_does_not_answer_it_however_late_it_arrives(fire):
    fire.enter("101")
    fire.cut.add(C)
    fire.enter("101", at=C)
    fire.order("start_par")
    fire.restore(C)
    fire.wait(2)
    assert fire["unaccounted"] == ["101"]
    fire.enter("101", at=C)
    fire.wait(2)
    assert fire["par"] == "complete"


def test_a_par_waits_for_every_kiosk_to_report_after_the_last_answer(fire):
    fire.enter("101")
    fire.order("start_par")
    fire.wait(2)
    fire.cut.add(C)
    fire.enter("Engine 2", at=C)
    fire.order("answer_par", members=["101"])
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"], fire.hub.filing.watch.completion.waiting_for_kiosks) == ("open", [], [C])
    fire.restore(C)
    fire.wait(2)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["201", "202", "203", "204"])


def test_a_complete_par_stays_complete_and_can_be_read_back(fire):
    fire.enter("101", "103")
    fire.order("start_par")
    fire.order("answer_par", members=["101"], air_psi=3000, location="Roof")
    fire.enter("103")
    fire.wait(2)
    fire.enter("Engine 2")
    fire.restart()
    assert (fire["par"], fire["unaccounted"]) == ("complete", [])
    answers = views.pars(fire.hub.incident)[0]["answers"]
    assert [(a["member"], a["how"], a["air_psi"]) for a in answers] == [("101", "officer", 3000), ("103", "tag", None)]


def test_a_dead_siren_is_named_to_the_officer_and_holds_no_roll_call(fire):
    fire.kiosks[C].broken = ["siren", "mayday button"]
    fire.order("evacuate")
    fire.wait(3)
    assert (fire["evacuation"], fire["alarms"]) == ("all_accounted", ["kiosk_part:side-c"])
    title = views.alarm(fire.hub.incident, "kiosk_part:side-c")["title"]
    assert title == "Side C kiosk has lost its mayday button, siren"
    fire.boot(C)
    fire.wait(2)
    assert fire["alarms"] == ["kiosk_part:side-c"], "a kiosk that is starting cannot yet say that they work"
    fire.wait(2)
    assert fire["alarms"] == []


def test_a_reader_fault_holds_a_roll_call_until_acknowledged_and_a_new_one_holds_it_again(fire):
    fire.order("evacuate")
    fire.kiosks[C].set_fault("IN reader", "IN reader: unplugged")
    fire.wait(3)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_fault:side-c"])
    fire.order("silence")
    fire.wait(3)
    assert fire["evacuation"] == "open"
    fire.order("acknowledge_fault", kiosk=C)
    fire.wait(2)
    assert fire["evacuation"] == "all_accounted"
    fire.kiosks[C].set_fault("OUT reader", "OUT reader: unplugged")
    fire.wait(0.1)
    assert fire["evacuation"] == "open"


@pytest.mark.parametrize("power_cut", [False, True])
@pytest.mark.parametrize(("quiet_for", "evacuation"), [(110, "open"), (130, "all_accounted")])
def test_a_kiosk_is_in_service_if_it_was_lately_heard(tmp_path, quiet_for, evacuation, power_cut):
    with closing(Fire(tmp_path, policy=Policy(kiosk_in_service_s=120))) as fire:
        fire.switch_off(C)
        fire.wait(quiet_for)
        fire.restart(power_cut=power_cut)
        fire.wait(2)
        fire.order("evacuate")
        fire.wait(3)
        assert fire["evacuation"] == evacuation


def test_a_dropped_kiosk_is_back_when_heard_again(fire):
    fire.order("evacuate")
    fire.cut.add(C)
    fire.wait(6)
    fire.order("drop_kiosk", kiosk=C, reason="Flat battery")
    fire.restore(C)
    fire.wait(2)
    fire.cut.add(C)
    fire.wait(6)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_silent:side-c"])


def test_an_incomplete_par_leaves_one_due_and_a_second_call_starts_afresh(fire):
    fire.enter("101", "103")
    fire.wait(20 * 60)
    fire.order("start_par")
    assert "par_due" not in fire["alarms"]
    fire.order("answer_par", members=["101"])
    fire.order("start_par")
    assert fire["unaccounted"] == ["101", "103"]
    fire.order("close_par", reason="Radio needed")
    assert (fire["par"], fire["unaccounted"]) == ("incomplete", [])
    assert "par_due" in fire["alarms"]


def test_undoing_an_answer_that_a_complete_par_rested_on_makes_another_due(fire):
    fire.order("check_in", member="901")
    fire.order("start_par")
    answer = fire.order("answer_par", members=["901"])
    fire.wait(2)
    fire.order("undo", position=answer)
    assert (fire["par"], fire["alarms"]) == ("complete", ["par_due"])


def test_a_radio_answer_from_inside_is_heard_and_accounts_for_nobody(fire):
    fire.enter("101")
    fire.order("evacuate")
    fire.order("answer_par", members=["101"])
    assert views.member(fire.hub.incident, "101")["evacuation"] == "heard"
    fire.wait(90)
    assert fire["missing"] == ["101"]


def test_neither_a_repeated_tap_nor_a_repeated_order_restarts_the_ninety_seconds(fire):
    fire.enter("101")
    fire.order("evacuate")
    fire.wait(60)
    fire.enter("101")
    call = fire.kiosks[A].state.call
    fire.order("evacuate")
    assert fire.kiosks[A].state.call > call
    fire.wait(31)
    assert fire["missing"] == ["101"]


def test_found_restarts_the_ninety_seconds(fire):
    fire.enter("101")
    fire.order("evacuate")
    assert "not missing" in fire.refusal("found", member="101")
    fire.wait(95)
    fire.order("found", member="101")
    fire.wait(89)
    assert (fire["missing"], fire["unaccounted"]) == ([], ["101"])
    fire.wait(2)
    assert fire["missing"] == ["101"]


def test_an_evacuation_called_off_in_time_leaves_nobody_missing(fire):
    fire.enter("101")
    fire.order("evacuate")
    fire.wait(30)
    assert "Give a reason" in fire.refusal("end_evacuation", reason="  ")
    fire.order("end_evacuation", reason="Wrong building")
    fire.wait(120)
    assert fire["missing"] == []


def test_an_out_made_before_the_report_does_not_clear_it(fire):
    fire.enter("101")
    fire.cut.add(C)
    fire.wait(60)
    fire.leave("101", at=C)
    fire.order("report_missing", member="101")
    fire.restore(C)
    fire.wait(2)
    assert (fire["inside"], fire["missing"]) == ([], ["101"])
    fire.leave("101")
    assert fire["missing"] == []


def test_neither_an_in_nor_a_brush_nor_a_passport_clears_a_report(fire):
    fire.order("report_missing", member="101")
    fire.enter("101")
    fire.leave("101")
    fire.wait(10)
    fire.leave("Engine 1")
    assert fire["missing"] == ["101"]


def test_deploying_a_company_does_not_clear_those_of_it_who_are_missing(fire):
    fire.enter("401")
    fire.order("evacuate")
    fire.wait(95)
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(200)
    assert fire["missing"] == ["401"]


def test_the_ninety_seconds_run_for_a_rescuer_who_has_come_out_once(fire):
    fire.order("evacuate")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(100)
    fire.leave("401")
    fire.wait(10)
    fire.enter("401")
    fire.wait(91)
    assert fire["missing"] == ["401"]


def test_a_mayday_keeps_its_clock_and_its_silence_when_the_caller_is_named(fire):
    fire.enter("Engine 1")
    fire.order("mayday")
    declared = fire.hub.incident.maydays["unknown-1"].declared_at
    fire.order("silence")
    fire.order("describe_mayday", member="unknown-1", who="103", what="Trapped")
    mayday = views.maydays(fire.hub.incident)["103"]
    assert (mayday["declared_at"], mayday["what"]) == (declared, "Trapped")
    assert (fire["alarms"], fire["siren"]) == (["mayday:103"], False)
    fire.order("describe_mayday", member="103", who="104")
    corrected = views.maydays(fire.hub.incident)["104"]
    assert (corrected["declared_at"], corrected["what"]) == (declared, "Trapped")
    assert fire["alarms"] == ["mayday:103", "mayday:104"]


def test_a_reported_location_keeps_its_own_time_and_does_not_outlive_the_entry(fire):
    fire.enter("101")
    fire.order("start_par")
    fire.order("answer_par", members=["101"], location="Roof")
    reported = views.member(fire.hub.incident, "101")
    fire.wait(60)
    fire.order("start_par")
    fire.order("answer_par", members=["101"])
    shown = views.member(fire.hub.incident, "101")
    assert (shown["location"], shown["reported_at"]) == ("Roof", reported["contact_at"])
    assert views.pars(fire.hub.incident)[1]["answers"][0]["location"] is None
    fire.leave("101")
    fire.enter("Engine 1")
    assert views.member(fire.hub.incident, "101")["location"] is None


def test_an_answer_given_during_a_mayday_does_not_count_once_it_is_cleared(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="103")
    fire.order("start_par")
    fire.order("answer_par", members=[*ENGINE_1_INSIDE, "102"])
    fire.order("clear_mayday", member="103")
    assert fire["unaccounted"] == ["103"]
    assert "par_due" in fire["alarms"]


@pytest.mark.parametrize(
    ("command", "fields"),
    [
        ("mark_out", {"member": "101"}),
        ("found", {"member": "101"}),
        ("clear_mayday", {"member": "101"}),
        ("answer_par", {"members": ["101"]}),
        ("end_evacuation", {"reason": "Done"}),
    ],
)
@pytest.mark.parametrize("news", ["in", "call"])
def test_nobody_is_made_safer_from_a_screen_that_is_behind(fire, command, fields, news):
    for first in ("report_missing", "mayday"):
        fire.order(first, member="101")
    fire.order("evacuate")
    seen = fire.hub.log.position
    fire.enter("101") if news == "in" else fire.order("start_par")
    assert "since your screen" in fire.refusal(command, seen=seen, **fields)
    fire.order(command, seen=fire.hub.log.position, **fields)


def test_someone_elses_entry_does_not_refuse_a_mark(fire):
    fire.enter("101")
    seen = fire.hub.log.position
    fire.enter("103")
    fire.order("mark_out", member="101", seen=seen)
    assert fire["inside"] == ["103"]


def test_a_divisions_par_covers_its_only_company_once_sent_to_rehab(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.wait(60)
    fire.order("assign", company="Engine 1", to="Rehab")
    fire.order("start_par", unit="Division 1")
    assert set(ENGINE_1_INSIDE) <= set(fire["unaccounted"])


def test_a_move_to_a_resting_company_does_not_give_its_old_division(fire):
    fire.enter("Engine 1", "Truck 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("assign", company="Truck 1", to="Division 2")
    fire.leave_later("301", "302", "303", "304")
    fire.order("assign", company="Truck 1", to="Rehab")
    fire.wait(30)
    fire.order("move", member="103", company="Truck 1")
    fire.order("start_par", unit="Division 1")
    assert "103" in fire["unaccounted"]


@pytest.mark.parametrize("before", ["power_cut", "restart", "cut_then_lost", "terminate_and_cut"])
def test_a_kiosk_heard_before_the_hub_restarted_is_in_service(fire, before):
    fire.wait(5)
    if before == "terminate_and_cut":
        fire.order("check_in", member="901")
        fire.wait(3)
        fire.order("terminate")
    fire.cut.add(C)
    fire.wait(0 if before == "cut_then_lost" else 20)
    fire.restart(power_cut=before != "restart", off_for=5)
    fire.wait(70)
    fire.enter("Engine 1")
    fire.enter("Truck 1", at=C)
    fire.wait(20)
    fire.order("evacuate")
    fire.leave(*ENGINE_1_INSIDE, "102")
    fire.wait(5)
    assert fire["evacuation"] == "open"
