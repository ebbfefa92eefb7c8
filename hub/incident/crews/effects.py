"""What taps, the roster, and the officer's word about people do to an incident."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace

from hub.incident.crews import events as e
from hub.incident.crews.state import AIR_GIVEN, SAME_CYLINDER, Report, Trip
from hub.incident.effects import note, on, said, word
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.people import GUEST, SEAT, Person, tag_holder, unknown_rider
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.names import Name
from hub.incident.presence.seats import Seat
from hub.incident.upkeep.events import Undone

_OWN = {"in": seen.OWN_IN, "out": seen.OWN_OUT, "post": seen.OWN_AT_POST}


@on(e.Tapped)
def _tapped(incident: Incident, tap: e.Tapped, entry: Entry) -> None:
    if tap.direction != "out":
        incident.open_from(tap.latest)
    _take(incident, tap, entry)


@on(e.TapCarried)
def _carried(incident: Incident, carried: e.TapCarried, entry: Entry) -> None:
    tap = carried.tap
    incident.kiosks.hold(tap.source)
    if incident.opened_at is None:
        incident.open_from(entry.at)
    _take(incident, tap, entry)


def _take(incident: Incident, tap: e.Tapped, entry: Entry) -> None:
    evidence = Evidence(_OWN[tap.direction], entry.position, tap.earliest, tap.latest, tap.source, tap.provisional)
    carried = isinstance(entry.event, e.TapCarried) and tap.format > 1  # A record closed in format 1 must not change.
    if carried and tap.passport and tap.direction == "in" and tap.people and tap.company is None:
        for person in tap.people:
            incident.scene.note([person], evidence.told_as(seen.PASSPORT_CARRIED, person.company))
    elif tap.passport:
        incident.scene.passport(evidence, tap.company, tap.people)
    else:
        incident.scene.own_tap(evidence, tap.people[0], tap.riding_list)
    incident.crews.last_movement_at = max(incident.crews.last_movement_at, tap.latest)


@on(e.CheckedIn)
def _checked_in(incident: Incident, event: e.CheckedIn, entry: Entry) -> None:
    if event.company is None:
        note(incident, event.people, seen.ARRIVED, entry)
    else:
        together(incident, event.company, event.people, seen.WITH_COMPANY, entry)


def together(incident: Incident, crew: str, listed: Sequence[Person], kind: seen.Kind, entry: Entry) -> None:
    """The officer's word about a whole company or team."""
    incident.scene.together(said(incident, kind, entry, incident.organization.passport_of(crew)), crew, listed)


@on(e.GuestsAdded)
def _guests_added(incident: Incident, event: e.GuestsAdded, entry: Entry) -> None:
    count_guests(incident, event.people)
    _seat_guests(incident, event.people, entry)
    note(incident, event.people, seen.MARKED_IN if event.inside else seen.ARRIVED, entry)


def count_guests(incident: Incident, people: Iterable[Person]) -> None:
    """An undo leaves the count alone, so that no id is given to a second person."""
    numbers = (person.id.removeprefix(GUEST) for person in people if person.id.startswith(GUEST))
    incident.crews.guests = max([incident.crews.guests, *(int(number) for number in numbers if number.isdigit())])


def _seat_guests(incident: Incident, guests: Iterable[Person], entry: Entry) -> None:
    """No riding list has them. A team rides on its company's passport."""
    for guest in guests:
        if guest.company is not None:
            company = incident.organization.passport_of(guest.company)
            team = None if company == guest.company else guest.company
            incident.scene.move(Seat(guest, company, said(incident, seen.MOVED, entry), team=team))


@on(e.MarkedIn)
def _marked_in(incident: Incident, event: e.MarkedIn, entry: Entry) -> None:
    note(incident, event.people, seen.MARKED_IN, entry)


@on(e.MarkedOut)
def _marked_out(incident: Incident, event: e.MarkedOut, entry: Entry) -> None:
    note(incident, event.people, seen.COUNTED_OUT if event.as_crew else seen.MARKED_OUT, entry)


@on(e.Struck)
def _struck(incident: Incident, event: e.Struck, entry: Entry) -> None:
    scene, word = incident.scene, said(incident, seen.STRUCK, entry)
    for member in map(scene.member, event.people):
        named = event.replaced_by or unknown_rider(entry.position, f"{member.person.name}'s seat")
        trip = copy(member.read(Trip))
        if (heir := scene.strike(member, word, named if event.replaced else None)) and heir.standing.inside:
            _share_cylinder(incident, heir.person, trip, word)
            if trip.low_air and trip.entry and trip.low_air.earliest < trip.entry.earliest:
                scene.note([heir.person], replace(trip.low_air, rests_on=word.rests_on))


