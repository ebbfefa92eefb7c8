"""The one loop that owns a running kiosk. The threads of the devices and the network only feed its inbox."""

import logging
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from firmware_py.buttons import Held, Pressed
from firmware_py.radio.scanner import Heard
from firmware_py.readers.poller import Health, NotRead, Poller, Tap
from firmware_py.watchdog import Watchdog
from kiosk.clock import start_clock
from kiosk.config import Config
from kiosk.devices import Board, Devices, Readers, part_name
from kiosk.entry_point import EntryPoint
from kiosk.folder import own_journal
from kiosk.inbox import Inbox
from kiosk.panel import Panel
from kiosk.protocol.connection import Broker, Connection
from kiosk.protocol.topics import Topics
from kiosk.status import status
from kiosk.views import UNCONFIRMED

log = logging.getLogger(__name__)

# Until its readers open, a kiosk says nothing: a clean report would be false, and a fault would sound at each start.
OPENING_MS = 2500
_OPENING_POLL_MS = 50


class KioskFailure(Exception):
    """The kiosk cannot go on, and should be restarted."""


class KioskLoop:
    def __init__(
        self,
        config: Config,
        folder: Path,
        readers: Readers,
        connect: Callable[..., Connection] = Connection,
        board: Board | None = None,
    ) -> None:
        self._config = config
        self._folder = folder
        self._now_ms = start_clock()
        self._inbox = Inbox(self._now_ms)
        self._stopping = False
        self._directions = {name: direction for name, (direction, _) in readers.items()}
        self._poller = Poller({name: reader for name, (_, reader) in readers.items()}, self._inbox.put_input)
        self._reader_faults: dict[str, str | None] = {}
        self._device_faults: dict[str, str] = {}
        self._opened_by_ms = 0
        self._connection = connection_for(config, self._inbox, connect)
        self.devices = Devices(config, board or Board(), self._inbox.put_input)
        self._bursts_ms = dict.fromkeys(self.devices.scanners, 0)

    def stop(self) -> None:
        """Safe from a signal handler or another thread."""
        self._stopping = True
        self._inbox.ring()

    def run(self) -> None:
        config, watchdog = self._config, Watchdog()
        with ExitStack() as stack:
            journal = stack.enter_context(own_journal(self._folder))
            post = None if config.post == "entry" else config.post
            readers = sorted({str(direction) for direction in self._directions.values()})
            kiosk = EntryPoint(
                config.id, config.site, journal, self._now_ms, self._connection.publish, config.name, post, readers
            )
            panel = Panel(kiosk, config.place, config.post, self._now_ms, self.devices.play)
            self._opened_by_ms = self._now_ms() + OPENING_MS
            self._poller.start()
            self.devices.start()
            stack.callback(self.devices.stop)
            stack.enter_context(online(self._connection, kiosk))
            stack.callback(self._finish, panel)
            log.info("Kiosk %s is taking taps", config.id)
            watchdog.ready()
            while not self._stopping:
                self._turn(kiosk, panel, watchdog)

    def _turn(self, kiosk: EntryPoint, panel: Panel, watchdog: Watchdog) -> None:
        """One input and one message, so that neither can keep the other, or the siren, waiting."""
        self._take_input(panel)
        if delivery := self._inbox.take_message():
            kiosk.receive(delivery)
        if not self._connection.alive():
            raise KioskFailure("The network thread has ended")
        if self._check_readers(kiosk, panel):
            watchdog.feed()
        self._check_devices(kiosk)
        self._check_scanners(kiosk)
        watchdog.say(lambda: status(kiosk, self.devices, readers_opening=panel.starting))
        self.devices.present(*panel.refresh())
        kiosk.set_sounding(kiosk.alarm.horn_sounds(self._now_ms()) and self.devices.siren_works())
        kiosk.tick(may_report=lambda: not (panel.starting or self._inbox.has_input()))
        self._inbox.wait(min(_OPENING_POLL_MS if panel.starting else kiosk.idle_ms(), panel.idle_ms()) / 1000)

    def _finish(self, panel: Panel) -> None:
        """A tap that was read, or an emergency that was heard, is saved, even on the way out."""
        self._poller.stop()
        for scanner in self.devices.scanners.values():
            scanner.stop()
        while self._inbox.has_input():
            self._take_input(panel)

    def _take_input(self, panel: Panel) -> None:
        match self._inbox.take_input():
            case Tap(reader, uid), at_ms:
                panel.tap(self._directions[reader], uid, at_ms)
            case NotRead(reader), _:
                panel.not_read()
                log.info("%s: not read, tap again", reader)
            case Health(reader, fault), _:
                self._reader_faults[reader] = fault
            case Pressed(button), _:
                panel.press(button)
            case Held(button), _:
                panel.hold(button)
            case Heard(scanner, burst), at_ms:
                self._bursts_ms[scanner] = at_ms
                if burst.emergency:
                    panel.radio_emergency(burst.radio, at_ms)

    def _check_readers(self, kiosk: EntryPoint, panel: Panel) -> bool:
        """Returns whether their threads are making progress."""
        stalled = self._poller.stalled()
        panel.starting = len(self._reader_faults) < len(self._directions) and self._now_ms() < self._opened_by_ms
        unopened = None if panel.starting else "it has not opened yet"
        for reader in self._directions:
            fault = "it has stopped responding" if reader in stalled else self._reader_faults.get(reader, unopened)
            kiosk.set_fault(reader, fault and f"{reader}: {fault}")
        if not (self._directions or self.devices.scanners):
            kiosk.set_fault("No readers", "It has no readers, so nobody can tap there: add [[readers]] to its file")
        return not stalled

    def _check_scanners(self, kiosk: EntryPoint) -> None:
        for name, scanner in self.devices.scanners.items():
            fault = scanner.faults()[name]
            kiosk.set_fault(name, fault and f"{name} would miss an emergency button: {fault}")
            kiosk.bursts_ms = list(self._bursts_ms.values())

    def _check_devices(self, kiosk: EntryPoint) -> None:
        """They never stop the watchdog: a restart would stop the taps, which their failure does not."""
        faults = self.devices.faults()
        if faults == self._device_faults:
            return
        for part, fault in faults.items() - self._device_faults.items():
            log.error("The %s: %s", part_name(part), fault)
        for part in self._device_faults.keys() - faults.keys():
            log.info("The %s is working again", part_name(part))
        self._device_faults, kiosk.broken = faults, list(map(part_name, faults))
        mute = "It cannot signal a tap, so crews cannot tell if one was saved. Its self-test will say why"
        kiosk.set_fault(UNCONFIRMED, mute if self.devices.cannot_confirm(faults) else None)


def connection_for(config: Config, inbox: Inbox, connect: Callable[..., Connection]) -> Connection:
    topics, broker = Topics(config.site), Broker(**config.broker.model_dump())
    return connect(broker, topics.kiosk_reads(config.id), inbox.put_message, topics.online(config.id))


@contextmanager
def online(connection: Connection, kiosk: EntryPoint) -> Iterator[None]:
    connection.start()
    try:
        yield
    finally:
        connection.publish(kiosk.topics.online(kiosk.id), b"false", retain=True)
        connection.stop()
