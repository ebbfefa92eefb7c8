"""Tells systemd that a program is ready and still making progress. Outside systemd it does nothing."""

import logging
import os
import socket
import time
from collections.abc import Callable

log = logging.getLogger(__name__)

_EVERY_S = 1.0
# systemd drops a message of over 4 kB, and would go on showing the one before.
_LONGEST_STATUS = 4000


class Watchdog:
    def __init__(self) -> None:
        address = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        self._feed_at = self._say_at = 0.0

    def ready(self) -> None:
        self._notify(b"READY=1")

    def feed(self) -> None:
        """Call only from the loop that is being vouched for."""
        if (now := time.monotonic()) >= self._feed_at:
            self._feed_at = now + _EVERY_S
            self._notify(b"WATCHDOG=1")

    def say(self, status: Callable[[], str]) -> None:
        """Call often. `systemctl status` shows the line that `status` gives."""
        if self._address and (now := time.monotonic()) >= self._say_at:
            self._say_at = now + _EVERY_S
            self._notify(f"STATUS={' '.join(status().split())[:_LONGEST_STATUS]}".encode("ascii", "replace"))

    def _notify(self, message: bytes) -> None:
        if not self._address:
            return
        try:
            with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notifier:
                notifier.setblocking(False)
                notifier.sendto(message, self._address)
        except OSError as error:
            log.warning("systemd's watchdog cannot be told that all is well: %s", error)
