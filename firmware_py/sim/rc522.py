"""An RC522 at the level of its registers, with the tags in its field and the time that frames take on the air.

chip = Rc522Model()
reader = Rc522Reader(chip.open_spi, chip.open_reset)
"""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest
from math import inf

from firmware_py.sim.card import Card

# Addresses and values are not taken from the driver, so that each checks the other.
_COMMAND, _IRQ, _ERROR, _FIFO_DATA, _FIFO_LEVEL, _BIT_FRAMING = 0x01, 0x04, 0x06, 0x09, 0x0A, 0x0D
_RX_MODE, _TX_CONTROL, _TX_ASK, _RF_CONFIG, _VERSION = 0x13, 0x14, 0x15, 0x26, 0x37
_TIMER_MODE, _PRESCALER, _RELOAD_HIGH, _RELOAD_LOW = 0x2A, 0x2B, 0x2C, 0x2D
_AFTER_RESET = {_COMMAND: 0x20, 0x02: 0x80, _IRQ: 0x14, 0x0C: 0x10, 0x11: 0x3F, _TX_CONTROL: 0x80, _RF_CONFIG: 0x48}
_TRANSCEIVE, _SOFT_RESET = 0x0C, 0x0F
_SENT, _RECEIVED, _ERRED, _TIMED_OUT = 0x40, 0x20, 0x02, 0x01
_BAD_PARITY, _COLLISION, _OVERHEATED = 0x02, 0x08, 0x40
_IGNORE_CRACKLE = 0x08
_FIFO_SIZE = 64

_CARRIER_HZ = 13.56e6
_BYTE_S = 9 * 128 / _CARRIER_HZ
_TURNAROUND_S = 1236 / _CARRIER_HZ
_CARD_POWER_UP_S = 0.005
# A slow crystal: a driver that does not wait after a reset loses its settings.
_START_UP_S = 0.04


@dataclass(frozen=True)
class _Outcome:
    at: float
    irqs: int
    reply: bytes = b""
    errors: int = 0


