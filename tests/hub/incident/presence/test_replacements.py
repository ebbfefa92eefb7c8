"""A replacement is not hidden by what was said of the wrong name, or of their own. Each story has its control."""

import pytest

from tests.support.fire import C

both = pytest.mark.parametrize("story", [False, True])


def accounted(fire):
    fire.answer_for_the_rest()
    return fire["evacuation"] == "all_accounted"


@both
@pytest.mark.parametrize("again", ["deploy_rit", "passport"])
def test_a_missing_seat_stays_missing_though_its_crew_went_back_in(fire, story, again):
    fire.enter("Engine 1")  # 204 rides in 104's seat, and never comes out.
    fire.order("evacuate")
    fire.leave_later("101", "103")
    fire.wait(40)
    assert fire["missing"] == ["104"]
    if story:
        fire.order("deploy_rit", company="Engine 1") if again == "deploy_rit" else fire.enter("Engine 1")
    fire.wait(5)
    assert "Account for them first" in fire.refusal("strike", member="104", replaced_by="204")
    fire.order("mark_out", member="104")  # 104 is at home.
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(300 if again == "deploy_rit" else 5)
    assert "204" in fire["missing"], (fire["missing"], fire["siren"], fire["alarms"])


@both
def test_a_second_tap_does_not_restart_the_seats_clock(fire, story):
    fire.enter("Engine 1")
    fire.wait(900)
    if story:
        fire.enter("Engine 1", at="side-c")
    fire.wait(310)
    assert "overdue:104" in fire["alarms"]
    fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(2)
    assert "overdue:204" in fire["alarms"]


@both
def test_whoever_answered_keeps_the_seat_though_the_wrong_name_was_marked_out(fire, story):
    fire.enter("Engine 1")
    fire.wait(30)
    fire.order("check_air", members=["104"], air_psi=3500)  # The stand-in answers from inside.
    fire.order("evacuate")
    fire.leave_later("101", "103")
    fire.wait(40)
    assert "Account for them first" in fire.refusal("strike", member="104")
    fire.order("mark_out" if story else "found", member="104")  # 104 is at home.
    fire.order("strike", member="104")
    assert (accounted(fire), len(fire["inside"]), fire["siren"]) == (False, 1, True)


@both
def test_an_earlier_strike_from_a_passport_does_not_take_the_replacements_entry(fire, story):
    fire.order("check_in", company="Engine 2")
    fire.order("add_person", name="Unidentified firefighter", inside=True)  # It is 204, who came by car.
    fire.wait(20)
    if story:
        fire.order("strike", member="204")  # He is not with Engine 2.
    fire.wait(20)
    fire.order("strike", member="guest-1", replaced_by="204")
    fire.order("evacuate")
    fire.wait(100)
    assert (fire["inside"], fire["missing"], fire["siren"]) == (["204"], ["204"], True)


@both
def test_naming_an_old_seat_does_not_end_a_later_move(fire, story):
    fire.order("check_in", company="Truck 1")
    fire.enter("Engine 1")  # 204 rides in 104's seat.
    fire.wait(30)
    fire.order("check_air", members=["104"], air_psi=3500)
    fire.leave_later("101", "103", "204")
    fire.wait(10)
    if story:
        fire.order("move", member="204", company="Truck 1")
    seat = f"unknown-rider-{fire.order('strike', member='104')}"
    if not story:
        fire.order("move", member="204", company="Truck 1")
    fire.order("name_tag", tag=seat, member="204")
    fire.wait(200)
    fire.enter("Truck 1")  # 204 goes in with them.
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304")
    assert (accounted(fire), fire["inside"]) == (False, ["204"])


def test_a_rider_whose_strike_was_overruled_by_mistake_keeps_no_driver_outside(fire):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="104")
    fire.order("undo", position=fire.order("check_in", member="104"))
    fire.enter("Engine 1")
    assert "102" in fire["inside"]


@both
@pytest.mark.parametrize("why", ["answered", "last_rider"])
def test_late_passport_after_an_overruled_strike(fire, story, why):
    fire.order("check_in", company="Engine 1")
    if why == "last_rider":
        for one in ("101", "102", "103"):
            fire.order("strike", member=one)
    fire.wait(5)
    if story:
        fire.cut.add(C)
    fire.enter("Engine 1", at=C)  # A stand-in has 104's seat, and stays inside.
    fire.wait(30)
    if why == "answered":
        fire.order("check_air", members=["104"], air_psi=3500)
    fire.order("strike", member="104")
    fire.wait(30)
    fire.order("check_in", member="104")  # The real 104 arrives by car.
    fire.wait(5)
    fire.restore(C)
    fire.wait(10)
    fire.order("evacuate")
    fire.leave_later(*(["101", "103", "104"] if why == "answered" else ["104"]))
    fire.answer_for_the_rest()
    fire.wait(40)
    assert (fire["evacuation"] == "all_accounted", len(fire["inside"]), fire["siren"]) == (False, 1, True)


