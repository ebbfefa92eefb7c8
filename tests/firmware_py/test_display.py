import atexit
import errno

import pytest
from PIL import Image

from firmware_py.display import SET_UP_EVERY_S, Display
from firmware_py.display_cables import I2cCable
from firmware_py.sim.oled import OledModel
from firmware_py.worker import RETRY_S, STALL_S
from tests.support.programs import wait_for

pytestmark = pytest.mark.filterwarnings("ignore:Image.Image.getdata")


def dot(x):
    picture = Image.new("1", (128, 64))
    picture.putpixel((x, 9), 255)
    return picture


def shows(oled, x, y=9):
    return oled.picture().getbbox() == (x, y, x + 1, y + 1)


@pytest.fixture
def fit(started, skipping_clock):
    def fit(oled, chip="ssd1306", upside_down=False, draw=dot):
        display = Display(chip, I2cCable(1, 0x3C, oled.open_bus), upside_down, draw, clock=skipping_clock)
        display.show(3)
        return started(display)

    return fit


@pytest.mark.parametrize("chip", ["ssd1306", "ssd1309", "sh1106"])
def test_a_pixel_lands_in_its_place_either_way_up(fit, chip):
    upright, inverted = OledModel(chip), OledModel(chip)
    fit(upright, chip)
    fit(inverted, chip, upside_down=True)
    assert shows(upright, 3)
    assert shows(inverted, 124, 54)


def test_the_model_shows_a_wrong_type_as_a_wrong_picture(fit):
    oled = OledModel("sh1106")
    fit(oled, "ssd1306")
    assert not shows(oled, 3)


def test_a_wrong_address_names_the_setting_and_the_wires(fit):
    fault = fit(OledModel(address=0x3D)).faults()["display"]
    assert all(words in fault for words in ("0x3C", "`address`", "GPIO 2 ", "GPIO 3 "))


def test_a_missing_bus_names_the_setting(started):
    def no_bus(number):
        raise OSError(errno.ENOENT, "No such file or directory")

    assert "i2c_arm=on" in started(Display("ssd1306", I2cCable(1, 0x3C, no_bus), False, dot)).faults()["display"]


def test_replugging_needs_no_restart_and_leaks_no_device(fit, skipping_clock, monkeypatch):
    oled = OledModel()
    display = fit(oled)
    kept_for_ever = []
    monkeypatch.setattr(atexit, "register", kept_for_ever.append)
    oled.plugged_in = False
    display.show(4)
    wait_for(lambda: display.faults()["display"])
    oled.brown_out()
    oled.plugged_in = True
    skipping_clock.skipped += RETRY_S
    display.show(5)
    wait_for(lambda: shows(oled, 5) and display.faults() == {"display": None})
    assert kept_for_ever == []


def test_a_brown_out_is_healed_by_a_set_up_that_never_blinks(fit, skipping_clock):
    oled = OledModel()
    display = fit(oled)
    skipping_clock.skipped += SET_UP_EVERY_S
    display.show(4)
    wait_for(lambda: shows(oled, 4))
    assert oled.times_blanked == 0
    oled.brown_out()
    skipping_clock.skipped += SET_UP_EVERY_S
    display.show(5)
    wait_for(lambda: shows(oled, 5))


def test_a_hung_bus_holds_up_nobody_and_old_scenes_are_skipped(fit, skipping_clock):
    oled, drawn = OledModel(), []
    display = fit(oled, draw=lambda x: drawn.append(x) or dot(x))
    oled.flowing.clear()
    display.show(4)
    wait_for(lambda: 4 in drawn)
    for x in range(5, 50):
        display.show(x)
    skipping_clock.skipped += STALL_S
    assert display.faults() == {"display": "it has stopped responding"}
    oled.flowing.set()
    wait_for(lambda: shows(oled, 49))
    assert set(drawn) == {3, 4, 49}


def test_a_scene_that_cannot_be_drawn_does_not_end_the_display(fit):
    oled = OledModel()
    display = fit(oled)
    display.show(999)
    wait_for(lambda: display.faults()["display"])
    display.show(7)
    wait_for(lambda: shows(oled, 7))


def test_a_stopped_display_goes_dark(fit):
    oled = OledModel()
    display = fit(oled)
    assert shows(oled, 3)
    display.stop()
    wait_for(lambda: oled.picture().getbbox() is None)
