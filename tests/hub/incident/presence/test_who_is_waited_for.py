"""A name takes over its tag's part in a roll call, and a restored rider their team's deployment."""

from tests.support.fire import C

SPARES = ("B1FFFF01", "B1FFFF02")


def test_a_divisions_par_waits_for_the_name_of_a_tag_that_was_in_it(fire):
    for company in ("Engine 1", "Truck 1"):
        fire.order("check_in", company=company)
    fire.order("assign", company="Engine 1", to="Division 1")
    for tag in SPARES:
        fire.enter(f"tag:{tag}")
    fire.order("move", member=f"tag:{SPARES[0]}", company="Engine 1")
    fire.order("start_par", unit="Division 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("move", member=f"tag:{SPARES[0]}", company="Truck 1")
    for tag in SPARES:
        fire.order("name_tag", tag=tag, member="204")
        assert "204" in fire["unaccounted"]


def test_a_rider_whose_strike_is_overruled_has_the_deployment_of_their_team(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"], team="Saw")
    fire.order("strike", member="404")
    fire.order("deploy_rit", company="Saw")
    fire.order("check_in", member="404")
    assert fire["inside"] == ["403", "404"]


def test_a_release_takes_nobody_off_the_list_whose_entry_arrives_later(fire):
    fire.order("check_in", member="104")
    fire.cut.add(C)
    fire.enter("104", at=C)
    fire.wait(10)
    fire.order("release", member="104")
    fire.restore(C)
    fire.wait(3)
    assert fire["inside"] == ["104"]
