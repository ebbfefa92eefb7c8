"""Whom a passport takes in, once the officer, the roster and late taps have all had a say."""

import pytest

from tests.support.fire import ENGINE_1_INSIDE, C

SPARE = "tag:B1FFFF01"


@pytest.mark.parametrize(
    ("moved_first", "naming", "who"),
    [
        (False, {"name": "Pat", "company": "Engine 1"}, "guest-1"),
        (True, {"name": "Pat"}, "guest-1"),
        (True, {"member": "203"}, "203"),
    ],
)
def test_a_named_tag_rides_with_the_company_that_it_was_given(fire, moved_first, naming, who):
    fire.enter(SPARE)
    if moved_first:
        fire.order("move", member=SPARE, company="Engine 1")
    fire.order("name_tag", tag=SPARE, **naming)
    fire.wait(60)
    fire.leave(SPARE)
    fire.enter("Engine 1")
    assert fire["inside"] == [*ENGINE_1_INSIDE, who]


def test_a_units_par_still_waits_for_a_tag_that_is_named_after_the_call(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("move", member=SPARE, company="Engine 1")
    fire.order("assign", company="Engine 1", to="Division A")
    fire.order("start_par", unit="Division A")
    fire.order("assign", company="Engine 1", to="Division C")
    fire.order("name_tag", tag=SPARE, name="Pat")
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["guest-1"])


def test_a_guest_added_to_a_team_rides_on_its_companys_passport(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("split", company="Engine 1", members=["103", "104"])
    fire.order("add_person", name="Pat", company="Engine 1 Team B")
    fire.enter("Engine 1")
    assert fire["inside"] == [*ENGINE_1_INSIDE, "guest-1"]
    assert fire.hub.incident.scene.members["guest-1"].company == "Engine 1 Team B"
    fire.order("rejoin", team="Engine 1 Team B")
    assert fire.hub.incident.scene.members["guest-1"].company == "Engine 1"


def test_a_passports_naming_cannot_be_undone_once_it_has_come_out_without_its_riders(fire):
    fire.enter(SPARE)
    named = fire.order("name_tag", tag=SPARE, company="Mutual 7", heads=3)
    fire.wait(60)
    fire.leave(SPARE)
    assert "Mutual 7 #3 went in since, and would no longer show inside" in fire.refusal("undo", position=named)
    fire.enter(SPARE)
    fire.order("undo", position=named)
    assert fire["inside"] == ["guest-1", "guest-2", "guest-3", SPARE], "it carried them in again, as a passport"


def test_a_spare_passport_follows_its_companys_riding_list(fire):
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.enter(SPARE)
    fire.restart()
    assert fire["inside"] == [*ENGINE_1_INSIDE, "203"]


def test_a_late_tap_that_cancels_a_strike_brings_back_the_passport_entries_since(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="103")
    fire.cut.add(C)
    fire.enter("103", at=C)
    fire.wait(60)
    fire.leave("103", at=C)
    fire.wait(5)
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "104"]
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_late_passport_takes_in_a_new_rider_whom_the_officer_had_moved(fire):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(30)
    fire.order("start_par")
    fire.order("answer_par", members=["203"])
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == [*ENGINE_1_INSIDE, "203"]


@pytest.mark.parametrize("incident_open", [False, True])
@pytest.mark.parametrize(("tapped_before_the_edit", "inside"), [(True, ENGINE_1_INSIDE), (False, ["101", "103"])])
def test_a_late_passport_has_its_own_riding_list_across_a_power_cut(
    fire, incident_open, tapped_before_the_edit, inside
):
    if incident_open:
        fire.order("check_in", member="901")
    fire.cut.add(C)
    if tapped_before_the_edit:
        fire.enter("Engine 1", at=C)
    fire.wait(60)
    fire.ride("Engine 1", "101", "102", "103")
    fire.stop_hub()
    if not tapped_before_the_edit:
        fire.enter("Engine 1", at=C)
    fire.wait(30)
    fire.start_hub(after_power_cut=True)
    fire.restore(C)
    fire.wait(5)
    assert fire["inside"] == inside


