import pytest
from playwright.sync_api import expect

from tests.hub.web.board.officer import SMALL_TABLET, button, choose, command, crew, fill, panel, press, receipt
from tests.hub.web.board.standards import check

pytestmark = pytest.mark.long


def test_a_commander_works_down_a_worksheet(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1")
    fire.command("establish_command", name="Elm", commander="901")
    page = open_screen(fire, SMALL_TABLET)
    chip = page.locator(".chip.benchmarks")
    command(page, "Worksheet", "High-rise", "Elevators recalled", "Gas company")
    expect(button(panel(page), "Gas company")).to_contain_text("asked at")
    expect(chip).to_contain_text("Waiting for: Gas company")
    choose(page, "Gas company", "On scene now", "Search by division")
    choose(page, "Another place")
    fill(page, {"Floor": "Division 12"})
    page.keyboard.press("Enter")
    press(crew(panel(page), "Division 12"), "Primary search")
    expect(chip).to_contain_text("1 of 10 Division 12 only: Primary search complete")
    expect(receipt(page)).not_to_contain_text("NOT SENT")
    choose(page, "Back")
    expect(button(panel(page), "Primary search complete")).to_have_text("Primary search complete whole building")
    expect(button(panel(page), "Gas company")).to_contain_text("on scene")
    check(page, "#panel")
    choose(page, "Elevators recalled", "Take it back")
    expect(chip).to_contain_text("0 of 10")

    choose(page, "Add or put away", "Multi-casualty", "Patients", "Red counted: 5", "Red transported: 1 more")
    check(page, "#panel")
    choose(page, "Close")
    expect(receipt(page)).to_contain_text("Not sent: Patients")
    fire.command("count_patients", green=9)
    command(page, "Worksheet", "Patients", "Record counts")
    expect(page.locator(".triage-counts")).to_have_text("5 red 0 yellow 9 green 0 black")

    command(page, "Radio channels", "Tactical")
    fill(page, {"Channel": "<b>Tac 2"})
    choose(page, "Record", "Close")
    expect(button(page, "Radio")).to_have_text("Radio Tactical <b>Tac 2")
    check(page, ".rail")
