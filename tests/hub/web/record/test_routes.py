import os
import subprocess
import sys

import httpx
import pytest

from hub.reports import catalogue
from hub.store.setup import Login
from hub.web.record_routes import Clerk
from tests.hub.reports.records import tamper


def get(hub, path, token=None):
    headers = {"Authorization": f"Bearer {token or hub.token}"}
    return httpx.get(f"{hub.url}/record/{path}", headers=headers, timeout=120, trust_env=False)


@pytest.mark.parametrize(
    "path", ["zone", "incidents", "incidents/1", "incidents/1/recording", "incidents/1/report.csv"]
)
def test_nothing_is_given_without_a_login(past, path):
    assert get(past, path, "guess").status_code == 401


def test_vitals_go_only_to_an_officer_who_asks(past):
    viewer = past.setup.issue_token(Login("Wall", "viewer"))
    assert get(past, "incidents/1/report.json?vitals=yes", viewer).status_code == 403
    for unasked in (get(past, "incidents/1/report.json", viewer), get(past, "incidents/1?vitals=yes", viewer)):
        assert "Vitals taken" in unasked.text
        assert "Chest pain" not in unasked.text


@pytest.mark.parametrize("path", ["incidents/3", "incidents/-1", f"incidents/{10**30}", "incidents/1/report.doc"])
def test_what_is_not_there_is_not_found(past, path):
    assert get(past, path).status_code == 404


def test_a_report_is_made_without_the_hubs_loop(past, monkeypatch):
    monkeypatch.setattr(past, "ask", None)
    answer = get(past, "incidents/1/report.pdf")
    assert (answer.status_code, answer.content[:5]) == (200, b"%PDF-")
    assert answer.headers["content-disposition"] == 'attachment; filename="hotzone-incident-1.pdf"'


def test_the_list_needs_no_child_process_and_replays_no_open_incident(past, monkeypatch):
    monkeypatch.setattr(Clerk, "fetch", None)
    monkeypatch.setattr(catalogue, "replay", None)
    listed = get(past, "incidents").json()["incidents"]
    assert [(one["number"], one["summary"]["Emergencies"]) for one in listed] == [
        (2, "Mayday: Ken Sato"),
        (1, "Missing: Priya Nadar"),
    ]


def test_the_list_comes_from_the_log_when_the_loop_is_too_busy(past, monkeypatch):
    monkeypatch.setattr(past, "busy_with", lambda asker: True)
    assert get(past, "incidents").json()["incidents"][0]["summary"]["Emergencies"] == "Mayday: Ken Sato"


@pytest.mark.parametrize(("zone", "warned"), [("Mars/Olympus", True), ("Asia/Calcutta", False)])
def test_a_correction_is_taken_and_told_if_no_report_can_use_its_zone(fire, zone, warned):
    body = {"command": "set_time", "wall": 1_800_000_000_000, "zone": zone}
    headers = {"Authorization": f"Bearer {fire.token}"}
    answer = httpx.post(f"{fire.url}/api/v1/commands", json=body, headers=headers, timeout=120, trust_env=False)
    assert (answer.status_code, "is not a time zone" in answer.json().get("warning", "")) == (200, warned)
    assert (get(fire, "zone").json()["zone"] != zone) == warned


def test_a_log_that_cannot_be_replayed_is_explained(fire, tmp_path):
    fire.tap("side-a", "in", "103")
    tamper(tmp_path, "UPDATE events SET body = '{' WHERE position = 2")
    answer = get(fire, "incidents/1")
    assert (answer.status_code, answer.json()["error"][-25:]) == (500, "Event 2 has been altered.")


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()


def test_the_hub_never_loads_what_makes_a_report():
    loaded = python("import sys, hub.cli, hub.serve; print(*sys.modules)")
    assert "hub.web.record_routes" in loaded
    assert {"reportlab", "hub.reports.archive"}.isdisjoint(loaded)


def test_the_child_gives_way_to_the_hub():
    assert python("import os, hub.reports.child as child; child.give_way(); print(os.nice(0))") == [
        str(max(10, os.nice(0)))
    ]
