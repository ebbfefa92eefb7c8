"""The alarm about the hub itself."""

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.incident import Incident
from hub.incident.people import listed
from hub.incident.situation import Situation
from hub.incident.words import sentences


def _faults(incident: Incident, alarm: Alarm) -> str:
    vanished = incident.upkeep.vanished.values()
    lost = (
        [f"It lost track of {listed(vanished)}. Find out where they are, and mark them in or out"] if vanished else []
    )
    return sentences([*lost, *incident.upkeep.hub_faults])


HUB_FAULT = AlarmKind(
    "hub_fault",
    "warning",
    30,
    "incident",
    "The hub has a fault",
    "{detail} Keep a paper roster until it clears.",
    _faults,
)


@HUB_FAULT.due("incident")
def _hub_fault(situation: Situation, _: object) -> Due | None:
    upkeep = situation.incident.upkeep
    return Due(0) if upkeep.hub_faults or upkeep.vanished else None
