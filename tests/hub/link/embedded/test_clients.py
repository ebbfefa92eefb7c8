"""Whatever a client does, it is served or refused, and the broker keeps nothing of it afterwards."""

import itertools
import socket
import ssl
import struct
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from paho.mqtt.client import Client as Paho
from paho.mqtt.client import MQTTv5, MQTTv31, MQTTv311
from paho.mqtt.enums import CallbackAPIVersion

from hub.link.embedded import MOST_FILTERS, MOST_ON_A_LOGIN, MOST_STRANGERS
from hub.link.embedded_client import _say
from hub.link.tls import certificate
from kiosk.protocol.connection import trusting
from tests.support.network import HUB_ADDRESS, OUT_OF_RANGE, Network
from tests.support.programs import need, wait_for
from tests.support.raw_mqtt import ACCEPTED, DISCONNECT, PING, Raw, connect, packet, publish, subscribe, text

ROOT = "hotzone/v1/main"
STATE, ROSTER = f"{ROOT}/state", f"{ROOT}/roster"
EVENTS, ONLINE = f"{ROOT}/kiosks/side-a/events", f"{ROOT}/kiosks/side-a/online"


def tls_hello():
    hello = ssl.MemoryBIO()
    with suppress(ssl.SSLWantReadError):
        ssl.create_default_context().wrap_bio(ssl.MemoryBIO(), hello, server_hostname="hub").do_handshake()
    return hello.read()


def back_to(embedded, held):
    wait_for(lambda: embedded.holds() == held, "the broker to let go of everything", seconds=15)


@pytest.fixture(autouse=True)
def nothing_said_yet():
    _say.cache_clear()


@pytest.fixture
def patient(monkeypatch):
    """So that only an answer can end a wait."""
    monkeypatch.setattr("hub.link.embedded_client.SIGN_IN_S", 600)


@pytest.mark.parametrize(
    ("version", "answer"), [(MQTTv31, "Success"), (MQTTv311, "Success"), (MQTTv5, "Unsupported protocol version")]
)
def test_each_version_of_mqtt_is_served_or_told_that_it_is_not(embedded, patient, version, answer):
    answers, client = [], Paho(CallbackAPIVersion.VERSION2, "wall", protocol=version)
    client.username_pw_set(**embedded.kiosk())
    client.on_connect = lambda client, data, flags, reason, properties: answers.append(str(reason))
    client.connect("127.0.0.1", embedded.port)
    wait_for(lambda: client.loop(0.1) is None or answers, "an answer")
    client.disconnect()
    assert answers == [answer]


@pytest.mark.parametrize(
    ("opening", "answer", "logged"),
    [
        (tls_hello(), b"", "speaks TLS where none is expected"),
        (b"GET / HTTP/1.1\r\n", b"", "does not speak MQTT"),
        (PING, b"", "does not speak MQTT"),
        (b"\x10\xff\xff\xff\xff", b"", "sent a packet of"),
        (connect("a", "b", version=5), b"\x20\x02\x00\x01", "does not speak MQTT 3.1 or 3.1.1"),
        (packet(0x10, connect("name", "word")[2:-3]), b"", "sent a packet that cannot be read"),
        (connect("nobody", "guess"), b"\x20\x02\x00\x05", "gave a wrong username or password"),
    ],
    ids=["tls", "http", "no connect", "endless", "mqtt 5", "cut short", "wrong login"],
)
def test_a_stranger_is_refused_at_once_and_the_log_says_why_once(embedded, patient, caplog, opening, answer, logged):
    held = embedded.holds()
    for _ in range(5):
        assert embedded.client().send(opening).until_closed() == answer
    assert caplog.text.count(logged) in (1, 2)  # Two, if the minute turned.
    assert "guess" not in caplog.text
    back_to(embedded, held)


@pytest.mark.parametrize("secure", [False, True], ids=["plain", "tls"])
def test_one_that_never_finishes_its_greeting_is_dropped(start_embedded, tmp_path, monkeypatch, caplog, secure):
    monkeypatch.setattr("hub.link.embedded_client.SIGN_IN_S", 0.5)
    embedded = start_embedded(certificate(tmp_path, []).server_context() if secure and need("openssl") else None)
    held = embedded.holds()
    half = (tls_hello() if secure else connect("a", "b"))[:9]
    for client in [embedded.client(), embedded.client().send(half)]:
        assert client.until_closed() == b""
    back_to(embedded, held)
    assert [one.message for one in caplog.records if one.name == "asyncio"] == []


def test_plain_mqtt_is_refused_where_tls_is_expected_and_tls_is_served(start_embedded, patient, tmp_path):
    need("openssl")
    own = certificate(tmp_path, [])
    embedded = start_embedded(own.server_context())
    held = embedded.holds()
    assert not embedded.client().send(connect(**embedded.hub)).until_closed().startswith(b"\x20")
    with embedded.client() as hub:
        hub.socket = trusting(own.file.read_text()).wrap_socket(hub.socket)
        assert hub.sign_in(embedded.hub, ROSTER).send(publish(ROSTER, bytes(10**6))).message()[1] == bytes(10**6)
    back_to(embedded, held)


