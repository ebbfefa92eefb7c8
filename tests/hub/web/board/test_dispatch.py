import os
from pathlib import Path

import httpx
import pytest
from playwright.sync_api import expect

from tests.hub.web.board.officer import PHONE, button, choose, command, fill, panel, press, receipt
from tests.hub.web.board.standards import check

pytestmark = pytest.mark.long

TEXT = (
    "CALL: STRUCTURE FIRE\nADDR: 12 <b>ELM</b> ST\nCITY: MILLBROOK\nID: 26-41\nUNIT: E1,ENG2,TRK-1,Q5\nINFO: invented"
)


def post(fire, text):
    signed = {"Authorization": f"Bearer {fire.token}"}
    httpx.post(f"{fire.url}/api/v1/dispatch", json={"text": text}, headers=signed, trust_env=False).raise_for_status()


def held(fire):
    return fire.do(lambda ground: (ground.hub.incident.command.details, ground.hub.incident.organization.statuses))


def look(page, name):
    if folder := os.environ.get("DISPATCH_PICTURES"):
        page.screenshot(path=Path(folder, f"dispatch-{name}.png"))


def test_a_pasted_text_is_corrected_and_confirmed(fire, open_screen):
    page = open_screen(fire, PHONE)
    press(page, "Paste a dispatch text")
    page.get_by_label("Paste the text").fill(TEXT)
    look(page, "paste")
    choose(page, "Read it")
    expect(panel(page)).to_contain_text("Q5 is not on the roster.")
    expect(page.get_by_label("Address")).to_have_value("12 <b>ELM</b> ST, MILLBROOK")
    check(page, "#panel")
    look(page, "phone")
    assert not fire.summary()["open"]
    fill(page, {"Address": "12 Elm St"})
    choose(page, "▶ Engine 2", "Q5", "Confirm")
    expect(panel(page)).to_have_count(0)
    due = dict.fromkeys(["Engine 1", "Truck 1", "Q5"], "en_route")
    assert held(fire) == ({"address": "12 Elm St", "number": "26-41"}, due)
    expect(page.locator("#masthead")).to_contain_text("0 on scene")
    expect(receipt(page)).not_to_contain_text("NOT SENT")


def test_a_posted_text_is_offered_and_another_calls_is_set_aside(fire, open_screen):
    page = open_screen(fire)
    post(fire, TEXT)
    expect(button(page, "Dispatch to confirm")).to_contain_text("STRUCTURE FIRE")
    look(page, "idle")
    press(page, "Dispatch to confirm")
    look(page, "confirm")
    choose(page, "Confirm")
    expect(panel(page)).to_have_count(0)
    fire.tap("side-a", "in", "Engine 1")
    before = repr(held(fire))

    post(fire, "CALL: CHEST PAIN\nADDR: 9 OAK ST\nID: 26-42\nUNIT: E1, RSQ1")
    offer = button(page, "Dispatch to confirm")
    expect(offer).to_contain_text("CHEST PAIN")
    look(page, "working")
    fire.command("mayday", member="101")
    page.get_by_role("heading", name="MAYDAY", exact=True).wait_for()
    press(page.locator("#masthead"), "Board")
    expect(page.locator(".rail")).to_be_visible()
    expect(offer).to_have_count(0)
    command(page, "Companies", "Paste a dispatch text", "CHEST PAIN")
    expect(panel(page)).to_contain_text("This may be another call")
    look(page, "another")
    choose(page, "Dismiss")
    expect(button(page, "Paste a dispatch text")).not_to_contain_text("waiting")
    assert repr(held(fire)) == before
