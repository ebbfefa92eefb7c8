"""Who the brokers let in, what they let each say, and how sites share them."""

import getpass
import signal
import ssl
import threading
from pathlib import Path

import httpx
import pytest

from hub.link.tls import certificate
from kiosk.protocol.connection import Connected, Disconnected, Received
from tests.support.programs import BIN, Client, Site, free_port, hotzone, listening, need, tap, wait_for

ROOT = "hotzone/v1/main"
WHITLOCK, NADAR = "1F00644BB6", "1F00644BB7"
on_mosquitto = pytest.mark.parametrize("broker", ["mosquitto"])


def entry(tag):
    event = f'{{"seq": 1, "boot": "b", "at_ms": 1, "type": "tag_in", "tag": "{tag}"}}'
    return f'{{"journal": "j", "boot": "b", "now_ms": 2, "head": 1, "events": [{event}]}}'.encode()


def refused(client):
    with client:
        return "refused the login" in client.next((Connected, Disconnected)).why


def test_a_kiosk_needs_its_login_speaks_only_for_itself_and_is_cut_off_when_revoked(site):
    login = site.start_hub().login("side-a")
    assert refused(Client(site.mqtt_port))
    assert refused(Client(site.mqtt_port, login["username"], "guess"))

    with Client(**site.login("side-b"), topics=[f"{ROOT}/roster"]) as other:
        assert b"Whitlock" in other.next(Received).payload
    with Client(**login) as kiosk:
        assert kiosk.next(Received).topic == f"{ROOT}/state"
        kiosk.publish(f"{ROOT}/state", b"forged")
        kiosk.publish(f"{ROOT}/kiosks/side-c/events", entry(WHITLOCK))
        kiosk.publish(f"{ROOT}/kiosks/side-a/events", entry(NADAR))
        while b'"inside":1' not in (state := kiosk.next(Received).payload):
            assert state != b"forged"
        assert site.summary()["inside"] == ["103"]

        hotzone("revoke", "--kiosk", "side-a", "--data", site.data)
        if site.mosquitto:
            site.mosquitto.process.send_signal(signal.SIGHUP)
        kiosk.next(Disconnected)
    assert refused(Client(**login))


def test_a_flooding_kiosk_does_not_starve_another(site):
    login = site.start_hub().login("side-z")
    kiosk = site.start_kiosk("side-a")
    done = threading.Event()
    with Client(**login) as flooder:
        flooder.next(Received)

        def flood():
            for _ in range(1000):
                for _ in range(100):
                    flooder.publish(f"{ROOT}/kiosks/side-z/events", entry(WHITLOCK))
                if done.wait(0.02):
                    return

        thread = threading.Thread(target=flood)
        thread.start()
        try:
            site.shows(inside=["101"])
            tap(kiosk, "in", NADAR)
            site.shows(inside=["101", "103"])
            assert thread.is_alive()
        finally:
            done.set()
            thread.join()


@pytest.mark.parametrize("broker", ["embedded"])
def test_the_embedded_broker_drops_an_oversized_packet_unread(site):
    with Client(**site.start_hub().login("side-a")) as kiosk:
        kiosk.next(Received)
        kiosk.publish(f"{ROOT}/kiosks/side-a/events", bytes(9 * 1024 * 1024))
        site.hub.says("dropped a client that sent a packet of")
        kiosk.next(Connected)


def test_tls_protects_the_board_and_the_broker(site, broker, tmp_path):
    need("openssl")
    own = certificate(site.data, [])
    url = f"https://127.0.0.1:{site.http_port}"
    site.api = httpx.Client(base_url=url, headers=site.api.headers, verify=ssl.create_default_context(cafile=own.file))
    site.mosquitto_settings = f"certfile {own.file}\nkeyfile {own.key}\n"
    site.start_hub("--tls", *(["--broker", f"mqtts://127.0.0.1:{site.mqtt_port}"] if broker == "mosquitto" else []))
    tap(site.start_kiosk("side-a"), "in", NADAR)
    site.shows(inside=["103"])
    assert "Secure" in site.api.get("/", params={"token": site.token}).headers["set-cookie"]

    login = site.login("side-c")
    for trusted in (None, certificate(tmp_path, []).file.read_text()):
        with Client(**{**login, "certificate": trusted}) as kiosk:
            assert isinstance(kiosk.next((Connected, Disconnected)), Disconnected)


@on_mosquitto
@pytest.mark.long
def test_two_sites_share_one_mosquitto_without_hearing_each_other(site, tmp_path):
    (tmp_path / "north").mkdir()
    with Site(tmp_path / "north", tmp_path / "roster.csv") as north:
        hotzone("site", "north", "--data", north.data)
        north.mqtt_port = site.mqtt_port
        kiosks = site.start_hub().start_kiosk("side-a"), north.start_kiosk("side-a")
        for file in ("passwords", "acl"):
            with (site.data / "mosquitto" / file).open("a") as shared:
                shared.write("\n" + (north.data / "mosquitto" / file).read_text())
        site.mosquitto.process.send_signal(signal.SIGHUP)
        serve = [BIN / "hotzone", "serve", "--data", north.data, "--http", f"127.0.0.1:{north.http_port}"]
        north.run("hub", [*serve, "--broker", f"mqtt://127.0.0.1:{site.mqtt_port}"]).says("The board is at")
        tap(kiosks[0], "in", WHITLOCK)
        tap(kiosks[1], "in", NADAR)
        site.shows(inside=["101"], alarms=[])
        north.shows(inside=["103"], alarms=[])


@on_mosquitto
def test_a_second_hub_on_the_site_is_named(site, tmp_path):
    site.start_hub()
    for file in site.data.glob("setup.db*"):
        (tmp_path / "spare").mkdir(exist_ok=True)
        (tmp_path / "spare" / file.name).write_bytes(file.read_bytes())
    serve = [BIN / "hotzone", "serve", "--data", tmp_path / "spare", "--http", "127.0.0.1:0"]
    site.run("spare", [*serve, "--broker", f"mqtt://127.0.0.1:{site.mqtt_port}"]).says("Another hub is running")
    site.hub.says("Another hub is running")
    site.shows(alarms=["hub_fault"])


@on_mosquitto
@pytest.mark.long
def test_a_kiosk_on_a_bridged_mosquitto_works_unchanged(site, tmp_path):
    site.start_hub()
    hub_port, far_port = site.mqtt_port, free_port()
    site.mqtt_port = far_port
    kiosk = site.start_kiosk("side-d")
    password = (tmp_path / "side-d.toml").read_text().split('password = "')[1].split('"')[0]
    manual = (Path(__file__).parents[2] / "docs/security.md").read_text().split("```conf\n")[1].split("```")[0]
    bridge = manual.replace("HUB:1883", f"127.0.0.1:{hub_port}").replace("PASSWORD", password)
    logins = f"password_file {site.data}/mosquitto/passwords\nacl_file {site.data}/mosquitto/acl\n"
    (tmp_path / "far.conf").write_text(f"user {getpass.getuser()}\nlistener {far_port} 127.0.0.1\n{logins}{bridge}")
    site.run("far", [need("mosquitto"), "-c", tmp_path / "far.conf"])
    wait_for(lambda: listening(far_port), "the second Mosquitto")
    tap(kiosk, "in", NADAR)
    site.shows(inside=["103"])
    site.command("start_par")
    site.command("answer_par", members=["103"])
    site.shows(par="complete")
    tap(kiosk, "in", WHITLOCK)
    kiosk.says("IN Dana Whitlock")
