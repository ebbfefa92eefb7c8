import json
import time

import pytest
from playwright.sync_api import expect

from hub.incident.mayday.events import MaydayCleared
from hub.incident.upkeep.events import TimeSet
from tests.hub.web.board.officer import PHONE, button, card, choose, headline, member, panel, press, receipt
from tests.hub.web.record import MARKUP

pytestmark = pytest.mark.long


def test_from_the_board_to_an_incidents_chart_and_its_download(past, open_screen):
    board = open_screen(past, timezone_id="Asia/Tokyo")
    board.locator(".settings").click()
    with board.context.expect_page() as opened:
        choose(board, "The record")
    page = opened.value
    listed = page.locator(".incidents li")
    expect(listed).to_have_count(2)
    expect(listed.first).to_contain_text("Mayday: Ken Sato Still open")
    expect(listed.last).to_contain_text(f'15 January 2027 02:00:00 Incident 1 · {MARKUP}" Command · 1 Élan Way')

    listed.last.click()
    expect(page.locator(".person .labels span")).to_have_text(["Dana Whitlock", "Priya Nadar", MARKUP])
    nadar = page.locator(".person", has_text="Nadar")
    track, stay, missing = (nadar.locator(one).bounding_box() for one in (".track", ".stay", ".emergency"))
    assert stay["width"] / track["width"] == pytest.approx(180 / 240, abs=0.02)
    assert (missing["x"] - track["x"]) / track["width"] == pytest.approx(150 / 240, abs=0.02)
    expect(page.locator(".lines li", has_text="marked out").first).to_contain_text("Entered by Petrov Correction")
    expect(page.locator(".account summary")).to_contain_text(
        "Missing: Priya Nadar · Engine 1 Last known place: Unknown"
    )
    lane = page.locator(".lane", has_text="Evacuations")
    assert lane.locator(".emergency").bounding_box()["x"] == pytest.approx(missing["x"], abs=1)
    expect(lane.locator(".accounted")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("link", name="Time on scene").click()
    assert download.value.suggested_filename == "hotzone-incident-1-time.csv"
    assert "seconds_on_scene" in download.value.path().read_text()
    expect(page.get_by_role("link", name="NERIS")).to_have_attribute("href", "/record/incidents/1/report.neris")

    page.get_by_label("Include vitals").check()
    with page.expect_download() as download:
        page.get_by_role("link", name="Everything").click()
    assert download.value.suggested_filename == "hotzone-incident-1-with-vitals.json"
    assert json.loads(download.value.path().read_text())["vitals"][0]["note"] == "Chest pain"
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_the_replay_shows_any_moment_and_can_neither_sound_nor_command(past, open_screen):
    count_sounds = "sounds = 0; AudioContext = new Proxy(AudioContext, {construct: (real) => (sounds++, new real())})"
    page = open_screen(past, timezone_id="Asia/Tokyo", script=count_sounds)
    page.goto(f"{past.url}/static/record/replay.html?incident=1&at={1_800_000_170_000}")
    expect(page.locator("#banner")).to_contain_text("Incident 1, as the hub knew it on 15 January 2027 at 02:02:50 CST")
    expect(headline(page)).to_have_text("EVACUATION")
    expect(card(page, "103")).to_contain_text("MISSING")
    expect(page.locator(".clock").last).to_have_text("REPLAY 02:02")
    assert page.title().startswith("REPLAY")
    assert page.locator("button").all_inner_texts() == ["◀ Event", "Play", "Event ▶"]

    page.get_by_label("Previous event").click()
    expect(page.locator("#banner")).to_contain_text("02:02:30")
    page.get_by_label("Moment").fill("1800000185000")
    expect(member(page, "103")).to_have_attribute("data-inside", "false")
    page.get_by_label("Moment").fill("1800000030000")
    expect(headline(page)).to_have_text(f'{MARKUP}" Command')
    expect(member(page, "guest-1")).to_contain_text(MARKUP)
    expect(page.locator('[data-inside="true"]')).to_have_count(3)

    page.get_by_label("Moment").fill("1800000200000")
    page.get_by_label("Speed").select_option("60")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".latest li").first).to_contain_text("Incident terminated")
    expect(page.locator("#play")).to_have_text("Play")
    assert page.evaluate("sounds") == 0


def test_an_officer_adds_a_note_to_a_terminated_incident(fire, open_screen):
    fire.command("check_in", member="901")
    fire.command("terminate")
    page = open_screen(fire)
    page.goto(f"{fire.url}/static/record.html?incident=1")
    page.get_by_label("Add a note").fill(" ")
    page.get_by_role("button", name="Add note").click()
    expect(page.locator(".notes [role=status]")).to_contain_text("▲ text:")
    page.get_by_label("Add a note").fill(MARKUP)
    assert not page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))"), "Leaving should ask"
    page.get_by_role("button", name="Add note").click()
    expect(page.locator(".note")).to_contain_text(f"{MARKUP} Marsh")
    assert not fire.do(lambda ground: ground.hub.incident.open)


def test_the_board_asks_how_a_mayday_ended(fire, open_screen):
    fire.command("mayday", member="103")
    page = open_screen(fire)
    press(page, "Clear mayday")
    choose(page, "Got out on their own")
    expect(receipt(page)).to_contain_text("Mayday cleared for Priya Nadar")
    assert fire.do(lambda ground: ground.hub.log.last(MaydayCleared))[1].event.outcome == "self_evacuated"


def test_a_page_that_cannot_be_had_says_why(past, open_screen):
    page = open_screen(past)
    page.context.clear_cookies()
    page.goto(f"{past.url}/static/record.html")
    expect(page.get_by_role("alert")).to_contain_text("Sign in on the live board first")


def test_the_board_offers_to_correct_the_times_and_no_timer_moves(fire, open_screen):
    fire.command("set_time", wall=round(time.time() * 1000) - 3 * 3_600_000)
    fire.tap("side-a", "in", "101", "103")
    deadline = fire.do(lambda ground: ground.hub.incident.roll_calls.par_due().at)
    page = open_screen(fire, timezone_id="America/Denver")
    expect(page.locator(".clock-check")).to_contain_text("The hub's clock is 3 hours behind this device's.")
    press(page, "Correct times")
    expect(panel(page)).to_contain_text("in America/Denver")
    before = time.time() * 1000
    choose(page, "This device is right")
    expect(receipt(page)).to_contain_text("times corrected")
    _, entry = fire.do(lambda ground: ground.hub.log.last(TimeSet))
    assert (entry.by, entry.event.zone) == ("Marsh", "America/Denver")
    assert before - 1 <= entry.event.wall <= time.time() * 1000 + 1
    assert fire.do(lambda ground: ground.hub.incident.roll_calls.par_due().at) == deadline
    expect(page.locator(".clock-check")).to_have_count(0)


def test_another_zone_is_a_disagreement_too_and_can_be_ignored(fire, open_screen):
    fire.command("set_time", wall=round(time.time() * 1000), zone="Europe/Athens")
    page = open_screen(fire, timezone_id="America/Denver")
    expect(page.locator(".clock-check")).to_contain_text("The record's time zone, Europe/Athens, is not this device's.")
    press(page, "Ignore")
    expect(button(page, "Correct times")).to_have_count(0)
