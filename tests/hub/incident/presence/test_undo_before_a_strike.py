"""A replacement has the seat that they would have had without an earlier mistake, and no other."""

import pytest


def _relisted_and_replaced(fire, err):
    fire.order("check_in", company="Engine 1")
    fire.ride("Truck 1", "301", "302", "303", "304", "104")
    fire.order("check_in", company="Truck 1")
    fire.order("check_in", company="Rescue 1")
    mistake = err and fire.order("move", member="104", company="Rescue 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(10)


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_move_gives_a_relisted_riders_seat_to_the_replacement(fire, err):
    _relisted_and_replaced(fire, err)
    fire.enter("Truck 1")
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_move_does_not_seat_the_replacement_on_an_old_list(fire, err):
    _relisted_and_replaced(fire, err)
    fire.enter("Engine 1")
    fire.order("evacuate")
    fire.leave_later("101", "103")
    fire.wait(40)
    assert (fire["missing"], fire["siren"]) == ([], False)


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_deployment_gives_the_seat_to_the_replacement(fire, err):
    fire.order("check_in", company="Rescue 1")
    fire.order("check_in", company="Truck 1")
    mistake = err and fire.order("deploy_rit", company="Rescue 1")
    fire.order("move", member="404", company="Truck 1")
    fire.order("strike", member="404", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(10)
    fire.enter("Truck 1")
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_split_does_not_seat_a_replacement_on_another_company(fire, err):
    fire.enter("Engine 1")
    fire.order("check_in", company="Truck 1")
    mistake = err and fire.order("split", company="Engine 1", members=["103", "104"])
    fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.leave_later("101", "103", "204")
    fire.wait(10)
    fire.enter("Truck 1")
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304", "104")
    fire.wait(40)
    assert (fire["missing"], fire["siren"]) == ([], False)
