"""The lines of `hotzone-check` about a machine's parts. Its standard input is what the running program says of them."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from files import run

from kiosk.protocol.toml_file import read_toml

# They speak only when they read a tag, so a cut wire looks like an empty doorway.
_NEVER_ASKED = ("rdm6300", "id12", "line")


def _tell(lines: Iterator[tuple[str, str]]) -> None:
    failed = False
    for verdict, words in lines:
        print(f"{verdict:8}{words}")
        failed = failed or verdict == "FAILED"
    sys.exit(failed)


def _of_hub(said: str) -> Iterator[tuple[str, str]]:
    if not said:
        yield "FAILED", "the display and speaker work. The hub did not say"
        return
    status = json.loads(said)
    findings = [one for one in status["findings"] if one["step"] == "display"]
    for one in findings:
        yield "FAILED" if one["fails"] else "note", f"{one['what']}. {one['detail']}"
    if not status["has_display"]:
        yield "note", "the display and speaker are not checked: HOTZONE_DISPLAY is no"
    elif any(one["fails"] for one in findings):
        yield "note", "for a hub that is meant to have no screen, set HOTZONE_DISPLAY=no in /etc/hotzone/hub.env"
    else:
        yield "ok", "the display shows a live board, and a speaker is at full volume"
    if any(one["fails"] and one["step"] != "display" for one in status["findings"]):
        yield "note", "beyond this Pi, something would fail tonight. See: hotzone ready"


def _of_kiosk(said: str, settings_file: str) -> Iterator[tuple[str, str]]:
    if said == "Ready":
        yield "ok", "no reader or other part has failed, and the hub answers"
    elif said.startswith("Not ready: "):
        yield from (("FAILED", fault) for fault in said.removeprefix("Not ready: ").split(" | "))
    else:
        yield "FAILED", "the kiosk says that its parts work. If it has just started, check again"
    settings = read_toml(Path(settings_file))
    if settings.get("post") != "desk" and not settings.keys() & {"buzzer", "siren"}:
        yield "FAILED", f"it can sound an evacuation. Fit a buzzer or siren, and add its table to {settings_file}"
    for reader in settings.get("readers", []):
        if reader.get("type") in _NEVER_ASKED:
            name = f"{reader.get('direction', '').upper()} reader"
            yield "note", f"the {name} cannot be asked whether it works. Prove it with hotzone-selftest"
    if settings.get("display", {}).get("interface") == "spi":
        yield "note", "a display on SPI cannot be asked whether it works. Look at it"


def hub() -> None:
    _tell(_of_hub(sys.stdin.read().strip()))


def kiosk(settings_file: str) -> None:
    _tell(_of_kiosk(sys.stdin.read().strip(), settings_file))


if __name__ == "__main__":
    run({"hub": hub, "kiosk": kiosk})
