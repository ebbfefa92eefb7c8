"""Deployments and PARs count a member whose crew is corrected. Each story has its control."""

import pytest

both = pytest.mark.parametrize("story", [False, True], ids=["control", "story"])


@both
@pytest.mark.parametrize("how", ["move", "split"])
@pytest.mark.parametrize("heir", ["204", "unknown"])
def test_a_replacement_deploys_after_a_team_mistake_is_undone(fire, story, heir, how):
    fire.order("check_in", company="Rescue 1")
    if how != "split":
        fire.order("split", company="Rescue 1", team="Saw", members=["403"])
    if story and how == "move":
        mistake = fire.order("move", member="404", company="Saw")
    elif story and how == "split":
        mistake = fire.order("split", company="Rescue 1", team="Saw", members=["403", "404"])
    fire.order("strike", member="404", replaced_by=heir)
    fire.wait(60)
    members = fire.hub.incident.scene.members
    who = next(one for one in members if "404" in members[one].formerly)
    crew = "Rescue 1"
    fire.order("deploy_rit", company=crew)
    fire.wait(5)
    if story:
        fire.order("undo", position=mistake)
    assert members[who].company == crew
    assert who in fire["inside"]


@both
def test_a_divisions_par_covers_one_who_went_in_with_its_crew(fire, story):
    """In the control, the passport was tapped in place of the helmets."""
    fire.order("check_in", company="Engine 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    fire.enter(*(["101", "103", "104"] if story else ["Engine 1"]))  # 204 is with them, untagged.
    fire.wait(60)
    fire.order("start_par", unit="Division 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("move", member="204", company="Engine 1", inside=True)
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.wait(10)
    assert "204" in fire["inside"]
    assert (fire["par"], fire["unaccounted"]) == ("open", ["204"])


@both
def test_relisted_just_after_the_deployment(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    fire.order("move", member="204", company="Rescue 1")
    fire.wait(300)  # He changes to Engine 1.
    fire.order("evacuate")
    if story:
        fire.order("deploy_rit", company="Rescue 1")
    fire.wait(10)
    fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])
    if not story:
        fire.order("deploy_rit", company="Rescue 1")
    fire.wait(10)
    fire.enter("Engine 1")
    fire.leave_later("101", "103", "104")
    fire.wait(600)
    assert "204" in fire["inside"]
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
def test_an_officers_seat_on_another_passport(fire, story):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    fire.ride("Rescue 1", "401", "402", "403", "404")
    if story:
        fire.order("move", member="204", company="Truck 1")
    fire.order("move", member="204", company="Engine 1")
    fire.wait(30)
    fire.ride("Rescue 1", "401", "402", "403", "404", "204")  # He rides both, and stays with Engine 1.
    fire.order("evacuate")
    for passport in ("Rescue 1", "Engine 1"):
        fire.wait(10)
        fire.enter(passport)
    fire.order("deploy_rit", company="Rescue 1")
    fire.leave_later("101", "103", "104")
    fire.wait(600)
    assert "204" in fire["inside"]
    assert (fire["missing"], fire["siren"]) == (["204"], True)
