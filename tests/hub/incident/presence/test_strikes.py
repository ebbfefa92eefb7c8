"""A strike is from one passport, and never leaves an entry with nobody on it."""

from itertools import pairwise

import pytest

from hub.views import board
from tests.hub.reports.records import stays
from tests.support.fire import ENGINE_1_INSIDE, C

SPARE = "tag:B1FFFF01"


def unknown_riders(fire):
    return [one for one in fire["inside"] if one.startswith("unknown-rider-")]


def shown(fire, member):
    return board.member(fire.hub.incident, member)


def strike(fire, *members):
    return [fire.order("strike", member=one) for one in members]


def test_an_unknown_rider_has_the_seats_clock_and_is_named_like_a_tag(fire):
    fire.enter("Engine 1")
    since = shown(fire, "104")["since"]
    fire.wait(30)
    seat = f"unknown-rider-{fire.order('strike', member='104', replaced_by='unknown')}"
    assert fire["inside"] == ["101", "103", seat]
    rider = shown(fire, seat)
    assert (rider["name"], rider["company"], rider["since"]) == (
        "Unknown rider (Tom O'Keefe's seat)",
        "Engine 1",
        since,
    )
    assert f"unknown_tag:{seat}" in fire["alarms"]
    assert "Someone is in that seat" in fire.refusal("strike", member=seat)
    assert "one person" in fire.refusal("name_tag", tag=seat, company="Engine 2")
    fire.order("name_tag", tag=seat, member="204")
    assert (fire["inside"], shown(fire, "204")["since"]) == (["101", "103", "204"], since)
    fire.leave_later("101", "103", "204")
    fire.enter("Engine 1", "Engine 2")
    fire.leave_later("201", "203")
    assert fire["inside"] == ["101", "103", "204"]


def test_the_record_gives_the_replacement_the_seats_clock(fire):
    fire.enter("Engine 1")
    fire.wait(60)
    fire.order("strike", member="104", replaced_by="204")
    fire.leave_later("101", "204")
    (stay,) = stays(fire.folder, "204")
    assert (stay["entered"], stay["seconds"]) == (stays(fire.folder, "101")[0]["entered"], 120)
    assert "In the seat of Tom O'Keefe, who was struck" in stay["notes"]


@pytest.mark.parametrize(
    "answer",
    [
        {"command": "answer_par", "members": ["104"]},
        {"command": "check_air", "members": ["104"], "air_psi": 3000},
        {"command": "check_air", "members": ["104"], "air_psi": 500},
    ],
)
@pytest.mark.parametrize("since_the_entry", [False, True])
def test_whoever_answered_for_the_name_since_the_entry_stays_in_the_seat(fire, answer, since_the_entry):
    fire.order("check_in", company="Engine 1")
    fire.order("start_par")
    for step in ("answer", "enter")[:: -1 if since_the_entry else 1]:
        fire.order(**answer) if step == "answer" else fire.enter("Engine 1")
    strike(fire, "104")
    assert len(unknown_riders(fire)) == since_the_entry
    assert ("low_air:Engine 1" in fire["alarms"]) == (since_the_entry and answer.get("air_psi") == 500)


@pytest.mark.parametrize("how", ["passport", "late_passport", "deploy_rit"])
def test_striking_every_rider_leaves_one_person_on_the_entry(fire, how):
    fire.order("check_in", company="Rescue 1")
    fire.cut |= {C} if how == "late_passport" else set()
    fire.order(how, company="Rescue 1") if how == "deploy_rit" else fire.enter("Rescue 1", at=C)
    strike(fire, "401", "402", "403")
    assert not unknown_riders(fire)
    strike(fire, "404")
    fire.restore(C)
    fire.wait(3)
    assert len(fire["inside"]) == len(unknown_riders(fire)) == 1


def test_a_rider_who_came_out_by_their_own_tag_explains_the_entry(fire):
    fire.enter("Engine 1")
    fire.leave_later("101")
    strike(fire, "103", "104")
    assert fire["inside"] == []


def test_a_guest_added_inside_by_mistake_is_struck_and_leaves_nobody(fire):
    fire.order("add_person", name="Pat", inside=True)
    strike(fire, "guest-1")
    assert fire["inside"] == []


def test_a_guest_with_no_company_can_be_replaced(fire):
    fire.order("add_person", name="Pat", inside=True)
    fire.order("add_person", name="Lee")
    strike(fire, "guest-2")
    fire.order("strike", member="guest-1", replaced_by="guest-2")
    assert fire["inside"] == ["guest-2"]


