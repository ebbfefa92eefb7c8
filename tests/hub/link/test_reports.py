"""The protocol as another maker's kiosk would speak it, and journals that have been through something."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiosk.entry_point import EntryPoint
from kiosk.journal import Journal
from kiosk.protocol.connection import Disconnected, Received
from kiosk.protocol.messages import JournalEvent, Report
from tests.support.fire import A, C

WHITLOCK, NADAR = "04A3C610010180", "04A3C610030380"


def event(seq, kind="tag_in", **fields):
    return {"seq": seq, "boot": "b1", "at_ms": seq, "type": kind, "tag": WHITLOCK, **fields}


def send(fire, payload):
    acks = []
    fire.network = lambda kiosk, message: acks.append(json.loads(message.payload)) or [] if kiosk == "door" else [0]
    fire.hub.receive(Received("hotzone/v1/main/kiosks/door/events", payload))
    return acks[0] if acks else None


def report(fire, *events, **fields):
    head = max((one["seq"] for one in events), default=0)
    body = {"journal": "j1", "boot": "b1", "now_ms": 5000 + fire.now, "head": head, "events": events, **fields}
    return send(fire, json.dumps(body).encode())


def faults(fire, kiosk="door"):
    return " ".join(fire.hub.incident.kiosks[kiosk].faults)


def taps(fire):
    return [row.entry().event.people[0].id for row in fire.rows("type = 'Tapped'")]


def test_repeats_are_stored_once_and_a_gap_is_asked_for_again(fire):
    assert report(fire, event(1))["stored"] == 1
    assert report(fire, event(3, tag=NADAR))["stored"] == 1
    assert report(fire, event(1), event(2), event(3, tag=NADAR))["stored"] == 3
    assert taps(fire) == ["101", "101", "103"]


def test_unknown_types_and_fields_are_stored_and_acknowledged(fire):
    assert report(fire, event(1, "door_opened", tag=None, hinge=3), battery=80)["stored"] == 1
    assert (fire["open"], fire["alarms"]) == (False, [])


def test_a_lower_case_tag_is_the_same_tag(fire):
    report(fire, event(1, tag=WHITLOCK.lower()))
    assert fire["inside"] == ["101"]


@pytest.mark.parametrize(
    ("payload", "named"),
    [
        (b"\xff not json", "Invalid JSON"),
        (b"[" * 5000, "Invalid JSON"),
        (b"[]", "should be an object"),
        (b'{"journal": "j", "boot": "b", "head": 0}', "now_ms"),
        (b'{"journal": "j", "boot": "b", "now_ms": 1, "head": "7"}', "head"),
        (b'{"journal": "j", "boot": "b", "now_ms": 1, "head": 1, "events": [{"seq": 0}]}', "events[0].seq"),
        (b" " * 300_000, "over 256 kB"),
    ],
    ids=range(7),
)
def test_a_malformed_report_is_a_fault_that_names_the_field_and_stops_nothing(fire, payload, named):
    assert send(fire, payload) is None
    assert named in faults(fire)
    fire.enter("103")
    assert report(fire, event(1))["stored"] == 1
    assert fire["inside"] == ["101", "103"]


@pytest.mark.parametrize(("wrong", "named"), [({"tag": None}, "tag"), ({"tag": "zz"}, "tag"), ({"at_ms": -1}, "at_ms")])
def test_an_unreadable_event_is_kept_holds_up_none_after_it_and_stands_as_a_fault(fire, wrong, named):
    events = event(1, **wrong), event(2, tag=NADAR)
    assert report(fire, *events)["stored"] == 2
    assert "renew" not in report(fire, *events)
    assert fire["inside"] == ["103"]
    assert json.loads(fire.rows("type = 'Unreadable'")[0].entry().event.raw) == events[0]
    assert f"event 1 could not be read ({named}" in faults(fire)
    fire.order("acknowledge_fault", kiosk="door")
    assert fire["alarms"] == []


def test_a_different_event_under_a_stored_number_is_never_taken_for_a_repeat(fire):
    report(fire, event(1), event(2))
    ack = report(fire, event(2, tag=NADAR))
    assert (ack["stored"], ack["renew"]) == (1, True)
    assert "reuses numbers" in faults(fire)


def test_a_delayed_report_does_not_make_a_kiosk_renew_its_journal(fire):
    report(fire, event(1), event(2))
    assert "renew" not in report(fire, event(1), now_ms=10)


@pytest.mark.parametrize("taps_since_image", [2, 450])
@pytest.mark.parametrize("taps_before_reconnecting", [0, 1, 5])
def test_a_card_restored_from_an_old_image_loses_and_doubles_no_tap(fire, taps_since_image, taps_before_reconnecting):
    fire.enter("101")
    fire.switch_off(A)
    shutil.copy(fire.folder / "side-a.db", fire.folder / "image.db")
    fire.boot(A)
    fire.enter(*["103"] * taps_since_image)
    fire.switch_off(A)
    shutil.copy(fire.folder / "image.db", fire.folder / "side-a.db")
    fire.cut.add(A)
    fire.boot(A)
    fire.enter(*["104"] * taps_before_reconnecting)
    fire.restore(A)
    fire.wait(2)
    fire.enter("201")
    assert taps(fire) == ["101", *["103"] * taps_since_image, *["104"] * taps_before_reconnecting, "201"]
    assert faults(fire, A) == "It has a new journal. An IN that the old one had not sent would be lost"


def test_a_backlog_goes_in_full_reports_without_waiting_for_heartbeats(fire):
    fire.cut.add(C)
    for _ in range(650):
        fire.tap(C, "in", WHITLOCK)
    fire.restore(C)
    fire.wait(0.01)
    assert (len(taps(fire)), fire.kiosks[C].uplink.unsent) == (650, 0)


def test_heartbeats_write_nothing(fire):
    fire.enter("101", "103")
    position = fire.hub.log.position
    fire.wait(25)
    assert fire.hub.log.position == position


def test_a_kiosk_packed_up_with_its_journal_delivered_is_not_waited_for(fire):
    report(fire, event(1))
    report(fire, event(2, "packed_up", tag=None))
    fire.order("evacuate")
    fire.order("mark_out", member="101")
    fire.wait(10)
    assert (fire["evacuation"], fire["alarms"]) == ("all_accounted", [])
    ack = report(fire, head=2)
    report(fire, head=2, faults=["1 not saved: Priya Nadar IN"], echo=ack["echo"], echo_ms=5000 + fire.now)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_fault:door"])


def test_a_mayday_button_opens_an_incident_and_a_post_proves_its_member_outside(fire):
    report(fire, event(1, "mayday", tag=None), event(2), event(3, "tag_post"), event(4, "tag_post", tag="B1000E02"))
    assert (fire["alarms"], fire["inside"]) == (["mayday:unknown-1"], [])
    assert sorted(fire.hub.incident.scene.present) == ["101", "201", "202", "203", "204"]


def test_what_the_disk_refuses_is_shown_but_not_acknowledged_until_it_is_saved(fire):
    with closing(sqlite3.connect(fire.folder / "hub" / "log.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        for _ in range(250):
            fire.tap(A, "in", WHITLOCK)
        fire.enter("103")
        assert (fire["inside"], fire["alarms"]) == (["101", "103"], ["hub_fault"])
        assert fire.kiosks[A].uplink.unsent == 251
    fire.wait(3)
    assert (fire["alarms"], fire.kiosks[A].uplink.unsent, len(taps(fire))) == ([], 0, 251)


def test_losing_the_broker_is_a_hub_fault(fire):
    fire.hub.receive(Disconnected("The broker cannot be reached"))
    fire.wait(1)
    assert fire["alarms"] == ["hub_fault"]


def test_a_gap_that_a_kiosk_cannot_fill_is_shown_and_its_later_taps_get_in(fire):
    report(fire, event(1))
    for _ in range(10):
        assert report(fire, event(3, tag=NADAR))["stored"] == 1
        fire.wait(1)
    assert report(fire, event(3, tag=NADAR))["stored"] == 3
    assert fire["inside"] == ["101", "103"]
    assert "event 2 could not be read (it is missing" in faults(fire)


def test_a_kiosk_re_imaged_while_known_to_be_behind_has_its_loss_shown(fire):
    report(fire, event(1), head=4)
    for _ in range(7):
        report(fire, event(1, tag=NADAR, boot="b2"), journal="j2", boot="b2")
        fire.wait(1)
    assert fire["inside"] == ["101", "103"]
    assert "3 of its taps never arrived" in faults(fire)


def swap_for_a_spare(fire, kiosk):
    fire.cut.discard(kiosk)
    fire.reimage(kiosk)
    fire.wait(10)


@pytest.mark.parametrize("hub_restarts", [False, True])
def test_a_spare_cannot_vouch_for_the_silent_kiosk_that_it_replaces(fire, hub_restarts):
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.wait(10)
    fire.enter("401", at=C)
    fire.order("evacuate")
    fire.order("answer_par", members=["901"])
    if hub_restarts:
        fire.restart()
    swap_for_a_spare(fire, C)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_fault:side-c"])
    fire.order("acknowledge_fault", kiosk=C)
    fire.wait(2)
    assert (fire["evacuation"], fire["alarms"]) == ("all_accounted", [])


def test_nor_can_the_first_kiosk_vouch_for_the_spare_when_it_is_put_back(fire):
    fire.order("check_in", member="901")
    fire.switch_off(C)
    first = (fire.folder / "side-c.db").rename(fire.folder / "first.db")
    fire.boot(C)
    fire.wait(1)
    fire.order("acknowledge_fault", kiosk=C)
    fire.switch_off(C)
    fire.wait(10)
    first.replace(fire.folder / "side-c.db")
    fire.boot(C)
    fire.wait(1)
    assert fire["alarms"] == ["kiosk_fault:side-c"]


def test_a_swap_in_the_minute_before_an_incident_is_a_fault_once_it_opens(fire):
    fire.cut.add(C)
    fire.wait(30)
    swap_for_a_spare(fire, C)
    assert fire["alarms"] == []
    fire.order("check_in", member="901")
    assert fire["alarms"] == ["kiosk_fault:side-c"]


@pytest.mark.parametrize("dropped_in_an_incident", [False, True])
def test_a_spare_is_no_fault_long_before_an_incident_or_for_a_kiosk_already_dropped(fire, dropped_in_an_incident):
    fire.cut.add(C)
    if dropped_in_an_incident:
        fire.order("check_in", member="901")
        fire.wait(10)
        fire.order("drop_kiosk", kiosk=C, reason="Run over")
    swap_for_a_spare(fire, C)
    fire.wait(60 if dropped_in_an_incident else 31 * 60)
    fire.order("check_in", member="902")
    assert (fire["alarms"], fire.hub.incident.kiosks[C].status) == ([], "live")


def test_two_kiosks_with_one_id_are_named_and_both_are_heard(fire):
    def publish(topic, payload, retain=False):
        if topic.endswith("/events"):
            fire.hub.receive(Received(topic, payload))

    with closing(Journal(fire.folder / "twin.db")) as journal:
        twin = EntryPoint(A, "main", journal, lambda: fire.now + 1000, publish)
        acks = []
        fire.network = lambda kiosk, message: acks.append(message) or [0]
        twin.tap("in", NADAR)
        fire.enter("101")
        for _ in range(30):
            while acks:
                if (message := acks.pop(0)).topic.endswith("side-a/ack"):
                    twin.receive(message)
            twin.tick()
            fire.wait(0.1)
    assert fire["inside"] == ["101", "103"]
    assert "Two kiosks are using this id" in faults(fire, A)


json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=3),
    max_leaves=4,
)


def bent(sound):
    """The sound fields, with some replaced by anything at all."""
    return st.builds(dict.__or__, sound, st.dictionaries(st.sampled_from(FIELDS), json_values, max_size=1))


FIELDS = [*Report.model_fields, *JournalEvent.model_fields]
ids, counts = st.sampled_from(["x", "y"]), st.integers(0, 6) | st.just(2**48 - 1)
kinds = st.sampled_from(["tag_in", "tag_out", "tag_post", "mayday", "packed_up"])
any_event = bent(st.builds(event, st.integers(1, 6), kinds, boot=ids, at_ms=counts))
any_report = bent(
    st.fixed_dictionaries(
        {"journal": ids, "boot": ids, "now_ms": counts, "head": counts, "events": st.lists(any_event, max_size=4)}
    )
)


def test_no_report_however_bent_stops_the_hub_or_takes_anyone_else_out(fire):
    fire.enter("103")

    @settings(max_examples=300)
    @given(any_report.map(lambda body: json.dumps(body).encode()) | st.binary(max_size=40))
    def check(payload):
        send(fire, payload)
        assert ("103" in fire["inside"], fire.hub.log.saved) == (True, True)

    check()


def test_neither_packing_up_nor_terminating_hides_an_unreadable_event(fire):
    fire.order("evacuate")
    report(fire, event(1, tag="zz"))
    report(fire, event(2, "packed_up", tag=None))
    fire.wait(10)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_fault:door"])
    assert "Door kiosk may have lost a tap" in fire.refusal("terminate")


def test_a_kiosk_that_never_sends_what_it_holds_is_a_fault_that_the_officer_can_overrule(fire):
    fire.order("check_in", member="901")
    ack = report(fire, head=3)
    for _ in range(17):
        echo_ms = 5000 + fire.now
        fire.wait(1)
        ack = report(fire, head=3, echo=ack["echo"], echo_ms=echo_ms)
    assert "still sending" in fire.refusal("terminate")
    assert "does not send them" in faults(fire)
    fire.order("acknowledge_fault", kiosk="door")
    fire.order("terminate")
    assert not fire["open"]


def test_an_out_dated_after_its_own_report_is_named_and_takes_nobody_out(fire):
    echo = report(fire)["echo"]
    report(fire, echo=echo, echo_ms=5000)
    fire.enter("101")
    fire.wait(1)
    report(fire, event(1, "tag_out", at_ms=3_600_000))
    assert fire["inside"] == ["101"]
    assert "at_ms" in faults(fire)
