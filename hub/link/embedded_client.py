"""One connection to the embedded broker, held within limits.

amqtt trusts its clients: it waits for ever on half a packet, a missing receipt or a full socket. So it is given only
whole packets that it can read, one at a time and at QoS 0, and writing to a client never waits.
"""

import asyncio
import logging
import socket
import ssl
import time
from contextlib import suppress
from functools import lru_cache
from typing import Any

from amqtt.adapters import BufferReader, StreamWriterAdapter
from amqtt.errors import AMQTTError, MQTTError, NoDataError
from amqtt.mqtt import packet as kinds
from amqtt.mqtt import packet_class
from amqtt.mqtt.connack import UNACCEPTABLE_PROTOCOL_VERSION
from amqtt.mqtt.puback import PubackPacket
from amqtt.mqtt.pubcomp import PubcompPacket
from amqtt.mqtt.publish import PublishPacket
from amqtt.mqtt.pubrec import PubrecPacket

log = logging.getLogger(__name__)

SIGN_IN_S = 10
UNANSWERED_S = 15
_PROBE_EVERY_S = 3
# Room for the roster of the largest department. The hub holds kiosks to much less.
_MOST_PUBLISHED = 8 * 1024 * 1024
_MOST_OTHERWISE = 4096
_MOST_UNREAD = 256 * 1024
_PACKETS_A_SECOND = 400
_VERSIONS = (b"\x00\x04MQTT\x04", b"\x00\x06MQIsdp\x03")
_CONNECT, _TLS_HELLO = 0x10, 0x16
_PASSED_ON = (kinds.SUBSCRIBE, kinds.UNSUBSCRIBE, kinds.PINGREQ, kinds.DISCONNECT)


class Unwelcome(Exception):
    """Says what the client did. With a `code`, it is told in a CONNACK."""

    def __init__(self, what: str, code: int | None = None) -> None:
        super().__init__(what)
        self.code = code


class Pace:
    """One login's share of the broker. Reading slowly pushes back on the sender alone, where a queue delays all."""

    def __init__(self) -> None:
        self._spent_until = 0.0

    def wait_after(self, packets: float) -> float:
        now = time.monotonic()
        self._spent_until = max(self._spent_until, now - 1) + packets / _PACKETS_A_SECOND
        return self._spent_until - now


class _Body:
    """A packet's own bytes. amqtt would read on into the next packet, or wait for one."""

    def __init__(self, body: bytes) -> None:
        self._left = memoryview(body)

    def __len__(self) -> int:
        return len(self._left)

    async def read(self, n: int) -> bytes:
        if n > len(self):
            raise ValueError("cut short")
        taken, self._left = self._left[:n], self._left[n:]
        return bytes(taken)