@both
def test_late_passport_lets_a_replacement_end_a_later_move(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.wait(5)
    if story:
        fire.cut.add(C)
    fire.enter("Engine 1", at=C)  # 204 has 104's seat.
    fire.leave_later("101", "103", "204")
    fire.wait(10)
    fire.order("move", member="204", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.restore(C)
    fire.wait(200)
    fire.enter("Truck 1")  # 204 goes in with them.
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304")
    fire.answer_for_the_rest()
    assert (fire["evacuation"] == "all_accounted", fire["inside"]) == (False, ["204"])


@both
@pytest.mark.parametrize("how", ["replaced_by", "named"])
def test_a_replacement_is_in_the_par_of_the_company_that_he_is_inside_with(fire, story, how):
    def correct():
        if how == "replaced_by":
            fire.order("strike", member="104", replaced_by="204")
        else:
            seat = fire.order("strike", member="104", replaced_by="unknown")
            fire.order("name_tag", tag=f"unknown-rider-{seat}", member="204")

    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("assign", company="Truck 1", to="Division 2")
    fire.enter("Engine 1")  # 204 has 104's seat.
    fire.leave_later("204")
    fire.wait(200)
    if not story:
        correct()
    fire.order("move", member="204", company="Truck 1")
    fire.wait(5)
    fire.enter("Truck 1")  # 204 goes in with them.
    fire.wait(30)
    if story:
        correct()
    fire.order("start_par", unit="Division 2")
    fire.order("answer_par", members=["301", "302", "303", "304"])
    fire.wait(5)
    assert "204" in fire["inside"]
    assert (fire["par"], fire["unaccounted"]) == ("open", ["204"])


@both
def test_a_replacement_is_not_spared_by_a_rit_that_he_was_not_with(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Engine 2")
    fire.order("evacuate")
    fire.wait(5)
    if story:
        fire.order("deploy_rit", company="Engine 2")  # Its list still has 204.
    fire.wait(10)
    fire.enter("Engine 1")  # 204 has 104's seat.
    fire.wait(10)
    fire.order("strike", member="104", replaced_by="204")
    fire.leave_later("101", "103")
    fire.wait(300)
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
def test_a_replacement_who_went_back_in_by_helmet_is_in_his_divisions_par(fire, story):
    fire.order("check_in", company="Engine 2")
    fire.order("assign", company="Engine 2", to="Roof")
    fire.enter("Engine 1")  # 204 rides in 104's seat throughout.
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.leave_later("101", "103", "204")
    if not story:
        fire.order("strike", member="104", replaced_by="204")
    fire.wait(30)
    fire.enter("101", "103", "204")
    fire.wait(10)
    if story:
        fire.order("strike", member="104", replaced_by="204")
    fire.order("start_par", unit="Division 1")
    fire.order("answer_par", members=["101", "102", "103"])
    fire.wait(5)
    incident = fire.hub.incident
    member = incident.scene.members["204"]
    assert "204" in fire["inside"]
    assert "204" in fire["unaccounted"], (fire["par"], member.company, incident.place_of(member))


@both
@pytest.mark.parametrize("tag", ["Engine 1", "104"])
def test_an_undone_move_onto_the_rit_spares_nobody(fire, story, tag):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    if story:
        mistake = fire.order("move", member="104", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(10)
    fire.enter(tag)  # 104 goes in, and is not with the RIT.
    fire.wait(20)
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(5)
    if story:
        fire.order("undo", position=mistake)
    fire.wait(600)
    assert "104" in fire["inside"]
    assert "104" in fire["missing"], fire["missing"]


@both
def test_a_replacement_in_two_seats_is_still_left_behind(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    if story:
        mistake = fire.order("move", member="104", company="Truck 1")
    fire.enter("Engine 1")  # 204 rides in 104's seat, and never comes out.
    fire.leave_later("101", "103", "Engine 1")
    fire.wait(5)
    fire.order("strike", member="104", replaced_by="204")
    if story:
        fire.order("undo", position=mistake)
        fire.order("mark_out", member="104")  # 104 is at home.
    fire.wait(120)
    assert "204" in fire["inside"]
    assert "left_behind:204" in fire["alarms"], fire["alarms"]


def test_a_replacement_who_was_since_moved_is_in_the_par_of_both_companies(fire):
    for company, division in (("Engine 1", "Division 1"), ("Truck 1", "Division 2")):
        fire.order("check_in", company=company)
        fire.order("assign", company=company, to=division)
    fire.enter("Engine 1")
    fire.leave_later("204")
    fire.order("move", member="204", company="Truck 1")
    fire.enter("204")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("start_par", unit="Division 2")
    assert "204" in fire["unaccounted"]
