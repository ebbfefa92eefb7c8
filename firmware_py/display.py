"""A 128 by 64 OLED, through luma.oled. A frame takes up to 93 ms on I2C, so it has a thread of its own."""

import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from math import inf
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from firmware_py.display_cables import Cable, CableFault, Port, Terminal, pulse_reset
from firmware_py.worker import RETRY_S, Worker

if TYPE_CHECKING:
    from PIL.Image import Image

# After a brown-out the chip still takes every byte and stays dark. It cannot be asked, so it is set up again.
SET_UP_EVERY_S = 5.0
_DISPLAY_OFF = 0xAE

_Scene = TypeVar("_Scene")


class _Socket:
    """What luma takes for its serial interface. Until a cable is plugged in, it only notes the set-up commands.

    luma keeps every device that it makes until the program ends, so a new one for each retry would be a leak.
    """

    def __init__(self) -> None:
        self.set_up: list[tuple[int, ...]] = []
        self.port: Port | None = None

    def command(self, *command: int) -> None:
        if self.port is not None:
            self.port.command(*command)
        else:
            # Without this, setting up again would blink.
            self.set_up.append(command[1:] if command[0] == _DISPLAY_OFF else command)

    def data(self, data: list[int]) -> None:
        if self.port is not None:
            self.port.data(data)

    def cleanup(self) -> None:
        """The bus is the display's to close."""


class Display(Worker, Generic[_Scene]):
    """Shows the latest scene, which `draw` turns into a picture on the display's thread."""

    def __init__(
        self,
        chip: str,
        cable: Cable,
        upside_down: bool,
        draw: Callable[[_Scene], "Image"],
        reset: Terminal | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        super().__init__(["display"], clock)
        self._chip, self._cable, self._reset, self._upside_down = chip, cable, reset, upside_down
        self._draw = draw
        self._socket = _Socket()
        self._device: Any = None
        self._claimed = ExitStack()
        self._wanted: _Scene | None = None
        self._shown: _Scene | None = None
        self._set_up_at = self._retry_at = -inf

    def show(self, scene: _Scene) -> None:
        if scene != self._wanted:
            self._wanted = scene
            self._wake.set()

    def _step(self) -> float:
        from luma.core.error import Error

        now, scene = self._clock(), self._wanted
        if now < self._retry_at:
            return self._retry_at - now
        try:
            self._plug_in()
            if now >= self._set_up_at:
                self._set_up_at, self._shown = now + SET_UP_EVERY_S, None
                for command in self._socket.set_up:
                    self._socket.command(*command)
            if scene is not None and scene != self._shown:
                self._device.display(self._draw(scene))
                self._shown = scene
        except (CableFault, OSError, Error) as error:
            self._faults["display"] = str(error) if isinstance(error, CableFault) else self._cable.advice()
            self._unplug()
            self._retry_at = now + RETRY_S
        else:
            self._faults["display"] = None
        return inf

    def _plug_in(self) -> None:
        from luma.oled import device

        if self._device is None:
            self._device = getattr(device, self._chip)(self._socket, rotate=2 if self._upside_down else 0)
            self._device.persist = True
        if self._socket.port is None:
            if self._reset:
                pulse_reset(self._reset, self._claimed)
            self._socket.port = self._cable.plug_in(self._claimed)
            self._set_up_at = -inf

    def _unplug(self) -> None:
        self._socket.port = None
        with suppress(OSError):
            self._claimed.close()

    def _close(self) -> None:
        """An OLED keeps its last picture, which would pass for a working kiosk."""
        try:
            if self._socket.port is not None:
                self._device.hide()
        finally:
            self._unplug()
