"""The voice of the hub's own display. It only makes recordings, which that display plays along with its tone.

The display's login session owns the speaker, so the hub itself could not play them.
"""

import io
import logging
import subprocess
import threading
import time
import wave
from collections.abc import Callable
from contextlib import suppress
from math import inf

from hub.speech.text import plain

log = logging.getLogger(__name__)

COMMAND = ("espeak-ng", "-v", "en-us", "-s", "150", "-a", "130", "-b", "1", "--stdin")
PATIENCE_S = 3.0
FRESH_S = 30


class SpeechError(Exception):
    """The message is for the readiness page."""


class Espeak:
    """Each call may wait for `PATIENCE_S`, so none is made from the hub's loop."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._checking = threading.Lock()
        self._tried_at = -inf
        self._fault: str | None = None

    def wav(self, text: str) -> bytes:
        try:
            recording = _record(text)
        except SpeechError as error:
            if str(error) != self._fault:
                log.error("The hub cannot speak its alarms: %s", error)
            self._tried_at, self._fault = self._clock(), str(error)
            raise
        self._tried_at, self._fault = self._clock(), None
        return recording

    def fault(self) -> str | None:
        """Why it cannot speak. It is tried if it has not been lately."""
        with self._checking, suppress(SpeechError):
            if self._clock() - self._tried_at > FRESH_S:
                self.wav("Ready")
        return self._fault


def _record(text: str) -> bytes:
    try:
        done = subprocess.run(
            [*COMMAND, "--stdout"], input=plain(text).encode(), capture_output=True, timeout=PATIENCE_S, check=False
        )
    except FileNotFoundError:
        raise SpeechError("espeak-ng is not installed") from None
    except OSError as error:
        raise SpeechError(f"espeak-ng cannot be run: {error.strerror}") from error
    except subprocess.TimeoutExpired:
        raise SpeechError(f"espeak-ng did not finish in {PATIENCE_S:g} s") from None
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())[:200]
        raise SpeechError(f"espeak-ng failed: {said or f'status {done.returncode}'}")
    return _whole(done.stdout)


def _whole(stream: bytes) -> bytes:
    """Written to a pipe, its header claims two gigabytes."""
    recording = io.BytesIO()
    with suppress(EOFError, wave.Error), wave.open(io.BytesIO(stream)) as source:
        if any(samples := source.readframes(len(stream))):
            with wave.open(recording, "wb") as copy:
                copy.setparams(source.getparams())
                copy.writeframes(samples)
            return recording.getvalue()
    raise SpeechError("espeak-ng made no sound")
