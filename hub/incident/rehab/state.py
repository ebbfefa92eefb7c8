"""One member's work since they last rested, and their place in rehab."""

from dataclasses import dataclass

from hub.incident.policy import Policy
from hub.incident.presence.evidence import Evidence


@dataclass(slots=True)
class Rehab:
    entries: int = 0
    inside_ms: int = 0
    resting_since: int | None = None
    held: bool = False
    breach: Evidence | None = None
    """The entry, still open, that they made while resting or held."""

    def due(self, policy: Policy) -> bool:
        worked = self.entries >= policy.rehab_after_entries or self.inside_ms >= policy.rehab_after_s * 1000
        return worked and self.resting_since is None and not self.held

    def went_in(self, entry: Evidence, policy: Policy) -> None:
        resting = self.resting_since is not None
        rested = self.resting_since is not None and entry.earliest >= self.resting_since + policy.rest_s * 1000
        if self.held or (resting and not rested):
            self.breach = entry
        elif rested:
            self.clear()
        self.resting_since = None

    def came_out(self, inside_ms: int) -> None:
        self.entries += 1
        self.inside_ms += inside_ms
        self.breach = None

    def clear(self) -> None:
        self.entries, self.inside_ms, self.resting_since, self.held, self.breach = 0, 0, None, False, None
