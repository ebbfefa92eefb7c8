"""The right result for each file in kept/. The people are invented, and the results are model-labelled."""

from dataclasses import dataclass, field
from pathlib import Path

KEPT = Path(__file__).parent / "kept"


@dataclass(frozen=True)
class Result:
    seats: str
    """As `seats` writes them."""
    says: tuple[str, ...] = ()
    choices: dict = field(default_factory=dict)
    refused: bool = False


def seats(roster):
    """`Engine 1/A: Nina Alder, Owen Birch (out); -: Pia Cedar 0C00000A01`, from the regular seats."""
    lists = {}
    for one in roster.members:
        name = " ".join([one.name, *["(out)"] * one.stays_outside, *one.tags])
        lists.setdefault("/".join(filter(None, [one.company or "-", one.shift])), []).append(name)
    return "; ".join(f"{where}: {', '.join(names)}" for where, names in sorted(lists.items()))


RESULTS = {
    "abc-columns.csv": Result(
        "Engine 1/A: Nina Alder, Owen Birch, Tam Gum; Engine 1/B: Pia Cedar, Quin Dogwood, Uma Hazel; "
        "Engine 1/C: Rae Elm, Sol Fir, Vic Ivy; Ladder 1/A: Wes Juniper; Ladder 1/B: Xia Koa; Ladder 1/C: Yul Larch",
        ("a column for each shift", "No shift is on duty"),
    ),
    "acct-tag-number.csv": Result("-: Nina Alder, Owen Birch", ("accountability tag", "'Helmet'")),
    "card-decimal.csv": Result(
        "-: Nina Alder 1EA68671, Owen Birch 00D507D0", ("four of its five bytes",), {"tags": "decimal"}
    ),
    "card-number.csv": Result("-: Nina Alder 04A3C610010180, Owen Birch 04A3C610020280"),
    "card-wiegand.csv": Result("-: Nina Alder, Owen Birch", ("Wiegand",)),
    "company-once.csv": Result(
        "Engine 1: Nina Alder, Owen Birch, Pia Cedar; Ladder 1: Rae Elm, Sol Fir", ("carried down to rows 3, 4, 6",)
    ),
    "daily-leave-vacant.csv": Result("-: Owen Birch; E1: Nina Alder, Pia Cedar", ("does not ride today", "VACANT")),
    "ditto-marks.csv": Result("Engine 1: Nina Alder, Owen Birch; Ladder 1: Rae Elm, Sol Fir"),
    "grid-by-row.csv": Result("Engine 1: Nina Alder, Owen Birch, Pia Cedar; Ladder 1: Rae Elm, Sol Fir, Tam Gum"),
    "grid.csv": Result(
        "Engine 1: Nina Alder, Owen Birch, Tam Gum, Wes Juniper; Engine 2: Pia Cedar, Quin Dogwood, Uma Hazel, "
        "Xia Koa; Ladder 1: Rae Elm, Sol Fir, Vic Ivy, Yul Larch",
        ("a column for each company",),
    ),
    "interior-column.csv": Result("Engine 1: Nina Alder, Owen Birch (out)", ("'Pia Cedar' is marked 'Deceased'",)),
    "members.csv": Result(
        "-: Nina Alder 0C00000A01, Owen Birch 0C00000A02, Pia Cedar 0C00000B01, Quin Dogwood 0C00000B02"
    ),
    "monday.csv": Result("Engine 1: Nina Alder, Owen Birch", choices={"today": True}),
    "names-only.txt": Result("-: Nina Alder, Owen Birch, Pia Cedar"),
    "names-with-creds.csv": Result(
        "-: Nina Alder, Owen Birch Jr., Pia Cedar, Quin Dogwood Jr., Rae Elm III, Sol Fir, Tam Gum", ("EMT-P", "RN")
    ),
    "roster.ods": Result("Engine 1: Nina Alder"),
    "section-rows.csv": Result("ENGINE 1: Nina Alder, Owen Birch; LADDER 1: Rae Elm", ("Total: 3", "Phone")),
    "sheet-per-station.xlsx": Result(
        "Engine 1: Nina Alder, Owen Birch; Engine 2: Rae Elm", choices={"sheet": ["Station 1", "Station 2"]}
    ),
    "shift-column.csv": Result(
        "Engine 1/A: Nina Alder, Owen Birch; Engine 1/B: Pia Cedar, Quin Dogwood; Engine 1/C: Rae Elm, Sol Fir"
    ),
    "stray-quote.csv": Result("", ("quote mark", "102,Owen Birch"), refused=True),
    "tuesday.csv": Result("Engine 1: Pia Cedar, Quin Dogwood", choices={"today": True}),
    "unit-is-radio-number.csv": Result("-: Nina Alder, Owen Birch, Pia Cedar", ("radio or member numbers",)),
}
