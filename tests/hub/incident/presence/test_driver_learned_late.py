"""The driver goes in whether the hub learns early or late that the other rider was elsewhere."""

import pytest

from tests.support.fire import C

SPARE = "04DEADBEEF0102"


def evacuate_all_but_102(fire, *out):
    fire.order("evacuate")
    fire.leave_later(*out, "Truck 1")
    fire.wait(120)
    assert "102" in fire["inside"]
    assert "102" in fire["missing"]


@pytest.mark.parametrize("how", ["move", "strike"])
@pytest.mark.parametrize("tap", ["control_prompt", "before_correction", "after_correction"])
def test_the_other_companys_tap_may_arrive_late(fire, tap, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    if tap != "control_prompt":
        fire.cut.add(C)
    fire.enter("Truck 1", at=C)
    fire.wait(20)
    fire.enter("Engine 1")
    fire.wait(20)
    if tap == "before_correction":
        fire.restore(C)
    fire.wait(10)
    if how == "move":
        fire.order("move", member="104", company="Truck 1", inside=True)
    else:
        fire.order("strike", member="304", replaced_by="104")
    if tap == "after_correction":
        fire.restore(C)
    fire.wait(10)
    evacuate_all_but_102(fire, "104", "301", "302", "303", *(["304"] if how == "move" else []))


@pytest.mark.parametrize("holder", ["tag", "tag_inside", "seat"])
@pytest.mark.parametrize("named", ["control_first", "late"])
def test_the_rider_may_be_named_after_the_passport_went_in(fire, named, holder):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    if holder == "seat":
        tag = who = f"unknown-rider-{fire.order('strike', member='304', replaced_by='unknown')}"
        fire.enter("Truck 1")
    else:
        fire.tap("side-a", "in", SPARE)
        fire.wait(1)
        (who,), tag = fire["inside"], SPARE
        fire.enter("Truck 1")
        fire.order("move", member=who, company="Truck 1", inside=holder == "tag_inside")
    fire.wait(20)
    if named != "late":
        fire.order("name_tag", tag=tag, member="104")
    fire.wait(10)
    fire.enter("Engine 1")
    fire.wait(20)
    if named == "late":
        fire.order("name_tag", tag=tag, member="104")
    evacuate_all_but_102(fire, "104", "301", "302", "303", *([] if holder == "seat" else ["304"]))


@pytest.mark.parametrize("refused", [False, True])
def test_a_refused_command_changes_nothing(fire, refused):
    fire.order("check_in", member="204")
    fire.ride("Engine 1", "204")
    fire.order("move", member="204", company="Truck 1")
    if refused:
        assert "no riders" in fire.refusal("check_in", company="Engine 1")
    fire.enter("Truck 1")
    fire.order("move", member="204", company="Truck 1", inside=True)
    fire.leave_later("204")
    fire.ride("Engine 2", "201", "204")
    fire.ride("Engine 1", "102", "204", outside=["102"])
    fire.enter("Engine 1")
    fire.wait(5)
    live = fire["inside"]
    fire.restart()
    fire.wait(5)
    assert fire["inside"] == live


def test_the_rider_may_have_come_with_another_list(fire):
    fire.order("check_in", member="204")
    fire.ride("Engine 1", "102", "204", outside=["102"])
    fire.enter("Truck 1", "Engine 1")
    fire.order("move", member="204", company="Truck 1", inside=True)
    assert "102" in fire["inside"]


def test_someone_carried_in_by_mistake_is_not_the_rider_who_is_left(fire):
    fire.ride("Engine 1", "104")
    fire.order("check_in", company="Engine 1")
    mistake = fire.order("move", member="204", company="Engine 1")
    fire.enter("Engine 1")
    fire.order("undo", position=mistake)
    assert [f"unknown-rider-{fire.order('strike', member='104')}"] == fire["inside"][1:]
