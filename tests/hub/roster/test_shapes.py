"""Sheets of each shape, written in many ways. A slash stands for the end of a line. The people are invented."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.hub.roster.kept_results import seats

N, O, P, R, S = "Nina Alder", "Owen Birch", "Pia Cedar", "Rae Elm", "Sol Fir"  # noqa: E741
TWO = f"Engine 1: {N}, {O}; Ladder 1: {R}"
SHIFTS = f"Engine 1/A: {N}; Engine 1/B: {O}; Ladder 1/A: {R}; Ladder 1/B: {S}"
THREE = f"-: {N}, {O}, {P}"

SHAPES = {
    "grid with a blank corner": (f",Engine 1,Ladder 1 / Officer,{N},{R} / Driver,{O},VACANT", TWO),
    "grid whose corner names the top": (f"Unit,Engine 1,Ladder 1 / Officer,{N},{R} / Driver,{O},", TWO),
    "hours of leave": (f"Name,Unit,Leave / {N},Engine 1,1 / {O},Engine 1,12.5 / {R},Ladder 1,0", TWO),
    "a unit for each member": (f"Unit,Name / Car 1,{N} / FF-15,{O} / FF-16,{P}", THREE),
    "grid with no seats": (f"Engine 1,Ladder 1 / {N},{R} / {O},", TWO),
    "grid with numbered seats": (f'Seat,Engine 1,Ladder 1 / 1,{N},"Elm, Rae" / 2,{O},-', TWO),
    "grid with a total and notes": (
        f"Seat,Engine 1,Ladder 1 / Lt,{N},{R} / FF,{O}, / Total,2,1 / Notes,Low Fuel,",
        TWO,
    ),
    "grids one under another": (f"Seat,Engine 1 / Officer,{N} / Driver,{O} / Seat,Ladder 1 / Officer,{R}", TWO),
    "grid of unit numbers": (f"Seat,4711,4712 / Officer,{N},{R}", f"4711: {N}; 4712: {R}"),
    "grid with a nickname": (
        f"Seat,Engine 1,Big Red,Off Duty / Lt,{N},{R},{S}",
        f"-: {S}; Big Red: {R}; Engine 1: {N}",
    ),
    "grid with two in a cell": (f"Unit,Officer,Firefighters / Engine 1,,{N} & {O} / Ladder 1,{R},n/a", TWO),
    "grid with ids": (f"Unit,Officer,Officer ID,Driver,Driver ID / Engine 1,{N},11,{O},12 / Ladder 1,{R},21,,", TWO),
    "grid with no headings": (f"Engine 1,{N},{O} / Ladder 1,{R},", TWO),
    "leave in a grid's cell": (f"Seat,Engine 1,Ladder 1 / Lt,{N},OFF / FF,OFF,OFF / FF,{O},{R}", TWO),
    "a crew in one cell": (f'Apparatus,Crew / Engine 1,"{N}, {O}" / Ladder 1,{R}', TWO),
    "marks": (f"Name,Engine 1,Ladder 1 / {N},X, / {O},x, / {R},,X", TWO),
    "lettered shifts": (f"Unit,A,B / Engine 1,{N},{O} / Ladder 1,{R},{S}", SHIFTS),
    "shifts down the side": (f"Shift,Engine 1,Ladder 1 / A,{N},{R} / B,{O},{S}", SHIFTS),
    "shifts in sections": (f"Seat,A Shift,B Shift / ,,Engine 1 / Lt,{N},{O} / ,Ladder 1, / Lt,{R},{S}", SHIFTS),
    "two tiers": (f",Engine 1,,Ladder 1, / ,A Shift,B Shift,A Shift,B Shift / Officer,{N},{O},{R},{S}", SHIFTS),
    "tables side by side": (
        f"Unit,A Shift,,B Shift, / ,Badge,Name,Badge,Name / Engine 1,1,{N},2,{O} / Ladder 1,3,{R},4,{S}",
        SHIFTS,
    ),
    "merged shifts": (f"Unit,Shift,Name / Engine 1,A,{N} / ,B,{O} / Ladder 1,A,{R} / ,B,{S}", SHIFTS),
    "nested sections": (
        f"A Shift / Engine 1 / {N} / Ladder 1 / {R} / B Shift / Engine 1 / {O} / Ladder 1 / {S}",
        SHIFTS,
    ),
    "a section in one block": (f"Engine 1,,Ladder 1, / ID,Name,ID,Name / 1,{N},, / 2,{O},, / ,,3,{R}", TWO),
    "sections with their own headings": (
        f"Engine 1 / ID,Name / 1,{N} / 2,{O} / Ladder 1 / Name,ID,Rank / {R},3,Lt",
        TWO,
    ),
    "sections with more beside them": (
        f"Name,Phone / Engine 1,555-0100 / {N},1 / {O},2 / Ladder 1 (spare), / {R},3",
        TWO,
    ),
    "sections with empty seats": (f"Seat,Name / Engine 1, / Lt,{N} / Driver, / FF,{O} / Ladder 1, / Lt,{R}", TWO),
    "a section that is no company": (f"Engine 1 / {N} / Administration / {S}", f"-: {S}; Engine 1: {N}"),
    "a section of an unknown kind": (f"Engine 1 / {N} / Gator 2 / {R}", f"Engine 1: {N}; Gator 2: {R}"),
    "a section of former members": (f"ID,Name / Engine 1, / 1,{N} / Retired, / 2,{S}", f"Engine 1: {N}"),
    "a line for each company": (f"Engine 1: {N}, {O} / Ladder 1: {R}", TWO),
    "a table with no headings": (f"101,{N},Captain,Engine 1 / 102,{O},Firefighter,Engine 1 / 201,{R},Lt,Ladder 1", TWO),
    "a list, last name first": ("Alder, Nina / Birch, Owen / Cedar, Pia", THREE),
    "a numbered list with a title": (
        f"Maple Hill Fire Department / 1. Capt. {N} / 2. {O} (Driver) / 3. {P} - FF",
        THREE,
    ),
    "a list on one line": (f"{N}, {O}, {P}", THREE),
    "names that are also words": ("Will Okafor / Ann Tower / Quint Driver", "-: Will Okafor, Ann Tower, Quint Driver"),
    "an id that is the department's": (f"Dept ID,Name / 77,{N} / 77,{O} / 77,{P}", THREE),
    "headings down the side": (f"Badge,1,2,3 / Name,{N},{O},{R} / Unit,Engine 1,Engine 1,Ladder 1", TWO),
    "a grid with two headings down the side": (
        f"Shift,A,B / Seat,Officer,Officer / Engine 1,{N},{O} / Ladder 1,{R},{S}",
        SHIFTS,
    ),
    "headings in a form's words": (
        f"What is your name?,Spouse name,Which truck? / {N},{S},Engine 1 / {O},,Engine 1 / {R},,Ladder 1",
        TWO,
    ),
    "a unit that is not today's": (f"Name,Previous Unit / {N},Engine 1 / {O},Engine 1 / {P},Ladder 1", THREE),
    "apparatus under Riding": (f"Rank/Name,Riding / Capt. {N},Engine 1 / FF {O},Engine 1 / Lt {R},Ladder 1", TWO),
    "company and seat in one cell": (
        f"Assignment,Name / Engine 1 Officer,{N} / Engine 1 Driver,{O} / Ladder 1 - Officer,{R}",
        TWO,
    ),
    "a column of reliefs": (f"Unit,Name,Covered By / Engine 1,{N},{O} / Ladder 1,{R},", TWO),
    "a list in two halves": (f"No.,Name,,No.,Name / 1,{N},,3,{P} / 2,{O},,,", f"-: {N}, {P}, {O}"),
    "hours and trades beside names": (
        f"Seat,Engine 1,Ladder 1 / Lt,{N} 0700-1900,{R} (for Gum) / FF,{O} for {P},Need OT",
        TWO,
    ),
    "a grid with rows that are no seats": (
        f"Seat,Engine 1,Ladder 1 / Station,Main Street,North End / Lt,{N},{R} / FF,{O}, / Duties,Hose Testing,",
        TWO,
    ),
    "a grid with columns that are no seats": (
        f"Unit,Officer,Driver,Location / Engine 1,{N},{O},Main Street / Ladder 1,{R},,North End",
        TWO,
    ),
    "a grid with others": (f"Engine 1,Ladder 1,Floaters / {N},{R},{S} / {O},,", f"-: {S}; {TWO}"),
    "a grid with seats that are all empty": (
        f"Officer,Driver,Firefighter,Firefighter,Unit / {N},{O},,,Engine 1 / {R},,,,Ladder 1",
        TWO,
    ),
    "a grid whose officer is CO": (f"Rig,CO,Driver,FF / Engine 1,{N},,{O} / Ladder 1,,{R},", TWO),
    "a grid with a comma between two": (f'Unit,Officer,Firefighters / Engine 1,,"{N}, {O}" / Ladder 1,{R},', TWO),
    "shifts in the corners": (
        f"A Shift,Engine 1,Ladder 1 / Lt,{N},{R} / B Shift,Engine 1,Ladder 1 / Lt,{O},{S}",
        SHIFTS,
    ),
    "companies in the corners": (
        f"Engine 1,A Shift,B Shift / Lt,{N},{O} / Ladder 1,A Shift,B Shift / Lt,{R},{S}",
        SHIFTS,
    ),
    "shifts whose sections are out of step": (
        f"A Shift,B Shift / Engine 1,Engine 1 / {N},{O} / Ladder 1, / {R},Ladder 1 / ,{S}",
        SHIFTS,
    ),
    "a company that starts beside another's seats": (
        f"Engine 1,,,Ladder 1, / Lt,{N},,Lt,{R} / Medic 1,,,FF,{S} / PM,{O},,,",
        f"Engine 1: {N}; Ladder 1: {R}, {S}; Medic 1: {O}",
    ),
    "a chief above a shift's companies": (f"B Shift / Chief {S} / Engine 1 / {N}", f"-/B: {S}; Engine 1/B: {N}"),
    "companies with names of their own": (
        f"Eagle Engine Company No. 1 / {N} / {O} / Pioneer Hook & Ladder / {R}",
        f"Eagle Engine Company No. 1: {N}, {O}; Pioneer Hook & Ladder: {R}",
    ),
    "sections under unit numbers": (
        f"Name,Rank / 4711, / {N},Lt / {O},FF / 4712, / {R},Lt",
        f"4711: {N}, {O}; 4712: {R}",
    ),
    "a member with no number": (f"Name,Badge,Phone / {N},1,555-0101 / HONORARY,, / {O},2, / {P},,555-0103", THREE),
    "marks for shifts": (
        f"Name,Unit,A,B / {N},Engine 1,X, / {O},Engine 1,,X / {R},Ladder 1,X, / {S},Ladder 1,,X",
        SHIFTS,
    ),
    "seats as marks": (f"Name,Engine 1,Ladder 1 / {N},Officer, / {O},Driver, / {R},,Officer", TWO),
    "a pasted message": (f"Good morning all, / Engine 1 - {N}, {O} / Ladder 1 - {R} / Thanks, / Chief Gum", TWO),
    "a long line of seats": (f"Engine 1: Officer {N}, Driver {O}, FF {P}", f"Engine 1: {N}, {O}, {P}"),
    "pasted addresses": (f"{N} <n@example.org> / {O} (555) 555-0102 / {P} 555-0103", THREE),
    "columns lined up with spaces": (
        f"ID  Name         Rank  Unit / 1   Alder, Nina  Lt    Engine 1 / 2   {O}         Engine 1 / "
        f"3   {R}      Lt    Ladder 1",
        TWO,
    ),
    "names indented beside a company": (f"Engine 1   {N} /            {O} / Ladder 1   {R}", TWO),
    "those who are off, below a grid": (f"Engine 1,Ladder 1 / {N},{R} / {O}, / , / Off Duty, / {S},", f"-: {S}; {TWO}"),
    "an empty seat marked off": (f"Engine 1,Ladder 1 / {N},{R} / OFF, / {O},", TWO),
    "shifts over seats and names": (
        f"Company,A Platoon,,B Platoon, / Engine 1,Capt,{N},Capt,{O} / Ladder 1,Lt,{R},Lt,{S}",
        SHIFTS,
    ),
    "two spaces in each name": ("Nina  Alder / Owen  Birch / Pia   Cedar", THREE),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_is_recognized(imported, shape):
    text, right = SHAPES[shape]
    assert seats(imported(text.replace(" / ", "\n"))) == right


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        (f"Seat,Monday,Tuesday / Officer,{N},{O}", "No column of names"),
        ("Nina,Alder / Owen,Birch", "No column of names"),
        (f"Name,{N},{O} / Badge,101,102 / Badge,1,2", "paste it transposed"),
        (f'ID,Name,Unit / 1,{N},Engine 1 / 2,{O}," / 3,{R},Ladder 1 / 4,{S},"', "row 3: a quote mark"),
        (f"ID,Name / 1,{N} & {O}", "several people"),
        (f'ID,Name,Unit / 1,{N},""""', "nothing above it"),
        (f"Unit,Officer,Driver,Tag / Engine 1,{N},{O},AA000001", "whose tag"),
    ],
)
def test_what_is_ambiguous_is_asked_about(faults, text, asks):
    assert asks in faults(text.replace(" / ", "\n"))[0]


