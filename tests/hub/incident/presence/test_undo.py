"""An undo never takes off the board someone whom a later tap put inside."""

import pytest

from hub.views import board as views
from tests.support.fire import ENGINE_1_INSIDE, A

SPARE = "tag:B1FFFF01"
MISSING = "{} is missing, and this would make them look safer"


def test_undoing_a_guests_name_keeps_them_inside(fire):
    fire.enter(SPARE)
    named = fire.order("name_tag", tag=SPARE, name="Pat", company="Engine 1")
    fire.leave_later(SPARE)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.leave_later(*ENGINE_1_INSIDE)
    assert fire["inside"] == ["guest-1"]
    fire.order("undo", position=named)
    assert fire["inside"] == ["guest-1"]


def test_undoing_a_guests_name_keeps_their_missing_alarm(fire):
    fire.enter(SPARE)
    named = fire.order("name_tag", tag=SPARE, name="Pat", company="Engine 1")
    fire.leave_later(SPARE)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.order("evacuate")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.wait(40)
    assert (fire["missing"], fire["siren"]) == (["guest-1"], True)
    fire.order("undo", position=named)
    assert (fire["inside"], fire["missing"], fire["siren"]) == (["guest-1"], ["guest-1"], True)


@pytest.mark.parametrize("how", ["moved", "added", "riding_list"])
def test_undoing_a_passports_name_keeps_a_later_rider_inside(fire, how):
    fire.enter(SPARE)
    named = fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.leave_later(SPARE, *ENGINE_1_INSIDE)
    if how == "moved":
        fire.order("move", member="203", company="Engine 1")
    elif how == "added":
        fire.order("add_person", name="Pat", company="Engine 1")
    else:
        fire.ride("Engine 1", "101", "102", "103", "104", "203")
    fire.wait(10)
    fire.enter(SPARE)
    fire.order("evacuate")
    fire.leave_later(SPARE, *ENGINE_1_INSIDE)
    fire.wait(40)
    fire.order("undo", position=named)
    assert fire["inside"] == fire["missing"] == ["guest-1" if how == "added" else "203"]


def test_undoing_a_tags_move_after_it_is_named_keeps_it_inside(fire):
    fire.enter(SPARE)
    moved = fire.order("move", member=SPARE, company="Engine 1")
    fire.order("name_tag", tag=SPARE, name="Pat")
    fire.leave_later(SPARE)
    fire.wait(10)
    fire.enter("Engine 1")
    fire.order("evacuate")
    fire.leave_later(*ENGINE_1_INSIDE)
    fire.wait(40)
    assert fire["missing"] == ["guest-1"]
    fire.order("undo", position=moved)
    assert fire["inside"] == fire["missing"] == ["guest-1"]


def test_a_wrong_naming_can_be_undone_when_the_crew_is_inside_anyway(fire):
    fire.enter("Engine 1", SPARE)
    named = fire.order("name_tag", tag=SPARE, company="Engine 1")  # It is a visitor's helmet.
    fire.leave_later(SPARE)
    fire.wait(31)
    assert "left_behind:101" in fire["alarms"]
    fire.order("undo", position=named)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_wrong_name_comes_off_someone_missing_once_they_are_found_and_the_alarm_goes_back_to_the_tag(fire):
    fire.enter(SPARE)
    named = fire.order("name_tag", tag=SPARE, member="103")
    fire.order("evacuate")
    fire.wait(91)
    assert MISSING.format("Priya Nadar") in fire.refusal("undo", position=named)
    fire.order("found", member="103")
    fire.order("undo", position=named)
    assert (fire["inside"], fire["missing"], fire["siren"]) == ([SPARE], [SPARE], True)


@pytest.mark.parametrize("slip", ["move", "release"])
def test_undoing_a_slip_brings_back_a_deployment(fire, slip):
    fire.order("check_in", company="Rescue 1")
    wrong = fire.order(slip, member="403", **({"company": "Engine 1"} if slip == "move" else {}))
    fire.wait(30)
    fire.order("deploy_rit", company="Rescue 1")
    fire.order("undo", position=wrong)
    assert fire.hub.incident.scene.members["403"].company == "Rescue 1"
    assert "403" in fire["inside"]


def test_undoing_a_mark_out_does_not_clear_missing(fire):
    fire.order("evacuate")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(60)
    fire.leave("401", "402", "404")
    marked = fire.order("mark_out", member="403")
    fire.wait(60)
    fire.enter("403")
    fire.wait(95)
    assert fire["missing"] == ["403"]
    fire.order("undo", position=marked)
    assert fire["missing"] == ["403"]


