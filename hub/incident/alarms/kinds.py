"""The table of alarms, which each subject adds to: each kind's level, words and sound, and when it falls due."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

from hub.incident.policy import Policy

if TYPE_CHECKING:
    from hub.incident.incident import Incident
    from hub.incident.situation import Situation

Level = Literal["emergency", "warning", "notice"]
Scope = Literal["member", "caller", "crew", "kiosk", "unit", "incident"]
"""When a condition is looked at, and what it is given: a `Member` on scene who has changed; the id of anyone who has;
the name of a crew in which someone has; a `Kiosk` in service; how many report to a unit; or always, the incident."""


class Due(NamedTuple):
    since: int
    after_s: float = 0
    subject: str | None = None
    """If it is not what the condition was asked about."""
    quiet: bool = False
    covers: frozenset[str] = frozenset()
    """When an alarm comes to cover more, it is raised afresh, so that no earlier silence holds."""

    @property
    def at(self) -> int:
        return self.since + round(self.after_s * 1000) if self.after_s else self.since


Condition = Callable[["Situation", Any], Due | None]
_F = TypeVar("_F", bound=Condition)
ALARMS: dict[str, "AlarmKind"] = {}
BY_SCOPE: defaultdict[Scope, list[tuple[str, Condition]]] = defaultdict(list)


@dataclass(frozen=True)
class AlarmKind:
    name: str
    level: Level
    """An emergency sounds the siren, a warning chimes and a notice is silent."""
    rank: int
    """Worst first, from 10."""
    about: Literal["member", "crew", "kiosk", "unit", "incident"]
    title: str
    advice: str
    detail: Callable[["Incident", "Alarm"], str] | None = None
    nags: bool = False
    """A warning that sounds again after a silence. Most do not, because a board that nags is switched off."""
    reminder: bool = False
    """It says that something is due, and not that anyone is in danger."""
    patient: bool = False
    """Outside a roll call it waits `kiosk_chime_s` to chime."""

    def __post_init__(self) -> None:
        ALARMS[self.name] = self

    def due(self, scope: Scope) -> Callable[[_F], _F]:
        """The function gives the time that the alarm falls due, or None while it does not apply."""

        def register(condition: _F) -> _F:
            BY_SCOPE[scope].append((self.name, condition))
            return condition

        return register


def alarm_key(kind: str, subject: str | None) -> str:
    return kind if subject is None else f"{kind}:{subject}"


@dataclass
class Alarm:
    kind: str
    subject: str | None
    since: int
    position: int
    silenced_at: int | None = None
    quiet: bool = False
    covers: tuple[str, ...] = ()

    @property
    def level(self) -> Level:
        return "notice" if self.quiet else ALARMS[self.kind].level

    @property
    def rank(self) -> int:
        return ALARMS[self.kind].rank

    def sounds_at(self, policy: Policy, *, roll_call: bool) -> int | None:
        kind, level = ALARMS[self.kind], self.level
        if level == "notice":
            return None
        if self.silenced_at is None:
            return self.since + (policy.kiosk_chime_s * 1000 if kind.patient and not roll_call else 0)
        if level == "emergency":
            return self.silenced_at + policy.emergency_silence_s * 1000
        return self.silenced_at + policy.warning_silence_s * 1000 if kind.nags else None
