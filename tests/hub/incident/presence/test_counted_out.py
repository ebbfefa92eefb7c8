"""A crew's count takes out nobody who was missing or in a mayday, however late that becomes known."""

from contextlib import closing

import pytest

from tests.hub.incident.conftest import QuickFire
from tests.support.fire import ENGINE_1_INSIDE, WITH_RADIOS, A, C

SPARE = "tag:B1FFFF01"


@pytest.fixture
def fire(tmp_path):
    with closing(QuickFire(tmp_path, roster=WITH_RADIOS)) as fire:
        yield fire


def test_naming_a_missing_tag_is_not_cleared_by_a_crews_count(fire):
    fire.order("check_in", company="Engine 1")
    fire.enter("101", "104", SPARE)
    fire.order("report_missing", member=SPARE)
    fire.wait(10)
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.order("name_tag", tag=SPARE, member="103")
    assert (fire["inside"], fire["missing"], fire["siren"]) == (["103"], ["103"], True)


def test_naming_a_missing_seat_is_not_cleared_by_a_crews_count(fire):
    fire.order("check_in", company="Engine 2")
    fire.enter("Engine 1", "201", "203")
    fire.order("strike", member="104", replaced_by="unknown")
    (seat,) = (one for one in fire["inside"] if one.startswith("unknown-rider-"))
    fire.order("evacuate")
    fire.wait(20)
    fire.leave("101", "103", "201", "203")
    fire.wait(75)
    assert fire["missing"] == [seat]
    fire.order("mark_out", members=["201", "203", "204"])
    fire.order("name_tag", tag=seat, member="204")
    assert fire["missing"] == ["204"]


def test_undoing_a_wrong_found_after_a_crews_count_brings_missing_back(fire):
    fire.enter("Engine 1")
    fire.order("report_missing", member="103")
    wrong = fire.order("found", member="103")
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.order("undo", position=wrong)
    assert (fire["inside"], fire["missing"]) == (["103"], ["103"])


def test_a_late_radio_mayday_is_not_taken_out_by_a_crews_count(fire):
    fire.enter("Engine 1")
    fire.wait(10)
    fire.cut.add(C)
    fire.kiosks[C].radio_emergency("0103")
    fire.wait(10)
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.restore(C)
    fire.wait(3)
    assert "mayday:103" in fire["alarms"]
    assert fire["inside"] == ["103"]


def test_naming_a_tag_in_a_mayday_is_not_taken_out_by_a_crews_count(fire):
    fire.enter("101", "104", SPARE)
    fire.order("check_in", company="Engine 1")
    fire.order("mayday", member=SPARE)
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.order("name_tag", tag=SPARE, member="103")
    assert "mayday:103" in fire["alarms"]
    assert fire["inside"] == ["103"]


def test_undoing_a_wrong_mark_out_after_a_crews_count_brings_missing_back(fire):
    fire.enter("Engine 1")
    fire.order("report_missing", member="103")
    wrong = fire.order("mark_out", member="103")
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    fire.order("undo", position=wrong)
    assert (fire["inside"], fire["missing"]) == (["103"], ["103"])


@pytest.mark.parametrize(("trouble", "over"), [("mayday", "clear_mayday"), ("report_missing", "found")])
def test_it_counts_once_the_trouble_is_over(fire, trouble, over):
    fire.enter("Engine 1")
    fire.order(trouble, member="103")
    fire.order(over, member="103")
    fire.order("mark_out", members=ENGINE_1_INSIDE)
    assert fire["inside"] == []


def test_a_count_takes_out_the_heir_of_a_cleared_mayday(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="104")
    fire.order("clear_mayday", member="104")
    fire.order("strike", member="104", replaced_by="204")
    fire.order("evacuate")
    fire.wait(20)
    fire.order("mark_out", members=["101", "103", "204"])
    fire.wait(80)
    assert (fire["inside"], fire["missing"], fire["siren"]) == ([], [], False)


def test_a_count_takes_out_riders_of_a_tag_whose_mayday_was_cleared(fire):
    fire.enter(SPARE)
    fire.order("mayday", member=SPARE)
    fire.order("clear_mayday", member=SPARE)
    fire.order("name_tag", tag=SPARE, company="Truck 1")
    fire.order("mark_out", members=["301", "302", "303", "304"])
    assert fire["inside"] == []


def test_a_count_takes_out_a_tag_unnamed_after_its_mayday_was_cleared(fire):
    fire.enter(SPARE)
    fire.order("mayday", member=SPARE)
    named = fire.order("name_tag", tag=SPARE, member="103")
    fire.order("clear_mayday", member="103")
    fire.order("undo", position=named)
    fire.order("name_tag", tag=SPARE, member="203")
    fire.order("mark_out", members=["203"])
    assert "203" not in fire["inside"]


def test_a_crews_answer_during_a_mayday_named_late_does_not_complete_the_par(fire):
    fire.enter("Engine 1")
    fire.order("mayday")
    fire.order("start_par")
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.order("describe_mayday", member="unknown-1", who="103")
    fire.order("clear_mayday", member="103")
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_naming_a_tag_after_its_cleared_mayday_and_count_raises_no_emergency(fire):
    fire.enter(SPARE)
    fire.order("mayday", member=SPARE)
    fire.wait(30)
    fire.order("clear_mayday", member=SPARE)
    fire.order("evacuate")
    fire.wait(20)
    fire.order("mark_out", members=[SPARE])
    fire.wait(120)
    assert (fire["inside"], fire["evacuation"]) == ([], "all_accounted")
    fire.order("name_tag", tag=SPARE, member="203")
    fire.wait(3)
    assert (fire["inside"], fire["missing"], fire["siren"]) == ([], [], False)


