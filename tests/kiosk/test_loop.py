import sqlite3
import threading
from contextlib import closing
from types import SimpleNamespace

import pytest

from firmware_py import pins
from firmware_py.readers.poller import Poller, Tap
from firmware_py.watchdog import Watchdog
from kiosk import loop as loop_module
from kiosk import panel, signals
from kiosk.devices import Devices
from kiosk.folder import FolderInUse
from kiosk.inbox import Inbox
from kiosk.journal import Journal
from kiosk.loop import KioskFailure
from kiosk.protocol.connection import Received
from kiosk.protocol.messages import State
from tests.kiosk.bench import TOPICS
from tests.support.programs import wait_for

pytestmark = pytest.mark.filterwarnings("ignore:Image.Image.getdata")

BUZZER, SIREN, GREEN = pins.BUZZER.bcm, pins.SIREN_RELAY.bcm, pins.GREEN_LED.bcm
TAGS = [f"1F0000000{n}" for n in range(1, 5)]


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """A busy test machine may take longer to open a reader than a kiosk allows."""
    monkeypatch.setattr(loop_module, "OPENING_MS", 60_000)


def ready(bench):
    wait_for(lambda: bench.hub.faults == [], "a clean report")


def test_a_tap_is_committed_then_beeped_then_sent(bench, monkeypatch):
    seen, play = [], Devices.play

    def note_then_play(devices, cue):
        with closing(sqlite3.connect(bench.folder / "journal.db")) as db:
            seen.append((db.execute("SELECT tag FROM events").fetchall(), bench.hub.types))
        play(devices, cue)

    monkeypatch.setattr(Devices, "play", note_then_play)
    with bench.running():
        ready(bench)
        bench.chips["in"].present(TAGS[0])
        wait_for(lambda: bench.hub.types == ["tag_in"] and bench.header.pulses(BUZZER))
    assert seen == [([(TAGS[0],)], [])]


def test_the_parts_are_wired_together(bench, monkeypatch):
    monkeypatch.setitem(panel.HOLD_S, "mayday", 0.05)
    with bench.running() as loop:
        wait_for(lambda: bench.header.is_high(GREEN) and bench.oled.picture().getbbox())
        assert loop.devices.buttons.tried.wait(30)
        bench.hub.say(State(mode="evacuation", call=1, horn=[60, 1]))
        wait_for(lambda: bench.header.is_high(SIREN), "the siren")
        bench.header.press(pins.PAGE_BUTTON.bcm)
        wait_for(lambda: not bench.header.is_high(SIREN), "the hush")
        bench.header.press(pins.MAYDAY_BUTTON.bcm)
        wait_for(lambda: bench.hub.types == ["mayday"])


def test_it_says_that_the_signal_is_sounding_only_while_it_drives_a_working_siren(bench):
    def says(sounding):
        wait_for(lambda: bench.hub.reports and bench.hub.reports[-1].get("sounding", False) == sounding)

    with bench.running() as loop:
        says(False)
        assert loop.devices.buttons.tried.wait(30)
        bench.hub.say(State(mode="evacuation", call=1, horn=[0.1, 0.1]))
        says(True)
        bench.header.press(pins.PAGE_BUTTON.bcm)
        says(False)
        bench.header.release(pins.PAGE_BUTTON.bcm)
        bench.hub.say(State(mode="evacuation", call=2, horn=[0.1, 0.1]))
        says(True)
        bench.header.set_broken(SIREN, True)
        says(False)


def test_a_kiosk_with_no_siren_never_says_that_the_signal_is_sounding(bench):
    bench.config = bench.configure(buzzer={})
    with bench.running():
        ready(bench)
        bench.hub.say(State(mode="evacuation", call=1, horn=[60, 1]))
        wait_for(lambda: bench.header.is_high(BUZZER), "the buzzer")
        reports = len(bench.hub.reports)
        wait_for(lambda: len(bench.hub.reports) > reports + 1)
    assert not any("sounding" in report for report in bench.hub.reports)


def test_a_slow_disk_does_not_come_between_an_order_and_the_siren(bench, monkeypatch):
    disk = threading.Event()
    monkeypatch.setattr(Journal, "keep", lambda *_: disk.wait(60))
    with bench.running():
        ready(bench)
        bench.hub.say(State(mode="evacuation", call=1, horn=[60, 1]))
        wait_for(lambda: bench.header.is_high(SIREN), "the siren")
        disk.set()


def test_a_hung_display_a_dead_buzzer_and_a_shorted_button_stop_no_tap_and_no_roll_call(bench):
    bench.oled.flowing.clear()
    bench.header.set_broken(BUZZER, True)
    bench.header.press(pins.MAYDAY_BUTTON.bcm)
    with bench.running() as loop:
        ready(bench)
        wait_for(lambda: {"buzzer", "mayday"} <= loop.devices.faults().keys())
        for tag in TAGS:
            bench.chips["in"].present(tag)
        wait_for(lambda: bench.hub.types == ["tag_in"] * 4)
        assert bench.hub.faults == []
        wait_for(lambda: {"buzzer", "mayday button"} <= set(bench.hub.reports[-1].get("broken", ())))


