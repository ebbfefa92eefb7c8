"""What a radio's emergency does to an incident.

A radio repeats its emergency, and several kiosks may hear each burst. All are one mayday while that is open. Once the
officer has cleared it, only a burst that was certainly sent before then belongs to it.
"""

from hub.incident.alarms.kinds import alarm_key
from hub.incident.effects import on
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.mayday.effects import declare, unknown_caller
from hub.incident.mayday.state import Mayday, Signal
from hub.incident.people import is_unknown_caller, radio_key
from hub.incident.presence.evidence import MAYDAY, MAYDAY_CLEARED, Evidence
from hub.incident.radio import events as e
from hub.incident.radio.holders import last_places
from hub.incident.radio.words import caller_name, what_is_known

# A radio's own retries must not undo a silence. A burst after a longer pause is another press.
_RETRIES_MS = 30_000


@on(e.RadioEmergencyHeard)
def _heard(incident: Incident, event: e.RadioEmergencyHeard, entry: Entry) -> None:
    # With no source, since where it was heard is not where they went in.
    sent = Evidence(MAYDAY, entry.position, event.earliest, event.latest, provisional=event.provisional)
    _emergency(incident, event.radio, sent, entry)


@on(e.RadioEmergencyReported)
def _reported(incident: Incident, event: e.RadioEmergencyReported, entry: Entry) -> None:
    _emergency(incident, event.radio, Evidence(MAYDAY, entry.position, entry.at, entry.at), entry)


def _emergency(incident: Incident, radio: e.Radio, sent: Evidence, entry: Entry) -> None:
    key, maydays = radio_key(radio.id), incident.maydays
    signal = _signal(incident, radio, sent.latest)
    incident.open_from(sent.latest)
    if repeated := [mayday for mayday in maydays.values() if _repeats(mayday, key, signal)]:
        for mayday in repeated:
            _count_inside(incident, mayday, sent, entry)
            _repeat(incident, mayday, key, signal, entry)
    elif over := [(at, one) for at, one in maydays.cleared if sent.latest < at and _repeats(one, key, signal)]:
        cleared_at, mayday = over[-1]
        for evidence in (
            sent,
            Evidence(MAYDAY_CLEARED, entry.position, cleared_at, cleared_at, clears=(entry.position,)),
        ):
            _count_inside(incident, mayday, evidence, entry)
    else:
        caller = radio.holder or unknown_caller(incident, caller_name(radio))
        mayday = declare(incident, Mayday(caller, entry.position, sent.latest), entry)
        mayday.signals |= {key: signal}
        _count_inside(incident, mayday, sent, entry)


def _signal(incident: Incident, radio: e.Radio, at: int) -> Signal:
    if radio.holder:
        return Signal(what_is_known(radio, {}), radio.holder.id, at)
    places = last_places(incident, radio, at)
    distinct = set(places.values())
    return Signal(what_is_known(radio, places), None, at, distinct.pop() if len(distinct) == 1 else None)


def _repeats(mayday: Mayday, key: str, signal: Signal) -> bool:
    """A radio that has passed to another member is another mayday."""
    earlier = mayday.signals.get(key)
    return earlier is not None and len({earlier.names, signal.names} - {None}) <= 1


def _repeat(incident: Incident, mayday: Mayday, key: str, signal: Signal, entry: Entry) -> None:
    earlier = mayday.signals[key]
    declare(incident, mayday, entry, sound=signal.at - earlier.at > _RETRIES_MS)
    # What was known at the first burst stands, unless the roster has since put a name to it.
    kept = signal if signal.names != earlier.names and signal.names else earlier
    mayday.signals[key] = kept._replace(at=max(earlier.at, signal.at))
    incident.changed_alarms.add(alarm_key("mayday", mayday.caller.id))


def _count_inside(incident: Incident, mayday: Mayday, sent: Evidence, entry: Entry) -> None:
    if is_unknown_caller(mayday.caller.id):
        return
    # Their tag too, in case it was named wrongly.
    people = [mayday.caller, *(mayday.from_tag[1:] if mayday.from_tag else ())]
    incident.crews.last_movement_at = entry.at
    incident.scene.note(people, sent)
