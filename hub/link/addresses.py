"""Network addresses as people type them. A bad one is a ValueError that says what is wanted."""

import ipaddress
import re
import socket
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from kiosk.protocol.connection import Broker
from kiosk.protocol.errors import host_name

_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_BROKER_URL = "it must be mqtt://HOST[:PORT] or mqtts://, with USER:PASSWORD@ first for a login of your own"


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
    """The text is never quoted back, since it may be a broker's URL, password and all, given to the wrong flag."""
    host, _, port = text.rpartition(":")
    if not host or not re.fullmatch(r"0*[0-9]{1,5}", port) or int(port) > 65535:
        raise ValueError("it is not HOST:PORT, such as 127.0.0.1:8080")
    return Address(host_name(host.strip("[]")), int(port))


def parse_broker(text: str) -> Broker:
    """For `mqtts`, the certificate is left empty, for the hub to fill in.

    The login runs up to the last `@`, so a password can hold `#`, `/` or `?` as it stands.
    """
    scheme, _, rest = text.strip().partition("://")
    login, has_login, place = rest.rpartition("@")
    username, has_password, password = login.partition(":")
    secure = scheme.lower() == "mqtts"
    try:
        url = urlsplit(f"//{place}")
        host, port = host_name(url.hostname or ""), url.port or (8883 if secure else 1883)
        login.encode()
    except ValueError:
        raise ValueError(_BROKER_URL) from None  # Its own words may quote a password that lacks its `@`.
    if scheme.lower() not in ("mqtt", "mqtts") or url.fragment:
        raise ValueError(_BROKER_URL)
    return Broker(
        host,
        port,
        unquote(username) if has_login else None,
        unquote(password) if has_password else None,
        "" if secure else None,
    )
