"""The log in the words that the board used at the time, with whatever a reader should know about each line."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from hub.incident import words
from hub.incident.alarms.kinds import Level
from hub.incident.command.events import NoteAdded, ProgressReported, RescueExceptionRecorded, TransferOffered
from hub.incident.crews.events import MarkedIn, MarkedOut, Struck, TagNamed, TapCarried, Tapped
from hub.incident.crews.state import Trip
from hub.incident.crews.words import bearers
from hub.incident.events import Entry, Event, FromKiosk
from hub.incident.incident import Incident
from hub.incident.kiosks.events import FaultAcknowledged, JournalReplaced, KioskDropped, TapsLost, Unreadable
from hub.incident.kiosks.state import kiosk_name
from hub.incident.mayday.events import MaydayDescribed
from hub.incident.people import listed, tag_holder
from hub.incident.presence.evidence import MENTIONED, Evidence
from hub.incident.rehab.events import RehabCleared
from hub.incident.roll_calls.events import AllAccounted, EvacuationEnded, ParClosed
from hub.incident.upkeep.events import GapMeasured, HubStarted, Reopened, Restored, Salvaged, TimeSet, Undone
from hub.reports import timing
from hub.reports.moments import Moment
from hub.reports.past import Past, Step

Mark = Literal["correction", "undone", "override", "late", "doubtful", "interruption"]

_AFTERWARD = "added after the termination"
_CORRECTIONS = (MarkedIn, MarkedOut, Struck, TagNamed, Undone, TimeSet)
_OVERRIDES = (KioskDropped, FaultAcknowledged, RescueExceptionRecorded)
_OVERRIDES_IF_REASON = (ParClosed, EvacuationEnded)
_INTERRUPTIONS = (
    HubStarted,
    GapMeasured,
    Restored,
    Salvaged,
    Reopened,
    Unreadable,
    TapsLost,
    JournalReplaced,
)


@dataclass(frozen=True)
class Line:
    position: int
    type: str
    time: Moment
    text: str
    by: str | None
    marks: list[Mark]
    notes: list[str]


@dataclass(frozen=True)
class AlarmSpan:
    kind: str
    subject: str | None
    level: Level
    title: str
    raised: Moment
    cleared: Moment | None = None


def activity(past: Past) -> tuple[list[Line], list[AlarmSpan]]:
    """Both in the order that they happened."""
    # A tap's time may have been narrowed since it was stored.
    taps = {one.position: one for m in past.incident.scene.members.values() for one in m.history if one.source}
    since = past.incident.counts_from
    lines: dict[int, Line] = {}
    alarms: list[AlarmSpan] = []
    raised: dict[str, AlarmSpan] = {}
    routine = False
    for step, following in zip(past.steps(), [*past.entries[1:], None], strict=True):
        entry = step.entry
        timed = taps.get(entry.position) or _as_stored(entry)
        if (timed.latest >= since or isinstance(entry.event, TapCarried | Restored | Salvaged)) and (
            text := _text(step)
        ):
            remarks = list(_remarks(past, entry, timed, lines, routine=routine))
            marks = list(dict.fromkeys(mark for mark, _ in remarks if mark))
            notes = [note for _, note in remarks if note]
            kind, time = type(entry.event).__name__, past.wall(timed.latest)
            lines[entry.position] = Line(entry.position, kind, time, text, entry.by, marks, notes)
        routine = following is not None and _is_routine_exit(past, step.incident, following)
        if entry.position > past.format_1_until and isinstance(entry.event, MaydayDescribed | TagNamed):
            _follow_naming(step, raised)
        for key in sorted(step.alarms):
            alarm = step.incident.alarms.get(key)
            if alarm and key not in raised:
                title = words.alarm_words(step.incident, alarm)[0]
                raised[key] = AlarmSpan(alarm.kind, alarm.subject, alarm.level, title, past.wall(entry.at))
            elif not alarm and (ended := raised.pop(key, None)) and entry.at >= past.opened_at:
                alarms.append(replace(ended, cleared=past.wall(entry.at)))
    added = [
        Line(row.position, NoteAdded.__name__, note.time, f"Note: {note.text}", row.officer, [], [_AFTERWARD])
        for row, note in past.added.items()
    ]
    return (
        [*sorted(lines.values(), key=lambda line: (line.time, line.position)), *added],
        sorted([*alarms, *raised.values()], key=lambda alarm: alarm.raised),
    )


def _is_routine_exit(past: Past, before: Incident, entry: Entry) -> bool:
    """A crew that rides on a passport leaves by the officer's count, and that puts nothing right."""
    event, members = entry.event, before.scene.members
    if not isinstance(event, MarkedOut) or entry.position <= past.format_1_until:
        return False
    return event.as_crew or all(one in members and members[one].read(Trip).passport_out for one in event.about)


