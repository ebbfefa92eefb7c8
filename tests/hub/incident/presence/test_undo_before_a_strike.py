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


@pytest.mark.parametrize("err", [False, True])
def test_replacement_keeps_the_seat_when_the_wrong_passport_went_in(fire, err):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.enter("Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(10)
    fire.order("mark_out", member="204")  # He is standing by Engine 1.
    fire.wait(10)
    fire.enter("Engine 1")
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_mark_out_gives_the_entry_to_the_replacement(fire, err):
    fire.enter("Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.order("move", member="104", company="Truck 1")
    mistake = err and fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(2)
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_undone_move_out_of_a_team_gives_the_replacement_the_team(fire, err):
    fire.order("check_in", company="Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"])
    team = fire.hub.incident.scene.members["404"].company
    mistake = err and fire.order("move", member="404", company="Rescue 1")
    fire.order("strike", member="404", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(2)
    fire.order("deploy_rit", company=team)
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_the_seat_is_the_one_at_the_strike(fire, err):
    for company in ("Rescue 1", "Truck 1", "Engine 1"):
        fire.order("check_in", company=company)
    fire.order("split", company="Rescue 1", members=["403", "404"])
    team = fire.hub.incident.scene.members["404"].company
    mistake = err and fire.order("move", member="404", company="Truck 1")
    fire.order("strike", member="404", replaced_by="204")
    fire.order("move", member="404", company="Engine 1")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(2)
    fire.order("deploy_rit", company=team)
    assert "204" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_unrelated_undo_does_not_send_the_replacement_in_with_another_company(fire, err):
    fire.order("check_in", company="Engine 1")
    mistake = err and fire.order("mark_in", member="104")
    if err:
        fire.order("mark_out", member="104")
    fire.enter("Truck 1")
    fire.wait(10)
    fire.order("strike", member="104", replaced_by="204")  # Engine 1 is outside, and 204 has his seat.
    fire.order("move", member="104", company="Truck 1", inside=True)
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304", "104")
    fire.wait(40)
    assert (fire["missing"], fire["siren"]) == ([], False)


def check_in(fire, *companies):
    for company in companies:
        fire.order("check_in", company=company)


def seat(fire):
    from hub.incident.people import SEAT

    (one,) = [one for one in fire.hub.incident.scene.members if one.startswith(SEAT)]
    return one


@pytest.mark.parametrize("err", [False, True])
@pytest.mark.parametrize("name_first", [False, True])
def test_a_named_seat_rides_the_right_passport_after_an_undo(fire, err, name_first):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="unknown")
    if name_first:
        fire.order("name_tag", tag=seat(fire), member="204")
    if err:
        fire.order("undo", position=mistake)
    if not name_first:
        fire.order("name_tag", tag=seat(fire), member="204")
    fire.wait(10)
    fire.enter("Engine 1")
    fire.wait(3)
    assert "204" in fire["inside"], (fire["inside"], fire["alarms"])


@pytest.mark.parametrize("err", [False, True])
def test_naming_a_seat_does_not_lose_an_entry_that_an_undo_gives(fire, err):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="unknown")
    fire.wait(5)
    fire.enter("Engine 1")
    fire.order("name_tag", tag=seat(fire), member="204")
    if err:
        fire.order("undo", position=mistake)
    assert "204" in fire["inside"], (fire["inside"], fire["alarms"])


@pytest.mark.parametrize("err", [False, True])
def test_two_undos_give_the_replacement_the_entry(fire, err):
    fire.enter("Engine 1")
    check_in(fire, "Truck 1")
    moved = err and fire.order("move", member="104", company="Truck 1")
    out = err and fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=moved)
        fire.order("undo", position=out)
    fire.wait(2)
    assert "204" in fire["inside"], fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_replacement_gets_an_entry_that_was_no_passports(fire, err):
    check_in(fire, "Engine 1", "Rescue 1")
    fire.enter("301", "302")
    fire.order("move", member="104", company="Truck 1", inside=True)
    fire.order("move", member="104", company="Rescue 1")
    mistake = err and fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(2)
    assert "204" in fire["inside"], fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_replacement_deploys_with_a_team_that_has_since_rejoined(fire, err):
    check_in(fire, "Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"])
    team = fire.hub.incident.scene.members["404"].company
    mistake = err and fire.order("move", member="404", company="Rescue 1")
    fire.order("strike", member="404", replaced_by="204")
    fire.wait(2)
    fire.order("deploy_rit", company=team)
    fire.wait(2)
    fire.order("rejoin", team=team)
    if err:
        fire.order("undo", position=mistake)
    fire.wait(2)
    assert "204" in fire["inside"], fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_an_unrelated_undo_after_a_rejoin_raises_no_emergency(fire, err):
    check_in(fire, "Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"])
    team = fire.hub.incident.scene.members["404"].company
    mistake = err and fire.order("check_air", members=["404"], air_psi=4400)
    fire.wait(2)
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == ["401", "402"]
    fire.wait(2)
    fire.order("strike", member="404", replaced_by="204")
    fire.leave_later("401", "402")
    fire.order("rejoin", team=team)
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    fire.wait(100)
    assert (fire["missing"], fire["siren"]) == ([], False)


