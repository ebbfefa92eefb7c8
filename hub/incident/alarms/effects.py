"""What raising, clearing and silencing do to an incident."""

from hub.incident.alarms import events as e
from hub.incident.alarms.kinds import Alarm, alarm_key
from hub.incident.effects import on
from hub.incident.events import Entry
from hub.incident.incident import Incident


@on(e.AlarmRaised)
def _raised(incident: Incident, event: e.AlarmRaised, entry: Entry) -> None:
    key = alarm_key(event.kind, event.subject)
    incident.alarms[key] = Alarm(
        event.kind, event.subject, event.since, entry.position, None, event.quiet, event.covers
    )
    incident.changed_alarms.add(key)


@on(e.AlarmCleared)
def _cleared(incident: Incident, event: e.AlarmCleared, entry: Entry) -> None:
    key = alarm_key(event.kind, event.subject)
    incident.alarms.pop(key, None)
    incident.changed_alarms.add(key)


@on(e.Silenced)
def _silenced(incident: Incident, event: e.Silenced, entry: Entry) -> None:
    for key in incident.alarms.keys() & event.alarms:
        incident.alarms[key].silenced_at = entry.at
        incident.changed_alarms.add(key)