def test_a_kiosk_that_cannot_confirm_a_tap_tells_the_hub_and_still_takes_it(bench):
    bench.config = bench.configure(buzzer={}, display={})
    bench.header.set_broken(BUZZER, True)
    with bench.running():
        wait_for(lambda: "cannot signal a tap" in str(bench.hub.faults))
        bench.chips["in"].present(TAGS[0])
        wait_for(lambda: bench.hub.types == ["tag_in"])


def test_a_kiosk_with_no_readers_never_looks_healthy(bench):
    bench.readers = {}
    with bench.running():
        wait_for(lambda: bench.hub.reports and bench.header.is_high(pins.RED_LED.bcm))
    assert "no readers" in bench.hub.reports[0]["faults"][0]
    assert bench.header.pulses(GREEN) == 0


def test_a_reader_that_has_not_opened_never_looks_healthy(bench, monkeypatch):
    monkeypatch.setattr(loop_module, "OPENING_MS", 200)
    opens = threading.Event()
    bench.readers = {"IN reader": ("in", SimpleNamespace(open=opens.wait, poll=list, close=list))}
    with bench.running():
        wait_for(lambda: bench.hub.reports)
        assert (len(bench.hub.reports[0]["faults"]), bench.header.pulses(GREEN)) == (1, 0)
        opens.set()
        ready(bench)


def test_an_unplugged_reader_is_reported_and_the_other_goes_on(bench):
    with bench.running():
        ready(bench)
        bench.chips["in"].unplug()
        wait_for(lambda: "IN reader" in str(bench.hub.faults))
        bench.chips["out"].present(TAGS[0])
        wait_for(lambda: bench.hub.types == ["tag_out"])


def test_a_flood_of_messages_starves_neither_heartbeats_nor_taps(bench, monkeypatch):
    bench.config = bench.configure()
    take = Inbox.take_message

    def take_and_refill(inbox):
        message = take(inbox)
        bench.hub.say(State(mode="idle"))
        return message

    monkeypatch.setattr(Inbox, "take_message", take_and_refill)
    with bench.running():
        ready(bench)
        bench.chips["in"].present(TAGS[0])
        wait_for(lambda: bench.hub.types == ["tag_in"])
        reports = len(bench.hub.reports)
        wait_for(lambda: len(bench.hub.reports) > reports)


def test_a_flood_takes_no_room_and_does_not_push_out_the_roster():
    inbox = Inbox(int)
    inbox.put_message(Received(TOPICS.roster, b"names"))
    for number in range(1000):
        inbox.put_message(Received(TOPICS.state, b"%d" % number))
    assert [message.payload for message in iter(inbox.take_message, None)] == [b"names", b"999"]


def test_no_report_claims_completeness_while_a_tap_waits_and_each_keeps_the_time_it_was_read(bench, monkeypatch):
    bench.config = bench.configure()
    append = Journal.append
    with bench.running() as loop:

        def slow_disk(journal, boot, at_ms, kind, tag, holder):
            if tag == TAGS[0]:
                for behind in TAGS[1:]:
                    loop._inbox.put_input(Tap("IN reader", behind))
                read_by.append(loop._now_ms())
                wait_for(lambda: loop._now_ms() > read_by[0] + 5)
            return append(journal, boot, at_ms, kind, tag, holder)

        read_by = []
        ready(bench)
        monkeypatch.setattr(Journal, "append", slow_disk)
        bench.chips["in"].present(TAGS[0])
        wait_for(lambda: len(bench.hub.types) == 4)
    assert {report["head"] for report in bench.hub.reports if report["now_ms"] > read_by[0]} == {4}
    assert max(event["at_ms"] for event in bench.hub.events.values()) <= read_by[0]


def test_the_watchdog_is_fed_only_while_the_readers_make_progress(bench, monkeypatch):
    bench.config, fed, stalled = bench.configure(), [], []
    monkeypatch.setattr(Watchdog, "feed", lambda _: fed.append(1))
    monkeypatch.setattr(Poller, "stalled", lambda _: list(stalled))
    with bench.running():
        wait_for(lambda: fed)
        stalled.append("IN reader")
        wait_for(lambda: bench.hub.faults == ["IN reader: it has stopped responding"])
        fed.clear()
        bench.chips["out"].present(TAGS[0])
        wait_for(lambda: bench.hub.types)
        assert fed == []


def test_a_dead_network_thread_ends_the_program(bench):
    bench.hub.thread_alive = False
    with pytest.raises(KioskFailure):
        bench.new_loop().run()


def test_a_tap_read_as_it_stops_is_saved(bench):
    loop = bench.new_loop()
    loop._inbox.put_input(Tap("IN reader", TAGS[0]))
    loop.stop()
    loop.run()
    assert Journal(bench.folder / "journal.db").head == 1


def test_a_folder_that_cannot_be_made_gives_the_fault_signal_and_tells_the_hub(bench, monkeypatch):
    played = []
    monkeypatch.setattr(Devices, "play", lambda _, cue: played.append(cue))
    bench.folder.write_text("a file is in the way")
    with bench.running():
        wait_for(lambda: "journal cannot be written" in str(bench.hub.faults))
        bench.chips["in"].present(TAGS[0])
        wait_for(lambda: played)
    assert played == [signals.NOT_SAVED]


def test_two_kiosks_cannot_share_a_folder(bench):
    with bench.running():
        ready(bench)
        with pytest.raises(FolderInUse):
            bench.new_loop().run()
