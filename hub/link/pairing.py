"""What a kiosk, or a program that only reads, needs to find its hub."""

from hub.link.addresses import MQTT, Address, parse_address
from hub.link.logins import BrokerLogins
from hub.store.setup import Setup
from kiosk.protocol.toml_file import toml_lines


def remember_broker(setup: Setup, address: Address, certificate: str | None) -> None:
    setup.set("broker_address", str(address))
    setup.set("broker_certificate", certificate or "")


def pair_kiosk(setup: Setup, kiosk: str, broker: Address | None = None) -> str:
    """Make the kiosk's login, and return its TOML."""
    return f"{toml_lines({'id': kiosk, 'site': setup.site})}\n{kiosk_login(setup, kiosk, broker)}"


def kiosk_login(setup: Setup, kiosk: str, broker: Address | None) -> str:
    """Make the kiosk's login, and return its `[broker]` table."""
    return _broker_table(setup, broker, *BrokerLogins(setup).pair(kiosk))


def pair_reader(setup: Setup, name: str, broker: Address | None = None) -> str:
    """Make a read-only login, and return its TOML. It has no `id`, so no kiosk will start on it."""
    login = _broker_table(setup, broker, *BrokerLogins(setup).pair(name, read_only=True))
    return f"# The read-only login {name}. It is no kiosk.\n{toml_lines({'site': setup.site})}\n{login}"


def _broker_table(setup: Setup, broker: Address | None, username: str, password: str) -> str:
    """The password comes last, so that a file which is cut short cannot pass for whole."""
    broker = broker or parse_address(setup.setting("broker_address") or str(MQTT)).from_elsewhere()
    table = {"host": broker.host, "port": broker.port, "certificate": setup.setting("broker_certificate") or None}
    return "[broker]\n" + toml_lines(table | {"username": username, "password": password})
