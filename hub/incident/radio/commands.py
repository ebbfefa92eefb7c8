"""The command for a radio's emergency button. The name and fields are those of the API."""

from dataclasses import dataclass

from hub.incident.commands import Command, Name, decides
from hub.incident.events import Event
from hub.incident.radio.events import RadioEmergencyReported
from hub.incident.radio.holders import identify
from hub.incident.situation import Situation


@dataclass(frozen=True, kw_only=True)
class RadioEmergency(Command):
    radio: Name


@decides("radio_emergency", RadioEmergency)
def _radio_emergency(situation: Situation, command: RadioEmergency) -> list[Event]:
    listing = situation.roster.radio(command.radio)
    return [RadioEmergencyReported(identify(command.radio, listing, situation.incident.scene.present))]
