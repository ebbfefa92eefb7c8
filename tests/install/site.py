"""What an administrator does to a hub and a kiosk."""

import csv
import json
import shlex
import shutil
import subprocess

from tests.install.card import REPOSITORY

COPY = "/srv/hotzone"
FIRST_RELEASE = "d17b14a"
_PARTS = ("pyproject.toml", "README.md", "firmware_py", "hub", "kiosk", "systemd")
# As the user of the hub's display, whose sound server it is.
AS_DISPLAY = "runuser -u hotzone-board -- env XDG_RUNTIME_DIR=/run/user/$(id -u hotzone-board)"
SPEAKER = "alsa_output.usb-Pretend"
PLUG_SPEAKER_IN = (
    f"{AS_DISPLAY} pw-cli create-node adapter '{{factory.name=support.null-audio-sink node.name={SPEAKER} "
    "media.class=Audio/Sink object.linger=true audio.position=[FL FR] priority.session=1000}'"
)
UNPLUG_SPEAKER = f"{AS_DISPLAY} pw-cli destroy {SPEAKER}"


def copy_onto(pi, commit=None):
    """This working copy, or a commit of its history."""
    folder = pi.root / COPY.lstrip("/")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    pack = ["git", "archive", commit] if commit else ["tar", "--create", "--exclude=__pycache__"]
    packed = subprocess.check_output([*pack, *_PARTS], cwd=REPOSITORY)
    subprocess.run(["tar", "--extract"], input=packed, cwd=folder, check=True)


def install(pi, arguments, typed="", status=0):
    return pi.run(f"bash {COPY}/systemd/install.sh {arguments}", typed, status)


def passes_check(pi):
    return pi.until("hotzone-check")


def fails_check(pi, naming):
    return pi.until("hotzone-check", f"FAILED .*{naming}", status=1)


class Site:
    def __init__(self, hub, kiosk):
        self.hub, self.kiosk = hub, kiosk

    def install(self, kiosk, commit=None):
        for pi in (self.hub, self.kiosk):
            copy_onto(pi, commit)
        install(self.hub, "hub --country US")
        self.hub.run(f"hotzone roster import {COPY}/hub/drill/drills/roster.csv")
        install(self.kiosk, "kiosk", typed=self.hub.run(f"hotzone-pair {kiosk} 2>/dev/null"))

    def pair_by_file(self, name):
        """The set-up page's file, put on the card's boot drive."""
        made = json.loads(self._post("/setup/kiosks/pair", {"name": name}))
        self.kiosk.write(f"boot/firmware/{made['id']}.toml", made["toml"])

    def restart(self):
        for pi in (self.hub, self.kiosk):
            pi.boot()
        self.hub.until(PLUG_SPEAKER_IN)
        for pi in (self.hub, self.kiosk):
            passes_check(pi)

    def uninstall(self):
        """All but Debian's packages, which are slow to install again."""
        for pi in (self.hub, self.kiosk):
            pi.run(
                "cd /etc/systemd/system; systemctl disable --now hotzone-*.service; rm hotzone-*.service; "
                "rm -r /opt/hotzone /etc/hotzone /var/lib/hotzone /usr/local/bin/hotzone*; systemctl daemon-reload"
            )

    def _curl(self, path):
        login = '"Authorization: Bearer $(cat /etc/hotzone/board-token)"'
        return f"curl --silent --show-error --fail-with-body --header {login} http://127.0.0.1:8080{path}"

    def _post(self, path, body):
        return self.hub.run(f"{self._curl(path)} --json {shlex.quote(json.dumps(body))}")

    def command(self, command, **fields):
        self._post("/api/v1/commands", {"command": command, **fields})

    def shows_inside(self, *members):
        self.hub.until(self._curl("/api/v1/summary"), rf'"inside":\[{",".join(map(json.dumps, members))}\]')

    def board_names(self, name):
        """In the stream that a board is drawn from."""
        self.hub.until(f"{self._curl('/board/stream')} --max-time 2 || true", name)

    def tap(self, direction, member, then_inside):
        roster = self.hub.run("hotzone roster export").splitlines()
        self.kiosk.set(f"tag-{direction}", next(row["tag"] for row in csv.DictReader(roster) if row["id"] == member))
        self.shows_inside(*then_inside)
        self.kiosk.set(f"tag-{direction}", "")
