"""Which incident a tap belongs to."""

import shutil

import pytest

from hub.incident.kiosks.events import TapsLost
from hub.incident.policy import Policy
from hub.store.setup import Setup
from hub.views import board as views
from tests.support.fire import ROSTER, A, C


def terminate_without(fire, kiosk):
    fire.wait(6)
    assert "is silent" in fire.refusal("terminate")
    fire.order("drop_kiosk", kiosk=kiosk, reason="Out of range")
    fire.order("terminate")
    fire.wait(5)


def replace_hub(fire):
    fire.stop_hub()
    fire.setup.close()
    shutil.rmtree(fire.folder / "hub")
    fire.setup = Setup(fire.folder / "hub")
    fire.setup.edit_roster(lambda _: ROSTER)
    fire.start_hub(after_power_cut=True)
    fire.wait(3)


@pytest.mark.parametrize(
    ("command", "fields", "reason"),
    [
        ("mark_in", {"member": "101"}, "Still inside: Dana Whitlock."),
        ("mayday", {}, "A mayday is open for Unknown caller 1."),
        ("report_missing", {"member": "101"}, "Still missing: Dana Whitlock."),
        ("evacuate", {}, "The evacuation is not all accounted for. Finish it, or end it with a reason."),
    ],
)
def test_terminate_is_refused_while_anything_is_open(fire, command, fields, reason):
    fire.order("check_in", member="901")
    fire.order(command, **fields)
    assert fire.refusal("terminate") == reason


def test_the_next_incident_starts_clean_and_the_kiosks_learn_what_is_closed(fire):
    fire.enter("101")
    fire.order("mark_out", member="101")
    fire.order("terminate")
    fire.enter("103")
    fire.restart()
    assert (sorted(fire.hub.incident.scene.present), fire.kiosks[A].journal.closed) == (["103"], 1)


def test_a_late_tap_that_leaves_someone_inside_reopens_its_incident(fire):
    fire.order("check_in", member="901")
    number = fire.hub.incident.number
    fire.cut.add(C)
    fire.enter("101", at=C)
    terminate_without(fire, C)
    fire.restore(C)
    fire.wait(2)
    assert fire.kiosks[C].journal.closed == 0
    fire.restart()
    assert (fire.hub.incident.number, fire["open"], fire["inside"]) == (number, True, ["101"])
    fire.wait(2)
    fire.order("mark_out", member="101")
    fire.order("terminate")
    assert not fire["open"]


def test_taps_known_to_be_lost_still_stand_as_a_fault_when_an_incident_reopens(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("101", at=C)
    terminate_without(fire, C)
    fire.hub.filing.write(TapsLost(A, "old", 1, 3))
    fire.restore(C)
    fire.wait(2)
    assert (fire["inside"], "kiosk_fault:side-a" in fire["alarms"]) == (["101"], True)


@pytest.mark.parametrize("out_before_termination", [True, False])
def test_late_taps_that_leave_nobody_inside_join_their_incident_and_open_nothing(fire, out_before_termination):
    fire.order("check_in", member="901")
    number = fire.hub.incident.number
    fire.cut.add(C)
    fire.enter("101", at=C)
    fire.wait(40)
    if out_before_termination:
        fire.leave("101", at=C)
    terminate_without(fire, C)
    fire.leave("101")
    fire.restore(C)
    fire.wait(2)
    assert not fire["open"]
    assert {row.incident for row in fire.rows("kiosk = 'side-c'")} == {number}


def test_a_late_entry_from_the_last_incident_is_carried_into_the_one_now_open(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("Engine 1", at=C)
    fire.wait(40)
    fire.leave("101", "104", at=C)
    terminate_without(fire, C)
    fire.enter("201")
    fire.restore(C)
    fire.wait(2)
    assert fire["inside"] == ["103", "201"]
    fire.leave("103")
    assert fire["inside"] == ["201"]


def test_an_incident_is_dated_from_the_tap_and_not_from_its_arrival(fire):
    fire.stop_hub()
    fire.boot(A)
    fire.enter("101")
    fire.wait(21 * 60)
    fire.start_hub(after_power_cut=True)
    fire.wait(2)
    assert {"overdue:101", "par_due"} <= set(fire["alarms"])


def test_kiosks_that_worked_before_the_hub_came_are_put_in_order(fire):
    fire.stop_hub()
    fire.boot(A)
    fire.boot(C)
    fire.enter("101", "103", at=C)
    fire.wait(100)
    fire.leave("101")
    fire.wait(100)
    fire.start_hub(after_power_cut=True)
    fire.wait(2)
    assert fire["inside"] == ["103"]


def test_a_tap_certainly_over_twelve_hours_old_is_kept_and_opens_nothing(fire):
    fire.policy = Policy(stale_tap_s=300)
    fire.restart()
    fire.cut.add(C)
    fire.enter("101", at=C)
    fire.wait(310)
    fire.restore(C)
    fire.wait(2)
    assert not fire["open"]
    assert [row.incident for row in fire.rows("type = 'Tapped'")] == [None]


def test_a_replacement_hub_takes_this_fire_from_the_journals_and_not_the_last(fire):
    fire.enter("101")
    fire.order("mark_out", member="101")
    fire.order("terminate")
    fire.wait(2)
    fire.boot(A)
    fire.enter("103")
    replace_hub(fire)
    assert fire["inside"] == ["103"]
    assert len(fire.rows("type = 'Tapped'")) == 2


def test_an_open_incident_keeps_the_policy_that_it_started_under(fire):
    fire.enter("101")
    fire.policy = Policy(missing_s=10)
    fire.restart()
    fire.order("evacuate")
    fire.wait(20)
    assert fire["missing"] == []
    fire.leave("101")
    fire.wait(2)
    fire.order("terminate")
    assert fire.hub.incident.policy.missing_s == 10


def test_a_retry_is_harmless_even_after_a_restart_but_a_reused_id_swallows_nothing(fire):
    first = fire.order("mayday", id="a")
    fire.restart()
    assert fire.order("mayday", id="a") == first
    fire.order("evacuate", id="a")
    assert (fire["alarms"], fire["evacuation"]) == (["mayday:unknown-1"], "open")


def test_a_carried_entry_is_not_closed_so_a_replacement_hub_still_has_it(fire):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("103", at=C)
    terminate_without(fire, C)
    fire.enter("201")
    fire.restore(C)
    fire.wait(2)
    replace_hub(fire)
    assert fire["inside"] == ["103", "201"]


def test_a_kiosk_heard_until_the_hub_lost_power_is_waited_for(fire):
    fire.cut.add(C)
    fire.restart(power_cut=True, off_for=20)
    fire.order("evacuate")
    fire.wait(10)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_silent:side-c"])


def test_a_kiosk_packed_up_in_the_last_incident_is_not_called_never_heard(fire):
    for kiosk in (C, "side-d"):
        fire.setup.pair(kiosk, "$7$101$AAAA$AAAA")
    fire.order("check_in", member="901")
    assert fire.kiosks[C].pack_up() is None
    fire.wait(2)
    fire.order("terminate")
    statuses = {one: kiosk["status"] for one, kiosk in views.kiosks(fire.hub).items()}
    assert statuses == {A: "live", C: "packed_up", "side-d": "never_heard"}
