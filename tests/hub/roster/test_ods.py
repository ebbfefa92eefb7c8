import io
import zipfile

import pytest

from hub.roster.files.importing import RosterError
from hub.roster.model import Enrolled
from tests.hub.roster.kept_results import KEPT

HIDDEN = (
    '<office:automatic-styles xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0">'
    '<style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style>'
    "</office:automatic-styles>"
)
MILLION = '<table:table-row table:number-rows-repeated="1048000">{}</table:table-row>'


def cell(text, attributes='office:value-type="string"', more=""):
    return f"<table:table-cell {attributes}>{more}<text:p>{text}</text:p></table:table-cell>"


def row(*cells):
    return f"<table:table-row>{''.join(one if one.startswith('<') else cell(one) for one in cells)}</table:table-row>"


def ods(rows, more=""):
    out = io.BytesIO()
    with zipfile.ZipFile(KEPT / "roster.ods") as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        top = old.read("content.xml").decode().partition("<table:table ")[0]
        top = top.replace("<office:automatic-styles/>", HIDDEN)
        body = f'<table:table table:name="Crew">{rows}</table:table>{more}'
        content = f"{top}{body}</office:spreadsheet></office:body></office:document-content>"
        for name in old.namelist():
            new.writestr(name, content if name == "content.xml" else old.read(name))
    return out.getvalue()


def test_a_spreadsheet_is_read_as_it_shows(plan):
    headings = f"<table:table-header-rows>{row('Badge', 'Name', 'Unit')}</table:table-header-rows>"
    badge = cell("0101", 'office:value-type="float" office:value="101"')
    comment = "<office:annotation><text:p>Ask the chief</text:p></office:annotation>"
    name = cell("Nina<text:s/><text:span>Alder</text:span>", more=comment)
    rows = row(badge, name, cell("Engine 1", 'table:number-rows-spanned="2"'))
    rows += row("102", "Owen Birch", "<table:covered-table-cell/>")
    empty = MILLION.format('<table:table-cell table:number-columns-repeated="16384"/>')
    old = f'<table:table table:name="Old" table:style-name="h">{row("Name")}{row("Rae Elm")}</table:table>'
    result = plan(ods(headings + rows + empty, old))
    assert result.roster.members == (
        Enrolled("0101", "Nina Alder", company="Engine 1"),
        Enrolled("102", "Owen Birch", company="Engine 1"),
    )
    assert list(map(str, result.left_out)) == ["The hidden sheet 'Old'"]


def test_what_the_spreadsheet_converted_is_a_fault_unless_tags_are_decimal(faults, imported):
    number = cell("514229873", 'office:value-type="float" office:value="514229873"')
    date = cell("04/01/26", 'office:value-type="date" office:date-value="2026-04-01"')
    assert "into a date" in faults(ods(row("Name", "Unit") + row("Nina Alder", date)))[0]
    data = ods(row("Name", "Tag") + row("Nina Alder", number))
    assert "into a number" in faults(data)[0]
    assert list(imported(data, tags="decimal").by_tag) == ["1EA68671"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (MILLION.format(cell("Ada")), "over 20,000 rows"),
        (row(cell("Ada", 'table:number-columns-repeated="999999999"')), "over 256 columns"),
        (row(cell('<text:s text:c="999999999"/>')), "damaged"),
        ("<table:table-row>", "damaged"),
    ],
    ids=["rows", "columns", "spaces", "cut short"],
)
def test_a_spreadsheet_past_a_limit_or_damaged_is_refused(plan, rows, cause):
    with pytest.raises(RosterError, match=cause):
        plan(ods(rows))
