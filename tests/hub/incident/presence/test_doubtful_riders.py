"""Neither a deployment nor a strike covers more than it was about. Each story has its control."""

import pytest

from hub.incident.people import holder_id
from tests.support.fire import A, C

both = pytest.mark.parametrize("story", [False, True], ids=["control", "story"])
TAG = "04AABBCCDDEE80"


@both
@pytest.mark.parametrize("how", ["replace", "move"])
def test_a_late_passport_with_no_rider_left(fire, story, how):
    fire.order("check_in", company="Engine 1")
    fire.enter("Engine 1")  # 204 is with them.
    if story:
        fire.cut.add(C)
    fire.enter("Engine 2", at=C)  # A stand-in carries it, and stays inside. 201 and 203 are at home.
    fire.wait(20)
    if how == "replace":
        fire.order("strike", member="104", replaced_by="204")
    else:
        fire.order("move", member="204", company="Engine 1", inside=True)
    if story:
        fire.restore(C)
    fire.wait(5)
    fire.order("strike", member="201")
    fire.order("strike", member="203")
    fire.order("evacuate")
    fire.leave_later("101", "103", "204", *(["104"] if how == "move" else []))
    fire.answer_for_the_rest()
    fire.wait(40)
    assert (fire["evacuation"] == "all_accounted", len(fire["inside"]), fire["siren"]) == (False, 1, True)


@both
@pytest.mark.parametrize("undo_first", [False, True])
@pytest.mark.parametrize("how", ["tag", "guest"])
def test_naming_keeps_a_mistaken_deployment_mistaken(fire, story, undo_first, how):
    fire.order("check_in", company="Rescue 1")
    fire.order("evacuate")
    fire.wait(10)
    if how == "tag":  # It is 204, who is never with the RIT.
        fire.tap(A, "in", TAG)
        who = holder_id(TAG)
    else:
        fire.order("add_person", name="Unidentified", inside=True)
        who = "guest-1"
    fire.wait(10)
    if story:
        mistake = fire.order("move", member=who, company="Rescue 1")
    fire.order("deploy_rit", company="Rescue 1")
    fire.wait(5)
    if story and undo_first:
        fire.order("undo", position=mistake)
    if how == "tag":
        fire.order("name_tag", tag=TAG, member="204")
    else:
        fire.order("strike", member=who, replaced_by="204")
    if story and not undo_first:
        fire.order("undo", position=mistake)
    fire.wait(600)
    assert "204" in fire["inside"]
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
@pytest.mark.parametrize("late", [False, True])
def test_a_helmet_of_two_companies_is_not_spared(fire, story, late):
    fire.order("check_in", company="Engine 1")
    fire.order("check_in", company="Rescue 1")
    fire.order("move", member="204", company="Rescue 1")
    fire.wait(30)
    fire.ride("Engine 1", "101", "102", "103", "104", "204", outside=["102"])  # He changes crews again.
    fire.order("evacuate")
    fire.wait(10)
    if late:
        fire.cut.add(C)
    fire.enter(*(["101", "103", "104", "204"] if story else ["Engine 1"]), at=C)
    fire.wait(20)
    fire.order("deploy_rit", company="Rescue 1")
    if late:
        fire.restore(C)
    fire.leave_later("101", "103", "104")
    fire.wait(600)
    assert fire.hub.incident.scene.members["204"].company == "Engine 1"
    assert (fire["missing"], fire["siren"]) == (["204"], True)


@both
def test_a_strike_from_one_passport_leaves_a_carried_one(fire, story):
    """In the control, the first incident is still open."""
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)  # 104 goes in, and stays.
    fire.wait(10)
    if story:
        fire.order("drop_kiosk", kiosk=C, reason="No link")
        fire.order("terminate")
    fire.wait(60)
    fire.ride("Engine 2", "201", "202", "203", "104", outside=["202"])
    fire.enter("Engine 2")  # Without 104.
    fire.wait(10)
    fire.restore(C)
    fire.wait(5)
    entries = [(n.kind.words, n.company) for n in fire.hub.incident.scene.members["104"].standing.entries]
    fire.order("strike", member="104")
    print(entries, [n.company for n in fire.hub.incident.scene.members["104"].history if n.kind.words == "Struck"])
    assert "104" in fire["inside"]
