"""What happened, in the few timed lines that a reader wants first."""

from collections.abc import Iterator
from itertools import groupby

from hub.incident.command.events import (
    BenchmarkReached,
    CommandEstablished,
    CommandTransferred,
    HazardReported,
    RescueExceptionRecorded,
    StrategySet,
)
from hub.incident.dispatch.events import DispatchConfirmed
from hub.incident.mayday.events import RitDeployed
from hub.incident.roll_calls.events import EvacuationEnded, EvacuationOrdered
from hub.incident.upkeep.events import Reopened, Terminated
from hub.incident.words import line
from hub.reports.attendance import Attendance
from hub.reports.emergencies import Emergency
from hub.reports.moments import Face, Timed, span
from hub.reports.past import Past
from hub.reports.roll_calls import RollCall

_TOLD = (
    *(CommandTransferred, StrategySet, BenchmarkReached, HazardReported, RescueExceptionRecorded),
    *(RitDeployed, EvacuationOrdered, EvacuationEnded, Terminated, Reopened),
)


def story(past: Past, people: list[Attendance], emergencies: list[Emergency], calls: list[RollCall]) -> list[Timed]:
    lines = [
        *_first_in(people),
        *_maydays(emergencies),
        *_missing(past, emergencies),
        *_accounted(past, calls),
        *_orders(past),
    ]
    return sorted(lines, key=lambda one: one.time)


def _first_in(people: list[Attendance]) -> Iterator[Timed]:
    entries = [
        (stay.entered, one.company or one.name)
        for one in people
        for stay in one.stays
        if stay.entered and not stay.struck
    ]
    if entries:
        time, who = min(entries)
        yield Timed(f"First in: {who}", time)


def _orders(past: Past) -> Iterator[Timed]:
    for entry in past.entries:
        event = entry.event
        if isinstance(event, CommandEstablished):
            yield Timed(f"{event.commander.name} established command", past.wall(entry.at))
        elif isinstance(event, DispatchConfirmed):
            yield Timed("Dispatch confirmed", past.wall(entry.at))
        elif isinstance(event, _TOLD) and entry.position not in past.undone_by:
            yield Timed(line(past.incident, event) or "", past.wall(entry.at))


def _maydays(emergencies: list[Emergency]) -> Iterator[Timed]:
    for number, one in enumerate((one for one in emergencies if one.kind == "mayday"), 1):
        yield Timed(f"Mayday {number}: {one.name}", one.began)
        if one.ended:
            yield Timed(f"Mayday {number} cleared after {span(one.ended.seconds_since(one.began))}", one.ended)


def _missing(past: Past, emergencies: list[Emergency]) -> Iterator[Timed]:
    """An evacuation can make many missing in the same second."""
    missing = [one for one in emergencies if one.kind == "missing"]
    for end in {one.ended for one in missing if one.ended}:
        if not any(one.overlaps(end, end) for one in missing):
            yield Timed("Nobody is missing any longer", end)
    for _, together in groupby(missing, key=lambda one: past.face(one.began)):
        first, *others = together
        yield Timed(f"{len(others) + 1} members missing" if others else f"{first.name} missing", first.began)


def _accounted(past: Past, calls: list[RollCall]) -> Iterator[Timed]:
    for call in calls:
        if call.kind == "evacuation":
            for period in call.accounted:
                yield Timed("All accounted for", period.start)
                if period.end < (call.ended or past.face.end) or not (call.ended or call.complete):
                    yield Timed("No longer all accounted for", period.end)
        elif call.ended and not call.complete:
            yield Timed(f"{call.title} closed incomplete", call.ended)


def last_known_place(one: Emergency) -> str:
    if one.place and one.reported_place:
        return f"{one.place} (reported: {one.reported_place})"
    return one.place or (f"{one.reported_place} (reported)" if one.reported_place else "Unknown")


def rit_response(face: Face, one: Emergency) -> str:
    said = [f"{sent.text} at {face(sent.time)}" for sent in one.rit]
    if not said:
        said.append("Sent, company not logged" if one.rit_sent else "None logged")
        said += [f"{company} stood by" for company in one.standing_by]
    return "; ".join([*said, *(f"{sent.text} in since {face(sent.time)}" for sent in one.already_deployed)])


def gist(face: Face, one: Emergency) -> str:
    if one.ended:
        ending = f"{one.ending}. It lasted {span(one.ended.seconds_since(one.began))}"
    else:
        ending = f"Still open for {', '.join(one.open_for)}" if one.open_for else "Still missing"
    return f"Last known place: {last_known_place(one)}. RIT: {rit_response(face, one)}. {ending}."
