"""What the hub's own display and speaker last said of themselves. One that has stopped saying it is not working."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Annotated

from pydantic import BaseModel, Field

from hub.speech.espeak import Espeak

# In the user agent of that display's browser.
BROWSER_MARK = "HotzoneDisplay"
FRESH_S = 10


class BoardReport(BaseModel):
    """From a board that is live."""

    in_view: bool


class SpeakerReport(BaseModel):
    name: Annotated[str, Field(max_length=200)] | None
    """None when the sound has nowhere real to go."""
    volume: Annotated[float, Field(ge=0, le=10)] = 0
    """1 is full, and 0 is muted."""
    usb: bool = False


@dataclass(frozen=True)
class DisplayNow:
    live: bool
    in_view: bool
    speaker: SpeakerReport | None
    asked_from_it: bool = False
    """Whoever asks is looking at that display."""
    voice_fault: str | None = None


class OwnDisplay:
    def __init__(self, clock: Callable[[], float] = time.monotonic, voice: Espeak | None = None) -> None:
        self.voice = voice
        self._clock = clock
        self._live_at = self._in_view_at = -inf
        self._speaker: tuple[float, SpeakerReport | None] = (-inf, None)

    def hear_board(self, report: BoardReport) -> None:
        self._live_at = self._clock()
        if report.in_view:
            self._in_view_at = self._live_at

    def hear_speaker(self, report: SpeakerReport) -> None:
        self._speaker = (self._clock(), report)

    def now(self, *, asked_from_it: bool = False) -> DisplayNow:
        voice_fault = self.voice.fault() if self.voice else None
        since, (heard_at, speaker) = self._clock() - FRESH_S, self._speaker
        return DisplayNow(
            self._live_at > since,
            self._in_view_at > since,
            speaker if heard_at > since else None,
            asked_from_it,
            voice_fault,
        )
