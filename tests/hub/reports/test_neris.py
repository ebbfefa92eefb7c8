"""The NERIS file, checked against the official models."""

import json
from typing import get_args

from neris_api_client.models import IncidentPayload

from hub.incident.mayday.events import Outcome
from hub.reports.archive import DRILL_MARK
from tests.hub.reports.records import hotzone, report

CALL = "2027-01-15T07:55:00+00:00"


def neris(folder):
    """Validated, with what only the department and its dispatch center can add."""
    ours = json.loads(report(folder, "neris"))
    base = {"department_neris_id": "FD00000000", "incident_number": "1", "location": {}} | ours.get("base", {})
    times = dict.fromkeys(("call_arrival", "call_answered", "call_create"), CALL)
    dispatch = {"incident_number": "1", "location": {}, "unit_responses": [], **times}
    types = [{"type": "FIRE||OUTSIDE_FIRE||TRASH_RUBBISH_FIRE"}]
    IncidentPayload.model_validate(ours | {"base": base, "dispatch": dispatch, "incident_types": types})
    return ours


def test_it_gives_what_the_log_holds_and_no_other_time(bad_night):
    ours = neris(bad_night)
    assert "dispatch" not in ours
    assert (ours["base"]["department_neris_id"], ours["base"]["incident_number"]) == ("FD12345678", "27-00412")
    assert ours["base"]["location"] == {"additional_info": "12 Chestnut St"}
    units = {one.pop("reported_unit_id"): {k: str(v)[:19] for k, v in one.items()} for one in ours["unit_responses"]}
    assert "Engine 9" not in units
    assert units["Engine 1"] == {"staffing": "4"}
    assert units["Truck 1"] == {"staffing": "4", "staging": "2027-01-15T08:00:20", "unit_clear": "2027-01-15T08:06:00"}
    assert {name: time[11:19] for name, time in ours["tactic_timestamps"].items()} == {
        "command_established": "08:00:00",
        "water_on_fire": "08:00:40",
        "fire_under_control": "08:06:00",
    }
    assert "COMMAND_AND_CONTROL||SAFETY_OFFICER_ASSIGNED" in ours["actions_tactics"]["action_noaction"]["actions"]
    assert [one["rescue"]["mayday"] for one in ours["casualty_rescues"]] == [
        {"mayday": True, "rit_activated": True},
        {"mayday": True},
    ]


def test_an_open_incident_leaves_out_what_is_not_known_and_says_so(fire):
    fire.enter("Engine 1")
    fire.order("undo", position=fire.order("benchmark", benchmark="primary_search"))
    fire.order("mayday", member="103")
    assert neris(fire.folder) == {"unit_responses": [{"reported_unit_id": "Engine 1", "staffing": 4}]}
    said = hotzone("report", "--data", fire.folder / "hub", "--format", "neris", "--out", fire.folder / "n.json")
    for wanted in ("NERIS id", "the incident's number", "the address", "mayday of 08:00:00 (Priya Nadar)"):
        assert wanted in said


def test_each_ending_of_a_mayday_and_the_longest_text_are_accepted(fire):
    fire.order("establish_command", name="Elm", commander="901", address="x" * 500, number="#")
    fire.order("benchmark", benchmark="primary_search")
    for position in ("accountability", "public_information"):
        fire.order("fill_position", position=position, member="901")
    for outcome in (*get_args(Outcome), None):
        fire.order("mayday", member="103")
        fire.order("clear_mayday", member="103", outcome=outcome)
    (fire.folder / "hub" / DRILL_MARK).touch()
    ours = neris(fire.folder)
    ended = [one["rescue"]["ffrescue_or_nonffrescue"]["type"] for one in ours["casualty_rescues"]]
    assert ended == ["RESCUED_BY_FF_RIT", "RESCUED_BY_FIREFIGHTER", "SELF_EVACUATION", "NO_RESCUE_NEEDED"]
    assert ours["base"]["outcome_narrative"].startswith("DRILL")
