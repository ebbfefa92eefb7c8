"""Pairing with no terminal: the set-up page's file, put on the boot drive of an installed kiosk's card."""

import importlib
import itertools
import os
import shlex
import stat
import subprocess
import sys
import tomllib
from contextlib import closing
from pathlib import Path

import pytest

from firmware_py.sim.em4100 import Rdm6300Model
from firmware_py.sim.header import HeaderModel
from firmware_py.sim.oled import OledModel
from hub.link.paired_kiosks import Pairing, expected_on_scene, kiosk_file
from hub.store.setup import Setup
from kiosk import config
from kiosk.devices import Board
from kiosk.drawing import draw
from kiosk.screens import Banner, Frame
from tests.support.programs import BIN, Site, hotzone, tap, wait_for

SYSTEMD = Path(__file__).parents[2] / "systemd"
WIFI = 'name = "Hotzone-new"\npassword = "wifi-secret"\ncountry = "US"\nhub_address = "10.42.7.1"\n'
OLD_WIFI = 'name = "Hotzone-old"\npassword = "old-secret"\ncountry = "US"\n'
OLD = '''\
id = "rear"
name = "Rear door"
site = "old"
post = "entry"

[broker]
host = "10.42.0.1"
certificate = """
[of the old hub] name = "x"
"""

# Ours is on the header.
[[readers]]
type = "rdm6300"
port = "/dev/serial0"
direction = "in"

[display]
type = "sh1106"
'''
NOTE = "HOTZONE-PAIRING.txt"


class Card:
    def __init__(self, root, adopt):
        self.root, self.boot, self._adopt = root, root / "boot/firmware", adopt
        self.kiosk_file = root / "etc/hotzone/kiosk.toml"
        self.put("config.txt", "# Hotzone: draws the display four times as fast.\n")
        self.put("custom.toml", "config_version = 1\n[wlan]\n")
        self.put("../../etc/hotzone/kiosk.toml", OLD)
        self.put("../../etc/hotzone/wifi.toml", OLD_WIFI)
        self.put("../../var/lib/hotzone/kiosk/journal.db", "taps")

    def put(self, name, content):
        path = (self.boot / name).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def start(self):
        self._adopt.Card(self.root).start()
        return self.note

    @property
    def note(self):
        return (self.boot / NOTE).read_text("utf-8-sig") if (self.boot / NOTE).exists() else None

    def files(self):
        paths = (path for path in self.root.rglob("*") if path.is_file() and path.name != NOTE)
        return {str(path.relative_to(self.root)): path.read_bytes() for path in paths}


@pytest.fixture
def adopt(monkeypatch):
    monkeypatch.syspath_prepend(SYSTEMD / "tools")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    module = importlib.import_module("adopt")
    monkeypatch.setattr(module, "_SHOWN_S", {True: 0, False: 0})
    return module


@pytest.fixture
def oled(monkeypatch):
    oled = OledModel()
    monkeypatch.setattr("kiosk.devices.this_pi", lambda _: Board(HeaderModel().pin_factory, oled.open_bus))
    return oled


@pytest.fixture
def card(tmp_path, adopt, oled):
    return Card(tmp_path / "card", adopt)


@pytest.fixture
def download(tmp_path, monkeypatch):
    (tmp_path / "wifi.toml").write_text(WIFI)
    monkeypatch.setenv("HOTZONE_WIFI", str(tmp_path / "wifi.toml"))
    with closing(Setup(tmp_path / "hub")) as setup:
        yield lambda name="Côté A", **more: kiosk_file(setup, Pairing(name=name, **more))


def test_only_the_id_name_site_broker_and_wifi_change(card, download):
    card.put("cote-a.toml", file := download(post="rehab"))
    before = card.files()
    assert card.start().startswith("PAIRED as Côté A (cote-a), of site main.")

    login = {key: tomllib.loads(file)[key] for key in ("id", "name", "site", "broker")}
    assert tomllib.loads(card.kiosk_file.read_text()) == tomllib.loads(OLD) | login
    assert login["broker"]["host"] == "10.42.7.1"
    assert "# Ours is on the header.\n[[readers]]" in card.kiosk_file.read_text()
    after = card.files()
    profile = "etc/NetworkManager/system-connections/hotzone.nmconnection"
    changed = {name for name in before | after if before.get(name) != after.get(name)}
    assert changed == {"boot/firmware/cote-a.toml", "etc/hotzone/kiosk.toml", "etc/hotzone/wifi.toml", profile}
    assert tomllib.loads(WIFI).items() <= tomllib.loads(after["etc/hotzone/wifi.toml"].decode()).items()
    assert {"ssid=Hotzone-new", "psk=wifi-secret"} <= set(after[profile].decode().split())
    assert {stat.S_IMODE((card.root / name).stat().st_mode) for name in changed & set(after)} == {0o600}
    assert not any(secret in card.note for secret in ("wifi-secret", login["broker"]["password"]))
    assert (card.start()[:6], card.files()) == ("PAIRED", after)


