"""Someone inside is where they last worked, whatever paperwork follows."""

from contextlib import closing

import pytest

from tests.hub.incident.conftest import QuickFire
from tests.support.fire import WITH_RADIOS

SPARE = "tag:B1FFFF01"


@pytest.fixture
def fire(tmp_path):
    with closing(QuickFire(tmp_path, roster=WITH_RADIOS)) as fire:
        yield fire


@pytest.mark.parametrize("how", ["mark_in", "named_tag", "radio"])
def test_a_divisions_par_covers_a_team_however_it_went_in(fire, how):
    fire.order("check_in", company="Engine 1")
    fire.enter("101", "Engine 2")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("assign", company="Engine 2", to="Division 1")
    if how == "mark_in":
        fire.order("mark_in", member="103")
    elif how == "radio":
        fire.order("radio_emergency", radio="0103")
        fire.order("clear_mayday", member="103")
    else:
        fire.enter(SPARE)
        fire.order("name_tag", tag=SPARE, member="103")
    fire.wait(5)
    fire.order("assign", company="Engine 1", to="Rehab")
    fire.order("split", company="Engine 1", members=["103"])
    fire.order("start_par", unit="Division 1")
    fire.order("answer_par", members=["101", "201", "202", "203", "204"])
    fire.wait(3)
    assert "103" in fire["inside"]
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_a_move_to_an_unassigned_company_keeps_the_place_of_someone_marked_in(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("mark_in", member="103")
    fire.wait(5)
    fire.order("move", member="103", company="Truck 1")
    assert fire.hub.incident.place_of(fire.hub.incident.scene.members["103"]) == "Division 1"


def test_a_replacement_in_a_team_keeps_the_seats_place(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.order("split", company="Engine 1", members=["103", "104"], team="Team B")
    fire.order("assign", company="Team B", to="Division 2")
    fire.wait(5)
    fire.order("assign", company="Team B", to="Rehab")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("start_par", unit="Division 2")
    assert fire["unaccounted"] == ["103", "204"]


def test_releasing_the_old_company_keeps_a_relisted_member_in_the_par(fire):
    fire.order("check_in", company="Engine 1")
    fire.ride("Truck 1", "301", "302", "303", "304", "103")
    fire.order("check_in", company="Truck 1")
    fire.order("release", company="Engine 1")
    fire.order("start_par")
    fire.order("answer_par", members=["301", "302", "303", "304"])
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_a_division_par_covers_a_relisted_member_who_went_in_again_with_the_new_company(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.wait(60)
    fire.ride("Truck 1", "301", "302", "303", "304", "103")
    fire.enter("Truck 1", "103")
    fire.order("assign", company="Truck 1", to="Division 2")
    fire.order("start_par", unit="Division 2")
    assert "103" in fire["unaccounted"]


def test_a_division_par_covers_a_second_entry_after_the_crew_is_sent_to_rehab(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.wait(60)
    fire.ride("Truck 1", "301", "302", "303", "304", "103")
    fire.enter("Truck 1", "103")
    fire.order("assign", company="Truck 1", to="Division 2")
    fire.wait(60)
    fire.order("assign", company="Truck 1", to="Rehab")
    fire.order("start_par", unit="Division 2")
    assert "301" in fire["unaccounted"]
    assert "103" in fire["unaccounted"]


def test_someone_moved_before_going_in_is_not_where_their_old_company_is_sent(fire):
    fire.order("check_in", member="103")
    fire.order("move", member="103", company="Engine 2")
    fire.enter("103")
    fire.order("check_in", company="Engine 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    incident = fire.hub.incident
    assert incident.place_of(incident.scene.members["103"]) is None
