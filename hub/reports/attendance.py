"""Who came, and each time that they were inside. It watches the rules' own `Standing` take their evidence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from hub.incident.command.events import (
    CommanderAdded,
    CommandEstablished,
    CommandTransferred,
    Organised,
    PositionFilled,
)
from hub.incident.command.vocabulary import POSITIONS
from hub.incident.crews.events import Struck
from hub.incident.crews.state import SAME_CYLINDER, Trip
from hub.incident.kiosks.state import kiosk_name
from hub.incident.people import GUEST, UNNAMED, UNNAMED_TAG, Person, holder_id, listed
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.member import Member
from hub.incident.presence.standing import Standing
from hub.incident.words import where_seen
from hub.reports import timing
from hub.reports.moments import Moment, Period, span
from hub.reports.past import Past

CUT = "The hub was off for an unknown part of this time"
COMMANDER = "Incident Commander"
_NOT_AN_ARRIVAL = (seen.MENTIONED, seen.MISSED, seen.MAYDAY_CLEARED, seen.PASSPORT_OUT, SAME_CYLINDER)


@dataclass(frozen=True)
class Stay:
    """Where a time is in doubt, it is taken at its longest, as the board took it."""

    entered: Moment | None
    """None for an OUT with no IN."""
    entered_by: str
    left: Moment | None
    left_by: str
    seconds: int
    doubtful: bool
    struck: bool
    notes: list[str]


@dataclass(frozen=True)
class OnScene(Period):
    cut: bool
    """It spans a power cut of unknown length."""


@dataclass(frozen=True)
class Attendance:
    id: str
    name: str
    rank: str
    company: str | None
    arrived: Moment | None
    released: Moment | None
    struck: bool
    stays: list[Stay]
    seconds_inside: int
    agency: str
    positions: list[str]
    """Each that they held in the command system."""
    checked_in_at: str
    on_scene: list[OnScene]
    """More than one if they were released and came back."""
    seconds_on_scene: int


def attendance(past: Past) -> list[Attendance]:
    scene = past.incident.scene
    came = [
        one
        for one in scene.members.values()
        if one.standing.arrived or one.standing.released or one.id in scene.present
    ]
    positions = _positions(past)
    listed = [_attendance(past, member, list(positions[member.id])) for member in came]
    return sorted(listed, key=lambda one: (one.company is None, natural(one.company or ""), natural(one.id)))


def natural(name: str) -> list[str]:
    """Engine 2 before Engine 10."""
    return [word.zfill(12) if word.isdigit() else word for word in name.casefold().replace("-", " ").split()]


def _agency(past: Past, person: Person) -> str:
    """Nothing says where a guest or an unknown tag is from, unless they command for an agency."""
    policy = past.incident.policy
    joined = (one.agency for one in past.incident.command.commanders if one.agency and one.person.id == person.id)
    own = "" if person.id.startswith((GUEST, *UNNAMED)) else policy.agency or policy.department
    return person.agency or next(joined, own)


def _positions(past: Past) -> defaultdict[str, dict[str, None]]:
    held: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for entry in past.entries:
        match entry.event:
            case CommandEstablished(commander=person) | CommanderAdded(person) | CommandTransferred(incoming=person):
                held[person.id][COMMANDER] = None
            case PositionFilled(position, Person(holder)):
                held[holder][POSITIONS.get(position, position)] = None
            case Organised(name, supervisor=Person(holder)):
                held[holder][f"{name} supervisor"] = None
    return held


def _attendance(past: Past, member: Member, positions: list[str]) -> Attendance:
    person, standing = member.person, member.standing
    stays = list(_counted_once(_stays(past, member)))
    first = next(one for one in member.history if one.kind not in _NOT_AN_ARRIVAL and _during(past, one))
    releases = [one for one in member.history if one.kind is seen.RELEASED]
    on_scene = list(_on_scene(past, member))
    return Attendance(
        person.id,
        person.name,
        person.rank,
        member.passport,
        None if standing.struck else past.wall(timing.start(past, first)),
        past.wall(releases[-1].latest) if standing.released else None,
        standing.struck,
        stays,
        sum(stay.seconds for stay in stays),
        _agency(past, person),
        positions,
        where_seen(past.incident, first),
        on_scene,
        sum(one.end.seconds_since(one.start) for one in on_scene),
    )


def _on_scene(past: Past, member: Member) -> Iterator[OnScene]:
    """From the first evidence of them, which is later than their arrival, to a release or else the incident's end."""

    def period(start: int, end: int) -> OnScene:
        return OnScene(past.wall(start), past.wall(end), past.wall.cut_between(start, end))

    standing, since, until = Standing(), None, 0
    for evidence in member.history:
        standing.take(evidence, past.incident.policy)
        if standing.struck:
            since = None
        elif standing.released and since is not None:
            until = max(since, evidence.latest)
            yield period(since, until)
            since = None
        elif since is None and (evidence.kind.arrives or (evidence.kind.own_tag and _during(past, evidence))):
            since = max(until, timing.start(past, evidence))
    if since is not None:
        yield period(since, max(since, past.ended_at))


