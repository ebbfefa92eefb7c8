import pytest

from hub.roster.files import reading, sheet
from hub.roster.files.importing import RosterError
from hub.roster.model import Enrolled

TEXT = "id,name,company\n1,Luis Muñoz,Engine 1\n2,Tom O'Keefe,Engine 1\n"
MEMBERS = (Enrolled("1", "Luis Muñoz", company="Engine 1"), Enrolled("2", "Tom O'Keefe", company="Engine 1"))
SAVED_AS = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "semicolons": TEXT.replace(",", ";"),
    "tabs": TEXT.replace(",", "\t"),
    "bars": TEXT.replace(",", "|"),
    "old mac lines": TEXT.replace("\n", "\r"),
    "sep line": "sep=;\r\n" + TEXT.replace(",", ";"),
    "title with commas": "Roster, Station 1, Main St, 2026\n\n" + TEXT.replace(",", ";"),
    "details above": "Name,Spring roster\nRows,2\n" + TEXT,
    "empty rows": TEXT.replace("\n", "\n,,\n  \n") + ",,\n" * 300_000,
    "spaces": TEXT.replace(",", " , ").replace("Luis ", "Luis\xa0"),
    "separate accent": TEXT.replace("ñ", "n\u0303"),
    "word processor": TEXT.replace("'", "’"),
    "padding": TEXT.replace("Muñoz", "Muñoz\0\0"),
    "line break": TEXT.replace("Luis Muñoz", '"Luis\nMuñoz"'),
    "last, first": TEXT.replace("Luis Muñoz", '"Muñoz, Luis"'),
    "ids with a point": TEXT.replace("\n1,", "\n1.0,"),
    "full-width id": TEXT.replace("\n1,", "\n１,"),
    "protected id": TEXT.replace("\n1,", '\n="1",'),
    "headings repeated": TEXT.replace("\n2,", "\nid,name,company\n2,"),
    "footer": TEXT + "Total,2\n",
    "code fence": f"```csv\n{TEXT}```\n",
    "usual wording": TEXT.replace("id,name,company", "BADGE NO.,Member’s Name,Apparatus (2026)"),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_however_it_is_saved_it_is_the_same_roster(imported, form):
    assert imported(SAVED_AS[form]).members == MEMBERS


def test_a_code_page_is_questioned_and_can_be_named(plan):
    data = TEXT.encode("mac-roman")
    assert [note.option for note in plan(data).warnings] == ["encoding"]
    named = plan(data, encoding="macroman")
    assert (named.roster.members, named.encoding, named.warnings) == (MEMBERS, "mac-roman", ())


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (TEXT.encode() + b"3,Andr\xe9,\n", {}, "line 4 has the byte E9 after .*Andr"),
        ("name\nЗива".encode("cp1251"), {}, "Windows-1252 gives 'Çèâà'"),
        (TEXT, {"encoding": "punycode"}, "not an encoding"),
        ('id,name,notes\n1,Ada,"new\n2,Ravi,\n', {}, "row 2 has a quote mark"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, "old xls"),
        (",,\n \n", {}, "empty"),
        (b"x" * (10 * 1024 * 1024 + 1), {}, "over 10 MB"),
        ("name\n" + "Ada\n" * 20_001, {}, "over 20,000 rows"),
        ("name" + ",x" * 256, {}, "over 256 columns"),
    ],
    ids=["mixed", "cyrillic", "codec", "quote", "xls", "empty", "bytes", "rows", "columns"],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(plan, content, options, cause):
    with pytest.raises(RosterError, match=f"members.csv: .*{cause}"):
        plan(content, **options)


def test_a_title_and_the_headings_do_not_count_toward_the_limit_on_rows(imported, monkeypatch):
    for module in (reading, sheet):
        monkeypatch.setattr(module, "MAX_ROWS", 200)
    text = "Roster\nid,name\n" + "".join(f"{n},Ada\n" for n in range(200))
    assert len(imported(text).by_id) == 200
    with pytest.raises(RosterError, match="rows"):
        imported(text + "200,Ada")


def test_half_a_name_is_questioned(plan):
    assert list(map(str, plan("id,first,last\n1,Ada,").warnings)) == ["row 2: Ada lacks a first or last name"]


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("1,Pell, Ada,E1,no", "more cells than there are headings"),
        ("1,,E1,no", "the name is missing"),
        (",Engine 2 crew,,", "a name and nothing else"),
        ("1,#REF!,E1,no", "spreadsheet error #REF!"),
        ("1,Ada,5.00E+15,no", "turned the company into a number"),
        ("1,Ada,E1,maybe", "yes or no, not 'maybe'"),
        ("guest-1,Ada,E1,no", "reserved"),
        ("unknown-1,Ada,E1,no", "reserved"),
        ("tag:04,Ada,E1,no", "reserved"),
    ],
)
def test_a_bad_row_is_numbered_as_a_spreadsheet_shows_it(faults, row, fault):
    found = faults(f'Roster\n\nid,name,company,stays outside\n9,"Ravi\nJoshi",E1,Y\n{row}\n')
    assert found[0].startswith("row 5: ")
    assert fault in found[0]


def test_thousands_of_one_fault_are_summarized_and_bury_no_other(plan):
    rows = [f"{n},Ada Pell,4.{n}E+12" for n in range(2000)]
    faults = plan("\n".join(["id,name,tag", *rows, f"x,{'a' * 2000},"])).faults
    assert [str(fault) for fault in faults[5:]] == [
        "And 1,995 more like that, on rows 7 to 2001.",
        "row 2002: the name is over 100 characters long",
    ]
    assert sum(fault.count for fault in faults) == 2001


@pytest.mark.parametrize(
    ("spelling", "written", "tag"),
    [
        ("decimal", "514229873", "1EA68671"),
        ("decimal", "0051539610113", "0C00000A01"),
        ("decimal-reversed", "1904649758", "1EA68671"),
        ("reversed", "08:86:A6:1E", "1EA68608"),
    ],
)
def test_tags_are_read_as_the_file_spells_them(imported, spelling, written, tag):
    assert list(imported(f"id,name,tag\n1,Ada,{written}", tags=spelling).by_tag) == [tag]


def test_a_member_stored_with_a_rank_in_their_name_is_not_added_again(imported):
    before = imported("name\nLt. Sol Fir", names_as_written=True)
    assert imported("name\nLt. Sol Fir", before).members == (Enrolled(before.members[0].id, "Sol Fir", "Lt"),)
