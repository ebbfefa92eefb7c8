"""Staying outside, shifts, and going in with a company."""

from contextlib import closing
from dataclasses import replace

import pytest

from hub.drill.scenario import Relist
from hub.roster import edits
from hub.views import board
from tests.support.fire import ENGINE_1_INSIDE, ROSTER, A, C, Fire

SPARE = "tag:B1FFFF01"
SHIFTS = {"104": {"shift": "A"}, "204": {"shift": "B", "company": "Engine 1"}}


@pytest.fixture
def shifts(tmp_path):
    members = tuple(replace(one, **SHIFTS.get(one.id, {})) for one in ROSTER.members)
    with closing(Fire(tmp_path, roster=replace(ROSTER, members=members, shift="A"))) as fire:
        yield fire


def on_duty(fire, shift):
    fire.setup.edit_roster(lambda roster: edits.put_on_duty(roster, shift))
    fire.wait(1)


@pytest.mark.parametrize("addition", [None, "add_person", "move"])
@pytest.mark.parametrize("how", ["strike", "move"])
def test_a_driver_who_is_all_that_is_left_of_the_list_goes_in(fire, how, addition):
    fire.order("check_in", company="Engine 1")
    for one in ENGINE_1_INSIDE:
        fire.order(how, member=one, **({"company": "Truck 1"} if how == "move" else {}))
    if addition:
        fire.order(addition, company="Engine 1", **({"member": "203"} if addition == "move" else {"name": "Pat"}))
    fire.enter("Engine 1")
    assert fire["inside"] == {None: ["102"], "add_person": ["102", "guest-1"], "move": ["102", "203"]}[addition]


