"""What an incident knows of the hub that keeps it."""

from dataclasses import dataclass, field

from hub.incident.people import Person


@dataclass
class Upkeep:
    has_policy: bool = False
    once_terminated_at: int | None = None
    """If it has been reopened."""
    hub_faults: tuple[str, ...] = ()
    vanished: dict[str, Person] = field(default_factory=dict)
    """Those whom the monitor caught the hub losing, until the officer accounts for them. No rule can empty it."""