@pytest.mark.skipif(os.getuid() != 0, reason="only root can give a file away")
def test_the_kiosks_file_stays_the_services(card, download):
    os.chown(card.kiosk_file, 321, 654)
    card.put("a.toml", download())
    card.start()
    assert (card.kiosk_file.stat().st_uid, card.kiosk_file.stat().st_gid) == (321, 654)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["side-a (1).toml"], "utf-8-sig"),
        (["side-a.toml.txt"], "utf-16"),
        (["SIDE-A~1.TOM"], "cp1252"),
        (["Front door"], "utf-16"),
        (["side-a.toml", "side-a - Copy.toml"], "utf-8"),
    ],
)
def test_it_is_found_however_windows_saved_or_named_it(card, download, names, encoding):
    file = download().replace("\n", "\r\n").encode(encoding)
    card.put("._side-a.toml", b"\x00\x05\x16\x07 a Mac's own")
    others = set(card.boot.iterdir())
    for name in names:
        card.put(name, file)
    card.start()
    assert config.load(card.kiosk_file).name == "Côté A"
    assert set(card.boot.iterdir()) == others | {card.boot / NOTE}


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda file: "", "it is empty or cut short"),
        (lambda file: "\0" * len(file), "it is damaged"),
        (lambda file: file.replace('"cote-a"', '"Side A"'), "id: must be up to 40 letters"),
        (lambda file: file.replace("port = 1883", "port = 0"), "broker.port"),
        (lambda file: file.replace("wifi-secret", "short"), "the Wi-Fi password must be 8 to 63"),
        (lambda file: file.replace("country", "contry"), "its [wifi] lacks a setting"),
        (lambda file: file.replace('id = "cote-a"\n', ""), "it is not a kiosk's file"),
        (lambda file: file.replace('"wifi-secret"', "wifi-secret"), "line 9 has a value that cannot be read"),
    ],
)
def test_a_bad_file_changes_nothing_and_says_so_until_it_is_gone(card, download, spoil, words):
    card.put("side-a.toml", spoil(download()))
    before = card.files()
    note = card.start()
    assert note.startswith("NOT PAIRED. Nothing was changed.")
    assert f'"side-a.toml" cannot be used: {words}' in note
    assert "secret" not in note
    assert card.files() == before
    (card.boot / "side-a.toml").unlink()
    assert card.start() is None


def test_a_name_that_is_not_text_is_still_reported(card, capsys):
    card.put("c\udcf4t\udce9.toml", "")
    assert '"c?t?.toml" cannot be used' in card.start()


def test_a_file_that_is_cut_short_anywhere_changes_nothing(card, download, adopt):
    file = download().encode().rstrip()
    for length in range(len(file)):
        card.put("side-a.toml", file[:length])
        with pytest.raises(ValueError, match=r"cut short|line \d|encoding"):
            adopt.Pairing.from_file(card.boot / "side-a.toml")


@pytest.mark.parametrize("other", ["Côté A", "Side C"])
def test_neither_of_two_different_files_is_guessed_at(card, download, other):
    card.put("side-a.toml", download())
    card.put("side-a (1).toml", download(other))
    before = card.files()
    assert '"side-a (1).toml" and "side-a.toml" differ' in card.start()
    assert card.files() == before
    (card.boot / "side-a.toml").unlink()
    assert card.start().startswith(f"PAIRED as {other}")


def test_a_power_cut_at_any_step_is_made_good_at_the_next_start(tmp_path, adopt, oled, download):
    file, whole = download(), Card(tmp_path / "whole", adopt)
    whole.put("side-a.toml", file)
    whole.start()
    for step in itertools.count(1):
        card = Card(tmp_path / str(step), adopt)
        card.put("side-a.toml", file)
        if (child := os.fork()) == 0:
            steps = itertools.count(1)
            changes = ("open", "os.rename", "os.remove", "os.chown", "os.mkdir")
            sys.addaudithook(lambda event, _, s=steps, at=step, c=changes: event in c and next(s) == at and os._exit(9))
            try:
                card._adopt.Card._show = lambda *_: None
                card.start()
            finally:
                os._exit(0)
        finished = os.waitpid(child, 0)[1] == 0
        assert card.kiosk_file.read_bytes() in (OLD.encode(), whole.kiosk_file.read_bytes())
        assert (card.start(), card.files()) == (whole.note, whole.files()), step
        if finished:
            break
    assert step > 20