def test_a_driver_goes_in_when_the_last_other_rider_may_have_been_moved_first(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.boot(C)
    for one in ENGINE_1_INSIDE:
        fire.order("move", member=one, company="Truck 1")
    fire.enter("Engine 1", at=C)
    fire.boot(C)
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["101", "102", "103", "104"]


def test_a_list_that_all_stays_outside_goes_in_though_one_of_them_was_replaced(fire):
    fire.ride("Medic 1", "501", "502", outside=["501"])
    fire.order("check_in", company="Medic 1")
    fire.order("strike", member="502", replaced_by="204")
    fire.ride("Medic 1", "501")
    fire.enter("Medic 1")
    assert fire["inside"] == ["204", "501"]


def test_a_split_leaves_the_driver_outside_until_their_team_is_deployed(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("split", company="Engine 1", members=["102", "103"], team="Hose")
    fire.enter("Engine 1")
    assert fire["inside"] == ENGINE_1_INSIDE
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.order("deploy_rit", company="Hose")
    assert fire["inside"] == ["102", "103"]


@pytest.mark.parametrize("back_by", ["rejoin", "move", "release"])
def test_deploying_a_company_leaves_its_team_until_they_are_back_with_it(fire, back_by):
    fire.order("check_in", company="Rescue 1")
    fire.order("split", company="Rescue 1", members=["404"], team="Saw")
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == ["401", "402", "403"]
    fields = {"rejoin": {"team": "Saw"}, "move": {"member": "404", "company": "Rescue 1"}, "release": {"member": "404"}}
    fire.order(back_by, **fields[back_by])
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == ["401", "402", "403", "404"]


def test_whoever_the_board_shows_with_a_company_goes_with_its_deployment_and_its_passport_out(fire):
    fire.order("check_in", company="Rescue 1")
    fire.ride("Rescue 1", "401", "402", "403")
    fire.order("deploy_rit", company="Rescue 1")
    fire.leave_later("Rescue 1", "401", "402", "403")
    fire.wait(31)
    assert (fire["inside"], "left_behind:404" in fire["alarms"]) == (["404"], True)


def test_going_in_with_a_company_is_on_its_clock_whatever_their_own_tag_did_before(fire):
    fire.enter("Engine 1")
    fire.leave_later("203")
    moved = fire.order("move", member="203", company="Engine 1", inside=True)
    since = {board.member(fire.hub.incident, one)["since"] for one in fire["inside"]}
    assert (fire["inside"], len(since)) == ([*ENGINE_1_INSIDE, "203"], 1)
    fire.order("undo", position=moved)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_passport_held_up_across_a_move_and_its_undoing_carries_them_as_a_prompt_one_would(fire):
    fire.order("check_in", company="Engine 1")
    wrong = fire.order("move", member="103", company="Rescue 1")
    fire.cut.add(C)
    fire.enter("Rescue 1", at=C)
    fire.order("undo", position=wrong)
    fire.restore(C)
    fire.wait(3)
    assert ("103" in fire["inside"], board.member(fire.hub.incident, "103")["company"]) == (True, "Engine 1")
    fire.leave_later("103")
    fire.enter("Rescue 1")
    assert "103" not in fire["inside"]


def test_a_passport_from_a_kiosk_not_yet_timed_is_asked_again_once_it_is(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    fire.wait(1)
    fire.order("move", member="103", company="Truck 1")
    fire.network = lambda kiosk, message: [100_000 if kiosk == C else 0]
    fire.restore(C)
    fire.wait(0.1)
    fire.cut.add(C)
    fire.wait(101)
    assert fire["inside"] == ["101", "104"]
    fire.network = lambda kiosk, message: [0]
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_naming_a_moved_tag_hides_nobody_from_a_passport_still_on_its_way(fire):
    fire.order("check_in", member="901")
    fire.leave(SPARE)
    fire.order("move", member=SPARE, company="Truck 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.order("name_tag", tag=SPARE, member="103")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ENGINE_1_INSIDE
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "104"]


def test_a_shift_change_adds_riders_and_takes_nobody_on_scene_off(shifts):
    shifts.order("check_in", company="Engine 1")
    on_duty(shifts, "B")
    shifts.restart()
    shifts.enter("Engine 1")
    assert shifts["inside"] == [*ENGINE_1_INSIDE, "204"]


def test_the_last_shift_does_not_ride_if_it_never_came(shifts):
    shifts.order("check_in", member="901")
    on_duty(shifts, "B")
    shifts.enter("Engine 1")
    assert shifts["inside"] == ["101", "103", "204"]


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize(
    "how", [{"command": "move", "company": "Truck 1"}, {"command": "strike"}, {"command": "release"}]
)
def test_the_last_shift_rides_until_moved_struck_or_released_and_again_if_that_is_undone(shifts, how, when):
    shifts.order("check_in", company="Engine 1")
    if when == "after":
        on_duty(shifts, "B")
    position = shifts.order(member="104", **how)
    on_duty(shifts, "B")
    shifts.enter("Engine 1")
    assert shifts["inside"] == ["101", "103", "204"]
    shifts.order("undo", position=position)
    assert shifts["inside"] == [*ENGINE_1_INSIDE, "204"]


def test_someone_released_who_came_back_is_kept_through_a_shift_change(shifts):
    shifts.order("check_in", company="Engine 1")
    shifts.order("release", member="104")
    shifts.order("check_in", member="104")
    on_duty(shifts, "B")
    shifts.enter("Engine 1")
    assert "104" in shifts["inside"]


@pytest.mark.parametrize("first", ["104", "Engine 1"])
def test_the_last_shift_is_kept_though_the_tap_that_brought_it_arrives_late(shifts, first):
    shifts.order("check_in", member="901")
    shifts.cut.add(C)
    shifts.enter(first, at=C)
    shifts.wait(10)
    shifts.leave("104", at=A)
    shifts.wait(70)
    on_duty(shifts, "B")
    shifts.enter("Engine 1")
    shifts.restore(C)
    shifts.wait(3)
    assert shifts["inside"] == [*ENGINE_1_INSIDE, "204"]


def test_a_shift_change_keeps_someone_who_was_struck_and_then_listed_again(shifts):
    shifts.order("check_in", company="Engine 1")
    shifts.order("strike", member="104")
    for company in ("Truck 1", "Engine 1"):
        shifts.setup.edit_roster(Relist(relist={"104": company}).edit)
        shifts.wait(3)
    shifts.order("check_in", company="Engine 1")
    on_duty(shifts, "B")
    shifts.wait(10)
    shifts.enter("Engine 1")
    assert "104" in shifts["inside"]


def test_undoing_a_name_takes_back_the_moves_that_came_with_it(fire):
    fire.order("check_in", company="Engine 1")
    fire.leave(SPARE)
    fire.order("move", member=SPARE, company="Rescue 1")
    fire.order("undo", position=fire.order("name_tag", tag=SPARE, member="103"))
    fire.enter("Rescue 1")
    assert "103" not in fire["inside"]
    fire.enter("Engine 1")
    assert "103" in fire["inside"]


def test_a_tap_from_a_kiosk_not_yet_timed_takes_its_true_time_once_it_is(fire):
    fire.enter("103")
    fire.wait(60)
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("104", at=C)
    went_in = fire.hub.clock.now()
    fire.network = lambda kiosk, message: [100_000 if kiosk == C else 0]
    fire.restore(C)
    fire.wait(0.1)
    fire.cut.add(C)
    fire.wait(101)
    assert board.member(fire.hub.incident, "104")["since"] > went_in + 99_000
    fire.network = lambda kiosk, message: [0]
    fire.restore(C)
    fire.wait(3)
    assert went_in - 1000 < board.member(fire.hub.incident, "104")["since"] <= went_in


def test_a_recalled_passport_carries_a_rider_released_with_another_company(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.order("move", member="303", company="Engine 1")
    fire.order("release", company="Engine 1")
    fire.order("release", company="Truck 1")
    fire.wait(60)
    fire.enter("Truck 1")
    assert fire["inside"] == ["301", "302", "303", "304"]


def test_a_passport_carries_a_rider_whose_made_up_company_was_released(fire):
    fire.order("check_in", company="Truck 1")
    fire.order("form_company", company="RIT 1", members=["303", "304"])
    fire.order("release", company="RIT 1")
    fire.enter("Truck 1")
    assert fire["inside"] == ["301", "302", "303", "304"]


@pytest.mark.parametrize("moved_first", [False, True])
def test_their_own_tag_at_in_shows_them_with_the_list_that_they_are_now_on(fire, moved_first):
    fire.order("check_in", company="Engine 1")
    if moved_first:
        fire.order("move", member="103", company="Rescue 1")
    fire.ride("Truck 1", "301", "103")
    fire.enter("103")
    assert board.member(fire.hub.incident, "103")["company"] == "Truck 1"


def test_releasing_those_moved_away_does_not_hide_the_driver_left_on_the_passport(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("form_company", company="RIT 1", members=["101", "103", "104"])
    fire.order("release", company="RIT 1")
    fire.wait(60)
    fire.enter("Engine 1")
    assert "102" in fire["inside"]


def test_a_recalled_passport_carries_a_relisted_rider_released_with_another_company(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.ride("Engine 2", "201", "202", "203", "204", "303")
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="303", company="Engine 1")
    fire.order("release", company="Engine 1")
    fire.order("release", company="Engine 2")
    fire.wait(60)
    fire.enter("Engine 2")
    assert "303" in fire["inside"]


def test_a_passport_from_a_kiosk_not_yet_timed_may_have_been_on_its_way_for_a_minute(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    fire.network = lambda kiosk, message: [50_000 if kiosk == C else 0]
    fire.restore(C)
    fire.wait(0.1)
    fire.cut.add(C)
    fire.order("move", member="103", company="Truck 1")
    fire.wait(51)
    assert fire["inside"] == ENGINE_1_INSIDE
