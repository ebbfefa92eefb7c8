from functools import partial

import pytest
from playwright.sync_api import expect

from tests.hub.web.board.officer import (
    button,
    choose,
    crew,
    finger_down,
    headline,
    member,
    open_member,
    panel,
    press,
    receipt,
    settled,
    tile,
)

# Time stands still for the page's timers, so that a busy machine cannot outlast a freeze, a guard or a hold.
STOP_TIMERS = "() => { window.setTimeout = () => 0; }"


@pytest.fixture
def open_screen(open_screen):
    return partial(open_screen, quick_hands=False)


def test_nothing_moves_under_a_finger_and_the_press_means_what_it_showed(fire, open_screen):
    fire.tap("side-c", "in", "301", "302")
    fire.command("start_par")
    page = open_screen(fire)
    answer = button(crew(page, "Truck 1"), "PAR with")
    settled(answer)
    page.evaluate(STOP_TIMERS)
    finger_down(page, answer)
    place, label = answer.bounding_box(), answer.text_content()

    fire.command("add_company", company="Engine 9", heads=2, inside=True)
    fire.command("add_person", name="Gil Amari", company="Truck 1", inside=True)
    expect(page.locator(".count strong")).to_have_text("5")
    assert (answer.bounding_box(), answer.text_content()) == (place, label)
    page.mouse.up()
    expect(receipt(page)).to_contain_text("Marta Kowal, Andre Fontaine answered")
    assert [one.split("-")[0] for one in fire.summary()["unaccounted"]] == ["guest"] * 3


def test_a_button_that_has_just_slid_under_a_finger_sends_nothing(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    fire.command("start_par")
    page = open_screen(fire)
    button(page, "PAR with 4").hover()
    page.evaluate(STOP_TIMERS)
    fire.command("add_company", company="Engine 9", heads=4, inside=True)
    expect(crew(page, "Engine 9")).to_be_visible()
    page.mouse.down()
    page.mouse.up()
    expect(receipt(page)).to_contain_text("Not sent: the screen had just changed")
    assert len(fire.summary()["unaccounted"]) == 8


def test_a_crew_that_is_marked_out_leaves_a_gap_until_the_hand_is_away(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1", "Truck 1")
    fire.command("evacuate")
    page = open_screen(fire)
    second = settled(button(page, "Out with 4"))
    place = second.bounding_box()
    page.evaluate("() => { const now = performance.now(); performance.now = () => now; }")
    press(page, "Out with 3")
    expect(button(page, "Out with 3")).to_have_count(0)
    assert second.bounding_box() == place


def test_a_glove_that_bounces_on_mayday_declares_one_and_is_told_so(fire, open_screen):
    page = open_screen(fire)
    page.evaluate(STOP_TIMERS)
    press(page, "MAYDAY")
    expect(receipt(page)).to_contain_text("Recorded: Mayday")
    press(page, "MAYDAY")
    expect(receipt(page)).to_contain_text("Two quick presses count as one mayday")
    assert fire.summary()["alarms"] == ["mayday:unknown-1"]


def test_a_new_alarm_moves_nothing(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    page = open_screen(fire)
    fixed = [member(page, "304"), button(page, "Silence"), button(page, "MAYDAY")]
    places = [one.bounding_box() for one in fixed]
    fire.cut("side-a")
    fire.skip(35)
    expect(page.locator("[data-alarm]")).to_have_count(2)
    assert [one.bounding_box() for one in fixed] == places


def test_a_confirmation_is_refused_if_the_member_went_in_again_while_it_was_open(fire, open_screen):
    fire.tap("side-a", "in", "Engine 2", "Truck 1")
    page = open_screen(fire)
    open_member(page, "204")
    choose(page, "Mark out")
    expect(panel(page)).to_contain_text("This is not Jordan Barr (Truck 1)")
    fire.tap("side-c", "in", "204")
    expect(page.locator(".latest")).to_contain_text("Jesse Barr in, Side C")
    choose(page, "Jesse Barr is out")
    expect(receipt(page)).to_contain_text("Jesse Barr has gone in")
    assert "204" in fire.summary()["inside"]


def test_a_tap_on_evacuate_or_a_finger_that_slides_off_orders_nothing(fire, open_screen):
    page = open_screen(fire)
    page.evaluate("() => { const wait = setTimeout; window.setTimeout = (act, ms) => wait(act, ms * 100); }")
    press(page, "Evacuate")
    expect(receipt(page)).to_contain_text("Hold the button for a whole second")
    finger_down(page, button(page, "Evacuate"))
    expect(page.locator("[data-holding]")).to_have_count(1)
    page.mouse.move(600, 300)
    expect(page.locator("[data-holding]")).to_have_count(0)
    assert fire.summary()["evacuation"] == "none"


def test_the_keyboard_alone_marks_out_and_evacuates(fire, open_screen):
    fire.tap("side-a", "in", "101", "103")
    page = open_screen(fire)

    def tab_to(target):
        settled(target)
        for _ in range(30):
            page.keyboard.press("Tab")
            if target.evaluate("node => node === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")

    buttons = [button(page, name) for name in ("Priya", "Mark out", "Priya Nadar is out")]
    for target in (tile(page, "Engine 1"), *buttons):
        tab_to(target)
        page.keyboard.press("Enter")
    expect(member(page, "103")).to_have_count(0)
    expect(tile(page, "Engine 1")).to_be_focused()
    page.keyboard.press("Space")
    expect(panel(page)).to_be_focused()
    page.keyboard.press("Escape")
    expect(panel(page)).to_have_count(0)

    tab_to(button(page, "Evacuate"))
    page.keyboard.down("Space")
    expect(headline(page)).to_have_text("EVACUATION")
