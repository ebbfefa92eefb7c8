import pytest

from hub.engine.commands import MalformedCommand
from hub.incident.policy import Policy
from hub.incident.sketch.plot import COLUMNS, OUTLINES, ROWS, built_on, side_squares, where
from hub.views import sketch
from tests.support.fire import A


def mark(kind, x, y, **more):
    return {"kind": kind, "x": x, "y": y, **more}


def named(fire):
    return [(one["name"], one["where"]) for one in sketch.shown(fire.hub.incident)["marks"]]


def test_each_outline_leaves_a_square_outside_every_side():
    for outline in OUTLINES:
        squares = side_squares(outline)
        assert all(0 <= x < COLUMNS and 0 <= y < ROWS for x, y in squares)
        assert built_on(outline).isdisjoint(squares)
        assert [where(outline, *one, "ABCD") for one in squares] == [f"Side {side}" for side in "ABCD"]


def test_marks_are_named_for_where_they_are(fire):
    fire.enter("Engine 1")
    exposures = [mark("exposure", 0, 2), mark("exposure", 1, 2), mark("exposure", 5, 0)]
    fires = [mark("fire", 4, 1), mark("fire", 1, 2), mark("fire", 3, 2)]
    fire.order("set_sketch", outline="box", marks=[*exposures, *fires, mark("entry", 3.0, 4, kiosk=A)])
    assert named(fire) == [
        *[("Exposure B2", "Side B"), ("Exposure B1", "Side B"), ("Exposure D", "C/D corner")],
        *[("Fire", "C/D corner, inside"), ("Fire", "Exposure B1"), ("Fire", "the middle, inside")],
        ("Side A", "Side A"),
    ]


def test_numbered_sides_are_numbered_on_the_sketch(fire):
    fire.enter("Engine 1")
    fire.order("set_sketch", outline="wide", marks=[mark("exposure", 0, 2), mark("exposure", 0, 1)])
    fire.hub.incident.adopt(Policy(sides="numbers"))
    assert named(fire) == [("Exposure 2-1", "Side 2"), ("Exposure 2-2", "Side 2")]


def test_an_undo_brings_back_the_sketch_before_and_moves_nobody(fire):
    fire.enter("Engine 1")
    inside = fire["inside"]
    first = fire.order("set_sketch", outline="box", marks=[mark("hydrant", 0, 4)])
    fire.order("undo", position=fire.order("set_sketch", outline="u"))
    removal = fire.order("set_sketch")
    assert sketch.shown(fire.hub.incident) is None
    fire.order("undo", position=removal)
    fire.restart()
    assert named(fire) == [("Hydrant", "A/B corner")]
    fire.order("undo", position=first)
    assert (sketch.shown(fire.hub.incident), fire["inside"]) == (None, inside)


def test_a_sketch_opens_no_incident_and_ends_with_its_own(fire):
    assert "No incident" in fire.refusal("set_sketch", outline="box")
    fire.order("check_in", company="Engine 1")
    fire.order("set_sketch", outline="box")
    fire.order("terminate")
    fire.enter("201")
    assert sketch.shown(fire.hub.incident) is None


def test_what_could_not_be_drawn_is_refused(fire):
    fire.enter("Engine 1")
    assert "no sketch to remove" in fire.refusal("set_sketch")
    assert "Pick an outline" in fire.refusal("set_sketch", marks=[mark("fire", 1, 1)])
    for marks, reason in [
        ([mark("hydrant", 1, 1), mark("exposure", 1, 1)], "marked twice"),
        ([mark("hydrant", 1, 1, kiosk=A)], "Only an entry point"),
        ([mark("entry", 1, 1, kiosk=A), mark("entry", 2, 1, kiosk=A)], "placed twice"),
    ]:
        assert reason in fire.refusal("set_sketch", outline="box", marks=marks)
    with pytest.raises(MalformedCommand, match=r"marks\[0\].x"):
        fire.order("set_sketch", outline="box", marks=[mark("fire", COLUMNS, 0)])
    drawn = fire.order("set_sketch", outline="box")
    assert "redrawn since your screen" in fire.refusal("set_sketch", outline="u", seen=drawn - 1)
