"""Which incidents a log holds. The number that waits, unopened, between two fires is not one."""

from dataclasses import dataclass

from hub.incident.command.readouts import closing_summary
from hub.incident.replay import replay
from hub.incident.upkeep.events import Terminated
from hub.incident.words import name_of
from hub.reports.moments import Moment
from hub.reports.walltime import Clocks
from hub.store.reading import LogReader


class NoSuchIncident(Exception):
    """The message says what the log does hold."""


@dataclass(frozen=True)
class Listing:
    number: int
    opened: Moment
    terminated: Moment | None
    summary: dict[str, str]


def incidents(log: LogReader, clocks: Clocks) -> list[Listing]:
    """An open one first, and then the newest."""
    terminations = {row.incident: row for row in log.of_type(Terminated)}
    ends = log.query("SELECT incident, max(position) FROM events WHERE incident IS NOT NULL GROUP BY incident")
    listed = []
    for number, last in ends.fetchall():
        row = terminations.get(number)
        # Most are just as they were when terminated, and need no replay.
        if row and row.position == last and isinstance(event := row.entry().event, Terminated):
            wall = clocks.of(number, event.opened_at)
            listed.append(Listing(number, wall(event.opened_at), wall(row.at), dict(event.summary)))
        elif listing := _replayed(log, clocks, number):
            listed.append(listing)
    return sorted(listed, key=lambda one: (one.terminated is None, one.number), reverse=True)


def _replayed(log: LogReader, clocks: Clocks, number: int) -> Listing | None:
    entries = [row.entry() for row in log.of_incident(number)]
    incident = replay(number, entries)
    incident.settle()
    if incident.opened_at is None:
        return None
    wall, ended = clocks.of(number, incident.opened_at), incident.terminated_at
    # A closing summary has only the emergencies that are over.
    incident.past_emergencies += [
        f"{alarm.kind.capitalize()}: {name_of(incident, alarm.subject or '')}" for alarm in incident.emergencies()
    ]
    summary = closing_summary(incident, ended or entries[-1].at)
    return Listing(number, wall(incident.opened_at), wall(ended) if ended else None, dict(summary))


def latest(log: LogReader, clocks: Clocks) -> int:
    listed = incidents(log, clocks)
    if not listed:
        raise NoSuchIncident("The log holds no incident yet.")
    return listed[0].number
