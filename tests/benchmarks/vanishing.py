"""Ten minutes of kiosks that vanish and freeze, beside one that does neither. Each is a real process on a real link."""

import itertools
import multiprocessing
import random
import signal
import time
import tomllib
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from hub.roster.model import Enrolled, Roster
from hub.store.setup import Setup
from tests.benchmarks.rig import ms, status
from tests.support.network import CLEAR, HUB_ADDRESS, OUT_OF_RANGE, Network
from tests.support.programs import Site, hotzone, tap
from tests.support.raw_mqtt import Raw

MINUTES = 10
_MEMBERS, _TROUBLED = 300, 4
_CALM_TAPS = 20
_AWAY_S = (4, 10, 20, 40, 120)


def vanishing(scale):
    """Both brokers at once, each in a network of its own."""
    with Network():  # Says why, where none can be made.
        pass
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        for figures in pool.map(_on, ("embedded", "mosquitto"), itertools.repeat(_MEMBERS * scale)):
            yield from figures


def _tag(member):
    return f"{0x1F00000000 + member:010X}"


def _on(broker, members):
    with ExitStack() as stack:
        network, folder = stack.enter_context(Network()), Path(stack.enter_context(TemporaryDirectory()))
        site = stack.enter_context(Site(folder, None, broker, host=HUB_ADDRESS))
        invented = (Enrolled(str(n), f"Member M{n}", tags=(_tag(n),)) for n in range(members))
        with closing(Setup(site.data)) as setup:
            setup.edit_roster(lambda _: Roster(tuple(invented)))
        files = (hotzone("pair", name, "--read-only", "--data", site.data) for name in ("wall", "listener"))
        wall, listener = (tomllib.loads(one)["broker"] for one in files)
        site.start_hub()
        steady = _Steady(site, network.link(), listener)
        troubled = [_Troubled(site, network.link(), number) for number in range(_TROUBLED)]
        calm = [steady.tap() for _ in range(_CALM_TAPS)]

        programs = {"hub": site.hub} | ({"Mosquitto": site.mosquitto} if site.mosquitto else {})
        samples, waits, ends = [_held(programs)], [], time.monotonic() + MINUTES * 60
        while time.monotonic() < ends:
            if len(waits) % 30 == 0:
                site.api.post("/setup/members/change", json={"id": "99", "name": f"M{len(waits)}"}).raise_for_status()
                # It asks for everything and no keep-alive, and never reads.
                stack.enter_context(Raw(site.mqtt_port, HUB_ADDRESS, receive_buffer=4096)).sign_in(wall, "#")
            for one in troubled:
                one.turn()
            waits.append(steady.tap())
            samples.append(_held(programs))

        for one in troubled:
            one.come_back()
        site.command("evacuate")
        for one in (steady, *troubled):
            one.kiosk.says("(?i)evacuat")
        assert "The broker at" not in steady.kiosk.output.partition("Connected")[2], steady.kiosk.output

    figures = []
    for name in programs:
        sizes, threads = zip(*(one[name] for one in samples), strict=True)
        grew = f"at most {max(sizes) - sizes[0]:.1f} MB from {sizes[0]:.1f}, and {threads[0]} to {max(threads)} threads"
        figures.append((f"On {broker}, over {sum(one.times for one in troubled)} absences, the {name} grew", grew))
    took = f"median {ms(waits)[0]:.0f} ms, worst {max(waits) * 1000:.0f} ms, of {len(waits)}"
    before = f"median {ms(calm)[0]:.0f} ms, worst {max(calm) * 1000:.0f} ms"
    return [*figures, ("  A steady kiosk's tag at its reader to the new state", f"{took}; beforehand {before}")]


def _held(programs):
    pids = {name: one.process.pid for name, one in programs.items()}
    return {name: (status(pid, "VmRSS"), len(list(Path(f"/proc/{pid}/task").iterdir()))) for name, pid in pids.items()}


class _Steady:
    def __init__(self, site, link, login):
        self.kiosk = site.start_kiosk("steady", inside=link.inside)
        self.kiosk.says("Connected")
        with link.entered():
            self._listener = Raw(site.mqtt_port, HUB_ADDRESS).sign_in(login, "hotzone/v1/main/state")
        self._taps = 0

    def tap(self):
        """Twenty members go in one by one, and then out."""
        time.sleep(1)
        going_out, member = divmod(self._taps % 40, 20)
        self._taps += 1
        wanted = b'"inside":%d,' % (19 - member if going_out else member + 1)
        with ThreadPoolExecutor(1) as pool:
            heard = pool.submit(self._hear, wanted)
            tap(self.kiosk, "out" if going_out else "in", _tag(member))
            return heard.result()

    def _hear(self, wanted):
        started = time.perf_counter()
        while wanted not in self._listener.message()[1]:
            pass
        return time.perf_counter() - started


class _Troubled:
    """Away for 4 s to 2 minutes, back for a few seconds, and away again."""

    def __init__(self, site, link, number):
        self.kiosk = site.start_kiosk(f"troubled-{number}", inside=link.inside)
        self.kiosk.says("Connected")
        self.times = 0
        self._link, self._chance = link, random.Random(number)
        self._away, self._until = False, 0

    def turn(self):
        assert self.kiosk.process.poll() is None, f"It ended with {self.kiosk.process.poll()}:\n{self.kiosk.output}"
        if time.monotonic() < self._until:
            return
        if self._away:
            self.come_back()
        elif self._chance.random() < 0.5:
            self.kiosk.process.send_signal(signal.SIGSTOP)
        else:
            self._link.set(OUT_OF_RANGE)
            if self._chance.random() < 0.3:
                self._link.new_address()
        self._away = not self._away
        self.times += self._away
        self._until = time.monotonic() + (self._chance.choice(_AWAY_S) if self._away else 6)

    def come_back(self):
        self.kiosk.process.send_signal(signal.SIGCONT)
        self._link.set(CLEAR)