class Client(StreamWriterAdapter):  # type: ignore[misc]
    """Both the reader and the writer that amqtt is given."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        super().__init__(writer)
        self.address: str = (self.get_peer_info() or ["an unknown address"])[0]
        self.login: tuple[str, str] | None = None
        self.client_id = ""
        self.pace: Pace | None = None
        self.most_unread = _MOST_UNREAD
        self.filters: set[str] = set()
        self.passed_on = asyncio.Event()
        self.passed_on.set()
        self.silent_s = 0.0
        self.patience_s: float = SIGN_IN_S
        self._reader = reader
        self._transport = writer.transport
        self._for_amqtt = BufferReader(b"")
        self._largest = 0
        self._handshake: asyncio.Task[Any] | None = None
        with suppress(OSError):  # It has gone already, as the first read will find.
            _notice_vanishing(writer.get_extra_info("socket"))

    def hang_up(self, what_it_did: str | None = None) -> None:
        if what_it_did and not self.is_closed:
            who = f", {self.login[0]}" if self.login else ""
            _say(f"The broker dropped a client that {what_it_did} ({self.address}{who})", time.monotonic() // 60)
        self.is_closed: bool = True
        self._transport.abort()
        if self._handshake:  # asyncio would take it for a success.
            self._handshake.cancel()

    async def start_tls(self, context: ssl.SSLContext) -> None:
        """Here and not at the listener, so that a handshake that never ends is counted and dropped like the rest."""
        self._handshake = asyncio.current_task()
        try:
            await self._writer.start_tls(context)
        except ssl.SSLError:
            raise Unwelcome("does not speak TLS, or does not trust the hub's certificate") from None
        finally:
            self._handshake = None

    async def greeting(self) -> Any:
        """Its CONNECT, if that is of MQTT 3.1 or 3.1.1."""
        first = (await self._take(1))[0]
        if first != _CONNECT:
            raise Unwelcome("speaks TLS where none is expected" if first == _TLS_HELLO else "does not speak MQTT")
        body = await self._body(_MOST_OTHERWISE)
        if not body.startswith(_VERSIONS):
            raise Unwelcome("does not speak MQTT 3.1 or 3.1.1", UNACCEPTABLE_PROTOCOL_VERSION)
        return await _parse(first, body)

    def admit(self, connect: Any, name: str) -> None:
        """amqtt is shown a clean session under our own name for it, so that none outlives or displaces another."""
        self.login, self.client_id = (connect.username, connect.password), connect.client_id
        self.silent_s, self.patience_s = 0, 1.5 * connect.keep_alive or float("inf")
        connect.proto_name, connect.proto_level, connect.client_id = "MQTT", 4, name
        connect.clean_session_flag, connect.reserved_flag, connect.keep_alive = True, False, 0
        self._for_amqtt = BufferReader(connect.to_bytes())

    async def read(self, n: int = -1) -> bytes:
        try:
            while not (data := await self._for_amqtt.read(n)) and n:
                self._for_amqtt = BufferReader(await self._next_packet())
        except (Unwelcome, OSError, EOFError) as error:
            # Among them is the kernel's TimeoutError, which amqtt would take for its own and retry without end.
            self.hang_up(str(error) if isinstance(error, Unwelcome) else None)
            raise ConnectionResetError from None
        return bytes(data)

    def write(self, data: bytes) -> None:
        """One that falls behind is cut off, and on its return gets only what is newest."""
        if self.is_closed or self._transport.is_closing():
            return
        self._largest = max(self._largest, len(data))
        if self._writer.transport.get_write_buffer_size() > self.most_unread + 2 * self._largest:
            self.hang_up("does not read what it is sent")
        else:
            self._writer.write(data)

    async def drain(self) -> None:
        pass

    async def close(self) -> None:
        self.hang_up()

    async def _next_packet(self) -> bytes:
        """Nothing, if it needs no more than a receipt."""
        await self.passed_on.wait()
        await asyncio.sleep(0)
        first = (await self._take(1))[0]
        kind = first >> 4
        body = await self._body(_MOST_PUBLISHED if kind == kinds.PUBLISH else _MOST_OTHERWISE)
        cost = 1 + len(body) / (10_000 if kind == kinds.PUBLISH else 20)
        if self.pace and (wait := self.pace.wait_after(cost)) > 0:
            await asyncio.sleep(wait)
        packet = await _parse(first, body)
        if kind in _PASSED_ON:
            return bytes(packet.to_bytes())
        if kind == kinds.PUBREL:
            self.write(PubcompPacket.build(packet.packet_id).to_bytes())
            return b""
        if kind != kinds.PUBLISH or packet.qos > 2 or not packet.topic_name:
            raise Unwelcome("sent a packet that MQTT does not allow")
        if packet.qos:  # No session is resumed, so nothing comes twice and nothing need be remembered.
            self.write((PubackPacket if packet.qos == 1 else PubrecPacket).build(packet.packet_id).to_bytes())
        if packet.topic_name.startswith("$"):
            return b""
        self.passed_on.clear()
        return publication(packet.topic_name, packet.data, retain=packet.retain_flag)

    async def _body(self, most: int) -> bytes:
        size = 0
        for shift in (0, 7, 14, 21):
            byte = (await self._take(1))[0]
            size |= (byte & 0x7F) << shift
            if byte < 0x80:
                break
        if size > most:
            raise Unwelcome(f"sent a packet of {size} bytes")
        return await self._take(size)

    async def _take(self, size: int) -> bytes:
        taken = bytearray()
        while len(taken) < size:
            if self.is_closed or not (more := await self._reader.read(size - len(taken))):
                raise EOFError
            taken += more
            if self.login:  # Part of a packet counts, since a whole one can take long on a slow link.
                self.silent_s = 0
        return bytes(taken)


def publication(topic: str, payload: bytes, *, retain: bool) -> bytes:
    return bytes(PublishPacket.build(topic, payload, None, False, 0, retain).to_bytes())


@lru_cache(100)
def _say(warning: str, minute: float) -> None:
    """Once a minute, since a client that is refused tries again at once."""
    log.warning("%s", warning)


async def _parse(first: int, body: bytes) -> Any:
    header, rest = kinds.MQTTFixedHeader(first >> 4, first & 0x0F, len(body)), _Body(body)
    with suppress(AMQTTError, MQTTError, NoDataError, ValueError):
        packet = await packet_class(header).from_stream(rest, header)
        if not rest:
            return packet
    raise Unwelcome("sent a packet that cannot be read")


def _notice_vanishing(connection: socket.socket) -> None:
    """The kernel finds a client that has gone without a word, however long a keep-alive it asked for."""
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    limits = {"TCP_USER_TIMEOUT": UNANSWERED_S * 1000, "TCP_KEEPIDLE": UNANSWERED_S, "TCP_KEEPINTVL": _PROBE_EVERY_S}
    for option, value in limits.items():
        if hasattr(socket, option):
            connection.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)
