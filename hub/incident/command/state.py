"""Who is in command, and the plan."""

from dataclasses import dataclass, field

from hub.incident.command.events import TransferOffered
from hub.incident.command.vocabulary import Mode
from hub.incident.people import Person
from hub.incident.policy import Policy


@dataclass
class Commander:
    person: Person
    agency: str | None = None


@dataclass
class Transfer:
    offer: TransferOffered
    at: int
    confirmed: set[str] = field(default_factory=set)


@dataclass
class Timed:
    text: str
    at: int
    done_at: int | None = None


@dataclass(frozen=True)
class Ticked:
    at: int
    position: int
    """In the log, for an undo."""


@dataclass(frozen=True)
class Search(Ticked):
    benchmark: str
    division: str


@dataclass
class InCommand:
    changed_position: int = 0
    """The last in the log that changed any part of the command system."""
    name: str | None = None
    established_at: int = 0
    commanders: list[Commander] = field(default_factory=list)
    mode: Mode | None = None
    mode_since: int = 0
    details: dict[str, str] = field(default_factory=dict)
    transfer: Transfer | None = None

    def commands(self, member: str) -> bool:
        return any(commander.person.id == member for commander in self.commanders)


@dataclass
class Plan:
    strategy: str | None = None
    strategy_changed_position: int = 0
    benchmarks: dict[str, int] = field(default_factory=dict)
    benchmark_at: dict[int, str] = field(default_factory=dict)
    """By log position."""
    searches: dict[int, Search] = field(default_factory=dict)
    """Those of one division, by log position. However many there are, they never add up to the building's."""
    hazards: list[Timed] = field(default_factory=list)
    notes: list[Timed] = field(default_factory=list)
    objectives: dict[int, Timed] = field(default_factory=dict)
    progress_reported_at: int = 0
    staging_minimum: int = 0
    rescue_exception: Timed | None = None

    def searches_of(self, benchmark: str) -> list[Search]:
        return [one for one in self.searches.values() if one.benchmark == benchmark]

    def reached(self, policy: Policy) -> list[Timed]:
        """Every benchmark and search in its words, in order."""
        whole = [Timed(policy.benchmark_words(name), at) for name, at in self.benchmarks.items()]
        parts = [Timed(policy.benchmark_words(one.benchmark, one.division), one.at) for one in self.searches.values()]
        return sorted(whole + parts, key=lambda one: one.at)
