"""Each screen, reached as a crew would reach it, against the picture in the docs. UPDATE_PICTURES=1 redraws them."""

import os
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from firmware_py.display import Display
from firmware_py.display_cables import I2cCable
from firmware_py.sim.oled import OledModel
from hub.roster.model import Roster
from kiosk.drawing import draw
from kiosk.screens import Frame
from tests.support.fire import ROSTER, A
from tests.support.programs import wait_for

DOCS = Path(__file__).parents[2] / "docs"
PICTURES = DOCS / "images" / "oled"
SCALE = 2
NAMES = {"301": "Nguyễn Đức Łukasz", "302": "María-José Featherstonehaugh-Çelik"}
LONG_NAMES = Roster(tuple(replace(m, name=NAMES.get(m.id, m.name)) for m in ROSTER.members), ROSTER.passports)


def at_work(door):
    door.panel.starting = True
    yield "starting"
    door.panel.starting = False
    door.present("in", "Engine 1")
    yield "passport-in"
    door.present("in", "201")
    yield "in"
    door.present("out", "201")
    yield "brush"
    door.present("in", "301")
    yield "accents"
    door.present("in", "302")
    yield "long-name"
    door.present("in", "tag:1F00FFEE42")
    yield "unknown-tag"
    door.wait(6)
    yield "rest"
    door.present("out", "104")
    yield "out"
    door.present("out", "Engine 1")
    yield "passport-out"
    door.panel.not_read()
    yield "not-read"
    door.press("page")
    yield "list"
    door.wait(9)
    door.kiosk.broken = ["buzzer"]
    yield "broken-part"
    door.kiosk.set_fault("OUT reader", "unplugged")
    yield "fault"


def with_no_hub(door):
    door.cut.add(A)
    door.wait(6)
    door.present("in", "Engine 1")
    door.present("in", "203")
    yield "in-no-hub"
    door.wait(3)
    yield "rest-no-hub"
    door.hold("page")
    yield "not-packed"
    door.hold("mayday")
    yield "mayday-not-heard"
    door.restore(A)
    door.wait(1)
    yield "mayday-heard"


def in_trouble(door):
    door.enter("Engine 1")
    door.order("start_par")
    yield "par"
    door.order("report_missing", member="103")
    yield "missing"
    door.order("found", member="103")
    door.order("evacuate")
    yield "evacuate"
    door.replace_hub()
    door.wait(2)
    yield "alarm-lost"


def packing_up(door):
    door.panel.press("mayday")
    yield "mayday-hold"
    door.hold("page")
    yield "packed-up"


def at_rehab(door):
    door.panel._post = "rehab"
    door.present("in", "103")
    yield "rehab"


def check(screen, name):
    drawn = draw(Frame(screen, beat=1))
    scaled, path = drawn.resize((128 * SCALE, 64 * SCALE), Image.Resampling.NEAREST), PICTURES / f"{name}.png"
    if os.environ.get("UPDATE_PICTURES"):
        scaled.save(path, optimize=True)
    with Image.open(path) as stored:
        assert scaled.tobytes() == stored.tobytes(), f"{name}: {screen}"


@pytest.mark.parametrize("story", [at_work, with_no_hub, in_trouble, packing_up, at_rehab])
def test_each_screen_is_the_picture_in_the_docs(new_door, story):
    door = new_door(roster=LONG_NAMES)
    for name in story(door):
        check(door.screen, name)


def test_a_tap_that_was_not_saved_is_the_picture_in_the_docs(door, monkeypatch):
    door.fill_disk(monkeypatch)
    door.present("in", "103")
    check(door.screen, "not-saved")


def test_the_docs_show_every_picture():
    manual = (DOCS / "kiosk.md").read_text()
    assert [path.name for path in PICTURES.iterdir() if f"images/oled/{path.name}" not in manual] == []


@pytest.mark.filterwarnings("ignore:Image.Image.getdata")
@pytest.mark.parametrize("chip", ["ssd1306", "ssd1309", "sh1106"])
def test_the_glass_of_each_chip_shows_the_stored_picture(door, chip):
    door.present("in", "201")
    oled = OledModel(chip)
    display = Display(chip, I2cCable(1, 0x3C, oled.open_bus), False, draw)
    display.show(Frame(door.screen, beat=1))
    display.start()
    with Image.open(PICTURES / "in.png") as stored:
        wanted = stored.resize((128, 64), Image.Resampling.NEAREST).tobytes()
    wait_for(lambda: oled.picture().tobytes() == wanted, "the picture")
    display.stop()


def test_something_moves_each_second(door):
    pictures = set()
    for _ in range(4):
        door.wait(1)
        pictures.add(draw(door.panel.refresh()[0]).tobytes())
    assert len(pictures) == 4
