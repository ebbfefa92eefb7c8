"""Doubt outlasts the opening, termination and reopening of an incident."""

from itertools import permutations

import pytest

from hub.incident import carry
from hub.web.feed import Feed
from tests.hub.engine.test_any_orders import Screen
from tests.support.fire import ENGINE_1_INSIDE, A, C

SPARE = "tag:B1FFFF01"


def evacuate_and_answer(fire):
    fire.order("evacuate")
    fire.answer_for_the_rest()


def terminate_with_an_in_held_at_c(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("401", at=C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.wait(10)


def reopen_and_clear_401(fire):
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["401"]
    fire.leave("401", at=C)
    evacuate_and_answer(fire)


def test_a_refused_in_outlasts_its_kiosk_dying_before_the_incident_opens(fire, monkeypatch):
    fire.fill_disk(monkeypatch, C)
    fire.enter("103", at=C)
    fire.wait(2)
    assert fire["alarms"] == ["kiosk_fault:side-c"]
    fire.switch_off(C)
    fire.wait(70)
    fire.order("check_in", member="901")
    evacuate_and_answer(fire)
    assert fire["evacuation"] == "open"


def test_reopening_keeps_a_refused_in_that_a_reboot_wiped(fire, monkeypatch):
    terminate_with_an_in_held_at_c(fire)
    fire.fill_disk(monkeypatch, A)
    fire.enter("103")
    fire.wait(1)
    monkeypatch.undo()
    fire.boot(A)
    fire.wait(3)
    assert fire["alarms"] == ["kiosk_fault:side-a"]
    reopen_and_clear_401(fire)
    assert fire["evacuation"] == "open"


@pytest.mark.parametrize("dropped_before", [False, True])
def test_reopening_waits_for_a_kiosk_heard_since_the_termination(fire, dropped_before):
    if dropped_before:
        fire.order("check_in", member="901")
        fire.boot("side-b")
        fire.wait(2)
        fire.switch_off("side-b")
        fire.wait(10)
        fire.order("drop_kiosk", kiosk="side-b", reason="Battery")
    terminate_with_an_in_held_at_c(fire)
    fire.boot("side-b")
    fire.wait(5)
    fire.cut.add("side-b")
    fire.enter("103", at="side-b")
    fire.wait(10)
    reopen_and_clear_401(fire)
    assert fire["evacuation"] == "open"


@pytest.mark.parametrize("another_is_open", [False, True])
def test_a_late_tap_that_cancels_a_strike_brings_back_the_entry(fire, another_is_open):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="103")
    fire.cut.add(C)
    fire.enter("103", at=C)
    fire.wait(60)
    fire.leave("103", at=C)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.leave_later("101", "104")
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    if another_is_open:
        fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(3)
    assert (fire["open"], fire["inside"]) == (True, ["103"])


def test_a_late_spare_passport_has_its_riding_list_after_termination(fire):
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.cut.add(C)
    fire.enter(SPARE, at=C)
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.restore(C)
    fire.wait(3)
    assert (fire["open"], fire["inside"]) == (True, ["203"])


def test_an_acknowledged_refusal_does_not_hold_up_the_next_fire(fire, monkeypatch):
    fire.order("check_in", member="901")
    fire.fill_disk(monkeypatch, C)
    fire.enter("103", at=C)
    fire.wait(3)
    fire.order("acknowledge_fault", kiosk=C)
    fire.order("terminate")
    fire.wait(5)
    fire.switch_off(C)
    monkeypatch.undo()
    fire.restart(power_cut=True, off_for=600)
    fire.boot(C)
    fire.wait(3)
    evacuate_and_answer(fire)
    assert fire["evacuation"] == "all_accounted"


def test_a_swap_found_at_the_opening_sounds_and_reaches_the_board(fire):
    fire.reimage(C)
    fire.kiosks[C].set_fault("Reader", "The OUT reader has failed")
    fire.wait(3)
    fire.order("silence")
    feed = Feed(drill=False)
    screen = Screen(feed, fire.hub)
    feed.publish(fire.hub)
    fire.enter("101")
    feed.publish(fire.hub)
    assert fire.hub.incident.kiosks[C].unreadable
    alarm = screen.shown["alarms"]["kiosk_fault:side-c"]
    assert "new journal" in alarm["advice"]
    assert alarm["sounds_at"] is not None


def test_reopening_keeps_a_refused_in_that_the_incident_itself_knew_of(fire, monkeypatch):
    fire.order("check_in", member="901")
    fire.fill_disk(monkeypatch, A)
    fire.enter("103")
    fire.wait(2)
    fire.switch_off(A)
    monkeypatch.undo()
    fire.cut.add(C)
    fire.enter("401", at=C)
    fire.wait(10)
    for kiosk in (A, C):
        fire.order("drop_kiosk", kiosk=kiosk, reason="No link")
    fire.order("terminate")
    fire.boot(A)
    fire.wait(3)
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["401"]
    assert "kiosk_fault:side-a" in fire["alarms"]


def test_a_kiosk_left_at_the_station_is_asked_about_once_more_and_then_forgotten(fire, monkeypatch):
    fire.order("check_in", member="901")
    fire.fill_disk(monkeypatch, C)
    fire.enter("103", at=C)
    fire.wait(3)
    fire.order("acknowledge_fault", kiosk=C)
    fire.switch_off(C)
    monkeypatch.undo()
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="Card")
    fire.order("terminate")
    fire.restart(power_cut=True, off_for=5)
    fire.wait(3)
    fire.order("check_in", member="901")
    assert fire["alarms"] == ["kiosk_silent:side-c"], "it was heard a moment ago, for all that the hub knows"
    fire.order("drop_kiosk", kiosk=C, reason="At the station")
    for _ in range(2):
        fire.order("terminate")
        fire.restart(power_cut=True, off_for=5)
        fire.wait(3)
        fire.order("check_in", member="901")
    assert C not in fire.hub.incident.kiosks


