"""The thread that listens to one scanner."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from firmware_py.radio.bursts import Burst
from firmware_py.radio.sound import MOST_BYTES, Sound, SoundLost
from firmware_py.worker import Worker

if TYPE_CHECKING:
    from firmware_py.radio.mdc1200 import Decoder, SlipDecoder

# Each look costs about the same however little is new.
_LOOK_EVERY_S = 0.14
_RETRY_S = 0.5


@dataclass(frozen=True)
class Heard:
    scanner: str
    burst: Burst


class Scanner(Worker):
    def __init__(self, name: str, sound: Sound, rate: int, deliver: Callable[[Heard], None]) -> None:
        super().__init__([name])
        self._name = name
        self._sound = sound
        self._rate = rate
        self._deliver = deliver
        self._decoder: Decoder | SlipDecoder | None = None

    def _step(self) -> float:
        # Here, so that no tap waits for numpy, and a broken one is a fault.
        from firmware_py.radio.mdc1200 import Decoder, SlipDecoder

        try:
            samples = self._sound.read()
        except SoundLost as error:
            self._faults[self._name] = str(error)
            return _RETRY_S
        # A decoder that fails is not used again.
        decoder, self._decoder = self._decoder or (SlipDecoder if self._sound.may_slip else Decoder)(self._rate), None
        for burst in decoder.feed(samples or b""):
            self._deliver(Heard(self._name, burst))
        self._decoder = decoder
        if samples is not None:
            self._faults[self._name] = None
        return 0 if len(samples or b"") > MOST_BYTES // 2 else _LOOK_EVERY_S

    def _close(self) -> None:
        self._sound.close()