def test_someone_who_rode_only_by_an_undone_move_does_not_explain_the_entry(fire):
    fire.order("check_in", member="203")
    wrong = fire.order("move", member="203", company="Engine 1")
    fire.enter("Engine 1")
    strike(fire, *ENGINE_1_INSIDE)
    assert fire["inside"] == ["203"]
    fire.order("undo", position=wrong)
    assert (fire["inside"][0], len(unknown_riders(fire))) == ("203", 1)


@pytest.mark.parametrize(
    "sign",
    [
        {"command": "check_in", "member": "104"},
        {"command": "answer_par", "members": ["104"]},
        {"command": "check_air", "members": ["104"], "air_psi": 3000},
        {"command": "report_missing", "member": "104"},
        {"command": "mayday", "member": "104"},
        {"command": "mark_in", "member": "104"},
        {"command": "move", "member": "104", "company": "Engine 1"},
        {"command": "name_tag", "tag": SPARE, "member": "104"},
    ],
)
def test_any_sign_of_life_restores_the_entry_and_its_clock(fire, sign):
    fire.enter("Engine 1")
    since = shown(fire, "104")["since"]
    fire.order("start_par")
    strike(fire, "104")
    fire.wait(200)
    fire.order(**sign)
    assert (fire["inside"], shown(fire, "104")["since"]) == (ENGINE_1_INSIDE, since)


def test_moving_a_struck_rider_elsewhere_puts_them_on_scene_and_not_inside(fire):
    fire.enter("Engine 1")
    strike(fire, "104")
    fire.order("move", member="104", company="Truck 1")
    assert (fire["inside"], shown(fire, "104")["company"]) == (["101", "103"], "Truck 1")


def test_an_entry_on_another_passport_stands(fire):
    fire.enter("Engine 1")
    fire.ride("Rescue 1", "401", "402", "403", "404", "104")
    fire.enter("Rescue 1")
    strike(fire, "104")
    assert (shown(fire, "104")["inside"], shown(fire, "104")["company"]) == (True, "Rescue 1")
    strike(fire, "104")
    assert "104" not in fire["inside"]


