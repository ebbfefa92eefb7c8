"""Radios that are listed for a company. The people are invented."""

import pytest

from hub.roster import edits
from hub.roster.files import preview
from hub.roster.notes import RosterError

FILE = "ID,Name,Unit,Radio\n1,Nina Alder,Engine 1,0A01\n2,Owen Birch,Engine 1,0A02\n,,E1,0A10\n,,Engine 1,0A11\n"


def test_a_row_with_only_a_company_and_a_radio_lists_it_for_the_company(plan):
    planned = plan(FILE + "3,VACANT,Engine 1,0A03\n,,,0A12\n")
    assert planned.roster.radios == {"Engine 1": ("0A10", "0A11")}
    assert "Radios of Engine 1: (none) -> 0A10 0A11" in preview.additions(planned)
    assert any("'0A12' has no member or company" in note.text for note in planned.warnings)


def test_it_stays_until_a_file_gives_it_to_someone_else(imported):
    roster = imported(FILE)
    assert imported("ID,Name\n1,Nina Alder", roster).radios == roster.radios
    moved = imported("ID,Name,Unit,Radio\n1,Nina Alder,Engine 1,a10\n,,Truck 1,A11", roster)
    assert (moved.radios, [one.id for one in moved.radio("0A10").people]) == ({"Truck 1": ("A11",)}, ["1"])


def test_two_spellings_of_one_radio_are_warned_of(plan):
    warnings = plan("ID,Name,Radio\n1,Nina Alder,0A01\n2,Owen Birch,a01").warnings
    assert any("cannot say who is calling" in note.text for note in warnings)


def test_edits(imported):
    roster = edits.set_radios(imported(FILE), "e1", [" 0b1", "", "B1", "B2"])
    assert roster.radios == {"Engine 1": ("B1", "B2")}
    assert edits.set_radios(roster, "Engine 1", [""]).radios == edits.remove_company(roster, "Engine 1").radios == {}
    with pytest.raises(RosterError, match="32"):
        edits.set_radios(roster, "Engine 1", ["1" * 33])
