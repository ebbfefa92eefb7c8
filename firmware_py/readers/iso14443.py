"""Reading a 13.56 MHz tag's whole UID, by ISO/IEC 14443-3 type A, over any chip that can exchange frames."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from operator import xor

from firmware_py.readers.base import Misread

# Unlike the plain request, this also wakes a halted tag, so a held tag answers every poll.
WAKE_UP = b"\x52"
# A tag answers it with exactly this many bytes. Anything else is radio noise.
ATQA_BYTES = 2
HALT = b"\x50\x00"
CASCADE_LEVELS = (0x93, 0x95, 0x97)
ANTICOLLISION = 0x20
SELECT = 0x70
CASCADE_TAG = 0x88
UID_CONTINUES = 0x04
UID_LENGTHS = (4, 7, 10)

# Sends a frame and returns the reply, which is empty if no tag answered. A frame of one byte goes as seven bits.
Transceive = Callable[[bytes], bytes]


def with_crc(data: bytes) -> bytes:
    crc = 0x6363
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ 0x8408 if crc & 1 else crc >> 1
    return data + crc.to_bytes(2, "little")


def with_bcc(data: bytes) -> bytes:
    return data + bytes([reduce(xor, data, 0)])


def read_uid(transceive: Transceive) -> bytes | None:
    """The UID of the one tag in the field, or None if the field is empty."""
    try:
        uid = _select(transceive) if len(transceive(WAKE_UP)) == ATQA_BYTES else None
    except Misread:
        # A tag left half selected would ignore the next wake-up.
        _halt(transceive)
        raise
    if uid:
        _halt(transceive)
    return uid


def _select(transceive: Transceive) -> bytes:
    uid = b""
    for level in CASCADE_LEVELS:
        part = transceive(bytes([level, ANTICOLLISION]))
        if len(part) != 5 or part != with_bcc(part[:4]):
            raise Misread("the tag's number was cut short or garbled")
        sak = transceive(with_crc(bytes([level, SELECT]) + part))
        if len(sak) != 3 or sak != with_crc(sak[:1]):
            raise Misread("the tag did not confirm its number")
        # Only the tag's own word says that more follows: some 4-byte UIDs begin with the cascade tag.
        if not sak[0] & UID_CONTINUES:
            return uid + part[:4]
        if part[0] != CASCADE_TAG:
            break
        uid += part[1:4]
    raise Misread("the tag's number is not 4, 7 or 10 bytes long")


def _halt(transceive: Transceive) -> None:
    # Nothing answers a halt, so a garbled reply is noise and takes nothing from the read before it.
    with suppress(Misread):
        transceive(with_crc(HALT))
