"""The Wi-Fi profiles, as NetworkManager's own library reads them, and the loop that keeps them up."""

import ctypes
import subprocess
import tomllib

import pytest

from tests.systemd.scratch_pi import SYSTEMD

PROFILE = "etc/NetworkManager/system-connections/hotzone.nmconnection"


def as_network_manager_reads(path):
    """The profile written back by libnm, which leaves out whatever it did not understand."""
    try:
        libnm = ctypes.CDLL("libnm.so.0")
    except OSError:
        pytest.skip("libnm0 is not installed")

    def call(name, *args, gives=ctypes.c_void_p):
        function = getattr(libnm, name)
        function.restype = gives
        result = function(*args)
        assert result, f"{name} refused the profile"
        return ctypes.c_void_p(result) if gives is ctypes.c_void_p else result

    file = call("g_key_file_new")
    call("g_key_file_load_from_file", file, bytes(path), 0, None, gives=ctypes.c_int)
    connection = call("nm_keyfile_read", file, b"/", 0, None, None, None)
    call("nm_connection_verify", connection, None, gives=ctypes.c_int)
    call("nm_connection_verify_secrets", connection, None, gives=ctypes.c_int)
    written = call("nm_keyfile_write", connection, 0, None, None, None)
    return set(call("g_key_file_to_data", written, None, None, gives=ctypes.c_char_p).decode().splitlines())


def test_the_kiosk_joins_the_network_that_the_hub_makes(hub, kiosk):
    wifi = tomllib.loads(hub.read("etc/hotzone/wifi.toml"))
    both = {f"ssid={wifi['name']}", f"psk={wifi['password']}", "powersave=2", "autoconnect-retries=0"}
    access_point = {"mode=ap", "method=shared", "address1=10.42.0.1/24", "proto=rsn;", "pairwise=ccmp;", "pmf=1"}
    assert both | access_point <= as_network_manager_reads(hub.root / PROFILE)
    assert both | {"mode=infrastructure", "method=auto"} <= as_network_manager_reads(kiosk.root / PROFILE)


@pytest.mark.long
def test_with_a_router_the_hub_makes_no_network_and_kiosks_are_sent_to_the_router(hub, kiosk):
    settings = "name = 'Engine 1'\npassword = 'a\\b \"c\" #d;'\ncountry = 'US'\n"
    hub.write("etc/hotzone/wifi.toml", settings + "hub_address = '192.168.8.2'\naccess_point = false\n")
    hub.install("hub")
    assert not (hub.root / PROFILE).exists()
    kiosk.install("kiosk", "--pair", typed=hub.run("hotzone-pair", "side-a").stdout)
    assert {"ssid=Engine 1", 'psk=a\\\\b "c" #d;'} <= as_network_manager_reads(kiosk.root / PROFILE)
    assert 'host = "192.168.8.2"' in kiosk.read("etc/hotzone/kiosk.toml")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('password = "', 'password = "short" # ', "password must be 8 to 63"),
        ("channel = 6", "channel = 14", "channel must be"),
        ("10.42.0.1", "10.42.0.256", "hub_address must be"),
        ("channel", "chanel", "chanel"),
    ],
)
def test_a_bad_wifi_setting_is_named_and_the_working_profile_kept(hub, old, new, message):
    before = hub.read(PROFILE)
    hub.write("etc/hotzone/wifi.toml", hub.read("etc/hotzone/wifi.toml").replace(old, new))
    assert message in hub.install("hub", status=1).stderr
    assert hub.read(PROFILE) == before


NMCLI = """#!/bin/sh
case "$*" in
*wireless.mode*) echo "$MODE" ;;
*wireless.ssid*) echo Hotzone-abcd ;;
*GENERAL.STATE*) echo "$STATE" ;;
*"wifi list"*) echo "$IN_RANGE" ;;
*"connection up id hotzone") echo tried; exit 4 ;;
esac
"""
# Ends the loop after its fifth round.
SLEEP = '#!/bin/sh\necho >>rounds\n[ "$(wc -l <rounds)" -lt 5 ]\n'


@pytest.mark.parametrize(
    ("mode", "state", "in_range", "tries"),
    [
        ("infrastructure", "", "Station\nHotzone-abcd", 5),
        ("infrastructure", "", "Station\nHotzone-abcde", 0),
        ("infrastructure", "activating", "Hotzone-abcd", 0),
        ("infrastructure", "activated", "Hotzone-abcd", 0),
        ("ap", "", "", 5),
        ("ap", "activated", "", 0),
        ("", "", "Hotzone-abcd", 0),
    ],
)
def test_wifi_that_is_down_and_could_be_up_is_tried_however_often_it_fails(tmp_path, mode, state, in_range, tries):
    for name, script in {"nmcli": NMCLI, "sleep": SLEEP}.items():
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    env = {"PATH": f"{tmp_path}:/usr/bin:/bin", "MODE": mode, "STATE": state, "IN_RANGE": in_range}
    done = subprocess.run([SYSTEMD / "bin/keep-wifi.sh"], cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.stdout.count("tried") == tries
    assert (tmp_path / "rounds").read_text() == "\n" * 5
