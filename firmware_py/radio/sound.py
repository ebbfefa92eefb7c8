"""Where a scanner's sound comes from, as 16-bit mono samples. No call here waits for sound."""

import os
import stat
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Protocol

MOST_BYTES = 65_536
PATIENCE_S = 3.0


class SoundLost(Exception):
    """Says what to look at."""


class Sound(Protocol):
    may_slip: bool
    """Its samples may come a byte out of step."""

    def read(self) -> bytes | None:
        """Whole samples. It opens if need be. None means that nothing shows it to be working."""

    def close(self) -> None: ...


class _Samples:
    """A read may end in the middle of a sample, and so may a writer."""

    def __init__(self) -> None:
        self._odd_byte = b""

    def read(self, descriptor: int) -> bytes | None:
        """None if none are waiting, and empty if the other end is closed."""
        if not (data := _waiting(descriptor)):
            self._odd_byte = self._odd_byte if data is None else b""
            return data
        data = self._odd_byte + data
        whole = len(data) & ~1
        self._odd_byte = data[whole:]
        return data[:whole] or None


def _waiting(descriptor: int) -> bytes | None:
    try:
        return os.read(descriptor, MOST_BYTES)
    except BlockingIOError:
        return None


class SoundInput:
    """An ALSA device, read by `arecord`, so that a stuck driver cannot hold up the kiosk."""

    may_slip = False

    def __init__(self, device: str, rate: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._device = device
        self._rate = rate
        self._clock = clock
        self._recorder: subprocess.Popen[bytes] | None = None
        self._sound_at = 0.0
        self._samples = _Samples()
        self._said = b""

    def read(self) -> bytes | None:
        recorder = self._recorder = self._recorder or self._start()
        assert recorder.stdout
        assert recorder.stderr
        samples = self._samples.read(recorder.stdout.fileno())
        # Always read, or its warnings would fill that pipe and stop it.
        self._said = _waiting(recorder.stderr.fileno()) or self._said
        if samples:
            self._sound_at = self._clock()
            return samples
        if samples is None and self._clock() - self._sound_at < PATIENCE_S:
            return None
        self.close()
        last_line = "".join(self._said.decode(errors="replace").strip().splitlines()[-1:])
        why = "it sends no sound" if samples is None else last_line.rpartition(": ")[2] or "arecord ended"
        raise SoundLost(f"the sound input {self._device} is lost ({why}). Check its plug, and `device`")

    def close(self) -> None:
        recorder, self._recorder = self._recorder, None
        if recorder is not None:
            recorder.kill()
            for stream in filter(None, (recorder.stdout, recorder.stderr)):
                stream.close()
            with suppress(subprocess.TimeoutExpired):
                recorder.wait(0.5)

    def _start(self) -> "subprocess.Popen[bytes]":
        shape = ["--file-type=raw", "--format=S16_LE", "--channels=1", f"--rate={self._rate}"]
        command = ["arecord", "--quiet", f"--device={self._device}", *shape, "--period-time=50000"]
        try:
            recorder = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
            )
        except OSError as error:
            raise SoundLost(f"arecord cannot be run ({error.strerror}). Install alsa-utils") from error
        for stream in filter(None, (recorder.stdout, recorder.stderr)):
            os.set_blocking(stream.fileno(), False)
        self._sound_at, self._samples, self._said = self._clock(), _Samples(), b""
        return recorder


class Pipe:
    """A FIFO. Its writer may say nothing while the channel is quiet, as `rtl_fm` does with a squelch."""

    # A writer may end inside a sample, and nothing marks where the next one began.
    may_slip = True

    def __init__(self, path: str, clock: Callable[[], float] = time.monotonic) -> None:
        self._path = Path(path)
        self._clock = clock
        self._descriptor: int | None = None
        self._written_at = 0.0
        self._samples = _Samples()

    def read(self) -> bytes | None:
        try:
            return self._read()
        except OSError as error:
            self.close()
            raise SoundLost(f"the pipe {self._path} cannot be read ({error.strerror}). Check `pipe`") from error

    def close(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is not None:
            os.close(descriptor)

    def _read(self) -> bytes | None:
        if self._descriptor is None:
            # A file would be played again at each start, with any emergency in it.
            if not stat.S_ISFIFO(self._path.stat().st_mode):
                raise SoundLost(f"{self._path} is not a pipe. Make one with mkfifo")
            self._descriptor, self._written_at = os.open(self._path, os.O_RDONLY | os.O_NONBLOCK), self._clock()
        samples = self._samples.read(self._descriptor)
        if samples != b"":
            self._written_at = self._clock()
        # It stays open for the next writer, unless that has made a new pipe. The last may still hold the old one.
        if not samples and not os.path.samestat(os.fstat(self._descriptor), self._path.stat()):
            self.close()
        elif samples != b"":
            return samples or b""
        elif self._clock() - self._written_at >= PATIENCE_S:
            raise SoundLost(f"nothing is writing to the pipe {self._path}. Start the receiver's program")
        return None
