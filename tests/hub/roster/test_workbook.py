import datetime
import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from hub.roster.files.importing import RosterError
from hub.roster.model import Enrolled

ROWS = [["id", "name"], [1, "Ada Pell"]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(edit=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def rewritten(change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(A=ROWS))) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == SHEET else old.read(name))
    return out.getvalue()


def test_a_workbook_is_read_as_it_shows(plan):
    def dress(book):
        book["Crew"]["A4"].number_format = "0000"
        book["Crew"].merge_cells("C4:C5")
        book["Old"].sheet_state = "hidden"

    headings = ["Badge", "Name", "Unit", "Stays outside", "Tag"]
    crew = [["Roster"], [], headings, [101, "Muñoz, Luis", "5E15", True, "0012345678"], [102.0, "Ada Pell"]]
    result = plan(workbook(dress, Notes=[["Call the county"]], Old=ROWS, Crew=crew))
    assert (result.sheet, result.heading_row) == ("Crew", 3)
    assert result.roster.members == (
        Enrolled("0101", "Luis Muñoz", "", "5E15", True, ("0012345678",)),
        Enrolled("102", "Ada Pell", "", "5E15"),
    )


def test_what_a_spreadsheet_converted_is_a_fault(faults):
    rows = [["name", "unit", "tag"], ["Ada", 1, 12345678], ["Ravi", 5e15], ["Sam", datetime.date(2026, 4, 1)]]
    assert [fault.split(",")[0] for fault in faults(workbook(A=rows))] == [
        "row 2: a spreadsheet turned the tag into a number",
        "row 3: a spreadsheet turned the company into a number",
        "row 4: a spreadsheet turned the company into a date",
    ]


def test_between_two_sheets_of_members_the_user_chooses(plan, imported):
    data = workbook(Retired=ROWS, Active=[["id", "name"], [2, "Ravi Joshi"]])
    assert [fault.choices for fault in plan(data).faults] == [("Retired", "Active")]
    assert imported(data, sheet="active").members == (Enrolled("2", "Ravi Joshi"),)
    with pytest.raises(RosterError, match="only 'Retired', 'Active'"):
        plan(data, sheet="Crew")


def test_a_wrongly_stated_size_drops_nobody(imported):
    assert list(imported(rewritten(lambda xml: xml.replace(b'ref="A1:B2"', b'ref="A1:A1"'))).by_id) == ["1"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml + b" " * 10 * 1024 * 1024, "unpacked, it is over 10 MB"),
        (lambda xml: xml.replace(b"</sheetData>", b"<row><c><v>1</v></c></row>" * 21_000), "over 20,000 rows"),
        (lambda xml: xml + b'<mergeCell ref="A1:A9999999"/>', "damaged"),
        (lambda xml: xml.replace(b"</sheetData>", b'</sheetData><!--mergeCell ref="A1:A9999999"-->'), "spans over"),
        (lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml, "damaged"),
    ],
    ids=["unpacked", "rows", "damaged", "span", "entities"],
)
def test_a_workbook_past_a_limit_or_damaged_is_refused(plan, change, cause):
    with pytest.raises(RosterError, match=cause):
        plan(rewritten(change))


def test_the_hub_does_not_load_openpyxl_until_it_meets_a_workbook():
    script = "import sys, hub.roster.files.importing; print('openpyxl' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_several_sheets_are_one_import_and_each_fault_names_its_sheet(imported, faults):
    sheets = {"Engine 1": ROWS, "B Shift": [["Name", "Badge"], ["Ravi Joshi", 2]], "Again": ROWS}
    assert imported(workbook(**sheets), sheet=("Engine 1", "B Shift")).members == (
        Enrolled("1", "Ada Pell", company="Engine 1"),
        Enrolled("2", "Ravi Joshi", shift="B"),
    )
    assert faults(workbook(**sheets), sheet=("Engine 1", "Again")) == [
        "sheet 'Again', row 2: the id 1 is also on row 2 of 'Engine 1', for Ada Pell"
    ]
