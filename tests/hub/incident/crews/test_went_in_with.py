"""Someone moved `inside` shares what the crew has done, and someone named on a passport what it did."""

import pytest

from tests.support.fire import ENGINE_1_INSIDE, C

SPARE = "tag:B1FFFF01"


def test_they_have_the_crews_clock_though_the_crew_has_come_out(fire):
    fire.enter("Engine 1")
    fire.wait(1150)
    fire.leave(*ENGINE_1_INSIDE, "Engine 1")
    fire.wait(60)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(1)
    assert {"overdue:203", "left_behind:203"} <= set(fire["alarms"])


def test_they_have_the_clock_of_a_passport_that_arrives_later(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(1150)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.restore(C)
    fire.wait(55)
    assert "overdue:203" in fire["alarms"]


@pytest.mark.parametrize("was_inside", [False, True])
def test_they_are_spared_with_the_rit_unless_their_own_clock_was_running(fire, was_inside):
    fire.enter("203") if was_inside else fire.order("check_in", member="203")
    fire.order("evacuate")
    fire.order("deploy_rit", company="Rescue 1")
    fire.order("move", member="203", company="Rescue 1", inside=True)
    fire.wait(95)
    assert ("203" in fire["inside"], fire["missing"]) == (True, ["203"] if was_inside else [])


def test_a_mayday_caller_is_not_spared_by_their_companys_deployment(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.order("mayday", member="403")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(95)
    assert fire["missing"] == ["403"]


def test_a_passport_named_after_a_relisting_carried_the_list_of_its_time(fire):
    fire.enter(SPARE)
    fire.wait(20)
    fire.ride("Engine 1", "101", "102", "104")
    fire.order("name_tag", tag=SPARE, company="Engine 1")
    assert fire["inside"] == ENGINE_1_INSIDE


def test_low_air_from_someone_who_shows_outside_is_not_lost(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("check_air", members=["103"], air_psi=800)
    fire.order("mark_in", member="103")
    assert "low_air:Engine 1" in fire["alarms"]


def test_a_divisions_par_covers_someone_inside_whose_team_was_moved_on(fire):
    fire.enter("Engine 1")
    fire.order("split", company="Engine 1", members=["104"])
    fire.order("assign", company="Engine 1 Team B", to="Division 2")
    fire.order("check_in", company="Truck 1")
    fire.order("move", member="104", company="Truck 1")
    fire.order("start_par", unit="Division 2")
    assert fire["unaccounted"] == ["104"]


@pytest.mark.parametrize("how", ["guest", "move"])
def test_naming_a_spare_passport_with_a_guest_hides_no_rider(fire, how):
    fire.order("check_in", company="Medic 1")
    if how == "guest":
        fire.order("add_person", name="Student", company="Medic 1")
    else:
        fire.order("move", member="203", company="Medic 1")
    fire.enter(SPARE)
    fire.order("name_tag", tag=SPARE, company="Medic 1")
    assert {"501", "502"} <= set(fire["inside"])


def test_undoing_a_deployment_ends_the_sparing_of_one_moved_inside(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(5)
    fire.enter("Rescue 1")
    wrong = fire.order("deploy_rit", company="Rescue 1")
    fire.order("move", member="203", company="Rescue 1", inside=True)
    fire.order("undo", position=wrong)
    fire.wait(200)
    assert fire["missing"] == ["203", "401", "402", "403", "404"]


def test_moved_inside_after_a_finished_evacuation_is_not_missing(fire):
    fire.enter("Engine 1")
    fire.wait(60)
    fire.order("evacuate")
    fire.wait(20)
    fire.leave(*ENGINE_1_INSIDE)
    fire.answer_for_the_rest()
    fire.order("end_evacuation")
    fire.wait(80)
    fire.enter("Engine 1")
    fire.wait(20)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(2)
    assert fire["missing"] == []


@pytest.mark.parametrize("how", ["step_out", "brush"])
def test_moved_inside_is_not_left_behind_by_a_crew_that_is_inside(fire, how):
    fire.enter("Engine 1")
    if how == "brush":
        fire.leave("Engine 1")
    else:
        fire.leave_later(*ENGINE_1_INSIDE, "Engine 1")
        fire.wait(20)
        fire.enter("Engine 1")
    fire.wait(60)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(2)
    assert [one for one in fire["alarms"] if one.startswith("left_behind")] == []


@pytest.mark.parametrize("tags", ["before", "after"])
def test_one_who_tags_in_with_the_rit_and_is_moved_inside_is_spared(fire, tags):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(30)
    if tags == "before":
        fire.enter("203")
    fire.wait(5)
    fire.order("deploy_rit", company="Rescue 1")
    if tags == "after":
        fire.enter("203")
    fire.order("move", member="203", company="Rescue 1", inside=True)
    fire.wait(100)
    assert fire["missing"] == []


def test_moved_inside_has_the_clock_of_a_crew_that_is_now_a_team(fire):
    fire.enter("Engine 1")
    fire.order("split", company="Engine 1", members=ENGINE_1_INSIDE)
    fire.wait(1190)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(15)
    assert "overdue:203" in fire["alarms"]


def test_moved_inside_is_not_spared_by_a_deployment_that_the_crew_came_out_of(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(5)
    fire.order("deploy_rit", company="Rescue 1")
    fire.leave_later("401", "402", "403", "404")
    fire.wait(30)
    fire.enter("Rescue 1")
    fire.order("move", member="203", company="Rescue 1", inside=True)
    fire.wait(300)
    assert fire["missing"] == ["203", "401", "402", "403", "404"]


def test_a_wrong_list_put_right_by_moves_and_strikes_leaves_no_phantom(fire):
    fire.enter("Engine 1")
    for one in ("201", "203", "204"):
        fire.order("move", member=one, company="Engine 1", inside=True)
    for one in ENGINE_1_INSIDE:
        fire.order("strike", member=one)
    assert fire["inside"] == ["201", "203", "204"]


def test_striking_one_moved_inside_with_the_rit_leaves_no_phantom(fire):
    fire.order("deploy_rit", company="Rescue 1")
    fire.order("move", member="203", company="Rescue 1", inside=True)
    fire.order("strike", member="203")
    assert fire["inside"] == ["401", "402", "403", "404"]


def test_they_have_the_cylinder_of_a_crew_that_has_stepped_out(fire):
    fire.enter("Engine 1")
    fire.wait(1150)
    fire.leave(*ENGINE_1_INSIDE)
    fire.wait(20)
    fire.enter("Engine 1")
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(35)
    assert "overdue:203" in fire["alarms"]


def test_an_exit_of_their_own_before_the_officer_says_so_does_not_take_them_out(fire):
    fire.enter("Engine 1")
    fire.leave_later("203")
    fire.order("move", member="203", company="Engine 1", inside=True)
    assert "203" in fire["inside"]


@pytest.mark.parametrize("how", ["move_inside", "replace"])
def test_left_behind_outlasts_paperwork_when_both_passports_are_out(fire, how):
    fire.enter("Engine 1", "Engine 2")
    fire.wait(40)
    fire.leave("Engine 2", "201", "204")
    fire.leave("Engine 1", "101", "103")
    fire.wait(35)
    assert "left_behind:203" in fire["alarms"]
    if how == "replace":
        fire.order("strike", member="104", replaced_by="203")
    else:
        fire.leave("104")
        fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(35)
    assert fire["inside"] == ["203"]
    assert "left_behind:203" in fire["alarms"]


def test_left_behind_reaches_someone_whose_earlier_move_is_corrected(fire):
    fire.enter("Engine 1")
    fire.order("move", member="203", company="Truck 1")
    fire.leave_later("Engine 1", *ENGINE_1_INSIDE)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(35)
    assert "left_behind:203" in fire["alarms"]


def test_someone_who_went_in_with_a_team_of_the_rit_is_spared_with_it(fire):
    fire.order("evacuate")
    fire.wait(5)
    fire.enter("Rescue 1")
    fire.wait(5)
    fire.order("deploy_rit", company="Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"], team="Team B")
    fire.order("move", member="203", company="Team B", inside=True)
    fire.wait(95)
    assert fire["missing"] == []


def test_they_have_the_clock_of_a_crew_that_went_in_on_its_own_tags(fire):
    fire.enter("101", "103")
    fire.wait(1150)
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.wait(55)
    assert "overdue:203" in fire["alarms"]
