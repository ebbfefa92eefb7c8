"""Cases that each turn on one comparison, or one list, in the core."""

from contextlib import closing
from dataclasses import replace

import pytest

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Source
from hub.incident.presence.scene import Scene
from tests.histories.ground import ROSTER, SPARE
from tests.hub.incident.conftest import QuickFire
from tests.hub.incident.presence.test_doubt import after
from tests.support.fire import C


@pytest.mark.parametrize("tag", ["Engine 1", SPARE])
def test_a_rider_whom_the_hub_learns_of_after_the_shift_change_stays_on_the_passport(tmp_path, tag):
    with closing(QuickFire(tmp_path, roster=ROSTER)) as fire:
        fire.order("check_in", member="901")
        fire.cut.add(C)
        fire.enter(tag, at=C)
        fire.wait(10)
        fire.setup.edit_roster(lambda roster: replace(roster, shift="B"))
        fire.wait(70)
        fire.restore(C)
        fire.wait(10)
        if tag == SPARE:
            fire.order("name_tag", tag=SPARE, company="Engine 1")
        fire.leave_later("104")
        fire.wait(10)
        fire.enter("Engine 1")
        assert "104" in fire["inside"]


def test_a_count_in_the_same_millisecond_as_a_missing_report_is_discarded():
    kinds = ((seen.MARKED_IN, 100), (seen.REPORTED, 200), (seen.COUNTED_OUT, 200))
    assert after(*(Evidence(kind, position, at, at) for position, (kind, at) in enumerate(kinds, 1))).inside


def test_the_bearer_of_each_named_passport_is_a_person_of_their_own(fire):
    fire.ride("Engine 1", "104")
    fire.order("check_in", company="Truck 1")
    naming = fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.order("move", member="104", company="Truck 1")
    fire.wait(10)
    fire.enter(SPARE)
    assert fire["inside"] == [f"unknown-rider-{naming}"]


def test_a_second_replacement_gets_the_true_seat_though_the_first_has_been_moved_back(fire):
    for company in ("Engine 1", "Truck 1"):
        fire.order("check_in", company=company)
    mistake = fire.order("move", member="104", company="Truck 1")
    fire.order("strike", member="104", replaced_by="204")
    fire.enter("Truck 1")
    fire.order("strike", member="204", replaced_by="203")
    fire.order("move", member="204", company="Truck 1")
    fire.order("undo", position=mistake)
    fire.order("mark_out", member="203")
    fire.wait(10)
    fire.enter("Engine 1")
    assert "203" in fire["inside"]


def test_a_new_policy_applies_to_those_who_already_have_evidence():
    scene = Scene(())
    for seq, (kind, at) in enumerate([(seen.OWN_IN, 1000), (seen.OWN_OUT, 8000)], 1):
        scene.own_tap(Evidence(kind, seq, at, at, Source("a", "j", seq, "b", at, "tag")), Person("1", "Ada"))
    scene.adopt(Policy(brush_s=10), 0)
    assert scene.inside == {"1"}
