import re

import pytest
from playwright.sync_api import expect

from hub.link.logins import BrokerLogins
from hub.roster.model import Enrolled, Roster
from hub.store.setup import Login
from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import (
    PHONE,
    TABLET,
    WALL,
    button,
    choose,
    headline,
    member,
    open_member,
    panel,
    press,
    tile,
)
from tests.hub.web.board.standards import TOO_WIDE, check


def pages_printed(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


def paper(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    return page.locator("#paper")


@pytest.mark.parametrize(("size", "scheme"), [(TABLET, "light"), (PHONE, "dark")], ids=["tablet-day", "phone-night"])
def test_every_view_has_large_buttons_and_no_serious_axe_findings(fire, open_screen, size, scheme):
    scenes.working_fire(fire)
    page = open_screen(fire, size, color_scheme=scheme)
    check(page)
    open_member(page, scenes.STRANGER)
    expect(button(panel(page), "Ken Sato")).to_be_attached()
    check(page)
    choose(page, "Close")
    for command, fields, shown in [
        ("start_par", {}, ".par"),
        ("evacuate", {}, ".emergency-view"),
        ("mayday", {"member": "304"}, ".mayday-view"),
    ]:
        fire.command(command, **fields)
        expect(page.locator(shown)).to_be_visible()
        check(page)
        for name in ("MAYDAY", "Evacuate"):
            expect(button(page, name)).to_be_in_viewport(ratio=1)


def test_every_state_that_has_a_color_has_words_or_a_sign_too(fire, open_screen):
    scenes.working_fire(fire)
    fire.cut("side-c")
    fire.skip(10)
    page = open_screen(fire)
    for company, words in {"Engine 1": "▲ 16:", "Engine 2": "Engine 2 9:", "Truck 1": "▲ Left behind"}.items():
        expect(tile(page, company)).to_contain_text(words)
    expect(tile(page, "Truck 1")).to_contain_text("1 of 4 in Haddad")
    expect(page.locator('[data-side="A"]')).to_contain_text("Side A ● live 7 in here")
    expect(page.locator('[data-side="C"]')).to_contain_text("Side C ▲ silent")

    press(page, "Screen")
    choose(page, "Night")
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-theme", "night")


def test_names_stay_text_and_namesakes_never_look_alike(tmp_path, open_screen):
    markup, company = "<b>O'Neil</b>", "<img src=x>"
    invented = [("1", markup), ("2", "Lee Park"), ("3", "Lee Park"), ("4", "Ann Park"), ("5", "Bo Diaz")]
    roster = Roster(tuple(Enrolled(one, name, company=company) for one, name in invented))
    with LiveFire(tmp_path, roster, kiosks=()) as fire:
        fire.command("check_in", company=company)
        page = open_screen(fire)
        expect(member(page, "1")).to_contain_text(markup)
        fire.command("start_par")
        expect(page.locator(".who [data-member]")).to_have_text(
            [markup, "Lee Park (2)", "Lee Park (3)", "Ann Park", "Diaz"]
        )
        fire.command("mayday", member="1")
        expect(page.locator('[data-alarm="mayday:1"]')).to_contain_text(f"{markup} ({company})")
        expect(paper(page)).to_contain_text(markup)
        expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize(("companies", "heads"), [(45, 4), (125, 8)])
def test_a_large_incident_stays_readable_and_prints_on_one_page(fire, open_screen, companies, heads):
    scenes.many_companies(fire, companies, heads)
    page = open_screen(fire)
    rows = page.locator(".tile")
    expect(page.locator(".tile, .shelf .chip")).to_have_count(companies)
    expect(page.locator("[data-member]")).to_have_count(companies * heads)
    expect(page.locator("#stage")).to_have_attribute("data-note", re.compile(r"Scroll for \d+ inside"))
    rows.last.scroll_into_view_if_needed()
    assert rows.last.bounding_box()["height"] >= 44
    assert rows.last.locator(".names").evaluate("name => parseFloat(getComputedStyle(name).fontSize)") >= 16
    assert page.evaluate(TOO_WIDE) == []

    # A change to one member leaves the other divisions' nodes where they are.
    page.evaluate("""() => { window.removed = 0;
      new MutationObserver((changes) => changes.forEach((change) => (removed += change.removedNodes.length)))
        .observe(document.querySelector(".division:last-child"), { childList: true, subtree: true }) }""")
    one = rows.first.locator("[data-member]").first.get_attribute("data-member")
    fire.command("mark_out", member=one)
    expect(member(page, one)).to_have_count(0)
    assert page.evaluate("removed") == 0

    assert pages_printed(page) == 1
    expect(paper(page).locator(".crew p")).to_have_count(companies * heads)


def test_a_viewer_gets_no_command_buttons_and_thirty_companies_with_no_scrolling(fire, open_screen):
    scenes.many_companies(fire, 30, 4)
    page = open_screen(fire, WALL, token=fire.setup.issue_token(Login("Wall", "viewer")))
    expect(page.locator(".tile").last).to_be_in_viewport(ratio=0.99)
    expect(page.locator("button")).to_have_text(["☰"])
    fire.command("evacuate")
    expect(headline(page)).to_have_text("EVACUATION")
    expect(page.locator(".crew-row.inside").last).to_be_in_viewport(ratio=0.99)
    scenes.many_companies(fire, 125, 2, first=31)
    expect(page.locator("#stage")).to_have_attribute("data-note", re.compile(r"Page \d of \d"))
    expect(page.locator("button")).to_have_text(["☰"])


def test_a_signed_out_browser_signs_in_and_sees_which_kiosks_are_ready(tmp_path, open_screen):
    with LiveFire(tmp_path, kiosks=("side-a", "door-2", "annex")) as fire:
        BrokerLogins(fire.setup).pair("side-delta")
        page = open_screen(fire, token="wrong", ready="text=does not know that token")
        page.get_by_label("Token").fill(fire.token)
        page.keyboard.press("Enter")
        expect(page.get_by_text("Paired but never heard: Side Delta")).to_be_visible()
        expect(page.get_by_text("3 of 4 kiosks ready")).to_be_visible()
        sides = page.locator("[data-kiosk]").evaluate_all(
            "all => all.map(one => [one.dataset.kiosk, one.dataset.side])"
        )
        assert sides == [["side-a", "A"], ["door-2", "B"], ["side-delta", "D"], ["annex", None]]

        page.goto(f"{fire.url}/?view=wall")
        expect(page.get_by_text("3 of 4 kiosks ready")).to_be_visible()
        expect(page.locator("button")).to_have_text(["☰"])
