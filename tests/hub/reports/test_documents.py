"""What each form of the report holds, and leaves out."""

import json
from dataclasses import replace

import pytest

from hub.reports.archive import DRILL_MARK
from hub.roster.model import Roster
from tests.hub.reports.records import as_json, as_pages, as_rows, contents, hotzone, play, report
from tests.support.fire import ROSTER, C

NAMES = ["=1+1", "<b>", "<img src='x'/> &amp;", "Zoë Łukasik-Nguyễn", "Νίκος Παπαδάκης", "Олена Ґудзь"]


@pytest.fixture(scope="module")
def chestnut(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chestnut")
    play(folder, "transfer-and-rehab")
    return folder


def test_the_ics_pages_hold_what_the_forms_ask_for(chestnut):
    text = " ".join(as_pages(chestnut))
    briefing, check_in, log = (part[3:] for part in text.split("Follows ICS ")[1:])
    assert text.count("is not the official form") == 3
    for words in (
        "Hold the fire to the second floor",
        "Incident Commander Helen Marsh",
        "Division 2 Luis Muñoz Engine 2",
    ):
        assert words in briefing
    assert "Truck 1 4 08:00:30 Division 1: Primary search" in briefing
    assert "Rescue 1 08:01:00 4 Will Okafor, Captain" in check_in
    assert "08:01:00 RIT 08:11:15" in check_in
    assert "08:05:40 Helen Marsh took command from Dana Whitlock Drill" in log


def test_the_ics_boxes_are_filled_where_the_hub_knows_them(bad_night):
    briefing, check_in, log = " ".join(as_pages(bad_night)).split("Follows ICS ")[1:]
    assert all("Incident number 27-00412" in form for form in (briefing, check_in, log))
    assert "Map or sketch" in briefing
    assert "Truck 1 08:00:00 4 08:00:20 Roof Released" in briefing
    assert "Check-in location Side A, Side C, the board" in check_in
    assert "Truck 1 Marta Kowal Birch Hill VFD Rescue 1 Will Okafor Alder Creek FD" in check_in
    assert "Name Helen Marsh ICS position Incident Commander Home agency Alder Creek FD" in log
    assert "Omar Reyes 102 Driver Engine 1 Safety Officer Alder Creek FD" in log


def test_new_fields_follow_those_of_the_first_release(bad_night):
    assert list(as_json(bad_night))[19:24] == ["activity", "vitals", "log", "events", "events_of_no_incident"]


def test_alarms_are_given_in_the_words_of_the_time(chestnut):
    alarms = [(one["title"], one["raised"][11:19], one["cleared"][11:19]) for one in as_json(chestnut)["alarms"]]
    assert ("Tom O'Keefe (Engine 1) went in while held in rehab", "08:08:00", "08:08:40") in alarms


def test_every_form_prints_the_hash_that_verify_does(chestnut):
    last = hotzone("verify", "--data", chestnut / "hub").split()[-1]
    pages = as_pages(chestnut)
    assert len(last) == 64
    assert all(last in page and f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert as_json(chestnut)["log"]["last_hash"] == last
    assert {row["log_hash"] for row in as_rows(chestnut)} == {last}


def test_vitals_are_left_out_unless_asked_for(fire):
    fire.order("check_in", member="104")
    fire.order("record_vitals", member="104", pulse=148, note="Chest pain")
    for text in (report(fire.folder, "json").decode(), " ".join(as_pages(fire.folder))):
        assert "Vitals taken for Tom O'Keefe" in text
        assert "Chest pain" not in text
        assert "pulse" not in text.lower()
    assert "Tom O'Keefe 148 Chest pain" in as_pages(fire.folder, "--vitals")[-1]
    assert as_json(fire.folder, "--vitals")["vitals"][0]["readings"] == {"pulse": 148}
    out = fire.folder / "private.json"
    hotzone("report", "--data", fire.folder / "hub", "--out", out, "--vitals")
    assert (json.loads(out.read_text())["number"], out.stat().st_mode & 0o777) == (1, 0o600)


def test_names_stay_text_and_keep_their_letters(fire):
    for name in [*NAMES, "王 Wei"]:
        fire.order("add_person", name=name, company="@SUM(1)", inside=True)
    fire.order("establish_command", name="<para>", commander="901")
    assert [one["name"] for one in as_json(fire.folder)["people"][:6]] == NAMES
    rows = as_rows(fire.folder)
    assert [row["name"] for row in rows[:6]] == ["'=1+1", *NAMES[1:]]
    assert rows[0]["company"] == "'@SUM(1)"
    text = " ".join(as_pages(fire.folder))
    assert "Incident 1 · <para>" in text
    for name in [*NAMES, "[U+738B] Wei"]:
        assert f"{name} added, inside" in text
        assert f"{name} guest-" in text


def test_a_row_taller_than_a_page_and_a_chart_of_many_pages_lose_nobody(fire):
    for number in range(3):
        fire.order("add_company", company=f"Aid {number}", heads=20, inside=True)
    for guest in range(21, 61):
        fire.order("move", member=f"guest-{guest}", company="Aid 0")
    for number in range(70):
        fire.order("assign", company="Aid 0", to=f"Division {number}")
    for number in range(25):
        fire.order("set_objective", text=f"Goal{number} " + "and more " * 20)
    fire.order("report_progress")
    pages = as_pages(fire.folder)
    assert " ".join(pages).split("Progress report given")[1].count("Goal") == 25
    assert sum("Other alarms" in page for page in pages) == 2
    check_in = " ".join(pages).split("Follows ICS ")[2]
    assert (check_in.count("#"), check_in.count("Division")) == (60, 70)


def test_editing_the_roster_changes_no_past_record(fire):
    fire.enter("103")
    fire.order("mark_out", member="103")
    fire.order("terminate")
    before = as_json(fire.folder)
    fire.setup.edit_roster(lambda _: Roster(members=(replace(ROSTER.members[2], agency="Elsewhere"),)))
    fire.wait(1)
    after = as_json(fire.folder)
    assert after["log"] != before["log"]
    assert after | {"log": None} == before | {"log": None}


def test_reading_creates_and_changes_nothing(chestnut, tmp_path):
    before = contents(chestnut / "hub")
    for data, exits in ((chestnut / "hub", 0), (tmp_path / "typo", 1)):
        hotzone("report", "--data", data, "--out", tmp_path / "r.csv", exits=exits)
        hotzone("verify", "--data", data, exits=exits)
        hotzone("backup", "--data", data, "--out", tmp_path / f"{exits}.zip", exits=exits)
    hotzone("report", "--data", chestnut / "hub", "--out", chestnut / "hub" / "log.db", exits=2)
    assert contents(chestnut / "hub") == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["0.zip", "r.csv"]


def test_a_log_with_no_incident_and_a_file_that_cannot_be_written_are_explained(fire):
    command = ("report", "--data", fire.folder / "hub", "--out", fire.folder / "nowhere" / "r.csv")
    fire.leave("103")
    assert "holds no incident yet" in hotzone(*command, exits=1)
    fire.enter("101")
    assert "cannot be written: No such file" in hotzone(*command, exits=1)


def test_a_tap_that_belongs_to_no_incident_is_kept_apart(fire):
    fire.cut.add(C)
    fire.enter("301", at=C)
    fire.now += 13 * 3_600_000
    fire.enter("103")
    fire.restore(C)
    fire.wait(2)
    record = as_json(fire.folder)
    assert [one["id"] for one in record["people"]] == ["103"]
    assert [event["body"]["people"][0]["id"] for event in record["events_of_no_incident"]] == ["301"]
    assert "belong to no incident: 1." in " ".join(as_pages(fire.folder))


def test_only_a_drills_reports_say_that_they_are_one(fire):
    def marks():
        return as_json(fire.folder)["drill"], as_rows(fire.folder)[0]["drill"]

    fire.enter("101")
    assert marks() == (False, "no")
    (fire.folder / "hub" / DRILL_MARK).touch()
    assert marks() == (True, "yes")
