import pytest
from gpiozero.pins.mock import MockFactory

from firmware_py.gpio_chip import PinsUnavailable
from hub.engine.commands import parse_command
from hub.engine.loop import HubLoop
from hub.engine.siren import Siren
from hub.incident.roll_calls.state import RollCalls
from tests.support.fire import C
from tests.support.programs import wait_for


@pytest.fixture
def loop(fire):
    loop = HubLoop()
    yield loop
    loop.stop()


def order(loop, command):
    return loop.ask(lambda hub: hub.execute(parse_command({"command": command}), "Marsh")).result()


def test_an_error_in_the_loop_is_a_fault_and_the_alarms_go_on(fire, loop):
    fire.enter("101")
    loop.start(fire.hub)

    def corrupt(hub):
        hub.incident.scene.inside.clear()
        raise RuntimeError("half way")

    with pytest.raises(RuntimeError):
        loop.ask(corrupt).result()
    order(loop, "mayday")
    summary = loop.ask(lambda hub: hub.summary()).result()
    assert (summary["inside"], summary["alarms"]) == (["101"], ["mayday:unknown-1", "hub_fault"])


def test_the_board_is_whole_as_soon_as_the_hub_has_recovered(fire):
    fire.enter("101")
    fire.hub.recover()
    assert fire["inside"] == ["101"]


def test_a_kiosk_that_falls_silent_as_the_hub_recovers_stays_in_service(fire):
    fire.wait(70)
    fire.order("check_in", member="901")
    fire.cut.add(C)
    fire.enter("401", at=C)
    fire.hub.recover()
    fire.order("evacuate")
    fire.order("answer_par", members=["901"])
    fire.wait(10)
    assert (fire["evacuation"], fire["alarms"]) == ("open", ["kiosk_silent:side-c"])


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_loop_that_can_no_longer_raise_alarms_ends(fire, loop, monkeypatch):
    fire.enter("101")
    monkeypatch.setattr(RollCalls, "missing_at", lambda *_: 1 / 0)
    fire.hub.incident.reconsider_everyone()
    loop.start(fire.hub)
    wait_for(lambda: not loop.alive(), "the loop to end", seconds=10)


def test_the_siren_relay_follows_the_emergency(fire, loop):
    pins = MockFactory()
    loop.each_turn.append(Siren(26, lambda: pins).follow)
    loop.start(fire.hub)
    order(loop, "mayday")
    wait_for(lambda: pins.pin(26).state, "the siren")
    order(loop, "silence")
    wait_for(lambda: not pins.pin(26).state, "quiet")


@pytest.mark.parametrize("error", [PinsUnavailable("no lgpio"), Exception("GPIO busy")])
def test_a_siren_that_cannot_be_driven_is_a_hub_fault(fire, error):
    def no_pins():
        raise error

    Siren(26, no_pins).follow(fire.hub)
    fire.wait(1)
    (fault,) = fire.hub.incident.upkeep.hub_faults
    assert fault.startswith("The siren cannot be driven")
    assert str(error) in fault
