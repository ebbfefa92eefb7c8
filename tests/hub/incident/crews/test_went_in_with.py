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
