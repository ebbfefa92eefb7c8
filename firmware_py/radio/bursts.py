"""What an MDC-1200 burst says. This needs no numpy."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Burst:
    op: int
    argument: int
    unit: int

    @property
    def radio(self) -> str:
        """The sender's id, as radios are programmed with it."""
        return f"{self.unit:04X}"

    @property
    def emergency(self) -> bool:
        return self.op == 0x00 or (self.op == 0x01 and bool(self.argument & 1))


def crc(data: bytes) -> int:
    value = 0
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0x8408 if value & 1 else 0)
    return value ^ 0xFFFF


def read_burst(block: bytes) -> Burst | None:
    """From op, argument, id, CRC and status. None if the CRC is wrong."""
    if crc(block[:4]) != int.from_bytes(block[4:6], "little"):
        return None
    return Burst(block[0], block[1], int.from_bytes(block[2:4], "big"))