@pytest.mark.parametrize(
    "packets",
    [
        packet(0x82, b"\x00\x01" + text(STATE)),
        packet(0x30, b"\x7f\xffshort"),
        packet(0xC0, b"extra"),
        packet(0xF0, b""),
        packet(0x36, text(EVENTS) + b"\x00\x01"),
        publish(f"{ROOT}/#", b""),
        publish("", b""),
        connect("a", "second time"),
        subscribe(*[STATE] * 500),
    ],
    ids=["no qos", "cut short", "too long", "reserved", "qos 3", "wildcard", "no topic", "connect", "huge"],
)
def test_a_bad_packet_ends_the_connection_and_its_will_is_read(embedded, packets):
    hub = embedded.client().sign_in(embedded.hub, ONLINE)
    assert embedded.client().sign_in(embedded.kiosk(), will=(ONLINE, "false")).send(packets).until_closed() == b""
    assert hub.message() == (ONLINE, b"false")


def test_a_frozen_client_is_dropped_by_its_keep_alive_and_a_slow_one_is_not(embedded):
    login, hub = embedded.kiosk(), embedded.client().sign_in(embedded.hub, ONLINE, EVENTS)
    frozen = embedded.client().sign_in(login, keep_alive=1, will=(ONLINE, "false")).send(publish(EVENTS, b"half")[:9])
    slow = embedded.client().sign_in(login, keep_alive=1)
    for byte in publish(EVENTS, b"slowly"):
        slow.send(bytes([byte]))
        time.sleep(0.05)
    assert {hub.message(), hub.message()} == {(ONLINE, b"false"), (EVENTS, b"slowly")}
    assert frozen.until_closed() == b""


@pytest.mark.parametrize("sent_to", [False, True], ids=["idle", "sent to"])
def test_one_that_goes_out_of_range_is_let_go_though_it_asked_for_no_keep_alive(start_embedded, monkeypatch, sent_to):
    monkeypatch.setattr("hub.link.embedded_client.UNANSWERED_S", 1)
    monkeypatch.setattr("hub.link.embedded_client._PROBE_EVERY_S", 1)
    with Network() as network:
        embedded, link = start_embedded(host=HUB_ADDRESS), network.link()
        hub = embedded.client().sign_in(embedded.hub, ONLINE)
        with link.entered():
            kiosk = embedded.client().sign_in(embedded.kiosk(), STATE, will=(ONLINE, "false"))
        kiosk.send(publish(ONLINE, b"true"))  # With this, TCP has acknowledged all that it was sent.
        assert hub.message() == (ONLINE, b"true")
        link.set(OUT_OF_RANGE)
        if sent_to:
            hub.send(publish(STATE, b"{}"))
        assert hub.message() == (ONLINE, b"false")
        wait_for(lambda: embedded.holds()[:3] == (1, 1, 1), "the broker to let go of it")


def test_messages_flow_while_an_edit_holds_the_logins(embedded):
    hub, login = embedded.client().sign_in(embedded.hub, STATE), embedded.kiosk()
    with embedded.logins._setup._writing():
        waiting = embedded.client().send(connect(**login))
        for _ in range(20):
            assert hub.send(publish(STATE, b"evacuate")).message() == (STATE, b"evacuate")
    assert waiting.next() == ACCEPTED


def test_one_that_never_reads_is_cut_off_and_holds_up_nobody(embedded, caplog):
    hub = embedded.client().sign_in(embedded.hub)
    other = embedded.client().sign_in(embedded.kiosk("side-b"), ROSTER)
    held = embedded.holds()
    embedded.client(receive_buffer=4096).sign_in(embedded.kiosk(), ROSTER)
    for edit in range(100):
        roster = bytes([edit]) * 100_000
        hub.send(publish(ROSTER, roster, retain=True))
        assert other.message() == (ROSTER, roster)
    assert "does not read what it is sent (127.0.0.1, main.kiosk.side-a)" in caplog.text
    back_to(embedded, held)


def test_the_largest_roster_reaches_a_slow_reader_with_the_state_behind_it(embedded):
    kiosk = embedded.client(receive_buffer=4096).sign_in(embedded.kiosk(), ROSTER, STATE)
    hub = embedded.client().sign_in(embedded.hub, STATE)
    hub.send(publish(ROSTER, bytes(8_000_000)), publish(STATE, b"evacuate")).message()
    assert (len(kiosk.message()[1]), kiosk.message()[1]) == (8_000_000, b"evacuate")


