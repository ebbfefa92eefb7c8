"""A kiosk that hears a radio's emergency: its journal, its signals, and hubs new, old and absent."""

from contextlib import closing

import pytest
from pydantic import ValidationError

from hub.drill.scenario import tag_for
from hub.incident.kiosks.events import KioskNoted
from hub.incident.mayday.events import MaydayPressed
from hub.link.intake import Intake
from hub.link.kiosk_link import KioskLink
from kiosk import signals
from kiosk.config import Config
from kiosk.screens import Banner
from tests.kiosk.door import Door
from tests.kiosk.test_selftest import Builder
from tests.support.fire import ROSTER, WITH_RADIOS, A
from tests.support.radio import KEYED, burst, new_pipe, send


@pytest.fixture
def door(tmp_path):
    with closing(Door(tmp_path, roster=WITH_RADIOS)) as door:
        yield door


@pytest.fixture
def first_release(monkeypatch):
    """The hub takes events, and answers, as version 0.1.0 does."""
    event, ack = Intake._event, KioskLink.ack

    def as_then(intake, arrival, *more):
        source = arrival.event.source
        kind = {"mayday": MaydayPressed, "radio_emergency": KioskNoted}.get(source.type)
        return kind(source, arrival.earliest, arrival.latest) if kind else event(intake, arrival, *more)

    monkeypatch.setattr(Intake, "_event", as_then)
    monkeypatch.setattr(KioskLink, "ack", lambda *args: ack(*args).model_copy(update={"ahead": None}))


def hear(door, radio="0103"):
    door.panel.radio_emergency(radio)
    door.wait(0.3)


def maydays(door):
    return [key.removeprefix("mayday:") for key in door["alarms"] if key.startswith("mayday:")]


def test_the_hub_names_the_caller_on_the_kiosks_screen(door):
    hear(door)
    assert (door.screen, door.siren) == (Banner("MAYDAY", "Priya Nadar", ""), signals.EMERGENCY)
    assert door.journal_types() == ["radio_emergency"]


def test_with_no_hub_it_sounds_through_a_reboot_until_the_hub_has_it(door):
    door.cut.add(A)
    hear(door)
    door.wait(1)
    door.press("page")
    hear(door)
    assert door.siren is None
    hear(door, "0101")
    assert (door.buzzer, door.siren) == (signals.MAYDAY_UNHEARD, signals.EMERGENCY)
    door.boot(A)
    assert door.screens(4) == {
        Banner("NOT HEARD", f"MAYDAY: radio {one}", "Tell command now") for one in ("0101", "0103")
    }
    assert door.kiosk.pack_up() == "An alarm is up"
    door.restore(A)
    door.wait(1)
    assert (maydays(door), door.kiosk.unheard) == (["101", "103"], [])


def test_an_unheard_radio_does_not_swallow_a_press_of_the_button(door):
    door.hold("mayday")
    door.cut.add(A)
    hear(door)
    door.hold("mayday")
    assert door.journal_types() == ["mayday", "radio_emergency", "mayday"]


def test_each_radio_goes_ahead_of_a_backlog(door):
    door.cut.add(A)
    for _ in range(250):
        door.kiosk.tap("out", tag_for(ROSTER, "104"))
    radios = ["0103", *(f"A{n:03}" for n in range(17))]
    for radio in radios:
        door.kiosk.radio_emergency(radio)
    door.network = lambda kiosk, message: [500]
    door.restore(A)
    door.wait(0.6)
    assert len(maydays(door)) == 16
    assert "103" in maydays(door)
    assert door.hub.intake.links[A].behind
    door.wait(10)
    assert len(maydays(door)) == len(door.rows("type = 'RadioEmergencyHeard'")) == len(radios)


def test_one_that_the_journal_refuses_is_named_in_a_fault_and_saved_later(door, monkeypatch):
    door.fill_disk(monkeypatch)
    hear(door)
    door.wait(1)
    assert "1 not saved: a MAYDAY from radio 0103" in door.hub.incident.kiosks[A].faults
    assert (door.siren, door.kiosk.taps.inside) == (signals.EMERGENCY, {})
    monkeypatch.undo()
    door.wait(3)
    assert (maydays(door), door.kiosk.taps.inside) == (["103"], {})


def test_a_lost_input_is_a_fault_that_does_not_look_like_a_stopped_kiosk(door):
    door.kiosk.set_fault("Radio input", "unplugged")
    door.wait(1)
    assert (door["alarms"], door.buzzer, list(door.lights)) == ([f"kiosk_fault:{A}"], None, ["amber"])
    assert "Check radio input" in str(door.screen)


def test_a_first_release_hub_gets_a_mayday_and_the_id_and_taps_go_on(first_release, door):
    for _ in range(3):
        hear(door)
    door.present("in", "201")
    door.wait(1)
    assert (maydays(door), door["inside"], door.kiosk.unheard) == (["unknown-1"], ["201"], [])
    assert "emergency button of radio 0103" in door.hub.incident.kiosks[A].faults[0]
    hear(door, "0101")
    door.order("clear_mayday", member="unknown-1")
    hear(door)
    assert maydays(door) == ["unknown-2", "unknown-3"]


def test_a_first_release_hub_gets_one_that_was_heard_before_a_reboot_once(first_release, door):
    door.cut.add(A)
    hear(door)
    door.boot(A)
    door.restore(A)
    door.wait(2)
    door.boot(A)
    door.wait(2)
    assert (maydays(door), door.journal_types()) == (["unknown-1"], ["radio_emergency", "mayday"])


def test_a_later_hub_reads_that_mayday_as_the_same_emergency(door):
    hear(door)
    door.kiosk.note("mayday", "0103")
    door.wait(1)
    assert maydays(door) == ["103"]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ([{}], "give either device or pipe"),
        ([{"device": "a", "pipe": "b"}], "give either device or pipe"),
        ([{"pipe": "a", "rate": 24}], "greater than or equal to 8000"),
        ([{"pipe": "a"}, {"pipe": "a"}], "a is in two"),
    ],
)
def test_a_wrong_table_is_refused(tables, words):
    with pytest.raises(ValidationError, match=words):
        Config(id="a", site="s", broker={"host": "127.0.0.1"}, radios=[{"type": "mdc1200", **one} for one in tables])


def test_a_desk_cannot_have_one():
    with pytest.raises(ValidationError, match="a desk cannot"):
        Config(id="a", site="s", post="desk", broker={"host": "127.0.0.1"}, radios=[{"type": "mdc1200", "pipe": "a"}])


@pytest.mark.parametrize("keyed", [True, False])
def test_the_self_test_says_when_a_burst_was_heard(bench, tmp_path, keyed):
    pipe, sound = new_pipe(tmp_path), burst(0x0103, KEYED)
    bench.readers = {}
    bench.config = bench.configure(radios=[{"type": "mdc1200", "pipe": str(pipe)}])
    builder = Builder(bench)
    builder.tell = lambda words: (
        builder.lines.append(words) or (keyed and words.startswith("Key") and send(pipe, sound))
    )
    failures = builder.run(wait_s=30 if keyed else 0.3)
    said = "\n".join(builder.lines)
    assert ("It last heard radio 0103" in said, "Radio input" in failures) == (keyed, not keyed)
    assert "radio_emergency" not in bench.hub.types
