"""The sheet with one row a member, for pay and exposure."""

from tests.hub.reports.records import as_json, as_pages, as_rows, time_sheet


def test_each_member_has_one_row_that_ends_at_their_release_or_the_termination(bad_night):
    sheet = time_sheet(bad_night)
    assert len(sheet) == 17
    columns = ("seconds_on_scene", "entries", "seconds_inside", "agency", "dispatch_number")
    assert [sheet["102"][one] for one in columns] == ["390", "0", "0", "Alder Creek FD", "27-00412"]
    assert [sheet["301"][one] for one in columns] == ["340", "1", "220", "Birch Hill VFD", "27-00412"]
    assert (sheet["102"]["released"], sheet["301"]["released"]) == ("", "2027-01-15 08:06:00+00:00")


def test_time_away_after_a_release_and_a_struck_rider_are_not_counted(fire):
    fire.order("check_in", company="Engine 1")
    fire.order("strike", member="104")
    fire.wait(10)
    fire.order("release", member="103")
    fire.wait(20)
    fire.order("check_in", member="103")
    fire.wait(5)
    fire.order("note", text="Still going")
    sheet = time_sheet(fire.folder)
    assert {one: row["seconds_on_scene"] for one, row in sheet.items()} == {"101": "35", "102": "35", "103": "15"}
    assert "from 08:00:00 to 08:00:10 and from 08:00:30 to 08:00:35" in sheet["103"]["notes"]
    assert "with the incident open" in sheet["101"]["notes"]


def test_a_power_cut_of_unknown_length_puts_time_on_scene_in_doubt(fire):
    fire.order("check_in", member="102")
    for kiosk in list(fire.kiosks):
        fire.switch_off(kiosk)
    fire.restart(power_cut=True, off_for=30)
    fire.order("note", text="Back")
    assert time_sheet(fire.folder)["102"]["doubtful"] == "yes"


def test_whoever_takes_over_a_seat_has_its_clock_in_every_format(fire):
    fire.enter("Engine 1")
    fire.wait(40)
    fire.order("strike", member="103", replaced_by="203")
    fire.wait(20)
    fire.leave("203")
    heir = next(one for one in as_json(fire.folder)["people"] if one["id"] == "203")
    assert (heir["arrived"][11:19], heir["stays"][0]["entered"][11:19]) == ("08:00:00", "08:00:00")
    assert {row["id"]: row["seconds_inside"] for row in as_rows(fire.folder)}["203"] == "60"
    sheet = time_sheet(fire.folder)
    assert (sheet["203"]["seconds_on_scene"], sheet["203"]["seconds_inside"], "103" in sheet) == ("60", "60", False)
    assert "Ken Sato 203 · Engine 1 08:00:00 08:01:00 0:01:00" in " ".join(as_pages(fire.folder))
