"""Whoever went in as a company that has no true rider is a person like any other."""

import pytest

BAD = pytest.mark.parametrize("bad", [False, True], ids=["control", "bad"])
TRUCK = ("301", "302", "303", "304")


def someone_is_missing(fire, *out):
    fire.order("evacuate")
    fire.leave_later(*out)
    fire.wait(120)
    assert fire["missing"], fire["inside"]


@BAD
@pytest.mark.parametrize("how", ["passport", "deploy"])
def test_naming_a_bearer_says_that_they_went_in_with_that_company(fire, bad, how):
    """104 is with Truck 1, and 204 with Engine 1. Someone else carries Engine 2's passport in."""
    fire.ride("Engine 1", "104")
    fire.ride("Engine 2", "202", "204", outside=["202"])
    fire.enter("Truck 1", "Engine 2")
    if how == "passport":
        fire.enter("Engine 1")
    else:
        fire.order("deploy_rit", company="Engine 1")
    fire.wait(20)
    if bad:
        fire.order("move", member="104", company="Truck 1", inside=True)
        (bearer,) = (one for one in fire["inside"] if not one.isdigit())
        fire.order("name_tag", tag=bearer, member="204")
    else:
        fire.order("strike", member="104", replaced_by="204")
        fire.order("move", member="104", company="Truck 1", inside=True)
    someone_is_missing(fire, *TRUCK, "104", "204")


@pytest.mark.parametrize("how", ["passport", "deploy"])
def test_a_deployment_with_no_true_rider(fire, how):
    """104 and 204 are with other companies. A stand-in goes in as Engine 1."""
    fire.ride("Engine 1", "104")
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Engine 2")
    fire.order("move", member="104", company="Truck 1")
    mistake = fire.order("move", member="204", company="Engine 1")
    fire.wait(20)
    fire.enter("Engine 1") if how == "passport" else fire.order("deploy_rit", company="Engine 1")
    fire.wait(20)
    fire.order("undo", position=mistake)
    someone_is_missing(fire, "204")


def test_joining_a_crew_after_a_trip_of_ones_own_puts_nobody_else_inside(fire):
    fire.ride("Engine 1", "104")
    fire.enter("Truck 1", "Engine 1")
    fire.leave_later("104")
    fire.order("move", member="104", company="Truck 1", inside=True)
    assert fire["inside"] == ["104", *TRUCK]


def test_each_deployment_has_a_bearer_of_its_own(fire):
    fire.enter("Truck 1")
    for company, rider in (("Engine 1", "104"), ("Engine 2", "204")):
        fire.ride(company, rider)
        fire.order("deploy_rit", company=company)
        fire.order("move", member=rider, company="Truck 1", inside=True)
    assert sum(one.startswith("unknown-rider-") for one in fire["inside"]) == 2
