"""Commands about the scene as a whole: kiosks, the noise and the end."""

from hub.incident import commands as c
from hub.incident import events as e
from hub.incident.command.readouts import closing_summary
from hub.incident.events import Event
from hub.incident.kiosks.state import Kiosk
from hub.incident.orders.calls import give_up_par
from hub.incident.situation import Desk, Orders, Refused, names


def _kiosk(desk: Desk, kiosk: str) -> Kiosk:
    if kiosk not in desk.incident.kiosks:
        raise Refused(f"No kiosk with the id {kiosk} has been heard.")
    return desk.incident.kiosks[kiosk]


def _drop_kiosk(desk: Desk, command: c.DropKiosk) -> list[Event]:
    desk.need_calls_seen(command)
    return [e.KioskDropped(_kiosk(desk, command.kiosk).id, command.reason)]


def _acknowledge_fault(desk: Desk, command: c.AcknowledgeFault) -> list[Event]:
    kiosk = _kiosk(desk, command.kiosk)
    alarm = desk.incident.alarms.get(f"kiosk_fault:{kiosk.id}")
    if alarm is None:
        raise Refused(f"{kiosk.name} kiosk has no fault.")
    desk.need_seen(command, alarm.position, f"{kiosk.name} kiosk has had a new fault")
    return [e.FaultAcknowledged(kiosk.id)]


def _silence(desk: Desk, command: c.Silence) -> list[Event]:
    seen = desk.position if command.seen is None else command.seen
    alarms = desk.incident.alarms.items()
    return [e.Silenced(tuple(k for k, one in alarms if one.position <= seen and desk.incident.sounding(one, desk.now)))]


def _set_time(desk: Desk, command: c.SetTime) -> list[Event]:
    return [e.TimeSet(command.wall, command.zone)]


def _terminate(desk: Desk, command: c.Terminate) -> list[Event]:
    desk.need_incident()
    desk.need_all_seen(command)
    incident, scene = desk.incident, desk.incident.scene
    if scene.inside:
        raise Refused(f"Still inside: {names(scene.members[one].person.name for one in scene.inside)}.")
    if incident.maydays:
        raise Refused(f"A mayday is open for {names(mayday.caller.name for mayday in incident.maydays.values())}.")
    if incident.missing:
        raise Refused(f"Still missing: {names(scene.members[one].person.name for one in incident.missing)}.")
    for kiosk in filter(incident.in_service, incident.kiosks.values()):
        link = desk.links.get(kiosk.id)
        if kiosk.unreadable or kiosk.unheeded:
            raise Refused(f"{kiosk.name} kiosk may have lost a tap. Acknowledge its fault first.")
        if kiosk.status == "silent" or link is None:
            raise Refused(f"{kiosk.name} kiosk is silent, and may hold taps. Get it back, or drop it with a reason.")
        if link.behind and not (kiosk.faults and kiosk.trusted):
            raise Refused(f"{kiosk.name} kiosk is still sending taps.")
    if incident.evacuation and not incident.evacuation.all_accounted:
        raise Refused("The evacuation is not all accounted for. Finish it, or end it with a reason.")
    ending: list[Event] = [e.EvacuationEnded(None)] if incident.evacuation else []
    return [
        *give_up_par(incident, "The incident was terminated"),
        *ending,
        e.Terminated(incident.opened_at or desk.now, closing_summary(incident, desk.now), command.note),
    ]


ORDERS: Orders = {
    "drop_kiosk": (c.DropKiosk, _drop_kiosk),
    "acknowledge_fault": (c.AcknowledgeFault, _acknowledge_fault),
    "silence": (c.Silence, _silence),
    "set_time": (c.SetTime, _set_time),
    "terminate": (c.Terminate, _terminate),
}
