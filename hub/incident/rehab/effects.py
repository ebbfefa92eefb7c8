"""What rest, holds and vitals do to an incident."""

from hub.incident.crews.events import Tapped
from hub.incident.effects import mention, note, on
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.presence.evidence import Evidence
from hub.incident.rehab import events as e
from hub.incident.rehab.state import CLEARED, HELD, RESTING


@on(Tapped)
def _tapped_at_rehab(incident: Incident, tap: Tapped, entry: Entry) -> None:
    if tap.post == "rehab" and not tap.passport:
        incident.scene.note(tap.people, Evidence(RESTING, entry.position, tap.latest, tap.latest))


@on(e.RehabStarted)
def _started(incident: Incident, event: e.RehabStarted, entry: Entry) -> None:
    note(incident, event.people, RESTING, entry)


@on(e.RehabCleared)
def _cleared(incident: Incident, event: e.RehabCleared, entry: Entry) -> None:
    note(incident, event.people, CLEARED, entry)


@on(e.RehabHeld)
def _held(incident: Incident, event: e.RehabHeld, entry: Entry) -> None:
    note(incident, event.people, HELD, entry)


@on(e.VitalsTaken)
def _vitals(incident: Incident, event: e.VitalsTaken, entry: Entry) -> None:
    incident.vitals.append((entry.at, event))
    incident.command.changed_position = entry.position
    mention(incident, event.person.id, entry)
