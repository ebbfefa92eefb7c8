"""One piece of evidence about a member, and what is certain about the order of two."""

from dataclasses import dataclass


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


@dataclass(frozen=True, eq=False, slots=True)
class Kind:
    """What evidence of one kind shows. Other subjects add their own, but only those below take anyone out."""

    words: str
    arrives: bool = True
    """It puts them on scene."""
    enters: bool = False
    own_tag: bool = False
    alive: bool = False
    """It is a sign of life, which overrules a strike."""
    voice: bool = False
    """Somebody spoke under their name."""
    answers: bool = False
    """It answers a roll call, as their own tag does."""


OWN_IN = Kind("Own tag", enters=True, own_tag=True, alive=True)
OWN_OUT = Kind("Own tag", arrives=False, own_tag=True, alive=True)
OWN_AT_POST = Kind("Own tag", own_tag=True, alive=True)

PASSPORT_IN = Kind("Passport", enters=True)
PASSPORT_CARRIED = Kind("Passport", enters=True, alive=True)
"""It went in at an earlier incident, of which a strike made here before it came says nothing."""
PASSPORT_OUT = Kind("Passport out", arrives=False)
DEPLOYED = Kind("Deployed as RIT", enters=True)
WITH_COMPANY = Kind("Came with their company")

ARRIVED = Kind("Checked in", alive=True)
MARKED_IN = Kind("Marked in", enters=True, alive=True)
MARKED_OUT = Kind("Marked out", alive=True, answers=True)
COUNTED_OUT = Kind("Marked out", alive=True, answers=True)
MAYDAY = Kind("Mayday taken", enters=True, alive=True, voice=True)
MAYDAY_KEPT = Kind("Mayday taken", enters=True, alive=True)
"""The call was not theirs, but a mayday under their name stands until it is cleared."""
MAYDAY_CLEARED = Kind("Mayday cleared", arrives=False)
ANSWERED = Kind("Answered", alive=True, voice=True, answers=True)
LOW_AIR = Kind("Low on air", alive=True, voice=True)
REPORTED = Kind("Reported missing", alive=True)
MISSED = Kind("Missing", arrives=False)
FOUND = Kind("Found", alive=True, voice=True, answers=True)

MOVED = Kind("Moved")
STRUCK = Kind("Struck", arrives=False)
RELEASED = Kind("Released", arrives=False)
MENTIONED = Kind("Mentioned", arrives=False)

MAYDAYS = (MAYDAY, MAYDAY_KEPT)
MARKS_OUT = (MARKED_OUT, COUNTED_OUT)
"""By name, or as one of a crew."""


@dataclass(slots=True, eq=False)
class Evidence:
    """It happened at some time from `earliest` to `latest`. With no `source`, it is the officer's word or the hub's."""

    kind: Kind
    position: int
    earliest: int
    latest: int
    source: Source | None = None
    provisional: bool = False
    """The kiosk's clock has not been timed yet, so the range is about to narrow to near `latest`."""
    company: str | None = None
    """The company whose passport it ties them to."""
    rests_on: tuple[int, ...] = ()
    """The officer's entries, by log position, that make it count. Undoing any of them withdraws it."""
    clears: tuple[int, ...] = ()
    """For a mayday's clearing, its calls, by log position."""
    seat_undone: bool = False
    """It counted for them only through a word that has since been undone."""
    handed_from: "Evidence | None" = None
    """The struck member's, if they have it as the replacement."""

    @property
    def mistaken(self) -> bool:
        return self.seat_undone if self.handed_from is None else self.handed_from.mistaken

    @property
    def known_at(self) -> int:
        """The log position at which it became known as this member's."""
        return max((self.position, *self.rests_on))

    def is_bad_news(self) -> bool:
        return self.kind.enters or self.kind in (REPORTED, MISSED, LOW_AIR, PASSPORT_OUT)

    def certainly_after(self, other: "Evidence") -> bool:
        mine, theirs = self.source, other.source
        if mine is None:
            # The officer speaks after everything that the hub already holds.
            return self.position > other.position or self.earliest > other.latest
        if theirs is not None and mine.journal == theirs.journal and mine.kiosk == theirs.kiosk:
            return mine.seq > theirs.seq
        return self.earliest > other.latest

    def strikes(self, entry: "Evidence") -> bool:
        """A strike is from one passport. An entry with another company stands, as does one that a later word gave."""
        known = (entry.known_at if entry.kind.alive else max(entry.rests_on, default=0)) < self.position
        return self.kind is STRUCK and entry.company in (None, self.company) and known and self.certainly_after(entry)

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

    def told_as(self, kind: Kind, company: str | None, *also_on: int) -> "Evidence":
        """The same moment, as evidence about someone else."""
        times, rests_on = (self.position, self.earliest, self.latest), self.rests_on + also_on
        return Evidence(kind, *times, self.source, self.provisional, company, rests_on, self.clears)