@pytest.mark.parametrize(
    "text", ["E1: Alder, Birch, Cedar / L1: Elm, Fir", "Unit,Crew / E1,Alder/Birch/Cedar / L1,Elm/Fir"]
)
def test_a_crew_of_surnames_is_several_people(imported, text):
    assert [len(crew) for crew in imported(text.replace(" / ", "\n")).companies.values()] == [3, 2]


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        (f"Unit,Name / E1-A,{N} / E1-A,{P} / E1-B,{O}", "If the letter is a shift"),
        (f"Name,Type,Unit / {N},Engine,1 / {R},Ladder,1", "bare numbers"),
        (f"Name,Unit,Detailed To / {N},Engine 1, / {O},Ladder 1,Engine 1", "--column company=3"),
        (f"Seat,Engine 1/Brush 1,Ladder 1 / Lt,{N},{R}", "'Brush 1', in a heading"),
        (f"Seat,Engine 1,Ladder 1 / Lt,{N} x2,{R}", "does not look like a person's"),
    ],
)
def test_a_reading_that_may_be_wrong_is_warned_of(plan, text, asks):
    assert asks in " ".join(map(str, plan(text.replace(" / ", "\n")).warnings))


@pytest.mark.parametrize(
    "text", [f"Date,Unit,Name / 1/4/2027,E1,{N} / 1/5/2027,E1,{O}", f"Name,Unit / Monday, / {N},E1 / Tuesday, / {O},E1"]
)
def test_several_days_are_not_taken_for_today(plan, faults, text):
    text = text.replace(" / ", "\n")
    assert "more than one day" in faults(text, today=True)[0]
    assert any("more than one day" in one.text for one in plan(text).warnings)
    assert faults(text.replace("1/5", "1/4").replace("Tuesday,\n", ""), today=True) == []


