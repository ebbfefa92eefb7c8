import csv
import io
import shutil

import httpx
import pytest
from pypdf import PdfReader

from hub.drill.scenario import SHIPPED
from tests.support.programs import BIN, Program, wait_for

pytestmark = pytest.mark.long

SCRIPT = """roster = "roster.csv"
kiosks = ["side-a", "side-c"]
steps = [
  { at = "0:00", kiosk = "side-a", in = "101", say = "On the RC522." },
  { at = "0:00", kiosk = "side-c", in = "103" },
  { at = "0:00", command = "report_missing", member = "104" },
]"""


def test_the_demo_plays_on_both_drivers_and_stays_up_to_be_played_with(tmp_path):
    shutil.copy(SHIPPED / "roster.csv", tmp_path)
    (tmp_path / "short.toml").write_text(SCRIPT)
    demo = Program([BIN / "hotzone", "demo", "--play", tmp_path / "short.toml"], tmp_path / "demo.out")
    try:
        link = demo.says(r"http://\S+")[0]
        demo.says("(?s)RC522 driver.*RDM6300 driver.*On the RC522.*The script has ended")
        with httpx.Client(base_url=link.split("?")[0], trust_env=False) as browser:

            def shows(field, value):
                wait_for(lambda: value in browser.get("/api/v1/summary").json()[field], f"{value} in {field}")

            def alarm_at_side_a():
                return browser.get("/demo/state").json()["kiosks"][0]["alarm"]

            browser.get(link)
            shows("inside", "101")
            shows("inside", "103")
            shows("missing", "104")
            pdf = browser.get("/record/incidents/1/report.pdf", timeout=60).content
            assert all("DRILL" in page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
            rows = csv.DictReader(io.StringIO(browser.get("/record/incidents/1/report.csv", timeout=60).text))
            assert {row["drill"] for row in rows} == {"yes"}
            wait_for(lambda: alarm_at_side_a() == "fast pulses: emergency, with the siren", "the alarm")
            browser.post("/demo/button", json={"kiosk": "side-a", "button": "page", "hold": False}).raise_for_status()
            wait_for(lambda: not alarm_at_side_a(), "the hush")
            browser.post("/demo/link", json={"kiosk": "side-c", "linked": False}).raise_for_status()
            browser.post("/demo/tap", json={"kiosk": "side-c", "direction": "in", "who": "201"}).raise_for_status()
            shows("alarms", "kiosk_silent:side-c")
            assert "201" not in browser.get("/api/v1/summary").json()["inside"]
            browser.post("/demo/link", json={"kiosk": "side-c", "linked": True}).raise_for_status()
            shows("inside", "201")
    finally:
        demo.stop()
