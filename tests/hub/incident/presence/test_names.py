"""A seat that has been named is its name, and nobody beside."""

import pytest


def replace_with_unknown(fire, member):
    return f"unknown-rider-{fire.order('strike', member=member, replaced_by='unknown')}"


def test_a_passport_whose_named_seat_was_moved_off_still_puts_someone_inside(fire):
    fire.ride("Engine 1", "104")
    fire.order("check_in", company="Engine 1")
    fire.order("name_tag", tag=replace_with_unknown(fire, "104"), member="204")
    fire.order("move", member="204", company="Truck 1")
    assert "has no riders" in fire.refusal("deploy_rit", company="Engine 1")
    fire.enter("Engine 1")
    assert [one.partition(":")[0] for one in fire["inside"]] == ["tag"]


def test_a_named_seat_that_was_moved_off_keeps_no_driver_outside(fire):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Engine 1")
    fire.order("name_tag", tag=replace_with_unknown(fire, "104"), member="204")
    fire.order("move", member="204", company="Truck 1")
    fire.enter("Engine 1")
    assert fire["inside"] == ["102"]


def test_a_name_does_not_ride_a_company_that_its_seat_had_left(fire):
    fire.order("check_in", company="Engine 1")
    mistake = fire.order("check_air", members=["104"], air_psi=4000)
    seat = replace_with_unknown(fire, "104")
    fire.order("move", member=seat, company="Truck 1")
    fire.wait(10)
    fire.enter("Engine 1")
    fire.order("name_tag", tag=seat, member="204")
    fire.order("undo", position=mistake)
    assert fire["inside"] == ["101", "103"]


def test_a_late_passport_gives_its_seat_to_the_replacement(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add("side-c")
    fire.enter("Engine 1", at="side-c")
    fire.wait(10)
    fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.restore("side-c")
    fire.wait(5)
    assert "204" in fire["inside"]


@pytest.mark.parametrize("answered", [False, True])
def test_a_mayday_from_a_wrongly_named_tag_is_no_answer_under_that_name(fire, answered):
    fire.enter("Engine 1", "tag:B1FFFF01")
    fire.order("mayday", member="tag:B1FFFF01")
    fire.order("undo", position=fire.order("name_tag", tag="B1FFFF01", member="104"))
    fire.order("clear_mayday", member="104")
    if answered:
        fire.order("check_air", members=["104"], air_psi=4000)
    fire.order("strike", member="104")
    assert any(one.startswith("unknown-rider-") for one in fire["inside"]) == answered