def test_a_daily_sheets_short_names_are_matched_only_when_asked_and_only_if_one_fits(imported, faults):
    roster = imported(f"ID,Name\n1,Nina J. Alder\n2,{O}\n3,Pia Van Cedar\n4,{R}\n5,Sol Elm")
    day = "Unit,Officer,Driver,FF\nE1,Lt. Alder,O. Birch,Van Cedar\n"
    assert ["--match-names" in fault for fault in faults(day, roster, today=True)] == [True] * 3
    riders = imported(day + "L1,S. Elm,,", roster, today=True, match_names=True).companies
    assert {name: [one.id for one in crew] for name, crew in riders.items()} == {"E1": ["1", "2", "3"], "L1": ["5"]}
    assert "'4' or '5'" in faults(day + "L1,Elm,,", roster, today=True, match_names=True)[0]


@pytest.mark.parametrize(
    ("row", "asks"),
    [
        (f"104,{S},FF,Engine 1,A,04A3C6100404,", "has 12 digits, where most have 14"),
        (f"1O4,{S},FF,Engine 1,A,,", "the id '1O4' is unlike"),
        ("104,555-0104,FF,Engine 1,A,,", "the name '555-0104' is unlike"),
        ('104,"Sol Fir, Quartermaster",FF,Engine 1,A,,', "read as Last, First"),
        (f"104,{S},Engine 1,Engine 1,A,,", "looks like a company"),
        (f"104,{S},FF,Captain,A,,", "does not look like one"),
        (f"104,{S},FF,E1/L1,A,,", "does not look like one"),
        (f"104,{S},FF,,A,,", "No company is given on row 5"),
        (f"104,{S},FF,Engine 1,Days,,", "the shift 'Days' is unlike"),
        (f"104,{S},FF,Engine 1,A,,on vacation", "takes nobody off"),
    ],
)
def test_a_value_unlike_its_column_is_questioned(plan, row, asks):
    rows = [f"10{n},{name},FF,Engine 1,A,04A3C6100{n}0{n}80," for n, name in enumerate([N, O, P], 1)]
    warnings = plan("\n".join(["ID,Name,Rank,Unit,Shift,Tag,Notes", *rows, row])).warnings
    (warning,) = (one for one in warnings if "No shift is on duty" not in one.text)
    assert asks in str(warning)


