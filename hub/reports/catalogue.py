"""Which incidents a log holds. The number that waits, unopened, between two fires is not one."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from hub.incident.command.readouts import closing_summary
from hub.incident.incident import Incident
from hub.incident.replay import replay
from hub.incident.upkeep.events import Terminated
from hub.incident.words import name_of
from hub.reports.moments import Moment
from hub.reports.walltime import Clocks
from hub.store.chain import check_chain
from hub.store.database import StoreError
from hub.store.reading import LogReader, read_log


class NoSuchIncident(Exception):
    """The message says what the log does hold."""


@dataclass(frozen=True)
class Outline:
    """All that the list needs of an incident's state. Its times are the hub's."""

    opened_at: int | None
    terminated_at: int | None
    summary: dict[str, str]


@dataclass(frozen=True)
class Listing:
    number: int
    opened: Moment
    terminated: Moment | None
    summary: dict[str, str]


@contextmanager
def open_log(folder: Path) -> Iterator[LogReader]:
    with read_log(folder) as log:
        log.refuse_later_format()
        try:
            yield log
        except NoSuchIncident:
            raise
        except Exception as error:
            # An edited log can fail anywhere in its replay. Only with a sound one is the fault this program's.
            if fault := check_chain(log).fault:
                raise StoreError(f"No report can be made from this log. {fault}") from error
            raise


def outline(incident: Incident, now: int) -> Outline:
    summary = dict(closing_summary(incident, incident.terminated_at or now))
    # A closing summary has only the emergencies that are over.
    going_on = [f"{one.kind.capitalize()}: {name_of(incident, one.subject or '')}" for one in incident.emergencies()]
    summary["Emergencies"] = "; ".join([*incident.past_emergencies, *going_on]) or "None"
    return Outline(incident.opened_at, incident.terminated_at, summary)


class Catalogue:
    """It remembers each replay, so that a running hub need not repeat one."""

    def __init__(self) -> None:
        self._replays: dict[int, tuple[int, Outline]] = {}

    def incidents(self, log: LogReader, clocks: Clocks, known: dict[int, Outline]) -> list[Listing]:
        """An open one first, and then the newest. Those that are `known` are not replayed."""
        terminations = {row.incident: row for row in log.of_type(Terminated)}
        ends = log.query("SELECT incident, max(position) FROM events WHERE incident IS NOT NULL GROUP BY incident")
        listed = []
        for number, last in ends.fetchall():
            row = terminations.get(number)
            # Most are just as they were when terminated.
            if row and row.position == last and isinstance(event := row.entry().event, Terminated):
                one = Outline(event.opened_at, row.at, dict(event.summary))
            else:
                one = known.get(number) or self._replayed(log, number, last)
            if one.opened_at is not None:
                wall, ended = clocks.of(number, one.opened_at), one.terminated_at
                listed.append(Listing(number, wall(one.opened_at), wall(ended) if ended else None, one.summary))
        return sorted(listed, key=lambda one: (one.terminated is None, one.number), reverse=True)

    def _replayed(self, log: LogReader, number: int, last: int) -> Outline:
        if number not in self._replays or self._replays[number][0] != last:
            entries = [row.entry() for row in log.of_incident(number)]
            self._replays[number] = last, outline(replay(number, entries), entries[-1].at)
        return self._replays[number][1]


def latest(log: LogReader, clocks: Clocks) -> int:
    listed = Catalogue().incidents(log, clocks, {})
    if not listed:
        raise NoSuchIncident("The log holds no incident yet.")
    return listed[0].number
