"""The installer's choices and refusals, in a scratch folder. `make test-install` runs it on a whole system."""

import fcntl
import tomllib

import pytest

from kiosk import config
from tests.systemd.scratch_pi import ScratchPi

pytestmark = pytest.mark.long

KEPT = ("etc", "boot", "var", "usr/local")


def mode(pi, path):
    return (pi.root / path).stat().st_mode & 0o777


def test_a_hub_is_installed_and_a_second_run_changes_nothing_and_needs_no_internet(tmp_path):
    pi = ScratchPi.fresh(tmp_path)
    pi.set(country="CA")
    said = pi.install("hub")
    assert set(pi.running()) == {"hotzone-broker.service", "hotzone-hub.service"}
    assert pi.listed("enabled") == {f"hotzone-{name}.service" for name in ("hub", "broker", "board", "wifi")}
    assert {"mosquitto", "dnsmasq-base", "cage", "chromium", "python3-lgpio"} <= pi.listed("packages")
    assert "do_wifi_country CA" in pi.calls
    assert "systemctl mask --now --quiet mosquitto.service" in pi.calls
    for secret in (
        "hotzone/wifi.toml",
        "hotzone/board-token",
        "NetworkManager/system-connections/hotzone.nmconnection",
    ):
        assert mode(pi, f"etc/{secret}") == 0o600
    for secret in (tomllib.loads(pi.read("etc/hotzone/wifi.toml"))["password"], pi.read("etc/hotzone/board-token")):
        assert secret.strip() not in pi.calls + said.stdout + said.stderr

    pi.write("etc/hotzone/hub.env", "HOTZONE_OPTIONS=\n")
    before = pi.files(*KEPT), pi.running()
    pi.break_command("apt-get")
    pi.break_command("pip")
    pi.install("hub")
    assert (pi.files(*KEPT), pi.running()) == before


def test_a_kiosk_is_installed_and_a_second_run_changes_nothing_and_needs_no_internet(tmp_path, code):
    pi = ScratchPi.fresh(tmp_path)
    pi.write("home/admin/side-a.txt", "\N{BYTE ORDER MARK}" + code[:60] + "\r\n" + code[60:])
    said = pi.install("kiosk", "--pairing", "side-a.txt")
    assert set(pi.running()) == {"hotzone-kiosk.service"}
    assert pi.listed("enabled") == {"hotzone-adopt.service", "hotzone-kiosk.service", "hotzone-wifi.service"}
    assert pi.listed("users/hotzone") == {"audio", "dialout", "gpio", "i2c", "input", "spi"}
    assert all(part in pi.calls for part in ("do_spi 0", "do_i2c 0", "do_wifi_country US", "--system-site", "[pi]"))
    assert pi.read("boot/firmware/config.txt").split("[all]")[1].endswith("\ndtparam=i2c_arm_baudrate=400000\n")
    assert mode(pi, "etc/hotzone/kiosk.toml") == 0o600
    settings = config.load(pi.root / "etc/hotzone/kiosk.toml")
    assert (settings.id, settings.broker.host) == ("side-a", "10.42.0.1")
    assert [reader.direction for reader in settings.readers] == ["in", "out"]
    for secret in (settings.broker.password, code[10:50]):
        assert secret not in pi.calls + said.stdout + said.stderr

    pi.write("var/lib/hotzone/kiosk/journal.db", "taps")
    pi.write("etc/hotzone/kiosk.toml", 'name = "Front door"\n' + pi.read("etc/hotzone/kiosk.toml"))
    before = pi.files(*KEPT), pi.running()
    pi.break_command("apt-get")
    pi.break_command("pip")
    pi.install("kiosk")
    assert (pi.files(*KEPT), pi.running()) == before


def test_pairing_again_changes_the_login_and_keeps_the_departments_edits(hub, kiosk):
    path = "etc/hotzone/kiosk.toml"
    kiosk.write(path, '# Ours.\nname = "Front door"\n' + kiosk.read(path).replace('"in"', '"in"\ngain = 38'))
    old = config.load(kiosk.root / path).broker.password
    before = kiosk.read(path)
    kiosk.install("kiosk", "--pair", typed=hub.run("hotzone-pair", "side-a").stdout)
    new = config.load(kiosk.root / path).broker.password
    assert new != old
    assert sorted(kiosk.read(path).splitlines()) == sorted(before.replace(old, new).splitlines())