@pytest.mark.parametrize(
    ("status", "rides"),
    [
        ("Sick Leave", False),
        ("Trade Off", False),
        ("Trade On", True),
        ("Vacation cover", True),
        ("Off probation", True),
    ],
)
def test_only_plain_words_take_a_member_off_a_list(imported, status, rides):
    assert bool(imported(f"ID,Name,Unit,Status\n1,{N},E1,{status}").by_id["1"].company) == rides


@pytest.mark.parametrize(
    ("written", "name", "rank"),
    [
        ("Eng, Robert", "Robert Eng", ""),
        ("Driver, Adam", "Adam Driver", ""),
        ("Van Dyke, REG", "REG Van Dyke", ""),
        ("Smith, Kelly", "Kelly Smith", ""),
        ("Alder, Lt. Nina", N, "Lt"),
        ("BIRCH, OWEN EMT-P", "OWEN BIRCH", ""),
        ("Cedar, Pia, Capt.", P, "Capt"),
        ("Asst. Chief Rae Elm", R, "Asst. Chief"),
        ("Sol Fir, CFEI", S, ""),
        ("Sol Fir, Jr., FF/EMT", "Sol Fir Jr.", "FF/EMT"),
    ],
)
def test_a_rank_or_credential_is_never_a_first_name(imported, written, name, rank):
    (member,) = imported(f'ID,Name\n1,"{written}"').members
    assert (member.name, member.rank) == (name, rank)


