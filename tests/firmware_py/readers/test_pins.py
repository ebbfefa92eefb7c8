from gpiozero.pins.mock import MockFactory

from firmware_py import pins


def test_each_header_pin_is_the_one_that_gpiozero_knows_for_its_gpio():
    board = MockFactory().board_info
    for pin in pins.PIN_MAP:
        assert board.headers["J8"].pins[pin.header].name == f"GPIO{pin.bcm}", pin.function


def test_the_map_holds_every_pin_and_none_twice():
    named = [value for value in vars(pins).values() if isinstance(value, pins.Pin)]
    assert set(named) == set(pins.PIN_MAP)
    assert len({pin.bcm for pin in pins.PIN_MAP}) == len(named)
