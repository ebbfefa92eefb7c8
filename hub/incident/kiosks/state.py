"""What an incident knows of its kiosks. Silence is not safety."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.presence.evidence import Source


@dataclass
class Link:
    """What heartbeats say of a kiosk now. It is not logged; the changes that it causes are."""

    heard_at: int
    """The earliest that its last report can have been sent, so that a delayed report cannot look fresh."""
    complete_at: int | None = None
    """The hub holds every tap made there before this."""
    behind: bool = False
    packed_up: bool = False
    faults: tuple[str, ...] = ()
    broken: tuple[str, ...] | None = None
    name: str | None = None
    post: str | None = None
    readers: list[str] | None = None
    journal: str | None = None
    boot: str | None = None
    unsaved: str | None = None
    arrived_at: int = 0
    """When its last report came, however old that was."""
    deaf_ms: int = 0
    """For how long its reports had by then been arriving while it did not hear the hub."""
    sounding: bool = False
    bursts_at: tuple[int | None, ...] = ()
    """For each of its scanners, when that last heard a radio."""

    def deaf(self, now: int, limit_ms: int) -> bool:
        return now - self.arrived_at < limit_ms <= self.deaf_ms and not self.packed_up


@dataclass
class Kiosk:
    id: str
    name: str
    status: Literal["live", "silent", "dropped", "packed_up"] = "live"
    since: int = 0
    """When it was last heard, dropped or packed up."""
    last_heard: int = 0
    """For one that is silent or dropped."""
    lapsed: bool = False
    reported_faults: tuple[str, ...] = ()
    unreadable: tuple[str, ...] = ()
    """Events that could not be read, or never came. Each may have been an IN, so they stand until acknowledged."""
    broken: tuple[str, ...] = ()
    """Parts whose failure stops no tap, and so no roll call."""
    deaf_since: int | None = None
    """Its reports arrive, and it has not heard the hub since then."""
    sounding: bool = False
    """It has lately said that its siren is giving the evacuation signal."""
    acknowledged: set[str] = field(default_factory=set)
    journals: set[str] = field(default_factory=set)
    """Those heard since it was last silent. Two kiosks with one id have two."""
    old_journal_heard: int | None = None
    """When a journal that has been replaced was last heard, until that has been made a fault."""
    boot: str | None = None
    unsaved: str | None = None
    """The fault that names the INs which that boot holds in memory alone."""

    @property
    def faults(self) -> tuple[str, ...]:
        return self.reported_faults + self.unreadable

    @property
    def unheeded(self) -> str | None:
        """`unsaved`, until the officer acknowledges it."""
        return None if self.unsaved in self.acknowledged else self.unsaved

    def lose(self, fault: str) -> None:
        self.unreadable = (*self.unreadable[-2:], fault)

    @property
    def trusted(self) -> bool:
        return self.status == "live" and self.acknowledged.issuperset(self.faults)


class Kiosks(dict[str, Kiosk]):
    def __init__(self) -> None:
        super().__init__()
        self.first_seq: dict[tuple[str, str], int] = {}
        """By kiosk and journal, the first event that this incident holds. A spare hub needs all from there on."""

    def hold(self, source: Source) -> None:
        journal = source.kiosk, source.journal
        self.first_seq[journal] = min(source.seq, self.first_seq.get(journal, source.seq))

    def of(self, kiosk: str) -> Kiosk:
        """It becomes known by being asked for."""
        if kiosk not in self:
            self[kiosk] = Kiosk(kiosk, kiosk_name(kiosk))
        return self[kiosk]

    def name_of(self, kiosk: str) -> str:
        return self[kiosk].name if kiosk in self else kiosk_name(kiosk)


def kiosk_name(kiosk: str) -> str:
    """`side-a` is Side A."""
    return " ".join(word[:1].upper() + word[1:] for word in kiosk.replace("_", "-").split("-"))
