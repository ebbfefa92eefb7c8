"""A hub and its kiosks in network namespaces, on a bridge with no route out, over links that lose and slow frames.

A proxy on loopback hides what matters on Wi-Fi: TCP's queues, its back-off, and frames that are lost for their length.

    with Network() as network, Site(folder, roster, broker, host=HUB_ADDRESS) as site:
        link = network.link()
        site.start_hub().start_kiosk("side-a", inside=link.inside)
        link.set(Weather(kbit=50))
"""

import ctypes
import os
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

import pytest

from tests.support.programs import need

HUB_ADDRESS = "10.77.0.1"
_CLONE_NEWNET = 0x40000000


@dataclass(frozen=True)
class Weather:
    """Up is towards the hub."""

    up: bool = True
    down: bool = True
    kbit: int | None = None
    """A second, each way."""
    loss_percent: int = 0
    longest_up: int | None = None
    longest_down: int | None = None
    """Frames of more bytes than this are lost."""


CLEAR = Weather()
OUT_OF_RANGE = Weather(up=False, down=False)
# Towards the kiosk. TCP's own frames are shorter than this, and every message of the hub's is longer.
ONLY_TCP_GETS_THROUGH = Weather(longest_down=120)


def _libc(call, *args):
    if getattr(ctypes.CDLL(None, use_errno=True), call)(*args):
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


@contextmanager
def _coming_back():
    """A namespace belongs to a thread, and passes to each socket, thread and process that the thread makes."""
    home = os.open("/proc/thread-self/ns/net", os.O_RDONLY)
    try:
        yield
    finally:
        if not os.path.sameopenfile(home, here := os.open("/proc/thread-self/ns/net", os.O_RDONLY)):
            _libc("setns", home, _CLONE_NEWNET)
        os.close(here)
        os.close(home)


class _Host:
    """A namespace with no name, so that a run which is killed leaves none behind."""

    def __init__(self, stack):
        with _coming_back():
            _libc("unshare", _CLONE_NEWNET)
            self._file = os.open("/proc/thread-self/ns/net", os.O_RDONLY)
        stack.callback(os.close, self._file)
        self.path = f"/proc/{os.getpid()}/fd/{self._file}"
        # With its usual congestion control, or with segments sent in bundles, a link is kinder than Wi-Fi.
        self.run("sysctl", "-qe", "net.ipv4.tcp_congestion_control=reno", "net.ipv6.conf.default.disable_ipv6=1")

    @contextmanager
    def entered(self):
        with _coming_back():
            _libc("setns", self._file, _CLONE_NEWNET)
            yield

    def run(self, program, *args, script=None):
        with self.entered():
            subprocess.run([need(program), *args], input=script, text=True, check=True, capture_output=True)

    def batch(self, program, *lines):
        self.run(program, "-batch", "-", script="\n".join(lines) + "\n")


class Network:
    """Within it, the calling thread is on the hub's machine: its loopback is the hub's, and so is `HUB_ADDRESS`."""

    def __enter__(self):
        if sys.platform != "linux":
            pytest.skip("network namespaces need Linux")
        self._links = 0
        with ExitStack() as self._stack:
            try:
                self._air = _Host(self._stack)
                self._air.batch("ip", "link add air type bridge", "link set air up")
                hub = self._join("hub", HUB_ADDRESS)
                self.link().set(Weather(kbit=1, longest_up=1))
            except OSError as error:
                pytest.skip(f"network namespaces cannot be made here ({error.strerror}): they need root")
            except subprocess.CalledProcessError as error:
                pytest.skip(f"a test network needs veth, bridge, tbf and nftables: {error.stderr.strip()}")
            self._stack.enter_context(hub.entered())
            self._stack = self._stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()

    def link(self):
        """A new machine, in range."""
        self._links += 1
        port = f"door{self._links}"
        return Link(self._air, port, self._join(port, f"10.77.{self._links}.1"), self._links)

    def _join(self, port, address):
        host = _Host(self._stack)
        self._air.batch(
            "ip",
            f"link add {port} gso_max_segs 1 type veth peer name wlan0 gso_max_segs 1 netns {host.path}",
            f"link set {port} master air up",
        )
        host.batch("ip", "link set lo up", f"address add {address}/16 dev wlan0", "link set wlan0 up")
        return host


def why_no_network():
    """For a program that is not a test. None where a network can be made."""
    try:
        with Network():
            return None
    except pytest.skip.Exception as skipped:
        return skipped.msg


class Link:
    """One machine and its radio. `inside` is a command that runs another there, and `entered` moves this thread."""

    def __init__(self, air, port, host, number):
        self.inside = [need("nsenter"), f"--net={host.path}"]
        self.entered = host.entered
        self.weather = CLEAR
        self._air, self._port, self._host, self._number = air, port, host, number
        self._lease = 1

    def set(self, weather):
        """Frames are lost at the bridge, where the sender cannot know of it."""
        if weather == self.weather:
            return
        if weather.kbit != self.weather.kbit:
            slow = f"qdisc replace dev {{}} root tbf rate {weather.kbit}kbit burst 1600 limit 64kb"
            for host, device in ((self._air, self._port), (self._host, "wlan0")):
                host.batch("tc", (slow if weather.kbit else "qdisc delete dev {} root").format(device))
        rules = []
        for way, passes, longest in (
            (f"iifname {self._port}", weather.up, weather.longest_up),
            (f"oifname {self._port}", weather.down, weather.longest_down),
        ):
            rules += [] if passes else [f"{way} drop"]
            rules += [f"{way} meta length > {longest} drop"] if longest else []
            rules += [f"{way} numgen random mod 100 < {weather.loss_percent} drop"] if weather.loss_percent else []
        table = f"table bridge {self._port}"
        chain = "\n".join(["chain weather {", "type filter hook forward priority 0", *rules, "}"])
        self._air.run("nft", "-f", "-", script=f"add {table}\ndelete {table}\n{table} {{\n{chain}\n}}\n")
        self.weather = weather

    def new_address(self):
        """As after a new DHCP lease."""
        self._lease += 1
        self._host.batch(
            "ip", "address flush dev wlan0", f"address add 10.77.{self._number}.{self._lease}/16 dev wlan0"
        )
