import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.roster import edits
from hub.roster.files.exporting import export_csv
from hub.roster.files.importing import Options, RosterError, plan_import
from hub.roster.model import Enrolled, Roster
from tests.hub.setup.station import NEW
from tests.support.fire import ROSTER

PRIYA = ROSTER.by_id["103"].tags[0]


@pytest.fixture
def run(fire):
    return lambda *args: CliRunner().invoke(main, ["roster", *map(str, args), "--data", str(fire.folder / "hub")])


@pytest.fixture
def load(run, tmp_path):
    def loaded(text, *args):
        (tmp_path / "members.csv").write_text(text)
        return run("import", tmp_path / "members.csv", *args)

    return loaded


@pytest.mark.parametrize("running", [True, False])
def test_no_command_removes_someone_inside_or_takes_their_tag(fire, run, load, running):
    fire.enter("103")
    if not running:
        fire.stop_hub()
    assert "Priya Nadar is inside" in run("retire-tag", PRIYA).stderr
    assert "who is inside" in load(f"id,name,tag\n104,Tom,{PRIYA}").stderr
    assert "Priya Nadar is inside, and was not removed" in load("id,name\n104,Tom", "--replace").stderr
    assert {one.id: one.tags for one in fire.setup.roster().members}.keys() == {"103", "104"}
    assert fire.setup.roster().by_tag[PRIYA].id == "103"


def test_someone_missing_is_kept_and_once_out_they_can_go_leaving_the_record_alone(station):
    def remove():
        station.editor.edit(lambda roster: edits.remove_member(roster, "102"))

    station.enter("Engine 1")
    station.order("report_missing", member="102")
    with pytest.raises(RosterError, match="Omar Reyes is inside"):
        remove()
    station.order("mark_out", member="102")
    before = station.rows()
    remove()
    station.restart()
    assert "102" not in station.hub.rosters.current.by_id
    assert station.rows()[: len(before)] == before
    assert station.hub.incident.scene.members["102"].person.name == "Omar Reyes"


def test_a_retired_tag_is_a_stranger_and_an_old_file_does_not_bring_it_back(fire, run, load):
    assert "Priya Nadar" in run("retire-tag", PRIYA.lower()).stdout
    assert f"row 4: the tag {PRIYA} was retired" in load(export_csv(ROSTER)).stderr
    fire.wait(1)
    fire.enter("103")
    assert fire["inside"] == [f"tag:{PRIYA}"]
    run("give-tag", "103", PRIYA)
    assert "retired" not in load(export_csv(ROSTER)).stderr


def test_a_member_can_have_several_tags_and_a_tag_has_one_owner(fire, run):
    assert run("give-tag", "103", "aa:00:00:00:01").stdout == f"{NEW}: Priya Nadar\n"
    assert "already enrolled: Priya Nadar" in run("give-tag", "104", NEW).stderr
    assert "already enrolled: Priya Nadar" in run("give-tag", "--passport", "E-1", NEW).stderr
    assert fire.setup.roster().by_id["103"].tags == (PRIYA, NEW)


def test_a_loan_ends_with_the_incident_and_until_then_the_tag_goes_to_nobody_else(fire, run):
    fire.order("check_in", company="Engine 1")
    fire.order("name_tag", tag=NEW, member="103")
    fire.enter(f"tag:{NEW}")
    assert fire["inside"] == ["103"]
    assert "lent to Priya Nadar" in run("give-tag", "104", NEW).stderr
    fire.wait(40)
    fire.leave(f"tag:{NEW}")
    fire.wait(2)
    fire.order("terminate")
    fire.enter(f"tag:{NEW}")
    assert fire["inside"] == [f"tag:{NEW}"]


def test_a_member_rides_one_company_and_the_next_passport_follows(fire, run):
    assert run("ride", "E2", "103", "--outside", "201").stdout == "Engine 2: Priya Nadar, Luis Muñoz (stays outside)\n"
    fire.wait(1)
    fire.enter("Engine 1")
    assert fire["inside"] == ["101", "104"]
    fire.enter("Engine 2")
    assert fire["inside"] == ["101", "103", "104"]


@pytest.mark.parametrize(
    ("args", "named"),
    [
        (["ride", "Engine 9", "103"], "No company is called Engine 9"),
        (["ride", "Engine 1", "103", "999"], "No member has the id '999'"),
        (["ride", "Engine 1"], "--confirm"),
        (["give-tag", "103", "12345"], "not a whole UID"),
        (["retire-tag", NEW], "Nobody has"),
        (["enrol", "--kiosk", "side-a"], "not running"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(fire, run, args, named):
    assert named in run(*args).stderr
    assert fire.setup.roster() == ROSTER


def test_a_company_outlasts_its_last_rider_and_an_edited_roster_exports_whole():
    roster = edits.add_member(ROSTER, Enrolled("", "=1+1", company="Brush 9"))
    roster = edits.set_riding_list(roster, "brush 9", [])
    roster = edits.remove_company(edits.take_tag(roster, "B1000E01"), "Truck 1")
    assert (roster.companies["Brush 9"], roster.by_id["301"].company) == ([], None)
    assert plan_import(export_csv(roster).encode(), "export", Roster(), Options()).roster == roster


def test_nobody_inside_is_given_anothers_tag_or_loses_their_passport(fire, run, tmp_path):
    fire.enter("103")
    fire.leave("102")
    theirs = ROSTER.by_id["102"].tags[0]
    (tmp_path / "missorted.csv").write_text(f"id,name,tag\n103,Priya Nadar,{theirs}\n")
    assert "someone else's tag" in run("import", str(tmp_path / "missorted.csv")).output
    assert run("retire-tag", theirs).exit_code == 0
    assert "someone else's tag" in run("give-tag", "103", theirs).output
    assert "keeps its passport" in run("retire-tag", "B1000E01").output
