"""The table of effects, and the steps that several share."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.incident.presence.evidence import ENTRIES, Evidence, Kind
from hub.incident.roll_calls.state import ParTrigger

_E = TypeVar("_E", bound=Event)
_Effect = Callable[[Incident, _E, Entry], None]
EFFECTS: dict[type[Event], _Effect[Any]] = {}


def on(kind: type[_E]) -> Callable[[_Effect[_E]], _Effect[_E]]:
    def register(effect: _Effect[_E]) -> _Effect[_E]:
        EFFECTS[kind] = effect
        return effect

    return register


def word(kind: Kind, entry: Entry) -> Evidence:
    return Evidence(kind, entry.position, entry.at, entry.at)


def note(incident: Incident, people: Sequence[Person], kind: Kind, entry: Entry) -> None:
    incident.open_from(entry.at)
    incident.scene.note(people, word(kind, entry))
    incident.last_movement_at = entry.at
    if kind in ENTRIES or kind is Kind.REPORTED:
        incident.danger_position = entry.position


def mention(incident: Incident, member: str, entry: Entry) -> None:
    incident.scene.changed.add(member)
    if member in incident.scene.members:
        incident.scene.members[member].add(word(Kind.MENTIONED, entry))


def sound_again(incident: Incident, key: str, entry: Entry) -> None:
    """Fresh trouble under an alarm that is already up."""
    if alarm := incident.alarms.get(key):
        alarm.silenced_at, alarm.position = None, entry.position
        incident.changed_alarms.add(key)


def make_par_due(incident: Incident, why: str, entry: Entry) -> None:
    incident.par_trigger = ParTrigger(entry.position, entry.at, why)
    sound_again(incident, "par_due", entry)
