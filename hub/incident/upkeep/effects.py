"""What an undo, the hub's own troubles and the termination do to an incident."""

from hub.incident.crews.events import MarkedIn, MarkedOut
from hub.incident.effects import mention, note, on, sound_again, word
from hub.incident.events import Entry, Undoable
from hub.incident.incident import Incident
from hub.incident.presence import evidence as seen
from hub.incident.roll_calls.events import Found
from hub.incident.upkeep import events as e

_KEPT_IN = seen.Kind("Counted inside", enters=True, alive=True)


@on(e.Undone)
def _undone(incident: Incident, event: e.Undone, entry: Entry) -> None:
    """Each subject takes back its own part."""
    incident.undoable.pop(event.position, None)
    incident.scene.withdraw(event.position, word(seen.MENTIONED, entry))
    incident.scene.danger_position = entry.position
    for person in event.people:
        mention(incident, person.id, entry)


@on(e.Vanished)
def _vanished(incident: Incident, event: e.Vanished, entry: Entry) -> None:
    incident.upkeep.vanished[event.person.id] = event.person
    note(incident, [event.person], _KEPT_IN, entry)
    if event.was_missing:
        note(incident, [event.person], seen.REPORTED, entry)
    sound_again(incident, "hub_fault", entry)


@on(MarkedIn, MarkedOut, Found)
def _accounted_for(incident: Incident, event: Undoable, entry: Entry) -> None:
    for person in event.people:
        if incident.upkeep.vanished.pop(person.id, None):
            incident.changed_alarms.add("hub_fault")


@on(e.HubFaults)
def _hub_faults(incident: Incident, event: e.HubFaults, entry: Entry) -> None:
    if set(event.faults) - set(incident.upkeep.hub_faults):
        sound_again(incident, "hub_fault", entry)
    incident.upkeep.hub_faults = event.faults
    incident.changed_alarms.add("hub_fault")


@on(e.PolicyAdopted)
def _policy_adopted(incident: Incident, event: e.PolicyAdopted, entry: Entry) -> None:
    incident.upkeep.has_policy = True
    incident.adopt(event.policy)


@on(e.Terminated)
def _terminated(incident: Incident, event: e.Terminated, entry: Entry) -> None:
    incident.terminated_at = entry.at


@on(e.Reopened)
def _reopened(incident: Incident, event: e.Reopened, entry: Entry) -> None:
    incident.upkeep.once_terminated_at, incident.terminated_at = incident.terminated_at, None
