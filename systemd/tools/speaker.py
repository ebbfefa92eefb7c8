"""Usage: speaker.py HUB_URL TOKEN_FILE BROWSER_PID. Holds the hub's speaker at full volume, and tells the hub of it.

It runs for as long as the display does, since a speaker that is plugged in later starts at 40%.
"""

import json
import os
import re
import subprocess
import sys
import time
import urllib.request
from http.client import HTTPException
from pathlib import Path

_EVERY_S = 3
_SINK = "@DEFAULT_AUDIO_SINK@"
# With no speaker PipeWire makes a Dummy Output, on which every command succeeds.
_REAL = ("alsa_output.", "bluez_output.")


def _wpctl(*arguments: str) -> str:
    return subprocess.run(["wpctl", *arguments], capture_output=True, errors="replace", timeout=5, check=True).stdout


def _volume() -> float:
    said = _wpctl("get-volume", _SINK)
    level = re.search(r"Volume: (\d+\.\d+)", said)
    return float(level[1]) if level and "MUTED" not in said else 0


def turn_up() -> dict[str, object]:
    """Returns the report, with the volume as it reads back."""
    sink = dict(re.findall(r'(node\.\w+) = "(.*)"', _wpctl("inspect", _SINK)))
    if not sink.get("node.name", "").startswith(_REAL):
        return {"name": None}
    if _volume() < 1:
        _wpctl("set-mute", _SINK, "0")
        _wpctl("set-volume", _SINK, "1.0")
    name = sink.get("node.description", sink["node.name"])
    return {"name": name[:200], "volume": _volume(), "usb": sink["node.name"].startswith("alsa_output.usb-")}


def main(url: str, token_file: str, browser: str) -> None:
    # Cage learns that the browser has ended from a pipe, which must not be held open here.
    os.closerange(3, 1024)
    headers = {"Authorization": f"Bearer {Path(token_file).read_text().strip()}", "User-Agent": "HotzoneDisplay"}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    logged = ""
    while os.getppid() == int(browser):
        try:
            report = turn_up()
            news = f"Speaker: {report['name'] or 'none, so the board is silent'}"
        except (OSError, subprocess.SubprocessError) as error:
            report, news = {"name": None}, f"Speaker: none, so the board is silent. {error}"
        request = urllib.request.Request(f"{url}/setup/display/speaker", json.dumps(report).encode(), headers)
        try:
            direct.open(request, timeout=5).close()
        except (OSError, HTTPException) as error:
            news += f". The hub was not told: {error}"
        if news != logged:
            print(logged := news, file=sys.stderr)
        time.sleep(_EVERY_S)


if __name__ == "__main__":
    main(*sys.argv[1:])
