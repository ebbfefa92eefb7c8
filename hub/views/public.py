"""What /api/v1 answers. Other systems rely on these shapes: add fields, and never rename or remove one.

Viewers read them, so they hold nothing medical. The docstrings are the descriptions in the OpenAPI document.
"""

from dataclasses import dataclass
from typing import Literal

from pydantic import ConfigDict

from hub.engine.hub import Hub
from hub.incident import words
from hub.incident.alarms.kinds import Level
from hub.incident.command.alarms import status
from hub.incident.command.vocabulary import Status
from hub.incident.crews.state import Trip
from hub.incident.incident import Incident as State
from hub.views import board

ParStatus = Literal["none", "open", "complete", "incomplete"]
EvacuationStatus = Literal["none", "open", "all_accounted"]


class Shape:
    __pydantic_config__ = ConfigDict(use_attribute_docstrings=True)


@dataclass(frozen=True)
class Summary(Shape):
    """The state in brief, with ids and no names."""

    open: bool
    inside: list[str]
    unaccounted: list[str]
    """Who the open PAR or evacuation waits for."""
    missing: list[str]
    siren: bool
    """An emergency is open and not silenced."""
    par: ParStatus
    evacuation: EvacuationStatus
    alarms: list[str]
    """Their keys, worst first."""
    sounding: list[str]
    """Those of the alarms that make a sound now."""
    position: int
    """The log position that this shows."""


@dataclass(frozen=True)
class Member(Shape):
    """Someone on scene. A tag that nobody has named is a member too."""

    id: str
    name: str
    rank: str
    company: str | None
    """The company or team that they are with now."""
    inside: bool
    """True whenever there is doubt."""
    seconds_inside: int | None
    """On this cylinder. Null outside."""
    place: str | None
    """Where they were last working. Null outside, or if it is not known."""
    unaccounted: bool
    """The open PAR or evacuation waits for them."""
    missing: bool
    mayday: bool


@dataclass(frozen=True)
class Company(Shape):
    """A company or team that is on scene, due or released."""

    name: str
    status: Status
    assignment: str | None
    task: str | None


@dataclass(frozen=True)
class Kiosk(Shape):
    id: str
    name: str
    status: Literal["live", "silent", "dropped", "packed_up", "off", "never_heard"]
    """A silent kiosk may hold taps that the hub has not heard."""
    faults: list[str]


@dataclass(frozen=True)
class Alarm(Shape):
    key: str
    """As in the summary: kind, or kind:subject."""
    kind: str
    subject: str | None
    """The id of a member or kiosk, or the name of a company or unit."""
    level: Level
    title: str
    """What is wrong, in words."""
    advice: str
    """What to do about it."""
    sounding: bool


@dataclass(frozen=True)
class Incident(Shape):
    """The current incident. Between incidents it is not open, and has no members."""

    position: int
    """The log position that this shows."""
    open: bool
    drill: bool
    """This is the demo, and nobody in it is real."""
    name: str | None
    """The command's name, once it is established."""
    address: str | None
    number: str | None
    """The dispatch center's number for the incident."""
    par: ParStatus
    evacuation: EvacuationStatus
    members: list[Member]
    companies: list[Company]
    kiosks: list[Kiosk]
    alarms: list[Alarm]
    """Worst first. A mayday whose caller is not known yet is here, and on no member."""


def summary(hub: Hub) -> Summary:
    return Summary(**hub.summary(), position=hub.log.position)


def incident(hub: Hub, *, drill: bool) -> Incident:
    state, brief, now = hub.incident, summary(hub), hub.clock.now()
    organization, unaccounted, sounding = state.organization, set(brief.unaccounted), set(brief.sounding)
    members = sorted({*state.scene.present, *brief.inside, *brief.missing})
    return Incident(
        position=brief.position,
        open=brief.open,
        drill=drill,
        name=state.command.name,
        address=state.command.details.get("address"),
        number=state.command.details.get("number"),
        par=brief.par,
        evacuation=brief.evacuation,
        members=[_member(state, one, now, unaccounted=one in unaccounted) for one in members],
        companies=[
            Company(one, status(state, one), organization.assignments.get(one), organization.tasks.get(one))
            for one in sorted(state.scene.companies | organization.statuses.keys())
        ],
        kiosks=[Kiosk(one, k["name"], k["status"], k["faults"]) for one, k in sorted(board.kiosks(hub).items())],
        alarms=[_alarm(state, key, sounding=key in sounding) for key in brief.alarms],
    )


def _member(state: State, one: str, now: int, *, unaccounted: bool) -> Member:
    member = state.scene.members[one]
    inside, cylinder = member.standing.inside, member.read(Trip).cylinder
    since = cylinder.starts_clock(state.opened_at or 0) if inside and cylinder else None
    return Member(
        id=one,
        name=member.person.name,
        rank=member.person.rank,
        company=member.company,
        inside=inside,
        seconds_inside=None if since is None else max(0, now - since) // 1000,
        place=state.place_of(member),
        unaccounted=unaccounted,
        missing=one in state.missing,
        mayday=one in state.maydays,
    )


def _alarm(state: State, key: str, *, sounding: bool) -> Alarm:
    alarm = state.alarms[key]
    return Alarm(key, alarm.kind, alarm.subject, alarm.level, *words.alarm_words(state, alarm), sounding)
