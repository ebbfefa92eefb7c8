"""The table of what each event does to an incident, and the steps that several subjects share."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from hub.incident.events import Entry, Event, Undoable
from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.incident.presence.evidence import MENTIONED, Evidence, Kind
from hub.incident.roll_calls.state import ParTrigger

_E = TypeVar("_E", bound=Event)
_Effect = Callable[[Incident, _E, Entry], None]
EFFECTS: defaultdict[type[Event], list[_Effect[Any]]] = defaultdict(list)


def on(*kinds: type[_E]) -> Callable[[_Effect[_E]], _Effect[_E]]:
    """Any subject may add an effect to any event."""

    def register(effect: _Effect[_E]) -> _Effect[_E]:
        for kind in kinds:
            EFFECTS[kind].append(effect)
        return effect

    return register


def word(kind: Kind, entry: Entry, company: str | None = None) -> Evidence:
    rests_on = (entry.position,) if isinstance(entry.event, Undoable) else ()
    return Evidence(kind, entry.position, entry.at, entry.at, company=company, rests_on=rests_on)


def said(incident: Incident, kind: Kind, entry: Entry, company: str | None = None) -> Evidence:
    """The officer's word about people, which opens the incident."""
    incident.open_from(entry.at)
    incident.crews.last_movement_at = entry.at
    return word(kind, entry, company)


def note(incident: Incident, people: Iterable[Person], kind: Kind, entry: Entry) -> None:
    incident.scene.note(people, said(incident, kind, entry))


def mention(incident: Incident, member: str, entry: Entry, kind: Kind = MENTIONED) -> None:
    """Puts the entry in their history, if they have one."""
    scene = incident.scene
    scene.touch([member])
    if member in scene.members:
        scene.note([scene.members[member].person], Evidence(kind, entry.position, entry.at, entry.at))


def sound_again(incident: Incident, key: str, entry: Entry) -> None:
    """Fresh trouble under an alarm that is already up."""
    if alarm := incident.alarms.get(key):
        alarm.silenced_at, alarm.position = None, entry.position
        incident.changed_alarms.add(key)


def make_par_due(incident: Incident, why: str, entry: Entry) -> None:
    incident.roll_calls.triggers.append(ParTrigger(entry.position, entry.at, why))
    sound_again(incident, "par_due", entry)
