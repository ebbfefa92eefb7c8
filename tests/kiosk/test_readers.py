import errno
import subprocess
import sys
from types import SimpleNamespace
from typing import get_args

import pytest
from gpiozero.pins.mock import MockFactory
from pydantic import TypeAdapter, ValidationError

from firmware_py.gpio_chip import PinsUnavailable
from firmware_py.readers.base import ReaderFault
from firmware_py.readers.rc522 import DEFAULT_GAIN, GAINS
from firmware_py.sim.em4100 import Id12Model, Rdm6300Model
from firmware_py.sim.keyboard import KeyboardModel
from firmware_py.sim.pn532 import Pn532Model
from firmware_py.sim.rc522 import Rc522Model
from firmware_py.sim.text import LineModel
from kiosk.readers import Rc522Config, ReaderConfig, build_reader

TABLES = TypeAdapter(ReaderConfig)


def config(type, direction="in", **settings):
    return TABLES.validate_python({"type": type, "direction": direction, **settings})


def no_pins():
    raise PinsUnavailable("no pins here")


def first_read(reader, model, uid):
    reader.open()
    try:
        model.present(uid)
        while not (uids := reader.poll()):
            pass
        return uids
    finally:
        reader.close()


@pytest.fixture
def spi(monkeypatch):
    """A stand-in for spidev, with a chip on the OUT reader's select line only."""
    chip = Rc522Model()

    class SpiDev:
        xfer2, close = chip.xfer2, chip.close

        def open(self, bus, device):
            if (bus, device) != (0, 1):
                raise OSError(errno.ENOENT, "No such file or directory")

    monkeypatch.setitem(sys.modules, "spidev", SimpleNamespace(SpiDev=SpiDev))
    return chip


@pytest.mark.parametrize(
    ("table", "pins"),
    [
        (config("rc522", "in"), {8: "IN reader select", 25: "IN reader reset"}),
        (config("rc522", "out"), {7: "OUT reader select", 24: "OUT reader reset"}),
        (config("rc522", "out", select=8, reset=23), {8: "OUT reader select", 23: "OUT reader reset"}),
        (config("rdm6300", port="/dev/serial0"), {14: "IN reader serial out", 15: "IN reader serial in"}),
        (config("rdm6300", port="/dev/ttyUSB0"), {}),
        (config("keyboard", device="usb-reader", format="hex"), {}),
    ],
)
def test_each_reader_names_the_pins_that_it_needs(table, pins):
    assert table.pins() == pins


@pytest.mark.parametrize(
    ("table", "field"),
    [
        ({"type": "rc522", "direction": "both"}, "direction"),
        ({"type": "rc522", "direction": ["in"]}, "direction"),
        ({"type": "rc522", "select": 5}, "select"),
        ({"type": "rc522", "reset": 10}, "reset"),
        ({"type": "rc522", "reset": 8}, "reset"),
        ({"type": "rc522", "reset": 40}, "reset"),
        ({"type": "rc522", "reset": "25"}, "reset"),
        ({"type": "rc522", "gain": 50}, "gain"),
        ({"type": "rc522", "port": "p"}, "port"),
        ({"type": "rdm6300"}, "port"),
        ({"type": "pn532", "port": ""}, "port"),
        ({"type": "line", "port": "p"}, "format"),
        ({"type": "line", "port": "p", "format": "hex", "baud": 0}, "baud"),
        ({"type": "keyboard", "device": "d", "format": "auto"}, "format"),
        ({"type": "keyboard", "device": "d", "format": "hex", "uid_bytes": 0}, "uid_bytes"),
    ],
)
def test_a_bad_table_gives_one_error_that_names_the_field(table, field):
    with pytest.raises(ValidationError) as raised:
        config(**table)
    assert [error["loc"][-1] for error in raised.value.errors()] == [field]


def test_direction_is_never_guessed_and_uhf_is_not_a_type():
    with pytest.raises(ValidationError, match="direction"):
        TABLES.validate_python({"type": "rc522"})
    with pytest.raises(ValidationError, match="rdm6300"):
        config("uhf")


def test_the_gains_offered_are_the_drivers():
    gain = Rc522Config.model_fields["gain"]
    assert (get_args(gain.annotation), gain.default) == (tuple(GAINS), DEFAULT_GAIN)


@pytest.mark.parametrize(
    ("type", "make_model", "settings", "presented", "uid"),
    [
        ("rdm6300", Rdm6300Model, {}, "1F00644BB6", "1F00644BB6"),
        ("id12", Id12Model, {}, "0C000621A5", "0C000621A5"),
        ("pn532", Pn532Model, {}, "047BCB51962280", "047BCB51962280"),
        ("line", LineModel, {"format": "hex-reversed", "uid_bytes": 5}, "B64B64001F", "1F00644BB6"),
    ],
)
def test_a_serial_table_builds_its_driver(type, make_model, settings, presented, uid):
    with make_model() as model:
        reader = build_reader(config(type, port=model.port, **settings), no_pins)
        assert first_read(reader, model, presented) == [uid]


def test_a_keyboard_table_builds_its_driver(monkeypatch):
    model = KeyboardModel()
    monkeypatch.setitem(sys.modules, "evdev", SimpleNamespace(InputDevice=model.open_device))
    reader = build_reader(config("keyboard", device="usb-reader", format="decimal"), no_pins)
    assert first_read(reader, model, "0514229873") == ["1EA68671"]


def test_an_rc522_uses_its_own_select_and_reset_lines_and_can_claim_them_again(spi):
    factories = []
    reader = build_reader(config("rc522", "out", gain=43), lambda: factories.append(MockFactory()) or factories[-1])
    assert factories == []
    for _ in range(2):
        assert first_read(reader, spi, "04A3C6CAE26180") == ["04A3C6CAE26180"]
    [factory] = factories
    assert {pin.name for pin in factory.pins} == {"GPIO24"}
    assert [change.state for change in factory.pin(24).states].count(True) == 2
    assert spi.xfer2([0x80 | 0x26 << 1, 0])[1] == 0x68


@pytest.mark.usefixtures("spi")
@pytest.mark.parametrize(("direction", "words"), [("in", "spidev0.0.*dtparam=spi=on"), ("out", "^no pins here$")])
def test_an_rc522_without_its_bus_or_its_pins_says_so(direction, words):
    with pytest.raises(ReaderFault, match=words):
        build_reader(config("rc522", direction), no_pins).open()


def test_an_rc522_without_spidev_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "spidev", None)
    with pytest.raises(ReaderFault, match=r"spidev.*hotzone\[pi\]"):
        build_reader(config("rc522"), no_pins).open()


def test_building_a_reader_imports_no_hardware_library():
    script = (
        "import sys; from kiosk.readers import *; build_reader(Rc522Config(type='rc522', direction='in'), id);"
        "print({'gpiozero', 'mfrc522', 'serial', 'spidev', 'evdev'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
