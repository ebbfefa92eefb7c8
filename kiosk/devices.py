"""Builds the devices that a kiosk's file lists. Nothing here imports a driver that the file does not ask for."""

import threading
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from firmware_py.buttons import Buttons, Held, Pressed
from firmware_py.display import Display
from firmware_py.display_cables import Cable, I2cBus, I2cCable, SpiBus, SpiCable, Terminal, open_i2c, open_spi
from firmware_py.gpio_chip import lgpio_factory
from firmware_py.outputs import Outputs
from firmware_py.patterns import BUZZER, LIGHTS, SIREN, Cue, Pattern
from firmware_py.radio.scanner import Heard
from firmware_py.readers.base import Reader
from kiosk.config import Config, DisplayConfig
from kiosk.panel import HOLD_S
from kiosk.radios import build_scanners
from kiosk.readers import build_reader
from kiosk.screens import Frame
from kiosk.taps import Direction

if TYPE_CHECKING:
    from gpiozero import Factory
    from PIL.Image import Image

Readers = Mapping[str, tuple[Direction, Reader]]


class Board:
    """The pins and the display's bus: a Pi's own, unless others are given."""

    def __init__(
        self,
        new_factory: Callable[[], "Factory"] = lgpio_factory,
        open_bus: Callable[[int], I2cBus] = open_i2c,
        open_spi: Callable[[int], SpiBus] = open_spi,
    ) -> None:
        self.open_bus, self.open_spi = open_bus, open_spi
        self._new_factory = new_factory
        self._factory: Factory | None = None
        self._making = threading.Lock()

    def pin_factory(self) -> "Factory":
        """The devices open side by side, and must share one."""
        with self._making:
            if self._factory is None:
                self._factory = self._new_factory()
            return self._factory


def this_pi(config: Config) -> Board:
    return Board(lambda: lgpio_factory(config.gpio_chip))


def build_readers(config: Config, board: Board) -> Readers:
    readers: dict[str, tuple[Direction, Reader]] = {}
    for number, table in enumerate(config.readers, 1):
        name = f"{table.direction.upper()} reader"
        reader = build_reader(table, board.pin_factory)
        readers[f"{name} {number}" if name in readers else name] = (table.direction, reader)
    return readers


def output_pins(config: Config) -> dict[str, int]:
    sounders = {name: table.pin for name, table in ((BUZZER, config.buzzer), (SIREN, config.siren)) if table}
    return dict(config.lights or ()) | sounders


def part_name(part: str) -> str:
    return f"{part} light" if part in LIGHTS else f"{part} button" if part in HOLD_S else part


class Devices:
    """Everything but the readers. No call here waits for a device, or fails with one."""

    def __init__(self, config: Config, board: Board, deliver: Callable[[Pressed | Held | Heard], None]) -> None:
        pins, oled = output_pins(config), config.display
        buttons = {name: (bcm, HOLD_S[name]) for name, bcm in config.buttons or ()}
        self.outputs = Outputs(pins, board.pin_factory) if pins else None
        self.buttons = Buttons(buttons, board.pin_factory, deliver) if buttons else None
        self.display = _display(oled, board) if oled else None
        self.scanners = build_scanners(config.radios, deliver)
        self._parts = [device for device in (self.outputs, self.buttons, self.display) if device]
        self.fitted = [*self._parts, *self.scanners.values()]
        self._has_siren = SIREN in pins
        # Crews read nothing, so the display counts only where it is all that there is.
        self._confirming = [part for part in pins if part != SIREN] or (["display"] if oled else [])

    def start(self) -> None:
        for device in self.fitted:
            device.start()

    def stop(self) -> None:
        for device in self.fitted:
            device.stop()

    def play(self, cue: Cue) -> None:
        if self.outputs:
            self.outputs.play(cue)

    def present(self, frame: Frame, patterns: Mapping[str, Pattern]) -> None:
        if self.outputs:
            self.outputs.hold(patterns)
        if self.display:
            self.display.show(frame)

    def faults(self) -> dict[str, str]:
        """Of all but the scanners, whose failure can lose a mayday and so is a fault of the whole kiosk."""
        return {part: fault for device in self._parts for part, fault in device.faults().items() if fault}

    def siren_works(self) -> bool:
        """As far as its pin shows."""
        tried = self.outputs is not None and self.outputs.tried.is_set()
        return self._has_siren and tried and SIREN not in self.faults()

    def cannot_confirm(self, faults: Mapping[str, str]) -> bool:
        """Everything that could tell a crew that their tap was saved has failed."""
        return bool(self._confirming) and all(part in faults for part in self._confirming)


def _display(oled: DisplayConfig, board: Board) -> Display[Frame]:
    terminals = {setting: Terminal(setting, bcm, board.pin_factory) for setting, bcm in oled.terminals().items()}
    cable: Cable
    if oled.interface == "spi":
        cable = SpiCable(oled.bus, terminals["dc"], board.open_spi)
    else:
        cable = I2cCable(oled.bus, oled.address, board.open_bus)
    return Display(oled.type, cable, oled.rotate == 180, _draw, terminals.get("reset"))


def _draw(frame: Frame) -> "Image":
    from kiosk.drawing import draw

    return draw(frame)
