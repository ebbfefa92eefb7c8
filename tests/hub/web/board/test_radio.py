"""A radio's emergency on the board. RADIO_PICTURES=DIR saves each screen."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import choose, press
from tests.hub.web.board.standards import check
from tests.support.fire import WITH_RADIOS


def test_a_companys_radio_says_what_is_known_and_the_officer_names_the_caller(tmp_path, open_screen):
    with LiveFire(tmp_path, WITH_RADIOS) as fire:
        page = open_screen(fire)
        fire.command("check_in", company="Engine 1")
        fire.command("assign", company="Engine 1", to="Division 2")
        fire.command("radio_emergency", radio="00E1")
        report = page.locator(".report")
        expect(report).to_contain_text("listed for Engine 1. Engine 1 was last assigned to Division 2.")
        expect(page.locator(".callers")).to_contain_text("Radio 00E1 (Engine 1)")
        check(page)
        if folder := os.environ.get("RADIO_PICTURES"):
            page.screenshot(path=Path(folder, "radio-mayday.png"))
        press(report, "Who")
        choose(page, "Priya Nadar", "It is")
        expect(page.locator(".callers")).to_contain_text("Nadar")
        expect(report).to_contain_text("radio 00E1")
