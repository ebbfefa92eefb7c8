"""The site's Wi-Fi settings, in wifi.toml, and the NetworkManager profile that follows from them."""

import json
import re
import secrets
import tomllib
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from files import run, write_private

_UUID = "5b1c7e0a-8d43-4f6b-9a52-3c07e1f4d968"
# Without the characters that are mistaken for each other when read off a label.
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_OCTET = r"(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)"
_RULES = {
    "name": (str, r"\w([\w .-]{0,30}[\w.-])?", "1 to 32 plain letters, digits, spaces, dots, - and _"),
    "password": (str, r"[!-~][ -~]{6,61}[!-~]", "8 to 63 plain characters, with no space at either end"),
    "country": (str, r"[A-Z]{2}", "two capital letters, such as US"),
    "hub_address": (str, rf"({_OCTET}\.){{3}}{_OCTET}", "an address such as 10.42.0.1"),
    "channel": (int, r"[1-9]|1[01]", "a number from 1 to 11"),
    "access_point": (bool, r"True|False", "true or false"),
}


@dataclass(frozen=True)
class Wifi:
    name: str
    password: str
    country: str
    hub_address: str = "10.42.0.1"
    channel: int = 6
    access_point: bool = True

    def __post_init__(self) -> None:
        for key, (kind, pattern, wanted) in _RULES.items():
            value = getattr(self, key)
            if type(value) is not kind or not re.fullmatch(pattern, str(value), re.ASCII):
                raise ValueError(f"the Wi-Fi {key} must be {wanted}")

    @classmethod
    def load(cls, path: str) -> "Wifi":
        try:
            return cls(**tomllib.loads(Path(path).read_text(encoding="utf-8-sig")))
        except (TypeError, ValueError) as error:
            raise ValueError(f"{path}: {str(error).removeprefix('Wifi.__init__() ')}") from error

    def text(self) -> str:
        lines = "".join(f"{key} = {json.dumps(value)}\n" for key, value in asdict(self).items())
        return "# After a change, run the installer again and restart the Pi.\n" + lines

    def save(self, path: str) -> None:
        write_private(Path(path), self.text())

    def profile(self, role: str) -> str:
        if role == "hub":
            radio = f"mode=ap\nband=bg\nchannel={self.channel}"
            # WPA2 alone. Clients cannot join a Pi's access point that offers protected management frames.
            security = "proto=rsn;\npairwise=ccmp;\ngroup=ccmp;\npmf=1\n"
            address = f"method=shared\naddress1={self.hub_address}/24"
        else:
            radio, security, address = "mode=infrastructure", "", "method=auto"
        password = self.password.replace("\\", "\\\\")
        return (
            f"[connection]\nid=hotzone\nuuid={_UUID}\ntype=wifi\nautoconnect-priority=100\nautoconnect-retries=0\n\n"
            f"[wifi]\nssid={self.name}\n{radio}\npowersave=2\n\n"
            f"[wifi-security]\nkey-mgmt=wpa-psk\npsk={password}\n{security}\n"
            f"[ipv4]\n{address}\n\n[ipv6]\nmethod=disabled\n"
        )


def ensure(path: str, country: str) -> None:
    """Makes a hub's settings once. The name is random too, so that two departments' hubs can share a scene."""

    def letters() -> str:
        return "".join(secrets.choice(_LETTERS) for _ in range(4))

    if not Path(path).exists():
        Wifi(f"Hotzone-{letters()}", "-".join(letters() for _ in range(4)), country).save(path)
    elif (wifi := Wifi.load(path)).country != country:
        replace(wifi, country=country).save(path)


def get(path: str, key: str) -> None:
    print(getattr(Wifi.load(path), key))


def profile(path: str, role: str, out: str) -> None:
    write_private(Path(out), Wifi.load(path).profile(role))


if __name__ == "__main__":
    run({"ensure": ensure, "get": get, "profile": profile})
