"""An MQTT client that does only what it is told, byte by byte, to play the ones that misbehave."""

import socket
from contextlib import suppress

PING, PONG, DISCONNECT = b"\xc0\x00", (0xD0, b""), b"\xe0\x00"
ACCEPTED = (0x20, b"\x00\x00")


def text(words):
    words = words.encode() if isinstance(words, str) else words
    return len(words).to_bytes(2) + words


def packet(first, body):
    size, head = len(body), bytes([first])
    while size > 127:
        size, low = divmod(size, 128)
        head += bytes([low | 128])
    return head + bytes([size]) + body


def connect(username, password, *, version=4, client_id="", keep_alive=0, clean=True, will=None, **_):
    flags = 0xC0 | (2 if clean else 0) | (4 if will else 0)
    head = text("MQIsdp" if version == 3 else "MQTT") + bytes([version, flags]) + keep_alive.to_bytes(2)
    properties = b"\x03\x21\x00\x14" if version == 5 else b""
    return packet(0x10, head + properties + b"".join(map(text, [client_id, *(will or ()), username, password])))


def subscribe(*filters, qos=0):
    return packet(0x82, b"\x00\x01" + b"".join(text(one) + bytes([qos]) for one in filters))


def publish(topic, payload, *, qos=0, retain=False):
    return packet(0x30 | qos << 1 | retain, text(topic) + (b"\x00\x07" if qos else b"") + payload)


class Raw:
    def __init__(self, port, host="127.0.0.1", receive_buffer=None):
        self.socket = socket.socket()
        if receive_buffer:
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, receive_buffer)
        self.socket.settimeout(30)
        self.socket.connect((host, port))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def send(self, *packets):
        self.socket.sendall(b"".join(packets))
        return self

    def sign_in(self, login, *filters, **options):
        assert self.send(connect(**login, **options)).next() == ACCEPTED
        if filters:
            first, granted = self.send(subscribe(*filters)).next()
            while first == 0x30:  # MQTT lets a message overtake the SUBACK.
                first, granted = self.next()
            assert (first, granted[2:]) == (0x90, bytes(len(filters)))
        return self

    def next(self):
        """The first byte and the body of the next packet."""
        first, size, shift = self._take(1)[0], 0, 0
        while (byte := self._take(1)[0]) > 127:
            size, shift = size | (byte & 127) << shift, shift + 7
        return first, self._take(size | byte << shift)

    def message(self):
        first, body = self.next()
        assert first & 0xFE == 0x30
        end = 2 + int.from_bytes(body[:2])
        return body[2:end].decode(), body[end:]

    def has_nothing_waiting(self):
        return self.send(PING).next() == PONG

    def until_closed(self):
        heard = b""
        with suppress(ConnectionResetError):
            while more := self.socket.recv(1 << 20):
                heard += more
        return heard

    def _take(self, size):
        taken = b""
        while len(taken) < size:
            more = self.socket.recv(size - len(taken))
            assert more, "The broker hung up"
            taken += more
        return taken
