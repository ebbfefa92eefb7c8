"""How an OLED module is joined to the Pi: by I2C or by SPI, and with or without a reset line."""

import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING, Any, Protocol, cast

from firmware_py import pins
from firmware_py.gpio_chip import PinsUnavailable

if TYPE_CHECKING:
    from gpiozero import Factory

_SPI_HZ = 2_000_000
_RESET_S = 0.01


class CableFault(Exception):
    """The message says what to look at."""


class Port(Protocol):
    """As luma's serial interfaces."""

    def command(self, *command: int) -> None: ...

    def data(self, data: list[int]) -> None: ...


class Cable(Protocol):
    def plug_in(self, claimed: ExitStack) -> Port:
        """Closing `claimed` releases whatever this took, also when it raises CableFault."""

    def advice(self) -> str:
        """For when writing to the port fails."""


class I2cBus(Protocol):
    def write_i2c_block_data(self, address: int, control: int, data: list[int], /) -> None: ...

    def close(self) -> None: ...


class SpiBus(Protocol):
    def writebytes2(self, data: list[int], /) -> None: ...

    def close(self) -> None: ...


def open_i2c(bus: int) -> I2cBus:
    from smbus2 import SMBus

    return SMBus(bus)


def open_spi(bus: int) -> SpiBus:
    from spidev import SpiDev

    spi = SpiDev()
    spi.open(bus, 0)
    spi.max_speed_hz = _SPI_HZ
    return cast(SpiBus, spi)


class Terminal:
    """One of the module's terminals, on a GPIO pin. `setting` is its key in the kiosk's file."""

    def __init__(self, setting: str, bcm: int, pin_factory: Callable[[], "Factory"]) -> None:
        self._setting, self._bcm, self._pin_factory = setting, bcm, pin_factory

    def claim_low(self, claimed: ExitStack) -> Any:
        from gpiozero import OutputDevice

        try:
            return claimed.enter_context(OutputDevice(self._bcm, pin_factory=self._pin_factory()))
        except PinsUnavailable as error:
            raise CableFault(str(error)) from error
        except Exception as error:
            raise CableFault(
                f"cannot drive GPIO {self._bcm} ({error}): check `{self._setting}`, and that the pin is free"
            ) from error


def pulse_reset(reset: Terminal, claimed: ExitStack) -> None:
    """A module with a RES terminal has no reset circuit of its own. It runs only once RES has been low, then high."""
    line = reset.claim_low(claimed)
    time.sleep(_RESET_S)
    line.on()
    time.sleep(_RESET_S)


class I2cCable:
    def __init__(self, bus: int, address: int, open_bus: Callable[[int], I2cBus] = open_i2c) -> None:
        self._bus, self._address, self._open_bus = bus, address, open_bus

    def plug_in(self, claimed: ExitStack) -> Port:
        from luma.core.interface.serial import i2c

        try:
            bus = claimed.enter_context(closing(self._open_bus(self._bus)))
        except OSError as error:
            raise CableFault(
                f"cannot open /dev/i2c-{self._bus} ({error.strerror}): check `bus`, "
                "that config.txt has dtparam=i2c_arm=on, and that the user is in the i2c group"
            ) from error
        return cast(Port, i2c(bus=bus, address=self._address))

    def advice(self) -> str:
        return (
            f"nothing answers at 0x{self._address:02X}: check `address`, the display's power, "
            f"SDA on {pins.OLED_SDA} and SCL on {pins.OLED_SCL}. "
            "A module with a RES terminal needs `reset`, and one with seven terminals comes set to SPI"
        )


class SpiCable:
    """Nothing comes back over SPI, so a module that is unplugged looks the same as one that works."""

    def __init__(self, bus: int, dc: Terminal, open_bus: Callable[[int], SpiBus] = open_spi) -> None:
        self._bus, self._dc, self._open_bus = bus, dc, open_bus

    def plug_in(self, claimed: ExitStack) -> Port:
        try:
            bus = claimed.enter_context(closing(self._open_bus(self._bus)))
        except (ImportError, OSError) as error:
            raise CableFault(f"cannot open /dev/spidev{self._bus}.0 ({error}): {self.advice()}") from error
        return _SpiPort(bus, self._dc.claim_low(claimed))

    def advice(self) -> str:
        return f"run the installer again and restart, to turn on SPI bus {self._bus}"


class _SpiPort:
    """DC is low for commands and high for pixels."""

    def __init__(self, bus: SpiBus, dc: Any) -> None:
        self._bus, self._dc = bus, dc

    def command(self, *command: int) -> None:
        self._dc.off()
        self._bus.writebytes2(list(command))

    def data(self, data: list[int]) -> None:
        self._dc.on()
        self._bus.writebytes2(data)
