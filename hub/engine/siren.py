"""The hub's own siren relay. It sounds for an emergency with or without a browser."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from firmware_py.gpio import Line
from hub.engine.hub import Hub

if TYPE_CHECKING:
    from gpiozero import Factory


class Siren:
    """An active-high relay on a BCM pin. An active-low one would pulse at each start."""

    def __init__(self, pin: int, pin_factory: Callable[[], "Factory"]) -> None:
        def claim(bcm: int) -> Any:
            from gpiozero import OutputDevice

            return OutputDevice(bcm, pin_factory=pin_factory())

        self._relay = Line(pin, claim)

    def follow(self, hub: Hub) -> None:
        """A failed relay is a hub fault, and is tried again."""
        self._relay.write(hub.state.siren, time.monotonic())
        hub.set_fault("siren", self._relay.fault and f"The siren cannot be driven: {self._relay.fault}")

    def close(self) -> None:
        self._relay.write(False, time.monotonic())
        self._relay.close()
