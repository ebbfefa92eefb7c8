"""Wires area command together: a connection for each site, the file that remembers them, and the web server."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path

from hub.area.routes import build_app
from hub.area.sources import Source
from hub.area.watch import Watch
from hub.link.addresses import Address
from hub.serve import ServeError, listen, only_one
from hub.store.clock import ThisMachine
from hub.store.setup import Setup
from hub.web.server import WebServer
from kiosk.protocol.connection import Connection
from kiosk.protocol.topics import Topics

_SAVE_CHECK_S = 0.25


def serve_area(sources: Sequence[Source], data: Path, http: Address, started: Callable[[Address], None]) -> None:
    """Until a signal asks it to stop. A dead thread ends the program, which every open page then says."""
    with ExitStack() as stack:
        stack.enter_context(only_one("area", data))
        setup = stack.enter_context(closing(Setup(data, or_read_only=True)))
        listener = stack.enter_context(listen(http, "--http"))
        watch, stopping = Watch(sources, data, ThisMachine()), threading.Event()

        saver = threading.Thread(target=_keep_saving, args=(watch, stopping), name="saver", daemon=True)
        saver.start()
        stack.callback(saver.join, 5)
        stack.callback(stopping.set)

        # With no last will, and no call to `publish`, a broker is sent only a login, a subscription and pings.
        connections = {
            source.name: Connection(source.broker, [Topics(source.site).state], partial(watch.receive, source))
            for source in sources
        }
        stopper = stack.enter_context(ThreadPoolExecutor(len(connections)))
        for connection in connections.values():
            connection.start()
            stack.callback(stopper.submit, connection.stop)
        parts = {f"connection to {name}": one.alive for name, one in connections.items()}
        parts["saving of states"] = lambda: saver.is_alive() or stopping.is_set()
        dead: list[str] = []

        def keep_going() -> bool:
            dead.extend(name for name, alive in parts.items() if not alive())
            return not dead

        started(replace(http, port=listener.getsockname()[1]))
        WebServer(build_app(watch, setup, stopping), listener, stopping.set, None).run(keep_going)
        if dead:
            raise ServeError(f"The {' and the '.join(dead)} stopped unexpectedly")


def _keep_saving(watch: Watch, stopping: threading.Event) -> None:
    while not stopping.wait(_SAVE_CHECK_S):
        watch.save(only_if_due=True)
        watch.log_changes()
    watch.save()
