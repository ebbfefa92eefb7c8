"""What a dropped kiosk held counts in full, whatever has happened at the hub since the termination."""

import pytest

from hub.drill.scenario import tag_for
from kiosk.protocol.messages import MAX_EVENTS
from tests.hub.incident.test_carry import SPARE, evacuate_and_answer, lose_kiosk_c_in_an_evacuation
from tests.hub.store.test_filing import replace_hub
from tests.support.fire import ENGINE_1_INSIDE, ROSTER, A, C


def terminate_without_c(fire, power_cut):
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.wait(5)
    fire.restart(power_cut=power_cut, off_for=5)
    fire.wait(3)
    fire.restore(C)


@pytest.mark.parametrize("power_cut", [False, True])
@pytest.mark.parametrize(("company", "member"), [("Engine 2", "203"), ("Engine 1", "103")])
def test_a_strike_at_the_next_fire_keeps_a_carried_entry(fire, company, member, power_cut):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.restart(power_cut=power_cut, off_for=5)
    fire.wait(10)
    fire.order("check_in", company=company)
    fire.order("strike", member=member)
    fire.restore(C)
    fire.wait(95)
    assert fire["inside"] == fire["missing"] == [*ENGINE_1_INSIDE, "203"]


def test_a_mark_out_at_the_next_fire_counts_and_so_does_a_strike_of_the_carried_entry(fire):
    lose_kiosk_c_in_an_evacuation(fire)
    fire.wait(10)
    fire.order("check_in", company="Engine 1")
    fire.order("mark_out", member="104")
    fire.order("strike", member="103")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["101", "103", "203"]
    fire.order("strike", member="103")
    assert fire["inside"] == ["101", "203"]


@pytest.mark.parametrize("went_in", [False, True])
def test_a_tap_in_doubt_cancels_a_strike(fire, went_in):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="103")
    fire.cut.add(C)
    if went_in:
        fire.enter("103", at=C)
        fire.wait(10)
    fire.leave("103", at=C)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.leave_later("101", "104")
    terminate_without_c(fire, power_cut=True)
    fire.wait(5)
    assert (fire["open"], fire["inside"]) == (True, ["103"])


def test_a_late_tap_and_one_in_doubt_that_cancel_the_same_strike_bring_back_the_entry(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="103")
    fire.cut.add(C)
    fire.leave("103", at=C)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.leave_later("101", "104")
    fire.boot(C)
    fire.leave("103", at=C)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.wait(5)
    fire.boot(C)
    fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["103"]


def test_a_spare_passport_in_doubt_has_its_riding_list(fire):
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.cut.add(C)
    fire.enter(SPARE, at=C)
    fire.leave_later(*ENGINE_1_INSIDE)
    terminate_without_c(fire, power_cut=True)
    fire.wait(5)
    assert "203" in fire["inside"]


@pytest.mark.parametrize(("passport", "taps_between"), [("Engine 1", 0), (SPARE, MAX_EVENTS)])
def test_a_passport_in_doubt_leaves_a_moved_rider_behind_however_many_reports_it_takes(fire, passport, taps_between):
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.order("move", member="203", company="Engine 1")
    fire.cut.add(C)
    fire.enter(passport, at=C)
    fire.wait(10)
    for number in range(taps_between):
        fire.leave(f"tag:B2FF{number:04X}", at=C)
    fire.leave(passport, *ENGINE_1_INSIDE, at=C)
    fire.wait(5)
    terminate_without_c(fire, power_cut=True)
    fire.wait(40)
    assert fire["inside"] == ["203"]
    assert "left_behind:203" in fire["alarms"]


@pytest.mark.parametrize("swapped", [False, True])
def test_a_kiosk_dropped_at_the_last_fire_holds_up_all_accounted_if_it_was_swapped(fire, swapped):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.order("check_in", member="901")
    if swapped:
        fire.enter("103", at=C)
        fire.reimage(C)
    fire.restore(C)
    fire.wait(10)
    evacuate_and_answer(fire)
    assert ("kiosk_fault:side-c" in fire["alarms"]) == swapped
    assert fire["evacuation"] == ("open" if swapped else "all_accounted")


def test_an_open_mayday_is_not_closed_by_a_later_tap_of_the_last_fire(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.kiosks[C].declare_mayday()
    fire.wait(5)
    fire.leave("101", at=C)
    fire.wait(10)
    terminate_without_c(fire, power_cut=False)
    fire.wait(5)
    assert "mayday:unknown-1" in fire["alarms"]
    replace_hub(fire)
    assert "mayday:unknown-1" in fire["alarms"]


@pytest.mark.parametrize(("next_open", "moved"), [(False, []), (True, []), (True, ["103"])])
def test_a_late_in_of_an_empty_passport_that_was_named_as_a_member_is_carried(fire, next_open, moved):
    fire.ride("Engine 2")
    fire.enter("Engine 2")
    fire.order("name_tag", tag=tag_for(ROSTER, "Engine 2"), member="203")
    fire.wait(60)
    fire.order("mark_out", member="203")
    for member in moved:
        fire.order("move", member=member, company="Engine 2")
    fire.wait(10)
    fire.cut.add(C)
    fire.enter("Engine 2", at=C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.wait(10)
    if next_open:
        fire.order("check_in", member="901")
    fire.restore(C)
    fire.wait(5)
    assert fire["inside"] == [*moved, f"tag:{tag_for(ROSTER, 'Engine 2')}" if next_open else "203"]


@pytest.mark.parametrize(("order", "hours"), [((A, C), 0), ((C, A), 0), ((A, C), 13)])
def test_an_out_of_unknown_time_does_not_cancel_a_later_in(fire, order, hours):
    fire.cut.update({A, C})
    fire.boot(A)
    fire.wait(5)
    fire.leave("103", at=A)
    fire.wait(20)
    if hours:
        fire.order("check_in", member="901")
        fire.wait(5)
    fire.enter("103", at=C)
    fire.wait(20)
    fire.order("check_in", member="901")
    fire.now += hours * 3_600_000
    fire.wait(10)
    for kiosk in (A, C):
        fire.order("drop_kiosk", kiosk=kiosk, reason="No link")
    fire.order("terminate")
    fire.wait(10)
    fire.boot(A)
    fire.order("check_in", member="901")
    for kiosk in order:
        fire.restore(kiosk)
        fire.wait(5)
    assert fire["inside"] == ["103"]


@pytest.mark.parametrize("restart", [False, True])
def test_a_passport_in_doubt_leaves_a_rider_behind_across_kiosks_and_a_restart(fire, restart):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="203", company="Engine 1")
    fire.cut.update({A, C})
    fire.enter("Engine 1", at=A)
    fire.wait(60)
    fire.leave("Engine 1", *ENGINE_1_INSIDE, at=C)
    fire.wait(10)
    for kiosk in (A, C):
        fire.order("drop_kiosk", kiosk=kiosk, reason="No link")
    fire.order("terminate")
    fire.wait(5)
    fire.restart(power_cut=True, off_for=5)
    fire.restore(A)
    fire.wait(5)
    if restart:
        fire.restart()
    fire.restore(C)
    fire.wait(40)
    assert "203" in fire["inside"]
    assert "left_behind:203" in fire["alarms"]
