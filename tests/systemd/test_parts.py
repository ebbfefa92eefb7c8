"""What `hotzone-check` makes of a running kiosk's own word on its parts."""

import socket
import subprocess
import sys

import pytest

from hub.drill.scenario import SHIPPED
from tests.support.programs import Site, wait_for
from tests.systemd.scratch_pi import SYSTEMD


def check(said, settings):
    command = [sys.executable, "-B", SYSTEMD / "tools/parts.py", "kiosk", settings]
    done = subprocess.run(command, input=said, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == ("FAILED" in done.stdout, "")
    return done.stdout


def test_a_kiosk_tells_systemd_of_a_reader_that_is_gone_and_a_hub_that_is_silent(tmp_path, monkeypatch):
    with Site(tmp_path, SHIPPED / "roster.csv") as site, socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        site.start_hub()
        systemd.bind(f"\0{tmp_path.name}-{site.http_port}")
        systemd.settimeout(30)
        monkeypatch.setenv("NOTIFY_SOCKET", f"@{tmp_path.name}-{site.http_port}")
        kiosk = site.start_kiosk("side-a")

        def status(holding):
            def heard():
                said = systemd.recv(4096).decode()
                return holding in said and said.removeprefix("STATUS=")

            return check(wait_for(heard, holding), tmp_path / "side-a.toml")

        assert "ok      no reader or other part has failed" in status("STATUS=Ready")
        kiosk.readers["out"].unplug()
        assert "FAILED  OUT reader: " in status("OUT reader")
        site.hub.kill()
        assert "FAILED  The hub does not answer" in status("hub does not")


@pytest.mark.parametrize(
    ("said", "settings", "line"),
    [
        ("Ready", "[buzzer]", "ok      no reader"),
        ("Ready", 'post = "desk"', "ok      no reader"),
        ("", "[buzzer]", "FAILED  the kiosk says that its parts work"),
        ("Starting", "[buzzer]", "FAILED  the kiosk says that its parts work"),
        ("Ready", "[lights]", "FAILED  it can sound an evacuation"),
        ("Ready", '[siren]\n[[readers]]\ntype = "id12"\ndirection = "in"', "note    the IN reader cannot be asked"),
    ],
)
def test_only_a_kiosk_that_is_ready_and_can_sound_passes(tmp_path, said, settings, line):
    (tmp_path / "kiosk.toml").write_text(settings, "utf-16")  # As Notepad may save it.
    assert check(said, tmp_path / "kiosk.toml").splitlines()[-1].startswith(line)
