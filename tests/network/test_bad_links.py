"""What must happen on a bad link, and in what order. `make bench` has the times."""

import pytest

from kiosk.protocol.connection import Received
from tests.network.field import field
from tests.support.network import CLEAR, ONLY_TCP_GETS_THROUGH, OUT_OF_RANGE, Weather
from tests.support.programs import Client, wait_for


@pytest.fixture(params=["embedded", pytest.param("mosquitto", marks=pytest.mark.long)])
def ground(request, tmp_path):
    with field(tmp_path, request.param, members=61) as ground:
        yield ground


def test_an_order_passes_the_roster_which_still_arrives_though_long_frames_are_lost(ground):
    door = ground.door("side-a")
    door.link.set(Weather(kbit=50, longest_down=1000))
    ground.enroll(2000)
    door.tap("in", 1)
    ground.shows_inside(1)
    ground.site.command("evacuate")
    door.sounds()
    assert "EVACUATE" in door.program.output
    assert not door.has_the_roster

    door.link.set(Weather(longest_down=1000))
    door.gets_the_roster()


def test_rosters_that_were_overtaken_on_their_way_are_skipped(ground):
    door = ground.door("side-a")
    login = ground.site.login("watcher")
    with Client(topics=["hotzone/v1/main/roster"], **login) as watcher:
        door.link.set(Weather(kbit=50))
        for members in (1000, 1001, 1002):
            ground.enroll(members)
            while b"Member M%d" % (members - 1) not in watcher.next(Received).payload:
                pass
    door.link.set(CLEAR)
    door.gets_the_roster()
    assert door.count("Has the roster, of 1001") == 0


def test_a_kiosk_that_is_heard_and_cannot_hear_is_named_and_so_is_its_door_in_an_evacuation(ground):
    door = ground.door("side-a")
    door.tap("in", 1)
    ground.shows_inside(1)
    door.link.set(ONLY_TCP_GETS_THROUGH)
    ground.site.command("evacuate")
    ground.raises("kiosk_deaf:side-a")
    assert ground.on_the_board("side-a").items() >= {"deaf": True, "signal": "not_sounding"}.items()

    door.link.set(CLEAR)
    door.sounds()
    ground.clears("kiosk_deaf")
    wait_for(lambda: ground.on_the_board("side-a")["signal"] == "sounding")


def test_back_in_range_on_a_slow_link_with_a_new_address_it_delivers_its_backlog_and_hears_the_order(ground):
    door = ground.door("side-a")
    with door.until_it_says("Taps are saved"):
        door.link.set(OUT_OF_RANGE)
        door.link.new_address()
        door.tap("in", *range(60))
        ground.site.command("evacuate")
    with door.until_it_says("Connected to the broker"):
        door.link.set(Weather(kbit=10, longest_up=1000))
    door.mayday()
    ground.raises("mayday")
    ground.shows_inside(*range(60))
    door.sounds()
