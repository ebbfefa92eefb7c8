"""The unit files. `make test-install` runs them."""

import subprocess

import pytest

from tests.support.programs import need
from tests.systemd.scratch_pi import SYSTEMD
from tests.systemd.supervisor import settings

UNITS = sorted(path.name for path in SYSTEMD.glob("*.service"))


def test_systemd_finds_nothing_wrong_with_the_units(hub, systemd, tmp_path):
    for unit in UNITS:
        text = systemd.moved(hub, (SYSTEMD / unit).read_text())
        for absent in ("/usr/bin/cage", "/usr/bin/chvt"):
            text = text.replace(absent, "/bin/true")
        (tmp_path / unit).write_text(text)
    done = subprocess.run([need("systemd-analyze"), "verify", *UNITS], cwd=tmp_path, capture_output=True, text=True)
    # A misspelt setting is only a warning.
    assert [line for line in done.stderr.splitlines() if "hotzone" in line] == []
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("unit", [unit for unit in UNITS if settings(unit).get("Type") != "oneshot"])
def test_every_unit_restarts_for_ever(unit):
    assert (settings(unit)["Restart"], settings(unit)["StartLimitIntervalSec"]) == ("always", "0")


@pytest.mark.parametrize("unit", ["hotzone-hub.service", "hotzone-kiosk.service"])
def test_the_programs_are_unprivileged_watched_and_wait_for_no_network(unit):
    found = settings(unit)
    assert (found["User"], found["Type"]) == ("hotzone", "notify")
    assert 3 <= int(found["WatchdogSec"]) <= 15
    assert f"--data /var/lib/{found['StateDirectory']} " in found["ExecStart"] + " "
    waits_for = " ".join(found.get(key, "") for key in ("After", "Requires", "BindsTo")).lower()
    assert not any(word in waits_for for word in ("network", "wifi", "time-sync"))


def test_no_command_follows_the_displays_own():
    """It would hang up the terminal that Cage has just taken."""
    assert "ExecStartPost" not in settings("hotzone-board.service")
