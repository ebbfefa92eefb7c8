"""A pairing: a kiosk's login and the Wi-Fi settings. It comes as the set-up page's file, or as a code in one line.

Secrets come and go on the standard streams.
"""

import base64
import json
import sys
import tomllib
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from files import run, write_private
from wifi import Wifi

# Before Hotzone is installed, the reader comes from the copy that this file is in. It needs no other library.
sys.path.append(str(Path(__file__).resolve().parents[2]))
from kiosk.protocol.toml_file import toml_lines, toml_text

PREFIX = "hotzone1:"
_OF_A_LOGIN = ("id", "name", "site", "broker")


@dataclass(frozen=True)
class Pairing:
    login: dict[str, Any]
    wifi: Wifi | None

    @classmethod
    def from_code(cls, text: str) -> "Pairing":
        _, found, code = text.partition(PREFIX)
        if not found:
            raise ValueError(f"that is not a pairing code. One starts with {PREFIX} and comes from hotzone-pair")
        try:
            login, wifi = json.loads(zlib.decompress(base64.b64decode(code.encode("ascii", "ignore"))))
            return cls(tomllib.loads(login), Wifi(**wifi))
        except (TypeError, ValueError, zlib.error) as error:
            raise ValueError("the pairing code is cut short or changed. Copy the whole line again") from error

    @classmethod
    def from_file(cls, path: Path) -> "Pairing":
        if PREFIX in (text := roughly(path)):
            return cls.from_code(text)
        settings = tomllib.loads(toml_text(path))
        broker, wifi = settings.get("broker"), settings.get("wifi")
        # The hub writes the password last, so a file that has it is whole.
        if not (isinstance(broker, dict) and broker.get("username") and broker.get("password")):
            raise ValueError("it is empty or cut short, and has no login")
        if "id" not in settings or "site" not in settings:
            raise ValueError("it is not a kiosk's file: it lacks an id or a site")
        try:
            network = None if wifi is None else Wifi(**wifi)
        except TypeError:
            raise ValueError("its [wifi] lacks a setting, or has one that is misspelled") from None
        return cls({key: settings[key] for key in _OF_A_LOGIN if key in settings}, network)

    def code(self) -> str:
        if self.wifi is None:
            raise ValueError("it holds no Wi-Fi settings, as a file from a hub on a Pi does")
        # zlib's checksum catches a line that was copied wrongly.
        packed = zlib.compress(json.dumps([_with_login("", self.login), asdict(self.wifi)]).encode())
        return PREFIX + base64.b64encode(packed).decode()

    def kiosk_file(self, path: Path, devices_file: Path) -> str:
        """What `path` should now hold: the new login, and everything else as it was."""
        try:
            return _with_login(toml_text(path if path.exists() else devices_file), self.login)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from error


def roughly(path: Path) -> str:
    """The start of a file's plain letters, in whatever encoding, for telling what kind of file it is."""
    with path.open("rb") as file:
        return file.read(64 * 1024).replace(b"\0", b"").decode("ascii", "ignore")


def _with_login(config: str, login: Mapping[str, Any]) -> str:
    before = tomllib.loads(config)
    # A name goes with its id. Kept under another, it would have the board name the wrong door.
    kept_name = {"name": before["name"]} if "name" in before and before.get("id") == login["id"] else {}
    new = kept_name | dict(login)
    top = toml_lines({key: new.get(key) for key in _OF_A_LOGIN[:-1]})
    broker, rest, table = f"[broker]\n{toml_lines(login['broker'])}", "", None
    for statement, key in _statements(config):
        if statement.lstrip().startswith("["):
            table = key
            if table == "broker":
                rest, broker = rest + broker, ""
        if key is None or (table or key) not in _OF_A_LOGIN:
            rest += statement
    merged = f"{top}{rest}\n{broker}".rstrip() + "\n"
    if tomllib.loads(merged) != {key: value for key, value in before.items() if key not in _OF_A_LOGIN} | new:
        raise ValueError("the new login cannot be put into it. Move it away and run the installer again")
    return merged


def _statements(text: str) -> Iterator[tuple[str, str | None]]:
    """Each heading, setting or comment, however many lines it takes, with the first key that it names."""
    statement = ""
    for line in text.rstrip().split("\n"):
        statement += f"{line}\n"
        try:
            key = next(iter(tomllib.loads(statement)), None)
        except tomllib.TOMLDecodeError:
            continue
        yield statement, key
        statement = ""


def _typed() -> Pairing:
    return Pairing.from_code(sys.stdin.buffer.read().decode(errors="ignore"))


def make(wifi_file: str) -> None:
    print(Pairing(tomllib.loads(sys.stdin.read()), Wifi.load(wifi_file)).code())


def code(file: str) -> None:
    try:
        print(Pairing.from_file(Path(file)).code())
    except (OSError, ValueError) as error:
        raise ValueError(f"{file} cannot be read: {getattr(error, 'strerror', error)}") from error


def check() -> None:
    _typed()


def apply(kiosk_file: str, wifi_file: str, devices_file: str) -> None:
    pairing = _typed()
    write_private(Path(kiosk_file), pairing.kiosk_file(Path(kiosk_file), Path(devices_file)))
    if pairing.wifi:
        pairing.wifi.save(wifi_file)


if __name__ == "__main__":
    run({"make": make, "code": code, "check": check, "apply": apply})