@pytest.mark.parametrize("how", ["passport", "mark_in", "deploy_rit"])
def test_a_wrong_name_comes_off_when_the_tag_stays_inside(fire, how):
    fire.enter(SPARE)
    if how == "mark_in":
        fire.leave_later(SPARE)
        fire.order("mark_in", member=SPARE)
        named = fire.order("name_tag", tag=SPARE, member="203")
    elif how == "deploy_rit":
        fire.leave_later(SPARE)
        fire.order("move", member=SPARE, company="Rescue 1")
        fire.order("deploy_rit", company="Rescue 1")
        named = fire.order("name_tag", tag=SPARE, member="203")
    else:
        named = fire.order("name_tag", tag=SPARE, name="Pat", company="Engine 1")
        fire.wait(2)
        fire.enter("Engine 1")
    fire.order("undo", position=named)
    assert SPARE in fire["inside"]


@pytest.mark.parametrize("how", ["name_tag", "deploy_rit"])
def test_the_entry_of_someone_in_a_mayday_cannot_be_undone(fire, how):
    fire.enter(SPARE)
    entry = fire.order(how, **({"tag": SPARE, "member": "403"} if how == "name_tag" else {"company": "Rescue 1"}))
    fire.order("mayday", member="403")
    assert "Sam Tran is in a mayday" in fire.refusal("undo", position=entry)
    fire.order("mark_in", member="403")
    fire.order("undo", position=entry)
    assert (fire["inside"], "mayday:403" in fire["alarms"]) == (["403", SPARE], True)


def test_a_mayday_that_followed_a_name_goes_back_to_the_tag(fire):
    fire.enter(SPARE)
    fire.order("mayday", member=SPARE)
    named = fire.order("name_tag", tag=SPARE, member="203")
    assert "Ken Sato is in a mayday" in fire.refusal("undo", position=named)
    fire.order("mark_in", member="203")
    fire.order("undo", position=named)
    assert (fire["inside"], fire["sounding"]) == (["203", SPARE], ["mayday:203", f"mayday:{SPARE}"])


def test_sending_the_callers_own_crew_as_rit_can_be_undone_with_its_tick(fire):
    fire.enter("103")
    fire.order("mayday", member="103")
    sent = fire.order("deploy_rit", company="Engine 1", mayday="103")
    assert (fire["inside"], list(fire.hub.incident.maydays["103"].steps)) == (ENGINE_1_INSIDE, ["rit_sent"])
    assert views.member(fire.hub.incident, "103")["kiosk"] == A
    fire.order("undo", position=sent)
    assert (fire["inside"], fire.hub.incident.maydays["103"].steps) == (["103"], {})


def slip_then_deploy(fire):
    fire.order("check_in", company="Rescue 1")
    wrong = fire.order("move", member="403", company="Engine 1")
    fire.order("deploy_rit", company="Rescue 1")
    return wrong


def test_undoing_a_move_does_not_stop_the_90_s_for_someone_who_has_come_out_since(fire):
    wrong = slip_then_deploy(fire)
    fire.enter("403")
    fire.leave_later("403")
    fire.wait(30)
    fire.order("undo", position=wrong)
    fire.wait(60)
    fire.leave("401", "402", "404")
    fire.enter("403")
    fire.order("evacuate")
    fire.wait(120)
    assert (fire["missing"], fire["siren"]) == (["403"], True)


def test_undoing_a_move_leaves_later_assignments_alone(fire):
    wrong = slip_then_deploy(fire)
    fire.order("check_in", company="Truck 1")
    fire.order("assign", company="Truck 1", to="RIT")
    fire.order("assign", company="Rescue 1", to="Division 2")
    fire.order("undo", position=wrong)
    fire.wait(2)
    assert fire.hub.incident.organization.assignments["Rescue 1"] == "Division 2"


def test_undoing_a_move_after_a_deployed_tag_was_named(fire):
    fire.order("check_in", company="Engine 1")
    wrong = fire.order("move", member="103", company="Engine 2")
    fire.order("check_in", company="Rescue 1")
    fire.enter(SPARE)
    fire.order("move", member=SPARE, company="Rescue 1")
    fire.order("deploy_rit", company="Rescue 1")
    fire.order("name_tag", tag=SPARE, name="Pat")
    fire.leave_later("401", "402", "403", "404")
    fire.order("undo", position=wrong)
    assert fire["inside"] == ["guest-1"]


def test_two_entries_that_one_stay_rests_on_can_both_be_undone(fire):
    fire.enter("Engine 1")
    struck = fire.order("strike", member="104", replaced_by="unknown")
    named = fire.order("name_tag", tag=f"unknown-rider-{struck}", member="204")
    fire.order("undo", position=struck)
    assert fire["inside"] == ENGINE_1_INSIDE
    fire.order("undo", position=named)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_screen_that_has_not_seen_an_undo_cannot_mark_out_whoever_it_put_back(fire):
    fire.enter("Engine 1")
    wrong = fire.order("mark_out", member="103")
    fire.order("undo", position=wrong)
    assert "Look again" in fire.refusal("mark_out", member="103", seen=wrong)


