"""Network addresses as people type them. A bad one is a ValueError that says what is wanted."""

import ipaddress
import socket
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from kiosk.protocol.connection import Broker

_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@dataclass(frozen=True)
class Address:
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    def from_here(self) -> "Address":
        return Address(_EVERYWHERE.get(self.host, self.host), self.port)

    def from_elsewhere(self) -> "Address":
        return Address(f"{socket.gethostname()}.local", self.port) if self.host in _EVERYWHERE else self


MQTT = Address("127.0.0.1", 1883)


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


def parse_address(text: str) -> Address:
    host, _, port = text.rpartition(":")
    if not host or not port.isascii() or not port.isdigit() or int(port) > 65535:
        raise ValueError(f"{text!r} is not HOST:PORT, such as 127.0.0.1:8080")
    return Address(host.strip("[]"), int(port))


def parse_broker(text: str) -> Broker:
    """For `mqtts`, the certificate is left empty, for the hub to fill in."""
    url = urlsplit(text)
    if url.scheme not in ("mqtt", "mqtts") or not url.hostname:
        raise ValueError("it must be mqtt://HOST[:PORT] or mqtts://, with USER:PASSWORD@ first for a login of your own")
    username, password = (part and unquote(part) for part in (url.username, url.password))
    secure = url.scheme == "mqtts"
    return Broker(url.hostname, url.port or (8883 if secure else 1883), username, password, "" if secure else None)
