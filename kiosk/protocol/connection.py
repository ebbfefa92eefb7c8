"""The MQTT client of either end. Its thread only hands things over: an exception there would end it unseen."""

import logging
import secrets
import select
import socket
import ssl
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from paho.mqtt.client import Client, ConnectFlags, MQTTv311
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from kiosk.protocol.sockets import Dialer, TcpOptions
from kiosk.protocol.topics import is_roster

log = logging.getLogger(__name__)

_RETRY_REFUSED_S = 1
_STOPPING_S = 3
_OR_UNTRUSTED = ", or does not have the trusted certificate"
_X509_V_FLAG_NO_CHECK_TIME = 0x200000


class Publish(Protocol):
    def __call__(self, topic: str, payload: bytes, *, retain: bool = False) -> None: ...


@dataclass(frozen=True)
class Broker:
    host: str
    port: int
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    certificate: str | None = field(default=None, repr=False)
    """In PEM. With one, the connection is TLS and trusts that certificate alone."""


@dataclass(frozen=True)
class Received:
    topic: str
    payload: bytes
    retained: bool = False
    """The broker kept it from before this connection, for any length of time."""


@dataclass(frozen=True)
class Connected:
    pass


@dataclass(frozen=True)
class Disconnected:
    why: str


Delivery = Received | Connected | Disconnected


class _Tuning(NamedTuple):
    keepalive_s: int
    retry_s: float
    tcp: TcpOptions
    receive_buffer: int | None = None


# After 3 s with nothing acknowledged, a new connection is quicker than TCP's next try.
_URGENT = _Tuning(keepalive_s=5, retry_s=0.2, tcp={"TCP_USER_TIMEOUT": 3000})
# The answer to a ping waits behind the roster, and paho would hang up for want of it, so TCP finds a dead link
# instead. The small buffer keeps all but two frames of the roster out of the radio's queue, where alarms must wait.
_BULK = _Tuning(
    keepalive_s=600,
    retry_s=1,
    tcp={"TCP_KEEPIDLE": 5, "TCP_KEEPINTVL": 2, "TCP_USER_TIMEOUT": 15_000},
    receive_buffer=1152,
)


class Connection:
    """Keeps trying for ever. Everything goes at QoS 0 and is dropped while offline: the hub's ack is the receipt.

    The roster has a TCP stream of its own, so that no alarm waits behind it. Only the other's state is delivered.
    """

    def __init__(
        self,
        broker: Broker,
        topics: Sequence[str],
        deliver: Callable[[Delivery], None],
        will: str | None = None,
        *,
        sends_roster: bool = False,
    ) -> None:
        self._deliver = deliver
        self._roster: tuple[str, bytes] | None = None
        self._sending_roster = threading.Lock()
        self._roster_read: int | None = None
        self._roster_trouble: str | None = None
        rosters = [topic for topic in topics if is_roster(topic)]
        others = [topic for topic in topics if topic not in rosters]
        self._urgent = _Stream(broker, _URGENT, others, self._from_urgent, will)
        self._bulk = _Stream(broker, _BULK, rosters, self._from_bulk) if rosters or sends_roster else None
        self._streams = [stream for stream in (self._urgent, self._bulk) if stream]

    def start(self) -> None:
        for stream in self._streams:
            stream.start()

    def stop(self) -> None:
        """A stream may be in a handshake that nobody answers, and is not waited for long."""
        stopping = [threading.Thread(target=stream.stop, daemon=True) for stream in self._streams]
        for thread in stopping:
            thread.start()
        for thread in stopping:
            thread.join(_STOPPING_S)

    def alive(self) -> bool:
        """False once a network thread has ended, after which nothing would ever arrive."""
        return all(stream.alive() for stream in self._streams)

    def publish(self, topic: str, payload: bytes, *, retain: bool = False) -> None:
        if not (self._bulk and is_roster(topic)):
            self._urgent.send(topic, payload, retain=retain)
        elif self._roster != (topic, payload):
            self._roster = (topic, payload)
            self._send_roster()

    def _send_roster(self) -> None:
        with self._sending_roster:
            if self._bulk and self._roster:
                self._bulk.send(*self._roster, retain=True)

    def _from_urgent(self, delivery: Delivery) -> None:
        if isinstance(delivery, Connected) and self._bulk:
            self._bulk.try_now.set()
        self._deliver(delivery)

    def _from_bulk(self, delivery: Delivery) -> None:
        if isinstance(delivery, Received):
            self._deliver(delivery)
            # Several edits may be queued at the broker. A new connection gets the last alone.
            news, self._roster_read = hash(delivery.payload) != self._roster_read, hash(delivery.payload)
            if news and self._bulk:
                self._bulk.skip_what_is_queued()
        elif isinstance(delivery, Connected):
            self._roster_trouble = None
            self._send_roster()
        elif self._urgent.is_connected() and delivery.why != self._roster_trouble:
            self._roster_trouble = delivery.why
            log.warning("The roster's own connection is down, and will be tried again. %s", delivery.why)


