"""Naming a kiosk on the set-up page."""

import re
import tomllib

import pytest

from hub.link.paired_kiosks import id_for
from kiosk.protocol.topics import ID_PATTERN
from tests.support.programs import Site, hotzone


@pytest.mark.parametrize(
    ("name", "kiosk"), [("Side A", "side-a"), ("Côté  B/C", "cote-b-c"), ("Chief’s car", "chiefs-car"), ("_2", "2")]
)
def test_an_id_follows_from_the_name(name, kiosk):
    assert id_for(name) == kiosk


@pytest.mark.parametrize("name", ["北", "-a", "ß" * 80, "½ side", "a " * 40, "../x", "#1"])
def test_any_name_gives_an_id(name):
    assert re.fullmatch(ID_PATTERN, id_for(name))


def test_names_that_do_not_fit_in_an_id_stay_apart():
    names = ["Вход 1", "Выход 1", "1", "A" * 50 + "1", "A" * 50 + "2"]
    assert len(set(map(id_for, names))) == len(names)


def test_a_name_in_use_needs_confirming_and_a_refusal_changes_no_login(tmp_path, monkeypatch):
    (wifi := tmp_path / "wifi.toml").write_text('name = "Hotzone-x"\nhub_address = "10.9.9.1"\n')
    monkeypatch.setenv("HOTZONE_WIFI", str(wifi))
    with Site(tmp_path, None) as site:
        hotzone("pair", "Side_C", "--data", site.data)
        hotzone("pair", "wall", "--read-only", "--data", site.data)
        site.start_hub()

        def pair(**fields):
            return site.api.post("/setup/kiosks/pair", json=fields)

        file = tomllib.loads(pair(name=' RIT\xa0"door"\n', id="d1").json()["toml"])
        assert (file["name"], file["wifi"]["name"], file["broker"]["host"]) == ('RIT "door"', "Hotzone-x", "10.9.9.1")
        passwords = (site.data / "mosquitto/passwords").read_text()
        for fields, status, words in [
            ({"name": "rit door"}, 409, 'RIT "door" is already paired. Replace it?'),
            ({"name": "side c"}, 409, "Side C is already paired"),
            ({"name": "Rear", "id": "d1"}, 409, 'RIT "door" is already paired'),
            ({"name": "Side C", "id": "d2", "replace": True}, 422, "Side C is already the name of Side_C"),
            ({"name": "Wall"}, 422, "wall is a read-only login"),
            ({"name": "?"}, 422, "must have a letter or a digit"),
            ({"name": "A", "host": "hub local"}, 422, "must be a name or an address"),
            ({}, 422, "say what to call the kiosk"),
        ]:
            answer = pair(**fields)
            assert (answer.status_code, words in answer.json()["error"]) == (status, True), answer.text
        wifi.rename(tmp_path / "gone")
        assert "Run the hub's installer again" in pair(name="Side C", replace=True).json()["error"]
        assert (site.data / "mosquitto/passwords").read_text() == passwords

        (tmp_path / "gone").rename(wifi)
        assert pair(name="side c", replace=True).json()["id"] == "Side_C"
        assert pair(id="d1", host="hub.local", port=1883).status_code == 200
        assert [one["id"] for one in site.api.get("/setup/status").json()["kiosks"]] == ["Side_C", "d1"]
