"""What the log holds about kiosks. The names are the stored format."""

from dataclasses import dataclass
from typing import Literal

from hub.incident.events import Event, FromKiosk


@dataclass(frozen=True)
class KioskNoted(FromKiosk):
    """An event of a type that the rules do nothing with."""


@dataclass(frozen=True)
class Unreadable(FromKiosk):
    problem: str
    raw: str


@dataclass(frozen=True)
class KioskDropped(Event):
    kiosk: str
    reason: str


@dataclass(frozen=True)
class FaultAcknowledged(Event):
    kiosk: str


@dataclass(frozen=True)
class JournalReplaced(Event):
    """The kiosk was swapped or re-imaged, so what it says now cannot vouch for the time before."""

    kiosk: str
    journal: str


@dataclass(frozen=True)
class TapsLost(Event):
    """A kiosk's journal held these, and the hub will never be able to read them."""

    kiosk: str
    journal: str
    first: int
    last: int


@dataclass(frozen=True)
class KioskTimed(Event):
    """A round trip placed the start of a kiosk's boot on the hub's clock, and with it that boot's taps so far."""

    kiosk: str
    boot: str
    earliest: int
    latest: int
    now_ms: int
    taps: tuple[tuple[int, int, int], ...] = ()
    """Log position, earliest, latest."""


@dataclass(frozen=True)
class KioskHeard(Event):
    kiosk: str
    name: str | None = None
    journal: str | None = None


@dataclass(frozen=True)
class KioskSilent(Event):
    kiosk: str
    last_heard: int
    journal: str | None = None


@dataclass(frozen=True)
class KioskLapsed(Event):
    """It has been silent for too long to be in service at the next incident."""

    kiosk: str


@dataclass(frozen=True)
class KioskPackedUp(Event):
    kiosk: str


@dataclass(frozen=True)
class KioskFaults(Event):
    kiosk: str
    faults: tuple[str, ...]
    boot: str | None = None
    unsaved: str | None = None


@dataclass(frozen=True)
class KioskCarried(Event):
    """What another incident knew of a kiosk, and this one must not forget."""

    kiosk: str
    name: str
    status: Literal["live", "silent", "dropped", "packed_up"]
    since: int
    faults: tuple[str, ...]
    acknowledged: tuple[str, ...]
    boot: str | None
    unsaved: str | None
    lost: tuple[str, ...] = ()
    journals: tuple[str, ...] = ()
    old_journal_heard: int | None = None


@dataclass(frozen=True)
class KioskPartsBroken(Event):
    kiosk: str
    parts: tuple[str, ...]


@dataclass(frozen=True)
class KioskDeaf(Event):
    kiosk: str
    since: int | None
    """None once it hears the hub again, or its reports have stopped."""


@dataclass(frozen=True)
class KioskSounding(Event):
    """Whether the evacuation signal is known to be sounding at that door."""

    kiosk: str
    sounding: bool
