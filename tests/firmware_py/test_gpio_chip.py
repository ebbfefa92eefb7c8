"""The real gpiozero, on a stand-in for lgpio that has a kernel's list of chips."""

import sys
from unittest.mock import Mock

import pytest
from gpiozero import Device
from gpiozero.pins.local import LocalPiFactory

from firmware_py import gpio_chip
from firmware_py.gpio_chip import PinsUnavailable, lgpio_factory

RECENT_PI_5 = dict.fromkeys(range(11, 15), "gpio-brcmstb@107d508500") | {15: "pinctrl-rp1"}


@pytest.fixture
def kernel(monkeypatch, tmp_path):
    """Takes the label of each chip, or None for one that cannot be opened. Returns those that are open."""

    def kernel(labels):
        opened = []

        def open_chip(number):
            if labels.get(number) is None:
                raise OSError("can not open gpiochip")
            opened.append(number)
            return number

        for number in labels:
            (tmp_path / f"gpiochip{number}").touch()
        lgpio = Mock(error=OSError, gpiochip_open=open_chip, gpiochip_close=opened.remove)
        lgpio.gpio_get_chip_info = lambda number: [0, 54, f"gpiochip{number}", labels[number]]
        monkeypatch.setitem(sys.modules, "lgpio", lgpio)
        return opened

    monkeypatch.setattr(gpio_chip, "DEVICES", tmp_path)
    monkeypatch.setattr(LocalPiFactory, "_get_revision", lambda _: 0xC04170)
    yield kernel
    sys.modules.pop("gpiozero.pins.lgpio", None)


@pytest.mark.parametrize(
    ("labels", "asked", "chip"),
    [
        (RECENT_PI_5, None, 15),
        ({0: "pinctrl-rp1", 4: "gpio-brcmstb@107d517c20"}, None, 0),
        ({0: None, 4: "pinctrl-rp1"}, None, 4),
        ({0: "raspberrypi-exp-gpio", 1: "pinctrl-bcm2711"}, None, 1),
        ({0: "pinctrl-bcm2835"}, None, 0),
        (RECENT_PI_5, "gpiochip12", 12),
        (RECENT_PI_5 | {16: "pinctrl-rp2"}, "pinctrl-rp2", 16),
    ],
)
def test_the_chip_is_found_by_its_label_and_no_other_is_left_open(kernel, labels, asked, chip):
    opened = kernel(labels)
    assert (lgpio_factory(asked).chip, opened) == (chip, [chip])


@pytest.mark.parametrize(
    ("labels", "asked", "advice"),
    [
        ({0: "pinctrl-rp2"}, None, r"gpiochip0 \(pinctrl-rp2\) with `gpio_chip`"),
        (RECENT_PI_5, "gpiochip0", r"no GPIO chip is gpiochip0: .*gpiochip15 \(pinctrl-rp1\)"),
        ({0: None}, None, "gpiochip.*gpio group"),
        ({}, None, "this is a Raspberry Pi"),
    ],
)
def test_no_other_chip_is_taken_in_its_place(kernel, labels, asked, advice):
    opened = kernel(labels)
    with pytest.raises(PinsUnavailable, match=advice):
        lgpio_factory(asked)
    assert opened == []


def test_without_lgpio_there_is_an_error_and_no_fallback(monkeypatch):
    monkeypatch.setitem(sys.modules, "lgpio", None)
    monkeypatch.setenv("GPIOZERO_PIN_FACTORY", "mock")
    monkeypatch.setattr(Device, "pin_factory", None)
    with pytest.raises(PinsUnavailable, match="python3-lgpio"):
        lgpio_factory()
