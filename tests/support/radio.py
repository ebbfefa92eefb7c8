"""MDC-1200 as a radio sends it. The bits are laid out here, and minimodem, which is not ours, turns them into sound."""

import os
import subprocess
import tempfile
import wave
from functools import cache
from pathlib import Path

import numpy as np

from firmware_py.radio.bursts import crc
from tests.support.programs import need

RATE = 24_000
EMERGENCY, KEYED = (0x00, 0x81), (0x01, 0x80)
_LEADER_AND_SYNC = bytes.fromhex("555555 07092A446F")


def block(op, argument, unit):
    """As it is sent after the sync."""
    head = bytes([op, argument]) + unit.to_bytes(2, "big")
    whole = np.frombuffer(head + crc(head).to_bytes(2, "little") + b"\0", np.uint8)
    data = np.unpackbits(whole, bitorder="little")
    parity = np.convolve(data, [1, 0, 1, 0, 0, 1, 1])[:56] % 2
    sent = np.zeros(112, np.uint8)
    for n, bit in enumerate([*data, *parity]):
        sent[16 * (n % 7) + n // 7] = bit
    return np.packbits(sent).tobytes()


@cache
def modulated(sent, rate=RATE):
    """With a power of 1. minimodem makes each bit a whole number of samples, and keeps its tones true."""
    bits = np.unpackbits(np.frombuffer(_LEADER_AND_SYNC + sent, np.uint8))
    tones = np.packbits(bits ^ np.append(0, bits[:-1]).astype(np.uint8), bitorder="little").tobytes()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "burst.wav"
        options = f"-R {rate} --mark 1800 --space 1200 --startbits 0 --stopbits 0 -8 1200".split()
        subprocess.run([need("minimodem"), "--tx", "-f", file, *options], input=tones, check=True)
        sound, _ = read_wav(file)
    return sound / sound.std()


def burst(unit, kind=EMERGENCY, rate=RATE):
    return modulated(block(*kind, unit), rate)


def read_wav(file):
    with wave.open(str(file)) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2").astype(float), sound.getframerate()


def resampled(sound, ratio):
    return np.fft.irfft(np.fft.rfft(sound), round(len(sound) * ratio)) * ratio


def in_noise(sound, decibels, dice, rate=RATE):
    """Among white noise, at this ratio of signal to noise in 3 kHz."""
    padded = np.pad(sound, (dice.integers(rate // 20, rate // 4), rate // 10))
    return padded + dice.normal(0, np.sqrt(rate / 2 / 3000 / 10 ** (decibels / 10)), len(padded))


def pcm(sound, level=4000):
    return np.clip(sound * level, -32768, 32767).astype("<i2").tobytes()


def decode(decoder, data, piece=RATE // 5):
    return [one for start in range(0, len(data), piece) for one in decoder.feed(data[start : start + piece])]


def send(pipe, sound):
    """As a receiver's program would, if it ended straight afterward."""
    with pipe.open("wb") as stream:
        stream.write(pcm(sound))


def new_pipe(folder):
    os.mkfifo(folder / "scanner")
    return folder / "scanner"


def speech(text, voice="en-us", words_a_minute=170):
    """At `RATE`, with a power of 1."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "speech.wav"
        command = [need("espeak-ng"), "-v", voice, "-s", str(words_a_minute), "-w", file, "--stdin"]
        subprocess.run(command, input=text, text=True, check=True)
        sound, rate = read_wav(file)
    sound = np.interp(np.arange(0, len(sound), rate / RATE), np.arange(len(sound)), sound)
    return sound / sound.std()
