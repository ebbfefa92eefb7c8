"""A passport whose company is unclear, because the roster changed around the tap, or because it had no name."""

import pytest

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Source
from hub.incident.presence.scene import Scene

CREW = [Person("1", "Ada", company="Engine 1"), Person("2", "Bo", company="Engine 2", stays_outside=True)]
SPARE = "B1FFFF01"


@pytest.mark.parametrize(
    ("kind", "listed", "present", "inside"),
    [
        (seen.OWN_IN, CREW, {"1", "2"}, {"1"}),
        (seen.OWN_IN, [], {"tag:AA"}, {"tag:AA"}),
        (seen.OWN_AT_POST, CREW, {"1", "2"}, set()),
        (seen.OWN_AT_POST, [], set(), set()),
    ],
)
def test_it_counts_for_everyone_whom_it_may_have_meant(kind, listed, present, inside):
    scene = Scene(())
    scene.adopt(Policy(), 0)
    scene.passport(Evidence(kind, 1, 10, 10, Source("a", "j", 1, "b", 0, "tag_in", "AA")), None, listed)
    assert (scene.present, scene.inside) == (present, inside)


def test_a_tag_that_was_moved_onto_a_company_and_is_its_passport_is_no_rider(fire):
    fire.ride("Engine 1", "104")
    fire.enter(f"tag:{SPARE}")
    fire.order("move", member=f"tag:{SPARE}", company="Engine 1")
    naming = fire.order("name_tag", tag=SPARE, company="Engine 1")
    fire.enter("Engine 1")
    assert [one.kind for one in fire.hub.incident.scene.named_at(naming)[0].standing.entries] == [seen.OWN_IN]
    assert {one.company for one in fire.hub.incident.scene.members["104"].standing.entries} == {"Engine 1"}


def test_a_seat_whose_name_was_wrong_has_the_entries_of_its_passport(fire):
    fire.order("check_in", company="Engine 1")
    seat = f"unknown-rider-{fire.order('strike', member='104', replaced_by='unknown')}"
    naming = fire.order("name_tag", tag=seat, member="204")
    fire.enter("Engine 1")
    fire.order("undo", position=naming)
    assert seat in fire["inside"]


def test_a_deployment_is_on_its_own_passport_for_someone_whom_the_roster_has_moved_on(fire):
    fire.order("check_in", company="Rescue 1")
    fire.ride("Truck 1", "301", "404")
    fire.order("deploy_rit", company="Rescue 1")
    assert [one.company for one in fire.hub.incident.scene.members["404"].standing.entries] == ["Rescue 1"]


def test_the_seat_that_an_undone_guest_had_is_closed(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("undo", position=fire.order("add_person", name="Pat", company="Engine 1"))
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "103", "104"]
