"""From `[display]` in the kiosk's file to a picture on a 2.42-inch module, which has a RES terminal."""

import errno
from contextlib import contextmanager

import pytest
from pydantic import ValidationError

from firmware_py.sim.header import HeaderModel
from firmware_py.sim.oled import OledModel
from kiosk.config import Config
from kiosk.devices import Board, Devices
from kiosk.drawing import draw
from kiosk.screens import Banner, Frame
from tests.support.programs import wait_for

pytestmark = pytest.mark.filterwarnings("ignore:Image.Image.getdata")
FRAME = Frame(Banner("SELF-TEST", "Side A", "Taps do not count", lit=False), 0)
KIOSK = {"id": "side-a", "site": "main", "broker": {"host": "127.0.0.1"}}


@contextmanager
def wired(table, reset=23, open_spi=None):
    header, oled = HeaderModel(), OledModel("ssd1309")
    oled.reset_by(lambda: header.is_high(reset))
    board = Board(header.pin_factory, oled.open_bus, open_spi or (lambda _: oled.spi_bus(lambda: header.is_high(16))))
    devices = Devices(Config.model_validate(KIOSK | {"display": {"type": "ssd1309"} | table}), board, print)
    devices.present(FRAME, {})
    devices.start()
    try:
        assert devices.display.tried.wait(30)
        yield devices, oled
    finally:
        devices.stop()


@pytest.mark.parametrize(
    ("table", "reset"), [({"reset": 23}, 23), ({"interface": "spi"}, 23), ({"interface": "spi", "reset": 13}, 13)]
)
def test_it_is_let_out_of_reset_and_shows_the_frame(table, reset):
    with wired(table, reset) as (devices, oled):
        wait_for(lambda: oled.picture().tobytes() == draw(FRAME).tobytes())
        assert devices.faults() == {}


def test_with_only_four_wires_the_fault_names_the_reset_line_and_spi():
    with wired({}) as (devices, _):
        assert "needs `reset`" in devices.faults()["display"]
        assert "set to SPI" in devices.faults()["display"]


def test_a_bus_that_is_not_turned_on_says_how():
    def absent(_):
        raise OSError(errno.ENOENT, "No such file or directory")

    with wired({"interface": "spi"}, open_spi=absent) as (devices, _):
        assert "/dev/spidev1.0" in devices.faults()["display"]


@pytest.mark.parametrize(
    ("tables", "clash"),
    [
        ({"display": {"reset": 12}, "buzzer": {}}, "GPIO 12 is used twice: by display.reset"),
        ({"display": {"interface": "spi"}, "buzzer": {"pin": 19}}, "GPIO 19 is used twice: by the display's MISO"),
        ({"display": {"interface": "spi", "bus": 0}, "readers": [{"type": "rc522", "direction": "out"}]}, "GPIO 10"),
    ],
)
def test_its_pins_cannot_be_used_twice(tables, clash):
    with pytest.raises(ValidationError, match=clash):
        Config.model_validate(KIOSK | tables)
