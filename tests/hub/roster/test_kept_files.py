"""Each file in kept/, through the command."""

from contextlib import closing

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.setup.roster_editor import riding_list_ages
from hub.store.clock import ThisMachine
from hub.store.setup import Setup
from tests.hub.roster.kept_results import KEPT, RESULTS, seats


@pytest.fixture
def run(tmp_path):
    return lambda *args: CliRunner().invoke(main, ["roster", *map(str, args), "--data", str(tmp_path)])


@pytest.fixture
def setup(tmp_path):
    with closing(Setup(tmp_path)) as opened:
        yield opened


def flags(choices):
    for name, value in choices.items():
        for one in value if isinstance(value, list) else [value]:
            yield from [f"--{name}"] if one is True else [f"--{name}", one]


def riders(setup):
    return [one.id for one in setup.roster().riding_list("Engine 1")]


def test_every_file_has_a_result():
    assert {path.name for path in KEPT.iterdir()} == RESULTS.keys()


@pytest.mark.parametrize("name", RESULTS)
def test_a_file_gives_its_right_result_and_a_repeat_changes_nothing(run, setup, name):
    right = RESULTS[name]
    result = run("import", KEPT / name, *flags(right.choices))
    assert (result.exit_code, seats(setup.roster())) == (right.refused, right.seats)
    assert [words for words in right.says if words not in result.output] == []
    version = setup.roster_version()
    run("import", KEPT / name, *flags(right.choices))
    assert setup.roster_version() == version


def test_sheets_that_are_left_out_are_named(run, setup):
    assert "'Station 1', 'Station 2'" in run("import", KEPT / "sheet-per-station.xlsx").output
    assert "'Station 2' was left out" in run("import", KEPT / "sheet-per-station.xlsx", "--sheet", "station 1").output
    assert list(setup.roster().by_id) == ["101", "102"]


def test_todays_file_replaces_the_list_and_keeps_every_member_and_tag(run, setup):
    run("import", KEPT / "members.csv")
    tags = {tag: one.id for tag, one in setup.roster().by_tag.items()}
    for day in ("monday.csv", "tuesday.csv"):
        result = run("import", KEPT / day, "--today")
    assert "Today, Engine 1: Pia Cedar, Quin Dogwood" in result.output
    assert riders(setup) == ["103", "104"]
    assert {tag: one.id for tag, one in setup.roster().by_tag.items()} == tags
    assert list(riding_list_ages(setup, ThisMachine())) == ["Engine 1"]


def test_an_import_that_only_lengthens_a_list_warns_and_does_not_confirm_it(run, setup):
    run("import", KEPT / "monday.csv")
    setup.set("riding_lists_confirmed", "{}")
    assert "use --today" in run("import", KEPT / "tuesday.csv").stderr
    assert (riders(setup), riding_list_ages(setup, ThisMachine())) == (["101", "102", "103", "104"], {})


def test_a_passport_carries_the_shift_on_duty_or_else_every_shift(run, setup):
    run("import", KEPT / "shift-column.csv")
    assert len(riders(setup)) == 6
    assert run("shift", "b").output == "Shift B is on duty.\nEngine 1: Pia Cedar, Quin Dogwood\n" == run("shift").output
    assert riders(setup) == ["103", "104"]
    refused = run("shift", "D")
    assert (refused.exit_code, "The shifts are A, B, C" in refused.output, riders(setup)) == (1, True, ["103", "104"])
    run("shift", "--none")
    assert len(riders(setup)) == 6
