"""Undoes MDC-1200's interleaving and its convolutional code."""

import numpy as np
from numpy.typing import NDArray

DATA_BITS = 56
BLOCK_BITS = 2 * DATA_BITS

_SENT_AT = np.array([16 * (bit % 7) + bit // 7 for bit in range(BLOCK_BITS)])
# Seven data bits, the newest lowest. The parity bit is d[i] ^ d[i-2] ^ d[i-5] ^ d[i-6].
_WINDOWS = np.arange(128)
_DATA = 2.0 * (_WINDOWS & 1) - 1
_PARITY = 2.0 * ((_WINDOWS ^ _WINDOWS >> 2 ^ _WINDOWS >> 5 ^ _WINDOWS >> 6) & 1) - 1


def likeliest_block(soft: NDArray[np.float64]) -> bytes:
    """The seven bytes that best fit these 112 bits, by Viterbi's method. Each is positive for 1, and large if sure."""
    data, parity = soft[_SENT_AT].reshape(2, DATA_BITS)
    fits = np.outer(data, _DATA) + np.outer(parity, _PARITY)
    scores = np.where(np.arange(64) == 0, 0.0, -np.inf)
    oldest_bits = []
    for fit in fits:
        ways = (scores[_WINDOWS >> 1] + fit).reshape(2, 64)
        oldest_bits.append(ways[1] > ways[0])
        scores = ways.max(axis=0)
    state, bits = int(scores.argmax()), 0
    for oldest in reversed(oldest_bits):
        bits = bits << 1 | state & 1
        state = state >> 1 | int(oldest[state]) << 5
    return bits.to_bytes(DATA_BITS // 8, "little")
