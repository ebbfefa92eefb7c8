"""Regenerates the board's pictures in docs/images from a real hub and Chromium. All of the people are invented.

Run it from the top of the checkout: .venv/bin/python -m tests.hub.web.board.screenshots
"""

import io
import tempfile
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import CAREER_ROSTER, INVENTED_ROSTER, LiveFire
from tests.hub.web.board.officer import PHONE, TABLET, choose, command, panel, press, tile
from tests.support.browser import chromium
from tests.support.programs import BIN, Program

IMAGES = Path(__file__).parents[4] / "docs" / "images"
_COLORS = 40


def look(page, only=None):
    # Long enough for the clocks to move, and for the count of those scrolled away.
    page.wait_for_timeout(1200)
    return Image.open(io.BytesIO((only or page).screenshot())).convert("RGB")


def write(name, picture):
    few = picture.quantize(_COLORS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    few.save(IMAGES / f"{name}.png", optimize=True)


def save(page, name, only=None):
    write(name, look(page, only))


def on_a_phone(page):
    # The board keeps its look while a hand may be on it.
    page.wait_for_timeout(4000)
    page.set_viewport_size(PHONE)
    picture = look(page)
    page.set_viewport_size(TABLET)
    return picture


def side_by_side(name, left, right):
    both = Image.new("RGB", (left.width + right.width + 20, left.height), "white")
    both.paste(left)
    both.paste(right, (left.width + 20, 0))
    write(name, both)


def set_theme(page, theme):
    page.evaluate("theme => (document.documentElement.dataset.theme = theme)", theme)


@contextmanager
def screen(browser, link):
    with browser.new_context(viewport=TABLET, timezone_id="UTC") as context:
        page = context.new_page()
        # The simulated date is not today's, and the board would offer to correct it.
        page.add_init_script("sessionStorage.setItem('hotzone-clock-declined', 'yes')")
        page.goto(link)
        page.locator(".count").click()  # A touch allows sound.
        yield page


@contextmanager
def fire_on_screen(browser, roster=INVENTED_ROSTER):
    with (
        tempfile.TemporaryDirectory() as folder,
        LiveFire(Path(folder), roster) as fire,
        screen(browser, f"{fire.url}/?token={fire.token}") as page,
    ):
        yield fire, page


def at_work(browser):
    with fire_on_screen(browser, CAREER_ROSTER) as (fire, page):
        fire.play("second-alarm", until="38:00")
        fire.skip(4)
        save(page, "board-working")
        save(page, "board-question", only=page.locator("#alarms"))
        tile(page, "Truck 1").click()
        save(page, "board-crew", only=panel(page))


def a_bad_night(browser):
    """The shipped second alarm up to its first PAR, and then everything that can go wrong."""
    with fire_on_screen(browser, CAREER_ROSTER) as (fire, page):
        fire.play("second-alarm", until="18:40")
        fire.skip(10)
        working = on_a_phone(page)
        fire.tap("side-c", "out", "Engine 3", "301", "303")
        fire.skip(80)
        fire.command("start_par")
        fire.skip(25)
        fire.command("answer_par", members=["2201", "501", "502", "503", "504"], air_psi=3400)
        save(page, "board-par")
        fire.command("answer_par", members=fire.summary()["unaccounted"])

        fire.skip(200)
        set_theme(page, "night")
        fire.command("assign", company="Rescue 1", to="Rehab")
        fire.command("report_missing", member="1403")
        save(page, "board-missing")
        fire.command("mayday", member="1403")
        fire.command("describe_mayday", member="1403", what="Trapped", location="Third floor, rear")
        fire.skip(6)
        fire.command("mayday_step", member="1403", step="acknowledged")
        fire.skip(15)
        save(page, "board-mayday")

        fire.cut("side-c")
        fire.command("evacuate")
        fire.sound("side-a")
        fire.skip(30)
        fire.tap("side-a", "out", "Engine 5", "501", "503", "504", "601", "1201", "1202", "1203", "1204")
        fire.command("answer_par", members=["1101", "1102", "1103", "1104", "1501", "1502", "2101", "2102"])
        fire.skip(12)
        save(page, "board-evacuation")
        side_by_side("board-phone", working, on_a_phone(page))
        page.route("**/board/login", lambda route: route.abort())
        fire.stalled = True
        page.wait_for_selector("body.not-live")
        save(page, "board-not-live")


def replayed(browser):
    with fire_on_screen(browser) as (fire, page):
        scenes.working_fire(fire)
        fire.command("evacuate")
        fire.tap("side-a", "out", "101", "103", "104", "201", "203", "204")
        fire.skip(107)
        moment = fire.do(lambda ground: ground.hub.clock.wall())
        fire.command("mayday", member="304")
        page.goto(f"{fire.url}/static/record/replay.html?incident=1&at={moment}")
        page.wait_for_selector(".card.lost")
        save(page, "record-replay")


def in_command(browser):
    with fire_on_screen(browser) as (fire, page):
        scenes.under_command(fire)
        for name, presses in [("menu", ()), ("chart", ("Chart",)), ("assign", ("Companies", "Engine 2"))]:
            command(page, *presses)
            save(page, f"command-{name}", only=panel(page))
        choose(page, "Close")
        for one in ("301", "302"):
            fire.command("start_rehab", member=one)
        fire.skip(250)
        fire.command("record_vitals", member="302", pulse=148, systolic=182, diastolic=104)
        fire.command("hold", member="302")
        command(page, "Rehab")
        save(page, "command-rehab", only=panel(page))
        scenes.with_boards(fire)
        for name, opener in [("sketch", "Site sketch"), ("worksheet", "Worksheet")]:
            command(page, opener)
            save(page, f"command-{name}", only=panel(page))


def in_training(browser):
    with tempfile.TemporaryDirectory() as folder:
        demo = Program([BIN / "hotzone", "demo"], Path(folder) / "demo.out")
        try:
            link, hub = demo.says(r"((http://\S+)/\?token=\S+)").groups()
            with screen(browser, link) as page:
                page.wait_for_selector('[data-inside="true"]')
                page.goto(f"{hub}/static/kiosks.html")
                press(page, "Noor Haddad")
                press(page.get_by_role("region", name="Side C"), "IN")
                save(page, "board-kiosks")
        finally:
            demo.stop()


def main():
    IMAGES.mkdir(exist_ok=True)
    with chromium() as browser:
        for take in (at_work, a_bad_night, replayed, in_command, in_training):
            take(browser)


if __name__ == "__main__":
    main()
