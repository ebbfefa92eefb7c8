"""The kiosk's TOML file. An empty table means the pin map's defaults, and an absent one means no such device."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from firmware_py import pins
from kiosk.protocol.broker_table import BrokerConfig
from kiosk.protocol.errors import describe
from kiosk.protocol.messages import MOST_RADIOS
from kiosk.protocol.toml_file import Unreadable, read_toml
from kiosk.protocol.topics import ID_PATTERN
from kiosk.radios import RadioConfig
from kiosk.readers import Rc522Config, ReaderConfig

Post = Literal["entry", "staging", "rehab", "desk"]

_Gpio = Annotated[int, Field(ge=0, le=27)]
# The header has I2C bus 1, and SPI bus 1 beside the readers' bus 0.
_HEADER_BUS = 1


class ConfigError(Exception):
    pass


class _Table(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, extra="forbid", defer_build=True)


class DisplayConfig(_Table):
    type: Literal["ssd1306", "ssd1309", "sh1106"] = "ssd1306"
    address: Annotated[int, Field(ge=0x08, le=0x77)] = 0x3C
    bus: Annotated[int, Field(ge=0)] = _HEADER_BUS
    rotate: Literal[0, 180] = 0
    interface: Literal["i2c", "spi"] = "i2c"
    reset: _Gpio | None = None
    dc: _Gpio = pins.OLED_DC.bcm

    def terminals(self) -> dict[str, int]:
        """The GPIO pins that it needs beside its bus, by setting. Every SPI module has a reset line."""
        given = {} if self.reset is None else {"reset": self.reset}
        return {"dc": self.dc, "reset": pins.OLED_RESET.bcm} | given if self.interface == "spi" else given

    def bus_pins(self) -> tuple[pins.Pin, ...]:
        if self.interface == "spi":
            return {0: (*pins.SPI_BUS, pins.IN_SELECT), _HEADER_BUS: pins.OLED_SPI_BUS}.get(self.bus, ())
        return (pins.OLED_SDA, pins.OLED_SCL) if self.bus == _HEADER_BUS else ()


class LightsConfig(_Table):
    red: _Gpio = pins.RED_LED.bcm
    amber: _Gpio = pins.AMBER_LED.bcm
    green: _Gpio = pins.GREEN_LED.bcm


class BuzzerConfig(_Table):
    pin: _Gpio = pins.BUZZER.bcm


class SirenConfig(_Table):
    pin: _Gpio = pins.SIREN_RELAY.bcm


class ButtonsConfig(_Table):
    mayday: _Gpio = pins.MAYDAY_BUTTON.bcm
    page: _Gpio = pins.PAGE_BUTTON.bcm


class Config(_Table):
    id: Annotated[str, Field(pattern=ID_PATTERN)]
    site: Annotated[str, Field(pattern=ID_PATTERN)]
    name: Annotated[str, Field(min_length=1, max_length=80)] | None = None
    post: Post = "entry"
    gpio_chip: Annotated[str, Field(min_length=1)] | None = None
    broker: BrokerConfig
    wifi: dict[str, object] | None = Field(default=None, repr=False)
    """The set-up page's file has it, for a Pi that finds that file on its boot drive. The kiosk does not use it."""
    readers: list[ReaderConfig] = []
    radios: Annotated[list[RadioConfig], Field(max_length=MOST_RADIOS)] = []
    display: DisplayConfig | None = None
    lights: LightsConfig | None = None
    buzzer: BuzzerConfig | None = None
    siren: SirenConfig | None = None
    buttons: ButtonsConfig | None = None

    @property
    def place(self) -> str:
        """As the board names it: `side-a` is Side A."""
        return self.name or " ".join(word[:1].upper() + word[1:] for word in self.id.replace("_", "-").split("-"))

    @model_validator(mode="after")
    def _no_pin_is_used_twice(self) -> Self:
        users: dict[int, str] = {}
        for bcm, user in self._pins():
            if bcm in users:
                raise ValueError(f"GPIO {bcm} is used twice: by {users[bcm]} and by {user}")
            users[bcm] = user
        return self

    @model_validator(mode="after")
    def _radios_can_be_relied_on(self) -> Self:
        if self.radios and self.post == "desk":
            raise ValueError("a desk cannot have [[radios]], since no alarm is raised when a desk fails")
        sources = [radio.device or radio.pipe for radio in self.radios]
        if twice := [source for source in sources if sources.count(source) > 1]:
            raise ValueError(f"{twice[0]} is in two [[radios]] tables")
        return self

    def _pins(self) -> Iterator[tuple[int, str]]:
        if any(isinstance(reader, Rc522Config) for reader in self.readers):
            yield from ((pin.bcm, f"the RC522's {pin.terminal}") for pin in pins.SPI_BUS)
        for reader in self.readers:
            yield from ((bcm, f"the {use}") for bcm, use in reader.pins().items())
        if self.display:
            yield from ((pin.bcm, f"the display's {pin.terminal}") for pin in self.display.bus_pins())
            yield from ((bcm, f"display.{setting}") for setting, bcm in self.display.terminals().items())
        for name in ("lights", "buzzer", "siren", "buttons"):
            yield from ((bcm, f"{name}.{setting}") for setting, bcm in getattr(self, name) or ())


def load(path: Path) -> Config:
    try:
        return Config.model_validate(read_toml(path))
    except ValidationError as error:
        misplaced = any(
            len(fault["loc"]) > 1 and fault["loc"][-1] in ("post", "name", "gpio_chip") for fault in error.errors()
        )
        hint = ". Top-level settings go above the first [table]" if misplaced else ""
        raise ConfigError(f"{path}: {describe(error)}{hint}") from error
    except Unreadable as error:
        raise ConfigError(f"{path}: {error}") from error