def test_a_riding_list_changed_before_a_reopening_counts(fire):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.cut.add(C)
    fire.enter("401", at=C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["401"]
    fire.enter("Engine 1")
    assert "203" in fire["inside"]


def lose_kiosk_c_in_an_evacuation(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="203", company="Engine 1")
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    evacuate_and_answer(fire)
    fire.order("terminate")


@pytest.mark.parametrize("then", ["nothing", "another_fire", "power_cut", "two_power_cuts", "reboot"])
def test_a_tap_that_may_belong_to_the_last_incident_takes_its_moves_and_its_evacuation(fire, then):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.wait(5)
    for _ in range({"power_cut": 1, "two_power_cuts": 2}.get(then, 0)):
        fire.restart(power_cut=True, off_for=5)
        fire.wait(2)
    if then == "another_fire":
        fire.order("check_in", member="901")
    if then == "reboot":
        fire.boot(C)
    fire.restore(C)
    fire.wait(95)
    assert fire["inside"] == fire["missing"] == [*ENGINE_1_INSIDE, "203"]
    fire.leave("203")
    assert fire["missing"] == ENGINE_1_INSIDE


def test_a_tap_made_while_the_hub_was_off_takes_nothing_from_an_incident_that_its_kiosk_saw_out(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="203", company="Engine 1")
    evacuate_and_answer(fire)
    fire.order("terminate")
    fire.stop_hub()
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    fire.wait(30)
    fire.start_hub(after_power_cut=True)
    fire.wait(95)
    assert (fire["inside"], fire["missing"]) == (ENGINE_1_INSIDE, [])


@pytest.mark.parametrize("then", sorted({*permutations(["power_cut", "power_cut", "reboot", "another_fire"], 3)}))
def test_no_order_of_cuts_reboots_and_later_fires_parts_a_tap_from_its_incident(fire, then):
    lose_kiosk_c_in_an_evacuation(fire)
    for step in then:
        fire.wait(5)
        if step == "another_fire":
            fire.order("check_in", member="901")
        else:
            fire.boot(C) if step == "reboot" else fire.restart(power_cut=True, off_for=5)
    fire.restore(C)
    fire.wait(95)
    assert fire["inside"] == fire["missing"] == [*ENGINE_1_INSIDE, "203"]


def test_a_late_tap_finds_its_incident_behind_a_later_one_and_a_power_cut(fire):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.order("check_in", member="901")
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.restart(power_cut=True, off_for=5)
    fire.restore(C)
    fire.wait(95)
    assert fire["inside"] == fire["missing"] == [*ENGINE_1_INSIDE, "203"]


@pytest.mark.parametrize("cuts", [1, 2])
@pytest.mark.parametrize("incident_open", [False, True])
def test_a_late_passport_has_the_list_from_before_the_power_cuts(fire, cuts, incident_open):
    if incident_open:
        fire.order("check_in", member="901")
    fire.wait(3)
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(20)
    fire.ride("Engine 1", "101", "102", "104")
    for _ in range(cuts):
        fire.restart(power_cut=True, off_for=5)
        fire.wait(3)
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_whoever_is_carried_in_from_an_evacuation_can_come_out_before_being_missed(fire):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(6)
    fire.leave("203")
    fire.enter("203")
    fire.wait(95)
    assert fire["missing"] == ENGINE_1_INSIDE


def test_the_next_fires_first_tap_takes_nothing_from_last_weeks_evacuation(fire):
    fire.order("check_in", company="Battalion 1")
    fire.order("evacuate")
    fire.answer_for_the_rest()
    fire.wait(120)
    fire.order("terminate")
    fire.wait(20)
    fire.switch_off(A)
    fire.switch_off(C)
    fire.wait(10)
    fire.stop_hub()
    fire.wait(3600)
    fire.boot(A)
    fire.wait(5)
    fire.enter("Engine 1")
    fire.wait(45)
    fire.start_hub(after_power_cut=True)
    fire.wait(100)
    assert (fire["inside"], fire["missing"]) == (ENGINE_1_INSIDE, [])


@pytest.mark.parametrize("replay_takes_ms", [0, 1])
def test_a_restored_entry_is_carried_as_missing_on_a_clock_that_runs(fire, monkeypatch, replay_takes_ms):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.leave("103", at=C)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.order("strike", member="103")
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("evacuate")
    fire.leave_later("101", "104")
    fire.answer_for_the_rest()
    fire.wait(60)
    fire.order("terminate")
    fire.order("check_in", member="901")
    replay = carry.replay

    def slow(*args):
        fire.now += replay_takes_ms
        return replay(*args)

    monkeypatch.setattr(carry, "replay", slow)
    fire.restore(C)
    fire.wait(100)
    assert (fire["inside"], fire["missing"]) == (["103"], ["103"])


@pytest.mark.parametrize("another_open", [False, True])
def test_a_late_passport_out_is_carried_with_its_in(fire, another_open):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(60)
    fire.leave("Engine 1", "101", "104", at=C)
    fire.wait(5)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    if another_open:
        fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(40)
    assert fire["inside"] == ["103"]
    assert "left_behind:103" in fire["alarms"]


@pytest.mark.parametrize("power_cut", [False, True])
def test_a_kiosk_that_was_never_heard_takes_its_incident_across_a_power_cut(fire, power_cut):
    fire.cut.add("side-b")
    fire.boot("side-b")
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="203", company="Engine 1")
    fire.wait(10)
    fire.enter("Engine 1", at="side-b")
    fire.wait(10)
    fire.order("evacuate")
    fire.answer_for_the_rest()
    fire.wait(10)
    fire.order("terminate")
    fire.wait(10)
    fire.restart(power_cut=power_cut, off_for=5)
    fire.wait(10)
    fire.restore("side-b")
    fire.wait(95)
    assert (fire["inside"], fire["missing"]) == ([*ENGINE_1_INSIDE, "203"],) * 2


def test_a_replacement_takes_over_an_evacuation_that_was_carried_in(fire):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(3)
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(95)
    assert "204" in fire["missing"]
