"""What a replacement inherits, and which passport each entry is on."""

import pytest

from tests.support.fire import C


def check_in(fire, *companies):
    for company in companies:
        fire.order("check_in", company=company)


def member(fire, one):
    return fire.hub.incident.scene.members[one]


def entries(fire, one):
    return [entry.company for entry in member(fire, one).standing.entries]


def test_a_strike_from_the_old_passport_leaves_the_entry_that_a_move_gave(fire):
    fire.enter("Engine 1")
    fire.wait(10)
    fire.enter("301")
    fire.order("move", member="104", company="Truck 1", inside=True)
    fire.order("strike", member="104")
    assert entries(fire, "104") == ["Truck 1"]


def test_a_replacement_from_the_same_company_still_goes_in_on_their_own_seat(fire):
    check_in(fire, "Engine 1")
    fire.order("strike", member="102", replaced_by="104")
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "103", "104"]


def test_a_replacement_keeps_the_driver_outside(fire):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    check_in(fire, "Engine 1", "Truck 1")
    fire.order("move", member="204", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.enter("Engine 1")
    assert fire["inside"] == ["204"]


def test_a_second_replacement_gets_the_true_seat_though_the_wrong_passport_went_in(fire):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.enter("Truck 1")
    fire.order("strike", member="204", replaced_by="203")
    fire.order("move", member="204", company="Engine 1")
    fire.order("undo", position=mistake)
    fire.order("mark_out", member="203")
    fire.wait(10)
    fire.enter("Engine 1")
    assert entries(fire, "203") == ["Engine 1"]


def test_a_replacement_rides_the_passport_that_carried_the_struck_name_by_mistake(fire):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.enter("Truck 1")
    fire.order("undo", position=mistake)
    fire.order("strike", member="104", replaced_by="204")
    fire.order("mark_out", member="204")
    fire.wait(10)
    fire.enter("Truck 1", "Engine 1")
    assert entries(fire, "204") == ["Truck 1", "Engine 1"]


@pytest.mark.parametrize(("seat", "inside"), [("102", True), ("301", False)])
def test_being_put_in_a_seat_overrules_a_strike_from_that_passport_only(fire, seat, inside):
    fire.enter("Engine 1")
    check_in(fire, "Truck 1")
    fire.order("strike", member="104")
    fire.order("strike", member=seat, replaced_by="104")
    assert ("104" in fire["inside"]) == inside


def test_a_replacements_entry_is_on_the_passport_of_the_seat(fire):
    check_in(fire, "Engine 1")
    fire.order("mark_in", member="104")
    fire.order("strike", member="104", replaced_by="204")
    assert entries(fire, "204") == ["Engine 1"]


def test_low_air_reaches_a_replacement_whose_entry_comes_after_the_strike_is_overruled(fire):
    check_in(fire, "Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(30)
    fire.order("check_air", members=["104"], air_psi=1500)
    fire.order("strike", member="104", replaced_by="204")
    fire.order("check_in", member="104")
    fire.restore(C)
    fire.wait(5)
    fire.order("mark_out", member="104")
    assert "low_air:Engine 1" in fire["alarms"]


def test_the_air_of_a_struck_member_who_turns_up_is_not_the_replacements(fire):
    fire.enter("Engine 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("check_air", members=["104"], air_psi=1500)
    fire.order("mark_out", member="104")
    assert "low_air:Engine 1" not in fire["alarms"]


@pytest.mark.parametrize("came_out", [False, True])
def test_a_replacements_clock_starts_with_the_seats_last_trip(fire, came_out):
    fire.enter("Engine 1")
    fire.wait(600)
    fire.order("check_in", company="Engine 1")
    if came_out:
        fire.order("mark_out", members=["101", "103", "104"])
    fire.wait(300)
    fire.enter("Engine 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(310)
    assert ("overdue:204" in fire["alarms"]) != came_out


def test_a_passport_since_the_strike_reaches_a_name_that_an_undo_gives_another_seat(fire):
    check_in(fire, "Engine 1", "Truck 1")
    fire.order("move", member="104", company="Rescue 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    seat = fire.order("strike", member="104", replaced_by="unknown")
    fire.order("name_tag", tag=f"unknown-rider-{seat}", member="204")
    fire.enter("Rescue 1")
    fire.order("undo", position=mistake)
    assert entries(fire, "204") == ["Rescue 1"]


def test_a_deployment_reaches_whoever_came_with_the_company_once_a_move_is_undone(fire):
    check_in(fire, "Engine 1", "Rescue 1")
    fire.ride("Truck 1", "301", "104")
    fire.enter("Truck 1")
    fire.leave_later("301", "104")
    fire.ride("Engine 2", "201", "104")
    mistake = fire.order("move", member="104", company="Rescue 1")
    fire.order("deploy_rit", company="Truck 1")
    fire.order("undo", position=mistake)
    assert entries(fire, "104") == ["Truck 1"]


def test_asking_a_passport_again_gives_nobody_a_second_entry(fire):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.enter("Engine 1")
    fire.order("undo", position=mistake)
    assert entries(fire, "101") == entries(fire, "104") == ["Engine 1"]


def test_someone_moved_while_inside_takes_no_place_that_the_new_company_had_left(fire):
    check_in(fire, "Engine 1", "Truck 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("assign", company="Truck 1", to="Roof")
    fire.enter("Engine 1")
    fire.wait(10)
    fire.order("assign", company="Truck 1", to="Rehab")
    fire.wait(10)
    fire.order("move", member="104", company="Truck 1")
    assert fire.hub.incident.place_of(member(fire, "104")) == "Division 1"


def test_a_members_own_tag_is_on_no_passport_that_they_were_moved_off(fire):
    check_in(fire, "Engine 1", "Truck 1")
    fire.order("move", member="104", company="Engine 1")
    fire.order("move", member="103", company="Truck 1")
    fire.enter("103", "104")
    assert (entries(fire, "103"), entries(fire, "104")) == ([None], ["Engine 1"])
