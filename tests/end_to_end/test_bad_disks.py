"""A hub on a disk that is really full, really read-only, or holds a damaged file."""

import resource
import subprocess

import pytest

from tests.support.programs import need, tap

WHITLOCK, NADAR = "1F00644BB6", "1F00644BB7"
# Each runs in a mount namespace of its own, with the data folder as $0.
DISKS = {
    "read-only": 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0"',
    "full": 'cp -r "$0" "$0.copy" && mount -t tmpfs -o size=2m none "$0" && cp -r "$0.copy/." "$0"'
    ' && { cat /dev/zero > "$0/filler" || true; }',
}


@pytest.fixture
def broker():
    return "embedded"


def a_fire_so_far(site):
    site.start_hub()
    kiosk = site.start_kiosk("side-a")
    tap(kiosk, "in", WHITLOCK)
    site.shows(inside=["101"])
    return kiosk


def still_runs_the_fire(site, kiosk):
    tap(kiosk, "in", NADAR)
    site.shows(inside=["101", "103"])
    assert site.api.post("/api/v1/commands", json={"command": "evacuate"}).status_code == 202
    site.shows(missing=["101", "103"], siren=True)
    assert "hub_fault" in site.summary()["alarms"]


def test_a_disk_that_fills_up_loses_nothing_and_the_hub_catches_up_when_it_is_freed(site):
    kiosk = a_fire_so_far(site)
    resource.prlimit(site.hub.process.pid, resource.RLIMIT_FSIZE, (4096, resource.RLIM_INFINITY))
    still_runs_the_fire(site, kiosk)
    resource.prlimit(site.hub.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    site.command("silence")
    kiosk.kill()
    site.hub.kill()
    site.start_hub().shows(missing=["101", "103"], evacuation="open")


@pytest.mark.parametrize("disk", ["full", pytest.param("read-only", marks=pytest.mark.long)])
def test_a_hub_starts_on_a_disk_that_it_cannot_write_and_acknowledges_nothing(site, disk):
    unshare = [need("unshare"), "--map-root-user", "--mount"]
    if subprocess.run([*unshare, "true"], capture_output=True).returncode:
        pytest.skip("this user cannot make a mount namespace")
    kiosk = a_fire_so_far(site)
    site.hub.stop()
    still_runs_the_fire(site.start_hub(inside=[*unshare, "sh", "-c", f'{DISKS[disk]} && exec "$@"', site.data]), kiosk)
    site.hub.kill()
    site.start_hub().shows(inside=["101", "103"], evacuation="none")


def test_damaged_logins_are_set_aside_and_the_hub_comes_up_saying_so(site):
    site.start_hub().command("mark_in", member="101")
    site.hub.stop()
    (site.data / "setup.db").write_bytes(b"not a database" * 100)
    site.hub.start()
    site.hub.says("(?s)set aside as damaged-1-setup.db.*The board is at")
    assert (site.data / "damaged-1-setup.db").read_bytes() == b"not a database" * 100
    site.api.post("/board/first-login", json={"name": "Marsh"}).raise_for_status()
    del site.api.headers["Authorization"]
    site.shows(inside=["101"], alarms=["hub_fault"])


def test_logins_that_cannot_be_read_in_a_fire_stop_no_kiosk_screen_or_order(site):
    kiosk = a_fire_so_far(site)
    for file in sorted(site.data.glob("setup.db*")):
        with file.open("r+b") as opened:
            opened.write(b"\xff" * file.stat().st_size)
    site.hub.says("The roster cannot be read")
    kiosk.stop()
    kiosk.start()
    kiosk.says("is taking taps")
    tap(kiosk, "in", NADAR)
    site.shows(inside=["101", "103"])
    assert "hub_fault" in site.summary()["alarms"]
    site.command("evacuate")
    kiosk.says("EVACUATE")
    assert site.api.get("/api/v1/summary", headers={"Authorization": "Bearer made-up"}).is_error
