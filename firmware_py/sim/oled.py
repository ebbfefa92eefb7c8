"""An SSD1306, SSD1309 or SH1106 module on its bus. It turns the bytes that it is sent into a picture."""

import errno
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from PIL import Image

_WIDTH, _HEIGHT, _PAGES = 128, 64, 8
_COMMANDS, _DATA = 0x00, 0x40
# How many bytes follow each command that takes any.
_SH1106_ARGUMENTS = dict.fromkeys((0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB), 1)
_SSD_ARGUMENTS = _SH1106_ARGUMENTS | {0x20: 1, 0x21: 2, 0x22: 2, 0x8D: 1}


class OledModel:
    """Give the driver `open_bus`. Clear `flowing` to hang the bus, and `plugged_in` to pull the cable."""

    def __init__(self, chip: str = "ssd1306", address: int = 0x3C) -> None:
        self.plugged_in = True
        self.flowing = threading.Event()
        self.flowing.set()
        self.times_blanked = 0
        self._released: Callable[[], bool] = lambda: True
        self._chip = chip
        self._address = address
        # The SH1106 has 132 columns, with the glass on the middle 128, and fills one page at a time only.
        self._columns = 132 if chip == "sh1106" else _WIDTH
        self._arguments = _SH1106_ARGUMENTS if chip == "sh1106" else _SSD_ARGUMENTS
        self._lock = threading.Lock()
        self.brown_out()

    def brown_out(self) -> None:
        """Back to the state at power-on: dark, and still answering."""
        with self._lock:
            self._memory = [bytearray(self._columns) for _ in range(_PAGES)]
            self._frame = [bytes(page) for page in self._memory]
            self._on = self._wraps = self._columns_remapped = self._rows_remapped = False
            self._powered = self._chip != "ssd1306"
            self._page = self._column = 0
            self._column_range, self._page_range = (0, _WIDTH - 1), (0, _PAGES - 1)

    def open_bus(self, number: int) -> Self:
        return self

    def close(self) -> None:
        """The module keeps its picture."""

    def write_i2c_block_data(self, address: int, control: int, data: list[int]) -> None:
        self.flowing.wait()
        if len(data) > 32:
            raise ValueError("an SMBus block holds 32 bytes")
        if address != self._address or not (self.plugged_in and self._released()):
            raise OSError(errno.EREMOTEIO, "Remote I/O error")
        if control in (_COMMANDS, _DATA):
            self.take(data, pixels=control == _DATA)

    def spi_bus(self, dc_is_high: Callable[[], bool]) -> "_SpiBus":
        """For a module that is set to SPI."""
        return _SpiBus(self, dc_is_high)

    def reset_by(self, released: Callable[[], bool]) -> None:
        """Gives it a RES terminal. It is deaf unless `released`."""
        self._released = released

    def take(self, data: list[int], *, pixels: bool) -> None:
        with self._lock:
            if not (self.plugged_in and self._released()):
                return
            if pixels:
                self._store(data)
                return
            stream = iter(data)
            for command in stream:
                self._obey(command, [next(stream) for _ in range(self._arguments.get(command, 0))])

    def picture(self) -> Image.Image:
        """The last whole frame, as someone facing the module sees it."""
        with self._lock:
            margin = (self._columns - _WIDTH) // 2
            columns = bytes(page[margin + x] for x in range(_WIDTH) for page in self._frame)
            if not (self._on and self._powered):
                return Image.new("1", (_WIDTH, _HEIGHT))
            picture = Image.frombytes("1", (_HEIGHT, _WIDTH), columns, "raw", "1;R")
            picture = picture.transpose(Image.Transpose.TRANSPOSE)
            # The glass is mounted so that it reads upright with both remapped.
            if not self._columns_remapped:
                picture = picture.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
            if not self._rows_remapped:
                picture = picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
            return picture

    def _obey(self, command: int, arguments: list[int]) -> None:
        match command, arguments:
            case 0xAE | 0xAF, _:
                self.times_blanked += self._on and command == 0xAE
                self._on = command == 0xAF
            case 0x8D, [pump] if self._chip == "ssd1306":
                self._powered = bool(pump & 0x04)
            case 0x20, [mode]:
                self._wraps = mode == 0
            case 0x21, [first, last]:
                self._column_range, self._column = (first, last), first
            case 0x22, [first, last]:
                self._page_range, self._page = (first, last), first
            case 0xA0 | 0xA1, _:
                self._columns_remapped = command == 0xA1
            case 0xC0 | 0xC8, _:
                self._rows_remapped = command == 0xC8
            case _ if self._wraps:
                pass
            case _ if 0xB0 <= command <= 0xB7:
                self._page = command & 0x07
            case _ if command <= 0x0F:
                self._column = self._column & 0xF0 | command
            case _ if command <= 0x1F:
                self._column = self._column & 0x0F | (command & 0x0F) << 4

    def _store(self, data: list[int]) -> None:
        last_visible = (self._columns + _WIDTH) // 2 - 1
        for byte in data:
            if self._column < self._columns:
                self._memory[self._page][self._column] = byte
            if (self._page, self._column) == (_PAGES - 1, last_visible):
                self._frame = [bytes(page) for page in self._memory]
            self._column += 1
            if self._wraps and self._column > self._column_range[1]:
                self._column = self._column_range[0]
                self._page = self._page + 1 if self._page < self._page_range[1] else self._page_range[0]


@dataclass(frozen=True)
class _SpiBus:
    module: OledModel
    dc_is_high: Callable[[], bool]

    def writebytes2(self, data: list[int]) -> None:
        self.module.take(data, pixels=self.dc_is_high())

    def close(self) -> None:
        """The module keeps its picture."""
