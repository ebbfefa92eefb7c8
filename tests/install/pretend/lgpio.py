"""Stands in for lgpio, beneath the real gpiozero. A chip is a file that holds its label.

Like the real one it needs a working directory that it can write in, where each output's level is then found.
"""

from pathlib import Path
from types import SimpleNamespace

PRETEND = Path("/var/lib/pretend")
"""What the tests have done to the hardware: a file for each thing."""

RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3
SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128
_OUTPUT = 2
_modes, _levels = {}, {}


class error(Exception):  # noqa: N801
    pass


def _label(chip):
    try:
        return Path(f"/dev/gpiochip{chip}").read_text()
    except OSError:
        raise error("can not open gpiochip") from None


def _claim(chip, pin, mode, level):
    if _label(chip) != "pinctrl-rp1" or (PRETEND / f"busy-{pin}").exists():
        raise error("GPIO busy")
    _modes[pin], _levels[pin] = mode, level


def gpiochip_open(chip):
    _label(chip)
    Path(".lgd-nfy0").touch()
    return chip


def gpiochip_close(chip):
    pass


def gpio_get_chip_info(chip):
    return [0, 54, f"gpiochip{chip}", _label(chip)]


def gpio_claim_input(chip, pin, flags=0):
    _claim(chip, pin, flags, flags == SET_PULL_UP)


def gpio_claim_output(chip, pin):
    _claim(chip, pin, _OUTPUT, False)


def gpio_claim_alert(chip, pin, edges, flags):
    gpio_claim_input(chip, pin, flags)


def callback(chip, pin, edges, function):
    """Nobody presses a button here."""
    return SimpleNamespace(cancel=lambda: None)


def gpio_free(chip, pin):
    pass


def gpio_set_debounce_micros(chip, pin, microseconds):
    pass


def gpio_get_mode(chip, pin):
    return _modes[pin]


def gpio_read(chip, pin):
    return _levels[pin]


def gpio_write(chip, pin, level):
    _levels[pin] = level
    if level:
        Path(f"gpio-{pin}-went-high").touch()
