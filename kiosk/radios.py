"""The `[[radios]]` tables of the kiosk's file, and the scanner that each one asks for."""

from collections.abc import Callable, Sequence
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from firmware_py.radio.scanner import Heard, Scanner
from firmware_py.radio.sound import Pipe, SoundInput

RADIO = "Radio"
"""How the name of each scanner begins."""

_Place = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00]*$")]


class RadioConfig(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, extra="forbid", defer_build=True)

    type: Literal["mdc1200"]
    rate: Annotated[int, Field(ge=8000, le=96_000)] = 24_000
    device: _Place | None = None
    pipe: _Place | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.device is None) == (self.pipe is None):
            raise ValueError("give either device or pipe")
        return self


def build_scanners(tables: Sequence[RadioConfig], deliver: Callable[[Heard], None]) -> dict[str, Scanner]:
    scanners = {}
    for number, table in enumerate(tables, 1):
        name = f"{RADIO} input" + (f" {number}" if len(tables) > 1 else "")
        sound = Pipe(table.pipe) if table.pipe else SoundInput(table.device or "", table.rate)
        scanners[name] = Scanner(name, sound, table.rate, deliver)
    return scanners
