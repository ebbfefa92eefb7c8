"""The real program, through every arrangement of brokers."""

import re
import signal
import socket
from pathlib import Path

import pytest

from hub.area.routes import MOST_SCREENS
from hub.drill.scenario import SHIPPED
from hub.link.logins import hash_password
from tests.support.programs import Site, free_port, hotzone, wait_for
from tests.support.raw_mqtt import Raw, publish

MANUAL = (Path(__file__).parents[3] / "docs/area.md").read_text()


def test_hubs_with_brokers_of_their_own_go_on_whatever_befalls_area_command(region, tmp_path):
    hubs, files = {}, []
    for broker in ("embedded", "mosquitto"):
        (tmp_path / broker).mkdir()
        hub = hubs[f"{broker} (main)"] = region.enter_context(Site(tmp_path / broker, SHIPPED / "roster.csv", broker))
        files.append(tmp_path / f"{broker}.toml")
        files[-1].write_text(
            hotzone("pair", "area", "--read-only", "--data", hub.data, "--mqtt", f"127.0.0.1:{hub.mqtt_port}")
        )
        hub.start_hub()
    region.start_area(files)
    for name, hub in hubs.items():
        region.shows(name, site="main", live=True, mode="idle", inside=0, missing=[])
        assert region.api.get("/api/v1/area", headers=hub.api.headers).status_code == 401
    assert region.api.post("/api/v1/commands", json={"command": "evacuate"}).status_code == 404

    for _ in range(MOST_SCREENS):
        unread = region.enter_context(socket.create_connection(("127.0.0.1", region.http_port)))
        unread.sendall(
            f"GET /board/stream HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {region.token}\r\n\r\n".encode()
        )
        assert unread.recv(12) == b"HTTP/1.1 200"
    assert region.api.get("/board/stream").status_code == 429
    region.signal("SIGSTOP")
    for hub in hubs.values():
        hub.command("mayday", member="103")
        hub.shows(siren=True, inside=["103"])
    region.signal("SIGCONT")
    for name, hub in hubs.items():
        region.shows(name, live=True, status="mayday", missing=["Priya Nadar"])
        hotzone("revoke", "--name", "area", "--data", hub.data)
    hubs["mosquitto (main)"].mosquitto.process.send_signal(signal.SIGHUP)
    for name in hubs:
        wait_for(lambda one=name: "refused the login" in (region.sites()[one]["why"] or ""), "the refusal")

    region.area.kill()
    for hub in hubs.values():
        assert "hub_fault" not in hub.summary()["alarms"]
    region.start_area(files)
    assert [(site["live"], site["missing"]) for site in region.sites().values()] == [(False, ["Priya Nadar"])] * 2
    assert region.area.stop() == 0


@pytest.mark.long
def test_hubs_bridged_to_one_mosquitto_as_the_manual_says(region):
    acl, bridge = re.findall(r"```conf\n(.*?)```", MANUAL, re.DOTALL)
    scenes = north, south = region.scene("north"), region.scene("south")
    logins = {
        "passwords": "".join(f"{one.site}.bridge:{hash_password('PASSWORD')}\n" for one in scenes),
        "acl": "".join(acl.replace("north", one.site) for one in scenes),
    }
    central = region.mosquitto("region", region.mqtt_port, scenes, settings="log_type all\n", **logins)
    local, ports = {}, {one: free_port() for one in scenes}
    for scene, port in ports.items():
        settings = bridge.replace("north", scene.site).replace("RANDOM-LETTERS", scene.site)
        settings = settings.replace("REGION:1883", f"127.0.0.1:{region.mqtt_port}")
        local[scene] = region.mosquitto(scene.site, port, [scene], settings=settings)
        scene.start(port)
    north.work("Elm St")
    region.start_area([north.file, south.file])
    assert region.shows("north", live=True, inside=3)["brief"]["command"] == "Elm St Command"
    region.shows("south", live=True, mode="idle")

    with Raw(region.mqtt_port) as listener:
        listener.sign_in(south.as_hub, "hotzone/v1/south/#")
        topic, before_the_mayday = listener.message()
        assert topic == "hotzone/v1/south/state"
    south.order("mayday", member="103")
    region.shows("south", status="mayday")
    local[south].kill()
    with Raw(region.mqtt_port) as replayer:
        replayer.sign_in({"username": "south.bridge", "password": "PASSWORD"})

        def told_from_fresh():
            replayer.send(publish(topic, before_the_mayday, retain=True))
            return region.sites()["south"]["why"]

        assert "old messages" in wait_for(told_from_fresh, "the site to go quiet")
    assert list(region.sites()) == ["south", "north"]
    assert region.sites()["south"]["missing"] == ["Priya Nadar"]
    # Only area command's clients are called hz here, since no hub connects to this broker.
    assert set(re.findall(r"Received (\w+) from hz", central.output)) - {"PINGREQ"} == {"SUBSCRIBE"}
    assert "Will message specified" not in central.output

    central.process.send_signal(signal.SIGSTOP)
    with Raw(ports[north]) as on_scene:
        on_scene.sign_in(north.as_hub, "hotzone/v1/north/state")
        north.order("evacuate")
        wait_for(lambda: b"evacuation" in on_scene.message()[1], "the order, with the region's broker frozen")
    central.kill()
    central.start()
    local[south].start()
    region.shows("north", live=True, status="evacuation")
    region.shows("south", live=True, status="mayday")
