"""While an incident is open, a shift change or today's list only adds riders."""

from contextlib import closing
from dataclasses import replace

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.roster import edits
from tests.support.fire import ROSTER, Fire

PASSPORT = "Engine 1"
OLD, NEW = ["101", "103", "104"], ["201", "203", "204"]
"""Those of each crew who go in. The drivers, 102 and 202, stay outside."""


def on_shifts():
    shifts = {"Engine 1": "A", "Engine 2": "B"}
    members = (
        replace(one, company="Engine 1", shift=shifts[one.company]) if one.company in shifts else one
        for one in ROSTER.members
    )
    return edits.put_on_duty(replace(ROSTER, members=tuple(members)), "A")


@pytest.fixture(params=["shift", "today with shifts", "today without shifts"])
def fire(request, tmp_path):
    today = tmp_path / "today.csv"
    today.write_text("ID,Unit,Outside\n201,E1,\n202,E1,yes\n203,E1,\n204,E1,\n")
    command = ["shift", "B"] if request.param == "shift" else ["import", str(today), "--today"]

    def change_over():
        result = CliRunner().invoke(main, ["roster", *command, "--data", str(tmp_path / "hub")])
        assert result.exit_code == 0, result.output
        fire.wait(10)

    with closing(Fire(tmp_path, roster=ROSTER if "without" in request.param else on_shifts())) as fire:
        fire.change_over = change_over
        yield fire


def arrive_and_change_over(fire):
    fire.enter(PASSPORT)
    fire.leave_later(*OLD)
    fire.wait(60)
    fire.change_over()


def test_with_nobody_on_scene_the_new_crew_replaces_the_old(fire):
    fire.change_over()
    fire.enter(PASSPORT)
    assert fire["inside"] == NEW


def test_those_inside_stay_inside(fire):
    fire.enter(PASSPORT)
    fire.change_over()
    assert fire["inside"] == OLD


@pytest.mark.parametrize("restart", [False, True])
def test_the_passport_then_carries_both_crews(fire, restart):
    arrive_and_change_over(fire)
    if restart:
        fire.restart()
        fire.wait(10)
    fire.enter(PASSPORT)
    assert fire["inside"] == OLD + NEW


def test_a_change_while_the_hub_is_off_keeps_them_too(fire):
    fire.order("check_in", company=PASSPORT)
    fire.stop_hub()
    fire.change_over()
    fire.start_hub()
    fire.wait(10)
    fire.enter(PASSPORT)
    assert fire["inside"] == OLD + NEW


def test_a_move_takes_a_member_off_the_passport(fire):
    arrive_and_change_over(fire)
    fire.order("move", member="103", company="Truck 1")
    fire.wait(10)
    fire.enter(PASSPORT)
    assert fire["inside"] == ["101", "104", *NEW]


def test_a_strike_takes_a_member_off_the_passport(fire):
    fire.enter(PASSPORT)
    fire.change_over()
    fire.order("strike", member="103")
    fire.leave_later("101", "104")
    fire.wait(60)
    fire.enter(PASSPORT)
    assert fire["inside"] == ["101", "104", *NEW]


def test_a_release_takes_the_old_crew_off_the_passport(fire):
    arrive_and_change_over(fire)
    fire.order("release", company=PASSPORT)
    fire.wait(10)
    fire.enter(PASSPORT)
    assert fire["inside"] == NEW


def test_the_passport_of_a_crew_inside_cannot_be_retired_afterwards(fire):
    fire.enter(PASSPORT)
    fire.change_over()
    result = CliRunner().invoke(main, ["roster", "retire-tag", "B1000E01", "--data", str(fire.folder / "hub")])
    assert "keeps its passport" in result.output
