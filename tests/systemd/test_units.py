"""The unit files, and the real programs that their command lines start."""

import os
import signal
import subprocess

import httpx
import pytest

from tests.support.programs import need, wait_for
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


def test_both_programs_come_up_with_no_broker_and_feed_the_watchdog_only_while_they_run(hub, kiosk, systemd):
    systemd.move_file(kiosk, "etc/hotzone/kiosk.toml")
    the_hub, the_kiosk = systemd.start(hub, "hotzone-hub.service"), systemd.start(kiosk, "hotzone-kiosk.service")
    the_hub.notifies("READY=1")
    the_kiosk.notifies("READY=1")
    for frozen, running in ((the_hub, the_kiosk), (the_kiosk, the_hub)):
        frozen.notifies("WATCHDOG=1")
        frozen.process.send_signal(signal.SIGSTOP)
        os.waitpid(frozen.process.pid, os.WUNTRACED)
        frozen.notices()
        running.notices()
        running.notifies("WATCHDOG=1", times=2)
        assert frozen.notices() == []
        frozen.process.send_signal(signal.SIGCONT)

    the_kiosk.process.send_signal(signal.SIGABRT)
    the_kiosk.process.wait()
    assert "kiosk/loop.py" in the_kiosk.output, "the watchdog's signal should log where the program was"


def test_an_installed_kiosk_is_heard_by_the_installed_hub_through_the_shipped_broker(hub, kiosk, systemd):
    need("mosquitto")
    hub.write("etc/hotzone/hub.env", "HOTZONE_OPTIONS=\n")
    systemd.move_file(hub, hub.current / "systemd/mosquitto.conf")
    systemd.move_file(kiosk, "etc/hotzone/kiosk.toml")
    systemd.start(kiosk, "hotzone-kiosk.service")
    systemd.start(hub, "hotzone-broker.service").notifies("READY=1")
    systemd.start(hub, "hotzone-hub.service").notifies("READY=1")
    login = {"Authorization": f"Bearer {hub.read('etc/hotzone/board-token').strip()}"}
    with httpx.Client(base_url=systemd.url, headers=login, trust_env=False) as api:
        api.post("/api/v1/commands", json={"command": "evacuate"}).raise_for_status()
        # This machine has no RC522, and only the kiosk can have told the hub so.
        wait_for(lambda: "kiosk_fault:side-a" in api.get("/api/v1/summary").json()["alarms"], "the kiosk's report")
