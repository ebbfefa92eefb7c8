"""Whom a deployment spares from an evacuation, and what a mayday says of where its caller is."""

import pytest

from hub.views import board

RESCUE_1 = ["401", "402", "403", "404"]


@pytest.mark.parametrize(("tapped_in", "missing"), [("before", RESCUE_1), (50, []), (70, RESCUE_1)])
def test_deploying_stops_only_the_clock_of_an_entry_just_before_it_and_after_the_order(fire, tapped_in, missing):
    if tapped_in == "before":
        fire.enter("Rescue 1")
    fire.order("evacuate")
    if tapped_in != "before":
        fire.enter("Rescue 1")
        fire.wait(tapped_in)
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(95)
    assert fire["missing"] == missing


def test_someone_who_went_in_with_the_rit_is_spared_with_it(fire):
    fire.order("evacuate")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(100)
    fire.order("move", member="203", company="Rescue 1", inside=True)
    assert ("203" in fire["inside"], fire["missing"]) == (True, [])
    fire.order("evacuate")
    fire.wait(91)
    assert fire["missing"] == ["203", *RESCUE_1]


def test_an_undo_that_shows_a_timely_deployment_does_not_clear_missing(fire):
    fire.order("check_in", company="Rescue 1")
    wrong = fire.order("move", member="403", company="Engine 1")
    fire.order("evacuate")
    fire.enter("403")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(95)
    fire.order("undo", position=wrong)
    assert fire["missing"] == ["403"]


@pytest.mark.parametrize(("standing_by", "inside"), [([], []), (["Rescue 1"], RESCUE_1), (["Rescue 1", "Truck 1"], [])])
def test_ticking_send_the_rit_deploys_it_only_if_there_is_no_doubt_which(fire, standing_by, inside):
    fire.order("mayday")
    for company in standing_by:
        fire.order("assign", company=company, to="RIT")
    fire.order("mayday_step", member="unknown-1", step="rit_sent")
    assert (fire["inside"], list(board.maydays(fire.hub.incident)["unknown-1"]["steps"])) == (inside, ["rit_sent"])
    fire.order("assign", company="Engine 2", to="RIT")
    fire.order("mayday_step", member="unknown-1", step="rit_sent")
    assert fire["inside"] == inside, "a second tick does not send the replacement"


def test_a_caller_who_is_named_later_is_inside_from_the_call(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("mayday")
    fire.wait(30)
    fire.order("describe_mayday", member="unknown-1", who="102")
    assert board.member(fire.hub.incident, "102")["since"] == fire.hub.incident.maydays["102"].declared_at
    fire.order("clear_mayday", member="102")
    assert fire["inside"] == ["102"]
    fire.leave("102")
    assert fire["inside"] == []


def test_a_rit_members_mayday_does_not_revive_the_order_before_deploying(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(30)
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(200)
    fire.order("mayday", member="403")
    fire.order("clear_mayday", member="403")
    assert (fire["missing"], fire["siren"]) == ([], False)
