"""A site that was installed from nothing does its job, on a kernel whose GPIO chips are numbered from 11."""

import pytest

from tests.install.pretend_pi import FIRMWARE
from tests.install.site import AS_DISPLAY, SPEAKER, install

OVERHEAR_ESPEAK = """install /dev/stdin /usr/local/bin/espeak-ng <<'END'
#!/bin/sh
tee -a /run/hotzone-hub/said | /usr/bin/espeak-ng "$@"
END"""


def test_a_tap_reaches_the_board_and_a_mayday_the_siren_and_the_speaker(site):
    site.tap("in", "103", then_inside=["103"])
    site.board_names("Priya Nadar")
    site.command("mayday", member="103")
    site.hub.until("test -e /run/hotzone-hub/gpio-26-went-high")
    site.hub.until(f"{AS_DISPLAY} pw-link --links", rf"Chromium:output_FL\s+\|-> {SPEAKER}")
    with site.hub.meanwhile(OVERHEAR_ESPEAK, "rm /usr/local/bin/espeak-ng"):
        site.hub.until("cat /run/hotzone-hub/said", "Mayday: Nadar, Engine 1")
    site.command("evacuate")
    site.kiosk.until("test -e /run/hotzone-kiosk/gpio-26-went-high")


def test_the_kiosk_took_the_file_from_its_boot_drive(site):
    assert "PAIRED as Side A" in site.kiosk.read("boot/firmware/HOTZONE-PAIRING.txt")
    assert site.kiosk.run("find /boot/firmware -name '*.toml'") == ""


def test_the_display_started_first_time_and_its_log_is_where_the_check_says(site):
    assert site.hub.run("systemctl show --property NRestarts --value hotzone-board") == "0\n"
    assert "Speaker: " in site.hub.run("journalctl --boot -t hotzone-board")
    in_the_open = site.hub.run("cat /proc/[0-9]*/cmdline || true; journalctl --boot")
    assert "--kiosk" in in_the_open
    assert site.hub.read("etc/hotzone/board-token").strip() not in in_the_open


def test_a_speaker_that_is_quiet_or_muted_is_turned_up(site):
    site.hub.run(f"{AS_DISPLAY} wpctl set-volume @DEFAULT_AUDIO_SINK@ 0.4")
    site.hub.run(f"{AS_DISPLAY} wpctl set-mute @DEFAULT_AUDIO_SINK@ 1")
    site.hub.until(f"{AS_DISPLAY} wpctl get-volume @DEFAULT_AUDIO_SINK@", r"^Volume: 1.00\n$")


def test_the_hub_has_full_usb_current_and_the_firmware_for_many_devices_and_charges_no_cell_unasked(site):
    assert site.hub.run(f"cat {FIRMWARE}.bin") == "minimal"
    assert "usb_max_current_enable=1" in site.hub.read("boot/firmware/config.txt").split("[pi5]")[1].split("[all]")[0]
    assert "rtc_bbat_vchg" not in site.hub.read("boot/firmware/config.txt")


@pytest.mark.parametrize("role", ["hub", "kiosk"])
def test_the_watchdog_restarts_a_frozen_program_and_a_repair_changes_nothing_but_that_count(site, role):
    pi, unit = getattr(site, role), f"hotzone-{role}"
    pi.run(f"systemctl kill --signal STOP {unit}")
    pi.until(f"systemctl show --property NRestarts --property ActiveState {unit}", "(?s)(?=.*=1\n)(?=.*=active)")
    assert "Watchdog timeout" in pi.run(f"journalctl --boot --unit {unit}")
    assert f"FAILED  {unit}.service has not had to be restarted" in pi.run("hotzone-check", status=1)

    files = "find /etc/hotzone /etc/systemd/system /boot /opt/hotzone/current/ -type f ! -name '*.pyc' | sort"
    before = pi.run(f"{files} | xargs -d '\\n' cksum")
    with pi.meanwhile("mv /srv/wheels /srv/no-wheels", "mv /srv/no-wheels /srv/wheels"):
        install(pi, role)
    assert pi.run(f"{files} | xargs -d '\\n' cksum") == before
    site.restart()
