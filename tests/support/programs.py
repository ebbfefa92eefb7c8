"""The real programs, each in its own process, listening on loopback or in a test network."""

import contextlib
import getpass
import os
import queue
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import httpx
import pytest
from click.testing import CliRunner

from firmware_py.sim.em4100 import Rdm6300Model
from hub.cli import main
from kiosk.protocol.connection import Broker, Connection

BIN = Path(sys.executable).parent
_CLAIMS = contextlib.ExitStack()


def wait_for(condition, what="the condition", seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.02)
    return result


def free_port():
    """A port that stays free while its server starts or restarts.

    It is below the range that Linux gives to outgoing connections, and holding the same UDP port keeps other test
    processes off it.
    """
    for port in range(20_000, 32_768):
        with contextlib.suppress(OSError), contextlib.ExitStack() as unless_free:
            claim = unless_free.enter_context(socket.socket(type=socket.SOCK_DGRAM))
            claim.bind(("127.0.0.1", port))
            socket.create_server(("127.0.0.1", port)).close()
            _CLAIMS.push(unless_free.pop_all())
            return port
    raise AssertionError("No port is free")


def listening(port, host="127.0.0.1"):
    with socket.socket() as probe:
        return probe.connect_ex((host, port)) == 0


def need(program, *other_names):
    path = os.environ["PATH"] + os.pathsep + "/usr/sbin"
    found = next(filter(None, (shutil.which(name, path=path) for name in (program, *other_names))), None)
    if found is None:
        pytest.skip(f"{program} is not installed")
    return found


def hotzone(*args):
    """In this process, which spares each set-up command the better part of a second."""
    result = CliRunner().invoke(main, list(map(str, args)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


class Program:
    def __init__(self, command, output_file, **options):
        self.command = list(map(str, command))
        self._output_file = output_file
        self._options = options
        self.start()

    def start(self):
        with self._output_file.open("w") as output:
            self.process = subprocess.Popen(self.command, stdout=output, stderr=subprocess.STDOUT, **self._options)

    @property
    def output(self):
        return self._output_file.read_text()

    def says(self, pattern):
        def said():
            ended = self.process.poll() is not None
            found = re.search(pattern, self.output)
            assert found or not ended, f"{self.command} ended:\n{self.output}"
            return found

        return wait_for(said, f"{pattern!r} from {self.command}", seconds=60)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        return self.process.wait(20)


class Site:
    """A hub with a roster, on the embedded broker or on Mosquitto, and whatever kiosks a test adds."""

    def __init__(self, folder, roster, broker="embedded", host="127.0.0.1"):
        """`host` is where the broker listens."""
        self.folder, self.host = folder, host
        self.data = folder / "hub"
        self.mqtt_port, self.http_port = free_port(), free_port()
        self.url = f"http://127.0.0.1:{self.http_port}"
        self.mosquitto, self.mosquitto_settings = None, ""
        self._programs, self._readers = [], []
        self._broker = broker
        if roster is not None:
            hotzone("roster", "import", roster, "--data", self.data)
        self.token = hotzone("token", "--data", self.data).strip()
        self.api = httpx.Client(base_url=self.url, headers={"Authorization": f"Bearer {self.token}"}, trust_env=False)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for program in self._programs:
            program.kill()
        for reader in self._readers:
            reader.close()
        self.api.close()

    def start_hub(self, *flags, inside=()):
        """`inside` is a command that runs the hub's own."""
        address = f"{self.host}:{self.mqtt_port}"
        broker = ["--mqtt", address] if self._broker == "embedded" else ["--broker", f"mqtt://{address}"]
        command = [BIN / "hotzone", "serve", "--data", self.data, "--http", f"127.0.0.1:{self.http_port}"]
        self.hub = self.run("hub", [*inside, *command, *broker, *flags])
        self.hub.says("The board is at")
        if self._broker == "mosquitto":
            self._start_mosquitto()
            wait_for(lambda: "hub_fault" not in self.summary()["alarms"], "the hub to reach its broker")
        self.summary()
        return self

    def pair(self, kiosk):
        toml = hotzone("pair", kiosk, "--data", self.data, "--mqtt", f"{self.host}:{self.mqtt_port}")
        if self.mosquitto:
            self.mosquitto.process.send_signal(signal.SIGHUP)
        return toml

    def login(self, kiosk):
        return tomllib.loads(self.pair(kiosk))["broker"]

    def start_kiosk(self, kiosk, settings="", inside=(), parts=""):
        """Its `readers` are RDM6300s on ptys. `inside` is a command that runs the kiosk's own."""
        readers = {"in": Rdm6300Model(), "out": Rdm6300Model()}
        self._readers += readers.values()
        table = '[[readers]]\ntype = "rdm6300"\nport = "{}"\ndirection = "{}"\n'
        tables = (table.format(reader.port, direction) for direction, reader in readers.items())
        config = self.folder / f"{kiosk}.toml"
        config.write_text(settings + self.pair(kiosk) + "".join(tables) + parts)
        command = [BIN / "hotzone-kiosk", "run", "--config", config, "--data", self.folder / kiosk]
        program = self.run(kiosk, [*inside, *command])
        program.readers = readers
        program.says("is taking taps")
        return program

    def summary(self):
        return self.api.get("/api/v1/summary").raise_for_status().json()

    def shows(self, **wanted):
        wait_for(lambda: wanted.items() <= self.summary().items(), f"the summary to show {wanted}")

    def command(self, command, **fields):
        response = self.api.post("/api/v1/commands", json={"command": command, **fields})
        assert response.status_code == 200, response.text
        return response.json()["position"]

    def run(self, name, command):
        self._programs.append(Program(command, self.folder / f"{name}.out"))
        return self._programs[-1]

    def _start_mosquitto(self):
        config = self.folder / "mosquitto.conf"
        config.write_text(
            f"user {getpass.getuser()}\nlistener {self.mqtt_port} {self.host}\n{self.mosquitto_settings}"
            "set_tcp_nodelay true\nallow_anonymous false\n"
            f"password_file {self.data}/mosquitto/passwords\nacl_file {self.data}/mosquitto/acl\n"
        )
        self.mosquitto = self.run("mosquitto", [need("mosquitto"), "-c", config])
        wait_for(lambda: listening(self.mqtt_port, self.host), "Mosquitto to listen")


def tap(kiosk, direction, uid):
    """Hold a tag at a reader until the kiosk says that it has saved the tap."""

    def taps():
        return len(re.findall(r"^\S+ (?:IN|OUT) (?!reader)", kiosk.output, re.MULTILINE))

    before = taps()
    kiosk.readers[direction].present(uid)
    wait_for(lambda: taps() > before, f"the kiosk to take {uid}")
    kiosk.readers[direction].remove(uid)


class Client:
    """An MQTT client, for speaking to a site's broker by hand."""

    def __init__(
        self,
        port,
        username=None,
        password=None,
        topics=("hotzone/v1/main/state",),
        certificate=None,
        host="127.0.0.1",
        **_,
    ):
        self._heard = queue.SimpleQueue()
        self._connection = Connection(Broker(host, port, username, password, certificate), topics, self._heard.put)
        self.publish = self._connection.publish

    def __enter__(self):
        self._connection.start()
        return self

    def __exit__(self, *_):
        self._connection.stop()

    def next(self, kind):
        return wait_for(lambda: isinstance(one := self._heard.get(timeout=20), kind) and one, f"a {kind}")
