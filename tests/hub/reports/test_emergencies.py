"""The account of each mayday and missing member, and when a roll call may be drawn green."""

from tests.hub.reports.records import as_json, as_pages
from tests.support.fire import C


def clock(iso):
    return iso and iso[11:19]


def accounts(fire):
    return as_json(fire.folder)["emergencies"]


def steps(account):
    return [one["text"] for one in account["steps"]]


def green(folder):
    (call,) = as_json(folder)["roll_calls"]
    return [(clock(one["start"]), clock(one["end"])) for one in call["accounted"]], call["notes"]


def test_page_one_tells_of_two_maydays_and_seven_missing(bad_night):
    page = as_pages(bad_night)[0]
    for words in (
        "Alder Creek Fire Department · Dispatch number 27-00412",
        "2 maydays and 7 missing members.",
        "08:02:20 Evacuation ordered: abandon",
        "08:03:50 7 members missing",
        "08:05:00 Nobody is missing any longer",
        "Mayday 1: Priya Nadar, Firefighter, Engine 1 Last known place: Division 1 (reported: Basement).",
        "RIT: Rescue 1 at 08:01:10. Cleared by Marsh: brought out by the RIT. It lasted 0:01:00.",
        "Mayday 2: Ken Sato, Firefighter, Engine 2 Last known place: Division 2. RIT: None logged; Rescue 1 stood by.",
        "08:04:30 Found, as entered by Marsh 08:05:00 Out: Own tag at Side C",
        "Still inside in the evacuation ordered at 08:02:20. RIT: None logged; Rescue 1 stood by.",
        "Noor Haddad, Truck 1 08:00:40 Roof 08:03:50 08:04:20 Tapped out at Side A",
    ):
        assert words in page
    assert "Unknown caller" not in page


def test_a_caller_named_later_is_one_mayday_from_the_time_of_the_call(bad_night):
    record = as_json(bad_night)
    assert record["summary"]["Emergencies"].startswith("Mayday: Priya Nadar, Ken Sato; Missing: ")
    alarms = [(one["subject"], clock(one["raised"])) for one in record["alarms"] if one["kind"] == "mayday"]
    maydays = [(one["member"], clock(one["began"])) for one in record["emergencies"] if one["kind"] == "mayday"]
    assert alarms == maydays == [("103", "08:01:00"), ("203", "08:04:00")]


def test_an_evacuation_is_green_only_once_all_were_accounted_for(bad_night):
    assert green(bad_night) == ([("08:05:20", "08:06:30")], [])
    assert len(as_json(bad_night)["roll_calls"][0]["missing"]) == 7


def test_green_ends_when_someone_goes_back_in(fire):
    fire.enter("103")
    fire.order("evacuate")
    fire.order("mark_out", member="103")
    fire.wait(20)
    fire.enter("103")
    fire.wait(20)
    ((_, until),), (note,) = green(fire.folder)
    assert until == "08:00:20"
    assert note.endswith("That held until 08:00:20, when Priya Nadar went in.")


def test_a_claim_that_a_late_tap_disproves_is_never_green(fire):
    fire.cut.add(C)
    fire.enter("301", at=C)
    fire.enter("103")
    fire.order("evacuate")
    fire.order("mark_out", member="103")
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="Burned")
    fire.wait(10)
    assert green(fire.folder)[0]
    fire.restore(C)
    fire.wait(5)
    periods, (note,) = green(fire.folder)
    assert periods == []
    assert note.endswith("but Marta Kowal is now known to have been inside then.")


def test_two_calls_at_once_stay_two_and_only_one_has_the_rit(fire):
    fire.enter("Engine 1")
    fire.order("mayday")
    fire.order("mayday")
    fire.order("describe_mayday", member="unknown-2", who="104")
    fire.order("undo", position=fire.order("deploy_rit", company="Truck 1"))
    fire.order("deploy_rit", company="Rescue 1", mayday="104")
    unnamed, named = accounts(fire)
    assert (unnamed["member"], unnamed["rit"], unnamed["ended"]) == (None, [], None)
    assert "Rescue 1 deployed as RIT for another member's mayday" in steps(unnamed)
    assert (named["member"], [one["text"] for one in named["rit"]]) == ("104", ["Rescue 1"])
    assert "Not ended: Unknown caller 1, Tom O'Keefe." in as_pages(fire.folder)[0]


def test_the_missing_are_told_apart_by_whom_the_rit_went_in_for(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Basement")
    fire.order("mayday", member="101")
    fire.wait(10)
    fire.order("deploy_rit", company="Rescue 1", mayday="101")
    fire.order("evacuate")
    fire.wait(91)
    page = as_pages(fire.folder)[0]
    assert "RIT: Rescue 1 at 08:00:10. Member Went in Last known place Missing Until How it ended Dana Whitlock" in page
    assert "RIT: None logged; Rescue 1 in since 08:00:10." in page
    rescuer = next(one for one in accounts(fire) if one["member"] == "401")
    assert (rescuer["place"], rescuer["already_deployed"]) == ("In as RIT for Dana Whitlock, at Basement", [])


def test_a_corrected_name_is_one_mayday_that_lasts_until_both_are_cleared(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="103")
    fire.order("describe_mayday", member="103", who="104")
    fire.order("clear_mayday", member="104", outcome="rescued_by_crew")
    (mayday,) = accounts(fire)
    assert (mayday["ended"], mayday["open_for"]) == (None, ["Priya Nadar"])
    fire.order("clear_mayday", member="103", outcome="mistake")
    (mayday,) = accounts(fire)
    assert (mayday["name"], mayday["outcome"], bool(mayday["ended"])) == ("Tom O'Keefe", "rescued_by_crew", True)
    assert "Caller changed from Priya Nadar to Tom O'Keefe" in steps(mayday)


def test_the_place_is_where_they_were_at_the_call(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Basement")
    fire.order("mayday")
    fire.leave_later("103")
    fire.order("assign", company="Engine 1", to="Roof")
    fire.order("describe_mayday", member="unknown-1", who="103")
    assert accounts(fire)[0]["place"] == "Basement"


def test_an_unknown_tag_that_is_missing_and_then_named_is_one_account_of_each_kind(fire):
    fire.tap(C, "in", "04AABBCCDDEE80")
    fire.wait(1)
    fire.order("report_missing", member="tag:04AABBCCDDEE80")
    fire.order("mayday", member="tag:04AABBCCDDEE80")
    fire.wait(10)
    fire.order("name_tag", tag="04AABBCCDDEE80", member="203")
    found = [(one["kind"], one["member"], clock(one["began"]), one["ended"]) for one in accounts(fire)]
    assert found == [("missing", "203", "08:00:01", None), ("mayday", "203", "08:00:01", None)]


def test_an_exit_that_arrived_late_is_given_both_its_times(fire):
    fire.enter("301", at=C)
    fire.order("evacuate")
    fire.wait(40)
    fire.cut.add(C)
    fire.leave("301", at=C)
    fire.wait(80)
    fire.restore(C)
    fire.wait(5)
    assert accounts(fire)[0]["ending"].startswith("Tapped out at Side C at 08:00:40, which reached the hub at 08:02:0")


def test_only_an_exit_that_puts_something_right_is_a_correction(fire):
    fire.enter("Engine 1", "Engine 2")
    fire.leave_later("Engine 1")
    fire.order("mark_out", member="101")
    fire.order("mark_out", members=["203", "204"])
    fire.order("mark_out", member="201")
    assert [one["marks"] for one in as_json(fire.folder)["activity"] if one["type"] == "MarkedOut"] == [
        [],
        [],
        ["correction"],
    ]