def test_a_replacement_has_the_seat_that_an_undo_gives_back(fire):
    fire.order("check_in", company="Engine 1")
    wrong = fire.order("move", member="104", company="Truck 1")
    fire.enter("Engine 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("undo", position=wrong)
    assert "204" in fire["inside"]


def test_a_passport_is_asked_again_from_the_earlier_of_two_changes(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="104")
    fire.enter("Engine 1")
    fire.order("strike", member="103")
    fire.order("check_air", members=["104", "103"], air_psi=3000)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_an_undo_gives_the_seat_back_to_a_replacements_replacement(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("strike", member="204", replaced_by="203")
    fire.order("undo", position=mistake)
    fire.wait(10)
    fire.enter("Engine 1")
    assert "203" in fire["inside"]


def test_an_unrelated_undo_does_not_seat_a_replacement_on_another_company(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    mistake = fire.order("check_air", members=["104"], air_psi=4500)
    fire.order("strike", member="104", replaced_by="204")
    fire.order("move", member="104", company="Truck 1")
    fire.order("undo", position=mistake)
    fire.wait(10)
    fire.enter("Truck 1")
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304", "104")
    fire.wait(40)
    assert (fire["missing"], fire["siren"]) == ([], False)


@pytest.mark.parametrize("there_in_time", [False, True])
def test_undoing_a_wrong_deployment_leaves_a_relisted_member_in_with_the_crew_that_shows_them(fire, there_in_time):
    fire.order("check_in", company="Engine 1")
    fire.ride("Rescue 1", "401", "102")
    wrong = fire.order("deploy_rit", company="Rescue 1")
    if not there_in_time:
        fire.order("move", member="102", company="Truck 1")
    fire.order("deploy_rit", company="Engine 1")
    if not there_in_time:
        fire.order("move", member="102", company="Engine 1")
    fire.order("undo", position=wrong)
    assert ("102" in fire["inside"]) == there_in_time


@pytest.mark.parametrize("err", [False, True])
def test_redeploying_after_an_undo_survives_a_later_move(fire, err):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.ride("Rescue 1", "401", "103")
    mistake = err and fire.order("move", member="103", company="Medic 1")
    fire.order("deploy_rit", company="Engine 1")
    fire.order("move", member="103", company="Truck 1")
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    fire.leave_later("101", "104")
    assert fire["inside"] == ["103"]


@pytest.mark.parametrize("err", [False, True])
def test_left_behind_reaches_a_relisted_member_after_an_undo(fire, err):
    fire.enter("Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.ride("Rescue 1", "401", "103")
    mistake = err and fire.order("move", member="103", company="Truck 1")
    fire.leave_later("Engine 1", "101", "104")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(40)
    assert "left_behind:103" in fire["alarms"]


def test_undoing_a_naming_does_not_take_a_mayday_off_the_inside_list(fire):

    fire.enter("Engine 1", SPARE, "tag:B1FFFF02")
    fire.order("mayday", member=SPARE)
    named = fire.order("name_tag", tag=SPARE, member="103")
    fire.order("mark_out", members=["101", "104", "tag:B1FFFF02"])
    fire.order("name_tag", tag="tag:B1FFFF02", member="103")
    assert "103" in fire["inside"]
    fire.order("undo", position=named)
    fire.wait(2)
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"], fire["alarms"]


def test_an_undo_does_not_deploy_a_driver_whom_the_deployment_left_outside(fire):
    fire.order("check_in", company="Engine 1")
    wrong = fire.order("check_air", members=["102"], air_psi=3000)
    fire.order("deploy_rit", company="Engine 1")
    inside = fire["inside"]
    fire.order("undo", position=wrong)
    assert fire["inside"] == inside == ENGINE_1_INSIDE


@pytest.mark.parametrize("err", [False, True])
@pytest.mark.parametrize("wrong", ["move", "strike"])
def test_a_member_checked_in_alone_is_deployed_after_an_undo(fire, err, wrong):
    fire.order("check_in", member="103")
    fire.ride("Rescue 1", "401", "103")
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    assert "103" in fire.hub.incident.scene.crews["Engine 1"]
    mistake = err and fire.order(wrong, member="103", **({"company": "Truck 1"} if wrong == "move" else {}))
    fire.order("deploy_rit", company="Engine 1")
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    fire.leave_later("101", "104")
    fire.answer_for_the_rest()
    assert (bool(fire.hub.incident.evacuation.all_accounted), fire["inside"]) == (False, ["103"])


@pytest.mark.parametrize("err", [False, True])
def test_undoing_a_naming_leaves_out_someone_who_has_tapped_out(fire, err):
    fire.enter("103", SPARE)
    fire.order("mayday", member=SPARE)
    mistake = err and fire.order("name_tag", tag=SPARE, member="103")
    fire.leave_later("103")
    assert "103" not in fire["inside"]
    if err:
        fire.order("undo", position=mistake)
        fire.order("clear_mayday", member="103")
    fire.order("evacuate")
    fire.wait(100)
    assert "103" not in fire["missing"]