def _counted_once(stays: Iterable[Stay]) -> Iterator[Stay]:
    """Stays that are taken at their longest can overlap, and no second counts twice."""
    until: Moment | None = None
    for stay in stays:
        overlap = 0
        if stay.entered is not None and not stay.struck:
            overlap = min(stay.seconds, until.seconds_since(stay.entered)) if until else 0
            until = stay.left if overlap < stay.seconds else until
        if overlap > 0:
            note = f"{span(overlap)} of this is already counted in an earlier stay"
            yield replace(stay, seconds=stay.seconds - overlap, notes=[*stay.notes, note])
        else:
            yield stay


def _during(past: Past, evidence: Evidence) -> bool:
    """An OUT from long before the incident waits in it, and is no part of it."""
    return evidence.kind is not seen.OWN_OUT or evidence.latest >= past.incident.counts_from


def _stays(past: Past, member: Member) -> Iterator[Stay]:
    standing, trip = Standing(), Trip()
    entry: Evidence | None = None
    uncounted: list[tuple[Evidence, bool]] = []
    for evidence in member.history:
        standing.take(evidence, past.incident.policy)
        trip.take(evidence, standing, past.incident.policy)
        if standing.inside:
            entry = entry or standing.entries[0]
            if standing.doubted_out and (standing.doubted_out, True) not in uncounted:
                uncounted.append((standing.doubted_out, True))
            elif evidence.kind is seen.OWN_OUT:
                uncounted.append((evidence, False))
        elif entry is not None:
            yield _stay(past, member, entry, standing.exit, uncounted)
            entry, uncounted = None, []
        elif trip.untagged_exit is evidence and _during(past, evidence):
            notes = [
                "Tapped out without having tapped in, so any time inside is unknown",
                *_remarks(past, "Exit", evidence),
            ]
            yield Stay(None, "", past.wall(evidence.latest), how(past, evidence), 0, True, False, notes)
    if entry is not None:
        yield _stay(past, member, entry, None, uncounted)


def _stay(
    past: Past, member: Member, entry: Evidence, out: Evidence | None, uncounted: list[tuple[Evidence, bool]]
) -> Stay:
    """`uncounted` holds the OUTs that left them inside, and whether doubt was why."""
    start = timing.start(past, entry)
    end = out.latest if out else max(start, past.ended_at)
    notes = _remarks(past, "Entry", entry)
    tag = (entry.source and entry.source.tag) or ""
    if holder_id(tag) in past.incident.scene.names and not member.id.startswith(UNNAMED_TAG):
        notes.append(f"Tag …{tag[-4:]} was unknown, and was named during the incident")
    words = (past.by_position[position].event for position in entry.rests_on)
    notes += [f"In the seat of {listed(one.people)}, who was struck" for one in words if isinstance(one, Struck)]
    for tap, doubted in uncounted:
        why = "it may have been before an IN" if doubted else "a brush against the wrong reader"
        notes.append(f"An OUT at {past.face(past.wall(tap.latest))} did not count: {why}")
    struck = out is not None and out.kind is seen.STRUCK
    if out is None:
        ending = "the last event, with the incident open" if past.incident.open else "the termination"
        notes.append(f"No exit is recorded: counted up to {ending}")
    elif struck:
        notes.append("Struck as not here today, so this does not count")
    else:
        notes += _remarks(past, "Exit", out)
    cut = past.wall.cut_between(start, end)
    if cut:
        notes.append(CUT)
    doubtful = (
        cut or any(doubted for _, doubted in uncounted) or any(timing.doubt(past, one) for one in (entry, out) if one)
    )
    seconds = 0 if struck else past.wall(end).seconds_since(past.wall(start))
    left, left_by = (past.wall(end), how(past, out)) if out else (None, "")
    return Stay(past.wall(start), how(past, entry), left, left_by, seconds, doubtful, struck, notes)


def _remarks(past: Past, what: str, evidence: Evidence) -> list[str]:
    return [f"{what} {remark}" for remark in (timing.doubt(past, evidence), timing.lateness(past, evidence)) if remark]


def how(past: Past, evidence: Evidence) -> str:
    if evidence.source is None:
        return f"{evidence.kind.words} by {past.by_position[evidence.position].by or 'the hub'}"
    kiosk = past.incident.kiosks.get(evidence.source.kiosk)
    return f"{evidence.kind.words} at {kiosk.name if kiosk else kiosk_name(evidence.source.kiosk)}"
