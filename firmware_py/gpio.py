"""One GPIO pin that can fail, say why, and come back."""

from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Any

from firmware_py.gpio_chip import PinsUnavailable
from firmware_py.worker import RETRY_S


class Line:
    """`claim` makes the gpiozero device. Nothing here raises: `fault` says what went wrong."""

    def __init__(self, bcm: int, claim: Callable[[int], Any]) -> None:
        self.fault: str | None = None
        self._bcm = bcm
        self._claim = claim
        self._device: Any = None
        self._written: bool | None = None
        self._retry_at = -inf

    def read(self, now: float) -> bool | None:
        try:
            if not self._ready(now):
                return None
            level, self.fault = bool(self._device.value), None
        except Exception as error:  # noqa: BLE001 - lgpio's errors have no base in common with gpiozero's
            self._fail(error, now)
            return None
        return level

    def write(self, level: bool, now: float) -> None:
        try:
            if self._ready(now) and level != self._written:
                self._device.value = level
                self._written, self.fault = level, None
        except Exception as error:  # noqa: BLE001 - as in `read`
            self._fail(error, now)

    def close(self) -> None:
        device, self._device, self._written = self._device, None, None
        if device is not None:
            with suppress(Exception):
                device.close()

    def _ready(self, now: float) -> bool:
        if self._device is None and now >= self._retry_at:
            self._device = self._claim(self._bcm)
        return self._device is not None

    def _fail(self, error: Exception, now: float) -> None:
        self.close()
        self._retry_at = now + RETRY_S
        if isinstance(error, PinsUnavailable):
            self.fault = str(error)
        else:
            self.fault = f"cannot use GPIO {self._bcm} ({error}): check that no other program or overlay holds the pin"
