"""The things that a commander calls, and that stay open until answered: a PAR, an evacuation, a mayday."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.events import AllAccounted, ParClosed
from hub.incident.people import Person
from hub.incident.presence.evidence import Evidence


@dataclass
class Par:
    call: Evidence
    unit: str | None = None
    members: frozenset[str] = frozenset()
    """Those in the unit at the call. Being assigned elsewhere since does not answer for them."""
    hot_zone: bool = False
    closed: ParClosed | None = None

    @property
    def everyone(self) -> bool:
        return self.unit is None and not self.hot_zone

    @property
    def status(self) -> Literal["open", "complete", "incomplete"]:
        if self.closed is None:
            return "open"
        return "incomplete" if self.closed.as_of is None else "complete"


@dataclass(frozen=True)
class ParTrigger:
    position: int
    at: int
    why: str


@dataclass
class Evacuation:
    call: Evidence
    kind: Literal["abandon", "withdraw"]
    signal: Evidence
    """The order, or its latest repeat."""
    all_accounted: AllAccounted | None = None
    ended_at: int | None = None


@dataclass
class Mayday:
    caller: Person
    position: int
    declared_at: int
    kiosk: str | None = None
    details: dict[str, str] = field(default_factory=dict)
    steps: dict[str, int] = field(default_factory=dict)
