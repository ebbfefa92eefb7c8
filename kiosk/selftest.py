"""A guided check of each part that a kiosk's file lists. Each failure names the wire or setting to look at."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Protocol

from firmware_py import pins
from firmware_py.buttons import Pressed
from firmware_py.patterns import BUZZER, SIREN
from firmware_py.radio.scanner import Heard
from firmware_py.readers.poller import Health, Poller, Tap
from kiosk import signals
from kiosk.clock import start_clock
from kiosk.config import Config
from kiosk.devices import Board, Devices, Readers, output_pins, part_name
from kiosk.entry_point import EntryPoint
from kiosk.folder import own_journal
from kiosk.inbox import Inbox, Input
from kiosk.loop import connection_for, online
from kiosk.protocol.connection import Connection
from kiosk.screens import Banner, Frame

# The hub stores a type that it does not know, and does nothing else with it.
TEST_TAP = "selftest"

_OPEN_S = 10
_POLL_S = 0.05
_SIREN_WARNING = "The siren is loud, and means danger to whoever hears it. Sound it now?"
_LIGHT_ADVICE = "check its resistor, that the LED's long leg is on that side, and `{}` in [lights]"
_NO_BURST = (
    "no burst was heard: check the lead, the scanner's channel and volume, `rate`, and that the radio sends its id"
)
_ADVICE = {
    BUZZER: "check its transistor and supply, that it is an active buzzer, and `pin` in [buzzer]",
    SIREN: "check the relay's power and contacts, that it is active high, and `pin` in [siren]",
}


class Person(Protocol):
    """Whoever is at the bench."""

    def tell(self, words: str) -> None: ...

    def ask(self, question: str) -> bool: ...


_Results = Iterator[tuple[str, str | None]]
"""Each part, and what is wrong with it."""


class SelfTest:
    def __init__(
        self,
        config: Config,
        readers: Readers,
        board: Board,
        person: Person,
        wait_s: float,
        connect: Callable[..., Connection] = Connection,
    ) -> None:
        self._config = config
        self._readers = readers
        self._person = person
        self._wait_s = wait_s
        self._now_ms = start_clock()
        self._inbox = Inbox(self._now_ms)
        self._devices = Devices(config, board, self._inbox.put_input)
        self._poller = Poller({name: reader for name, (_, reader) in readers.items()}, self._inbox.put_input)
        self._connection = connection_for(config, self._inbox, connect)
        self._health: dict[str, str | None] = {}
        self._bursts: dict[str, tuple[str, int]] = {}
        """By scanner, the last radio that it heard, and when."""
        self._tag: str | None = None
        self._frame = Frame(Banner("SELF-TEST", config.place, "Taps do not count", lit=False), 0)

    def run(self, folder: Path) -> int:
        """Returns how many checks failed."""
        config, failures = self._config, 0
        with ExitStack() as stack:
            journal = stack.enter_context(own_journal(folder))
            kiosk = EntryPoint(config.id, config.site, journal, self._now_ms, self._connection.publish, config.name)
            self._devices.start()
            stack.callback(self._devices.stop)
            self._devices.present(self._frame, {})
            self._poller.start()
            stack.callback(self._poller.stop)
            for device in self._devices.fitted:
                device.tried.wait(_OPEN_S)
            checks = (self._journal(kiosk, folder), self._display(), self._outputs(), self._buttons(), self._tags())
            for check in (*checks, self._radios(), self._hub(kiosk)):
                for part, fault in check:
                    self._person.tell(f"FAIL  {part}: {fault}" if fault else f"ok    {part}")
                    failures += fault is not None
        return failures

    def _journal(self, kiosk: EntryPoint, folder: Path) -> _Results:
        trouble, damage = kiosk.journal.trouble, kiosk.journal.damage
        if trouble:
            yield "journal", f"{trouble}: check --data, and that {folder} has room and is writable by this user"
        else:
            yield "journal", damage and f"{damage}. Move that file out of {folder}, and think of a new SD card"

    def _display(self) -> _Results:
        if self._config.display:
            advice = "check `type` (most 1.3 inch modules are sh1106), `rotate` and `reset` in [display], and its wires"
            yield (
                "display",
                self._confirm("display", "Does the display say SELF-TEST, upright, in a whole box?", advice),
            )

    def _outputs(self) -> _Results:
        for part, bcm in output_pins(self._config).items():
            name, advice = part_name(part), _ADVICE.get(part, _LIGHT_ADVICE.format(part))
            if part == SIREN and part not in self._devices.faults() and not self._person.ask(_SIREN_WARNING):
                self._person.tell("--    siren: not tested")
                continue
            self._devices.present(self._frame, {part: signals.FLASHING})
            fault = self._confirm(
                part, f"Is the {name}, and nothing else, going on and off?", f"{_wire(bcm)}: {advice}"
            )
            self._devices.present(self._frame, {})
            yield name, fault

    def _buttons(self) -> _Results:
        for button, bcm in self._config.buttons or ():
            fault = self._devices.faults().get(button)
            if fault is None:
                pressed = self._await(f"Press the {button} button. It declares nothing.", Pressed)
                if pressed is None:
                    fault = f"no press was seen: check that it joins {_wire(bcm)} to ground"
                elif pressed != Pressed(button):
                    fault = f"the other button answered: swap their wires, or the pins in [buttons] ({_wire(bcm)})"
            yield part_name(button), fault

    def _tags(self) -> _Results:
        if not (self._readers or self._config.radios):
            yield "readers", "there are none: add [[readers]] to the file"
        deadline = time.monotonic() + _OPEN_S
        while len(self._health) < len(self._readers) and time.monotonic() < deadline:
            self._next_input()
        for name in self._readers:
            yield name, self._health.get(name, "it does not open: check its cable and power") or self._read_at(name)

    def _read_at(self, name: str) -> str | None:
        tap = self._await(f"Hold a tag at the {name}, and take it away.", Tap)
        if not isinstance(tap, Tap):
            table = self._config.readers[list(self._readers).index(name)]
            wires = [f"{use} on {_wire(bcm)}" for bcm, use in table.pins().items()]
            wires += [getattr(table, setting) for setting in ("port", "device") if hasattr(table, setting)]
            silent = f"no tag was read: check {', '.join(wires)}, its power, and that the tag suits a {table.type}"
            return self._health[name] or silent
        if tap.reader != name:
            return f"the {tap.reader} read it, so crews would be counted the wrong way: check `direction` and the wires"
        self._tag = tap.uid
        self._person.tell(f"      It read {tap.uid}.")
        return None

    def _radios(self) -> _Results:
        for name, scanner in self._devices.scanners.items():
            if name not in self._bursts and not scanner.faults()[name]:
                self._person.tell(f"Key a radio on the channel of the {name.lower()}. Nothing that it hears counts.")
                deadline = time.monotonic() + self._wait_s
                while name not in self._bursts and not scanner.faults()[name] and time.monotonic() < deadline:
                    self._next_input()
            if name in self._bursts:
                radio, at_ms = self._bursts[name]
                self._person.tell(f"      It last heard radio {radio}, {(self._now_ms() - at_ms) // 1000} s ago.")
            yield name, scanner.faults()[name] or (None if name in self._bursts else _NO_BURST)

    def _hub(self, kiosk: EntryPoint) -> _Results:
        # The hub would otherwise take this for a working kiosk, and trust it in a roll call.
        kiosk.set_fault("Self-test", "It is running its self-test, and taps there do not count")
        with online(self._connection, kiosk):
            if not self._talk(kiosk, lambda: kiosk.linked):
                silent = "The broker is there and no hub answers: check that the hub is running, and `site` and `id`"
                advice = f"{kiosk.link_trouble}: check the Wi-Fi and [broker], or pair this kiosk again"
                yield "hub", advice if kiosk.link_trouble else silent
                return
            yield "hub", None
            if not kiosk.note(TEST_TAP, self._tag):
                yield "test tap", "it could not be saved: see the journal, above"
            elif not self._talk(kiosk, lambda: not kiosk.uplink.unsent):
                yield "test tap", "the hub answers and has not stored it: check the hub's disk"
            else:
                yield "test tap", None

    def _confirm(self, part: str, question: str, advice: str) -> str | None:
        if part not in self._devices.faults() and self._person.ask(question):
            return self._devices.faults().get(part)
        return self._devices.faults().get(part, advice)

    def _await(self, instruction: str, kind: type[Input]) -> Input | None:
        while self._inbox.has_input():
            self._next_input()
        self._person.tell(instruction)
        deadline = time.monotonic() + self._wait_s
        while time.monotonic() < deadline:
            if isinstance(item := self._next_input(), kind):
                return item
        return None

    def _next_input(self) -> Input | None:
        self._inbox.wait(_POLL_S)
        item, at_ms = self._inbox.take_input() or (None, 0)
        if isinstance(item, Heard):
            self._bursts[item.scanner] = item.burst.radio, at_ms
        if isinstance(item, Health):
            self._health[item.reader] = item.fault
        return item

    def _talk(self, kiosk: EntryPoint, done: Callable[[], bool]) -> bool:
        deadline = time.monotonic() + self._wait_s
        while not done() and time.monotonic() < deadline:
            kiosk.tick()
            self._next_input()
            if delivery := self._inbox.take_message():
                kiosk.receive(delivery)
        return done()


def _wire(bcm: int) -> str:
    return next((str(pin) for pin in pins.PIN_MAP if pin.bcm == bcm), f"GPIO {bcm}")
