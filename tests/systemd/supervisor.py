"""Plays systemd's part: starts a shipped unit's own command line, moved into a scratch Pi and onto loopback."""

import getpass
import re
import shlex
import socket
import uuid
from contextlib import suppress

from tests.support.programs import BIN, Program, free_port, wait_for
from tests.systemd.scratch_pi import SYSTEMD


def settings(unit):
    return dict(re.findall(r"^(\w+)=(.*)", (SYSTEMD / unit).read_text(), re.MULTILINE))


class Service(Program):
    def __init__(self, command, output_file):
        address = f"hotzone-test-{uuid.uuid4()}"
        self._socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self._socket.bind(f"\0{address}")
        self._socket.setblocking(False)
        super().__init__(command, output_file, env={"PATH": "/usr/bin:/bin", "NOTIFY_SOCKET": f"@{address}"})

    def notices(self):
        """Those sent since the last call."""
        notices = []
        with suppress(BlockingIOError):
            while True:
                notices.append(self._socket.recv(4096).decode())
        return notices

    def notifies(self, notice, times=1):
        heard = []

        def enough():
            assert self.process.poll() is None, self.output
            heard.extend(self.notices())
            return heard.count(notice) >= times

        wait_for(enough, notice, seconds=60)
        return self

    def kill(self):
        super().kill()
        self._socket.close()


class Supervisor:
    def __init__(self):
        self.mqtt_port = free_port()
        self._services = []

    def close(self):
        for service in self._services:
            service.kill()

    def moved(self, pi, text):
        text = text.replace("/opt/hotzone/current/venv/bin", str(BIN))
        text = re.sub(r"/(opt|etc|var/lib|run)/hotzone", lambda path: f"{pi.root}{path[0]}", text)
        text = re.sub(r"\b(0\.0\.0\.0|10\.42\.0\.1)\b", "127.0.0.1", text)
        text = re.sub(r"(?<=[: ])1883\b", str(self.mqtt_port), text)
        return text.replace("user hotzone", f"user {getpass.getuser()}")

    def move_file(self, pi, path):
        pi.write(path, self.moved(pi, pi.read(path)))

    def start(self, pi, unit):
        command = shlex.split(self.moved(pi, settings(unit)["ExecStart"]))
        self._services.append(Service(command, pi.root / f"{unit}.log"))
        return self._services[-1]
