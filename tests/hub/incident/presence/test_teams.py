"""A team lasts from its split until it rejoins. Nobody is left behind in one that has ended."""

import pytest

RESCUE_1 = ["401", "402", "403", "404"]
TEAM = "Rescue 1 Team B"


def split(fire):
    fire.order("check_in", company="Rescue 1")
    return fire.order("split", company="Rescue 1", members=["403", "404"])


@pytest.mark.parametrize("mistake", [{"command": "move", "company": "Engine 1"}, {"command": "strike"}])
def test_undoing_a_mistake_puts_nobody_back_in_a_team_that_has_rejoined(fire, mistake):
    split(fire)
    wrong = fire.order(**mistake, member="404")
    fire.order("rejoin", team=TEAM)
    fire.order("undo", position=wrong)
    assert fire.hub.incident.scene.companies == {"Rescue 1"}
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == RESCUE_1


def test_a_struck_rider_who_turns_up_is_with_the_company_that_their_team_rejoined(fire):
    split(fire)
    fire.order("strike", member="404")
    fire.order("rejoin", team=TEAM)
    fire.order("check_in", member="404")
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == RESCUE_1


@pytest.mark.parametrize(
    "joins",
    [
        {"command": "strike", "member": "404", "replaced_by": "204"},
        {"command": "move", "member": "204", "company": TEAM},
    ],
)
def test_undoing_a_split_brings_back_those_who_joined_the_team_since(fire, joins):
    wrong = split(fire)
    fire.order(**joins)
    fire.order("undo", position=wrong)
    fire.order("deploy_rit", company="Rescue 1")
    assert "204" in fire["inside"]


def test_a_team_that_rejoined_and_was_split_again_holds_only_its_new_members(fire):
    split(fire)
    fire.order("strike", member="404")
    fire.order("rejoin", team=TEAM)
    fire.order("split", company="Rescue 1", members=["403"], team=TEAM)
    fire.order("check_in", member="404")
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == ["401", "402", "404"]


def test_a_team_that_has_rejoined_follows_the_riding_list_again(fire):
    split(fire)
    fire.order("rejoin", team=TEAM)
    fire.ride("Truck 1", "301", "404")
    fire.enter("Rescue 1")
    assert fire["inside"] == ["401", "402", "403"]


def test_a_replacement_stays_on_the_passport_through_a_split(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("strike", member="404", replaced_by="204")
    fire.order("split", company="Rescue 1", members=["204"])
    fire.order("rejoin", team=TEAM)
    fire.enter("Rescue 1")
    assert "204" in fire["inside"]


@pytest.mark.parametrize("mistake", ["split", "rejoin"])
def test_a_team_stands_after_an_earlier_split_or_its_rejoining_is_undone(fire, mistake):
    first = split(fire)
    fire.order("undo", position=first if mistake == "split" else fire.order("rejoin", team=TEAM))
    if mistake == "split":
        split(fire)
    fire.order("move", member="204", company=TEAM)
    assert fire.hub.incident.scene.crews[TEAM] == {"204", "403", "404"}
    fire.order("deploy_rit", company=TEAM)
    assert fire["inside"] == ["204", "403", "404"]
