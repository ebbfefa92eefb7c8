"""What a PAR, an evacuation and a mayday do to an incident."""

from dataclasses import replace

from hub.incident import events as e
from hub.incident.alarms.kinds import alarm_key
from hub.incident.effects.table import make_par_due, mention, note, on, sound_again, word
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.people import UNKNOWN_CALLER, Person
from hub.incident.presence.evidence import Kind
from hub.incident.roll_calls.state import Evacuation, Mayday, Par

# Roll calls.


@on(e.ParCalled)
def _par_called(incident: Incident, event: e.ParCalled, entry: Entry) -> None:
    incident.pars.append(Par(word(Kind.MENTIONED, entry), event.unit, frozenset(event.members), event.hot_zone))
    _roll_call_changed(incident)


@on(e.ParClosed)
def _par_closed(incident: Incident, event: e.ParClosed, entry: Entry) -> None:
    incident.pars[-1].closed = event
    _roll_call_changed(incident)


@on(e.EvacuationOrdered)
def _evacuation_ordered(incident: Incident, event: e.EvacuationOrdered, entry: Entry) -> None:
    incident.open_from(entry.at)
    call = word(Kind.MENTIONED, entry)
    if incident.evacuation is None:
        incident.evacuations.append(Evacuation(call, event.kind, call))
        _roll_call_changed(incident)
    else:
        incident.evacuation.kind, incident.evacuation.signal = event.kind, call


@on(e.AllAccounted)
def _all_accounted(incident: Incident, event: e.AllAccounted, entry: Entry) -> None:
    incident.evacuations[-1].all_accounted = event


@on(e.AllAccountedWithdrawn)
def _all_accounted_withdrawn(incident: Incident, event: e.AllAccountedWithdrawn, entry: Entry) -> None:
    incident.evacuations[-1].all_accounted = None


@on(e.EvacuationEnded)
def _evacuation_ended(incident: Incident, event: e.EvacuationEnded, entry: Entry) -> None:
    incident.evacuations[-1].ended_at = entry.at
    _roll_call_changed(incident)


def _roll_call_changed(incident: Incident) -> None:
    incident.reconsider_everyone()
    incident.changed_alarms.update(incident.alarms)


# Maydays.


@on(e.MaydayPressed)
def _mayday_pressed(incident: Incident, event: e.MaydayPressed, entry: Entry) -> None:
    incident.open_from(event.latest)
    _declare(incident, Mayday(_unknown_caller(incident), entry.position, event.latest, event.source.kiosk), entry)


@on(e.MaydayDeclared)
def _mayday_declared(incident: Incident, event: e.MaydayDeclared, entry: Entry) -> None:
    note(incident, [event.person] if event.person else [], Kind.ARRIVED, entry)
    _declare(incident, Mayday(event.person or _unknown_caller(incident), entry.position, entry.at), entry)


def _unknown_caller(incident: Incident) -> Person:
    incident.unknown_callers += 1
    return Person(f"{UNKNOWN_CALLER}{incident.unknown_callers}", f"Unknown caller {incident.unknown_callers}")


def _declare(incident: Incident, mayday: Mayday, entry: Entry) -> None:
    caller = mayday.caller.id
    incident.maydays.setdefault(caller, mayday).position = incident.danger_position = entry.position
    incident.scene.changed.add(caller)
    sound_again(incident, alarm_key("mayday", caller), entry)


def name_caller(incident: Incident, unknown: str, who: Person, entry: Entry) -> None:
    """The same mayday and the same alarm, under the caller's name."""
    mayday = incident.maydays.pop(unknown)
    incident.maydays.setdefault(who.id, replace(mayday, caller=who, position=entry.position))
    incident.scene.changed.update((unknown, who.id))
    before, after = alarm_key("mayday", unknown), alarm_key("mayday", who.id)
    if before in incident.alarms:
        incident.alarms.setdefault(after, replace(incident.alarms.pop(before), subject=who.id))
    incident.changed_alarms.update((before, after))


def _mayday_of(incident: Incident, caller: Person) -> Mayday | None:
    # None only in a replay in which the naming of the caller's tag is undone. The mayday then stays with the tag.
    return incident.maydays.get(caller.id)


@on(e.MaydayDescribed)
def _mayday_described(incident: Incident, event: e.MaydayDescribed, entry: Entry) -> None:
    if mayday := _mayday_of(incident, event.caller):
        mayday.details.update(event.details)
        mention(incident, event.caller.id, entry)
        if event.who is not None:
            note(incident, [event.who], Kind.ARRIVED, entry)
            if event.caller.id.startswith(UNKNOWN_CALLER):
                name_caller(incident, event.caller.id, event.who, entry)
            else:
                # A correction clears nobody: the first name's mayday stands until it is cleared by name.
                same = replace(mayday, caller=event.who, details=dict(mayday.details), steps=dict(mayday.steps))
                _declare(incident, same, entry)


@on(e.MaydayStepDone)
def _mayday_step_done(incident: Incident, event: e.MaydayStepDone, entry: Entry) -> None:
    if mayday := _mayday_of(incident, event.caller):
        mayday.steps.setdefault(event.step, entry.at)
        incident.scene.changed.add(event.caller.id)


@on(e.MaydayCleared)
def _mayday_cleared(incident: Incident, event: e.MaydayCleared, entry: Entry) -> None:
    incident.maydays.pop(event.caller.id, None)
    incident.past_emergencies.append(f"Mayday: {event.caller.name}")
    mention(incident, event.caller.id, entry)
    make_par_due(incident, "There has been a mayday.", entry)