@pytest.mark.parametrize("err", [False, True])
def test_no_all_accounted_with_the_named_replacement_inside(fire, err):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="unknown")
    if err:
        fire.order("undo", position=mistake)
    fire.order("name_tag", tag=seat(fire), member="204")
    fire.wait(10)
    fire.enter("Engine 1")
    fire.order("evacuate")
    fire.leave_later("101", "103", "104")
    fire.answer_for_the_rest()  # By radio, which does not account for anyone inside.
    fire.wait(40)
    assert (fire["missing"], bool(fire.hub.incident.evacuation.all_accounted)) == (["204"], False)


def accounted(fire):
    fire.answer_for_the_rest()
    return bool(fire.hub.incident.evacuation.all_accounted)


@pytest.mark.parametrize("err", [False, True])
def test_replacement_of_a_counted_out_name_is_inside_after_an_undo(fire, err):
    fire.enter("Engine 1")
    check_in(fire, "Truck 1")
    fire.wait(60)
    fire.order("mark_out", members=["101", "103", "104"])
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    assert (accounted(fire), fire["inside"]) == (False, ["204"])


@pytest.mark.parametrize("err", [False, True])
def test_a_named_seat_replaced_before_the_undo_hands_on_the_regained_seat(fire, err):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="unknown")
    fire.order("name_tag", tag=seat(fire), member="204")
    fire.order("strike", member="204", replaced_by="203")
    if err:
        fire.order("undo", position=mistake)
    fire.wait(10)
    fire.enter("Engine 1")
    assert "203" in fire["inside"]


@pytest.mark.parametrize("err", [False, True])
def test_no_all_accounted_with_the_second_replacement_inside(fire, err):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = err and fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.order("strike", member="204", replaced_by="203")
    fire.wait(10)
    fire.enter("Engine 1")
    for absent in {"104", "204"} & set(fire["inside"]):
        fire.order("strike", member=absent)
    fire.order("evacuate")
    fire.leave_later("101", "103")
    assert (accounted(fire), fire["inside"]) == (False, ["203"])


def test_a_second_replacement_gets_an_entry_that_was_no_passports(fire):
    check_in(fire, "Engine 1", "Rescue 1")
    fire.enter("301", "302")
    fire.order("move", member="104", company="Truck 1", inside=True)
    fire.order("move", member="104", company="Rescue 1")
    mistake = fire.order("mark_out", member="104")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("strike", member="204", replaced_by="203")
    fire.order("undo", position=mistake)
    assert "203" in fire["inside"]


def _out_and_moved_to_the_truck(fire):
    fire.enter("Engine 1")
    check_in(fire, "Truck 1", "Rescue 1")
    fire.wait(60)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.order("move", member="104", company="Truck 1")


@pytest.mark.parametrize("err", [False, True])
def test_replacement_keeps_the_seat_of_a_true_move(fire, err):
    _out_and_moved_to_the_truck(fire)
    mistake = err and fire.order("move", member="104", company="Rescue 1")
    fire.order("strike", member="104", replaced_by="204")
    if err:
        fire.order("undo", position=mistake)
    fire.order("mark_out", member="204")
    fire.wait(10)
    fire.enter("Truck 1")
    if "104" in fire["inside"]:
        fire.order("strike", member="104")
    fire.order("evacuate")
    fire.leave_later("301", "302", "303", "304")
    fire.answer_for_the_rest()
    assert (bool(fire.hub.incident.evacuation.all_accounted), fire["inside"]) == (False, ["204"])


@pytest.mark.parametrize("err", [False, True])
def test_an_unrelated_undo_does_not_send_a_replacement_missing(fire, err):
    _out_and_moved_to_the_truck(fire)
    mistake = err and fire.order("check_air", members=["104"], air_psi=4000)
    fire.order("strike", member="104", replaced_by="204")
    assert fire["inside"] == []
    if err:
        fire.order("undo", position=mistake)
    fire.order("evacuate")
    fire.wait(100)
    assert fire["missing"] == []


def test_the_replacement_of_someone_with_no_company_gets_the_entry_that_an_undo_gives_back(fire):
    fire.order("add_person", name="Pat", inside=True)
    mistake = fire.order("mark_out", member="guest-1")
    fire.order("strike", member="guest-1", replaced_by="204")
    fire.order("undo", position=mistake)
    assert fire["inside"] == ["204"]


def test_a_seat_that_the_replacement_was_moved_off_is_not_handed_on(fire):
    check_in(fire, "Engine 1", "Truck 1", "Rescue 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("undo", position=mistake)
    fire.order("move", member="204", company="Rescue 1")
    fire.order("strike", member="204", replaced_by="203")
    fire.enter("Engine 1", "Truck 1")
    assert "203" not in fire["inside"]
    fire.enter("Rescue 1")
    assert "203" in fire["inside"]


@pytest.mark.parametrize("company", ["Engine 1", "Truck 1"])
def test_a_replacement_rides_both_the_seat_that_was_shown_and_the_true_one(fire, company):
    check_in(fire, "Engine 1", "Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("undo", position=mistake)
    assert fire.hub.incident.scene.members["204"].company == "Engine 1"
    fire.enter(company)
    assert "204" in fire["inside"]


def test_a_replacement_whose_company_is_in_doubt_keeps_no_driver_outside(fire):
    fire.ride("Engine 1", "102", "104", outside=["102"])
    check_in(fire, "Engine 1", "Truck 1")
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("undo", position=mistake)
    fire.order("move", member="104", company="Truck 1")
    fire.enter("Engine 1")
    assert fire["inside"] == ["102", "204"]
