from pathlib import Path

from gpiozero.pins.mock import MockFactory

from firmware_py.pins import OLED_MISO, PIN_MAP, SIREN_RELAY
from scripts import wiring_diagram as wiring

WIRES = [(part, wire) for part in wiring.PARTS for wire in part.wires if isinstance(wire.start, int)]


def test_the_committed_diagram_and_table_follow_the_pin_map():
    advice = "run: .venv/bin/python scripts/wiring_diagram.py"
    assert (wiring.HARDWARE / "wiring.svg").read_text(encoding="utf-8") == wiring.diagram(), advice
    assert (wiring.HARDWARE / "wiring.md").read_text(encoding="utf-8") == wiring.table(), advice


def test_every_pin_of_the_map_is_drawn():
    assert {wire.start for _, wire in WIRES} - wiring.POWER.keys() == {
        pin.header for pin in PIN_MAP if pin != OLED_MISO
    }


def test_each_header_pin_is_what_gpiozero_says_it_is():
    header = MockFactory(revision="c03111").board_info.headers["J8"].pins
    spelling = {"3.3 V": "3V3", "5 V": "5V", "Ground": "GND"}
    for _, wire in WIRES:
        label = wiring.label(wire.start)
        assert header[wire.start].name == spelling.get(label, label.replace(" ", ""))


def test_every_part_has_a_ground_and_only_those_that_take_5_volts_get_it():
    def fed(rail):
        return {part.short for part, wire in WIRES if wiring.label(wire.start) == rail}

    assert fed("Ground") == {part.short for part in wiring.PARTS}
    assert fed("5 V") == {"Buzzer", "Relay", "RDM6300"}
    assert fed("3.3 V") == {"IN reader", "OUT reader", "Display", "SPI display", "PN532"}


def test_the_hub_is_installed_with_its_siren_where_the_diagram_puts_it():
    options = (Path(__file__).parents[2] / "systemd/config/hub.env").read_text()
    assert f"--siren-pin {SIREN_RELAY.bcm}\n" in options