class _Stream(Client):
    def __init__(
        self,
        broker: Broker,
        tuning: _Tuning,
        topics: Sequence[str],
        deliver: Callable[[Delivery], None],
        will: str | None = None,
    ) -> None:
        # A random client id, so that two programs with one login are both heard and can be named.
        super().__init__(CallbackAPIVersion.VERSION2, f"hz{secrets.token_hex(10)}", True, protocol=MQTTv311)
        self._broker = broker
        self._tuning = tuning
        self._topics = topics
        self._deliver = deliver
        self._refusal: str | None = None
        self._skipping = False
        self.try_now = threading.Event()
        self._dialer = Dialer(broker.host, broker.port, tuning.tcp, tuning.receive_buffer)
        if broker.username is not None:
            self.username_pw_set(broker.username, broker.password)
        if broker.certificate is not None:
            self.tls_set_context(trusting(broker.certificate))
        if will is not None:
            self.will_set(will, b"false", retain=True)
        self.on_connect = self._answered
        self.on_connect_fail = self._unanswered
        self.on_disconnect = lambda *_: self._lost(self._refusal or "dropped the connection")
        self.on_message = lambda _, __, one: deliver(Received(one.topic, bytes(one.payload), one.retain))

    def start(self) -> None:
        self.connect_async(self._broker.host, self._broker.port, self._tuning.keepalive_s)
        self.loop_start()

    def stop(self) -> None:
        self._deliver = lambda _: None
        self.disconnect()
        self.try_now.set()
        self.loop_stop()

    def alive(self) -> bool:
        thread = self._thread
        return thread is not None and thread.is_alive()

    def send(self, topic: str, payload: bytes, *, retain: bool) -> None:
        if self.is_connected():
            self.publish(topic, payload, retain=retain)

    def skip_what_is_queued(self) -> None:
        """From its own thread."""
        sock = self.socket()
        if isinstance(sock, socket.socket) and _has_more(sock):
            self._skipping = True
            self.try_now.set()
            with suppress(OSError):
                socket.socket.shutdown(sock, socket.SHUT_RDWR)

    def _create_socket_connection(self) -> socket.socket:
        """paho's own gives no chance to set options before it connects."""
        self.try_now.clear()
        self._skipping = False
        return self._dialer.dial()

    def _reconnect_wait(self) -> None:
        """paho's own cannot be cut short."""
        self.try_now.wait(_RETRY_REFUSED_S if self._refusal else self._tuning.retry_s)

    def _answered(self, client: Client, _: Any, flags: ConnectFlags, reason: ReasonCode, properties: Any) -> None:
        self._refusal = f"refused the login ({reason})" if reason.is_failure else None
        if self._refusal is None:
            if self._topics:
                self.subscribe([(topic, 0) for topic in self._topics])
            self._deliver(Connected())

    def _unanswered(self, client: Client, _: Any) -> None:
        self._refusal = None
        self._lost("cannot be reached" + (_OR_UNTRUSTED if self._broker.certificate else ""))

    def _lost(self, what: str) -> None:
        if not self._skipping:
            self._deliver(Disconnected(f"The broker at {self._broker.host}:{self._broker.port} {what}"))


def _has_more(sock: socket.socket) -> bool:
    return bool((isinstance(sock, ssl.SSLSocket) and sock.pending()) or select.select([sock], [], [], 0)[0])


def trusting(certificate: str) -> ssl.SSLContext:
    """Neither name nor date is checked: a hub's address changes from scene to scene, and a Pi has no clock."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname = False
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN | _X509_V_FLAG_NO_CHECK_TIME
    try:
        context.load_verify_locations(cadata=certificate)
    except (ssl.SSLError, TypeError, ValueError):
        raise ValueError("it is not a certificate in PEM") from None
    return context
