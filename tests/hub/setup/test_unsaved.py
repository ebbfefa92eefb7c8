"""The setup page never drops a change without a word, and never stands between the officer and an emergency."""

import pytest
from playwright.sync_api import expect

from hub.drill.scenario import SHIPPED
from tests.hub.setup.test_page import PHONE, check, press, see
from tests.support.browser import chromium
from tests.support.programs import Site

pytestmark = pytest.mark.long

SLOW = {"timeout": 20_000}
WOULD_ASK = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))"


def test_unsaved_changes_are_said_kept_and_asked_about(tmp_path):
    with Site(tmp_path, SHIPPED / "roster.csv") as site, chromium() as browser:
        site.start_hub()
        page = browser.new_page(viewport=PHONE)
        page.goto(f"{site.url}/?token={site.token}")
        page.goto(f"{site.url}/static/setup.html#members")
        rank, notice = page.get_by_label("Rank"), page.get_by_text("Not saved")

        press(page, "Edit Dana Whitlock")
        assert not page.evaluate(WOULD_ASK)
        rank.fill("Captain")
        assert page.evaluate(WOULD_ASK)
        page.get_by_role("link", name="Riding").first.click()
        see(page, "Not saved: Dana Whitlock · 101: Rank “Captain”")
        check(page, "unsaved")
        press(page, "Go back")
        expect(rank).to_have_value("Captain", **SLOW)
        press(page, "Save")
        see(page, "Saved Dana Whitlock")
        expect(rank).to_have_count(0, **SLOW)
        press(page, "Edit Dana Whitlock")
        rank.fill("Chief")
        press(page, "Cancel")
        assert (notice.count(), page.evaluate(WOULD_ASK)) == (0, False)

        page.get_by_role("link", name="Riding").first.click()
        press(page, "Change riders: Engine 1")
        press(page, "Clear the list")
        press(page, "Change riders: Engine 2")
        see(page, "Not saved: the riding list of Engine 1")
        press(page, "Change riders: Engine 1")
        see(page, "Save 0 riding")
        assert (notice.count(), page.evaluate(WOULD_ASK)) == (0, True)

        site.command("mayday", member="101")
        page.get_by_role("link", name="What is not saved here will be lost").wait_for()
        assert not page.evaluate(WOULD_ASK)
