from dataclasses import replace

import pytest

from hub.incident.policy import Policy
from hub.roster.model import Roster
from hub.views import board as views
from tests.support.fire import ENGINE_1_INSIDE, A, C

STRANGER = "tag:04FFEE00112280"


def on_scene(fire):
    return sorted(fire.hub.incident.scene.present)


def edit(fire, member, **changes):
    fire.setup.edit_roster(
        lambda r: Roster(tuple(replace(m, **changes) if m.id == member else m for m in r.members), r.passports)
    )
    fire.wait(1)


def test_a_helmet_puts_only_its_member_on_scene(fire):
    fire.enter("101")
    assert on_scene(fire) == ["101"]


def test_a_passport_whose_riders_all_stay_outside_puts_them_all_in(fire):
    fire.enter("Medic 1")
    assert fire["inside"] == ["501", "502"]


def test_a_passport_with_no_riders_is_a_person_whom_only_the_officer_takes_out(fire):
    for member in ("501", "502"):
        edit(fire, member, company=None)
    fire.enter("Medic 1")
    fire.wait(60)
    fire.leave("Medic 1")
    assert fire["inside"] == ["tag:B1000D01"]
    fire.order("mark_out", member="tag:B1000D01")
    assert fire["inside"] == []


def test_a_late_passport_takes_the_riding_list_as_it_stood_at_the_tap(fire):
    fire.cut.add(C)
    fire.wait(2)
    fire.enter("Engine 1", at=C)
    fire.wait(2)
    edit(fire, "104", company="Engine 2")
    edit(fire, "203", company="Engine 1")
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_passport_of_unknown_time_takes_everyone_who_may_have_been_riding(fire):
    fire.cut.add(C)
    fire.boot(C)
    fire.enter("Engine 1", at=C)
    fire.wait(2)
    edit(fire, "104", company="Engine 2")
    edit(fire, "203", company="Engine 1")
    fire.boot(C)
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == [*ENGINE_1_INSIDE, "203"]


def test_editing_the_roster_never_removes_someone_inside(fire):
    fire.enter("101")
    fire.setup.edit_roster(lambda r: Roster(r.members[1:], r.passports))
    fire.wait(1)
    fire.restart()
    assert views.member(fire.hub.incident, "101")["name"] == "Dana Whitlock"
    assert fire["inside"] == ["101"]


def test_enrolling_an_unknown_tag_names_it(fire):
    fire.enter(STRANGER)
    edit(fire, "404", tags=(STRANGER[4:],))
    assert fire["inside"] == ["404"]


def test_a_moved_member_goes_in_with_the_new_passport_and_not_the_old(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="104", company="Engine 2")
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "103"]
    fire.enter("Engine 2")
    assert "104" in fire["inside"]


