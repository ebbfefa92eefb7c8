"""What the log holds. The class and field names are the stored format: add to them, and never rename one."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence.evidence import Source


@dataclass(frozen=True)
class Event:
    pass


@dataclass(frozen=True, slots=True)
class Entry:
    """An event in its place in the log. `by` is the officer."""

    position: int
    at: int
    event: Event
    by: str | None = None

    @property
    def happened_at(self) -> int:
        return self.event.latest if isinstance(self.event, FromKiosk) else self.at


# From a kiosk's journal.


@dataclass(frozen=True)
class FromKiosk(Event):
    source: Source
    earliest: int
    latest: int


@dataclass(frozen=True)
class Tapped(FromKiosk):
    direction: Literal["in", "out", "post"]
    people: tuple[Person, ...]
    """The helmet's member, or the passport's riding list as it stood at the tap."""
    passport: bool = False
    company: str | None = None
    provisional: bool = False
    post: str | None = None
    """`staging` or `rehab`, when the kiosk said which it is."""
    riding_list: tuple[Person, ...] = ()
    """For a tag that the officer has named as a company's passport, that company's list as it stood at the tap."""


@dataclass(frozen=True)
class MaydayPressed(FromKiosk):
    pass


@dataclass(frozen=True)
class KioskNoted(FromKiosk):
    """An event of a type that the rules do nothing with."""


@dataclass(frozen=True)
class Unreadable(FromKiosk):
    problem: str
    raw: str


@dataclass(frozen=True)
class TapCarried(Event):
    """A tap that is stored under another incident, and matters to this one."""

    tap: Tapped


# From the officer.


@dataclass(frozen=True)
class Naming(Event):
    """The officer's word about particular people. It can be undone."""

    people: tuple[Person, ...]


@dataclass(frozen=True)
class CheckedIn(Naming):
    company: str | None = None


@dataclass(frozen=True)
class GuestsAdded(Naming):
    inside: bool


@dataclass(frozen=True)
class MarkedIn(Naming):
    pass


@dataclass(frozen=True)
class MarkedOut(Naming):
    pass


@dataclass(frozen=True)
class Struck(Naming):
    pass


@dataclass(frozen=True)
class Moved(Naming):
    company: str
    team: str | None = None


@dataclass(frozen=True)
class TagNamed(Naming):
    tag: str
    company: str | None = None
    """Set when the tag is that company's passport."""


@dataclass(frozen=True)
class Answered(Naming):
    discarded: tuple[Person, ...] = ()
    air_psi: int | None = None
    location: str | None = None


@dataclass(frozen=True)
class Found(Naming):
    pass


@dataclass(frozen=True)
class RitDeployed(Naming):
    company: str
    mayday: str | None = None
    """The caller whom it was sent for."""


@dataclass(frozen=True)
class Assigned(Naming):
    """`people` are those whom this puts on scene."""

    company: str
    to: str
    task: str | None = None


@dataclass(frozen=True)
class Undone(Event):
    position: int
    people: tuple[Person, ...]
    par_due: bool = False


@dataclass(frozen=True)
class WentWithRit(Event):
    """An undo shows that they were with the company when it deployed, at that log position."""

    people: tuple[Person, ...]
    deployment: int


@dataclass(frozen=True)
class ReportedMissing(Event):
    person: Person


@dataclass(frozen=True)
class StrategySet(Event):
    strategy: Literal["offensive", "defensive"]
    par_due: bool


@dataclass(frozen=True)
class ParCalled(Event):
    """Of everyone; or of one unit, whose members at the call are listed; or of the hot zone alone."""

    unit: str | None = None
    members: tuple[str, ...] = ()
    hot_zone: bool = False


@dataclass(frozen=True)
class ParAnswer:
    member: str
    name: str
    company: str | None
    at: int | None = None
    how: Literal["tag", "officer"] | None = None
    air_psi: int | None = None
    location: str | None = None


@dataclass(frozen=True)
class ParClosed(Event):
    """Complete as of a time, or incomplete for a reason."""

    answers: tuple[ParAnswer, ...]
    as_of: int | None = None
    reason: str | None = None


@dataclass(frozen=True)
class EvacuationOrdered(Event):
    kind: Literal["abandon", "withdraw"]
    reason: str | None = None


@dataclass(frozen=True)
class EvacuationEnded(Event):
    reason: str | None


@dataclass(frozen=True)
class MaydayDeclared(Event):
    person: Person | None


@dataclass(frozen=True)
class MaydayDescribed(Event):
    caller: Person
    details: dict[str, str]
    who: Person | None = None


@dataclass(frozen=True)
class MaydayStepDone(Naming):
    """It says nothing of where anyone is, and can be undone all the same."""

    caller: Person
    step: str
    people: tuple[Person, ...] = field(default=(), kw_only=True)


@dataclass(frozen=True)
class MaydayCleared(Event):
    caller: Person


@dataclass(frozen=True)
class KioskDropped(Event):
    kiosk: str
    reason: str


@dataclass(frozen=True)
class FaultAcknowledged(Event):
    kiosk: str


@dataclass(frozen=True)
class Silenced(Event):
    alarms: tuple[str, ...]


@dataclass(frozen=True)
class TimeSet(Event):
    """The true time of day at this entry, in Unix milliseconds. It corrects the record's times, and moves no timer."""

    wall: int
    zone: str | None = None


@dataclass(frozen=True)
class Terminated(Event):
    opened_at: int
    summary: tuple[tuple[str, str], ...] = ()
    note: str | None = None


# From the hub: what heartbeats and the passing of time have changed.


@dataclass(frozen=True)
class PolicyAdopted(Event):
    policy: Policy


@dataclass(frozen=True)
class RosterAdopted(Event):
    version: int
    earliest: int
    """The roster changed at some time from this to the entry's own."""


@dataclass(frozen=True)
class Relisted(Event):
    """The roster changed for these members of the incident, at some time from `earliest` to the entry's own."""

    people: tuple[Person, ...]
    """Those now on another riding list, or on none."""
    going_in: tuple[str, ...]
    """Those no longer marked as staying outside."""
    earliest: int


@dataclass(frozen=True)
class HubStarted(Event):
    machine_boot: str
    offset: int
    """The hub's clock, less the machine's."""
    power_cut: bool
    gap_unknown: bool
    """The power cut fell in an open incident."""


@dataclass(frozen=True)
class Restored(Event):
    """The log up to here is a backup's. What the officer entered after it was made is gone."""

    backup: str


@dataclass(frozen=True)
class Salvaged(Event):
    """The log was damaged. What comes before this is its unbroken start, and the whole of it is in `file`."""

    file: str
    kept: int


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
class GapMeasured(Event):
    """A kiosk's running clock showed how long the hub was off."""

    machine_boot: str
    offset: int
    gap_ms: int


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
class HubFaults(Event):
    faults: tuple[str, ...]


@dataclass(frozen=True)
class AllAccounted(Event):
    as_of: int
    kiosks: tuple[str, ...]


@dataclass(frozen=True)
class AllAccountedWithdrawn(Event):
    pass


@dataclass(frozen=True)
class TimerSet(Event):
    """Since when a condition of the whole scene has held. None when it no longer does."""

    condition: str
    since: int | None


@dataclass(frozen=True)
class AlarmRaised(Event):
    kind: str
    subject: str | None
    since: int


@dataclass(frozen=True)
class AlarmCleared(Event):
    kind: str
    subject: str | None


@dataclass(frozen=True)
class Reopened(Event):
    pass
