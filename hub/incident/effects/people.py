"""What taps, and the officer's word about people and companies, do to an incident."""

from collections.abc import Iterable

from hub.incident import events as e
from hub.incident.command.vocabulary import REHAB, RIT, RIT_DEPLOYED, STAGING
from hub.incident.effects.calls import name_caller
from hub.incident.effects.table import make_par_due, mention, note, on, word
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.people import GUEST, UNNAMED_TAG, Person
from hub.incident.presence.evidence import ENTRIES, Evidence, Kind
from hub.incident.presence.member import Report

# A passport that reaches the hub later than this must not overrule what the officer has assigned since.
_FRESH_MS = 5000


# Taps.


@on(e.Tapped)
def _tapped(incident: Incident, tap: e.Tapped, entry: Entry) -> None:
    if tap.direction != "out":
        incident.open_from(tap.latest)
    _take(incident, tap, entry)
    if tap.post == "rehab" and not tap.passport:
        incident.scene.note(
            incident.scene.bearers(tap)[0], Evidence(Kind.RESTING, entry.position, tap.latest, tap.latest)
        )
    elif tap.post is not None and tap.company is not None and entry.at - tap.latest < _FRESH_MS:
        _arrived_at_post(incident, tap.company, REHAB if tap.post == "rehab" else STAGING, entry)


def _arrived_at_post(incident: Incident, company: str, post: str, entry: Entry) -> None:
    """A passport is no evidence that its riders are out, so it never takes a working company off its assignment."""
    riders = [member for member in incident.scene.members.values() if member.company == company]
    for member in riders:
        member.settle(incident.policy)
    if not any(member.standing.inside for member in riders):
        incident.post.assign(company, post, None, entry.at)
        incident.post_changed(entry.position)


@on(e.TapCarried)
def _carried(incident: Incident, carried: e.TapCarried, entry: Entry) -> None:
    source = carried.tap.source
    journal = (source.kiosk, source.journal)
    incident.carried[journal] = min(source.seq, incident.carried.get(journal, source.seq))
    _take(incident, carried.tap, entry)


def _take(incident: Incident, tap: e.Tapped, entry: Entry) -> None:
    incident.scene.tap(tap, entry.position, incident.policy)
    incident.last_movement_at = max(incident.last_movement_at, tap.latest)
    if tap.direction == "in":
        incident.danger_position = entry.position


@on(e.KioskTimed)
def _timed(incident: Incident, event: e.KioskTimed, entry: Entry) -> None:
    for position, earliest, latest in event.taps:
        for evidence in incident.scene.retime(position, earliest, latest):
            if evidence.kind in ENTRIES:
                incident.open_from(evidence.latest)


# The officer's word about people.


@on(e.CheckedIn)
def _checked_in(incident: Incident, event: e.CheckedIn, entry: Entry) -> None:
    note(incident, event.people, Kind.ARRIVED if event.company is None else Kind.COMPANY_ARRIVED, entry)


@on(e.GuestsAdded)
def _guests_added(incident: Incident, event: e.GuestsAdded, entry: Entry) -> None:
    note(incident, event.people, Kind.MARKED_IN if event.inside else Kind.ARRIVED, entry)
    _put_on_passports(incident, event.people, entry)


def _put_on_passports(incident: Incident, guests: Iterable[Person], entry: Entry) -> None:
    """No riding list has them, so they count as moved. A team rides on its company's passport."""
    for guest in guests:
        if guest.company is not None:
            parent = incident.post.teams.get(guest.company)
            incident.scene.move(guest, parent or guest.company, entry.at)
            incident.scene.member(guest).team = guest.company if parent else None


@on(e.MarkedIn)
def _marked_in(incident: Incident, event: e.MarkedIn, entry: Entry) -> None:
    note(incident, event.people, Kind.MARKED_IN, entry)


@on(e.MarkedOut)
def _marked_out(incident: Incident, event: e.MarkedOut, entry: Entry) -> None:
    note(incident, event.people, Kind.MARKED_OUT, entry)


@on(e.Struck)
def _struck(incident: Incident, event: e.Struck, entry: Entry) -> None:
    note(incident, event.people, Kind.STRUCK, entry)


@on(e.Found)
def _found(incident: Incident, event: e.Found, entry: Entry) -> None:
    note(incident, event.people, Kind.FOUND, entry)


