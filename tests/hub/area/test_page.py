"""The screen, in Chromium. The people are invented."""

import json
import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect as expect_soon

from tests.hub.web.board import standards
from tests.releases.test_messages import recorded
from tests.support.browser import chromium
from tests.support.programs import Client, hotzone

pytestmark = pytest.mark.long

SIREN, EVACUATION, NOT_LIVE = "sawtooth 650", "square 960", "square 330"
# Keeps the wave and pitch of each note played.
EARS = """
window.heard = new Set();
window.OscillatorNode = class extends OscillatorNode {
  constructor(context, note) { super(context, note); heard.add(`${note.type} ${note.frequency}`); }
};
"""
# Stands in for the area server's stream, to show what takes many hubs or a slow link to bring about.
STREAM = """
window.EventSource = class { constructor() { window.source = this; } close() {} };
window.say = (sites) => source.onmessage({ data: JSON.stringify({ full: true, now: 0, faults: [], sites }) });
"""


def shows(locator, *texts):
    for text in texts:
        expect_soon(locator).to_contain_text(text, timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        context.on("weberror", lambda error: faults.append(error.error.stack))
        context.add_init_script(EARS)
        yield context.new_page()
    assert faults == []


def card(page, site):
    return page.locator(f'[data-site="{site}"]')


def sounds(page, note):
    page.wait_for_function("note => heard.has(note)", arg=note)


def silence(page):
    page.get_by_role("button", name="Silence").click()
    expect_soon(page.get_by_role("button", name="Silence")).to_be_disabled()
    page.evaluate("heard.clear()")


@contextmanager
def first_release_hub(region, scene):
    stopping, state = threading.Event(), json.dumps(recorded("/state")[1]["payload"]).encode()

    def speak():
        while not stopping.wait(0.5):
            client.publish(f"hotzone/v1/{scene.site}/state", state)

    with Client(region.mqtt_port, **scene.as_hub, topics=()) as client:
        threading.Thread(target=speak, daemon=True).start()
        try:
            yield
        finally:
            stopping.set()


def test_a_night_at_area_command(region, page):
    scenes = north, south, old, shut_out = [region.scene(site) for site in ("north", "south", "old", "shut-out")]
    region.mosquitto("region", region.mqtt_port, scenes[:3])
    for scene in (north, south):
        scene.start(region.mqtt_port)
    north.work("<b>Elm</b>")
    region.enter_context(first_release_hub(region, old))
    region.start_area([scene.file for scene in scenes])

    page.goto(region.url)
    page.get_by_label("PIN or token").fill(hotzone("token", "--pin", "--name", "Ruiz", "--data", region.data))
    page.get_by_role("button", name="Sign in").click()
    for scene in (north, south, old):
        page.wait_for_selector(f'[data-site="{scene.site}"][data-live="true"]')
    shows(card(page, "north"), "3 inside", "<b>Elm</b> Command · Helen Marsh", "Offensive · No PAR yet")
    shows(card(page, "south"), "0 inside", "No incident")
    shows(card(page, "old"), "1 inside", "Command and warnings unknown", "Strategy unknown · Last PAR unknown")
    shows(card(page, shut_out.site), "? inside", "NOT LIVE: never heard", "refused the login")
    shows(page.locator("#masthead"), "4? inside", "1 NOT LIVE")
    page.mouse.click(600, 790)
    sounds(page, NOT_LIVE)
    silence(page)

    north.order("evacuate")
    shows(card(page, "north"), "EVACUATION: 4 unaccounted")
    sounds(page, EVACUATION)
    for member, name in (("103", "MAYDAY: Priya Nadar"), ("104", "Priya Nadar, Tom O'Keefe")):
        south.order("mayday", member=member)
        shows(page.locator(".site").first, "south", name)
        sounds(page, SIREN)
        silence(page)

    south.stop()
    shows(page.locator(".site").first, "NOT LIVE for 0:0", "MAYDAY: Priya Nadar", "2? inside")
    sounds(page, NOT_LIVE)
    assert not page.evaluate("note => heard.has(note)", SIREN)
    silence(page)
    standards.check(page)

    region.area.kill()
    shows(page.locator("#masthead"), "NOT LIVE for", "lost the area server", "2 MAYDAYS")
    assert page.locator('[data-live="true"]').count() == 0
    sounds(page, NOT_LIVE)
    region.area.start()
    page.wait_for_selector('body.live [data-site="north"][data-live="true"]')
    shows(page.locator(".site").first, "south", "MAYDAY: Priya Nadar", "NOT LIVE")

    quiet = region.sites()
    hotzone("revoke", "--name", "Ruiz", "--data", region.data)
    shows(page.locator("#masthead"), "has been signed out")

    page.add_init_script(STREAM)
    page.goto(f"{region.url}/?token={region.token}")
    page.wait_for_function("() => window.source")
    page.mouse.click(600, 790)
    _a_site_is_not_live_in_five_seconds_even_if_the_server_has_not_said_so(page, quiet["north"])
    _fifty_sites_fit(page, quiet)


def _a_site_is_not_live_in_five_seconds_even_if_the_server_has_not_said_so(page, site):
    page.evaluate("sites => say(sites)", [site | {"age_ms": 4700, "all_accounted": True, "status": "all_accounted"}])
    text = card(page, "north").inner_text()
    assert ("NOT LIVE" in text, "all accounted" in text) == (True, False)


def _fifty_sites_fit(page, sites):
    brief = sites["north"]["brief"] | {"warnings": None}
    working = sites["north"] | {"mode": "working", "status": "working", "brief": brief}
    fifty = [sites["south"], *(working | {"name": f"site-{number}"} for number in range(49))]
    page.evaluate("sites => { say(sites); setInterval(say, 1000, sites); }", fifty)
    assert page.locator(".site").count() == 50
    page.wait_for_function("() => stage.scrollHeight <= stage.clientHeight")
    page.set_viewport_size({"width": 390, "height": 844})
    page.get_by_role("button", name="Night").click()
    shows(page.locator("#below"), "more sites")
    standards.check(page, "#masthead")