def test_a_boot_setting_that_the_department_has_chosen_is_kept(hub):
    hub.write("boot/firmware/config.txt", "usb_max_current_enable=0\n#dtparam=rtc_bbat_vchg=3000000\n")
    for _ in range(2):
        hub.install("hub", "--charge-clock-battery")
    settings = [line for line in hub.read("boot/firmware/config.txt").splitlines() if line and line[0] != "#"]
    assert settings == ["usb_max_current_enable=0", "[pi5]", "dtparam=rtc_bbat_vchg=3000000", "[all]"]


def test_a_display_login_that_the_hub_no_longer_knows_is_replaced(hub):
    before = hub.read("etc/hotzone/board-token")
    hub.set(http_status=401)
    hub.install("hub")
    assert hub.read("etc/hotzone/board-token") not in ("", before)


@pytest.mark.parametrize(
    ("args", "status", "message"),
    [
        ([], 2, "say hub or kiosk"),
        (["router"], 2, "say hub or kiosk"),
        (["hub", "--pair"], 2, "a hub does not take --pair"),
        (["hub", "--country"], 2, "--country needs a value"),
        (["hub"], 1, "Add --country"),
        (["hub", "--country", "UK"], 1, "UK is not a country code"),
        (["kiosk"], 1, "not a pairing code"),
        (["kiosk", "hotzone1:secret"], 2, "does not take hotzone1.\n"),
        (["kiosk", "--pairing", "absent.txt"], 1, "absent.txt cannot be read"),
    ],
)
def test_a_bad_request_is_refused_before_anything_changes(tmp_path, args, status, message):
    pi = ScratchPi.fresh(tmp_path)
    before = pi.files("opt", *KEPT)
    assert message in pi.install(*args, status=status).stderr
    assert pi.files("opt", *KEPT) == before
    assert "apt-get" not in pi.calls


@pytest.mark.parametrize("damage", [lambda code: code[:-12], lambda code: code[:70] + code[70:].swapcase()])
def test_a_code_that_was_copied_wrongly_is_refused(kiosk, code, damage):
    before = kiosk.files(*KEPT)
    assert "Copy the whole line again" in kiosk.install("kiosk", "--pair", typed=damage(code), status=1).stderr
    assert kiosk.files(*KEPT) == before


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda pi: pi.set(my_uid=1000), "run this with sudo"),
        (
            lambda pi: pi.write("etc/os-release", "VERSION_CODENAME=bullseye\n"),
            "Bookworm or Trixie, and found bullseye",
        ),
        (lambda pi: pi.set(bits=32), "this is a 32-bit system"),
        (lambda pi: (pi.root / "boot/firmware/config.txt").unlink(), "not Raspberry Pi OS"),
        (lambda pi: (pi.root / "stand-ins/raspi-config").unlink(), "no stand-in for raspi-config"),
        (lambda pi: pi.break_command("apt-get"), "Is the Pi on the internet"),
    ],
)
def test_a_machine_that_cannot_take_it_is_told_why(tmp_path, change, message):
    pi = ScratchPi.fresh(tmp_path)
    change(pi)
    assert message in pi.install("hub", "--country", "US", status=1).stderr
    assert not pi.current.exists()


def test_a_hub_is_not_turned_into_a_kiosk(hub, code):
    assert "this Pi is a hub" in hub.install("kiosk", typed=code, status=1).stderr


def test_two_installers_do_not_run_at_once(hub):
    with (hub.root / "opt/hotzone/install.lock").open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "another installer is running" in hub.install("hub", status=1).stderr


def test_a_first_installation_that_fails_its_check_says_so(tmp_path, code):
    pi = ScratchPi.fresh(tmp_path)
    pi.set(restarts=3)
    said = pi.install("kiosk", typed=code, status=1)
    assert "FAILED  hotzone-kiosk.service has not had to be restarted" in said.stdout
    assert "is installed" not in said.stdout