FIRSTS, LASTS = ["Nina", "Will", "José", "Mary Ann", "Kelly", "Bo"], ["Alder", "O'Keefe", "Tower", "De La Cruz", "Eng"]
PEOPLE = [(first, last) for first in FIRSTS for last in LASTS]
COMPANIES = ["Engine 1", "ENGINE 22", "L-3", "Truck 4", "Medic 5", "Tanker 61", "Sq. 7", "Brush 8", "Hose Co. 9"]
SEATS = ["Officer", "Captain", "Lt", "Driver", "Engineer", "FF", "Firefighter 2", "FF/PM", "Nozzle"]


@st.composite
def sheets(draw):
    """A department's seats, written out in one of the shapes."""
    companies = draw(st.lists(st.sampled_from(COMPANIES), min_size=2, max_size=3, unique=True))
    ranks = draw(st.lists(st.sampled_from(SEATS), min_size=2, max_size=3, unique=True))
    shape = draw(st.sampled_from(["table", "merged", "dittos", "grid", "by row", "sections", "shifts", "blocks"]))
    shifts = ["A", "B"] if shape in ("shifts", "blocks") else [""]
    people = iter(draw(st.permutations(PEOPLE)))
    style = draw(st.sampled_from(["{0} {1}", "{1}, {0}", "Lt. {0} {1}", "{0} {1}, EMT-P"]))
    empty = draw(st.sampled_from(["VACANT", "open", "-", "TBD"]))
    cell, right = {}, set()
    for c in companies:
        for r in ranks:
            for s in shifts:
                first, last = next(people)
                vacant = c != companies[0] and r != ranks[0] and draw(st.booleans())
                cell[c, r, s] = empty if vacant else style.format(first, last)
                right |= set() if vacant else {(f"{first} {last}", c, s)}
    again = {"merged": "", "dittos": '"'}.get(shape)
    every = [(c, r) for c in companies for r in ranks]
    heads = [draw(st.sampled_from(["{} Shift", "Shift {}", "{}-PLATOON"])).format(s) for s in shifts]
    if shape == "grid":
        rows = [["Seat", *companies], *([r, *(cell[c, r, ""] for c in companies)] for r in ranks)]
    elif shape == "by row":
        rows = [["Apparatus", *ranks], *([c, *(cell[c, r, ""] for r in ranks)] for c in companies)]
    elif shape == "sections":
        rows = [["Name", "Rank"]]
        for c in companies:
            rows += [[c, ""], *([cell[c, r, ""], r] for r in ranks)]
    elif shape == "shifts":
        rows = [["Unit", "Position", *heads], *([c, r, cell[c, r, "A"], cell[c, r, "B"]] for c, r in every)]
    elif shape == "blocks":
        rows = [[heads[0], "", heads[1], ""], ["Unit", "Name"] * 2]
        rows += [[c, cell[c, r, "A"], c, cell[c, r, "B"]] for c, r in every]
    else:
        rows = [["Unit", "Rank", "Name"]]
        rows += [[c if again is None or r == ranks[0] else again, r, cell[c, r, ""]] for c, r in every]
    title = draw(st.sampled_from([[], [["Maple Hill Fire Department"], []], [["Date:", "12/24/2026"]]]))
    footer = draw(st.sampled_from([[], [[], ["Total: 9"]], [["Updated 12/24 by the chief"]]]))
    margin, width = [""] * draw(st.integers(0, 1)), max(map(len, rows))
    out = io.StringIO()
    writer = csv.writer(out, delimiter=draw(st.sampled_from(",;\t")))
    writer.writerows(margin + row + [""] * (width - len(row)) for row in title + rows + footer)
    return out.getvalue(), right


@settings(max_examples=60)
@given(sheet=sheets())
def test_any_department_in_any_shape_keeps_everyone_in_their_seat(imported, sheet):
    text, right = sheet
    members = imported(text).members
    assert sorted((one.name, one.company, one.shift) for one in members) == sorted(right)


def test_a_name_that_slipped_into_the_seats_is_not_lost_in_silence(plan):
    warnings = plan(f"Seat,Engine 1,Ladder 1\nOfficer,{N},{R}\n{O},,").warnings
    assert [note.row for note in warnings if O in note.text] == [3]
