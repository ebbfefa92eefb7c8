"""One member's work since they last rested, and their place in rehab."""

from dataclasses import dataclass

from hub.incident.crews.state import stepped_out
from hub.incident.policy import Policy
from hub.incident.presence.evidence import STRUCK, Evidence, Kind
from hub.incident.presence.standing import Standing

RESTING = Kind("Resting")
HELD = Kind("Held")
CLEARED = Kind("Cleared from rehab")


@dataclass(slots=True)
class Rehab:
    entries: int = 0
    inside_ms: int = 0
    resting_since: int | None = None
    held: bool = False
    breach: Evidence | None = None
    """The entry, still open, that they made while resting or held."""
    _entry: Evidence | None = None

    def due(self, policy: Policy) -> bool:
        worked = self.entries >= policy.rehab_after_entries or self.inside_ms >= policy.rehab_after_s * 1000
        return worked and self.resting_since is None and not self.held

    def take(self, evidence: Evidence, standing: Standing, policy: Policy) -> None:
        if standing.entries and self._entry is None:
            self._went_in(evidence, standing, policy)
        elif self._entry is not None and not standing.entries:
            if evidence.kind is not STRUCK:
                self.entries += 1
                self.inside_ms += max(0, evidence.least_since(self._entry))
            self._entry = self.breach = None
        if evidence.kind is RESTING and not standing.entries:
            self.resting_since = self.resting_since or evidence.latest
        elif evidence.kind is HELD:
            self.held, self.breach = True, self._entry
        elif evidence.kind is CLEARED:
            self._clear()

    def _went_in(self, entry: Evidence, standing: Standing, policy: Policy) -> None:
        rested = self.resting_since is not None and entry.earliest >= self.resting_since + policy.rest_s * 1000
        if self.held or (self.resting_since is not None and not rested):
            self.breach = entry
        elif rested:
            self._clear()
        if self.entries and stepped_out(entry, standing, policy):
            self.entries -= 1
        self.resting_since, self._entry = None, entry

    def _clear(self) -> None:
        self.entries, self.inside_ms, self.resting_since, self.held, self.breach = 0, 0, None, False, None
