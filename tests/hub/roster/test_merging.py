from dataclasses import replace

import pytest

from hub.roster.changes import Difference, MovedTag
from hub.roster.files.importing import RosterError
from hub.roster.model import Enrolled, Roster

ADA = Enrolled("01", "Ada Pell", "Driver", "Engine 1", True, ("AA000001", "0012345678"))
RAVI = Enrolled("02", "Ravi Joshi", "FF", "Truck 1", False, ("AA000002",))
HUB = Roster((ADA, RAVI), {"Engine 1": ("BB000001",)})


def test_a_column_that_the_file_lacks_changes_nothing(imported):
    assert imported("id,name\n01,Ada Marsh", HUB) == replace(HUB, members=(replace(ADA, name="Ada Marsh"), RAVI))


def test_an_empty_cell_clears_all_but_tags(plan):
    (change,) = plan("id,name,rank,company,outside,tag,passport\n01,Ada Pell,,n/a,,,", HUB).changed
    assert change.member == Enrolled("01", "Ada Pell", tags=ADA.tags)
    assert list(map(str, change.differences)) == [
        "rank: Driver -> (none)",
        "company: Engine 1 -> (none)",
        "stays_outside: yes -> no",
    ]


def test_ids_and_tags_alone_add_to_what_is_enrolled(imported):
    roster = imported('id,tag,passport\n02,"CC 00 00 01, CC000002 CC000003",BB000002', HUB)
    assert roster.members == (ADA, replace(RAVI, tags=("AA000002", "CC000001", "CC000002", "CC000003")))
    assert roster.passports == {"Engine 1": ("BB000001",), "Truck 1": ("BB000002",)}


def test_listing_one_of_several_tags_changes_nothing(imported):
    assert imported("id,tag\n01,0012345678", HUB) == HUB


def test_the_absent_are_removed_only_by_replace_and_never_while_inside(plan):
    text = "id,name\n01,Ada Pell"
    results = [plan(text, HUB), plan(text, HUB, replace=True), plan(text, HUB, replace=True, inside={"02"})]
    assert [(one.absent, one.removed, one.roster.members) for one in results] == [
        ((RAVI,), (), (ADA, RAVI)),
        ((RAVI,), (RAVI,), (ADA,)),
        ((RAVI,), (), (ADA, RAVI)),
    ]


def test_a_moved_tag_is_shown_on_both_sides(plan):
    result = plan("id,tag\n02,AA000001 BB000001", HUB)
    assert result.moved_tags == (
        MovedTag("AA000001", "Ada Pell (01)", "Ravi Joshi (02)"),
        MovedTag("BB000001", "the passport of Engine 1", "Ravi Joshi (02)"),
    )
    assert [change.member.tags for change in result.changed] == [("0012345678",), ("AA000002", "AA000001", "BB000001")]
    assert (result.passports, result.roster.passports) == ((Difference("Engine 1", "BB000001", ""),), {})


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("id,tag\n01,12345678", "row 2: the tag 12345678 is 0012345678 with its zeros dropped"),
        ("id,tag\n01,0A00000001\n02,87654321", "row 3: the tag 87654321 looks like a number that lost its zeros"),
        ("id,tag\n01,412000000000", "row 2: the tag 412000000000 looks like a number"),
        ("id,tag\n01,CC000001 1234", "row 2: the tag 1234 is not a whole UID"),
        ("id,tag\n01,AA000002", "row 2: the tag AA000002 is on Ravi Joshi, who is inside"),
        ("id,name\n1,Ada Pell", "row 2: the id 1 is 01 in the roster"),
        ("id,name,passport\n3,Sam,CC000001", "row 2: the passport CC000001 has no company"),
        ("id,passport\n01,CC000001\n02,CC000001", "row 3: the tag CC000001 is also on row 2, for the passport of Eng"),
        ("id,tag,passport\n01,CC000001,CC000001", "row 2: the tag CC000001 is also on row 2"),
    ],
)
def test_a_fault_leaves_the_roster_as_it_was(plan, text, fault):
    result = plan(text, HUB, replace=True, inside={"02"})
    assert [str(found)[: len(fault)] for found in result.faults] == [fault]
    assert (result.roster, result.removed) == (HUB, ())


def test_a_tag_of_digits_is_hex_and_is_questioned_unless_it_has_colons(plan):
    bare, spelled = plan("id,tag\n02,87654321", HUB), plan("id,tag\n02,87:65:43:21", HUB)
    assert bare.roster.by_tag["87654321"].id == spelled.roster.by_tag["87654321"].id == "02"
    assert ([note.row for note in bare.warnings], spelled.warnings) == ([2], ())


def test_a_plan_is_refused_once_the_roster_has_moved_on(plan):
    with pytest.raises(RosterError, match="just been edited"):
        plan("id,name\n03,Sam Tran", HUB).apply(Roster((ADA,)))


def test_the_rosters_spelling_of_a_company_wins(imported):
    assert imported("id,company\n02,E-1", HUB).by_id["02"].company == "Engine 1"


def test_t1_is_asked_about_and_joined_only_when_told(plan):
    text = "id,company\n01,T1"
    asked, told = plan(text, HUB), plan(text, HUB, companies={"t-1": "truck 1"})
    assert (list(asked.roster.companies)[:2], [note.choices for note in asked.warnings]) == (
        ["T1", "Truck 1"],
        [("T1", "Truck 1")],
    )
    assert (told.roster.by_id["01"].company, [note.option for note in told.warnings]) == ("Truck 1", ["today"])


@pytest.mark.parametrize(("riders", "warnings"), [(8, []), (9, ["Engine 1 has 9 riders"])])
def test_a_riding_list_over_eight_is_questioned(plan, riders, warnings):
    text = "id,name,company\n" + "".join(f"{100 + n},Rider {n},Engine 1\n" for n in range(riders))
    assert [note.text.split(",")[0] for note in plan(text).warnings] == warnings


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [("company", "E1", "E2"), ("rank", "LT", "FF"), ("tag", "CC000001", "CC000002")],
)
def test_namesakes_with_no_ids_keep_theirs_when_the_file_is_sorted_anew(imported, heading, one, other):
    roster = imported(f"name,{heading}\nJesse Barr,{one}\nJesse Barr,{other}")
    assert len(roster.by_id) == 2
    assert imported(f"name,{heading}\nJesse Barr,{other}\nJesse Barr,{one}", roster) == roster


def test_a_name_alone_joins_nobody_unless_asked(plan):
    text = "name,company\nAda Pell,Truck 1"
    unasked = plan(text, HUB)
    assert (len(unasked.added), unasked.changed, unasked.warnings[-1].option) == (1, (), "match_names")
    assert plan(text, HUB, match_names=True).roster.members == (
        replace(ADA, company="Truck 1", stays_outside=False),
        RAVI,
    )


def test_match_names_does_not_choose_between_namesakes(plan):
    twins = Roster((ADA, replace(RAVI, name="Ada Pell")))
    result = plan("name,rank\nAda Pell,LT", twins, match_names=True)
    assert (len(result.added), result.changed) == (1, ())


def test_a_name_with_its_own_tag_is_that_member(imported):
    assert imported("name,rank,tag\nRavi Joshi,LT,AA000002", HUB).members == (ADA, replace(RAVI, rank="LT"))