def _follow_naming(step: Step, raised: dict[str, AlarmSpan]) -> None:
    """A mayday whose caller has just been named is the same alarm under another key."""
    alarms, changed = step.incident.alarms, [key for key in step.alarms if key.startswith("mayday:")]
    gone = [key for key in changed if key in raised and key not in alarms]
    come = [key for key in changed if key in alarms and key not in raised]
    for before, after in zip(gone, come, strict=False):
        title = words.alarm_words(step.incident, alarms[after])[0]
        raised[after] = replace(raised.pop(before), subject=alarms[after].subject, title=title)


def _as_stored(entry: Entry) -> Evidence:
    event = entry.event.tap if isinstance(entry.event, TapCarried) else entry.event
    times = (event.earliest, event.latest) if isinstance(event, FromKiosk) else (entry.at, entry.at)
    return Evidence(MENTIONED, entry.position, *times)


def _text(step: Step) -> str | None:
    event = step.entry.event
    if isinstance(event, Unreadable):
        return f"{kiosk_name(event.source.kiosk)} kiosk sent an event that could not be read: {event.problem}"
    return words.line(step.incident, event)


def _remarks(
    past: Past, entry: Entry, timed: Evidence, lines: dict[int, Line], *, routine: bool
) -> Iterator[tuple[Mark | None, str]]:
    event = entry.event
    if isinstance(event, _CORRECTIONS) and not routine:
        undone = lines.get(event.position) if isinstance(event, Undone) else None
        yield "correction", f"withdraws event {undone.position}: {undone.text}" if undone else ""
    elif isinstance(event, _OVERRIDES) or (isinstance(event, _OVERRIDES_IF_REASON) and event.reason):
        yield "override", ""
    elif isinstance(event, RehabCleared) and event.early:
        yield "override", "before the rest was over"
    elif isinstance(event, _INTERRUPTIONS):
        yield "interruption", ""
    if undoing := past.undone_by.get(entry.position):
        yield "undone", f"withdrawn at {past.face(past.wall(undoing.at))} by {undoing.by} (event {undoing.position})"
    if late := timing.lateness(past, timed):
        yield "late", late
    if doubt := timing.doubt(past, timed):
        yield "doubtful", doubt
    yield from ((None, detail) for detail in _details(past, event))


def _details(past: Past, event: Event) -> Iterator[str]:
    match event:
        case TapCarried():
            yield "stored under another incident"
        case Tapped() if event.company and event.direction == "in":
            yield f"riding list: {listed(event.people) or 'empty'}"
        case Tapped() if event.people == (tag_holder(event.source.tag or ""),):
            people, company = bearers(past.incident, event)
            if people != event.people:
                yield f"named as {f'the passport of {company}' if company else listed(people)}"
        case ParClosed(as_of=int(as_of)) | AllAccounted(as_of):
            yield f"as of {past.face(past.wall(as_of))}"
        case TransferOffered(briefing=readout) | ProgressReported(readout):
            yield from (f"{heading}: {text}" for heading, text in readout)
