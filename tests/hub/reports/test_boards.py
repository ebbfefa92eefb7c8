import json
from contextlib import closing

import pytest

from tests.hub.reports.records import as_json, as_pages, report
from tests.support.fire import A, Fire


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("boards")
    with closing(Fire(folder)) as fire:
        fire.order("establish_command", name="Elm", commander="901")
        fire.order("check_in", member="902")
        marks = [{"kind": "fire", "x": 4, "y": 1}, {"kind": "entry", "x": 3, "y": 4, "kiosk": A}]
        marks += [{"kind": "exposure", "x": 6, "y": 2}, {"kind": "entry", "x": 0, "y": 2, "kiosk": "<b>door"}]
        fire.order("set_sketch", outline="box", marks=[*marks, {"kind": "hydrant", "x": 0, "y": 4}])
        fire.order("undo", position=fire.order("set_sketch", outline="u"))
        fire.order("use_worksheet", worksheet="high_rise")
        fire.order("set_channel", use="Tactical", channel="Tac <1>")
        fire.order("request", what="Gas company")
        fire.order("fill_position", position="Lobby Control", member="902")
        fire.wait(60)
        fire.order("set_channel", use="Tactical", channel="Tac 2")
        fire.order("request", what="Gas company", arrived=True)
        fire.order("benchmark", benchmark="primary_search", division="Division 2")
        fire.order("benchmark", benchmark="Elevators recalled")
        fire.order("undo", position=fire.order("benchmark", benchmark="Standpipe supplied"))
        fire.order("count_patients", red=2, green=5, red_transported=1)
        fire.order("release", member="902")
        fire.order("terminate")
    return folder


def minute(time):
    return time and time[14:16]


def test_the_record_times_each_item_and_keeps_every_channel(folder):
    record = as_json(folder)
    (sheet,) = record["worksheets"]
    assert {one["text"]: minute(one["time"]) for one in sheet["items"] if one["time"]} == {
        "Lobby Control": "00",
        "Elevators recalled": "01",
    }
    made = [(one["what"], minute(one["requested"]), minute(one["arrived"])) for one in record["requests"]]
    assert made[:2] == [("Building engineer", None, None), ("Gas company", "00", "01")]
    assert [(one["channel"], minute(one["until"])) for one in record["channels"]] == [
        ("Tac <1>", "01"),
        ("Tac 2", None),
    ]
    assert "Lobby Control" in next(one for one in record["people"] if one["id"] == "902")["positions"]


def test_a_divisions_search_never_reads_as_the_buildings(folder):
    record = as_json(folder)
    said = [one["text"] for part in ("benchmarks", "activity", "story") for one in record[part]]
    assert {text for text in said if "Primary search" in text} == {"Division 2 only: Primary search complete"}
    assert list(json.loads(report(folder, "neris"))["tactic_timestamps"]) == ["command_established"]


def test_ics_201_has_the_sketch_the_channels_and_the_worksheet(folder):
    text = " ".join(as_pages(folder))
    form = text[text.index("Follows ICS 201") : text.index("Follows ICS 211")]
    for expected in (
        "Exp. D",
        "Fire (F): C/D corner, inside. Exposures: D. Hydrants (H): A/B corner. Entry points: Side A (Side A kiosk)",
        "Tactical Tac <1>",
        "Red: immediate 2 1 1",
        "All 7 1 6",
        "Primary search complete Not marked Only: Division 2 at 08:01",
        "Standpipe supplied Not marked",
    ):
        assert expected in form
