import json

import pytest

from hub.views import board as views
from hub.views import command as command_views
from hub.web.feed import Feed
from kiosk.protocol.connection import Received


def work(fire, minutes):
    fire.enter("101", "103")
    fire.wait(minutes * 60)
    fire.leave("101", "103")


def due(fire):
    return "rehab_due:101" in fire["alarms"]


def test_rehab_is_due_after_two_entries_and_a_repeated_tap_is_not_one(fire):
    fire.enter("101")
    work(fire, 1)
    assert not due(fire)
    fire.wait(121)
    work(fire, 1)
    assert due(fire)


def test_rehab_is_due_after_forty_minutes_inside(fire):
    work(fire, 40.1)
    assert due(fire)


@pytest.mark.parametrize(("rest", "warned"), [(14, True), (15.1, False)])
def test_only_a_whole_rest_counts_and_going_in_before_it_is_over_warns(fire, rest, warned):
    work(fire, 1)
    work(fire, 1)
    fire.order("assign", company="Engine 1", to="Rehab")
    assert not due(fire)
    fire.wait(rest * 60)
    fire.enter("101")
    assert ("101" in fire["inside"], "rehab_breach:101" in fire["alarms"]) == (True, warned)
    fire.wait(60)
    fire.leave("101")
    assert due(fire) == warned


def test_a_hold_outlasts_the_rest_and_a_breach_is_on_record(fire):
    work(fire, 1)
    fire.order("start_rehab", member="101")
    assert "not rested 15 minutes" in fire.refusal("clear_rehab", member="101")
    fire.order("hold", member="101")
    fire.wait(16 * 60)
    fire.enter("Engine 1")
    assert views.alarm(fire.hub.incident, "rehab_breach:101")["title"].endswith("went in while held in rehab")
    lines = [line["text"] for line in views.lines(fire.hub.incident, fire.hub.filing.recent)]
    assert "Dana Whitlock went back in before being cleared from rehab" in lines
    fire.order("clear_rehab", member="101")
    assert "rehab_breach:101" not in fire["alarms"]


def test_low_air_marks_the_crew_until_the_last_of_it_is_out(fire):
    fire.enter("101", "103", "201", "203")
    fire.wait(40)
    fire.order("start_par")
    fire.order("answer_par", members=["101", "103"], air_psi=2000)
    fire.order("answer_par", members=["201", "203"], air_psi=2100)
    fire.leave("101")
    assert [alarm for alarm in fire["alarms"] if "low_air" in alarm] == ["low_air:Engine 1"]
    fire.leave("103")
    assert "low_air:Engine 1" not in fire["alarms"]


def test_vitals_are_in_nothing_that_a_viewer_is_sent(fire):
    class Screen:
        gone = False
        send = (sent := []).append

    fire.order("check_in", member="101")
    fire.order("record_vitals", member="101", temperature=38.75, note="Chest pain")
    fire.order("start_rehab", member="101")
    fire.order("clear_rehab", member="101", reason="Chest is fine now")
    Feed(drill=False).add(Screen, fire.hub)
    shown = str([Screen.sent, views.history(fire.hub, "101"), command_views.command_post(fire.hub)])
    assert ("Vitals taken" in shown, "Chest" in shown, "38.75" in shown) == (True, False, False)
    assert command_views.vitals(fire.hub.incident)[0]["temperature"] == 38.75


def tap_at_post(fire, post, tag):
    event = {"seq": 1, "boot": post, "at_ms": 1, "type": "tag_post", "tag": tag}
    report = {"journal": tag, "boot": post, "now_ms": 1, "head": 1, "events": [event], "post": post}
    fire.hub.receive(Received(f"hotzone/v1/main/kiosks/{post}/events", json.dumps(report).encode()))


def test_a_helmet_at_the_rehab_post_starts_the_rest_clock(fire):
    work(fire, 1)
    tap_at_post(fire, "rehab", "04A3C610010180")
    assert views.member(fire.hub.incident, "101")["rehab"] == "resting"


def test_a_passport_at_the_staging_post_stages_a_company_with_nobody_inside(fire):
    fire.enter("101")
    tap_at_post(fire, "staging", "B1000E01")
    tap_at_post(fire, "staging", "B1000E02")
    assert (fire.hub.incident.organization.assignments, fire["inside"]) == ({"Engine 2": "Staging"}, ["101"])
