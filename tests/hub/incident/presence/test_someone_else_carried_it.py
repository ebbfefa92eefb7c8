"""104 is with Truck 1 throughout. Somebody else carries Engine 1's passport in, and never comes out."""

import pytest

from tests.support.fire import C

SPARE = "04DEADBEEF0102"
BOTH = pytest.mark.parametrize("how", ["move", "strike"])


def correct(fire, how):
    if how == "move":
        fire.order("move", member="104", company="Truck 1", inside=True)
    else:
        fire.order("strike", member="304", replaced_by="104")
    fire.wait(10)


def someone_is_missing(fire, how="move"):
    fire.order("evacuate")
    fire.leave_later("104", "301", "302", "303", *(["304"] if how == "move" else []), "Truck 1")
    fire.wait(120)
    assert fire["missing"]


@BOTH
@pytest.mark.parametrize("late", [False, True], ids=["control", "late"])
def test_both_taps_late(fire, late, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    if late:
        fire.cut.add(C)
    fire.enter("Truck 1", at=C)
    fire.wait(20)
    fire.enter("Engine 1", at=C)
    fire.wait(20)
    correct(fire, how)
    if late:
        fire.restore(C)
    fire.wait(10)
    someone_is_missing(fire, how)


@BOTH
@pytest.mark.parametrize("late", [False, True], ids=["control", "late"])
def test_late_tap_with_the_old_list(fire, late, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.enter("Truck 1")
    fire.wait(20)
    if late:
        fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(20)
    fire.ride("Truck 1", "301", "302", "303", "304", "104")
    correct(fire, how)
    if late:
        fire.restore(C)
    fire.wait(10)
    someone_is_missing(fire, how)


@pytest.mark.parametrize("late", [False, True], ids=["control", "late"])
def test_tag_moved_home_before_it_is_named(fire, late):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.tap("side-a", "in", SPARE)
    fire.wait(1)
    (who,) = fire["inside"]
    fire.enter("Truck 1")
    fire.order("move", member=who, company="Truck 1", inside=True)
    if not late:
        fire.order("name_tag", tag=SPARE, member="104")
        who = "104"
    fire.wait(20)
    fire.enter("Engine 1")
    fire.wait(20)
    fire.order("move", member=who, company="Engine 1")
    if late:
        fire.order("name_tag", tag=SPARE, member="104")
    someone_is_missing(fire)


@BOTH
@pytest.mark.parametrize("late", [False, True], ids=["control", "late"])
def test_no_driver_to_fall_back_on(fire, late, how):
    fire.ride("Engine 1", "104")
    fire.enter("Truck 1")
    fire.wait(20)
    if not late:
        correct(fire, how)
    fire.enter("Engine 1")
    fire.wait(20)
    if late:
        correct(fire, how)
    someone_is_missing(fire, how)


@BOTH
@pytest.mark.parametrize("order", [("Truck 1", "Engine 1"), ("Engine 1", "Truck 1")], ids=["control", "engine_first"])
def test_the_engine_taps_first(fire, order, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.enter(order[0])
    fire.wait(3)
    fire.enter(order[1])
    fire.wait(20)
    correct(fire, how)
    someone_is_missing(fire, how)
