"""What the log holds about taps, and about who rides with whom. The names are the stored format."""

from dataclasses import dataclass
from typing import Literal

from hub.incident.events import Event, FromKiosk, Undoable
from hub.incident.people import Person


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
    format: int = 1

    @property
    def about(self) -> list[str]:
        return [person.id for person in self.people]


@dataclass(frozen=True)
class TapCarried(Event):
    """A tap that is stored under another incident, and matters to this one."""

    tap: Tapped

    @property
    def about(self) -> list[str]:
        return self.tap.about


@dataclass(frozen=True)
class CheckedIn(Undoable):
    """`people` is one member, or the company's riding list."""

    company: str | None = None


@dataclass(frozen=True)
class GuestsAdded(Undoable):
    inside: bool


@dataclass(frozen=True)
class MarkedIn(Undoable):
    pass


@dataclass(frozen=True)
class MarkedOut(Undoable):
    discarded: tuple[Person, ...] = ()
    as_crew: bool = False
    """The officer took a crew's count, as at any exit by passport alone."""


@dataclass(frozen=True)
class Struck(Undoable):
    replaced: bool = False
    """Someone else is in the seat: `replaced_by`, if the officer knows who."""
    replaced_by: Person | None = None


@dataclass(frozen=True)
class Moved(Undoable):
    company: str
    team: str | None = None
    inside: bool = False
    """They went in with the company."""


@dataclass(frozen=True)
class TagNamed(Undoable):
    tag: str
    """Its UID, or the id of an unknown rider."""
    company: str | None = None
    """Set when the tag is that company's passport."""


@dataclass(frozen=True)
class AirChecked(Undoable):
    air_psi: int
    discarded: tuple[Person, ...] = ()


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
class ShiftChanged(Event):
    """Another shift or today's list came on, at some time from `earliest` to the entry's own."""

    people: tuple[Person, ...]
    """The members of the incident whom it took off a riding list, as that list had them."""
    earliest: int


@dataclass(frozen=True)
class TimerSet(Event):
    """Since when a condition of the whole scene has held. None when it no longer does."""

    condition: str
    since: int | None
