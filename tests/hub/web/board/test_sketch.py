import pytest
from playwright.sync_api import expect

from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import PHONE, SMALL_TABLET, button, choose, command, panel, press, receipt, settled
from tests.hub.web.board.standards import check

pytestmark = pytest.mark.long


def place(page, x, y):
    settled(page.locator(".sketching .square").nth(y * 7 + x)).click()


def saved(fire):
    sketch = fire.do(lambda ground: ground.hub.incident.sketches.shown)
    return sketch.outline, {(one.kiosk or one.kind, one.x, one.y) for one in sketch.marks}


def test_eight_presses_draw_it_and_no_kiosk_is_hidden(tmp_path, open_screen):
    with LiveFire(tmp_path, kiosks=("side-a", "side-c", "garage")) as fire:
        fire.tap("side-a", "in", "Engine 1")
        fire.tap("garage", "in", "Truck 1")
        page = open_screen(fire, SMALL_TABLET)
        press(page, "7 inside")
        choose(page, "Box")
        place(page, 4, 1)
        choose(page, "Exposure")
        place(page, 6, 2)
        choose(page, "Hydrant")
        place(page, 0, 4)
        check(page, "#panel")
        choose(page, "Save sketch")
        expect(page.locator('[data-pin="side-a"]')).to_have_text("A·3")
        kiosks = {("side-a", 3, 4), ("side-c", 3, 0)}
        assert saved(fire) == ("box", {("fire", 4, 1), ("exposure", 6, 2), ("hydrant", 0, 4), *kiosks})

        fire.cut("garage")
        fire.cut("side-a")
        fire.skip(6)
        expect(page.locator('[data-pin="side-a"]')).to_have_text("▲A·3")
        expect(page.locator('[data-pin="garage"]')).to_have_count(0)
        expect(button(page, "K1 (Garage) ▲ silent")).to_contain_text("4 in here")
        check(page, ".rail")
        # A stream that is opened again would be live at once.
        page.route("**/board/login", lambda route: route.abort())
        fire.stalled = True
        expect(page.locator('[data-pin="side-c"]')).to_have_text("?C")
        fire.stalled = False
        page.unroute("**/board/login")

        moment = fire.do(lambda ground: ground.hub.clock.wall())
        page.goto(f"{fire.url}/static/record/replay.html?incident=1&at={moment}")
        expect(page.get_by_role("img", name="Fire: C/D corner, inside")).to_be_visible()
        page.goto(f"{fire.url}/static/record/replay.html?incident=1")
        expect(page.locator(".diagram")).to_be_visible()


def test_it_is_changed_by_keyboard_and_outlasts_a_mayday_and_another_screen(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1")
    scenes.with_boards(fire)
    page = open_screen(fire, PHONE)
    command(page, "Site sketch", "Change outline", "Wide")
    settled(page.locator(".square:focus"))
    for key in ("ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowDown", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".square:focus .unseen")).to_have_text("Side B: Fire")
    check(page, "#panel")

    fire.command("mayday", member="101")
    expect(receipt(page)).to_contain_text("Not sent: Site sketch")
    fire.command("set_sketch", outline="u")
    command(page, "Site sketch")
    expect(panel(page)).to_contain_text("You drew this earlier")
    expect(panel(page)).to_contain_text("The sketch has changed since you began")
    choose(page, "Erase")
    place(page, 4, 1)
    choose(page, "Side C kiosk")
    place(page, 6, 2)
    choose(page, "Save sketch")
    expect(panel(page)).to_have_count(0)
    assert saved(fire) == ("wide", {("fire", 0, 3), ("hydrant", 0, 4), ("side-a", 2, 4), ("side-c", 6, 2)})
