"""Commands about kiosks. The names and fields are those of the API."""

from dataclasses import dataclass

from hub.incident.commands import (
    Command,
    Name,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.kiosks import events as e
from hub.incident.kiosks.state import Kiosk
from hub.incident.situation import Refused, Situation


def _kiosk(situation: Situation, kiosk: str) -> Kiosk:
    if kiosk not in situation.incident.kiosks:
        raise Refused(f"No kiosk with the id {kiosk} has been heard.")
    return situation.incident.kiosks[kiosk]


@dataclass(frozen=True, kw_only=True)
class DropKiosk(Command):
    kiosk: Name
    reason: Text


@decides("drop_kiosk", DropKiosk)
def _drop_kiosk(situation: Situation, command: DropKiosk) -> list[Event]:
    situation.need_calls_seen(command)
    return [e.KioskDropped(_kiosk(situation, command.kiosk).id, command.reason)]


@dataclass(frozen=True, kw_only=True)
class AcknowledgeFault(Command):
    kiosk: Name


@decides("acknowledge_fault", AcknowledgeFault)
def _acknowledge_fault(situation: Situation, command: AcknowledgeFault) -> list[Event]:
    kiosk = _kiosk(situation, command.kiosk)
    alarm = situation.incident.alarms.get(f"kiosk_fault:{kiosk.id}")
    if alarm is None:
        raise Refused(f"{kiosk.name} kiosk has no fault.")
    situation.need_seen(command, alarm.position, f"{kiosk.name} kiosk has had a new fault")
    return [e.FaultAcknowledged(kiosk.id)]
