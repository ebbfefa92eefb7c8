"""What a kiosk needs to find its hub."""

import json

from hub.link.addresses import MQTT, Address, parse_address
from hub.link.logins import BrokerLogins
from hub.store.setup import Setup


def remember_broker(setup: Setup, address: Address, certificate: str | None) -> None:
    setup.set("broker_address", str(address))
    setup.set("broker_certificate", certificate or "")


def pair_kiosk(setup: Setup, kiosk: str, broker: Address | None = None) -> str:
    """Make the kiosk's login, and return its TOML."""
    username, password = BrokerLogins(setup).pair(kiosk)
    broker = broker or parse_address(setup.setting("broker_address") or str(MQTT)).from_elsewhere()
    table = {"host": broker.host, "port": broker.port, "username": username, "password": password}
    if certificate := setup.setting("broker_certificate"):
        table["certificate"] = certificate
    settings = "".join(f"{name} = {json.dumps(value, ensure_ascii=False)}\n" for name, value in table.items())
    return f'id = "{kiosk}"\nsite = "{setup.site}"\n\n[broker]\n{settings}'
