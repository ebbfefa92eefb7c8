"""The embedded broker, so that a laptop needs nothing else. It has a thread of its own, and decides who may stay."""

import asyncio
import itertools
import logging
import socket
import ssl
import threading
from collections import defaultdict
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from amqtt.contexts import Action
from amqtt.mqtt.connack import NOT_AUTHORIZED, ConnackPacket
from amqtt.plugins.base import BaseAuthPlugin, BaseTopicPlugin

from hub.link.embedded_client import Client, Pace, Unwelcome
from hub.link.embedded_patches import PatchedBroker
from hub.link.logins import BrokerLogins
from hub.store.last_read import LastRead

MOST_STRANGERS = 100
MOST_ON_A_LOGIN = 20
MOST_FILTERS = 50
_MOST_UNREAD_BY_THE_HUB = 16 * 1024 * 1024
_RECHECK_S = 1


class Gate(BaseAuthPlugin, BaseTopicPlugin):  # type: ignore[misc]
    """amqtt loads this by name, and asks it about each subscription and each message published."""

    @dataclass
    class Config:
        logins: BrokerLogins
        clients: Any

    async def authenticate(self, *, session: Any) -> bool:
        """Only a client that has signed in is shown to amqtt."""
        return True

    async def topic_filtering(self, *, session: Any = None, topic: str | None = None, action: Any = None) -> bool:
        logins: BrokerLogins = self.config.logins
        client: Client = self.config.clients[session.client_id]
        allowed = logins.may(session.username, topic or "", write=action is Action.PUBLISH)
        if action is Action.PUBLISH:
            client.passed_on.set()
            return allowed
        if allowed and len(client.filters) < MOST_FILTERS:
            client.filters.add(topic or "")
        return topic in client.filters


class EmbeddedBroker:
    def __init__(self, listener: socket.socket, logins: BrokerLogins, tls: ssl.SSLContext | None) -> None:
        self._listener = listener
        self._tls = tls
        self._logins = logins
        self._hashes = LastRead("The broker's logins", logins.hashes)
        self._clients: dict[str, Client] = {}
        self._names = map(str, itertools.count())
        self._paces: defaultdict[str, Pace] = defaultdict(Pace)
        self._started: Future[tuple[asyncio.AbstractEventLoop, asyncio.Event]] = Future()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve()), name="broker", daemon=True)

    def start(self) -> None:
        # It logs each client that goes out of range as an error. The hub says that better, by the kiosk's name.
        for noisy in ("amqtt", "transitions"):
            logging.getLogger(noisy).setLevel(logging.CRITICAL)
        self._thread.start()
        self._started.result(timeout=30)

    def alive(self) -> bool:
        return self._thread.is_alive()

    def stop(self) -> None:
        if self.alive():
            loop, stopping = self._started.result()
            loop.call_soon_threadsafe(stopping.set)
            self._thread.join(3)

    async def _serve(self) -> None:
        self._broker = PatchedBroker(
            {
                "listeners": {"default": {"type": "external"}},
                "plugins": {f"{__name__}.{Gate.__name__}": {"logins": self._logins, "clients": self._clients}},
            }
        )
        await self._broker.start()
        # The logins are read aside, since a roster edit can hold their file. One thread keeps the answers in order.
        asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(1, "broker logins"))
        stopping = asyncio.Event()
        server = await asyncio.start_server(self._serve_client, sock=self._listener)
        self._started.set_result((asyncio.get_running_loop(), stopping))
        paired = None
        try:
            while not stopping.is_set():
                with suppress(TimeoutError):
                    await asyncio.wait_for(stopping.wait(), _RECHECK_S)
                before, paired = paired, await asyncio.to_thread(self._hashes)
                self._drop_the_unwelcome(None if paired == before else paired)
        finally:
            # The thread ends when its tasks do, and amqtt's readers ignore a cancellation that comes with a packet.
            server.close()
            for client in self._clients.values():
                client.hang_up()

    async def _serve_client(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        _make_room([one for one in self._clients.values() if one.login is None], MOST_STRANGERS)
        name = next(self._names)
        client = self._clients[name] = Client(reader, writer)
        try:
            if self._tls:
                await client.start_tls(self._tls)
            self._sign_in(client, await client.greeting(), name, await asyncio.to_thread(self._hashes))
            await self._broker.external_connected(client, client, "default")
        except Unwelcome as refusal:
            if refusal.code is not None:
                client.write(ConnackPacket.build(0, refusal.code).to_bytes())
            client.hang_up(str(refusal))
        except (OSError, EOFError, asyncio.CancelledError):
            pass
        finally:
            client.hang_up()
            del self._clients[name]

    def _sign_in(self, client: Client, connect: Any, name: str, paired: dict[str, str]) -> None:
        username = connect.username or ""
        if not self._logins.accepts(username, connect.password or "", paired):
            raise Unwelcome("gave a wrong username or password", NOT_AUTHORIZED)
        # amqtt publishes a last will without asking the gate.
        if connect.will_flag and not self._logins.may(username, connect.will_topic, write=True):
            connect.will_flag = False
        others = [one for one in self._clients.values() if one.login and one.login[0] == username]
        # A client id displaces its earlier connection, as MQTT asks, but never another login's.
        for other in others:
            if other.client_id == connect.client_id:
                other.hang_up()
        _make_room(others, MOST_ON_A_LOGIN)
        if username == self._logins.hub_username:
            client.most_unread = _MOST_UNREAD_BY_THE_HUB
        else:
            client.pace = self._paces[username]
        client.admit(connect, name)

    def _drop_the_unwelcome(self, newly_paired: dict[str, str] | None) -> None:
        """Those that are silent for too long, and those whose login has been revoked or replaced."""
        for client in self._clients.values():
            # Counted in rounds, so that a pause of the hub's own is not held against its clients.
            if client.silent_s >= client.patience_s:
                client.hang_up(None if client.login else "never signed in")
            elif client.login and newly_paired and not self._logins.accepts(*client.login, newly_paired):
                client.hang_up()
            client.silent_s += _RECHECK_S


def _make_room(clients: list[Client], most: int) -> None:
    """The longest silent gives way, so that dead connections never lock out a live one."""
    connected = [one for one in clients if not one.is_closed]
    if len(connected) >= most:
        max(connected, key=lambda one: one.silent_s).hang_up(f"was the quietest of {most} like it")