def test_a_card_that_cannot_be_written_keeps_its_pairing_and_the_file(card, download):
    card.put("side-a.toml", download())
    card.put("../../etc/NetworkManager", "in the way")
    before = card.files()
    assert card.start().startswith("NOT PAIRED. The card cannot be written")
    assert card.files() == before


def test_a_new_country_is_given_to_the_radio(card, download, tmp_path, monkeypatch):
    (stand_in := tmp_path / "raspi-config").write_text(f'#!/bin/sh\necho "$@" >{tmp_path}/called\n')
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    card.put("side-a.toml", download().replace('"US"', '"CA"'))
    card.start()
    assert (tmp_path / "called").read_text() == "nonint do_wifi_country CA\n"


def test_the_display_says_how_it_went_and_a_forgotten_bad_file_delays_only_one_start(
    card, download, adopt, oled, monkeypatch
):
    def shows(*words, **how):
        return draw(Frame(Banner(*words, **how), 0)).tobytes()

    seen = []
    monkeypatch.setattr(adopt, "_SHOWN_S", {True: 30, False: 30})
    monkeypatch.setattr("kiosk.notice.sleep", lambda _: seen.append(oled.picture().tobytes()))
    card.put("../../etc/hotzone/kiosk.toml", 'id = "a"\nsite = "s"\nbroker.host = "h"\n[display]\n')
    card.put("side-a.toml", "")
    card.start()
    card.start()
    card.put("side-a.toml", download())
    card.start()
    refused = shows("NOT PAIRED", "Read the note", "on the card's boot drive", lit=False)
    assert seen == [refused, shows("PAIRED", "Côté A", "Starting")]


def test_what_hotzone_pair_prints_is_adopted_too_and_leaves_the_wifi(card, tmp_path):
    card.put("side-c.toml", hotzone("pair", "side-c", "--data", tmp_path / "hub"))
    assert card.start().startswith("PAIRED as Side C")
    assert (config.load(card.kiosk_file).place, card.files()["etc/hotzone/wifi.toml"]) == ("Side C", OLD_WIFI.encode())


def test_the_installer_takes_the_same_file(card, download, tmp_path):
    card.put("side-a.toml", download().encode("utf-16"))
    tool = [sys.executable, "-SB", SYSTEMD / "tools/pairing.py"]
    code = subprocess.run([*tool, "code", card.boot / "side-a.toml"], check=True, capture_output=True).stdout
    paths = [tmp_path / "new.toml", tmp_path / "new-wifi.toml", SYSTEMD / "config/kiosk-devices.toml"]
    subprocess.run([*tool, "apply", *paths], input=code, check=True)
    new = config.load(paths[0])
    assert (new.name, len(new.readers), "wifi-secret" in paths[1].read_text()) == ("Côté A", 2, True)


def test_from_the_hubs_route_through_the_units_command_to_a_tap_on_the_board(card, tmp_path):
    with Site(tmp_path, None) as site, closing(Rdm6300Model()) as reader:
        site.start_hub()
        card.kiosk_file.write_text(OLD.replace("/dev/serial0", reader.port).partition("[display]")[0])
        card.put("side-a.toml", site.api.post("/setup/kiosks/pair", json={"name": "Side A"}).json()["toml"])
        line = (SYSTEMD / "hotzone-adopt.service").read_text().split("ExecStart=")[1].split("\n")[0]
        line = line.replace("/opt/hotzone/current/venv/bin", str(BIN)).replace(
            "/opt/hotzone/current", str(SYSTEMD.parent)
        )
        subprocess.run([*shlex.split(line), card.root], check=True)
        kiosk = site.run("kiosk", [BIN / "hotzone-kiosk", "run", "--config", card.kiosk_file, "--data", tmp_path / "k"])
        kiosk.readers = {"in": reader}
        kiosk.says("is taking taps")
        tap(kiosk, "in", "1F00644BB6")
        site.shows(inside=["tag:1F00644BB6"])
        with closing(Setup(site.data)) as setup:
            kiosk.kill()
            again = {"name": "Side A", "post": "desk", "replace": True}
            card.put("side-a.toml", site.api.post("/setup/kiosks/pair", json=again).json()["toml"])
            card.start()
            kiosk.start()
            wait_for(lambda: expected_on_scene(setup) == ["side-a"], "the hub to learn that it is still a door")
        assert [(one["name"], one["heard"]) for one in site.api.get("/setup/status").json()["kiosks"]] == [
            ("Side A", True)
        ]
