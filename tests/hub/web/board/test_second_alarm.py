"""Forty inside in fourteen crews, on each size of screen."""

import re

import pytest
from playwright.sync_api import expect

from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import CAREER_ROSTER, LiveFire
from tests.hub.web.board.officer import PHONE, SMALL_TABLET, TABLET, button, card, crew, panel, press, tile
from tests.hub.web.board.standards import check
from tests.support.programs import wait_for

# Whatever matches and is not the topmost thing at its own corners: scrolled away, cut off or covered.
HIDDEN = """(selector) => [...document.querySelectorAll(selector)].filter((node) => {
  const boxes = [...node.getClientRects()];
  const shows = (x, y) => node.contains(document.elementFromPoint(x, y));
  const whole = ({ left, top, right, bottom }) => shows(left + 5, top + 5) && shows(right - 5, bottom - 5);
  return !boxes.length || !boxes.every(whole);
}).map((node) => node.textContent)"""
DEPLOY = ".rit .danger"


@pytest.fixture
def fire(tmp_path):
    # As a drill, whose line takes room from the crews.
    with LiveFire(tmp_path, CAREER_ROSTER, drill=True) as fire:
        yield fire


def all_show(page, selector, count, sizes=(TABLET, SMALL_TABLET)):
    expect(page.locator(selector)).to_have_count(count)
    for size in sizes:
        page.set_viewport_size(size)
        wait_for(lambda: not page.evaluate(HIDDEN, f"{selector}, {DEPLOY}"), f"all of {selector} at {size}")


def test_everyone_inside_shows_at_work_in_a_par_and_in_an_evacuation(fire, open_screen):
    scenes.second_alarm(fire)
    page = open_screen(fire, color_scheme="dark")
    expect(page.locator(".place h2")).to_have_text(["Roof", "Division 3", "Division 2", "Division 1", "Basement"])
    all_show(page, ".tile [data-member]", 40)
    check(page)

    for number in range(4):
        fire.command("add_company", company=f"Tanker {number + 1}", heads=1)
    fire.command("start_par")
    all_show(page, ".crew-row [data-member]", 58)
    all_show(page, ".crew-row .primary", 21)
    check(page)

    fire.command("evacuate")
    all_show(page, ".inside [data-member]", 40)
    expect(page.locator(".count")).to_have_text("40 still inside")
    check(page)

    fire.skip(95)
    all_show(page, ".card .title", 40)


@pytest.mark.parametrize("abreast", [(14,), (1, 5, 1, 5, 1, 1), (2,) * 7, (1,) * 14], ids=str)
def test_they_fit_however_they_are_spread_over_the_floors(fire, open_screen, abreast):
    places = [f"Division {floor}" for floor, crews in enumerate(abreast, 1) for _ in range(crews)]
    crews = [(company, place, task) for (company, _, task), place in zip(scenes.FOURTEEN_CREWS, places, strict=True)]
    scenes.second_alarm(fire, crews)
    scenes.with_boards(fire)
    all_show(open_screen(fire), ".tile [data-member]", 40)


def test_the_missing_lead_and_stay_on_screen_with_deploy_however_a_phone_is_scrolled(fire, open_screen):
    scenes.second_alarm(fire)
    fire.command("start_par")
    fire.command("answer_par", members=fire.summary()["unaccounted"])
    fire.skip(5)
    fire.command("assign", company="Truck 3", to="Rehab")
    page = open_screen(fire)
    expect(page.locator(".last-par")).to_contain_text("PAR complete")
    fire.command("evacuate")
    for one in ("1301", "1302", "1303", "1304", "801", "803", "804"):
        fire.command("report_missing", member=one)
    expect(page.locator(".count")).to_have_text("7 missing")
    expect(card(page, "1301")).to_contain_text("Last in Division 3; ordered to Rehab")
    all_show(page, ".card .title, .card .where, .inside [data-member]", 14 + 33)
    all_show(page, ".card .title, .card .where", 14, [PHONE])
    page.locator(".end").scroll_into_view_if_needed()
    all_show(page, ".card .title, .card .where", 14, [PHONE])

    press(page, "End evacuation")
    expect(panel(page)).to_contain_text(re.compile(r"Not accounted for: (?:[^,]+, ){0,6}Tara Sykes"))
    page.keyboard.press("Escape")
    press(page, "Board")
    expect(page.locator(".last-par")).to_have_count(0)
    expect(tile(page, "Truck 3")).to_contain_text("◆ Missing")
    all_show(page, '[data-alarm^="missing"]', 7, [PHONE])


def test_a_par_is_one_press_a_crew_with_or_without_its_driver(fire, open_screen):
    scenes.second_alarm(fire, scenes.FOURTEEN_CREWS[:5])
    fire.command("start_par")
    page = open_screen(fire)
    press(crew(page, "Engine 5"), "PAR with 4 + Petrov")
    press(crew(page, "Engine 1"), "PAR with 2")
    wait_for(lambda: {"101", "501", "502"}.isdisjoint(fire.summary()["unaccounted"]))
    assert "102" in fire.summary()["unaccounted"]

    # The two who tapped would say "PAR with two", and that must not answer for the other two.
    fire.tap("side-a", "out", "1101", "1102")
    expect(crew(page, "Truck 1").locator(".primary")).to_have_text("PAR with 4 2 came out")

    fire.skip(31)
    fire.command("evacuate")
    fire.tap("side-a", "out", "501", "503", "504", "201")
    expect(button(crew(page, "Engine 5"), "PAR with 4")).to_be_visible()
    expect(button(page, "Holloway is out")).to_be_visible()


def test_the_crews_outside_use_the_room_that_those_inside_have_left(fire, open_screen):
    scenes.second_alarm(fire)
    fire.command("evacuate")
    fire.command("mark_out", members=[one for one in fire.summary()["inside"] if one != "1301"])
    page = open_screen(fire)
    all_show(page, ".crew-row .answers > :last-child", 1 + 10)
    check(page)
    fire.tap("side-a", "in", "101", "201")
    all_show(page, ".inside [data-member], .inside .primary", 6, [SMALL_TABLET, PHONE, {"width": 768, "height": 1024}])