def test_a_passport_named_for_a_team_is_its_companys(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("split", company="Engine 1", members=["103", "104"])
    fire.order("add_person", name="Pat", company="Engine 1 Team B")
    fire.order("move", member="203", company="Engine 1 Team B")
    fire.wait(10)
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1 Team B")
    assert fire["inside"] == [*ENGINE_1_INSIDE, "203", "guest-1"]


@pytest.mark.parametrize("by", ["late_tap", "undo"])
def test_a_cancelled_strike_brings_back_a_deployment(fire, by):
    fire.order("check_in", company="Rescue 1")
    struck = fire.order("strike", member="403")
    fire.cut.add(C)
    if by == "late_tap":
        fire.leave("403", at=C)
    fire.wait(30)
    fire.order("deploy_rit", company="Rescue 1")
    fire.restore(C)
    if by == "undo":
        fire.order("undo", position=struck)
    fire.wait(3)
    assert "403" in fire.hub.incident.scene.present
    assert fire["inside"] == ["401", "402", "403", "404"]


def test_deploying_takes_in_a_rider_listed_since_an_earlier_move(fire):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Rescue 1", "401", "402", "403", "404", "203")
    fire.order("deploy_rit", company="Rescue 1")
    assert "203" in fire["inside"]


def test_an_older_roster_edit_does_not_overrule_the_officers_move(fire):
    fire.order("check_in", company="Engine 2")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.order("move", member="203", company="Truck 1")
    fire.wait(10)
    fire.enter("203")
    fire.leave_later("203")
    fire.wait(10)
    fire.enter("Truck 1")
    assert "203" in fire["inside"]


@pytest.mark.parametrize("how", ["moved", "spare_passport"])
def test_a_driver_now_listed_as_going_in_goes_in(fire, how):
    fire.order("check_in", company="Engine 1")
    fire.ride("Engine 1", "101", "102", "103", "104", outside=[])
    if how == "moved":
        fire.order("move", member="102", company="Truck 1")
        fire.wait(5)
        fire.enter("Truck 1")
    else:
        fire.enter(SPARE)
        fire.order("name_tag", tag=SPARE, company="Engine 1")
    assert "102" in fire["inside"]


def test_a_second_move_does_not_hide_a_late_passport(fire):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(20)
    fire.order("move", member="203", company="Engine 1")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["101", "103", "104", "203"]


def test_a_spare_passport_named_afterwards_takes_in_a_rider_listed_since_a_move(fire):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    assert fire["inside"] == ["101", "103", "104", "203"]


@pytest.mark.parametrize("how", ["passport", "deploy_rit"])
def test_a_rider_put_back_on_their_first_list_goes_in_with_it(fire, how):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Truck 1", "301", "302", "303", "304", "203")
    fire.ride("Engine 2", "201", "202", "203", "204")
    if how == "passport":
        fire.enter("Engine 2")
    else:
        fire.order("deploy_rit", company="Engine 2")
    assert "203" in fire["inside"]


def test_a_driver_listed_as_going_in_after_a_move_goes_in(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="102", company="Truck 1")
    fire.ride("Engine 1", "101", "102", "103", "104", outside=[])
    fire.enter("Truck 1")
    assert "102" in fire["inside"]


def test_deploying_a_company_who_all_stay_outside_puts_them_all_in(fire):
    fire.order("check_in", company="Medic 1")
    fire.ride("Engine 1", "101", "102", "103", "104", "501", outside=["102"])
    fire.order("deploy_rit", company="Medic 1")
    assert "502" in fire["inside"]


def test_a_late_out_does_not_take_out_a_rit_member_deployed_after_it(fire):
    fire.enter("Rescue 1")
    fire.wait(60)
    fire.cut.add(C)
    fire.order("evacuate")
    fire.leave("401", "402", "404")
    fire.leave("403", at=C)
    fire.wait(95)
    assert fire["missing"] == ["403"]
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(10)
    fire.restore(C)
    fire.wait(3)
    assert "403" in fire["inside"]


@pytest.mark.parametrize("first", ["203", "Engine 2"])
def test_ticking_stays_outside_does_not_cancel_the_officers_move(fire, first):
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="203", company="Truck 1")
    fire.ride("Engine 2", "201", "202", "203", "204", outside=["203"])
    fire.enter(first)
    if first == "203":
        fire.leave_later("203")
    fire.wait(60)
    fire.enter("Truck 1")
    assert "203" in fire["inside"]


def test_a_driver_listed_as_going_in_before_a_late_passport_goes_in_after_a_move(fire):
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(10)
    fire.ride("Engine 1", "101", "102", "103", "104", outside=[])
    fire.restore(C)
    fire.wait(3)
    fire.order("move", member="102", company="Truck 1")
    fire.enter("Truck 1")
    assert "102" in fire["inside"]


def test_a_tag_named_as_a_passport_passes_on_only_the_bad_news_about_its_holder(fire):
    fire.enter(SPARE)
    fire.order("start_par")
    fire.order("answer_par", members=[SPARE], air_psi=1000)
    fire.order("mark_out", member=SPARE)
    fire.order("report_missing", member=SPARE)
    fire.order("name_tag", tag=SPARE, company="Rescue 1")
    assert fire["inside"] == fire["missing"] == fire["unaccounted"] == ["401", "402", "403", "404"]
    assert "low_air:Rescue 1" in fire["alarms"]


@pytest.mark.parametrize("company", ["Engine 1", "Aid 1"])
def test_a_tag_that_was_moved_onto_a_company_can_turn_out_to_be_its_passport(fire, company):
    fire.enter(SPARE)
    fire.order("mark_in", member=SPARE)
    fire.order("form_company", company="Aid 1", members=[SPARE])
    fire.order("move", member=SPARE, company=company)
    named = fire.order("name_tag", tag=SPARE, company=company)
    riders = ["101", "102", "103", "104"] if company == "Engine 1" else [f"unknown-rider-{named}"]
    assert fire["inside"] == riders
    fire.order("mark_out", members=riders)
    fire.enter(SPARE)
    assert fire["inside"] == [one for one in riders if one != "102"]


def test_a_passport_whose_only_rider_turns_out_to_be_a_passport_still_put_someone_in(fire):
    fire.order("check_in", company="Medic 1")
    fire.leave(SPARE)
    fire.order("move", member=SPARE, company="Medic 1")
    for one in ("501", "502"):
        fire.order("strike", member=one)
    fire.enter("Medic 1")
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    assert "tag:B1000D01" in fire["inside"]
