"""The test links do what they say, or the tests that use them would prove nothing."""

import socket
from contextlib import suppress
from pathlib import Path

from tests.support.network import CLEAR, HUB_ADDRESS, OUT_OF_RANGE, Network, Weather


def arrivals(hub, door, *sizes):
    for size in sizes:
        door.sendto(bytes(size), hub.getsockname())
    arrived = []
    with suppress(TimeoutError):
        while len(arrived) < len(sizes):
            arrived.append(len(hub.recv(2000)))
    return arrived


def test_a_link_loses_and_slows_frames_and_the_thread_comes_home():
    home = Path("/proc/thread-self/ns/net")
    with Network() as network, socket.socket(type=socket.SOCK_DGRAM) as hub:
        away = home.readlink()
        hub.bind((HUB_ADDRESS, 0))
        hub.settimeout(0.5)
        link = network.link()
        with link.entered():
            door = socket.socket(type=socket.SOCK_DGRAM)
        with door:
            assert arrivals(hub, door, 1200, 100) == [1200, 100]
            link.set(Weather(longest_up=1000))
            assert arrivals(hub, door, 1200, 100) == [100]
            link.set(OUT_OF_RANGE)
            assert arrivals(hub, door, 100) == []
            link.set(Weather(kbit=1))
            assert arrivals(hub, door, 1400, 1400) == [1400]
            link.set(CLEAR)
            link.new_address()
            assert arrivals(hub, door, 1400, 1400) == [1400, 1400]
    assert home.readlink() != away