def test_each_qos_is_acknowledged_and_all_that_comes_before_a_goodbye_is_passed_on(embedded):
    hub = embedded.client().sign_in(embedded.hub, EVENTS, ONLINE)
    kiosk = embedded.client().sign_in(embedded.kiosk(), will=(ONLINE, "false"))
    reports = [publish(EVENTS, b"%d" % n, qos=n % 3) for n in range(30)]
    kiosk.send(publish("$SYS/x", b""), *reports, packet(0x62, b"\x00\x07"), DISCONNECT)
    assert kiosk.until_closed() == b"\x40\x02\x00\x07\x50\x02\x00\x07" * 10 + b"\x70\x02\x00\x07"
    assert [hub.message() for _ in reports] == [(EVENTS, b"%d" % n) for n in range(30)]
    assert hub.has_nothing_waiting()


def test_no_session_outlives_its_connection_however_that_ends(embedded):
    held, login = embedded.holds(), embedded.kiosk()
    for number, (ending, reset) in enumerate(itertools.product([b"", DISCONNECT, subscribe(STATE, qos=1)], [0, 1])):
        with embedded.client() as kiosk:
            kiosk.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", reset, 0))
            kiosk.send(connect(**login, client_id=str(number), clean=False), ending)
    embedded.client().sign_in(login).send(DISCONNECT).until_closed()
    back_to(embedded, held)


def test_a_client_id_displaces_only_its_own_login(embedded):
    login = embedded.kiosk()
    first = embedded.client().sign_in(login, STATE, client_id="door")
    embedded.client().send(connect("nobody", "guess", client_id="door")).until_closed()
    embedded.client().sign_in(embedded.kiosk("side-b"), client_id="door")
    embedded.client().sign_in(embedded.hub).send(publish(STATE, b"evacuate"))
    assert first.message() == (STATE, b"evacuate")
    embedded.client().sign_in(login, client_id="door")
    assert first.until_closed() == b""


def test_connections_are_limited_and_the_newest_always_gets_in(embedded, patient):
    login, other = embedded.kiosk(), embedded.client().sign_in(embedded.kiosk("side-b"))
    for _ in range(MOST_STRANGERS + 10):
        embedded.client()
    for _ in range(MOST_ON_A_LOGIN + 10):
        assert embedded.client().sign_in(login).has_nothing_waiting()
    wait_for(lambda: embedded.holds()[0] <= MOST_STRANGERS + MOST_ON_A_LOGIN + 1, "the quietest to be dropped")
    assert other.has_nothing_waiting()


def test_filters_are_limited(embedded):
    filters = [f"{ROOT}/{n}" for n in range(MOST_FILTERS + 1)]
    _, granted = embedded.client().sign_in(embedded.hub).send(subscribe(*filters)).next()
    assert granted[2:] == bytes(MOST_FILTERS) + b"\x80"


def test_a_will_goes_only_where_its_login_may_publish(embedded):
    hub = embedded.client().sign_in(embedded.hub, STATE)
    with embedded.client() as kiosk:
        kiosk.sign_in(embedded.kiosk(), will=(STATE, "forged"))
    wait_for(lambda: embedded.holds()[1] == 1, "the session to end")
    assert hub.has_nothing_waiting()


def test_clients_that_come_and_go_cost_the_others_no_message(embedded):
    def come_and_go():
        for number in range(20):
            with Raw(embedded.port) as late:
                late.sign_in(embedded.hub, *(f"{ROOT}/{number}/{n}" for n in range(20)))

    hub = embedded.client().sign_in(embedded.hub, STATE)
    with ThreadPoolExecutor() as pool:
        joining = pool.submit(come_and_go)
        for burst in itertools.takewhile(lambda _: not joining.done(), itertools.count()):
            sent = [b"%d.%d" % (burst, n) for n in range(20)]
            hub.send(*(publish(STATE, one) for one in sent))
            assert [hub.message()[1] for _ in sent] == sent
        joining.result()


def test_no_run_of_packets_leaves_anything_behind(embedded, caplog):
    pieces = st.sampled_from([text(STATE), text(ONLINE), text(b"\xff#"), b"\x00\x01", b"\x00"]) | st.binary(max_size=4)
    packets = st.builds(packet, st.integers(0, 255), st.lists(pieces, max_size=4).map(b"".join))
    held, login = embedded.holds(), embedded.kiosk()

    @settings(max_examples=150, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(st.lists(packets | st.sampled_from([subscribe(STATE), publish(EVENTS, b"", qos=2), PING]), max_size=5))
    def served_or_refused(run):
        with Raw(embedded.port) as kiosk:
            kiosk.send(connect(**login, will=(ONLINE, "false")), *run, DISCONNECT).until_closed()

    served_or_refused()
    back_to(embedded, held)
    assert [one.message for one in caplog.records if one.name == "asyncio"] == []


def test_the_broker_ends_though_a_client_is_in_mid_sentence(start_embedded):
    for _ in range(5):
        embedded = start_embedded()
        embedded.client().sign_in(embedded.hub, STATE).send(*[publish(STATE, b"{}")] * 300).message()
        embedded.broker.stop()
        wait_for(lambda broker=embedded.broker: not broker.alive(), "the broker's thread to end", seconds=10)
