from gpiozero import Device

from firmware_py.gpio_chip import PinsUnavailable
from firmware_py.outputs import Outputs
from firmware_py.patterns import BUZZER, RED, SIREN, Cue, Pattern
from firmware_py.sim.header import HeaderModel
from firmware_py.worker import RETRY_S
from tests.support.programs import wait_for

PINS = {RED: 17, BUZZER: 12, SIREN: 26}
STEADY = Pattern("steady", ())
CHIRP = Cue("chirp", (100,), ())


def test_the_relay_does_not_pulse_at_the_start_and_no_default_factory_is_made(started):
    header, default = HeaderModel(), Device.pin_factory
    outputs = started(Outputs(PINS, header.pin_factory))
    assert outputs.faults() == dict.fromkeys(PINS)
    assert header.pulses(26) == 0
    assert Device.pin_factory is default


def test_a_chirp_does_not_silence_an_alarm(started):
    header = HeaderModel()
    outputs = started(Outputs(PINS, header.pin_factory))
    outputs.hold({BUZZER: STEADY, SIREN: STEADY})
    wait_for(lambda: header.is_high(12))
    outputs.play(CHIRP)
    wait_for(lambda: header.pulses(12) >= 2 and outputs.last_sound == CHIRP.words and header.is_high(12))
    assert (header.is_high(26), header.pulses(26)) == (True, 1)


def test_a_cue_given_before_the_pins_are_claimed_is_still_heard(started):
    header = HeaderModel()
    outputs = Outputs(PINS, header.pin_factory)
    outputs.play(CHIRP)
    started(outputs)
    wait_for(lambda: header.pulses(12) == 1)


def test_a_broken_pin_is_named_stops_no_other_and_comes_back(started, skipping_clock):
    header = HeaderModel()
    outputs = started(Outputs(PINS, header.pin_factory, skipping_clock))
    header.set_broken(12, True)
    outputs.hold({BUZZER: STEADY, SIREN: STEADY})
    wait_for(lambda: header.is_high(26))
    assert "GPIO 12" in outputs.faults()[BUZZER]
    header.set_broken(12, False)
    skipping_clock.skipped += RETRY_S
    outputs.hold({BUZZER: STEADY})
    wait_for(lambda: header.is_high(12) and not any(outputs.faults().values()))


def test_with_no_pins_at_all_each_output_says_why(started):
    def no_pins():
        raise PinsUnavailable("install python3-lgpio")

    assert started(Outputs(PINS, no_pins)).faults() == dict.fromkeys(PINS, "install python3-lgpio")


def test_stopping_turns_the_siren_off(started):
    header = HeaderModel()
    outputs = started(Outputs(PINS, header.pin_factory))
    outputs.hold({SIREN: STEADY})
    wait_for(lambda: header.is_high(26))
    outputs.stop()
    wait_for(lambda: not header.is_high(26))