def test_a_count_does_not_take_out_a_caller_named_late_who_had_stepped_out(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.leave_later(SPARE)
    fire.wait(20)
    fire.enter(SPARE)
    fire.wait(20)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.order("name_tag", tag=SPARE, member="103")
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"]


def test_a_late_copy_of_a_cleared_burst_does_not_undo_a_later_count(fire):
    fire.enter("Engine 1")
    fire.wait(10)
    fire.cut.add(C)
    fire.kiosks[A].radio_emergency("0103")
    fire.kiosks[C].radio_emergency("0103")
    fire.wait(20)
    fire.order("clear_mayday", member="103")
    fire.order("evacuate")
    fire.wait(20)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.wait(80)
    assert fire["inside"] == []
    fire.restore(C)
    fire.wait(5)
    assert (fire["inside"], fire["missing"], fire["siren"]) == ([], [], False)


def test_a_count_does_not_take_out_a_late_radio_caller_who_had_stepped_out(fire):
    fire.enter("Engine 1")
    fire.wait(10)
    fire.cut.add(C)
    fire.kiosks[C].radio_emergency("0103")
    fire.leave_later("103")
    fire.wait(20)
    fire.enter("103")
    fire.wait(20)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.restore(C)
    fire.wait(5)
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"]


def test_naming_a_counted_tag_does_not_take_out_a_caller(fire):
    fire.enter("Engine 1", SPARE)
    fire.wait(30)
    fire.kiosks[A].radio_emergency("0103")
    fire.wait(20)
    fire.order("mark_out", members=["101", "103", "104", SPARE])
    assert fire["inside"] == ["103"]
    fire.order("name_tag", tag=SPARE, member="103")
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"]


def test_a_tags_crew_answer_during_the_mayday_does_not_complete_the_par(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("start_par")
    fire.order("mayday", member="103")
    fire.order("answer_par", members=["101", "102", "103", "104", SPARE])
    fire.order("name_tag", tag=SPARE, member="103")
    fire.order("clear_mayday", member="103")
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_clearing_their_own_mayday_does_not_clear_their_tags(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.kiosks[A].radio_emergency("0103")
    fire.wait(10)
    fire.order("clear_mayday", member="103")
    fire.wait(10)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.order("name_tag", tag=SPARE, member="103")
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"]


def test_clearing_another_mayday_lets_no_crew_answer_complete_the_par(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="103")
    fire.wait(20)
    fire.order("mayday")
    (unknown,) = set(fire.hub.incident.maydays) - {"103"}
    fire.wait(10)
    fire.order("clear_mayday", member="103")
    fire.order("start_par")
    fire.order("answer_par", members=["101", "102", "103", "104"])
    fire.order("describe_mayday", member=unknown, who="103")
    fire.order("clear_mayday", member="103")
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_clearing_the_tags_mayday_does_not_clear_their_own(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.order("mayday", member="103")
    fire.wait(10)
    fire.order("clear_mayday", member=SPARE)
    fire.wait(10)
    fire.order("mark_out", members=["101", "103", "104", SPARE])
    assert fire["inside"] == ["103"]
    fire.order("name_tag", tag=SPARE, member="103")
    fire.wait(2)
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"], fire["alarms"]


def test_clearing_the_tags_mayday_lets_no_crew_answer_complete_the_par(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.order("mayday", member="103")
    fire.order("clear_mayday", member=SPARE)
    fire.order("start_par")
    fire.order("answer_par", members=["101", "102", "103", "104", SPARE])
    fire.order("name_tag", tag=SPARE, member="103")
    fire.order("clear_mayday", member="103")
    fire.wait(3)
    assert (fire["par"], fire["unaccounted"]) == ("open", ["103"])


def test_a_tags_earlier_clearing_does_not_clear_its_open_mayday(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.wait(5)
    fire.order("mayday")
    (unknown,) = [one for one in fire.hub.incident.maydays if SPARE not in one]
    fire.wait(5)
    fire.order("clear_mayday", member=SPARE)
    fire.order("describe_mayday", member=unknown, who=SPARE)
    fire.wait(5)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.order("name_tag", tag=SPARE, member="103")
    fire.wait(2)
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"], fire["alarms"]


def test_a_late_burst_does_not_clear_another_mayday(fire):
    fire.enter("Engine 1", SPARE)
    fire.order("mayday", member=SPARE)
    fire.wait(5)
    fire.cut.add(C)
    fire.kiosks[A].radio_emergency("0103")
    fire.kiosks[C].radio_emergency("0103")
    fire.wait(10)
    fire.order("clear_mayday", member="103")
    fire.wait(10)
    fire.order("mark_out", members=["101", "103", "104"])
    fire.order("name_tag", tag=SPARE, member="103")
    assert "103" in fire["inside"]
    fire.restore(C)
    fire.wait(10)
    assert "mayday:103" in fire["alarms"]
    assert ("103" in fire["inside"], "hub_fault" in fire["alarms"]) == (True, False)


def test_a_crews_count_takes_nobody_out_whose_mayday_outlived_a_naming(fire):
    fire.enter("Engine 1", SPARE, "tag:B1FFFF02")
    fire.order("mayday", member=SPARE)
    named = fire.order("name_tag", tag=SPARE, member="103")
    fire.order("undo", position=named)
    fire.wait(5)
    fire.order("mark_out", members=["101", "103", "104", "tag:B1FFFF02"])
    assert "103" in fire["inside"]
    fire.order("name_tag", tag="tag:B1FFFF02", member="103")
    fire.wait(2)
    assert "mayday:103" in fire["alarms"]
    assert "103" in fire["inside"], fire["alarms"]
