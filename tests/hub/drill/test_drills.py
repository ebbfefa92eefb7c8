import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.drill import runner
from hub.drill.fireground import Fireground
from hub.drill.scenario import SHIPPED
from tests.support.fire import Skipping

DRILLS = Path(__file__).parents[2] / "drills"


class QuickDrill(Skipping, Fireground):
    pass


def drill(tmp_path, steps, *flags):
    shutil.copy(SHIPPED / "roster.csv", tmp_path)
    (tmp_path / "mine.toml").write_text(f'roster = "roster.csv"\nkiosks = ["side-a"]\nsteps = [{steps}]')
    return CliRunner().invoke(main, ["drill", str(tmp_path / "mine.toml"), *flags])


@pytest.fixture(params=["quick", pytest.param("every_heartbeat", marks=pytest.mark.long)])
def pace(request, monkeypatch):
    if request.param == "quick":
        monkeypatch.setattr(runner, "Fireground", QuickDrill)


@pytest.mark.usefixtures("pace")
@pytest.mark.parametrize("name", sorted(path.stem for path in SHIPPED.glob("*.toml")))
def test_a_shipped_drill_passes(name):
    result = CliRunner().invoke(main, ["drill", name])
    assert (result.exit_code, result.output) == (0, f"passed  {name}\n")


@pytest.mark.usefixtures("pace")
@pytest.mark.parametrize("path", sorted(DRILLS.glob("[cp]*/*.toml")), ids=lambda path: path.stem)
def test_a_drill_of_presence_or_of_crews_passes(path):
    result = CliRunner().invoke(main, ["drill", str(path)])
    assert (result.exit_code, result.output) == (0, f"passed  {path.stem}\n")


def test_each_failure_prints_its_time_what_was_wanted_and_what_was_seen(tmp_path):
    result = drill(
        tmp_path,
        '{at = "0:00", kiosk = "side-a", in = "101"}, {at = "0:01", command = "terminate"},'
        '{at = "0:02", command = "silence", refused = true},'
        '{at = "0:45", expect = {inside = ["103"], raised = ["no_rit"], quiet = ["alone"]}}',
    )
    assert result.exit_code == 1
    assert result.output.splitlines() == [
        "FAILED  mine",
        "  mine.toml at 0:01, terminate: wanted it accepted, saw it refused: Still inside: Dana Whitlock.",
        "  mine.toml at 0:02, silence: wanted it refused, saw it accepted",
        '  mine.toml at 0:45, inside: wanted ["103"], saw ["101"]',
        '  mine.toml at 0:45, raised: wanted no_rit, saw ["alone:101", "two_out"]',
        '  mine.toml at 0:45, quiet: wanted no alone, saw ["alone:101", "two_out"]',
    ]


@pytest.mark.parametrize(("member", "exits"), [("101", 0), ("1O1", 1)])
def test_a_refusal_can_be_held_to_its_reason(tmp_path, member, exits):
    result = drill(tmp_path, f'{{at = "0:00", command = "mark_out", member = "{member}", refused = "is not on scene"}}')
    assert result.exit_code == exits
    assert ("saw it refused: Nobody on scene or on the roster" in result.output) == bool(exits)


def test_json_prints_only_the_summaries(tmp_path):
    steps = '{at = "0:00", expect = {open = true}}, {at = "0:00", kiosk = "side-a", in = "101"},'
    steps += '{at = "0:00", expect = {}}'
    result = drill(tmp_path, steps, "--json")
    assert result.exit_code == 1
    assert [json.loads(line)["inside"] for line in result.stdout.splitlines()] == [[], ["101"]]


@pytest.mark.parametrize(
    ("step", "named"),
    [
        ('{at = "soon", hub = "restart"}', "step 1: at"),
        ('{at = "0:09", hub = "restart"}, {at = "0:01", hub = "restart"}', "step 2: at: 0:01 is before"),
        ('{at = "0:00", kiosk = "side-z", in = "101"}', "step 1: kiosk: 'side-z'"),
        ('{at = "0:00", kiosk = "side-a", in = "999"}', "step 1: in: '999'"),
        ('{at = "0:00", kiosk = "side-a", fault = "melt"}', "step 1: fault"),
        ('{at = "0:00", command = "mark_out"}', "step 1: member"),
        ('{at = "0:00", command = "dance"}', "step 1: command"),
        ('{at = "0:00", expect = {insde = []}}', "step 1: expect.insde: no such field"),
        ('{at = "0:00", expect = {quiet = ["mising:101"]}}', "step 1: expect.quiet"),
        ('{at = "0:00", expect = {quiet = ["missing:1O1"]}}', "no alarm 'missing:1O1'"),
        ('{at = "0:00", expect = {quiet = ["kiosk_silent:side-z"]}}', "no alarm 'kiosk_silent:side-z'"),
        ('{at = "0:00", kiosk = "side-a", in = 101}', 'in: put the id in quotes, as "101"'),
        ('{at = "0:00", wiosk = "side-a"}', "wiosk"),
        ("{at = ", "line 3"),
    ],
)
def test_a_malformed_drill_is_named_by_step_and_field_and_the_others_still_run(tmp_path, step, named):
    result = drill(tmp_path, step, "late-exit")
    assert result.exit_code == 1
    assert named in result.stderr
    assert result.stdout == "passed  late-exit\n"
