"""The texts are invented."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hub.views.dispatch import suggest

COMPANIES = ["Engine 1", "Engine 11", "Truck 1", "Tanker 2", "Truck 2", "Battalion 1", "Tower Ladder 3", "Rescue", "M7"]
HOUSE = "12 ELM ST, MILLBROOK"
BOTH = ["Engine 1", "Truck 1"]


def read(text):
    found = suggest(text, COMPANIES)
    return found.address, found.number, [unit.company for unit in found.units], found.not_understood


@pytest.mark.parametrize(
    ("text", "address", "number", "due"),
    [
        ("STRUCTURE FIRE;12 ELM ST;MILLBROOK;smoke showing; dog inside", HOUSE, None, []),
        ("FIRE;12 ELM ST;MILLBROOK;ID: 26-41 UNITS: E1, TRK-1", HOUSE, "26-41", BOTH),
        ("FIRE;12 ELM ST;MILLBROOK;Engine 1 and TRK1 respond, rescue needed in apt E11", HOUSE, None, BOTH),
        ("FIRE;12 ELM ST;;", "12 ELM ST", None, []),
        (
            "CALL: FIRE\r\nPLACE: Elm Court\r\nADDR: 12 ELM ST\r\nCITY: MILLBROOK\r\nID: 26-41\r\nPRI: 1\r\n"
            "DATE: 03/04/2026 TIME: 02:14:07\r\nUNIT: ENG1,TRK-1\r\nINFO: caller ID: 555; E11 is out\r\nof service",
            HOUSE,
            "26-41",
            BOTH,
        ),
        ("NATURE: FIRE\nLOC: 12 ELM ST\nAPT: 4B\nX-ST: OAK / ASH\nNOTES: none", "12 ELM ST, Apt 4B", None, []),
        ("CALL:FIRE ADDR:12 ELM ST CITY:MILLBROOK ID:26-41 UNIT:E1 TRK1 INFO:smoke", HOUSE, "26-41", BOTH),
        ("CALL: FIRE; ADDR: 12 ELM ST; CITY: MILLBROOK; INC# 26-41; UNIT: E1; T1", HOUSE, "26-41", BOTH),
        ("\ufeffAddress:\u00a012 ELM ST\nIncident No: 7\nUnits: E1\nUnits: Truck 1, E-01", "12 ELM ST", "7", BOTH),
        ("LOC: 40 E 11 ST #2\nCALL: FIRE", "40 E 11 ST #2", None, []),
        ("Call: Fire Addr: 12 ELM ST City: MILLBROOK Inc# 7 Units due: E1 T1 Info: Caller ID: 555", HOUSE, "7", BOTH),
        ("FIRE;12 ELM ST", "12 ELM ST", None, []),
        ("FIRE;12 ELM ST;MILLBROOK;T1 E1 BC1, smoke on level B1", HOUSE, None, ["Truck 1", "Engine 1", "Battalion 1"]),
    ],
    ids=range(13),
)
def test_the_layouts(text, address, number, due):
    assert read(text) == (address, number, due, [])


@pytest.mark.parametrize(
    ("units", "due"),
    [
        ("E11 e-01", ["Engine 11", "Engine 1"]),
        ("Engine 1 Truck 1", BOTH),
        ("BC1/TL3", ["Battalion 1", "Tower Ladder 3"]),
        ("MEDIC 7, TKR2, RESCUE", ["M7", "Tanker 2", "Rescue"]),
        ("CHIEF E1", [None, "Engine 1"]),
        ("E111, E1A, EMS1, Rescue 9, 1, Oakton Engine 1", [None] * 6),
    ],
)
def test_units_match_companies_by_kind_and_number(units, due):
    assert read(f"UNIT: {units}")[2] == due


def test_what_is_not_understood_is_said_and_not_guessed():
    assert read("Fwd: page\nID: 1\nID: 2\nCALLER ID: 555\nUNIT: T2, Q5") == (
        None,
        "1",
        [None, None],
        [
            "No address was found.",
            "T2 may be Tanker 2 or Truck 2.",
            "Q5 is not on the roster.",
            "Not read: Fwd: page",
            "Not read: ID: 2",
            "Not read: CALLER ID: 555",
        ],
    )
    assert read("house on fire, come quick")[3] == ["No address was found.", "Not read: house on fire, come quick"]


def test_free_text_suggests_its_one_address_and_is_still_shown_as_not_read():
    text = "Fire at 40 E 11 St, Engine 1 and Truck 1 respond"
    assert read(text) == ("40 E 11 St", None, BOTH, [f"Not read: {text}"])
    assert read("Fire at 12 Elm St, seen from 9 Oak Ln")[0] is None


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(
    st.lists(st.sampled_from(["UNIT:", "ıd:", "ADDR:", "INFO:", ";", "\n", " ", "E", "1", "-"]) | st.text(max_size=3))
)
def test_any_text_gives_an_address_or_says_that_it_has_none(pieces):
    address, _, _, doubts = read("".join(pieces))
    assert bool(address) != ("No address was found." in doubts)
