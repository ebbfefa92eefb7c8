"""The paired kiosks: what each is called and is for, and the whole file for a new one."""

import hashlib
import json
import os
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, Field, StringConstraints, model_validator

from hub.incident.kiosks.state import kiosk_name
from hub.link.addresses import MQTT, Address, is_loopback, parse_address
from hub.link.pairing import kiosk_login
from hub.store.setup import Setup
from kiosk.protocol.errors import host_name
from kiosk.protocol.messages import DESK
from kiosk.protocol.toml_file import PAIRING_TITLE, Unreadable, read_toml, toml_lines
from kiosk.protocol.topics import ID_PATTERN

_Port = Annotated[str, StringConstraints(pattern=r"^[ -~]{0,200}$")]
_DEVICES = ("display", "lights", "buzzer", "siren", "buttons")
_HOW = "# Copy it onto the boot drive of the kiosk's card. It holds passwords: delete other copies.\n"


class CannotPair(Exception):
    """Says why. No login has changed."""


class NameInUse(Exception):
    """The message is a question for the officer."""


def _tidied(name: str) -> str:
    words = unicodedata.normalize("NFC", "".join(one for one in name if one.isprintable() or one.isspace())).split()
    if len(name := " ".join(words)) > 80 or not any(map(str.isalnum, name)):
        raise ValueError("must have a letter or a digit, and at most 80 characters")
    return name


class Pairing(BaseModel):
    name: Annotated[str, AfterValidator(_tidied)] | None = None
    id: Annotated[str, StringConstraints(pattern=ID_PATTERN)] | None = None
    replace: bool = False
    """The officer has agreed that the kiosk now using this name is shut out. An `id` alone needs no such word."""
    post: Literal["entry", "staging", "rehab", "desk"] = "entry"
    host: Annotated[str, AfterValidator(host_name)] | None = None
    port: Annotated[int, Field(ge=1, le=65535)] | None = None
    readers: Literal["rc522", "rdm6300"] = "rc522"
    in_port: _Port = ""
    out_port: _Port = ""

    @model_validator(mode="after")
    def _is_called_something(self) -> Self:
        if self.name is None and self.id is None:
            raise ValueError("name: say what to call the kiosk, such as Side A")
        return self


def posts(setup: Setup) -> dict[str, str | None]:
    """What each paired kiosk was last known to be. None is an entry point."""
    return {kiosk: setup.setting(f"post of {kiosk}") or None for kiosk in setup.kiosks()}


def remember_post(setup: Setup, kiosk: str, post: str | None) -> None:
    setup.set(f"post of {kiosk}", post or "")


def given_name(setup: Setup, kiosk: str) -> str:
    """What to call it until it is heard."""
    return setup.setting(f"name of {kiosk}") or kiosk_name(kiosk)


def expected_on_scene(setup: Setup) -> list[str]:
    return [kiosk for kiosk, post in posts(setup).items() if post != DESK]


def id_for(name: str) -> str:
    """Side A is `side-a`. A name that does not fit in an id gets a few digits that keep it apart from its like."""
    bare = "".join(one for one in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(one))
    whole = "-".join(re.findall(r"[^\W_]+", re.sub("['’]", "", bare)))
    if re.fullmatch(ID_PATTERN, whole):
        return whole
    plain = "-".join(re.findall("[a-z0-9]+", whole))[:33].rstrip("-")
    return f"{plain or 'kiosk'}-{hashlib.sha256(whole.encode()).hexdigest()[:6]}"


def site_wifi() -> dict[str, Any] | None:
    """The network that kiosks are to join. Only a hub that the Pi installer set up knows of one."""
    if not (path := os.environ.get("HOTZONE_WIFI")):
        return None
    try:
        return read_toml(Path(path))
    except Unreadable as error:
        raise CannotPair(f"No kiosk can be paired here. {path}: {error}. Run the hub's installer again.") from error


def offered_broker(setup: Setup, reached_by: str | None) -> Address:
    """Loopback is no use to another machine. It will be on the site's Wi-Fi, or reach the hub as the browser did."""
    broker = parse_address(setup.setting("broker_address") or str(MQTT))
    if (wifi := site_wifi()) is not None:
        reached_by = str(wifi.get("hub_address", "10.42.0.1"))
    if is_loopback(broker.from_here().host) and reached_by and not is_loopback(reached_by):
        return Address(reached_by, broker.port)
    return broker.from_elsewhere()


def id_to_pair(pairing: Pairing, names: Mapping[str, str]) -> str:
    """`names` are those of the paired kiosks. One of the same name is replaced, so that no two doors share one."""
    if pairing.name is None:
        return pairing.id or ""
    wanted = id_for(pairing.name)
    same = [one for one, name in names.items() if id_for(name) == wanted]
    kiosk = pairing.id or next(iter(same or [one for one in names if id_for(one) == wanted]), wanted)
    if same and kiosk not in same:
        raise CannotPair(f"{pairing.name} is already the name of {same[0]}. Choose another, or leave the id empty.")
    if kiosk in names and not pairing.replace:
        raise NameInUse(
            f"{names[kiosk]} is already paired. Replace it? "
            "From now until it has the new file, the hub gets none of its taps and it sounds no evacuation."
        )
    return kiosk


def kiosk_file(setup: Setup, pairing: Pairing, reached_by: str | None = None) -> str:
    """Makes the kiosk's login, in place of any that it had."""
    kiosk, post = pairing.id or id_for(pairing.name or ""), None if pairing.post == "entry" else pairing.post
    wifi, offered = site_wifi(), offered_broker(setup, reached_by)
    broker = kiosk_login(setup, kiosk, Address(pairing.host or offered.host, pairing.port or offered.port))
    remember_post(setup, kiosk, post)
    setup.set(f"name of {kiosk}", pairing.name or "")
    top = toml_lines({"id": kiosk, "name": pairing.name, "site": setup.site, "post": post})
    tables = [f"{PAIRING_TITLE}\n{_HOW}{top}", *([f"[wifi]\n{toml_lines(wifi)}"] if wifi else [])]
    tables.append("# A Pi keeps its own readers and devices. These are for: hotzone-kiosk run --config FILE")
    ports = {"in": pairing.in_port or "/dev/ttyUSB0", "out": pairing.out_port or "/dev/ttyUSB1"}
    for direction in ("in",) if post else ("in", "out"):
        port = "" if pairing.readers == "rc522" else f"port = {json.dumps(ports[direction])}\n"
        tables.append(f'[[readers]]\ntype = "{pairing.readers}"\n{port}direction = "{direction}"\n')
    # Serial readers also run on a laptop, which has none of these.
    off = "" if pairing.readers == "rc522" else "# "
    tables.append("# Keep only the devices that are fitted.\n" + "".join(f"{off}[{one}]\n" for one in _DEVICES))
    return "\n".join([*tables, broker])
