"""Someone who may be with either of two companies loses no alarm by it. Each story has its control."""

import pytest

from tests.support.fire import C

both = pytest.mark.parametrize("story", [False, True])


@both
def test_a_replacement_elsewhere_is_no_rider_left(fire, story):
    def seat_204():
        fire.order("strike", member="104", replaced_by="204")

    fire.order("check_in", company="Engine 1")
    if not story:
        seat_204()
    fire.enter("Engine 1")  # 204 has 104's seat.
    fire.enter("Engine 2")  # Carried by a stand-in, who stays inside. 201 and 203 are at home.
    fire.wait(20)
    if story:
        seat_204()
    fire.order("strike", member="201")
    fire.order("strike", member="203")
    fire.order("evacuate")
    fire.leave_later("101", "103", "204")
    fire.answer_for_the_rest()
    fire.wait(40)
    assert (fire["evacuation"] == "all_accounted", len(fire["inside"]), fire["siren"]) == (False, 1, True)


@both
@pytest.mark.parametrize("how", ["rejoin", "move"])
def test_an_undone_return_from_a_team_spares_nobody(fire, story, how):
    fire.order("check_in", company="Rescue 1")
    fire.order("split", company="Rescue 1", team="Saw", members=["403", "404"])
    if story:
        fields = {"team": "Saw"} if how == "rejoin" else {"member": "404", "company": "Rescue 1"}
        mistake = fire.order(how, **fields)
    fire.order("evacuate")
    fire.wait(10)
    fire.enter("403", "404")  # The team goes in, and is not with the RIT.
    fire.wait(20)
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(5)
    if story:
        fire.order("undo", position=mistake)
    fire.wait(600)
    assert "404" in fire["inside"]
    assert "404" in fire["missing"], fire["missing"]


@both
def test_a_rider_of_two_passports_is_not_spared(fire, story):
    """The control's tap is the same, but reaches the hub after the deployment."""
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    fire.order("move", member="204", company="Rescue 1")
    fire.wait(30)
    fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])  # He changes crews again.
    fire.order("evacuate")
    fire.wait(10)
    if not story:
        fire.cut.add(C)
    fire.enter("Engine 1", at=C)  # 204 goes in with them.
    fire.wait(20)
    fire.order("deploy_rit", company="Rescue 1")
    if not story:
        fire.restore(C)
    fire.leave_later("101", "103", "104")
    fire.wait(600)
    assert fire.hub.incident.scene.members["204"].company == "Engine 1"
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
def test_identifying_a_guest_keeps_left_behind(fire, story):
    fire.enter("Engine 1")
    fire.leave_later("101", "103", "Engine 1")  # 104 stays inside.
    fire.wait(35)
    assert "left_behind:104" in fire["alarms"]
    if story:
        fire.order("add_person", name="Unidentified firefighter", inside=True)  # It is 104.
        fire.order("strike", member="guest-1", replaced_by="104")
    fire.wait(60)
    assert fire["inside"] == ["104"]
    assert "left_behind:104" in fire["alarms"], fire["alarms"]


@both
@pytest.mark.parametrize("how", ["late_tap", "undo"])
def test_a_divisions_par_covers_whoever_turns_out_to_have_been_in_it(fire, story, how):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Truck 1")
    fire.order("assign", company="Engine 1", to="Division 1")
    if how == "late_tap":
        who = "204"
        fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])
        if story:
            fire.cut.add(C)
    else:
        who = "104"
        if story:
            mistake = fire.order("move", member="104", company="Truck 1")
    fire.enter("Engine 1", at=C)
    fire.wait(30)
    fire.order("start_par", unit="Division 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    if story:
        fire.restore(C) if how == "late_tap" else fire.order("undo", position=mistake)
    fire.wait(5)
    fire.order("answer_par", members=[one for one in ("101", "102", "103", "104") if one != who])
    fire.wait(10)
    assert who in fire["inside"]
    assert (fire["par"], fire["unaccounted"]) == ("open", [who])
