"""A rider who turns out to have been elsewhere has kept no driver outside."""

import pytest


@pytest.mark.parametrize("how", ["control_by_name", "control_named_first", "named_late"])
def test_driver_when_the_seat_is_named_afterwards(fire, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    fire.enter("Engine 1", "204")

    def correct():
        if how == "control_by_name":
            return fire.order("strike", member="104", replaced_by="204")
        seat = fire.order("strike", member="104", replaced_by="unknown")
        return fire.order("name_tag", tag=f"unknown-rider-{seat}", member="204")

    if how == "control_named_first":
        correct()
    fire.leave_later("204", "Engine 1")
    fire.order("move", member="204", company="Truck 1")
    fire.wait(200)
    fire.enter("Engine 1")  # Only 102 is left to carry it.
    fire.enter("204")
    fire.leave_later("204")
    if how != "control_named_first":
        correct()
    fire.wait(5)
    assert fire["inside"]


@pytest.mark.parametrize("how", ["move", "strike"])
@pytest.mark.parametrize("when", ["control_prompt", "late"])
def test_driver_when_the_last_rider_went_in_with_another_company(fire, when, how):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.enter("Truck 1")  # 104 is with them.
    fire.wait(30)

    def correct():
        if how == "move":
            fire.order("move", member="104", company="Truck 1", inside=True)
        else:
            fire.order("strike", member="304", replaced_by="104")
        fire.wait(5)

    if when != "late":
        correct()
    fire.enter("Engine 1")  # Only 102 is left to carry it.
    fire.wait(30)
    if when == "late":
        correct()
    fire.order("evacuate")
    fire.leave_later("104", "301", "302", "303", *(["304"] if how == "move" else []), "Truck 1")
    fire.wait(120)
    print(fire["inside"], fire["missing"], fire["unaccounted"])
    assert fire["inside"]
    assert fire["missing"]


@pytest.mark.parametrize(("tag", "company"), [("Truck 1", "Truck 1"), ("204", "Engine 1")])
def test_a_replacement_is_shown_with_a_passport_that_has_since_carried_them_in(fire, tag, company):
    fire.enter("Engine 1")
    fire.leave_later("204")
    if tag != "204":
        fire.order("move", member="204", company="Truck 1")
    fire.wait(10)
    fire.enter(tag)
    fire.order("strike", member="104", replaced_by="204")
    assert fire.hub.incident.scene.members["204"].company == company
