from dataclasses import replace

import pytest
from pydantic import TypeAdapter

from hub.link.announce import roster_payload
from hub.roster import edits
from hub.roster.files.exporting import export_csv
from hub.roster.model import Enrolled, Roster
from hub.roster.shifts import check_shift
from kiosk.protocol.messages import RosterMessage

STATION = Roster(
    (
        Enrolled("1", "Nina Alder", "Captain", "Engine 1", shift="A", tags=("AA000001",)),
        Enrolled("2", "Owen Birch", "Driver", "Engine 1", True, ("AA000002",), "B"),
        Enrolled("3", "Pia Cedar", "FF", "Engine 1", shift="B"),
        Enrolled("4", "Rae Elm", "FF", "Truck 1", shift="A/B"),
        Enrolled("5", "Sol Fir", "Chief", "Truck 1"),
    )
)
ON_B = edits.put_on_duty(STATION, "B shift")
REGULAR = {"Engine 1": "23", "Truck 1": "45"}


def lists(roster):
    riding = {company: "".join(one.id for one in roster.riding_list(company)) for company in roster.companies}
    told = RosterMessage.model_validate_json(roster_payload(roster))
    assert {one.name: "".join(one.riders) for one in told.companies} == riding
    assert {one.id for one in told.members if one.stays_outside} == {
        one for one in roster.by_id if roster.person(one).stays_outside
    }
    for member in roster.by_id:
        assert roster.person(member).company == next((name for name, ids in riding.items() if member in ids), None)
    return riding


@pytest.mark.parametrize(("written", "shift"), [("b shift", "B"), ("Platoon 2", "2"), ("B & A", "A/B"), ("All", "")])
def test_a_shift_has_one_spelling(written, shift):
    assert check_shift(written) == shift


def test_the_shift_on_duty_rides_with_those_who_have_none():
    assert (lists(STATION), lists(ON_B)) == ({"Engine 1": "123", "Truck 1": "45"}, REGULAR)
    assert ON_B.by_tag["AA000001"].company is None


def test_todays_list_takes_cover_from_another_shift_and_ends_at_the_shift_change(imported):
    today = imported("ID,Unit\n1,E1\n4,E1", ON_B, today=True)
    assert lists(today) == {"Engine 1": "14", "Truck 1": "5"}
    assert export_csv(today) == export_csv(STATION)
    assert edits.put_on_duty(today, "B") == ON_B


def test_leave_lasts_for_the_day_and_keeps_the_regular_seat(imported):
    away = imported("ID,Unit,Status\n2,E1,\n3,E1,Vacation", ON_B)
    assert (lists(away)["Engine 1"], lists(edits.put_on_duty(away, "B"))) == ("2", REGULAR)


def test_someone_off_one_seat_and_working_another_rides(imported):
    text = "ID,Name,Unit,Work Code\n3,Pia Cedar,E1,Trade off\n3,Pia Cedar,Truck 1,Overtime"
    assert lists(imported(text, ON_B, today=True)) == {"Engine 1": "", "Truck 1": "3"}


def test_a_daily_sheet_changes_radios_but_no_name_rank_or_shift(imported):
    today = imported("ID,Name,Rank,Unit,Shift,Radio\n1,Alder,Acting Lt,E1,B,0042", ON_B, today=True)
    assert today.enrolled["1"] == replace(STATION.members[0], radio="0042")


def test_a_daily_sheet_of_names_asks_before_it_doubles_anyone(plan):
    text = "Seat,Engine 1,Truck 1\nOfficer,Nina Alder,Rae Elm"
    assert {fault.option for fault in plan(text, ON_B, today=True).faults} == {"match_names"}
    assert lists(plan(text, ON_B, today=True, match_names=True).roster) == {"Engine 1": "1", "Truck 1": "4"}


@pytest.mark.parametrize(
    ("text", "options", "fault"),
    [
        ("ID,Unit\n1,E1", {"replace": True}, "removes no member"),
        ("ID,Unit,Tag\n1,E1,AA000002", {}, "moves no tag"),
        ("ID,Name\n1,Nina Alder", {}, "names no company"),
    ],
)
def test_today_refuses_to_do_more_or_less_than_set_lists(faults, text, options, fault):
    assert fault in faults(text, ON_B, today=True, **options)[0]


def test_staying_outside_ends_with_the_seat_unless_it_is_said_again(imported):
    plain = Roster(tuple(replace(one, shift="") for one in STATION.members))
    for roster in (ON_B, plain):
        assert edits.set_riding_list(roster, "Engine 1", ["2", "3"]).person("2").stays_outside
        assert edits.set_riding_list(roster, "Truck 1", ["2", "3"], ["2"]).person("2").stays_outside
        assert not edits.set_riding_list(roster, "Truck 1", ["2", "3"]).person("2").stays_outside
        for today in (False, True):
            assert not imported("ID,Unit\n2,Truck 1", roster, today=today).person("2").stays_outside


def test_a_shift_that_is_renamed_while_on_duty_empties_no_passport(imported):
    assert lists(imported("ID,Shift\n2,Blue\n3,Blue\n4,Blue", ON_B)) == lists(STATION)


def test_other_edits_keep_the_shift_and_todays_seats(imported):
    today = edits.set_riding_list(ON_B, "Truck 1", ["1", "2"])
    edited = edits.give_passport(edits.take_tag(today, "AA000001"), "Truck 1", "BB000001")
    edited = edits.remove_member(edits.give_tag(edited, "2", "AA000003"), "5")
    edited = imported("ID,Rank\n1,Chief", edited)
    assert lists(edited) == lists(today) == {"Engine 1": "3", "Truck 1": "12"}
    assert [one.company for one in edited.members[:2]] == ["Engine 1", "Engine 1"]
    assert lists(edits.remove_company(today, "Truck 1")) == {"Engine 1": "3"}


def test_a_roster_stored_by_the_first_release_rides_as_it_did():
    stored = (
        '{"members":[{"id":"1","name":"A","rank":"","company":"E1","stays_outside":true,"tags":[]}],"passports":{}}'
    )
    assert TypeAdapter(Roster).validate_json(stored) == Roster((Enrolled("1", "A", "", "E1", True),))
