"""The paired kiosks: what each is for, and the whole file for a new one."""

import json
from typing import Annotated, Literal

from pydantic import BaseModel, Field, StringConstraints

from hub.link.addresses import MQTT, Address, is_loopback, parse_address
from hub.link.pairing import pair_kiosk
from hub.store.setup import Setup
from kiosk.protocol.messages import DESK
from kiosk.protocol.topics import ID_PATTERN

_Port = Annotated[str, StringConstraints(pattern=r"^[ -~]{0,200}$")]
_DEVICES = ("display", "lights", "buzzer", "siren", "buttons")


class Pairing(BaseModel):
    id: Annotated[str, StringConstraints(pattern=ID_PATTERN)]
    post: Literal["entry", "staging", "rehab", "desk"] = "entry"
    host: Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9._:%-]{1,253}$")]
    port: Annotated[int, Field(ge=1, le=65535)]
    readers: Literal["rc522", "rdm6300"] = "rc522"
    in_port: _Port = ""
    out_port: _Port = ""


def posts(setup: Setup) -> dict[str, str | None]:
    """What each paired kiosk was last known to be. None is an entry point."""
    return {kiosk: setup.setting(f"post of {kiosk}") or None for kiosk in setup.kiosks()}


def remember_post(setup: Setup, kiosk: str, post: str | None) -> None:
    setup.set(f"post of {kiosk}", post or "")


def expected_on_scene(setup: Setup) -> list[str]:
    return [kiosk for kiosk, post in posts(setup).items() if post != DESK]


def offered_broker(setup: Setup, reached_by: str | None) -> Address:
    """Loopback is no use to another machine, which can probably reach the hub just as the browser did."""
    broker = parse_address(setup.setting("broker_address") or str(MQTT))
    if is_loopback(broker.from_here().host) and reached_by and not is_loopback(reached_by):
        return Address(reached_by, broker.port)
    return broker.from_elsewhere()


def kiosk_file(setup: Setup, pairing: Pairing) -> str:
    """Makes the kiosk's login, in place of any that it had."""
    post = None if pairing.post == "entry" else pairing.post
    login = pair_kiosk(setup, pairing.id, Address(pairing.host, pairing.port))
    remember_post(setup, pairing.id, post)
    ports = {"in": pairing.in_port or "/dev/ttyUSB0", "out": pairing.out_port or "/dev/ttyUSB1"}
    tables = []
    for direction in ("in",) if post else ("in", "out"):
        port = "" if pairing.readers == "rc522" else f"port = {json.dumps(ports[direction])}\n"
        tables.append(f'[[readers]]\ntype = "{pairing.readers}"\n{port}direction = "{direction}"\n')
    # Serial readers also run on a laptop, which has none of these.
    off = "" if pairing.readers == "rc522" else "# "
    tables.append("# Keep only the devices that are fitted.\n" + "".join(f"{off}[{one}]\n" for one in _DEVICES))
    return "\n".join([(f'post = "{post}"\n' if post else "") + login, *tables])
