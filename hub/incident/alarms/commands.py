"""Silencing, which is not clearing. The names and fields are those of the API."""

from hub.incident.alarms import events as e
from hub.incident.commands import (
    Command,
    decides,
)
from hub.incident.events import Event
from hub.incident.situation import Situation


class Silence(Command):
    pass


@decides("silence", Silence)
def _silence(situation: Situation, command: Silence) -> list[Event]:
    incident, seen = situation.incident, situation.position if command.seen is None else command.seen
    shown = {key: alarm for key, alarm in incident.alarms.items() if alarm.position <= seen}
    sounding = {key for key, alarm in shown.items() if incident.sounding(alarm, situation.now)}
    crews = {incident.crew_of(shown[key]) for key in sounding} - {None}
    # Those that are quiet already wait afresh too, so that the emergencies, and each crew's alarms, come back as one.
    again = {
        key
        for key, alarm in shown.items()
        if alarm.silenced_at is not None and (alarm.level == "emergency" or incident.crew_of(alarm) in crews)
    }
    return [e.Silenced(tuple(key for key in shown if key in sounding | again))]
