import json
import sqlite3
import subprocess
from contextlib import closing

import httpx
import pytest

from hub.drill.scenario import SHIPPED
from tests.support.programs import Site, hotzone

COMMANDS = "/api/v1/commands"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("api"), SHIPPED / "roster.csv") as site:
        yield site.start_hub()


@pytest.fixture
def stranger(site):
    with httpx.Client(base_url=site.url, trust_env=False) as client:
        yield client


@pytest.mark.parametrize("path", ["/api/v1/summary", "/board/stream", "/board/roster", "/board/history", "/board/pars"])
def test_nothing_is_shown_without_a_token(stranger, path):
    assert stranger.get(path).status_code == 401
    assert stranger.get(path, headers={"Authorization": "Bearer guess"}).status_code == 401


def test_a_viewer_made_while_the_hub_runs_can_read_and_cannot_command(site, stranger):
    viewer = {"Authorization": f"Bearer {hotzone('token', '--viewer', '--data', site.data).strip()}"}
    assert stranger.get("/api/v1/summary", headers=viewer).status_code == 200
    assert stranger.post(COMMANDS, headers=viewer, json={"command": "silence"}).status_code == 403
    assert stranger.post(COMMANDS, json={"command": "silence"}).status_code == 401


def test_the_link_signs_a_browser_in_for_the_boards_own_page_only(site, stranger):
    assert stranger.get("/", params={"token": site.token}).headers["location"] == "/"
    assert stranger.post(COMMANDS, json={"command": "silence"}, headers={"Origin": site.url}).status_code == 200
    other_page = {"Origin": "http://127.0.0.1:1"}
    assert stranger.post(COMMANDS, json={"command": "silence"}, headers=other_page).status_code == 403
    assert site.token not in site.hub.output


@pytest.mark.parametrize(
    ("body", "status", "named"),
    [
        (b"{", 422, "not JSON"),
        (b"[" * 50_000, 422, "not JSON"),
        (b"[]", 422, "JSON object"),
        (b'{"command": "dance"}', 422, "command: "),
        (b'{"command": "benchmark", "benchmark": "lunch"}', 422, "benchmark: "),
        (b'{"command": "fill_position", "position": "cook"}', 422, "position: "),
        (b'{"command": "mark_out"}', 422, "member: "),
        (b'{"command": "mark_out", "member": 103}', 422, "member: "),
        (b'{"command": "mayday", "membr": "103"}', 422, "membr: "),
        (b'{"command": "answer_par", "members": []}', 422, "members: "),
        (b'{"command": "check_in"}', 422, "company or member"),
        (b'{"command": "silence", "seen": true}', 422, "seen: "),
        (b'{"command": "add_person", "name": "\\ud800"}', 422, "JSON"),
        (b" " * 70_000, 413, "64 kB"),
        (b'{"command": "mark_in", "member": "999"}', 409, "999"),
    ],
    ids=range(15),
)
def test_a_bad_command_is_named_and_changes_nothing(site, body, status, named):
    before = site.summary()["position"]
    response = site.api.post(COMMANDS, content=body)
    assert (response.status_code, site.summary()["position"]) == (status, before)
    assert named in response.json()["error"]


def test_a_command_that_the_disk_refuses_takes_effect_and_says_so(site):
    with closing(sqlite3.connect(site.data / "log.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        assert site.api.post(COMMANDS, json={"command": "mark_in", "member": "201"}).status_code == 202
        assert "201" in site.summary()["inside"]
    site.command("mark_out", member="201")


def test_the_stream_gives_everything_once_and_then_only_what_changes(site):
    # Two, because whoever is the only one inside changes when a second goes in.
    site.command("mark_in", member="202")
    site.command("mark_in", member="301")
    with site.api.stream("GET", "/board/stream") as stream:
        messages = (json.loads(line.removeprefix("data: ")) for line in stream.iter_lines() if line)
        assert next(messages)["members"]["301"]["inside"]
        site.command("mark_in", member="302")
        assert list(next(message for message in messages if "members" in message)["members"]) == ["302"]


def test_a_second_hub_on_the_folder_is_refused(site):
    second = subprocess.run(site.hub.command, capture_output=True, text=True)
    assert (second.returncode, "already running" in second.stderr) == (1, True)
