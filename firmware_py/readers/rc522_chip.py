"""The RC522's registers, on the `mfrc522` package. No other module imports that package."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

from firmware_py.readers.base import Misread, ReaderFault
from firmware_py.readers.iso14443 import ATQA_BYTES, WAKE_UP

if TYPE_CHECKING:
    from firmware_py.readers.rc522 import Spi


@contextmanager
def _stand_ins() -> Iterator[None]:
    """The package imports RPi.GPIO and spidev for a constructor that we never call. RPi.GPIO raises off a Pi."""
    names = [name for name in ("RPi", "RPi.GPIO", "spidev") if name not in sys.modules]
    if "spidev" in names and find_spec("spidev"):
        names.remove("spidev")
    sys.modules.update({name: ModuleType(name) for name in names})
    try:
        yield
    finally:
        for name in names:
            del sys.modules[name]


with _stand_ins():
    from mfrc522 import MFRC522

_IRQ_REPLY = 0x30
_IRQ_TIMER = 0x01
_CLEAR_IRQS = 0x7F
_FLUSH_FIFO = 0x80
_START_SEND = 0x80
_COLLISION = 0x08
_GARBLED = 0x13  # overflow, parity or framing
_OVERHEATED = 0x40
_FIFO_SIZE = 64

# Long enough for an empty poll or the longest exchange, so that one look at the chip is usually enough.
_EXCHANGE_S = 0.00125
_DEADLINE_S = 0.02


class Chip(MFRC522):  # type: ignore[misc]
    """Takes the package's register access and names, and none of its tag handling, which truncates UIDs."""

    def __init__(self, spi: "Spi", gain_code: int, clock: Callable[[], float], sleep: Callable[[float], None]) -> None:
        self.spi = spi
        self._clock = clock
        self._sleep = sleep
        # Register, value, and the bits that must read back: clones differ in the reserved ones.
        self._settings = (
            (self.TModeReg, 0x80, 0xFF),  # the no-tag timer starts as each frame ends,
            (self.TPrescalerReg, 0xA9, 0xFF),  # ticks every 25 µs
            (self.TReloadRegH, 0, 0xFF),
            (self.TReloadRegL, 40, 0xFF),  # and runs for 1 ms; a tag answers within 0.1 ms
            (self.TxAutoReg, 0x40, 0x40),  # 100% modulation, as type A needs
            (self.RxModeReg, 0x08, 0x00),  # RxNoErr: keep listening after a crackle of under four bits
            (self.RFCfgReg, gain_code << 4 | 0x08, 0x70),
            (self.TxControlReg, 0x83, 0x03),  # antenna on
        )

    def configure(self) -> None:
        for register, value, _ in self._settings:
            self.Write_MFRC522(register, value)

    def verify(self) -> None:
        # Clones give many versions, so only the two that a dead bus gives are refused.
        version = self.Read_MFRC522(self.VersionReg)
        if version in (0x00, 0xFF):
            raise ReaderFault(f"does not answer (the bus reads {version:02X})")
        # Too hot, the chip turns its antenna off by itself.
        if self.Read_MFRC522(self.ErrorReg) & _OVERHEATED:
            raise ReaderFault("has overheated")
        if any((self.Read_MFRC522(register) ^ value) & bits for register, value, bits in self._settings):
            raise ReaderFault("lost its settings")

    def transceive(self, frame: bytes) -> bytes:
        self.Write_MFRC522(self.CommandReg, self.PCD_IDLE)
        self.Write_MFRC522(self.CommIrqReg, _CLEAR_IRQS)
        self.Write_MFRC522(self.FIFOLevelReg, _FLUSH_FIFO)
        for byte in frame:
            self.Write_MFRC522(self.FIFODataReg, byte)
        self.Write_MFRC522(self.CommandReg, self.PCD_TRANSCEIVE)
        self.Write_MFRC522(self.BitFramingReg, _START_SEND | (7 if len(frame) == 1 else 0))
        if not self._replied():
            return b""
        length = min(self.Read_MFRC522(self.FIFOLevelReg), _FIFO_SIZE)
        # The chip flags noise as it does a tag that is hard to hear, and only the length tells them apart.
        # A full FIFO is neither: a bus stuck high reads so.
        noise = frame == WAKE_UP and length not in (ATQA_BYTES, _FIFO_SIZE)
        errors = 0 if noise else self.Read_MFRC522(self.ErrorReg)
        if errors & _COLLISION:
            raise Misread("two tags at once: present one at a time")
        if errors & _GARBLED:
            raise Misread("the tag's reply was garbled")
        return bytes(self.Read_MFRC522(self.FIFODataReg) for _ in range(length))

    def _replied(self) -> bool:
        deadline = self._clock() + _DEADLINE_S
        while True:
            self._sleep(_EXCHANGE_S)
            # The time is taken before the look, so that a busy Pi is not mistaken for a silent chip.
            late = self._clock() > deadline
            irqs = self.Read_MFRC522(self.CommIrqReg)
            if irqs & (_IRQ_REPLY | _IRQ_TIMER):
                return bool(irqs & _IRQ_REPLY)
            if late:
                self.verify()
                raise ReaderFault("never finished a read")
