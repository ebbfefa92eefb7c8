from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import TABLET
from tests.support.browser import chromium

# A button that has just appeared waits 450 ms before it takes a press, and MAYDAY waits 700 ms before it takes another.
# Most tests have no need to wait with them.
QUICK_HANDS = """{
  const wait = setTimeout;
  window.setTimeout = (act, ms) => wait(act, ms === 450 || ms === 700 ? 0 : ms);
}"""


@pytest.fixture(scope="package")
def browser():
    expect.set_options(timeout=20_000)
    with chromium() as browser:
        yield browser
    expect.set_options(timeout=None)


@pytest.fixture
def fire(tmp_path):
    with LiveFire(tmp_path) as fire:
        yield fire


@pytest.fixture
def open_screen(browser):
    """Opens a signed-in screen. Every test also shows that no script fails and that no request leaves the hub."""
    faults = []
    with ExitStack() as stack:

        def open_screen(hub, size=TABLET, token=None, script=None, ready="body.live", quick_hands=True, **options):
            context = stack.enter_context(browser.new_context(viewport=size, **options))
            context.on("weberror", lambda error: faults.append(error.error.stack))
            context.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
            # The page's policy reports any other address, and the browser can reach no other host.
            context.on("requestfailed", lambda sent: sent.url.startswith(f"{hub.url}/") or faults.append(sent.url))
            if quick_hands:
                context.add_init_script(QUICK_HANDS)
            if script:
                context.add_init_script(script)
            page = context.new_page()
            page.goto(f"{hub.url}/?token={token or hub.token}")
            page.wait_for_selector(ready)
            return page

        yield open_screen
    assert faults == []
