"""Finds MDC-1200 bursts in sound.

A bit is sent as 1,200 Hz if it is the same as the one before, and as 1,800 Hz if not. Seen from 1,500 Hz, the phase
turns a quarter back or forward in each bit. With the backward turn taken out, each bit is simply one of two opposite
phases, and the sync shows which is which.

A sound card whose clock is 1% out turns that phase twice round during a burst. So the sync is sought at several
speeds, and the speed is then measured over the whole burst.

A sender that makes each bit a whole number of its own samples has true tones, and bits that are up to 5% too long or
too short. Its phase wanders with the data, so a burst that fits no speed is read again by following the phase.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from firmware_py.radio.bursts import Burst, read_burst
from firmware_py.radio.coding import BLOCK_BITS, likeliest_block

_Signal = NDArray[np.complex128]

_BAUD = 1200
_CENTER_HZ = 1500
_STEPS = 10
"""The signal is kept at this many samples a bit."""
_SYNC = 2.0 * np.unpackbits(np.frombuffer(bytes.fromhex("07092A446F"), np.uint8)) - 1
_BITS = np.arange(len(_SYNC) + BLOCK_BITS)

_SYNC_SPEEDS = 1 + np.linspace(-0.018, 0.018, 7)
_SPEEDS = 1 + np.linspace(-0.022, 0.022, 89)
# The speeds of the bits alone, under true tones. The sync at 1 serves for those near it.
_SYNC_BIT_SPEEDS = np.array([0.955, 0.978, 1.022, 1.045])
_BIT_SPEEDS = 1 + np.linspace(-0.055, 0.055, 45)
_FOLLOWED_BITS = 13
_NUDGES = np.arange(-4, 5, 2)
# The share of the power that the sync must explain. A clean one gives 0.8, and noise about 0.03.
_LIKE_THE_SYNC = 0.4
# A steady tone or a buzz can look like many syncs, and must not cost much.
_MOST_TRIED = 4

_WINDOW = 4096
_STRIDE = 2
"""Seeking the sync is most of the work, and needs only every second sample."""
_SHORTEST, _LONGEST = round(len(_BITS) * _STEPS / _BIT_SPEEDS[-1]), round(len(_BITS) * _STEPS / _BIT_SPEEDS[0])
_KEPT_BITS = _LONGEST // _STEPS + 8
_NEW_BITS = 200


def _places(speed: NDArray[np.float64]) -> NDArray[np.intp]:
    """For each speed, the sample at which each bit falls."""
    places: NDArray[np.intp] = np.rint(np.outer(1 / speed, _BITS * _STEPS)).astype(np.intp)
    return places


def _turns(speed: NDArray[np.float64]) -> _Signal:
    """For each speed, what takes the steady turning out of each bit."""
    off_center = (speed[:, None] - 1) * _CENTER_HZ * _places(speed) / (_BAUD * _STEPS)
    turns: _Signal = np.exp(2j * np.pi * (_BITS / 4 - off_center))
    return turns


def _sync_spectra() -> tuple[_Signal, _Signal]:
    """For each speed, what correlates with the sync, and what adds up the same samples."""
    places = _places(np.append(_SYNC_SPEEDS, _SYNC_BIT_SPEEDS))[:, : len(_SYNC)]
    turns = _turns(np.append(_SYNC_SPEEDS, np.ones_like(_SYNC_BIT_SPEEDS)))[:, : len(_SYNC)]
    patterns = np.zeros((len(places), _WINDOW // _STRIDE), complex)
    np.put_along_axis(patterns, np.rint(places / _STRIDE).astype(np.intp), _SYNC * turns.conj(), axis=1)
    return np.fft.fft(patterns).conj(), np.fft.rfft(abs(patterns)).conj()


_SYNC_SPECTRA, _COMB_SPECTRA = _sync_spectra()
_PLACES, _TURNS = _places(_SPEEDS), _turns(_SPEEDS)
_BIT_PLACES, _TRUE_TURNS = _places(_BIT_SPEEDS), _turns(np.ones(1))


class Decoder:
    """Give it sound in pieces of any size. A burst is returned once, as soon as its last bit has come."""

    def __init__(self, rate: int) -> None:
        self._per_bit = rate / _BAUD
        self._sound = np.zeros(0)
        """The end of what it has been given, less any burst that it has returned."""
        taps = round(2 * self._per_bit)
        self._half_sine = np.sin(np.pi * (np.arange(taps) + 0.5) / taps)
        longest = round((_KEPT_BITS + _NEW_BITS + 1) * self._per_bit)
        self._carrier = np.exp(-2j * np.pi * _CENTER_HZ / rate * np.arange(longest))

    def feed(self, pcm: bytes) -> list[Burst]:
        """Whole samples of 16 bits, low byte first."""
        samples, most = np.frombuffer(pcm, "<i2"), round(_NEW_BITS * self._per_bit)
        return [burst for start in range(0, len(samples), most) for burst in self._take(samples[start : start + most])]

    def _take(self, samples: NDArray[np.int16]) -> Iterator[Burst]:
        self._sound = np.concatenate((self._sound[-round(_KEPT_BITS * self._per_bit) :], samples))
        while found := self._search():
            burst, start = found
            self._sound = self._sound[round((start + _SHORTEST) / _STEPS * self._per_bit) :]
            yield burst

    def _search(self) -> tuple[Burst, int] | None:
        """The first burst, and where its sync starts."""
        length = int(len(self._sound) / self._per_bit * _STEPS)
        # The code can do without the last bits, so a burst that ends the sound is not left waiting for more.
        starts = length - _SHORTEST + 2 * _STEPS
        if starts <= 0:
            return None
        signal = self._baseband(length)
        likeness = _likeness(signal, starts)
        peaks: list[int] = []
        while len(peaks) < _MOST_TRIED and likeness[peak := int(likeness.argmax())] >= _LIKE_THE_SYNC:
            peaks.append(peak)
            likeness[max(0, peak - _STEPS) : peak + _STEPS] = 0
        return next(((burst, start) for start in sorted(peaks) if (burst := _read(signal, start))), None)

    def _baseband(self, length: int) -> _Signal:
        mixed = self._sound * self._carrier[: len(self._sound)]
        wanted, have = np.arange(length) * self._per_bit / _STEPS, np.arange(len(mixed))
        signal = np.zeros(_WINDOW, complex)
        signal.real[:length] = np.interp(wanted, have, np.convolve(mixed.real, self._half_sine, "same"))
        signal.imag[:length] = np.interp(wanted, have, np.convolve(mixed.imag, self._half_sine, "same"))
        return signal


class SlipDecoder:
    """For sound that may gain or lose a byte, after which one decoder would hear only noise, and not know it."""

    def __init__(self, rate: int) -> None:
        self._in_step, self._slipped = Decoder(rate), Decoder(rate)
        self._last_byte = b"\0"

    def feed(self, pcm: bytes) -> list[Burst]:
        late = self._last_byte + pcm
        self._last_byte = late[-1:]
        bursts = self._in_step.feed(pcm)
        # Faint or clipped sound can be read both ways.
        return bursts + [burst for burst in self._slipped.feed(late[:-1]) if burst not in bursts]


def _likeness(signal: _Signal, starts: int) -> NDArray[np.float64]:
    """For each start, how much of the power from there on is a sync's, at the speed that fits best."""
    signal, starts = signal[::_STRIDE], starts // _STRIDE + 1
    matched = np.fft.ifft(np.fft.fft(signal) * _SYNC_SPECTRA)[:, :starts]
    power = np.fft.irfft(np.fft.rfft(abs(signal) ** 2) * _COMB_SPECTRA)[:, :starts]
    # In perfect silence the power is only rounding error, of either sign.
    likeness: NDArray[np.float64] = (abs(matched) ** 2 / (len(_SYNC) * np.maximum(power, 1.0))).max(axis=0)
    return likeness.repeat(_STRIDE)


