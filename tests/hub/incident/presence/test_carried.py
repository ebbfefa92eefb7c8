"""A passport that went in at an earlier incident is a passport like any other."""

from tests.support.fire import C


def test_striking_every_rider_leaves_whoever_carried_it_in(fire):
    fire.order("check_in", company="Engine 1")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="No link")
    fire.order("terminate")
    fire.wait(10)
    fire.order("check_in", company="Engine 2")
    fire.restore(C)
    fire.wait(5)
    for one in ("101", "103", "104"):
        fire.order("strike", member=one)
    assert [one.rpartition("-")[0] for one in fire["inside"]] == ["unknown-rider"]
