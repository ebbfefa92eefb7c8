"""The commander's boards as they were left: the sketch, the worksheets, and what was kept on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from hub.incident.command.events import PositionFilled
from hub.incident.command.state import Ticked
from hub.incident.command.vocabulary import POSITIONS
from hub.incident.policy import Worksheet
from hub.incident.sketch.plot import Outline, side_names
from hub.incident.sketch.words import NamedMark, named
from hub.incident.worksheets.events import ChannelSet
from hub.reports.moments import Moment
from hub.reports.past import Past


@dataclass(frozen=True)
class Sketch:
    outline: Outline
    sides: str
    marks: list[NamedMark]
    time: Moment


@dataclass(frozen=True)
class Item:
    kind: Literal["position", "benchmark"]
    text: str
    time: Moment | None
    """None if it was never ticked."""
    note: str


@dataclass(frozen=True)
class Sheet:
    title: str
    items: list[Item]


@dataclass(frozen=True)
class Request:
    what: str
    requested: Moment | None
    arrived: Moment | None


@dataclass(frozen=True)
class Patients:
    counts: dict[str, int]
    transported: dict[str, int]
    time: Moment


@dataclass(frozen=True)
class Channel:
    use: str
    channel: str
    since: Moment
    until: Moment | None


def sketch(past: Past) -> Sketch | None:
    incident = past.incident
    if (shown := incident.sketches.shown) is None:
        return None
    marks = named(incident, shown.outline, shown.marks)
    return Sketch(shown.outline, side_names(incident.policy), marks, past.wall(shown.at))


def worksheets(past: Past) -> list[Sheet]:
    return [Sheet(one.title, list(_items(past, one))) for one in past.incident.worksheets.in_use.values()]


def _items(past: Past, sheet: Worksheet) -> Iterator[Item]:
    plan, policy = past.incident.plan, past.incident.policy
    # From the log, since whoever is released leaves their position.
    fillings = [(event.position, event.person.name, at) for event, at in past.upheld(PositionFilled) if event.person]
    for position in sheet.positions:
        held = [(name, entry.at) for one, name, entry in fillings if one == position]
        names = ", then ".join(dict.fromkeys(name for name, _ in held))
        yield Item("position", POSITIONS.get(position, position), past.wall(held[0][1]) if held else None, names)
    for benchmark in sheet.benchmarks:
        at = plan.benchmarks.get(benchmark)
        parts = [f"{one.division} at {past.face(past.wall(one.at))}" for one in plan.searches_of(benchmark)]
        note = f"{'By division' if at else 'Only'}: {', '.join(parts)}" if parts else ""
        yield Item("benchmark", policy.benchmark_words(benchmark), past.wall(at) if at else None, note)


def requests(past: Past) -> list[Request]:
    def time(ticked: Ticked | None) -> Moment | None:
        return past.wall(ticked.at) if ticked else None

    return [Request(one.what, time(one.made), time(one.arrived)) for one in past.incident.worksheets.requests]


def patients(past: Past) -> Patients | None:
    if (last := past.incident.worksheets.patients) is None:
        return None
    counted, ticked = last
    return Patients(counted.patients, counted.transported, past.wall(ticked.at))


def channels(past: Past) -> list[Channel]:
    """Every one that was used, for whoever must find the recordings afterward."""
    changes = [(event, past.wall(ticked.at)) for event, ticked in past.incident.worksheets.of(ChannelSet)]
    listed = []
    for index, (event, since) in enumerate(changes, 1):
        until = next((time for later, time in changes[index:] if later.use.casefold() == event.use.casefold()), None)
        if event.channel:
            listed.append(Channel(event.use, event.channel, since, until))
    return listed
