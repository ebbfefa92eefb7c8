"""Someone who is not with the RIT, or not known to have left a division, is waited for. Each story has its control."""

import pytest

from hub.incident.people import holder_id
from tests.support.fire import A, C

both = pytest.mark.parametrize("story", [False, True], ids=["control", "story"])
TAG = "04AABBCCDDEE80"


@both
def test_a_rider_of_two_passports_that_both_go_in(fire, story):
    """Only the order of the two taps differs."""
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    fire.order("move", member="204", company="Rescue 1")
    fire.wait(30)
    fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])  # He changes crews again.
    fire.order("evacuate")
    for passport in ("Rescue 1", "Engine 1") if story else ("Engine 1", "Rescue 1"):
        fire.wait(10)
        fire.enter(passport)  # 204 goes in with Engine 1.
    fire.wait(10)
    fire.order("deploy_rit", company="Rescue 1")
    fire.leave_later("101", "103", "104")
    fire.wait(600)
    assert "204" in fire["inside"]
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
def test_a_latecomer_in_a_team_is_not_spared(fire, story):
    fire.order("check_in", company="Rescue 1")
    if story:
        fire.order("strike", member="404")  # He is not here yet.
    fire.wait(300)
    fire.order("check_in", member="404")
    fire.order("split", company="Rescue 1", team="Saw", members=["403", "404"])
    fire.wait(60)
    fire.order("evacuate")
    fire.wait(10)
    fire.enter("403", "404")  # The team goes in, and is not with the RIT.
    fire.wait(20)
    fire.order("deploy_rit", company="Rescue 1")
    fire.leave_later("403")
    fire.wait(600)
    assert fire.hub.incident.scene.members["404"].company == "Saw"
    assert (fire["missing"], fire["siren"]) == (["404"], True)


@both
@pytest.mark.parametrize("undo_first", [False, True])
def test_naming_as_a_guest_keeps_a_deployment_mistaken(fire, story, undo_first):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(10)
    fire.tap(A, "in", TAG)  # Never with the RIT.
    fire.wait(10)
    if story:
        mistake = fire.order("move", member=holder_id(TAG), company="Rescue 1")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(5)
    if story and undo_first:
        fire.order("undo", position=mistake)
    fire.order("name_tag", tag=TAG, name="Mutual aid chief")
    if story and not undo_first:
        fire.order("undo", position=mistake)
    fire.wait(600)
    assert "guest-1" in fire["inside"]
    assert (fire["missing"], fire["siren"]) == (["guest-1"], True)


@both
def test_a_divisions_par_covers_a_late_rider_ordered_to_rehab(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.enter("101", "103", "104")
    fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])
    if story:
        fire.cut.add(C)
    fire.enter("204", at=C)
    fire.wait(30)
    fire.order("assign", company="Engine 1", to="Rehab")
    fire.wait(5)
    fire.order("start_par", unit="Division 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    if story:
        fire.restore(C)
    fire.wait(5)
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.wait(10)
    assert "204" in fire["inside"]
    assert (fire["par"], fire["unaccounted"]) == ("open", ["204"])
