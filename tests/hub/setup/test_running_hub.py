"""The real programs: the routes' guards, and the command line beside a running hub."""

import json
import subprocess

import pytest

from hub.drill.scenario import SHIPPED
from hub.roster.files.sheet import MAX_BYTES
from tests.hub.setup.station import NEW
from tests.support.programs import BIN, Site, hotzone, tap, wait_for

pytestmark = pytest.mark.long


def upload(site, text, **choices):
    return site.api.post("/setup/import", params={"choices": json.dumps(choices)}, content=text, timeout=120)


def test_set_up_beside_a_running_hub(tmp_path):
    with Site(tmp_path, SHIPPED / "roster.csv") as site:
        site.start_hub()
        kiosk = site.start_kiosk("side-a")
        wait_for(lambda: not site.api.get("/setup/status").json()["findings"], "the hub to be ready")
        assert hotzone("ready", "--data", site.data).startswith("Ready")

        enrol = site.run("enrol", [BIN / "hotzone", "roster", "enrol", "103", "--kiosk", "side-a", "--data", site.data])
        enrol.says("Tap the tag for: Priya Nadar")
        kiosk.readers["out"].present(NEW)
        enrol.says(f"Taken: Priya Nadar .{NEW}")
        kiosk.readers["out"].remove(NEW)
        assert enrol.process.wait(20) == 0

        tap(kiosk, "in", NEW)
        site.shows(inside=["103"])
        for path, body in [("members/remove", {"id": "103"}), ("tags/retire", {"tag": NEW})]:
            assert "Priya Nadar is inside" in site.api.post(f"/setup/{path}", json=body).json()["error"]
        site.api.post("/setup/tags/lend", json={"tag": "bb 00 00 01", "name": "Bo Invented"}).raise_for_status()
        status = site.api.get("/setup/status").json()
        assert status["lent"] == {"BB000001": "Bo Invented"}

        assert site.api.post("/setup/display/board", json={"in_view": True}).status_code == 403
        assert upload(site, b"x" * (MAX_BYTES + 1)).status_code == 413
        assert site.api.post("/setup/members/add", json={"name": "x" * 70_000}).status_code == 413
        assert "edited after this preview" in upload(site, "id,name\n1,Ada", store_over=1).json()["error"]
        large = "id,name,notes\n" + "".join(f"x{n},Invented {n},{'n' * 700}\n" for n in range(100))
        assert upload(site, large, replace=True, store_over=status["version"]).json()["removed"] == 19
        assert "\n103,Priya Nadar" in site.api.get("/setup/roster.csv").text

        viewer = {
            "Authorization": f"Bearer {hotzone('token', '--viewer', '--name', 'Wall', '--data', site.data).strip()}"
        }
        for headers, code in [(viewer, 403), ({"Authorization": ""}, 401)]:
            assert site.api.get("/setup/roster.csv", headers=headers).status_code == code
            assert site.api.post("/setup/import", headers=headers).status_code == code

        unready = subprocess.run([BIN / "hotzone", "ready", "--data", site.data], capture_output=True, text=True)
        assert (unready.returncode, "FAIL  100 members have no tag" in unready.stdout) == (1, True)
