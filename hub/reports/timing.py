"""What is known about when a tap was made."""

from hub.incident.presence.evidence import Evidence
from hub.reports.moments import span
from hub.reports.past import Past

# A kiosk with a working link is timed to a few milliseconds, and its taps arrive as quickly.
_DOUBTFUL_MS = 2000
_LATE_MS = 5000


def start(past: Past, evidence: Evidence) -> int:
    """As early as the board took it to be, unless that would only put it a second off its line in the log."""
    doubtful = evidence.latest - evidence.earliest > _DOUBTFUL_MS
    return evidence.starts_clock(past.opened_at) if doubtful else evidence.latest


def doubt(past: Past, evidence: Evidence) -> str | None:
    if evidence.latest - evidence.earliest <= _DOUBTFUL_MS:
        return None
    latest = past.face(past.wall(evidence.latest))
    if evidence.earliest < past.opened_at - _DOUBTFUL_MS:
        return f"time in doubt: no later than {latest}"
    return f"time in doubt: between {past.face(past.wall(evidence.earliest))} and {latest}"


def lateness(past: Past, evidence: Evidence) -> str | None:
    return delay(past, evidence.latest, past.by_position[evidence.position].at)


def delay(past: Past, made_at: int, arrived_at: int) -> str | None:
    if arrived_at - made_at <= _LATE_MS:
        return None
    arrived = past.wall(arrived_at)
    return f"reached the hub at {past.face(arrived)}, {span(arrived.seconds_since(past.wall(made_at)))} late"