@on(e.ReportedMissing)
def _reported(incident: Incident, event: e.ReportedMissing, entry: Entry) -> None:
    note(incident, [event.person], Kind.REPORTED, entry)


@on(e.Answered)
def _answered(incident: Incident, event: e.Answered, entry: Entry) -> None:
    note(incident, event.people, Kind.ANSWERED, entry)
    if event.air_psi is not None and event.air_psi <= incident.policy.low_air_psi:
        note(incident, event.people, Kind.LOW_AIR, entry)
    if event.air_psi is not None or event.location is not None:
        for person in event.people:
            incident.scene.member(person).report = Report(word(Kind.ANSWERED, entry), event.air_psi, event.location)


@on(e.Moved)
def _moved(incident: Incident, event: e.Moved, entry: Entry) -> None:
    for person in event.people:
        member = incident.scene.regroup(person, event.team or event.company, entry.at, incident.policy)
        incident.scene.move(person, event.company, entry.at)
        member.team = event.team
        if not person.stays_outside:
            member.goes_in()
    note(incident, event.people, Kind.MOVED, entry)


@on(e.Relisted)
def _relisted(incident: Incident, event: e.Relisted, entry: Entry) -> None:
    members = incident.scene.members
    for person in event.people:
        if person.id in members:
            members[person.id].listings.append((event.earliest, person.company))
    for one in members.keys() & event.going_in:
        members[one].goes_in()
        incident.scene.changed.add(one)


@on(e.TagNamed)
def _tag_named(incident: Incident, event: e.TagNamed, entry: Entry) -> None:
    guests = [one for one in event.people if one.id.startswith(GUEST) and one.id not in incident.scene.members]
    incident.scene.name_tag(event, incident.policy)
    _put_on_passports(incident, guests, entry)
    if (par := incident.par) and UNNAMED_TAG + event.tag in par.members:
        par.members |= {person.id for person in event.people}
    note(incident, event.people, Kind.ARRIVED if event.company is None else Kind.COMPANY_ARRIVED, entry)
    for person in event.people:
        # What the tag did is news about this member, which other screens have yet to see.
        incident.scene.member(person).danger_position = entry.position
    if UNNAMED_TAG + event.tag in incident.maydays:
        name_caller(incident, UNNAMED_TAG + event.tag, event.people[0], entry)


@on(e.Undone)
def _undone(incident: Incident, event: e.Undone, entry: Entry) -> None:
    for person in event.people:
        mention(incident, person.id, entry)
        if person.id in incident.scene.members:
            incident.scene.members[person.id].danger_position = entry.position
    incident.danger_position = entry.position
    if event.par_due:
        make_par_due(incident, "An answer to the last one was undone.", entry)


# Companies and strategy.


@on(e.Assigned)
def _assigned(incident: Incident, event: e.Assigned, entry: Entry) -> None:
    note(incident, event.people, Kind.COMPANY_ARRIVED, entry)
    incident.post.assign(event.company, event.to, event.task, entry.at)
    incident.post_changed(entry.position)
    if event.to == RIT:
        incident.rit_spent = False


@on(e.RitDeployed)
def _rit_deployed(incident: Incident, event: e.RitDeployed, entry: Entry) -> None:
    # Someone whom the RIT is going in for is no rescuer, and is spared none of their alarms.
    victims = [one for one in event.people if incident.in_trouble(one.id)]
    note(incident, [one for one in event.people if one not in victims], Kind.DEPLOYED, entry)
    note(incident, victims, Kind.MARKED_IN, entry)
    incident.post.assign(event.company, RIT_DEPLOYED, None, entry.at)
    incident.post_changed(entry.position)
    incident.rit_spent = True
    if mayday := incident.maydays.get(event.mayday or ""):
        mayday.steps.setdefault("rit_sent", entry.at)
        incident.scene.changed.add(mayday.caller.id)


@on(e.WentWithRit)
def _went_with_rit(incident: Incident, event: e.WentWithRit, entry: Entry) -> None:
    if deployment := incident.undoable.get(event.deployment):
        incident.scene.note(event.people, word(Kind.DEPLOYED, deployment))


@on(e.StrategySet)
def _strategy_set(incident: Incident, event: e.StrategySet, entry: Entry) -> None:
    incident.strategy = event.strategy
    if event.par_due:
        incident.strategy_changed_position = entry.position
        make_par_due(incident, f"The strategy changed to {event.strategy}.", entry)
