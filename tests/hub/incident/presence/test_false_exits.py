"""104 is with Truck 1 throughout. Somebody else goes in as Engine 1, and never comes out."""

import pytest

HOW = pytest.mark.parametrize("how", ["move", "strike"])
BAD = pytest.mark.parametrize("bad", [False, True], ids=["control", "bad"])


def correct(fire, how):
    if how == "move":
        fire.order("move", member="104", company="Truck 1", inside=True)
    else:
        fire.order("strike", member="304", replaced_by="104")
    fire.wait(10)


def someone_is_missing(fire, how):
    fire.order("evacuate")
    fire.leave_later("104", "301", "302", "303", *(["304"] if how == "move" else []), "Truck 1")
    fire.wait(120)
    assert fire["missing"], fire["inside"]


@HOW
@BAD
def test_an_undone_mark_out_ends_no_trip(fire, bad, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.enter("Engine 1")
    fire.wait(20)
    mistake = bad and fire.order("mark_out", member="104")
    fire.wait(20)
    fire.enter("Truck 1")
    fire.wait(20)
    correct(fire, how)
    if bad:
        fire.order("undo", position=mistake)
    someone_is_missing(fire, how)


@HOW
@BAD
def test_a_brush_ends_no_trip(fire, bad, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.enter("Engine 1")
    fire.wait(20)
    fire.enter("104")
    fire.wait(1)
    if bad:
        fire.leave("104")
    assert "104" in fire["inside"]
    fire.wait(2)
    fire.enter("Truck 1")
    fire.wait(20)
    correct(fire, how)
    someone_is_missing(fire, how)


@HOW
@BAD
def test_a_deployment_with_no_rider_left_has_someone_on_it(fire, bad, how):
    fire.ride("Engine 1", "104")
    fire.enter("Truck 1")
    fire.order("check_in", company="Engine 1")
    fire.order("assign", company="Engine 1", to="RIT")
    fire.wait(20)
    if bad:
        fire.order("deploy_rit", company="Engine 1")
    else:
        fire.enter("Engine 1")
    fire.wait(20)
    correct(fire, how)
    someone_is_missing(fire, how)
