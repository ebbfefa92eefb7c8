"""Applies events. Nothing else changes an incident, so its state is the replay of its log."""

from collections.abc import Iterable, Iterator, Sequence

from hub.incident import format_1
from hub.incident.events import Entry, FromKiosk, Undoable
from hub.incident.incident import Incident
from hub.incident.kiosks.effects import doubt_old_journals
from hub.incident.subjects import EFFECTS
from hub.incident.upkeep.events import Undone


def apply(incident: Incident, entry: Entry) -> None:
    event, opened_at = entry.event, incident.opened_at
    incident.scene.position = entry.position
    if isinstance(event, Undoable):
        incident.undoable[entry.position] = entry
    elif isinstance(event, FromKiosk):
        incident.kiosks.hold(event.source)
    for effect in EFFECTS.get(type(event), ()):
        effect(incident, event, entry)
    incident.scene.conclude()
    if incident.opened_at != opened_at:
        doubt_old_journals(incident, entry)


def apply_all(incident: Incident, entries: Iterable[Entry]) -> Incident:
    for entry in entries:
        apply(incident, entry)
    incident.settle()
    return incident


def replay(number: int, entries: Sequence[Entry]) -> Incident:
    closed = format_1.closed_part(entries)
    return apply_all(format_1.read(number, closed, apply) if closed else Incident(number), entries[len(closed) :])


def as_known_then(number: int, entries: Sequence[Entry]) -> Iterator[Incident]:
    """The incident after each entry. Each is good until the next is taken, and is not settled."""
    closed = format_1.closed_part(entries)
    incident = format_1.read(number, (), apply) if closed else Incident(number)
    for index, entry in enumerate(entries):
        if index >= len(closed):
            apply(incident, entry)
        elif isinstance(entry.event, Undone):
            incident = format_1.read(number, closed[: index + 1], apply)
        else:
            format_1.take(incident, entry, apply)
        yield incident
