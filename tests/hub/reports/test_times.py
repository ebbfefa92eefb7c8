"""Times of day, whatever the wall clocks did."""

from datetime import datetime

import pytest

from hub.drill import fireground
from tests.hub.reports.records import START, as_json, as_pages, as_rows, hotzone, stays
from tests.support.fire import A, C

HOUR = 3_600_000


def unix(iso):
    return round(datetime.fromisoformat(iso).timestamp() * 1000)


def a_minute_inside(fire, halfway=lambda: None):
    fire.enter("103")
    fire.wait(30)
    halfway()
    fire.wait(30)
    fire.leave("103")


def stay_of(fire, *flags):
    (stay,) = stays(fire.folder, "103", *flags)
    return stay["entered"][:19] + stay["entered"][23:], stay["left"][:19] + stay["left"][23:], stay["seconds"]


def notes(fire):
    return " ".join(as_json(fire.folder)["time_notes"])


@pytest.fixture
def set_machine_clock(monkeypatch):
    return lambda by: monkeypatch.setattr(fireground, "_WALL_AT_START", START + by)


@pytest.mark.parametrize(
    ("entered", "left", "printed"),
    [
        ("2026-12-31T23:59:30-06:00", "2027-01-01T00:00:30-06:00", "23:59:30 1 Jan 00:00:30 0:01:00"),
        ("2027-03-14T01:59:30-06:00", "2027-03-14T03:00:30-05:00", "01:59:30 CST 03:00:30 CDT 0:01:00"),
        ("2026-11-01T01:59:30-05:00", "2026-11-01T01:00:30-06:00", "01:59:30 CDT 01:00:30 CST 0:01:00"),
    ],
)
def test_a_minute_is_a_minute_across_midnight_and_daylight_time(fire, entered, left, printed):
    fire.order("set_time", wall=unix(entered), zone="America/Chicago")
    a_minute_inside(fire)
    assert stay_of(fire) == (entered, left, 60)
    assert as_rows(fire.folder)[0]["left"] == left.replace("T", " ")
    pages = as_pages(fire.folder)
    assert printed in " ".join(pages)
    assert all("24-hour times, America/Chicago" in page for page in pages)


@pytest.mark.parametrize(("jump", "hour"), [(-5 * HOUR, "03"), (5 * HOUR, "13")])
def test_a_wall_clock_that_jumps_stretches_nothing(fire, set_machine_clock, jump, hour):
    a_minute_inside(fire, lambda: set_machine_clock(jump))
    assert stay_of(fire) == (f"2027-01-15T{hour}:00:00+00:00", f"2027-01-15T{hour}:01:00+00:00", 60)
    assert "That clock jumped by 5:00:00" in notes(fire)


def test_the_last_correction_moves_the_whole_record_even_when_made_after_the_fire(fire):
    a_minute_inside(fire, lambda: fire.order("set_time", wall=START + 9 * HOUR))
    fire.order("terminate")
    position = fire.order("set_time", wall=START + fire.now - 2 * HOUR, zone="Europe/Athens")
    assert stay_of(fire) == ("2027-01-15T08:00:00+02:00", "2027-01-15T08:01:00+02:00", 60)
    assert f"from the device of Marsh (event {position})" in notes(fire)
    assert stay_of(fire, "--zone", "Asia/Kolkata")[0] == "2027-01-15T11:30:00+05:30"
    fire.now += 2 * HOUR
    fire.order("set_time", wall=START - 99 * HOUR)
    assert stay_of(fire)[0] == "2027-01-15T08:00:00+02:00"


def test_a_correction_after_the_hub_was_switched_off_leaves_earlier_fires_alone(fire):
    a_minute_inside(fire)
    fire.order("terminate")
    fire.restart(power_cut=True)
    fire.order("set_time", wall=START + 50 * HOUR)
    assert stay_of(fire)[0] == "2027-01-15T08:00:00+00:00"
    assert "which no officer checked" in notes(fire)


def test_a_power_cut_that_a_kiosk_measured_leaves_no_doubt(fire):
    fire.order("set_time", wall=START + HOUR)
    a_minute_inside(fire, lambda: fire.restart(power_cut=True, off_for=100))
    assert stay_of(fire) == ("2027-01-15T09:00:00+00:00", "2027-01-15T09:02:40+00:00", 160)
    assert "unknown" not in notes(fire)


def test_a_measured_power_cut_is_not_taken_for_a_jump(fire):
    a_minute_inside(fire, lambda: fire.restart(power_cut=True, off_for=100))
    assert notes(fire).endswith("which no officer checked.")


@pytest.mark.parametrize(("woke_up", "seconds", "moved"), [(0, 160, False), (-9 * HOUR, 60, True)])
def test_an_unmeasured_power_cut_is_named_and_reorders_nothing(fire, set_machine_clock, woke_up, seconds, moved):
    def everything_goes_off():
        fire.stop_hub()
        fire.boot(A)
        fire.boot(C)
        fire.wait(100)
        set_machine_clock(woke_up)
        fire.start_hub(after_power_cut=True)

    a_minute_inside(fire, everything_goes_off)
    (stay,) = stays(fire.folder, "103")
    assert (stay["entered"][11:19], stay["seconds"], stay["doubtful"]) == ("08:00:00", seconds, True)
    assert "The gap is unknown" in notes(fire)
    assert ("moved just clear" in notes(fire)) == moved


def test_an_officers_time_after_an_unmeasured_cut_stands_and_the_earlier_times_give_way(fire):
    def everything_goes_off():
        fire.boot(A)
        fire.boot(C)
        fire.restart(power_cut=True)
        fire.order("set_time", wall=START - HOUR)

    a_minute_inside(fire, everything_goes_off)
    entered, left, _ = stay_of(fire)
    assert "2027-01-15T06:59" < entered < left == "2027-01-15T07:00:30+00:00"


@pytest.mark.parametrize("zone", ["Mars/Olympus", "America", "../zone.tab", "zone.tab", "tzdata", "<b>", "a\0b"])
def test_a_zone_that_is_none_is_passed_over(fire, zone):
    fire.order("set_time", wall=START, zone="America/Denver")
    fire.order("set_time", wall=START, zone=zone)
    fire.enter("103")
    record = as_json(fire.folder)
    assert record["zone"] == "America/Denver"
    assert f"the last correction gave {zone!r}, which is not a time zone" in record["time_notes"][0]


@pytest.mark.parametrize(
    ("given", "zone", "offset"), [("america/chicago", "America/Chicago", "-06:00"), ("-0330", "-03:30", "-03:30")]
)
def test_a_correction_and_the_command_line_know_the_same_zones(fire, given, zone, offset):
    fire.enter("103")
    asked = as_json(fire.folder, f"--zone={given}")
    fire.order("set_time", wall=START, zone=given)
    for record in (asked, as_json(fire.folder)):
        assert (record["zone"], record["opened"][23:]) == (zone, offset)


def test_an_unknown_zone_is_refused_on_the_command_line(tmp_path):
    said = hotzone("report", "--data", tmp_path, "--out", tmp_path / "r.pdf", "--zone", "Chicago", exits=2)
    assert "'Chicago' is not a time zone" in said
