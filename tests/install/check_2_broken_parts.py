"""`hotzone-check` fails for each broken part, names it, and passes again once it is mended."""

from pathlib import Path

import pytest

from tests.install.site import PLUG_SPEAKER_IN, UNPLUG_SPEAKER, fails_check, install, passes_check

PRETEND = "/var/lib/pretend"
KIOSK_FILE = "/etc/hotzone/kiosk.toml"
RESTART_KIOSK = "systemctl restart hotzone-kiosk"
RESTART_HUB = "systemctl restart hotzone-hub"
RESTART_BOARD = "systemctl restart hotzone-board"
# The ids of the processes that run Chromium's pages.
PAGES = "grep -lae '--type=rendere[r]' /proc/[0-9]*/cmdline 2>/dev/null | cut -d / -f 3"
BOARD_SCRIPT = "/opt/hotzone/current/venv/lib/python3*/site-packages/hub/web/static/board/main.js"


def while_there(file):
    return f"touch {PRETEND}/{file}", f"rm {PRETEND}/{file}"


def while_stopped(unit):
    return f"systemctl stop {unit}", f"systemctl start {unit}"


def while_edited(file, script, then="true"):
    kept = f"/root/{Path(file).name}"
    return f"cp -p {file} {kept}; sed -i '{script}' {file}; {then}", f"cp -p {kept} {file}; {then}"


def while_busy(pin, restart):
    return tuple(f"{step}; {restart}" for step in while_there(f"busy-{pin}"))


# The Pi, how to break the part and mend it, and what the check must say.
FAULTS = {
    "IN reader": ("kiosk", while_there("unplugged-in"), "IN reader: the RC522 does not answer"),
    "OUT reader": ("kiosk", while_there("unplugged-out"), "OUT reader: the RC522 does not answer"),
    "no readers": ("kiosk", while_edited(KIOSK_FILE, r"/\[\[readers/,/^direction/d", RESTART_KIOSK), "no readers"),
    "OLED": ("kiosk", while_there("unplugged-display"), "The display: nothing answers"),
    "buzzer": ("kiosk", while_busy(12, RESTART_KIOSK), "The buzzer: cannot use GPIO 12"),
    "wrong login": ("kiosk", while_edited(KIOSK_FILE, 's/^password = "/&x/', RESTART_KIOSK), "hub does not answer"),
    "kiosk stopped": ("kiosk", while_stopped("hotzone-kiosk"), "hotzone-kiosk.service is running"),
    "Wi-Fi": ("kiosk", while_edited(f"{PRETEND}/wifi", "d"), "Wi-Fi is up"),
    "low voltage": ("hub", while_edited(f"{PRETEND}/throttled", "s/0x0/0x50000/"), "held its voltage"),
    "broker": ("hub", while_stopped("hotzone-broker"), "hotzone-broker.service is running"),
    "siren": ("hub", while_busy(26, RESTART_HUB), "siren pin"),
    "speaker": ("hub", (UNPLUG_SPEAKER, PLUG_SPEAKER_IN), "no speaker"),
    "voice": ("hub", ("chmod 644 /usr/bin/espeak-ng", "chmod 755 /usr/bin/espeak-ng"), "cannot speak its alarms"),
    "frozen page": ("hub", (f"kill -STOP $({PAGES})", f"kill -CONT $({PAGES})"), "not showing a live board"),
    "not at boot": ("hub", ("systemctl disable hotzone-hub", "systemctl enable hotzone-hub"), "starts at boot"),
    "open data": ("hub", ("chmod 755 /var/lib/hotzone/hub", "chmod 700 /var/lib/hotzone/hub"), "folder is private"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_part_is_named(site, fault):
    role, (change, undo), naming = FAULTS[fault]
    pi = getattr(site, role)
    with pi.meanwhile(change, undo):
        fails_check(pi, naming)
    passes_check(pi)


def test_a_dead_reader_fails_the_hubs_readiness_too(site):
    with site.kiosk.meanwhile(*while_there("unplugged-out")):
        site.hub.until("hotzone ready", "FAIL  Side A has a fault: OUT reader", status=1)


def test_a_blank_page_and_a_crash_loop_fail_unless_the_hub_is_meant_to_have_no_display(site):
    hub = site.hub
    with hub.meanwhile(*while_edited(BOARD_SCRIPT, "1i throw new Error();", RESTART_BOARD)):
        hub.until(f'test -n "$({PAGES})"')
        hub.run("sleep 20")  # Time enough for a good page to have reported.
        assert "FAILED  The hub's display is not showing a live board" in hub.run("hotzone-check", status=1)
        assert "FAIL  The hub's display is not showing a live board" in hub.run("hotzone ready", status=1)
    with hub.meanwhile(*while_edited("/usr/bin/chromium", "1a exit 1", RESTART_BOARD)):
        fails_check(hub, "restarted in the last minute")
        with hub.meanwhile(*while_edited("/etc/hotzone/hub.env", "s/^#HOTZONE_DISPLAY/HOTZONE_DISPLAY/", RESTART_HUB)):
            assert "note    the display and speaker are not checked" in passes_check(hub)
    site.restart()


def test_a_display_on_spi_works_once_the_installer_has_turned_its_bus_on(site):
    kiosk = site.kiosk
    with kiosk.meanwhile(*while_edited(KIOSK_FILE, 's/^type = "ssd1306"/interface = "spi"/', RESTART_KIOSK)):
        fails_check(kiosk, "spidev1.0.*run the installer again")
        install(kiosk, "kiosk")
        kiosk.boot()
        assert "note    a display on SPI cannot be asked" in passes_check(kiosk)