def _read(signal: _Signal, start: int) -> Burst | None:
    starts = np.maximum(start + _NUDGES, 0)[:, None, None]

    def trials(places: NDArray[np.intp], turns: _Signal) -> _Signal:
        return (signal.take(starts + places, mode="clip") * turns).reshape(-1, len(_BITS))

    return _burst(_steady(trials(_PLACES, _TURNS))) or _burst(_followed(trials(_BIT_PLACES, _TRUE_TURNS)))


def _steady(trials: _Signal) -> _Signal:
    """The best trial, turned so that its bits are real."""
    # Squaring makes the two phases one, so this is largest where the speed and the start are right.
    squared = (trials**2).sum(axis=1)
    best = abs(squared).argmax()
    bits: _Signal = trials[best] * np.exp(-0.5j * np.angle(squared[best]))
    return bits


def _followed(trials: _Signal) -> _Signal:
    """The same, with each bit's phase taken from its neighbors."""
    half = _FOLLOWED_BITS // 2
    sums = np.pad(trials**2, ((0, 0), (half + 1, half))).cumsum(axis=1)
    squared = sums[:, _FOLLOWED_BITS:] - sums[:, :-_FOLLOWED_BITS]
    best = abs(squared).sum(axis=1).argmax()
    bits: _Signal = trials[best] * np.exp(-0.5j * np.unwrap(np.angle(squared[best])))
    return bits


def _burst(bits: _Signal) -> Burst | None:
    sync, block = np.split(bits.real, [len(_SYNC)])
    return read_burst(likeliest_block(block * np.sign((sync * _SYNC).sum())))
