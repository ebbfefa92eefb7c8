"""Area command with 50 sites on one Mosquitto, each a real hub's engine with an incident open."""

import random
import time
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.rig import spread, status
from tests.hub.area.region import Region
from tests.support.browser import chromium
from tests.support.programs import wait_for

SITES, MAYDAYS, SILENCES = 50, 100, 10
# Notes when a card first matches `wanted`, by the clock that this program reads too.
WATCH = """() => new MutationObserver(() => {
  if (window.wanted && !window.shownAt && document.querySelector(window.wanted)) window.shownAt = Date.now() / 1000;
}).observe(document.body, { subtree: true, childList: true, attributes: true })"""


def _until_shown(page, card, act):
    page.evaluate("wanted => Object.assign(window, { wanted, shownAt: null }) && null", card)
    started = time.time()
    act()
    return page.wait_for_function("window.shownAt", polling=100).json_value() - started


def _processor_s(pid):
    return sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15])) / 100


def area_command(scale):
    with TemporaryDirectory() as folder, Region(Path(folder)) as region, chromium(whole=True) as browser:
        scenes = [region.scene(f"site-{n}") for n in range(SITES)]
        region.mosquitto("region", region.mqtt_port, scenes)
        for scene in scenes:
            scene.start(region.mqtt_port)
            scene.work(scene.site)
        region.start_area([scene.file for scene in scenes])
        wait_for(lambda: all(site["live"] for site in region.sites().values()), "every site to be live")
        with closing(browser.new_context(viewport={"width": 1280, "height": 800}, bypass_csp=True)) as context:
            page = context.new_page()
            page.goto(f"{region.url}/?token={region.token}")
            page.wait_for_selector("body.live")
            page.evaluate(WATCH)
            pid, delays = region.area.process.pid, []
            began, worked = time.monotonic(), _processor_s(pid)
            for scene in random.choices(scenes, k=MAYDAYS):
                card = f'.site:first-child[data-site="{scene.site}"] .emergency'
                delays.append(_until_shown(page, card, lambda one=scene: one.order("mayday", member="103")))
                scene.order("clear_mayday", member="103")
                page.wait_for_selector(".emergency", state="detached")
                time.sleep(random.random() * 0.2)
            share = (_processor_s(pid) - worked) / (time.monotonic() - began)
            yield f"Mayday to the top of the area screen, {SITES} sites", f"{spread(delays)} (target 1,000 ms)"
            yield "Area command meanwhile", f"{share:.1%} of a core, {status(pid, 'VmRSS'):.0f} MB"
            yield "Sites wrongly NOT LIVE meanwhile", region.area.output.split(" is live", SITES)[-1].SITES("NOT LIVE")

            quiet = [
                _until_shown(page, f'[data-site="{scene.site}"][data-live="false"]', scene.stop)
                for scene in scenes[:SILENCES]
            ]
            yield "A hub stops, to NOT LIVE on the screen", f"worst {max(quiet):.1f} s, of {SILENCES} (target 5 s)"