def test_a_passport_that_may_have_been_after_the_strike_or_before_it_leaves_them_inside(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    strike(fire, "104")
    fire.boot(C)
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ENGINE_1_INSIDE


@pytest.mark.parametrize("struck_turns_up", [False, True])
def test_the_replacement_gets_a_passport_that_arrives_after_the_strike(fire, struck_turns_up):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(10)
    fire.leave("Engine 1", at=C)
    fire.order("strike", member="104", replaced_by="204")
    if struck_turns_up:
        fire.leave("104")
    fire.restore(C)
    fire.wait(33)
    assert fire["inside"] == ["101", "103", "204"]
    assert "left_behind:204" in fire["alarms"]


def test_the_replacement_of_a_driver_stays_outside_and_leaves_their_own_passport(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="102", replaced_by="204")
    fire.enter("Engine 1", "Engine 2")
    assert fire["inside"] == [*ENGINE_1_INSIDE, "201", "203"]


def test_the_replacement_joins_the_team_and_the_par_of_the_seat(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("split", company="Engine 1", members=["104"])
    fire.order("start_par", unit="Division 2")
    fire.order("assign", company="Engine 1 Team B", to="Roof")
    fire.order("strike", member="104", replaced_by="204")
    assert (shown(fire, "204")["company"], "204" in fire["unaccounted"]) == ("Engine 1 Team B", True)


def test_undoing_a_replacement_gives_the_seat_back_unless_the_replacement_is_missing(fire):
    fire.enter("Engine 1")
    struck = fire.order("strike", member="104", replaced_by="204")
    fire.order("report_missing", member="204")
    assert "Jesse Barr is missing" in fire.refusal("undo", position=struck)
    fire.order("found", member="204")
    fire.order("undo", position=struck)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_spare_passport_whose_riders_are_all_struck_still_puts_someone_in(fire):
    fire.order("check_in", company="Medic 1")
    fire.order("name_tag", tag=SPARE, company="Medic 1")
    strike(fire, "501", "502")
    fire.enter(SPARE)
    assert len(fire["inside"]) == len(unknown_riders(fire)) == 1


@pytest.mark.parametrize("replaced_by", ["204", "unknown"])
def test_marking_the_wrong_name_out_says_nothing_of_whoever_had_the_seat(fire, replaced_by):
    fire.enter("Engine 1")
    fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by=replaced_by)
    assert fire["inside"] == ["101", "103", *(unknown_riders(fire) or ["204"])]


def test_marking_out_and_striking_a_whole_wrong_list_leaves_whoever_carried_the_passport(fire):
    fire.enter("Engine 1")
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    strike(fire, *ENGINE_1_INSIDE)
    assert len(fire["inside"]) == len(unknown_riders(fire)) == 1


@pytest.mark.timeout(20)
def test_a_seat_can_be_handed_round_and_back(fire):
    fire.enter("Engine 1")
    since, riders = shown(fire, "104")["since"], ["104", "204", "304", "404"] * 4
    for struck, heir in pairwise(riders):
        fire.order("strike", member=struck, replaced_by=heir)
        assert (heir in fire["inside"], struck in fire["inside"], shown(fire, heir)["since"]) == (True, False, since)


@pytest.mark.parametrize("alarm", ["overdue:204", "low_air:Engine 1"])
def test_a_replacement_keeps_the_seats_cylinder_across_a_step_out(fire, alarm):
    fire.enter("Engine 1")
    fire.wait(1150)
    fire.order("check_air", members=["104"], air_psi=900)
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.wait(20)
    fire.enter("Engine 1")
    fire.wait(40)
    assert {"overdue:104", "low_air:Engine 1"} <= set(fire["alarms"])
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(1)
    assert alarm in fire["alarms"]


def test_finding_the_wrong_name_says_nothing_of_whoever_had_the_seat(fire):
    fire.enter("Engine 1")
    fire.order("report_missing", member="104")
    fire.order("found", member="104")
    fire.order("strike", member="104", replaced_by="204")
    assert fire["missing"] == ["204"]


def test_a_replacement_keeps_low_air_though_the_wrong_name_was_marked_out(fire):
    fire.enter("Engine 1")
    fire.wait(130)
    fire.order("check_air", members=["104"], air_psi=900)
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.wait(10)
    fire.enter("Engine 1")
    assert "low_air:Engine 1" in fire["alarms"]
    fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    assert "204" in fire["inside"]
    assert "low_air:Engine 1" in fire["alarms"]


def test_a_passport_that_arrives_after_the_seat_was_named_reaches_the_name(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(10)
    fire.order(
        "name_tag", tag=f"unknown-rider-{fire.order('strike', member='104', replaced_by='unknown')}", member="204"
    )
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["101", "103", "204"]


def test_each_seat_that_was_answered_for_keeps_its_own_person(fire):
    fire.enter("Engine 1")
    fire.order("check_air", members=["103", "104"], air_psi=3000)
    strike(fire, "103", "104")
    names = [shown(fire, one)["name"] for one in unknown_riders(fire)]
    assert sorted(names) == ["Unknown rider (Priya Nadar's seat)", "Unknown rider (Tom O'Keefe's seat)"]


def test_the_replacement_of_a_guest_has_their_seat(fire):
    fire.order("add_person", name="Pat", company="Engine 1")
    fire.order("strike", member="guest-1", replaced_by="204")
    fire.enter("Engine 1")
    assert fire["inside"] == [*ENGINE_1_INSIDE, "204"]


def test_a_seat_that_is_filled_late_has_ridden_its_passport_since_the_strike(fire):
    fire.order("check_in", company="Medic 1")
    fire.order("add_person", name="Pat", company="Rescue 1")
    fire.cut.add(C)
    fire.enter("Medic 1", at=C)
    fire.wait(10)
    strike(fire, "501", "502")
    fire.order("move", member="guest-1", company="Medic 1")
    fire.wait(10)
    fire.enter("Medic 1")
    fire.restore(C)
    fire.wait(3)
    (seat,) = unknown_riders(fire)
    assert len(fire.hub.incident.scene.members[seat].standing.entries) == 2


def test_the_replacement_leaves_with_an_entry_that_is_undone(fire):
    fire.order("mark_in", member="104")
    marked = fire.order("mark_in", member="103")
    fire.order("strike", member="103", replaced_by="203")
    fire.order("undo", position=marked)
    assert fire["inside"] == ["104"]


def test_one_person_in_several_seats_answers_to_the_par_of_each(fire):
    fire.enter("Engine 1", "Truck 1", SPARE)
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("start_par", unit="Division 1")
    fire.order("assign", company="Engine 1", to="Roof")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("strike", member="304", replaced_by="204")
    fire.order("name_tag", tag=SPARE, member="204")
    assert "204" in fire["unaccounted"]
