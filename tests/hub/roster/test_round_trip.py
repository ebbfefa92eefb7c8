import csv
import io
from contextlib import suppress
from pathlib import Path

from hypothesis import example, given, settings
from hypothesis import strategies as st

from hub.incident.people import radio_key
from hub.roster.companies import check_company
from hub.roster.files.exporting import export_csv
from hub.roster.files.importing import RosterError
from hub.roster.ids import check_id
from hub.roster.model import Enrolled, Roster
from hub.roster.names import check_name
from hub.roster.shifts import check_shift
from hub.roster.tags import check_tag

AWKWARD = ["=1+1", "'=x", "<b>", "Pell, Ada", "E-1", "Engine 1", "engine 1", "n/a", "1.0", "01", "1", "Total", "O’K"]
SAMPLES = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*/*.[ct][sx][vt]"))]


def stored(strategy, check):
    def checked(text):
        with suppress(ValueError):
            return check(text)

    return strategy.map(checked).filter(bool)


TEXT = st.sampled_from(AWKWARD) | st.text("'\"=-@,;| a1", max_size=6) | st.text(max_size=8)
HEX = st.binary(min_size=3, max_size=10).map(bytes.hex) | st.integers(10**7, 10**12).map(str)
TAGS = stored(HEX, lambda text: check_tag(text, tapped=True))
IDS, NAMES, COMPANIES = (stored(TEXT, check) for check in (check_id, check_name, check_company))
DETAILS = st.tuples(st.just("") | stored(TEXT, check_shift), st.just("") | NAMES, st.just("") | NAMES)


@st.composite
def rosters(draw):
    spare = draw(st.lists(TAGS, unique=True, max_size=10))

    def tags():
        return tuple(spare.pop() for _ in range(min(len(spare), draw(st.integers(0, 3)))))

    companies = draw(st.lists(COMPANIES, unique=True, max_size=3))
    rides = st.sampled_from([None, *companies])
    members = tuple(
        Enrolled(
            member, draw(NAMES), draw(st.just("") | NAMES), draw(rides), draw(st.booleans()), tags(), *draw(DETAILS)
        )
        for member in draw(st.lists(IDS, unique=True, max_size=4))
    )
    passports = {company: tags() for company in companies if draw(st.booleans())}
    radios = {company: tuple(draw(st.lists(NAMES, unique_by=radio_key, max_size=2))) for company in passports}
    return Roster(members, passports, radios={company: ids for company, ids in radios.items() if ids})


@given(roster=rosters())
@example(roster=Roster((), {";": ()}))
def test_export_then_import_gives_the_same_roster(imported, roster):
    assert imported(export_csv(roster)) == roster
    assert imported(export_csv(roster), roster, replace=True) == roster


def test_awkward_text_survives_and_no_cell_is_a_formula(imported):
    members = tuple(Enrolled(text, text, text, text) for text in AWKWARD)
    roster = Roster(members, {"@Spare": ("BB000001", "BB000002")})
    rows = list(csv.reader(io.StringIO(export_csv(roster))))
    assert [row[1] for row in rows[1:5]] == ["'=1+1", "''=x", "<b>", "Pell, Ada"]
    assert rows[-1] == ["", "", "", "'@Spare", "", "", "BB000001", "", "BB000002", "", "", ""]
    assert imported(export_csv(roster)) == roster


@st.composite
def damaged_samples(draw):
    data = draw(st.sampled_from(SAMPLES))
    start = draw(st.integers(0, len(data)))
    return data[:start] + draw(st.binary(max_size=4)) + data[start + draw(st.integers(0, 8)) :]


HEADINGS = st.lists(st.sampled_from(["id", "rank", "company", "tag", "passport"]), unique=True)
CELLS = st.sampled_from(["", "", "1", "Ada", "ada", "E1", "Engine 1", "T1", "AA000001", "AA000002", "12345678"])
TABLES = HEADINGS.flatmap(
    lambda headings: st.lists(st.tuples(*[CELLS] * (len(headings) + 1)), max_size=4).map(
        lambda rows: "\n".join(map(",".join, [["name", *headings], *rows])).encode()
    )
)


@settings(max_examples=150)
@given(data=st.binary() | st.binary().map(b"PK\x03\x04".__add__) | damaged_samples() | TABLES)
def test_any_bytes_give_a_refusal_or_a_sound_roster_that_a_repeat_leaves_alone(imported, data):
    try:
        roster = imported(data)
    except RosterError:
        return
    tags = [tag for held in [*(one.tags for one in roster.members), *roster.passports.values()] for tag in held]
    assert len(set(tags)) == len(tags)
    assert len(roster.by_id) == len(roster.members)
    assert all(one.id and one.name for one in roster.members)
    assert imported(data, roster) == roster
    assert imported(export_csv(roster)) == roster
