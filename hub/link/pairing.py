"""What a kiosk, or a program that only reads, needs to find its hub."""

import json
from collections.abc import Mapping

from hub.link.addresses import MQTT, Address, parse_address
from hub.link.logins import BrokerLogins
from hub.store.setup import Setup


def remember_broker(setup: Setup, address: Address, certificate: str | None) -> None:
    setup.set("broker_address", str(address))
    setup.set("broker_certificate", certificate or "")


def pair_kiosk(setup: Setup, kiosk: str, broker: Address | None = None, name: str | None = None) -> str:
    """Make the kiosk's login, and return its TOML."""
    top = {"id": kiosk, "name": name, "site": setup.site}
    return toml_lines(top) + _broker_table(setup, broker, *BrokerLogins(setup).pair(kiosk))


def pair_reader(setup: Setup, name: str, broker: Address | None = None) -> str:
    """Make a read-only login, and return its TOML. It has no `id`, so no kiosk will start on it."""
    login = _broker_table(setup, broker, *BrokerLogins(setup).pair(name, read_only=True))
    return f"# The read-only login {name}. It is no kiosk.\n{toml_lines({'site': setup.site})}{login}"


def toml_lines(settings: Mapping[str, object]) -> str:
    given = ((name, value) for name, value in settings.items() if value is not None)
    return "".join(f"{name} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in given)


def _broker_table(setup: Setup, broker: Address | None, username: str, password: str) -> str:
    broker = broker or parse_address(setup.setting("broker_address") or str(MQTT)).from_elsewhere()
    table = {"host": broker.host, "port": broker.port, "username": username, "password": password}
    return "\n[broker]\n" + toml_lines(table | {"certificate": setup.setting("broker_certificate") or None})
