"""The decoder, against minimodem. `make bench` has the long forms."""

import numpy as np
import pytest

from firmware_py.radio.bursts import Burst, crc
from firmware_py.radio.mdc1200 import Decoder
from tests.support.radio import KEYED, RATE, block, burst, decode, in_noise, modulated, pcm, resampled, speech

# These were checked against another decoder, so they owe nothing to ours.
VECTORS = {
    "8E942A2E06992204001C18A22C88": (Burst(0x01, 0x80, 0x1234), "1234", False),
    "84820C02028216141E190294089E": (Burst(0x01, 0x00, 0x0023), "0023", False),
    "0C306A68021826410A10102A204C": (Burst(0x00, 0x81, 0x1234), "1234", True),
    "08162C2B001F22000C12102C2C04": (Burst(0x00, 0x80, 0x1234), "1234", True),
    "0C45080B04192265005B9EA02024": (Burst(0x20, 0x00, 0x1234), "1234", False),
}


def radios(sound, rate=RATE, **options):
    return [one.radio for one in decode(Decoder(rate), pcm(sound), **options)]


def test_the_crc():
    assert crc(b"123456789") == 0xDE76


@pytest.mark.parametrize("sent", VECTORS)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_published_bursts_with_nothing_after_them(sent, sign):
    (heard,) = decode(Decoder(RATE), pcm(sign * modulated(bytes.fromhex(sent))))
    assert (heard, heard.radio, heard.emergency) == VECTORS[sent]
    assert block(heard.op, heard.argument, heard.unit) == bytes.fromhex(sent)


def test_keying_up_with_the_emergency_bit_is_an_emergency():
    assert Burst(0x01, 0x81, 1).emergency


@pytest.mark.parametrize("ratio", [0.99, 1, 1.01])
def test_bursts_at_9_db(ratio):
    dice, units = np.random.default_rng(1), [0x0000, 0x0103, 0xA5C3, 0xFFFF] * 3
    sound = np.concatenate([in_noise(resampled(burst(unit), ratio), 9, dice) for unit in units])
    assert radios(sound) == [f"{unit:04X}" for unit in units]


@pytest.mark.parametrize("rate", [8000, 22_050, 44_100, 96_000])
def test_other_rates(rate):
    assert radios(in_noise(resampled(burst(0x0103), rate / RATE), 9, np.random.default_rng(1), rate), rate) == ["0103"]


@pytest.mark.parametrize("rate", [8000, 16_000, 22_050, 32_000, 44_100])
def test_bits_of_the_wrong_length_under_true_tones(rate):
    dice, units = np.random.default_rng(1), [0x0000, 0x0103, 0xA5C3]
    sound = np.concatenate([in_noise(burst(unit, rate=rate), 9, dice, rate) for unit in units])
    assert radios(sound, rate) == [f"{unit:04X}" for unit in units]


@pytest.mark.parametrize("piece", [200, 1234, 10**6])
def test_bursts_end_to_end_are_each_heard_once_however_the_sound_is_cut(piece):
    assert radios(np.concatenate([burst(0x0103, KEYED), burst(0xFFFF), burst(0xFFFF)]), piece=piece) == [
        "0103",
        "FFFF",
        "FFFF",
    ]


@pytest.mark.parametrize("spoil", [lambda s: s / 200, lambda s: s * 100, lambda s: s / 4 + 5, lambda s: np.diff(s)])
def test_faint_clipped_offset_and_tilted_sound(spoil):
    assert radios(spoil(burst(0x0103))) == ["0103"]


def test_a_fade_of_10_ms_is_made_good():
    sound = burst(0x0103).copy()
    sound[2600:2840] = 0
    assert radios(sound) == ["0103"]


def test_nothing_is_heard_in_noise_speech_tones_or_a_burst_that_is_cut_short_or_has_a_wrong_crc():
    dice, time = np.random.default_rng(1), np.arange(RATE) / RATE
    # The code is linear and the CRC is not, so this has good parity.
    wrong_crc = bytes(a ^ b for a, b in zip(block(0, 0x81, 0x0103), block(0, 0, 0), strict=True))
    sounds = [dice.normal(0, 1, 10 * RATE), speech("Engine 1 to command, we have water on the fire."), np.zeros(RATE)]
    sounds += [np.sin(2 * np.pi * hertz * time) for hertz in (1200, 1500, 1800)]
    assert radios(np.concatenate([*sounds, modulated(wrong_crc), burst(0x0103)[:2000], np.zeros(RATE)])) == []
