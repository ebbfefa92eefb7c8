"""The on-screen keyboard, under a finger, on the hub's own display. KEYBOARD_PICTURES=DIR saves each screen."""

import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect

from hub.drill.scenario import SHIPPED
from tests.hub.web.board import standards
from tests.hub.web.board.officer import choose, command, panel, press
from tests.support.programs import Site, hotzone

pytestmark = pytest.mark.long

LARGE, SMALL = {"width": 1280, "height": 800}, {"width": 1024, "height": 600}
OWN_DISPLAY = "Mozilla/5.0 (X11; Linux) HotzoneDisplay"
# The keys ignore a glove's bounce, by this clock. Each reading of it here is a second on.
NO_BOUNCE = "{ const now = performance.now.bind(performance); let on = 0; " + (
    "performance.now = () => now() + (new Error().stack.includes('keyboard.js') ? (on += 1000) : 0); }"
)
WHOLLY_SEEN = """(node) => {
  const { left, right, top, bottom } = node.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) => node.contains(document.elementFromPoint((left + right) / 2, y)));
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("keyboard"), SHIPPED / "roster.csv") as site:
        yield site.start_hub()


@pytest.fixture
def screen(browser, site):
    faults = []
    with ExitStack() as stack:

        def screen(*paths, size=LARGE, user_agent=OWN_DISPLAY, script=NO_BOUNCE):
            context = stack.enter_context(browser.new_context(viewport=size, has_touch=True, user_agent=user_agent))
            context.on("weberror", lambda error: faults.append(error.error.stack))
            context.add_init_script(script)
            page = context.new_page()
            for path in paths:
                page.goto(site.url + path)
            return page

        yield screen
    assert faults == []


def keyboard(page):
    return page.get_by_role("region", name="Keyboard")


def strike(page, *keys):
    for key in keys:
        box = page.locator(f'#keyboard [data-key="{key}"]:visible').bounding_box()
        page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def touch(page, field):
    field.tap()
    expect(keyboard(page)).to_be_visible()


def picture(page, name):
    if folder := os.environ.get("KEYBOARD_PICTURES"):
        page.screenshot(path=Path(folder, f"keyboard-{name}.png"))


def test_an_officer_signs_in_with_a_pin(screen, site):
    pin = "".join(filter(str.isdigit, hotzone("token", "--pin", "--name", "Marsh", "--data", site.data)))
    page = screen("/", size=SMALL)
    touch(page, page.get_by_label("PIN or token"))
    strike(page, *pin, "9", "Delete")
    expect(page.get_by_label("PIN or token")).to_have_value(pin)
    assert page.get_by_label("PIN or token").evaluate(WHOLLY_SEEN)
    picture(page, "sign-in")
    strike(page, "Enter")
    page.wait_for_selector("body.live")


@pytest.mark.parametrize("size", [LARGE, SMALL], ids=["large", "small"])
def test_on_the_board_it_covers_nothing_moves_no_order_and_gives_way_to_an_emergency(screen, site, size):
    site.command("add_company", company=f"Engine {size['height']}", heads=2, inside=True)
    page = screen(f"/?token={site.token}", size=size)
    bar = page.locator("#bar")
    command(page, "Establish")
    place = bar.bounding_box()
    touch(page, panel(page).get_by_label("Find"))
    strike(page, *"nad")
    picture(page, f"search-{size['height']}")
    expect(panel(page).get_by_role("button", name="Haddad")).to_be_hidden()
    choose(page, "Priya Nadar")
    panel(page).get_by_label("Address").wait_for()
    for field in reversed(panel(page).locator("input").all()):
        touch(page, field)
        assert field.evaluate(WHOLLY_SEEN)
    strike(page, *"Mu", "123", "ñ", "ABC", *"oz", "Space", "Shift", "A")
    expect(field).to_have_value("Muñoz A")
    picture(page, f"board-{size['height']}")
    assert bar.bounding_box() == place
    assert all(page.locator(part).evaluate(WHOLLY_SEEN) for part in ("#masthead", "#alarms", "#bar"))
    sizes = page.locator("#keyboard button:visible").evaluate_all(
        "keys => keys.flatMap(k => [k.offsetWidth, k.offsetHeight])"
    )
    assert min(sizes) >= 64
    standards.check(page, "#keyboard div:last-child")

    site.command("evacuate")
    expect(keyboard(page)).to_be_hidden()


def test_on_the_set_up_page_the_field_and_an_emergency_stay_in_view(screen, site):
    site.command("evacuate")
    site.command("add_company", company="Engine 9", heads=2, inside=True)
    page = screen(f"/?token={site.token}", "/static/setup.html#members", size=SMALL)
    page.get_by_role("button", name="Add a member").tap()
    fields = page.locator("form input:not([type=checkbox])")
    fields.first.wait_for()
    for field in fields.all():
        touch(page, field)
        strike(page, "B", "o")
        expect(field).to_have_value("Bo")
        assert field.evaluate(WHOLLY_SEEN)
        assert page.get_by_text("An emergency is under way").evaluate(WHOLLY_SEEN)
    picture(page, "set-up")
    strike(page, "Hide")
    expect(keyboard(page)).to_be_hidden()
    touch(page, field)
    page.keyboard.press("b")
    expect(keyboard(page)).to_be_hidden()


def test_pages_that_the_display_opens_have_the_keyboard_and_leave_no_second_board_sounding(screen, site):
    board = screen(f"/?token={site.token}")
    for name, tab in (("Setup", "Kiosks"), ("The record", None)):
        press(board, "Screen")
        with board.context.expect_page() as opened:
            choose(board, name)
        page = opened.value
        expect(page.locator("#keyboard")).to_be_attached()
        if tab:
            page.get_by_role("link", name=tab).click()
            expect(page.get_by_text("This screen cannot save")).to_be_visible()
        with page.expect_event("close"):
            page.get_by_role("link", name="Live board", exact=True).evaluate(
                "link => void setTimeout(() => link.click())"
            )
    assert board.context.pages == [board]


def test_a_glove_that_bounces_types_one_character(screen):
    page = screen("/", script="{ window.clock = 0; performance.now = () => clock; }")
    field = page.get_by_label("PIN or token")
    touch(page, field)
    for clock, key in [(50, "1"), (1000, "2"), (1030, "2"), (1200, "2")]:
        page.evaluate(f"clock = {clock}")
        strike(page, key)
    expect(field).to_have_value("22")


def test_a_tablet_keeps_its_own_keyboard_unless_it_asks(screen, site):
    page = screen("/", user_agent="Mozilla/5.0 (Linux; Android 14)")
    for path, has_it in [("/", False), ("/?keyboard", True), ("/", True), ("/?keyboard=no", False)]:
        page.goto(site.url + path)
        page.get_by_label("PIN or token").tap()
        expect(keyboard(page)).to_have_count(int(has_it))
