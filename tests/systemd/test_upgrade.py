"""An upgrade keeps the data, and one that fails leaves the old version working."""

import pytest

pytestmark = pytest.mark.long

KEPT = ("etc", "usr/local", "var/lib/hotzone/hub")


def new_version(pi, on_start="true"):
    pi.write(pi.checkout / "hub/on-start", on_start)
    unit = pi.checkout / "systemd/hotzone-hub.service"
    unit.write_text(unit.read_text() + "# Changed.\n")


def releases(pi):
    return {f"releases/{path.name}" for path in (pi.root / "opt/hotzone/releases").iterdir()}


def test_an_upgrade_runs_the_new_version_on_the_same_data_and_keeps_one_earlier_version(hub):
    before = hub.files("etc/hotzone", "var/lib/hotzone/hub")
    versions = [hub.running()["hotzone-hub.service"]]
    for _ in range(2):
        new_version(hub)
        hub.install("hub")
        versions.append(hub.running()["hotzone-hub.service"])
    assert len(set(versions)) == 3
    assert releases(hub) == set(versions[1:])
    assert hub.read("etc/systemd/system/hotzone-hub.service").count("# Changed.") == 2
    assert hub.files("etc/hotzone", "var/lib/hotzone/hub") == before


@pytest.mark.parametrize(
    ("fault", "status"),
    [
        pytest.param(lambda pi: pi.break_command("pip"), 1, id="no internet"),
        pytest.param(lambda pi: pi.set(summary='{"alarms":["hub_fault"]}'), 1, id="fails its check"),
        pytest.param(lambda pi: pi.set(hang_up=""), 130, id="the connection drops"),
    ],
)
def test_a_failed_upgrade_leaves_the_old_version_running(hub, fault, status):
    before = hub.files(*KEPT), hub.running(), releases(hub)
    new_version(hub)
    fault(hub)
    assert "running" in hub.install("hub", status=status).stderr.splitlines()[-1]
    assert (hub.files(*KEPT), hub.running(), releases(hub)) == before


def test_what_was_recorded_during_a_failed_upgrade_stays_if_the_old_version_can_read_it(kiosk):
    new_version(kiosk, 'echo tap >"$HOTZONE_ROOT/var/lib/hotzone/kiosk/journal.db"; false')
    before = kiosk.running()
    kiosk.install("kiosk", status=1)
    assert kiosk.running() == before
    assert kiosk.read("var/lib/hotzone/kiosk/journal.db") == "tap\n"


def test_data_that_a_failed_upgrade_converted_is_set_aside_and_the_old_data_put_back(hub):
    hub.write(hub.current / "venv/on-start", '"$HOTZONE_ROOT/usr/local/bin/hotzone" roster export')
    convert = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute("PRAGMA user_version = 999")'
    new_version(hub, f"python3 -c '{convert}' \"$HOTZONE_ROOT/var/lib/hotzone/hub/setup.db\"; false")
    before = hub.running(), hub.files("var/lib/hotzone/hub")
    said = hub.install("hub", status=1).stderr
    assert "written by a later release" in said
    assert (hub.running(), hub.files("var/lib/hotzone/hub")) == before
    (aside,) = hub.root.glob("var/lib/hotzone/hub.failed-upgrade-*/setup.db")
    assert str(aside.parent) in said


def test_a_kiosk_file_with_a_mistake_is_named_while_the_old_version_still_runs(kiosk):
    new_version(kiosk)
    kiosk.write("etc/hotzone/kiosk.toml", 'colour = "red"\n' + kiosk.read("etc/hotzone/kiosk.toml"))
    assert "colour" in kiosk.install("kiosk", status=1).stderr
    assert "systemctl" not in kiosk.calls


def test_an_old_version_that_cannot_be_brought_back_is_not_called_running(kiosk):
    kiosk.write(kiosk.current / "venv/on-start", "false")
    new_version(kiosk, "false")
    assert "THE EARLIER VERSION DID NOT START" in kiosk.install("kiosk", status=1).stderr