@on(e.Moved)
def _moved(incident: Incident, event: e.Moved, entry: Entry) -> None:
    scene, word = incident.scene, said(incident, seen.MOVED, entry)
    for person in event.people:
        trip = _trip_of_crew(incident, event, person) if event.inside else None
        seat = Seat(person, event.company, word, team=event.team)
        note_regrouping(incident, person, event.team or event.company, entry.at)
        scene.move(seat)
        if trip is not None:
            scene.went_in_with(seat, trip.entry or word)
            _share_cylinder(incident, person, trip, word)


def _trip_of_crew(incident: Incident, move: e.Moved, person: Person) -> Trip:
    """The longest of those inside, looking to the rest of the passport if need be. If all are out, the last."""
    scene, opened_at = incident.scene, incident.opened_at or 0
    crew = [scene.members[one] for one in sorted(scene.crews[move.team or move.company] - {person.id})]
    riders = [one for one in scene.members.values() if one.passport == move.company and one.id != person.id]

    def began(trip: Trip) -> int:
        return trip.entry.starts_clock(opened_at) if trip.entry else 0

    for mates in (crew, riders):
        if inside := [mate.read(Trip) for mate in mates if mate.standing.inside]:
            return min(inside, key=began)
    return max((mate.read(Trip) for mate in riders), key=began, default=Trip())


def _share_cylinder(incident: Incident, person: Person, trip: Trip, word: Evidence) -> None:
    if trip.cylinder is not None and trip.cylinder is not trip.entry:
        start = trip.cylinder.starts_clock(incident.opened_at or 0)
        incident.scene.note([person], replace(word, kind=SAME_CYLINDER, earliest=start, latest=start))


def note_regrouping(incident: Incident, person: Person, crew: str, at: int) -> None:
    """Call before changing whom they work with, so that nobody counts as having been alone before it."""
    member = incident.scene.member(person)
    if member.standing.inside:
        incident.crews.regrouped.update({one: at for one in (member.company, crew) if one})


@on(e.TagNamed)
def _tag_named(incident: Incident, event: e.TagNamed, entry: Entry) -> None:
    scene = incident.scene
    guests = [one for one in event.people if one.id.startswith(GUEST) and one.id not in scene.members]
    count_guests(incident, guests)
    _seat_guests(incident, guests, entry)
    holder = Person(event.tag, "Unknown rider") if event.tag.startswith(SEAT) else tag_holder(event.tag)
    scene.name(holder, Name(event.people, event.company, said(incident, seen.ARRIVED, entry)))
    for person in event.people:
        # What the tag did is news about this member, which other screens have yet to see.
        scene.member(person).danger_position = entry.position


@on(e.AirChecked)
def _air_checked(incident: Incident, event: e.AirChecked, entry: Entry) -> None:
    take_report(incident, event.people, event.air_psi, None, entry)


def take_report(incident: Incident, people: Sequence[Person], air: int | None, place: str | None, entry: Entry) -> None:
    if air is not None:
        note(incident, people, seen.LOW_AIR if air <= incident.policy.low_air_psi else AIR_GIVEN, entry)
    for person in people if air is not None or place is not None else ():
        incident.crews.reports.setdefault(person.id, []).append(Report(word(seen.ANSWERED, entry), air, place))


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    for reports in filter(None, (incident.crews.reports.get(person.id) for person in event.people)):
        reports[:] = [report for report in reports if report.answer.position != event.position]


@on(e.Relisted)
def _relisted(incident: Incident, event: e.Relisted, entry: Entry) -> None:
    scene = incident.scene
    for person in event.people:
        if person.company is not None:
            scene.seats.relist(person.id, person.company, replace(word(seen.MOVED, entry), earliest=event.earliest))
        if person.id in scene.members and not (scene.members[person.id].standing.arrived or person.id in scene.present):
            scene.members[person.id].person = person
    for one in scene.members.keys() & event.going_in:
        scene.members[one].person = replace(scene.members[one].person, stays_outside=False)
        scene.touch([one])


@on(e.ShiftChanged)
def _shift_changed(incident: Incident, event: e.ShiftChanged, entry: Entry) -> None:
    incident.scene.change_shift(event.people, replace(word(seen.MOVED, entry), earliest=event.earliest))


@on(e.TimerSet)
def _timer_set(incident: Incident, event: e.TimerSet, entry: Entry) -> None:
    if event.since is None:
        incident.crews.timers.pop(event.condition, None)
    else:
        incident.crews.timers[event.condition] = event.since
