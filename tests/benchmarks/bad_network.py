"""How long an order, a tap and a mayday take over a bad link, on each broker."""

import random
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.network.field import BROKERS, field
from tests.support.network import CLEAR, ONLY_TCP_GETS_THROUGH, OUT_OF_RANGE, Weather, why_no_network
from tests.support.programs import wait_for

_OUTAGES_S = (4, 5, 6, 8, 11, 16, 30, 60, 120)


@contextmanager
def _field(broker, members):
    with TemporaryDirectory() as folder, field(Path(folder), broker, members) as ground:
        yield ground


def _side_by_side(case, *variants):
    """The cases mostly wait, and each has its own network, so the brokers need not take turns."""
    if why := why_no_network():
        yield "Not measured", why
        return
    for variant in variants:
        with ProcessPoolExecutor(len(BROKERS), get_context("fork")) as pool:
            yield from [run.result() for run in [pool.submit(case, broker, *variant) for broker in BROKERS]]


def _order(broker, members, when, longest):
    weather = Weather(kbit=50, longest_down=longest, longest_up=longest)
    with _field(broker, members) as ground:
        door = ground.door("side-a")
        if when == "a reconnect":
            # Long enough for both of its connections to end.
            door.link.set(OUT_OF_RANGE)
            ground.enroll(ground.members + 1)
            time.sleep(18)
            with door.until_it_says("Connected to the broker"):
                door.link.set(weather)
        else:
            door.link.set(weather)
            ground.enroll(ground.members + 1)
        time.sleep(1.5)
        ordered = time.monotonic()
        ground.site.command("evacuate")
        door.sounds()
        siren = time.monotonic() - ordered
        assert not door.has_the_roster, "The roster came first, so this measured nothing"
        roster = siren + door.gets_the_roster()
    lost = f", with frames over {longest} bytes lost" if longest else ""
    what = f"{broker}: order to siren at 50 kbit/s, {ground.members - 1} members, just after {when}{lost}"
    return what, f"{siren:.2f} s; the roster came after {roster:.0f} s"


def order_on_a_slow_link(scale):
    return _side_by_side(
        _order, *((2000 * scale, when, n) for when in ("a reconnect", "a roster edit") for n in (None, 1000))
    )


def _deaf(broker):
    with _field(broker, 30) as ground:
        door = ground.door("side-a")
        door.tap("in", 1)
        ground.shows_inside(1)
        waits = []
        for _ in range(3):
            door.link.set(ONLY_TCP_GETS_THROUGH)
            waits.append(ground.raises("kiosk_deaf:side-a"))
            door.link.set(CLEAR)
            ground.clears("kiosk_")
            time.sleep(random.uniform(1, 2))
    return f"{broker}: a kiosk that is heard and cannot hear is named", f"worst {max(waits):.1f} s, of {len(waits)}"


def deaf_kiosk(_):
    return _side_by_side(_deaf, ())


def _return(broker, new_address):
    """Every door comes back to the same order, which was given in the last 2 s of its outage."""
    with _field(broker, 30) as ground:
        doors = {seconds: ground.door(f"door-{seconds}") for seconds in _OUTAGES_S}
        back_at = time.monotonic() + max(_OUTAGES_S) + 1
        for member, (seconds, door) in enumerate(reversed(doors.items())):
            time.sleep(max(0, back_at - seconds - time.monotonic()))
            door.link.set(OUT_OF_RANGE)
            door.tap("in", member)
            if new_address:
                door.link.new_address()
        time.sleep(max(0, back_at - 2 - time.monotonic()))
        ground.site.command("evacuate")
        time.sleep(max(0, back_at - time.monotonic()))
        back, taps, sirens = {}, {}, {}
        for member, door in enumerate(reversed(doors.values())):
            back[member] = (door, time.monotonic())
            door.link.set(CLEAR)

        def all_in():
            inside, now = ground.site.summary()["inside"], time.monotonic()
            for member, (door, since) in back.items():
                if str(member) in inside:
                    taps.setdefault(member, now - since)
                if door.count("The siren is on"):
                    sirens.setdefault(member, now - since)
            return len(taps) == len(sirens) == len(back)

        wait_for(all_in, "every door to be back")
    what = f"{broker}: back in range after 4 s to 2 minutes{', with a new address' * new_address}"
    return what, f"worst of {len(back)}: tap {max(taps.values()):.2f} s, siren {max(sirens.values()):.2f} s"


def back_in_range(_):
    return _side_by_side(_return, (False,), (True,))


def _backlog(broker, backlog, kind):
    with _field(broker, 61) as ground:
        door = ground.door("side-a")
        door.tap("in", 60 if kind == "OUT" else 0)
        ground.shows_inside(60 if kind == "OUT" else 0)
        with door.until_it_says("Taps are saved"):
            door.link.set(OUT_OF_RANGE)
        for lap in range(backlog // 60):
            # A reader takes the same tag again only after a pause.
            time.sleep(1.2 if lap else 6)
            door.tap("in", *range(60))
        with door.until_it_says("Connected to the broker"):
            door.link.set(Weather(kbit=10))
        started = time.monotonic()
        if kind == "mayday":
            door.mayday()
            started = time.monotonic()
            ground.raises("mayday")
        else:
            door.tap(kind.lower(), 60)
            wait_for(lambda: ("60" in ground.site.summary()["inside"]) == (kind == "IN"), "the tap", 120)
        took = time.monotonic() - started
    return f"{broker}: {kind} just after a backlog of {backlog}, at 10 kbit/s", f"{took:.1f} s"


def behind_a_backlog(scale):
    sizes = {"IN": (60, 600), "OUT": (60,), "mayday": (60, 600)}
    return _side_by_side(_backlog, *((size * scale, kind) for kind in sizes for size in sizes[kind]))