class Rc522Model:
    """`transfer_s` is processor time spent on each SPI transfer, for benchmarks."""

    def __init__(
        self, *, version: int = 0x92, clock: Callable[[], float] = time.monotonic, transfer_s: float = 0.0
    ) -> None:
        self.transfers = 0
        self.bad_parity = False
        # Under four bits of radio noise follow each frame sent, ahead of any reply.
        self.crackle = False
        # Called with each frame sent and the reply, and returns what the chip hears: a place to watch or add noise.
        self.on_air: Callable[[bytes, bytes], bytes] = lambda frame, reply: reply
        self._version = version
        self._clock = clock
        self._transfer_s = transfer_s
        self._lock = threading.RLock()
        self._cards: dict[str, tuple[Card, float]] = {}
        self._stuck_at: int | None = None
        self._running_from = -inf
        self._reset()

    def present(self, uid: str) -> None:
        with self._lock:
            self._cards.setdefault(uid.upper(), (Card(uid), self._clock() + _CARD_POWER_UP_S))

    def remove(self, uid: str) -> None:
        with self._lock:
            self._cards.pop(uid.upper(), None)

    def unplug(self, reads: int = 0x00) -> None:
        """Stick the bus: writes are lost, and every byte reads as 0x00 or 0xFF."""
        with self._lock:
            self._stuck_at = reads

    def plug(self) -> None:
        with self._lock:
            self._stuck_at = None
            self._reset()

    def brown_out(self) -> None:
        """A dip in the supply resets the chip, which then answers as before with its antenna off."""
        with self._lock:
            self._reset()

    def go_deaf(self) -> None:
        """The antenna goes off and nothing else changes."""
        with self._lock:
            self._write(_TX_CONTROL, _AFTER_RESET[_TX_CONTROL])

    def overheat(self) -> None:
        """The antenna's drivers cut out until the next reset, and only the error register says so."""
        with self._lock:
            self._registers[_ERROR] |= _OVERHEATED
            self._drop_field()

    def hang(self) -> None:
        """The registers work, but no exchange ends until the next reset."""
        with self._lock:
            self._hung = True

    def open_spi(self) -> "Rc522Model":
        return self

    def open_reset(self) -> "_ResetLine":
        return _ResetLine(self)

    def close(self) -> None:
        """As spidev's; there is nothing to release."""

    def xfer2(self, data: list[int]) -> list[int]:
        busy_until = time.perf_counter() + self._transfer_s
        while self._transfer_s and time.perf_counter() < busy_until:
            pass
        with self._lock:
            self.transfers += 1
            now = self._clock()
            if self._stuck_at is not None or now < self._running_from:
                return [self._stuck_at or 0] * len(data)
            self._finish_exchange(now)
            if data[0] & 0x80:
                return [0, *(self._read(address >> 1 & 0x3F) for address in data[:-1])]
            for value in data[1:]:
                self._write(data[0] >> 1 & 0x3F, value)
            return [0] * len(data)

    def drive_reset(self, *, high: bool) -> None:
        with self._lock:
            if not high:
                self._reset()
                self._running_from = inf
            elif self._running_from == inf:
                self._running_from = self._clock() + _START_UP_S

    def _reset(self) -> None:
        self._registers = [_AFTER_RESET.get(address, 0) for address in range(64)]
        self._registers[_VERSION] = self._version
        self._fifo = bytearray()
        self._outcome: _Outcome | None = None
        self._hung = False
        self._drop_field()

    def _drop_field(self) -> None:
        for card, _ in self._cards.values():
            card.lose_power()

    def _read(self, address: int) -> int:
        if address == _FIFO_DATA:
            return self._fifo.pop(0) if self._fifo else 0
        return len(self._fifo) if address == _FIFO_LEVEL else self._registers[address]

    def _write(self, address: int, value: int) -> None:
        if address == _FIFO_DATA:
            if len(self._fifo) < _FIFO_SIZE:
                self._fifo.append(value)
        elif address == _FIFO_LEVEL:
            if value & 0x80:
                self._fifo.clear()
        elif address == _IRQ:
            # The top bit says whether the marked bits are set or cleared.
            irqs = self._registers[_IRQ]
            self._registers[_IRQ] = irqs | value & 0x7F if value & 0x80 else irqs & ~value
        elif address not in (_ERROR, _VERSION):
            self._registers[address] = value
            self._act_on(address, value)

    def _act_on(self, address: int, value: int) -> None:
        if address == _COMMAND:
            self._outcome = None
            if value & 0x0F == _SOFT_RESET:
                self._reset()
        elif address == _TX_CONTROL and not value & 0x03:
            self._drop_field()
        elif address == _BIT_FRAMING and value & 0x80 and self._registers[_COMMAND] == _TRANSCEIVE and not self._hung:
            self._start_exchange(short=value & 0x07 == 7)

    def _start_exchange(self, *, short: bool) -> None:
        now, registers = self._clock(), self._registers
        frame = bytes(self._fifo)
        self._fifo.clear()
        registers[_ERROR] &= _OVERHEATED
        replies = set()
        if registers[_TX_CONTROL] & 0x03 and registers[_TX_ASK] & 0x40 and not registers[_ERROR]:
            replies = {card.answer(frame, short=short) for card, awake in self._cards.values() if now >= awake} - {b""}
        heard = self.on_air(frame, bytes(max(column) for column in zip_longest(*replies, fillvalue=0)))
        sent = now + len(frame) * _BYTE_S
        if self.crackle and not registers[_RX_MODE] & _IGNORE_CRACKLE:
            self._outcome = _Outcome(sent, _SENT | _RECEIVED | _ERRED, b"\x01", _BAD_PARITY)
        elif heard:
            # Tags that say the same thing do not collide, so two with one prefix pass the first cascade level.
            errors = (_COLLISION if len(replies) > 1 else 0) | (_BAD_PARITY if self.bad_parity else 0)
            irqs = _SENT | _RECEIVED | (_ERRED if errors else 0)
            self._outcome = _Outcome(sent + _TURNAROUND_S + len(heard) * _BYTE_S, irqs, heard, errors)
        elif registers[_TIMER_MODE] & 0x80:
            prescaler = (registers[_TIMER_MODE] & 0x0F) << 8 | registers[_PRESCALER]
            ticks = (registers[_RELOAD_HIGH] << 8 | registers[_RELOAD_LOW]) + 1
            self._outcome = _Outcome(sent + ticks * (2 * prescaler + 1) / _CARRIER_HZ, _SENT | _TIMED_OUT)
        else:
            self._outcome = _Outcome(sent, _SENT)

    def _finish_exchange(self, now: float) -> None:
        if self._outcome is not None and now >= self._outcome.at:
            self._registers[_IRQ] |= self._outcome.irqs
            self._registers[_ERROR] |= self._outcome.errors
            self._fifo += self._outcome.reply
            self._outcome = None


@dataclass(frozen=True)
class _ResetLine:
    chip: Rc522Model

    def on(self) -> None:
        self.chip.drive_reset(high=True)

    def off(self) -> None:
        self.chip.drive_reset(high=False)

    def close(self) -> None:
        # Let go, the line is pulled up on the reader's board.
        self.on()
