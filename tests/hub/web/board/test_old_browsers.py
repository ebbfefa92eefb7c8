from pathlib import Path

import pytest
from playwright.sync_api import expect

STATIC = Path(__file__).parents[4] / "hub/web/static"
TOO_OLD = "This browser is too old"


@pytest.mark.parametrize("page", sorted(STATIC.rglob("*.html")), ids=lambda page: page.name)
def test_every_page_checks_before_any_module(page):
    assert page.read_text().split("<script")[1].startswith(' src="/static/common/old-browser.js">')


def test_a_browser_that_cannot_run_the_board_is_told_so(fire, browser):
    with browser.new_context() as context:
        context.add_init_script("delete AbortSignal.timeout")
        context.route("**/board/main.js", lambda route: route.fulfill(content_type="text/javascript", body="a ?! b"))
        page = context.new_page()
        page.goto(fire.url)
        expect(page.get_by_role("alert")).to_contain_text(TOO_OLD)
        expect(page.get_by_role("button")).to_have_count(0)


def test_one_that_only_lays_it_out_badly_can_go_on(fire, open_screen):
    page = open_screen(fire, script="CSS.supports = () => false")
    expect(page.get_by_text(TOO_OLD)).to_be_visible()
    page.get_by_role("button", name="Use it anyway").click()
    expect(page.get_by_text(TOO_OLD)).to_have_count(0)