def test_a_move_does_not_reach_back_to_a_passport_that_arrives_late(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(1)
    fire.order("move", member="104", company="Engine 2")
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_brush_is_only_at_the_same_kiosk_and_within_five_seconds(fire):
    fire.enter("101", "103", "104")
    fire.wait(4)
    fire.leave("101")
    fire.leave("103", at=C)
    fire.wait(1.2)
    fire.leave("104")
    assert fire["inside"] == ["101"]
    assert {"quick_exit:103", "quick_exit:104"} <= set(fire["alarms"])


def test_a_quick_exit_clears_by_going_in_or_by_the_officer(fire):
    fire.enter("101", "103")
    fire.wait(10)
    fire.leave("101", "103")
    fire.wait(600)
    assert fire["alarms"] == ["quick_exit:101", "quick_exit:103"]
    fire.enter("101")
    fire.order("mark_out", member="103")
    assert fire["alarms"] == []


def test_an_out_within_the_doubt_of_an_in_elsewhere_leaves_them_inside_and_says_why(fire):
    fire.tap(A, "in", "04A3C610010180")
    fire.tap(C, "out", "04A3C610010180")
    doubt = views.member(fire.hub.incident, "101")["doubt"]
    assert doubt == "Counted inside: their OUT at Side C may have been before their IN at Side A."


def test_an_out_that_arrives_before_its_in_still_counts(fire):
    fire.cut.add(A)
    fire.enter("101")
    fire.wait(120)
    fire.leave("101", at=C)
    assert not fire["open"]
    fire.restore(A)
    fire.wait(2)
    assert (fire["open"], fire["inside"], fire["alarms"]) == (True, [], [])


def test_an_out_just_before_the_first_in_puts_its_member_on_scene_and_an_old_one_does_not(fire):
    fire.leave("201")
    fire.wait(120)
    fire.leave("103")
    fire.enter("101")
    assert on_scene(fire) == ["101", "103"]
    assert fire["alarms"] == ["untagged_exit:103"]


def test_the_officers_mark_does_not_cover_a_later_in_that_arrives_late(fire):
    fire.enter("101", "103")
    fire.cut.add(C)
    fire.enter("103", at=C)
    fire.order("mark_out", member="101")
    fire.order("mark_out", member="103")
    fire.enter("101", at=C)
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ["101"]


def test_a_tag_named_as_a_passport_puts_each_head_inside_and_takes_nobody_out(fire):
    fire.enter(STRANGER)
    fire.wait(60)
    fire.leave(STRANGER)
    fire.order("name_tag", tag=STRANGER[4:], company="Engine 47", heads=3)
    names = [views.member(fire.hub.incident, one)["name"] for one in fire["inside"]]
    assert names == ["Engine 47 #1", "Engine 47 #2", "Engine 47 #3"]
    assert STRANGER not in on_scene(fire)


def test_a_known_tag_cannot_be_renamed_to_take_someone_else_out(fire):
    fire.enter("101")
    assert "already has a name" in fire.refusal("name_tag", tag="04A3C610030380", member="101")


def test_a_struck_rider_stays_off_the_passport_until_their_own_tag_is_read(fire):
    fire.enter("Engine 1")
    fire.order("strike", member="104")
    fire.enter("Engine 1")
    assert on_scene(fire) == ["101", "102", "103"]
    fire.enter("104")
    assert fire["inside"] == ENGINE_1_INSIDE
    assert "own tag has been read" in fire.refusal("strike", member="104")


def test_a_late_tap_of_their_own_overrules_a_strike(fire):
    fire.enter("Engine 1")
    fire.cut.add(C)
    fire.enter("104", at=C)
    fire.order("strike", member="104")
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_guests_are_tracked_head_by_head_and_ride_with_their_company(fire):
    fire.order("add_company", company="Tanker 9", heads=2, inside=True)
    fire.order("add_person", name="Lee Quill", company="engine 1")
    fire.enter("Engine 1")
    names = {views.member(fire.hub.incident, one)["name"] for one in fire["inside"] if one.startswith("guest-")}
    assert names == {"Tanker 9 #1", "Tanker 9 #2", "Lee Quill"}


def test_undo_withdraws_a_mark_and_the_record_keeps_both(fire):
    fire.enter("101")
    mark = fire.order("mark_out", member="101")
    fire.order("undo", position=mark)
    assert fire["inside"] == ["101"]
    assert "already" in fire.refusal("undo", position=mark)
    fire.restart()
    assert fire["inside"] == ["101"]
    texts = [line["text"] for line in views.history(fire.hub, "101")]
    assert texts == ["Dana Whitlock in, Side A", "Dana Whitlock marked out", "Entry undone for Dana Whitlock"]


def test_undoing_the_naming_of_a_tag_gives_its_history_back(fire):
    fire.enter(STRANGER)
    fire.order("undo", position=fire.order("name_tag", tag=STRANGER[4:], member="404"))
    assert (fire["inside"], fire["alarms"]) == ([STRANGER], [f"unknown_tag:{STRANGER}"])


def test_a_tap_cannot_be_undone_nor_an_entry_that_holds_someone_missing(fire):
    fire.enter("101")
    assert "not one that can be undone" in fire.refusal("undo", position=fire.rows("type = 'Tapped'")[0].position)
    mark = fire.order("mark_in", member="103")
    fire.order("report_missing", member="103")
    assert "missing" in fire.refusal("undo", position=mark)


@pytest.mark.parametrize("how", ["move", "check_in"])
def test_undoing_an_entry_leaves_inside_whoever_a_passport_has_carried_in_since(fire, how):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="104")
    entry = fire.order("move", member="201", company="Engine 1") if how == "move" else fire.order(how, member="104")
    fire.enter("Engine 1")
    fire.order("undo", position=entry)
    assert fire["inside"] == ["101", "103", "201" if how == "move" else "104"]


def test_striking_clears_no_alarm_and_hides_no_tap(fire):
    edit(fire, "501", company=None)
    edit(fire, "502", company=None)
    fire.enter("Engine 1", "Medic 1")
    fire.order("report_missing", member="103")
    assert "missing" in fire.refusal("strike", member="103")
    assert "they are here" in fire.refusal("strike", member="tag:B1000D01")


def test_a_tag_named_as_a_passport_takes_in_those_split_off_or_moved_since_its_tap(fire):
    fire.enter(STRANGER)
    fire.order("check_in", company="Engine 1")
    fire.order("split", company="Engine 1", members=["103"])
    fire.order("move", member="104", company="Engine 2")
    fire.order("name_tag", tag=STRANGER[4:], company="Engine 1")
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_passport_with_no_riders_keeps_the_heads_that_it_was_given(fire):
    edit(fire, "501", company=None)
    edit(fire, "502", company=None)
    fire.enter("Medic 1")
    fire.order("name_tag", tag="B1000D01", company="Medic 1", heads=2)
    fire.order("mark_out", member="guest-1")
    fire.enter("Medic 1")
    assert fire["inside"] == ["guest-1", "guest-2"]


def test_a_new_riding_list_overrules_an_earlier_move(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("move", member="103", company="Engine 2")
    edit(fire, "103", company="Truck 1")
    fire.enter("Truck 1")
    assert "103" in fire["inside"]


def test_enrolling_an_unknown_tag_as_a_passport_puts_its_riders_inside(fire):
    fire.enter(STRANGER)
    fire.setup.edit_roster(lambda r: Roster(r.members, {"Engine 1": (STRANGER[4:],)}))
    fire.wait(1)
    assert fire["inside"] == ENGINE_1_INSIDE


def test_a_roster_edit_neither_renames_nor_moves_someone_inside(fire):
    fire.enter("Engine 1")
    edit(fire, "103", name="Someone Else", company="Truck 1")
    fire.enter("103")
    fire.wait(60)
    fire.leave("103")
    shown = views.member(fire.hub.incident, "103")
    assert (shown["name"], shown["company"]) == ("Priya Nadar", "Engine 1")
    fire.enter("Truck 1")
    shown = views.member(fire.hub.incident, "103")
    assert (shown["name"], shown["company"], shown["inside"]) == ("Priya Nadar", "Truck 1", True)


def test_a_tap_that_waits_for_an_incident_is_read_under_that_incidents_policy(fire):
    fire.leave("101")
    fire.policy = Policy(brush_s=20)
    fire.restart()
    fire.enter("101")
    fire.wait(10)
    fire.leave("101")
    assert fire["inside"] == ["101"]
