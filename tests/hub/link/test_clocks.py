import pytest
from hypothesis import given
from hypothesis import strategies as st

from hub.link.boots import Boot, Bound
from tests.support.fire import A, C


def time_inside(fire, member):
    incident = fire.hub.incident
    entered = incident.scene.members[member].standing.entries[0].starts_clock(incident.opened_at)
    return (fire.hub.clock.now() - entered) / 1000


@given(
    st.floats(-90e-6, 90e-6),
    st.lists(st.tuples(st.integers(0, 600_000), st.integers(0, 5000), st.integers(0, 5000)), min_size=1),
    st.integers(0, 10_000_000),
)
def test_the_true_time_is_within_the_range_whatever_the_drift_and_delays(drift, round_trips, at_ms):
    def hub_time(kiosk_ms):
        return 10**12 + round(kiosk_ms * (1 + drift))

    boot, now_ms = None, 0
    for pause, down, up in round_trips:
        echo_ms, now_ms = now_ms, now_ms + pause
        upper = Bound(hub_time(now_ms) + up - now_ms, now_ms)
        boot = boot or Boot(upper)
        boot.observe(upper, Bound(hub_time(echo_ms) - down - echo_ms, echo_ms))
    assert boot.lower.earliest(at_ms) <= hub_time(at_ms) <= boot.upper.latest(at_ms)


def test_a_kiosk_clock_that_stalled_is_learnt_again():
    boot = Boot(Bound(1002, 500), Bound(1000, 498))
    boot.observe(Bound(61_002, 1500), Bound(61_000, 1498))
    assert boot.lower.earliest(1500) <= 62_501 <= boot.upper.latest(1500)


def test_reports_that_keep_arriving_but_late_cannot_look_fresh(fire):
    fire.order("check_in", member="901")
    fire.network = lambda kiosk, message: [8000 if message.topic.endswith("side-c/events") else 0]
    fire.wait(30)
    assert fire["alarms"] == ["kiosk_silent:side-c"]


def test_a_kiosk_that_never_hears_the_hub_gets_its_taps_in_and_completes_no_roll_call(fire):
    fire.network = lambda kiosk, message: [] if message.topic.endswith("side-c/ack") else [0]
    fire.boot(C)
    fire.enter("101", at=C)
    assert fire["inside"] == ["101"]
    fire.order("evacuate")
    fire.order("mark_out", member="101")
    fire.wait(10)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_silent:side-c", "kiosk_deaf:side-c"])


def test_taps_from_a_boot_timed_before_a_restart_keep_their_times(fire):
    fire.enter("101")
    fire.cut.add(C)
    fire.wait(30)
    fire.enter("103")
    fire.wait(40)
    fire.leave("103", at=C)
    fire.restart()
    fire.boot(C)
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ["101"]


def test_a_restart_moves_no_clock(fire):
    fire.enter("101")
    fire.restart(off_for=100)
    assert time_inside(fire, "101") == pytest.approx(100, abs=0.1)


def test_a_restart_does_not_withdraw_all_accounted(fire):
    fire.order("evacuate")
    fire.wait(2)
    fire.restart()
    assert fire["evacuation"] == "all_accounted"


def test_after_a_power_cut_the_gap_comes_from_the_kiosks(fire):
    fire.enter("101", "103")
    fire.order("evacuate")
    fire.stop_hub()
    fire.wait(30)
    fire.enter("201")
    fire.wait(40)
    fire.leave("103", "201", at=C)
    fire.wait(30)
    fire.start_hub(after_power_cut=True)
    fire.wait(2)
    assert time_inside(fire, "101") == pytest.approx(102, abs=0.5)
    assert (fire["inside"], fire["missing"]) == (["101"], ["101"])
    assert "par_due" not in fire["alarms"]


def test_with_no_running_kiosk_the_gap_is_unknown_and_a_par_is_due(fire):
    fire.enter("101")
    fire.stop_hub()
    fire.wait(100)
    fire.boot(A)
    fire.boot(C)
    fire.start_hub(after_power_cut=True)
    fire.wait(2)
    assert "par_due" in fire["alarms"]
    assert "unknown time" in fire.hub.incident.roll_calls.par_due().why


def test_an_in_made_during_an_unknown_gap_is_not_put_before_an_earlier_out(fire):
    fire.enter("101")
    fire.wait(200)
    fire.leave("101")
    fire.stop_hub()
    fire.boot(A)
    fire.boot(C)
    fire.enter("101", at=C)
    fire.wait(100)
    fire.start_hub(after_power_cut=True)
    fire.wait(2)
    assert fire["inside"] == ["101"]


def test_an_out_made_during_a_power_cut_does_not_clear_a_report_made_after_it(fire):
    fire.enter("101")
    fire.stop_hub()
    fire.cut |= {A, C}
    fire.wait(50)
    fire.leave("101")
    fire.wait(50)
    fire.start_hub(after_power_cut=True)
    fire.order("report_missing", member="101")
    fire.restore(A)
    fire.wait(2)
    assert fire["missing"] == ["101"]


@pytest.mark.parametrize("hours", [-5, 5])
def test_a_wall_clock_that_jumps_moves_no_timer(fire, hours):
    fire.enter("101")
    fire.order("evacuate")
    true_wall = fire._machine.wall_ms
    fire._machine.wall_ms = lambda: true_wall() + hours * 3_600_000
    fire.wait(40)
    fire.restart()
    fire.order("set_time", wall=true_wall() - hours * 3_600_000)
    fire.wait(49)
    assert fire["missing"] == []
    fire.wait(2)
    assert fire["missing"] == ["101"]
    fire.restart()
    assert fire.hub.clock.wall() == true_wall() - hours * 3_600_000


def test_the_corrected_time_of_day_outlasts_a_power_cut_that_a_kiosk_measured(fire):
    fire.enter("101")
    fire.order("set_time", wall=1_700_000_000_000)
    fire.restart(power_cut=True, off_for=100)
    fire.wait(2)
    assert fire.hub.clock.wall() == pytest.approx(1_700_000_102_000, abs=200)
