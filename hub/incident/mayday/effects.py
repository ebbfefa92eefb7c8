"""What a mayday and a deployment do to an incident."""

from dataclasses import replace

from hub.incident.alarms.kinds import alarm_key
from hub.incident.command.effects import reorganize
from hub.incident.crews.effects import together
from hub.incident.crews.events import TagNamed
from hub.incident.effects import make_par_due, mention, note, on, said, sound_again, word
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.mayday import events as e
from hub.incident.mayday.state import Mayday, Tick
from hub.incident.people import UNKNOWN_CALLER, Person, holder_id, is_unknown_caller
from hub.incident.presence import evidence as seen
from hub.incident.upkeep.events import Undone


@on(e.MaydayPressed)
def _pressed(incident: Incident, event: e.MaydayPressed, entry: Entry) -> None:
    incident.open_from(event.latest)
    declare(incident, Mayday(unknown_caller(incident), entry.position, event.latest, event.source.kiosk), entry)


@on(e.MaydayDeclared)
def _declared(incident: Incident, event: e.MaydayDeclared, entry: Entry) -> None:
    note(incident, [event.person] if event.person else [], seen.MAYDAY, entry)
    declare(incident, Mayday(event.person or unknown_caller(incident), entry.position, entry.at), entry)


def unknown_caller(incident: Incident, name: str | None = None) -> Person:
    number = incident.maydays.unknown_callers = incident.maydays.unknown_callers + 1
    return Person(f"{UNKNOWN_CALLER}{number}", name or f"Unknown caller {number}")


def declare(incident: Incident, mayday: Mayday, entry: Entry, *, sound: bool = True) -> Mayday:
    """Returns the caller's open mayday, which may be an earlier one."""
    caller = mayday.caller.id
    incident.maydays.setdefault(caller, mayday).position = incident.scene.danger_position = entry.position
    incident.scene.touch([caller])
    if sound:
        sound_again(incident, alarm_key("mayday", caller), entry)
    return incident.maydays[caller]


def _name_caller(incident: Incident, unknown: str, who: Person, entry: Entry) -> Mayday:
    """The same mayday and the same alarm, under the caller's name."""
    mayday = incident.maydays.pop(unknown)
    incident.scene.touch((unknown, who.id))
    before, after = alarm_key("mayday", unknown), alarm_key("mayday", who.id)
    if before in incident.alarms:
        incident.alarms.setdefault(after, replace(incident.alarms.pop(before), subject=who.id))
    incident.changed_alarms.update((before, after))
    named = incident.maydays.setdefault(who.id, replace(mayday, caller=who, position=entry.position))
    named.signals = mayday.signals | named.signals
    return named


@on(TagNamed)
def _tag_named(incident: Incident, event: TagNamed, entry: Entry) -> None:
    if mayday := incident.maydays.get(holder_id(event.tag)):
        _name_caller(incident, mayday.caller.id, event.people[0], entry).from_tag = (entry.position, mayday.caller)


@on(e.MaydayDescribed)
def _described(incident: Incident, event: e.MaydayDescribed, entry: Entry) -> None:
    if mayday := incident.maydays.get(event.caller.id):
        mayday.details.update(event.details)
        mention(incident, event.caller.id, entry)
        if event.who is not None:
            # They were inside when they called, and the officer says now that it is they who are in trouble.
            incident.scene.note([event.who], replace(said(incident, seen.MAYDAY, entry), earliest=mayday.declared_at))
            if is_unknown_caller(event.caller.id):
                _name_caller(incident, event.caller.id, event.who, entry)
            else:
                _correct(incident, mayday, event.who, entry)


def _correct(incident: Incident, mayday: Mayday, caller: Person, entry: Entry) -> None:
    """A correction clears nobody: the first name's mayday stands until it is cleared by name."""
    copy = replace(mayday, caller=caller, details=dict(mayday.details), from_tag=None, signals=dict(mayday.signals))
    declare(incident, copy, entry)


@on(e.MaydayStepDone)
def _step_done(incident: Incident, event: e.MaydayStepDone, entry: Entry) -> None:
    _tick(incident, event.caller.id, event.step, entry)


def _tick(incident: Incident, caller: str, step: str, entry: Entry) -> None:
    if mayday := incident.maydays.get(caller):
        mayday.ticks += (Tick(step, entry.at, entry.position),)
        incident.scene.touch([caller])


@on(e.MaydayCleared)
def _cleared(incident: Incident, event: e.MaydayCleared, entry: Entry) -> None:
    if mayday := incident.maydays.pop(event.caller.id, None):
        incident.maydays.cleared += ((entry.at, mayday),)
    incident.past_emergencies.append(f"Mayday: {event.caller.name}")
    incident.scene.touch([event.caller.id])
    if caller := incident.scene.members.get(event.caller.id):
        calls = tuple(one.position for one in caller.standing.maydays)
        incident.scene.note([caller.person], replace(word(seen.MAYDAY_CLEARED, entry), clears=calls))
    make_par_due(incident, "There has been a mayday.", entry)


@on(e.RitDeployed)
def _rit_deployed(incident: Incident, event: e.RitDeployed, entry: Entry) -> None:
    known = (replace(person, stays_outside=False) for person in event.people)
    together(incident, event.company, (*event.riding_list, *known), seen.DEPLOYED, entry)
    reorganize(incident, entry, lambda organization: organization.deploy(event.company, entry.at))
    _tick(incident, event.mayday or "", "rit_sent", entry)


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    for mayday in list(incident.maydays.values()):
        mayday.ticks = tuple(tick for tick in mayday.ticks if tick.position != event.position)
        if mayday.from_tag and mayday.from_tag[0] == event.position:
            _correct(incident, mayday, mayday.from_tag[1], entry)
            # The name's mayday stands, though the call that came with the tag has gone.
            standing = incident.scene.member(mayday.caller).standing
            if standing.inside or (standing.exit and standing.exit.kind is seen.COUNTED_OUT):
                incident.scene.note([mayday.caller], word(seen.MAYDAY_KEPT, entry))
