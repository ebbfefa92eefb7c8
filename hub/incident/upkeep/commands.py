"""Commands about the log and the incident as a whole. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Ge, Le, Len

from hub.incident.command.readouts import closing_summary
from hub.incident.commands import (
    Command,
    Text,
    decides,
)
from hub.incident.events import FORMAT, Event
from hub.incident.roll_calls.completion import give_up_par
from hub.incident.roll_calls.events import EvacuationEnded
from hub.incident.situation import Refused, Situation, names
from hub.incident.upkeep import events as e


@dataclass(frozen=True, kw_only=True)
class SetTime(Command):
    wall: Annotated[int, Ge(10**12), Le(10**13)]
    zone: Annotated[str, Len(1, 64)] | None = None


@decides("set_time", SetTime)
def _set_time(situation: Situation, command: SetTime) -> list[Event]:
    return [e.TimeSet(command.wall, command.zone)]


@dataclass(frozen=True, kw_only=True)
class Terminate(Command):
    note: Text | None = None


@decides("terminate", Terminate)
def _terminate(situation: Situation, command: Terminate) -> list[Event]:
    situation.need_incident()
    situation.need_all_seen(command)
    incident, scene = situation.incident, situation.incident.scene
    if scene.inside:
        raise Refused(f"Still inside: {names(scene.members[one].person.name for one in scene.inside)}.")
    if incident.maydays:
        raise Refused(f"A mayday is open for {names(mayday.caller.name for mayday in incident.maydays.values())}.")
    if incident.missing:
        raise Refused(f"Still missing: {names(scene.members[one].person.name for one in incident.missing)}.")
    if vanished := incident.upkeep.vanished:
        raise Refused(f"Not accounted for: {names(person.name for person in vanished.values())}. Mark them in or out.")
    for kiosk in filter(incident.in_service, incident.kiosks.values()):
        link = situation.links.get(kiosk.id)
        if kiosk.unreadable or kiosk.unheeded:
            raise Refused(f"{kiosk.name} kiosk may have lost a tap. Acknowledge its fault first.")
        if kiosk.status == "silent" or link is None:
            raise Refused(f"{kiosk.name} kiosk is silent, and may hold taps. Get it back, or drop it with a reason.")
        if link.behind and not (kiosk.faults and kiosk.trusted):
            raise Refused(f"{kiosk.name} kiosk is still sending taps.")
    if incident.evacuation and not incident.evacuation.all_accounted:
        raise Refused("The evacuation is not all accounted for. Finish it, or end it with a reason.")
    ending: list[Event] = [EvacuationEnded(None)] if incident.evacuation else []
    return [
        *give_up_par(incident, "The incident was terminated"),
        *ending,
        e.Terminated(
            incident.opened_at or situation.now, closing_summary(incident, situation.now), command.note, FORMAT
        ),
    ]
