"""Connects an RC522 to a Pi's own SPI bus and pins."""

import threading
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, cast

from firmware_py import pins
from firmware_py.gpio_chip import PinsUnavailable
from firmware_py.readers.base import ReaderFault
from firmware_py.readers.rc522 import Rc522Reader, ResetLine, Spi

if TYPE_CHECKING:
    from gpiozero import Factory

_SPI_HZ = 1_000_000
# Readers open side by side, and must not each make a first pin factory.
_claiming = threading.Lock()


def rc522_on_pi(select: int, reset: int, gain: int, pin_factory: Callable[[], "Factory"]) -> Rc522Reader:
    """`select` and `reset` are BCM numbers. Nothing is claimed until the reader is opened."""
    device = [pin.bcm for pin in pins.SPI_SELECTS].index(select)
    factory = cache(pin_factory)
    return Rc522Reader(
        lambda: _open_spi(device),
        lambda: _open_reset(reset, factory),
        gain=gain,
        wires=f"SDA on GPIO {select} and RST on GPIO {reset}",
    )


def _open_spi(device: int) -> Spi:
    try:
        from spidev import SpiDev
    except ImportError as error:
        raise ReaderFault("the RC522 needs the spidev package: install hotzone[pi]") from error
    spi = SpiDev()
    try:
        spi.open(0, device)
        spi.max_speed_hz = _SPI_HZ
    except OSError as error:
        spi.close()
        raise ReaderFault(
            f"cannot open /dev/spidev0.{device} ({error.strerror}): "
            "check for dtparam=spi=on in config.txt, and that the user is in the spi group"
        ) from error
    return cast(Spi, spi)


def _open_reset(bcm: int, pin_factory: Callable[[], "Factory"]) -> ResetLine:
    with _claiming:
        from gpiozero import OutputDevice

        try:
            return cast(ResetLine, OutputDevice(bcm, pin_factory=pin_factory()))
        except PinsUnavailable as error:
            raise ReaderFault(str(error)) from error
        except Exception as error:
            raise ReaderFault(
                f"cannot drive the RC522's RST on GPIO {bcm} ({error}): check `reset`, and that the pin is free"
            ) from error
