"""The RDM6300 and the ID-12LA, which send a 125 kHz tag's five bytes as hex between STX and ETX, at 9600 baud.

The ten hex digits are followed by two more, the XOR of the five bytes. The ID-12LA then puts CR LF before the ETX.
"""

import re
from functools import reduce
from operator import xor

from firmware_py.readers.base import Misread
from firmware_py.readers.serial_port import SerialPort
from firmware_py.readers.stream import StreamReader

_BAUD = 9600
_STX = 0x02
_ETX = 0x03
_LONGEST_BODY = 14
# A held tag repeats every 65 ms. This allows for a few lost frames.
_REPEAT_WITHIN_S = 0.3


def rdm6300(port: str) -> StreamReader:
    return StreamReader(SerialPort(port, _BAUD), Rdm6300Decoder)


def id12(port: str) -> StreamReader:
    return StreamReader(SerialPort(port, _BAUD), Id12Decoder)


class _Frames:
    def __init__(self, ending: bytes) -> None:
        self._shape = re.compile(rb"([0-9A-Fa-f]{12})" + ending)
        self._body: bytearray | None = None

    def feed(self, data: bytes, now: float) -> list[str | Misread]:
        bodies = []
        for byte in data:
            if byte == _STX:
                self._body = bytearray()
            elif self._body is None:
                continue
            elif byte == _ETX or len(self._body) > _LONGEST_BODY:
                bodies.append(bytes(self._body))
                self._body = None
            else:
                self._body.append(byte)
        # No tag is numbered zero, but noise makes that frame and its checksum is good.
        return [result for result in map(self._decode, bodies) if result != "0000000000"]

    def _decode(self, body: bytes) -> str | Misread:
        match = self._shape.fullmatch(body)
        if not match:
            return Misread("a frame had the wrong shape: if every one does, check `type`")
        checked = bytes.fromhex(match[1].decode())
        if reduce(xor, checked):
            return Misread("a frame failed its checksum")
        return checked[:5].hex().upper()


class Id12Decoder(_Frames):
    """The ID-12LA sends one frame for each tag, so one is believed."""

    def __init__(self) -> None:
        super().__init__(b"\r\n")


class Rdm6300Decoder:
    """The RDM6300 makes up frames with good checksums, so a tag is believed only when it comes twice running."""

    def __init__(self) -> None:
        self._frames = _Frames(b"")
        self._last: str | None = None
        self._last_at = 0.0

    def feed(self, data: bytes, now: float) -> list[str | Misread]:
        results: list[str | Misread] = []
        for frame in self._frames.feed(data, now):
            if isinstance(frame, Misread) or (frame == self._last and now - self._last_at <= _REPEAT_WITHIN_S):
                results.append(frame)
            if isinstance(frame, str):
                self._last, self._last_at = frame, now
        return results
