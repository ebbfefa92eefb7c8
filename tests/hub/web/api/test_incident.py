import asyncio
import json
import os
import re
import subprocess
from concurrent.futures import Future
from pathlib import Path

import httpx
import pytest
from fastapi import HTTPException

from hub.web.api import stream
from hub.web.feed import Feed
from tests.support.programs import BIN, hotzone, need


def events(response):
    return (json.loads(line.removeprefix("data: ")) for line in response.iter_lines() if line)


def by(key, things):
    return {one[key]: one for one in things}


@pytest.mark.parametrize("path", ["incident", "stream"])
def test_nothing_is_shown_without_a_token(site, path):
    assert httpx.get(f"{site.url}/api/v1/{path}", trust_env=False).status_code == 401


def test_the_incident_has_names_and_words_and_agrees_with_the_summary(site):
    incident, summary = site.api.get("/api/v1/incident").json(), site.summary()
    members, alarms = by("id", incident["members"]), by("key", incident["alarms"])
    assert (incident["name"], incident["address"], incident["open"]) == ("Chestnut Command", "12 Chestnut St", True)
    assert [one for one in members if members[one]["inside"]] == summary["inside"]
    assert list(alarms) == summary["alarms"]
    wanted = {"name": "Dana Whitlock", "company": "Engine 1", "inside": True, "place": "Division 2", "missing": False}
    assert wanted.items() <= members["101"].items()
    assert (members["103"]["missing"], members["901"]["seconds_inside"]) == (True, None)
    assert members["101"]["seconds_inside"] >= 0
    assert members["103"]["name"] in alarms["missing:103"]["title"]
    assert alarms["mayday:unknown-1"]["sounding"]
    assert {name: one["status"] for name, one in by("name", incident["companies"]).items()}["Engine 2"] == "en_route"
    assert incident["kiosks"] == [{"id": "side-a", "name": "Side A", "status": "never_heard", "faults": []}]


def test_vitals_are_in_no_answer(site):
    assert "chest pain" in site.api.get("/board/vitals").text
    assert not re.search("chest pain|pulse|173", site.api.get("/api/v1/incident").text)


def test_the_stream_repeats_the_incident_follows_it_and_ends_with_its_login(site):
    viewer = {"Authorization": f"Bearer {hotzone('token', '--viewer', '--name', 'Van', '--data', site.data).strip()}"}
    with site.api.stream("GET", "/api/v1/stream", headers=viewer, timeout=30) as response:
        heard = events(response)
        assert next(heard).keys() == next(heard).keys() == site.api.get("/api/v1/incident").json().keys()
        position = site.command("mark_in", member="301")
        news = next(one for one in heard if one["position"] >= position)
        assert by("id", news["members"])["301"]["inside"]
        hotzone("revoke", "--name", "Van", "--data", site.data)
        assert len(list(heard)) < 30


class CountingLoop:
    def __init__(self, hub):
        self.hub, self.asked, self.stalled = hub, 0, False

    def busy_with(self, asker):
        return self.stalled

    def ask(self, question, asker):
        self.asked += 1
        answer = Future()
        answer.set_result(question(self.hub))
        return answer


def test_a_listener_that_stops_reading_costs_nothing_and_goes_on_from_the_present(fire):
    loop = CountingLoop(fire.hub)

    async def listen():
        heard = await stream.Stream(loop, Feed(drill=False)).open("Van", lambda: True)
        await anext(heard)
        for one in ("101", "103", "104"):
            fire.enter(one)
        await asyncio.sleep(0.5)
        assert loop.asked == 1
        assert [one["inside"] for one in json.loads((await anext(heard))[6:])["members"]].count(True) == 3
        # A hub that has stopped answering must not go on looking live.
        loop.stalled = True
        assert await anext(heard, None) is None

    asyncio.run(listen())


def test_a_login_has_only_so_many_streams_at_once(fire, monkeypatch):
    monkeypatch.setattr(stream, "MOST_STREAMS", 1)

    async def listen():
        streams = stream.Stream(CountingLoop(fire.hub), Feed(drill=False))
        first = await streams.open("Van", lambda: True)
        await anext(first)
        with pytest.raises(HTTPException, match="429"):
            await streams.open("Van", lambda: True)
        await first.aclose()
        await streams.open("Van", lambda: True)

    asyncio.run(listen())


def test_the_manuals_curl_example(site):
    need("curl")
    (example,) = re.findall(r"```sh\n(.*?)```", (Path(__file__).parents[4] / "docs/api.md").read_text(), re.DOTALL)
    here = {"PATH": f"{BIN}:{os.environ['PATH']}", "HOTZONE_DATA": str(site.data)}
    script = example.replace("http://127.0.0.1:8080", site.url)
    printed = subprocess.run(["sh", "-ec", script], env=here, capture_output=True, check=True).stdout
    assert by("id", json.loads(printed)["members"])["101"]["name"] == "Dana Whitlock"
