"""How the command line reaches a running hub: a socket in the data folder, for that folder's owner alone.

A request is a line of JSON: a session's order, or `null`. The answer is the hub's status, or `error`.
"""

import json
import logging
import os
import socket
import socketserver
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from hub.incident.situation import Refused
from hub.roster.notes import RosterError
from hub.setup.live_setup import LiveSetup, SessionOrder
from hub.store.database import StoreError

log = logging.getLogger(__name__)

_FILE = "hub.sock"
_LONGEST_REQUEST = 1024 * 1024
_PATIENCE_S = 15


@contextmanager
def _address(folder: Path) -> Iterator[str]:
    """A socket's path has room for only 107 bytes, which a data folder's may exceed."""
    handle = os.open(folder, os.O_RDONLY)
    try:
        yield f"/proc/self/fd/{handle}/{_FILE}"
    finally:
        os.close(handle)


@contextmanager
def open_control_socket(live_setup: LiveSetup) -> Iterator[None]:
    class Handler(socketserver.StreamRequestHandler):
        timeout = _PATIENCE_S

        def handle(self) -> None:
            with suppress(OSError):
                self.wfile.write(json.dumps(_answer(live_setup, self.rfile.readline(_LONGEST_REQUEST))).encode())

    path = live_setup.setup.folder / _FILE
    with ExitStack() as stack:
        try:
            path.unlink(missing_ok=True)
            with _address(path.parent) as address:
                server = stack.enter_context(socketserver.UnixStreamServer(address, Handler))
            path.chmod(0o600)
        except OSError as error:
            log.error("`hotzone ready` and enrollment from the command line cannot reach this hub: %s", error)
        else:
            threading.Thread(target=server.serve_forever, args=(0.25,), name="control socket", daemon=True).start()
            stack.callback(_remove, path)
            stack.callback(server.shutdown)
        yield


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _answer(live_setup: LiveSetup, request: bytes) -> dict[str, Any]:
    try:
        if (order := json.loads(request)) is not None:
            live_setup.order(SessionOrder.model_validate(order))
        return live_setup.status()
    except (Refused, RosterError, StoreError, ValueError) as error:
        return {"error": str(error)}
    except TimeoutError:
        return {"error": "The hub's loop did not answer in time."}


def ask_hub(folder: Path, order: dict[str, Any] | None = None) -> dict[str, Any] | None:
    """None if no hub is running there. Raises RosterError if it refuses, or does not answer."""
    try:
        with _address(folder) as address, socket.socket(socket.AF_UNIX) as line:
            line.settimeout(_PATIENCE_S)
            line.connect(address)
            line.sendall(json.dumps(order).encode() + b"\n")
            with line.makefile("rb") as stream:
                answer: dict[str, Any] = json.load(stream)
    except (FileNotFoundError, ConnectionRefusedError):
        return None
    except (OSError, ValueError) as error:
        raise RosterError(f"The hub did not answer: {error}") from error
    if "error" in answer:
        raise RosterError(answer["error"])
    return answer
