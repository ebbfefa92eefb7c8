"""Wires a hub together: its log, broker, loop, siren and web server."""

import fcntl
import gc
import logging
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from firmware_py.gpio_chip import lgpio_factory
from firmware_py.watchdog import Watchdog
from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.engine.siren import Siren
from hub.link.addresses import Address
from hub.link.logins import BrokerLogins
from hub.link.pairing import remember_broker
from hub.link.tls import Certificate, certificate
from hub.setup.control_socket import open_control_socket
from hub.setup.live_setup import LiveSetup
from hub.store.clock import ThisMachine
from hub.store.database import StoreError
from hub.store.policy_file import load_policy
from hub.store.repair import repair_setup
from hub.store.setup import Setup
from hub.web.app import build_app
from hub.web.feed import Feed
from hub.web.server import WebServer
from hub.web.setup_routes import setup_routes
from kiosk.protocol.connection import Broker, Connection
from kiosk.protocol.topics import Topics

log = logging.getLogger(__name__)


class ServeError(Exception):
    """The hub cannot start, or cannot go on. The message says why."""


@dataclass(frozen=True)
class Options:
    data: Path
    http: Address
    broker: Address | Broker
    """Where the embedded broker listens, or the broker to use instead."""
    siren_pin: int | None = None
    drill: bool = False
    tls: bool = False
    gpio_chip: str | None = None
    display: bool = False
    speech: bool = True


@dataclass(frozen=True)
class RunningHub:
    loop: HubLoop
    setup: Setup
    web: WebServer
    http: Address
    broker: Broker
    parts: dict[str, Callable[[], bool]]

    def serve(self) -> None:
        """Until a signal asks it to stop. A dead thread ends the program, for systemd to restart."""

        def dead() -> list[str]:
            return [name for name, alive in self.parts.items() if not alive()]

        self.web.run(keep_going=lambda: not dead())
        if dead():
            raise ServeError(f"The {' and the '.join(dead())} stopped unexpectedly")


@contextmanager
def start_hub(options: Options) -> Iterator[RunningHub]:
    # Threads hand each tap on three times, and should not wait the default 5 ms for their turn.
    sys.setswitchinterval(0.001)
    # The rules make few cycles. Looking for them less often, and never among the libraries' objects, spares pauses.
    gc.freeze()
    gc.set_threshold(20_000, 20, 50)
    with ExitStack() as stack:
        stack.enter_context(only_one("hub", options.data))
        damage = repair_setup(options.data)
        setup = stack.enter_context(closing(Setup(options.data, or_read_only=True)))
        policy = load_policy(options.data)
        http = stack.enter_context(listen(options.http, "--http"))
        loop = HubLoop()
        parts: dict[str, Callable[[], bool]] = {"alarm loop": loop.alive}
        broker = _broker(options, setup, stack, parts)

        topics = Topics(setup.site)
        connection = Connection(broker, [topics.events("+"), topics.state], loop.deliver, sends_roster=True)
        hub = stack.enter_context(closing(Hub(options.data, ThisMachine(), connection.publish, policy)))
        hub.set_fault("damaged setup", damage)
        feed = Feed(drill=options.drill, speech=options.speech)
        web = WebServer(build_app(loop, setup, feed), http, feed.close, _certificate(options) if options.tls else None)
        live_setup = LiveSetup(loop, options.data, ThisMachine(), has_display=options.display, speech=options.speech)
        stack.callback(live_setup.close)
        web.app.include_router(setup_routes(web.app.state.access, live_setup))
        loop.each_tick.append(live_setup.follow)
        watchdog = Watchdog()
        if options.siren_pin is not None:
            siren = stack.enter_context(
                closing(Siren(options.siren_pin, cache(lambda: lgpio_factory(options.gpio_chip))))
            )
            loop.each_turn.append(siren.follow)
        loop.each_turn.append(feed.publish)
        loop.each_tick.append(lambda _: watchdog.feed() if web.making_progress() else None)

        connection.start()
        stack.callback(connection.stop)
        loop.start(hub)
        stack.callback(loop.stop)
        stack.enter_context(open_control_socket(live_setup))
        parts["broker connection"] = connection.alive
        watchdog.ready()
        yield RunningHub(loop, setup, web, replace(options.http, port=http.getsockname()[1]), broker, parts)


def _broker(options: Options, setup: Setup, stack: ExitStack, parts: dict[str, Callable[[], bool]]) -> Broker:
    logins = BrokerLogins(setup)
    if isinstance(options.broker, Broker):
        broker, public = options.broker, Address(options.broker.host, options.broker.port)
        if broker.certificate is not None:
            broker = replace(broker, certificate=_trusted(options))
    else:
        from hub.link.embedded import EmbeddedBroker  # Only a hub that uses it pays for its memory.

        listener = stack.enter_context(listen(options.broker, "--mqtt"))
        public = replace(options.broker, port=listener.getsockname()[1])
        broker = Broker(public.from_here().host, public.port, certificate=_trusted(options) if options.tls else None)
        embedded = EmbeddedBroker(listener, logins, _certificate(options).server_context() if options.tls else None)
        embedded.start()
        stack.callback(embedded.stop)
        parts["embedded broker"] = embedded.alive
    try:
        remember_broker(setup, public, broker.certificate)
        if isinstance(options.broker, Broker):
            logins.write_mosquitto_files()
    except StoreError as error:
        log.error("%s", error)  # The disk's fault reaches the board by way of the log.
    if broker.username is None:
        return replace(broker, username=logins.hub_username, password=logins.hub_password)
    return broker


def _certificate(options: Options) -> Certificate:
    return certificate(options.data, [options.http.from_here().host])


def _trusted(options: Options) -> str:
    own = _certificate(options)
    own.server_context()
    return own.file.read_text()


def listen(address: Address, flag: str) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
        listener = socket.create_server((address.host, address.port), family=family)
    except OSError as error:
        raise ServeError(f"Cannot listen on {address}: {error.strerror}. Choose another with {flag}.") from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@contextmanager
def only_one(program: str, folder: Path) -> Iterator[None]:
    path = folder / f"{program}.lock"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = path.open("r" if path.exists() else "a")
    except OSError as error:
        if not folder.is_dir():
            raise ServeError(f"The data folder {folder} cannot be made: {error.strerror}") from error
        lock = None
    if lock is None:
        yield  # Nothing can be written there, so a second could spoil nothing.
        return
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ServeError(f"Another {program} is already running on {folder}") from None
        yield
