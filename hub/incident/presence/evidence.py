"""One piece of evidence about a member, and what is certain about the order of two."""

from dataclasses import dataclass
from enum import IntEnum, auto


@dataclass(frozen=True, slots=True)
class Source:
    """An event's place in a kiosk's journal, as the kiosk sent it."""

    kiosk: str
    journal: str
    seq: int
    boot: str
    at_ms: int
    type: str
    tag: str | None = None


class Kind(IntEnum):
    OWN_IN = auto()
    OWN_OUT = auto()
    OWN_AT_POST = auto()
    PASSPORT_IN = auto()
    PASSPORT_OUT = auto()
    COMPANY_ARRIVED = auto()
    DEPLOYED = auto()
    ARRIVED = auto()
    MARKED_IN = auto()
    MARKED_OUT = auto()
    STRUCK = auto()
    MOVED = auto()
    ANSWERED = auto()
    REPORTED = auto()
    FOUND = auto()
    RELEASED = auto()
    LOW_AIR = auto()
    RESTING = auto()
    CLEARED = auto()
    HELD = auto()
    MENTIONED = auto()


ENTRIES = frozenset({Kind.OWN_IN, Kind.PASSPORT_IN, Kind.DEPLOYED, Kind.MARKED_IN})
BY_COMPANY = frozenset({Kind.PASSPORT_IN, Kind.COMPANY_ARRIVED, Kind.DEPLOYED})


@dataclass(slots=True)
class Evidence:
    """It happened at some time from `earliest` to `latest`. With no `source`, it is the officer's or the hub's."""

    kind: Kind
    position: int
    earliest: int
    latest: int
    source: Source | None = None
    provisional: bool = False
    """The kiosk's clock has not been timed yet, so the range is about to narrow to near `latest`."""

    def certainly_after(self, other: "Evidence") -> bool:
        mine, theirs = self.source, other.source
        if mine is None:
            return self.position > other.position or self.earliest > other.latest
        if theirs is not None and mine.journal == theirs.journal and mine.kiosk == theirs.kiosk:
            return mine.seq > theirs.seq
        return self.earliest > other.latest

    def least_since(self, other: "Evidence") -> int:
        """The shortest time that can have passed since `other`."""
        mine, theirs = self.source, other.source
        if mine is None or theirs is None or mine.kiosk != theirs.kiosk:
            return self.earliest - other.latest
        if mine.boot == theirs.boot:
            return mine.at_ms - theirs.at_ms
        return max(mine.at_ms, self.earliest - other.latest)

    def starts_clock(self, opened_at: int) -> int:
        """Where a timer starts from: as early as it may have been, within the incident."""
        return self.latest if self.provisional else max(self.earliest, min(self.latest, opened_at))
