from pathlib import Path

import pytest

from hub.roster.files.importing import RosterError, read_roster
from hub.roster.model import Enrolled

SAMPLES = Path(__file__).parent / "samples"


def test_a_payroll_gives_six_members_in_three_companies(plan):
    result = plan((SAMPLES / "payroll.csv").read_bytes())
    assert result.roster.members == (
        Enrolled("0101", "DANA M WHITLOCK", "LIEUTENANT-EMT", "ENGINE 1"),
        Enrolled("0102", "OMAR REYES JR", "FIRE ENGINEER-EMT", "ENGINE 1"),
        Enrolled("0103", "LUIS MUÑOZ", "FIREFIGHTER/PARAMEDIC", "ENGINE 1"),
        Enrolled("0104", "JESSE BARR", "FIREFIGHTER-EMT", "ENGINE 1"),
        Enrolled("0471", "JESSE BARR", "FIREFIGHTER-EMT (RECRUIT)", "E47-1"),
        Enrolled("0472", "TOM O KEEFE", "FIREFIGHTER-EMT", "E471"),
    )
    assert (result.encoding, result.heading_row) == ("cp1252", 4)
    assert [column.field for column in result.columns] == ["id", "name", "rank", "company", None]
    assert result.columns[3].samples == ("E-1", "E01", "ENGINE 1")
    assert [(note.option, "'MUÑOZ'" in note.text) for note in result.warnings] == [("encoding", True)]


def test_split_names_are_joined_and_tags_get_one_spelling():
    assert read_roster(SAMPLES / "split-names.txt").members == (
        Enrolled("301", "Marta Kowal", "LT", "Truck 1", tags=("04A3C630010980",)),
        Enrolled("302", "André Fontaine", "FF", "Truck 1", tags=("04A3C630020A80",)),
        Enrolled("303", "Jordan Barr", "FF"),
    )


def test_made_up_ids_are_the_same_in_every_release():
    assert read_roster(SAMPLES / "no-ids.csv").members == (
        Enrolled("maba667504b", "Ada Pell", company="Medic 1"),
        Enrolled("mf7c15e0296", "Ravi Joshi", company="Medic 1"),
    )


@pytest.mark.parametrize("name", ["payroll.csv", "split-names.txt", "no-ids.csv"])
def test_a_repeat_changes_nothing(plan, name):
    roster = read_roster(SAMPLES / name)
    again = plan((SAMPLES / name).read_bytes(), roster, replace=True)
    assert (again.roster, again.faults, again.added, again.changed, again.absent) == (roster, (), (), (), ())


def test_one_message_names_every_fault_by_row():
    with pytest.raises(RosterError) as refusal:
        read_roster(SAMPLES / "damaged.csv")
    assert str(refusal.value).splitlines()[1:] == [
        "row 2: a spreadsheet turned the tag into a number, 4.12E+12. Format the column as Text and enter it again",
        "row 4: the tag 04A3C640020E80 is also on row 3, for Erin Lindqvist",
        "row 5: the id 403 is also on row 4, for Sam Tran",
    ]
