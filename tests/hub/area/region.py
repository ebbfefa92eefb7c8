"""A region: real Mosquittos and a real `hotzone area`, with hubs that share this process so that there can be many."""

import getpass
import signal
from contextlib import ExitStack, closing

import httpx

from hub.engine.commands import parse_command
from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.incident.policy import Policy
from hub.link.logins import BrokerLogins
from hub.store.clock import ThisMachine
from hub.store.setup import Setup
from kiosk.protocol.connection import Broker, Connection
from kiosk.protocol.topics import Topics
from tests.support.fire import ROSTER
from tests.support.programs import BIN, Program, free_port, hotzone, listening, need, wait_for


class Scene:
    """A hub's own engine, log, loop and broker connection, without its web server."""

    def __init__(self, folder, site, area_port):
        self.site, self.data, self.file = site, folder / site, folder / f"{site}.toml"
        self._running = ExitStack()
        with closing(Setup(self.data)) as setup:
            setup.set("site", site)
            setup.edit_roster(lambda _: ROSTER)
            logins = BrokerLogins(setup)
            self.as_hub = {"username": logins.hub_username, "password": logins.hub_password}
        address = f"127.0.0.1:{area_port}"
        self.file.write_text(hotzone("pair", "area", "--read-only", "--data", self.data, "--mqtt", address))

    def logins(self, name):
        return (self.data / "mosquitto" / name).read_text()

    def start(self, port):
        self._loop, topics = HubLoop(), Topics(self.site)
        connection = Connection(Broker("127.0.0.1", port, **self.as_hub), [topics.state], self._loop.deliver)
        hub = self._running.enter_context(closing(Hub(self.data, ThisMachine(), connection.publish, Policy())))
        connection.start()
        self._running.callback(connection.stop)
        self._loop.start(hub)
        self._running.callback(self._loop.stop)

    def stop(self):
        self._running.close()

    def order(self, command, **fields):
        parsed = parse_command({"command": command, **fields})
        return self._loop.ask(lambda hub: hub.execute(parsed, "Marsh")).result(20)

    def work(self, name, inside=("101", "103", "104")):
        self.order("establish_command", name=name, commander="901")
        self.order("set_strategy", strategy="offensive")
        for member in inside:
            self.order("mark_in", member=member)


class Region(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, self.data = folder, folder / "area-data"
        self.mqtt_port, self.http_port = free_port(), free_port()
        self.url = f"http://127.0.0.1:{self.http_port}"
        self.token = hotzone("token", "--data", self.data, "--viewer").strip()
        headers = {"Authorization": f"Bearer {self.token}"}
        self.api = self.enter_context(httpx.Client(base_url=self.url, headers=headers, trust_env=False))

    def scene(self, site):
        scene = Scene(self.folder, site, self.mqtt_port)
        self.callback(scene.stop)
        return scene

    def mosquitto(self, name, port, scenes, *, passwords="", acl="", settings=""):
        for file, more in (("passwords", passwords), ("acl", acl)):
            (self.folder / f"{name}.{file}").write_text("".join(one.logins(file) for one in scenes) + more)
        config = self.folder / f"{name}.conf"
        config.write_text(
            f"user {getpass.getuser()}\nlistener {port} 127.0.0.1\nset_tcp_nodelay true\nallow_anonymous false\n"
            f"password_file {self.folder / name}.passwords\nacl_file {self.folder / name}.acl\n{settings}"
        )
        program = self._run(name, [need("mosquitto"), "-c", config])
        wait_for(lambda: listening(port), "Mosquitto to listen")
        return program

    def start_area(self, files):
        command = [BIN / "hotzone", "area", *files, "--data", self.data, "--http", f"127.0.0.1:{self.http_port}"]
        self.area = self._run("area", command)
        self.area.says("The area screen is at")

    def signal(self, name):
        self.area.process.send_signal(signal.Signals[name])

    def sites(self):
        return {one["name"]: one for one in self.api.get("/api/v1/area").raise_for_status().json()["sites"]}

    def shows(self, name, **wanted):
        def shown():
            site = self.sites()[name]
            return wanted.items() <= site.items() and site

        return wait_for(shown, f"{name} to show {wanted}")

    def _run(self, name, command):
        program = Program(command, self.folder / f"{name}.out")
        self.callback(program.kill)
        return program
