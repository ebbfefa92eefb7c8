"""TCP for a link that is slow, loses long frames, and comes and goes."""

import socket
import threading
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

TcpOptions = Mapping[str, int]
"""By name, since only Linux has them all."""

# The least that every IP network must carry. At the edge of range, long frames are the first to be lost.
_EVERY_SOCKET: TcpOptions = {"TCP_NODELAY": 1, "TCP_MAXSEG": 536}
# Time for two tries a second apart. After that TCP would wait longer and longer.
_CONNECT_S = 2


class Dialer:
    """Opens sockets to one host. Looking a name up takes seconds while out of range, so the last answer is tried."""

    def __init__(self, host: str, port: int, options: TcpOptions, receive_buffer: int | None = None) -> None:
        self._host, self._port = host, port
        self._options = {**_EVERY_SOCKET, **options}
        self._receive_buffer = receive_buffer
        self._addresses: list[Any] = []
        self._asking: threading.Thread | None = None

    def dial(self) -> socket.socket:
        if not self._addresses:
            self._look_up()
        elif not (self._asking and self._asking.is_alive()):
            self._asking = threading.Thread(target=self._look_up_again, name="broker's address", daemon=True)
            self._asking.start()
        addresses = self._addresses
        for family, *_, address in addresses[:-1]:
            with suppress(OSError):
                return self._open(family, address)
        return self._open(addresses[-1][0], addresses[-1][-1])

    def _look_up(self) -> None:
        try:
            found = socket.getaddrinfo(self._host, self._port, type=socket.SOCK_STREAM)
        except UnicodeError as error:
            raise OSError(f"{self._host!r} is not a host's name") from error
        self._addresses = sorted(found, key=lambda one: one[0] != socket.AF_INET)

    def _look_up_again(self) -> None:
        with suppress(OSError):
            self._look_up()

    def _open(self, family: int, address: Any) -> socket.socket:
        sock = socket.socket(family)
        try:
            # Before connecting, which is when the other end is told the segment's size and the window's.
            if self._receive_buffer:
                sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, self._receive_buffer)
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for name, value in self._options.items():
                with suppress(AttributeError, OSError):
                    sock.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
            sock.settimeout(_CONNECT_S)
            sock.connect(address)
        except OSError:
            sock.close()
            raise
        return sock
