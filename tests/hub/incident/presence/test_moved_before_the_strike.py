"""A replacement may have been moved before the officer says whose seat they had."""

import pytest


def rescue(fire):
    return sorted(fire.hub.incident.scene.crews["Rescue 1"])


@pytest.mark.parametrize("strike_first", [True, False])
def test_a_replacement_moved_out_of_the_team_deploys_with_the_company(fire, strike_first):
    fire.order("check_in", company="Rescue 1")
    *_, absent = rescue(fire)
    fire.order("split", company="Rescue 1", members=rescue(fire)[-2:], team="Search")
    fire.enter("Rescue 1")
    fire.enter("204")
    if strike_first:
        fire.order("strike", member=absent, replaced_by="204")
    fire.wait(300)
    fire.leave(*(one for one in fire["inside"] if one != absent))
    fire.order("move", member="204", company="Rescue 1")
    if not strike_first:
        fire.order("strike", member=absent, replaced_by="204")
    fire.wait(30)
    fire.order("deploy_rit", company="Rescue 1")
    assert "204" in fire["inside"]


@pytest.mark.parametrize("how", ["strike_first", "strike_last", "named_last"])
def test_a_rit_replacement_who_went_in_later_with_another_company_is_not_spared(fire, how):
    for company in ("Rescue 1", "Truck 1"):
        fire.order("check_in", company=company)
    *_, absent = rescue(fire)
    fire.order("evacuate")
    fire.wait(5)
    fire.order("deploy_rit", company="Rescue 1")
    if how == "strike_first":
        fire.order("strike", member=absent, replaced_by="204")
    if how == "named_last":
        seat = fire.order("strike", member=absent, replaced_by="unknown")
    fire.wait(20)
    fire.order("move", member="204", company="Truck 1")
    fire.wait(5)
    fire.enter("Truck 1")
    fire.wait(5)
    if how == "strike_last":
        fire.order("strike", member=absent, replaced_by="204")
    if how == "named_last":
        fire.order("name_tag", tag=f"unknown-rider-{seat}", member="204")
    fire.wait(200)
    assert "301" in fire["missing"]
    assert "204" in fire["missing"]


@pytest.mark.parametrize("strike_first", [True, False])
def test_a_replacement_who_has_moved_on_keeps_no_driver_outside(fire, strike_first):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    fire.enter("Engine 1", "204")
    if strike_first:
        fire.order("strike", member="104", replaced_by="204")
    fire.leave_later("204", "Engine 1")
    fire.order("move", member="204", company="Truck 1")
    if not strike_first:
        fire.order("strike", member="104", replaced_by="204")
    fire.wait(200)
    fire.enter("Engine 1")
    assert "102" in fire["inside"]
