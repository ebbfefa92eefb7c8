"""The order in which the hub learns of a replacement loses no alarm."""

import pytest

from tests.support.fire import C


@pytest.mark.parametrize("late", [False, True])
def test_a_reported_seat_stays_missing_though_its_passport_came_late(fire, late):
    fire.order("check_in", company="Engine 1")
    fire.wait(5)
    if late:
        fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(60)
    fire.order("report_missing", member="104")
    fire.wait(5)
    if late:
        fire.restore(C)
    fire.wait(20)
    assert "104" in fire["missing"]
    fire.order("found", member="104")  # At home: 204 has the seat.
    fire.order("strike", member="104", replaced_by="204")
    fire.wait(200)
    assert "204" in fire["inside"]
    assert "204" in fire["missing"]


@pytest.mark.parametrize("how", ["own_tag", "mark_in"])
@pytest.mark.parametrize("strike_first", [True, False])
def test_a_rit_replacement_who_went_in_by_name_with_another_company_is_not_spared(fire, strike_first, how):
    for company in ("Rescue 1", "Truck 1"):
        fire.order("check_in", company=company)
    fire.order("evacuate")
    fire.wait(5)
    fire.order("deploy_rit", company="Rescue 1")
    if strike_first:
        fire.order("strike", member="404", replaced_by="204")
    fire.wait(20)
    fire.order("move", member="204", company="Truck 1")
    fire.wait(5)
    fire.enter("301")
    fire.enter("204") if how == "own_tag" else fire.order("mark_in", member="204")
    fire.wait(5)
    if not strike_first:
        fire.order("strike", member="404", replaced_by="204")
    fire.wait(200)
    assert "301" in fire["missing"]
    assert "204" in fire["missing"]


@pytest.mark.parametrize("strike_first", [True, False])
def test_the_driver_took_the_passport_in_after_the_replacement_moved_on(fire, strike_first):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    fire.order("check_in", company="Truck 1")
    fire.enter("Engine 1", "204")
    if strike_first:
        fire.order("strike", member="104", replaced_by="204")
    fire.leave_later("204", "Engine 1")
    fire.order("move", member="204", company="Truck 1")
    fire.wait(200)
    fire.enter("Engine 1")  # Only 102 is left to carry it.
    fire.enter("204")
    fire.leave_later("204")
    if not strike_first:
        fire.order("strike", member="104", replaced_by="204")
    fire.wait(5)
    assert fire["inside"]


@pytest.mark.parametrize("heir", ["204", None])
@pytest.mark.parametrize("report_first", [False, True])
def test_a_reported_seat_stays_missing_though_it_was_marked_in_afterwards(fire, report_first, heir):
    fire.order("check_in", company="Engine 1")
    for command in ["mark_in", "report_missing"][:: -1 if report_first else 1]:
        fire.order(command, member="104")
        fire.wait(5)
    fire.order("found", member="104")
    seat = fire.order("strike", member="104", **({"replaced_by": heir} if heir else {}))
    fire.wait(200)
    assert fire["inside"] == [heir or f"unknown-rider-{seat}"]
    assert fire["missing"] == fire["inside"]
