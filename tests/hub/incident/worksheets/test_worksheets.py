import re
import textwrap
from contextlib import closing
from pathlib import Path

import pytest

from hub.engine.commands import MalformedCommand
from hub.incident.command import lists
from hub.incident.command.readouts import briefing
from hub.incident.policy import Policy
from hub.incident.worksheets import catalog
from hub.store.policy_file import TEMPLATE, load_policy
from hub.views import board
from tests.support.fire import Fire

GUIDE = Path(__file__).parents[4] / "docs" / "hub.md"


@pytest.fixture
def fire(fire):
    fire.order("establish_command", name="Elm", commander="901")
    return fire


def told(fire):
    return dict(briefing(fire.hub.incident, fire.hub.clock.now()))


def test_the_shipped_worksheets_would_pass_as_a_departments_own():
    own = {
        f"{key}_2": catalog.Worksheet(f"{key} 2", *list(vars(one).values())[1:]) for key, one in catalog.SHIPPED.items()
    }
    assert list(catalog.mistakes(Policy(worksheets=own))) == []
    assert catalog.offered(Policy()) == catalog.SHIPPED


def test_a_worksheet_brings_its_items_and_what_was_ticked_outlasts_it(fire):
    assert "has no benchmark Decon ready" in fire.refusal("benchmark", benchmark="Decon ready")
    assert "has no position" in fire.refusal("fill_position", position="Decon Leader", member="901")
    assert "There are house_fire, high_rise" in fire.refusal("use_worksheet", worksheet="flood")
    fire.order("use_worksheet", worksheet="hazmat")
    assert "already in use" in fire.refusal("use_worksheet", worksheet="hazmat")
    fire.order("benchmark", benchmark="decon READY")
    fire.order("fill_position", position="Decon Leader", member="901")
    fire.order("request", what="police")
    away = fire.order("use_worksheet", worksheet="hazmat", put_away=True)
    fire.restart()
    incident = fire.hub.incident
    assert list(lists.benchmarks(incident)) == [*Policy().benchmarks, "Decon ready"]
    assert list(lists.positions(incident))[-2:] == ["senior_advisor", "Decon Leader"]
    assert [one.what for one in incident.worksheets.requests] == ["Police"]
    fire.order("undo", position=away)
    assert list(incident.worksheets.in_use) == ["hazmat"]


def test_an_incident_keeps_its_worksheet_whatever_a_later_release_ships(fire, monkeypatch):
    fire.order("use_worksheet", worksheet="hazmat")
    monkeypatch.delitem(catalog.SHIPPED, "hazmat")
    fire.restart()
    fire.order("benchmark", benchmark="Zones marked")
    assert told(fire)["Progress"] == "Zones marked at 0 min"


def test_a_request_is_timed_once_and_so_is_its_arrival(fire):
    fire.wait(60)
    fire.order("request", what="Gas company")
    assert "as requested: Gas company" in fire.refusal("request", what="gas company")
    arrival = fire.order("request", what="Gas company", arrived=True)
    assert told(fire)["Requests"] == "Gas company on scene"
    assert "as on scene" in fire.refusal("request", what="Gas company", arrived=True)
    fire.order("undo", position=arrival)
    assert told(fire)["Requests"] == "Gas company requested at 1 min"


def test_patients_are_totals_that_triage_and_transport_each_report(fire):
    fire.order("count_patients", red=2, green=9)
    fire.order("count_patients", red_transported=2)
    assert "2 red transported, of only 1" in fire.refusal("count_patients", red=1)
    assert "No count" in fire.refusal("count_patients")
    with pytest.raises(MalformedCommand, match="name: no such field"):
        fire.order("count_patients", red=3, name="Pat")
    fire.order("undo", position=fire.order("count_patients", green=0, black=1))
    assert told(fire)["Patients"] == "2 red, 0 yellow, 9 green, 0 black; transported: 2 red"


def test_channels_are_changed_removed_and_undone(fire):
    assert list(told(fire)) == ["Conditions", "Plan", "Progress", "Safety", "Committed", "Available", "Needs"]
    assert "No channel is on record" in fire.refusal("set_channel", use="Tactical")
    fire.order("set_channel", use="Tactical", channel="Tac 1")
    fire.order("set_channel", use="EMS", channel="Med 4")
    change = fire.order("set_channel", use="tactical", channel="Tac 2")
    fire.order("set_channel", use="EMS")
    assert told(fire)["Radio"] == "Tactical: Tac 2"
    fire.order("undo", position=change)
    assert told(fire)["Radio"] == "Tactical: Tac 1"


def test_a_divisions_search_is_not_the_buildings(tmp_path):
    with closing(Fire(tmp_path, policy=Policy(par_at_benchmarks=("primary_search",)))) as fire:
        fire.enter("Engine 1")
        search = {"benchmark": "primary_search"}
        first = fire.order("benchmark", **search, division="Division 2")
        assert "Division 2 only" in fire.refusal("benchmark", **search, division="division 2")
        assert "Only a search" in fire.refusal("benchmark", benchmark="under_control", division="Division 2")
        assert "not a place" in fire.refusal("benchmark", **search, division="rehab")
        assert told(fire)["Progress"] == "Division 2 only: Primary search complete at 0 min"
        assert fire.hub.incident.plan.benchmarks == {}
        assert "par_due" not in fire["alarms"]
        fire.order("undo", position=first)
        fire.order("benchmark", **search)
        assert told(fire)["Progress"] == "Primary search complete at 0 min"
        assert "par_due" in fire["alarms"]


def test_the_guides_policy_adds_what_it_says(tmp_path):
    example = re.search(r"```toml\n(.*?)```", GUIDE.read_text(), re.DOTALL)[1]
    (tmp_path / "policy.toml").write_text(f'par_at_benchmarks = ["Forward spread stopped"]\n{example}')
    policy = load_policy(tmp_path)
    assert catalog.offered(policy)["house_fire"].requests[::6] == ("Gas company", "Water department")
    with closing(Fire(tmp_path, policy=policy)) as fire:
        fire.enter("Engine 1")
        fire.order("benchmark", benchmark="Loss stopped")
        fire.order("use_worksheet", worksheet="brush_fire")
        assert "par_due" not in fire["alarms"]
        fire.order("benchmark", benchmark="Forward spread stopped")
        assert "par_due" in fire["alarms"]
        fire.order("mayday", member="101")
        step = fire.order("mayday_step", member="101", step="Open every door")
        fire.policy = Policy()
        fire.restart()
        assert board.lines(fire.hub.incident, fire.hub.log.at([step]))[0]["text"].endswith("Open every door: done")


def test_the_examples_in_the_commented_file_load(tmp_path):
    examples = re.findall(r"(?m)^#(   \S.*)", TEMPLATE.read_text().partition("--- Worksheets")[2])
    (tmp_path / "policy.toml").write_text(textwrap.dedent("\n".join(examples)))
    assert list(load_policy(tmp_path).worksheets) == ["house_fire", "brush_fire"]


def test_a_usual_item_is_the_same_however_a_file_spells_it():
    own = catalog.Worksheet("Barn", ("Safety officer",), ("all clear", "Fire under control"), ("POLICE",))
    policy = Policy(benchmarks={"primary_search": "All clear"}, worksheets={"barn": own})
    expected = catalog.Worksheet("Barn", ("safety",), ("primary_search", "under_control"), ("Police",))
    assert catalog.offered(policy)["barn"] == expected
