"""Applies events. Nothing else changes an incident, so its state is the replay of its log."""

from collections.abc import Iterable, Sequence

from hub.incident import events as e
from hub.incident.command import effects  # noqa: F401
from hub.incident.effects import calls, people, upkeep  # noqa: F401 Each fills in its part of the table.
from hub.incident.effects.table import EFFECTS
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.people import GUEST

# Kept for the record, or for the hub's own use. They change no incident.
_NO_EFFECT = (e.KioskNoted, e.RosterAdopted, e.TimeSet)


def replay(number: int, entries: Sequence[Entry]) -> Incident:
    return replay_without(number, entries, {one.event.position for one in entries if isinstance(one.event, e.Undone)})


def replay_without(number: int, entries: Iterable[Entry], undone: set[int]) -> Incident:
    """Takes the entries one at a time, so that a long incident's need not all be in memory."""
    incident = Incident(number)
    for entry in entries:
        apply(incident, entry, undone=entry.position in undone)
    return incident


def apply(incident: Incident, entry: Entry, *, undone: bool = False) -> None:
    """An `Undone` takes full effect only in a new replay, which leaves the entry out."""
    event, opened_at = entry.event, incident.opened_at
    if isinstance(event, e.Naming):
        _count_guests(incident, event)
        if not undone:
            incident.undoable[entry.position] = entry
    if undone:
        incident.open_from(entry.at)
    elif not isinstance(event, _NO_EFFECT):
        EFFECTS[type(event)](incident, event, entry)
    if incident.opened_at != opened_at:
        upkeep.doubt_old_journals(incident, entry)


def _count_guests(incident: Incident, event: e.Event) -> None:
    """Undone ones too, so that no id is given to a second person."""
    if isinstance(event, e.GuestsAdded | e.TagNamed):
        numbers = (person.id.removeprefix(GUEST) for person in event.people if person.id.startswith(GUEST))
        incident.guests = max([incident.guests, *(int(number) for number in numbers if number.isdigit())])
