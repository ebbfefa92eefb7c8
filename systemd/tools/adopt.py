"""Usage, as root: adopt.py [ROOT]. Pairs a kiosk from a file on its card's boot drive, before it starts.

Each file is replaced whole and the pairing file goes last, so after a power cut the next start does it all again.
"""

import os
import pwd
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from pairing import PREFIX, Pairing, roughly
from wifi import Wifi

from kiosk.protocol.toml_file import PAIRING_TITLE, Unreadable, read_toml

NOTE = "HOTZONE-PAIRING.txt"
_REFUSED = "NOT PAIRED"
_SHOWN_S = {True: 5, False: 15}
_DEVICES = Path(__file__).parents[1] / "config/kiosk-devices.toml"


class Card:
    def __init__(self, root: Path) -> None:
        self.boot = root / "boot/firmware"
        self.kiosk_file = root / "etc/hotzone/kiosk.toml"
        self.wifi_file = root / "etc/hotzone/wifi.toml"
        self.profile = root / "etc/NetworkManager/system-connections/hotzone.nmconnection"

    def start(self) -> None:
        files = sorted(path for path in self.boot.iterdir() if _is_for_us(path))
        last_note = roughly(self.boot / NOTE) if (self.boot / NOTE).exists() else ""
        if not files:
            if last_note.startswith(_REFUSED):
                (self.boot / NOTE).unlink()
            return
        try:
            paired, lines = True, self._adopt(_only_pairing(files))
        except ValueError as error:
            advice = "Leave one good file on this drive, and start the kiosk again. The hub's set-up page makes one."
            paired, lines = False, [f"{_REFUSED}. Nothing was changed.", str(error), advice]
        except OSError as error:
            advice = "The kiosk tries again at each start. If it goes on failing, replace the card."
            paired, lines = False, [f"{_REFUSED}. The card cannot be written: {error.strerror}.", advice]
        # A file's name need not be text, nor the log's encoding UTF-8.
        print("\n".join(lines).encode("ascii", "replace").decode(), flush=True)
        note = "\r\n\r\n".join(lines).encode("utf-8-sig", "replace") + b"\r\n"
        try:
            (self.boot / NOTE).write_bytes(note)
            for file in files if paired else ():
                file.unlink()
            _sync(self.boot / NOTE, self.boot)
        except OSError as error:
            print(f"The boot drive cannot be written: {error.strerror}. Remove the pairing file by hand.")
        # A bad file that is forgotten must not hold the kiosk up at every start.
        if paired or note.decode("ascii", "ignore") != last_note:
            self._show(paired)

    def _adopt(self, pairing: Pairing) -> list[str]:
        from kiosk.config import Config

        texts = {self.kiosk_file: pairing.kiosk_file(self.kiosk_file, _DEVICES)}
        new = Config.model_validate(pairing.login)
        lines = [
            f"PAIRED as {new.place} ({new.id}), of site {new.site}.",
            f"It looks for its hub at {new.broker.host}, port {new.broker.port}, "
            + (f"on the Wi-Fi network {pairing.wifi.name}." if pairing.wifi else "on the network that it used before."),
            "It has kept its readers, radios, other parts and saved taps. This note can be deleted.",
        ]
        if pairing.wifi:
            texts |= {self.wifi_file: pairing.wifi.text(), self.profile: pairing.wifi.profile("kiosk")}
        owner = self._owner()
        staged = {path: path.with_name(f".{path.name}.new") for path in texts}
        try:
            for path, text in texts.items():
                _stage(staged[path], text, owner if path == self.kiosk_file else (-1, -1))
            if pairing.wifi and not self._set_country(pairing.wifi.country):
                lines.append(f"The Wi-Fi country could not be set to {pairing.wifi.country}.")
            for path, new_file in staged.items():
                new_file.replace(path)
                _sync(path.parent)
        finally:
            for new_file in staged.values():
                new_file.unlink(missing_ok=True)
        return lines

    def _owner(self) -> tuple[int, int]:
        if self.kiosk_file.exists():
            return self.kiosk_file.stat().st_uid, self.kiosk_file.stat().st_gid
        service = pwd.getpwnam("hotzone")
        return service.pw_uid, service.pw_gid

    def _set_country(self, country: str) -> bool:
        with suppress(OSError, ValueError):
            if Wifi.load(str(self.wifi_file)).country == country:
                return True
        with suppress(OSError, subprocess.SubprocessError):
            subprocess.run(["raspi-config", "nonint", "do_wifi_country", country], check=True, timeout=20)
            return True
        return False

    def _show(self, paired: bool) -> None:
        from kiosk.config import ConfigError, load
        from kiosk.devices import this_pi
        from kiosk.notice import show_notice
        from kiosk.screens import Banner

        with suppress(ConfigError):  # Then it has no display that can be found, and the kiosk itself says why.
            config = load(self.kiosk_file)
            refused = Banner(_REFUSED, "Read the note", "on the card's boot drive", lit=False)
            banner = Banner("PAIRED", config.place, "Starting") if paired else refused
            show_notice(config, this_pi(config), banner, _SHOWN_S[paired])


def _is_for_us(path: Path) -> bool:
    """By what it holds as well as its name, since browsers, editors and people rename files."""
    if path.name.startswith(".") or path.name == NOTE or not path.is_file():
        return False
    try:
        if roughly(path).lstrip().startswith((PAIRING_TITLE, PREFIX)):
            return True
        if ".tom" not in path.name.lower():
            return False
        settings = read_toml(path)
        return not settings or not settings.keys().isdisjoint({"id", "site", "broker"})
    except (OSError, Unreadable):
        # That one is Raspberry Pi OS's own.
        return ".tom" in path.name.lower() and path.name != "custom.toml"


def _only_pairing(files: list[Path]) -> Pairing:
    """Neither a file's name nor its date can be trusted to say which of two is meant."""
    from pydantic import ValidationError

    from kiosk.config import Config
    from kiosk.protocol.errors import describe

    pairings, faults = [], []
    for file in files:
        try:
            pairings.append(Pairing.from_file(file))
            Config.model_validate(pairings[-1].login)
        except (OSError, ValueError) as error:
            why = describe(error) if isinstance(error, ValidationError) else getattr(error, "strerror", error)
            faults.append(f'"{file.name}" cannot be used: {why}.')
    if faults:
        raise ValueError(" ".join(faults))
    if any(one != pairings[0] for one in pairings):
        names = " and ".join(f'"{file.name}"' for file in files)
        raise ValueError(f"{names} differ. Of several files for one kiosk, only the one that was made last works.")
    return pairings[0]


def _stage(path: Path, text: str, owner: tuple[int, int]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.touch(mode=0o600)
    os.chown(path, *owner)
    path.write_text(text, encoding="utf-8")
    _sync(path)


def _sync(*paths: Path) -> None:
    for path in paths:
        opened = os.open(path, os.O_RDONLY)
        try:
            os.fsync(opened)
        finally:
            os.close(opened)


if __name__ == "__main__":
    Card(Path(sys.argv[1] if sys.argv[1:] else "/")).start()
