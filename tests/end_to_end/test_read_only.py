"""`hotzone pair NAME --read-only`, on both brokers."""

import json
import os
import re
import signal
import subprocess
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from hub.cli import main
from kiosk import config
from tests.support.programs import BIN, hotzone, need, tap, wait_for
from tests.support.raw_mqtt import ACCEPTED, Raw, connect, publish

ROOT = "hotzone/v1/main"
STATE = f"{ROOT}/state"
NADAR = "1F00644BB7"
ENTRY = b"""{"journal": "j", "boot": "b", "now_ms": 2, "head": 1,
 "events": [{"seq": 1, "boot": "b", "at_ms": 1, "type": "tag_in", "tag": "1F00644BB6"}]}"""


def reload(site):
    if site.mosquitto:
        site.mosquitto.process.send_signal(signal.SIGHUP)


def accepted(site, login):
    with Raw(site.mqtt_port) as client:
        return client.send(connect(**login)).next() == ACCEPTED


def test_it_hears_everything_says_nothing_and_is_no_kiosk(site):
    need("mosquitto_sub")
    manual = (Path(__file__).parents[2] / "docs/security.md").read_text()
    pair, listen = re.search(r"```sh\n(.*hotzone pair wall .*)\n([^`]*)```", manual).groups()
    env = {"PATH": f"{BIN}:{os.environ['PATH']}", "HOTZONE_DATA": str(site.data)}
    subprocess.run(pair, shell=True, cwd=site.folder, env=env, check=True)
    login = tomllib.loads((site.folder / "wall.toml").read_text())["broker"]
    kiosk = site.start_hub().start_kiosk("side-a")

    with Raw(site.mqtt_port) as wall, Raw(site.mqtt_port) as meddler:
        wall.sign_in(login, "#")
        meddler.sign_in(login, will=(STATE, "forged"))
        for topic in ("state", "roster", "kiosks/side-a/ack"):
            meddler.send(publish(f"{ROOT}/{topic}", b"forged", retain=True))
        meddler.send(*(publish(f"{ROOT}/kiosks/{one}/events", ENTRY) for one in ("wall", "side-a")))
        assert meddler.has_nothing_waiting()
        meddler.socket.close()
        tap(kiosk, "in", NADAR)
        heard = {}
        while b'"inside":1' not in heard.get(STATE, b""):
            topic, heard[topic] = wall.message()
            assert heard[topic] not in (b"forged", ENTRY)
        assert b"Whitlock" in heard[f"{ROOT}/roster"]
        assert site.summary()["inside"] == ["103"]

        example = listen.replace("1883", str(site.mqtt_port))
        printed = subprocess.run(example, shell=True, cwd=site.folder, env=env, capture_output=True, timeout=60)
        assert json.loads(printed.stdout)["inside"] == 1, printed.stderr

        assert "wall" not in site.api.get("/setup/status").text + json.dumps(site.summary())
        assert "reader   wall" in hotzone("logins", "--data", site.data)
        hotzone("revoke", "--name", "wall", "--data", site.data)
        reload(site)
        wall.until_closed()
    assert not accepted(site, login)
    assert "wall" not in hotzone("logins", "--data", site.data)


@pytest.mark.long
def test_no_client_id_that_it_can_guess_or_read_displaces_a_kiosk_or_the_hub(site):
    login = tomllib.loads(hotzone("pair", "wall", "--read-only", "--data", site.data))["broker"]
    kiosk = site.start_hub().start_kiosk("side-a")
    with Raw(site.mqtt_port) as wall:
        wall.sign_in(login, "#", "$SYS/#")
        tap(kiosk, "in", NADAR)
        heard = b""
        while b'"inside":1' not in heard:
            heard += wall.message()[1]
    said = len(kiosk.output), len(site.hub.output)
    guesses = {"side-a", "main.kiosk.side-a", "hub", "main.hub", *re.findall(r"\w{8,}", heard.decode())}
    for client_id in guesses:
        with Raw(site.mqtt_port) as wall:
            wall.sign_in(login, client_id=client_id)
    site.command("evacuate")
    wait_for(lambda: "evacuat" in kiosk.output[said[0] :].lower(), "the kiosk to hear the order")
    assert "broker" not in (kiosk.output[said[0] :] + site.hub.output[said[1] :]).lower()


@pytest.mark.parametrize(("first", "second"), [([], ["--read-only"]), (["--read-only"], [])])
def test_it_shares_no_name_with_a_kiosk(tmp_path, first, second):
    hotzone("pair", "side-a", *first, "--data", tmp_path)
    before = (tmp_path / "mosquitto/passwords").read_text()
    result = CliRunner().invoke(main, ["pair", "side-a", *second, "--data", str(tmp_path)])
    assert (result.exit_code, (tmp_path / "mosquitto/passwords").read_text()) == (1, before)
    assert "Choose another name" in result.output
    hotzone("revoke", "--kiosk", "side-a", "--data", tmp_path)
    hotzone("pair", "side-a", *second, "--data", tmp_path)


def test_no_kiosk_starts_on_its_file(tmp_path):
    (tmp_path / "wall.toml").write_text(hotzone("pair", "wall", "--read-only", "--data", tmp_path))
    with pytest.raises(config.ConfigError, match="id: "):
        config.load(tmp_path / "wall.toml")
