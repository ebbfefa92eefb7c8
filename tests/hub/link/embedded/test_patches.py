"""One test for each patch to amqtt. Each is run again without its patch, and must then fail."""

import gc
import weakref

import pytest

from hub.link.embedded_patches import PatchedBroker
from tests.support.programs import wait_for
from tests.support.raw_mqtt import DISCONNECT, packet, publish, subscribe, text

STATE, ROSTER = "hotzone/v1/main/state", "hotzone/v1/main/roster"


def a_subscriber_is_granted_no_more_than_is_sent(embedded):
    kiosk = embedded.client().sign_in(embedded.kiosk())
    assert kiosk.send(subscribe(STATE, qos=2)).next() == (0x90, b"\x00\x01\x00")


def a_message_comes_once_however_many_filters_match_it(embedded):
    hub = embedded.client().sign_in(embedded.hub, STATE, "hotzone/v1/main/#")
    hub.send(publish(STATE, b"1"), publish(STATE, b"2"))
    assert [hub.message(), hub.message()] == [(STATE, b"1"), (STATE, b"2")]


def a_new_client_is_sent_only_what_it_asks_for(embedded):
    embedded.client().sign_in(embedded.hub, ROSTER).send(publish(ROSTER, b"names", retain=True)).message()
    kiosk = embedded.client().sign_in(embedded.kiosk())
    assert kiosk.has_nothing_waiting()
    kiosk.send(subscribe(ROSTER)).next()
    assert kiosk.next() == (0x31, text(ROSTER) + b"names")


def a_filter_that_was_given_up_is_forgotten(embedded):
    kiosk = embedded.client().sign_in(embedded.kiosk(), STATE)
    assert kiosk.send(packet(0xA2, b"\x00\x02" + text(STATE))).next() == (0xB0, b"\x00\x02")
    kiosk.send(DISCONNECT)
    wait_for(lambda: not embedded.holds()[1], "the session to go")
    assert embedded.holds()[2] == 0


def a_session_is_freed_without_a_garbage_collection(embedded):
    kiosk = embedded.client().sign_in(embedded.kiosk(), STATE)
    (session,) = (weakref.ref(one) for one, _ in embedded.broker._broker.sessions.values())
    gc.disable()
    try:
        kiosk.send(DISCONNECT)
        wait_for(lambda: embedded.holds()[:2] == (0, 0), "the session to go")
        assert embedded.ask(session) is None
    finally:
        gc.enable()


CHECKS = {
    "_handle_client_session": a_session_is_freed_without_a_garbage_collection,
    "add_subscription": a_subscriber_is_granted_no_more_than_is_sent,
    "_broadcast_message": a_message_comes_once_however_many_filters_match_it,
    "_publish_retained_messages_for_subscription": a_new_client_is_sent_only_what_it_asks_for,
    "_del_all_subscriptions": a_filter_that_was_given_up_is_forgotten,
}
PATCHES = [name for name, one in vars(PatchedBroker).items() if callable(one) and hasattr(PatchedBroker.__base__, name)]


@pytest.mark.parametrize("patch", PATCHES)
def test_a_patch_mends_its_fault(patch, embedded):
    CHECKS[patch](embedded)


@pytest.mark.parametrize("patch", CHECKS)
def test_a_patch_is_still_needed(patch, embedded, monkeypatch):
    monkeypatch.delattr(PatchedBroker, patch)
    with pytest.raises(AssertionError):
        CHECKS[patch](embedded)
