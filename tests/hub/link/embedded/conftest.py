import asyncio
import socket
from contextlib import ExitStack, closing

import pytest

from hub.link.embedded import EmbeddedBroker
from hub.link.logins import BrokerLogins
from hub.store.setup import Setup
from tests.support.raw_mqtt import Raw


class Embedded:
    """The embedded broker alone, on its thread."""

    def __init__(self, folder, stack, tls, host):
        self._stack, self._host = stack, host
        self.logins = BrokerLogins(stack.enter_context(closing(Setup(folder))))
        listener = stack.enter_context(socket.create_server((host, 0)))
        self.port = listener.getsockname()[1]
        self.hub = {"username": self.logins.hub_username, "password": self.logins.hub_password}
        self.broker = EmbeddedBroker(listener, self.logins, tls)
        self.broker.start()
        stack.callback(self.broker.stop)
        self.loop, _ = self.broker._started.result()

    def kiosk(self, name="side-a"):
        return dict(zip(("username", "password"), self.logins.pair(name), strict=True))

    def client(self, **options):
        return self._stack.enter_context(Raw(self.port, self._host, **options))

    def ask(self, question):
        """In the broker's own thread."""

        async def asked():
            return question()

        return asyncio.run_coroutine_threadsafe(asked(), self.loop).result(30)

    def holds(self):
        """How many connections, sessions, filters and tasks."""
        amqtt = self.broker._broker
        return self.ask(
            lambda: tuple(map(len, (self.broker._clients, amqtt.sessions, amqtt.subscriptions, asyncio.all_tasks())))
        )


@pytest.fixture
def start_embedded(tmp_path):
    with ExitStack() as stack:
        yield lambda tls=None, host="127.0.0.1": Embedded(tmp_path, stack, tls, host)


@pytest.fixture
def embedded(start_embedded, monkeypatch):
    monkeypatch.setattr("hub.link.embedded._RECHECK_S", 0.1)
    return start_embedded()
