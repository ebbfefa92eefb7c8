"""Finds the GPIO chip behind the Pi's header. Its number changes from kernel to kernel, and its label does not."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gpiozero import Factory

# A Pi 5, a Pi 4, and all those before.
HEADER_LABELS = ("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835")
DEVICES = Path("/dev")


class PinsUnavailable(Exception):
    """The GPIO pins cannot be driven on this machine. The message says why."""


def lgpio_factory(chip: str | None = None) -> "Factory":
    """A new gpiozero factory on lgpio. `chip` is a label, or a name such as gpiochip4, to use in place of the header's.

    Left to choose, gpiozero falls back to drivers that fail on a Pi 5, and tries only chips 0 and 4.
    """
    try:
        import lgpio
        from gpiozero.pins.lgpio import LGPIOFactory

        return LGPIOFactory(chip=_find(lgpio, (chip,) if chip else HEADER_LABELS))
    except PinsUnavailable:
        raise
    except ImportError as error:
        raise PinsUnavailable(
            f"the GPIO pins need lgpio ({error}): install python3-lgpio with apt, "
            "and make the venv with --system-site-packages"
        ) from error
    except Exception as error:
        raise PinsUnavailable(
            f"lgpio cannot open the GPIO pins ({error}): check that this is a Raspberry Pi, "
            "that the user is in the gpio group and that the working directory is writable"
        ) from error


def _find(lgpio: Any, wanted: tuple[str, ...]) -> int:
    """It never guesses: a Pi 5's other chips switch parts of the board itself."""
    others, refusal = [], None
    for device in sorted(DEVICES.glob("gpiochip[0-9]*")):
        number = int(device.name.removeprefix("gpiochip"))
        try:
            label = _label(lgpio, number)
        except lgpio.error as error:
            refusal = error
            continue
        if label in wanted or device.name in wanted:
            return number
        others.append(f"{device.name} ({label})")
    if refusal or not others:
        raise refusal or FileNotFoundError("there is no /dev/gpiochip")
    raise PinsUnavailable(
        f"no GPIO chip is {' or '.join(wanted)}: name one of {', '.join(others)} "
        "with `gpio_chip` on a kiosk, or --gpio-chip on a hub"
    )


def _label(lgpio: Any, number: int) -> str:
    handle = lgpio.gpiochip_open(number)
    try:
        _, _, _, label = lgpio.gpio_get_chip_info(handle)
        return str(label)
    finally:
        lgpio.gpiochip_close(handle)
