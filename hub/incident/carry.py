"""What passes from one incident to another: people whom late taps leave inside, and what is known of kiosks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hub.incident.crews.events import MarkedIn, TapCarried, Tapped
from hub.incident.crews.state import Trip
from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.kiosks.events import KioskCarried, KioskSilent
from hub.incident.kiosks.state import Kiosk
from hub.incident.people import GUEST, Person, holder_id
from hub.incident.presence.member import Member
from hub.incident.replay import replay
from hub.incident.roll_calls.events import EvacuationCarried


def left_inside(number: int, entries: Sequence[Entry], late: Sequence[Entry], into: Incident, now: int) -> list[Event]:
    """Puts into another incident those whom the `late` ones of a terminated incident's entries leave inside.

    `late` has them as they were filed. One that only may be late can be in `into` already, with some of its people.
    """
    earlier, positions = replay(number, entries), {entry.position for entry in late}
    carried: list[Event] = []
    for entry in late:
        here = {member.id for member in _put_in_by(into, entry.position)}
        for tap in _still_inside(earlier, entry):
            people = tuple(person for person in tap.people if person.id not in here)
            if people or not tap.people:  # A passport that lists nobody is a person too.
                carried.append(TapCarried(replace(tap, people=people)))
    # A late tap can also bring back an entry that is not late, as when it cancels a strike.
    members, inside = earlier.scene.members, earlier.scene.inside
    by_late_taps = {one for one in inside if any(n.position in positions for n in members[one].standing.entries)}
    if others := inside - by_late_taps:
        others -= replay(number, [entry for entry in entries if entry.position not in positions]).scene.inside
    carried += [MarkedIn((_elsewhere(earlier, members[one]),)) for one in sorted(others)]
    return [*carried, *_evacuation(earlier, sorted(by_late_taps | others), late, now)]


def left_behind(number: int, entries: Sequence[Entry], late: Sequence[Entry]) -> Iterator[Event]:
    """The `late` passports that came out without someone, for the incident that they have been put into."""
    outs = {one.position: one.event for one in late if isinstance(one.event, Tapped) and one.event.direction == "out"}
    if outs:
        earlier = replay(number, entries)
        for member in (earlier.scene.members[one] for one in sorted(earlier.scene.inside)):
            if (out := member.read(Trip).passport_out) and out.position in outs:
                people = (_elsewhere(earlier, member),)
                yield TapCarried(replace(outs[out.position], people=people, company=None, passport=True))


def kiosks(incident: Incident) -> list[Event]:
    """For an incident that reopens, and has missed all that they did since its termination."""
    return [_carried(kiosk) for kiosk in incident.kiosks.values()]


def kiosks_for_the_next(incident: Incident, now: int) -> Iterator[Event]:
    """A kiosk is dropped, and a fault acknowledged, for one incident: at the next either can cost a new tap."""
    for one in incident.kiosks.values():
        if one.unsaved and not one.unheeded and one.status == "live":
            yield _carried(replace(one, reported_faults=(one.unsaved,), acknowledged={one.unsaved}, unreadable=()))
        elif one.status == "dropped" and now - one.last_heard < incident.policy.kiosk_in_service_s * 1000:
            yield KioskSilent(one.id, one.last_heard, min(one.journals, default=None))


def _carried(kiosk: Kiosk) -> KioskCarried:
    return KioskCarried(
        kiosk.id,
        kiosk.name,
        kiosk.status,
        kiosk.since,
        kiosk.reported_faults,
        tuple(sorted(kiosk.acknowledged)),
        kiosk.boot,
        kiosk.unsaved,
        kiosk.unreadable,
        tuple(sorted(kiosk.journals)),
        kiosk.old_journal_heard,
    )


def _evacuation(earlier: Incident, members: Sequence[str], late: Sequence[Entry], now: int) -> Iterator[Event]:
    tapped_at = {entry.position: entry.happened_at for entry in late}
    for member in (earlier.scene.members[one] for one in members):
        if (at := earlier.roll_calls.missing_at(member)) is not None:
            # A name that was for that incident only is of no use in another.
            lent = [tap for tap in member.standing.entries if tap.source and _is_lent(earlier, tap.source.tag)]
            who = Person(holder_id(lent[0].source.tag or ""), member.person.name) if lent and lent[0].source else None
            taps = [tapped_at[one.position] for one in member.standing.entries if one.position in tapped_at]
            yield EvacuationCarried(who or _elsewhere(earlier, member), max(taps, default=None), max(at, now))


def _put_in_by(incident: Incident, position: int) -> list[Member]:
    inside = (incident.scene.members[one] for one in sorted(incident.scene.inside))
    return [member for member in inside if any(one.position == position for one in member.standing.entries)]


def _still_inside(earlier: Incident, late: Entry) -> Iterator[Tapped]:
    """A late tap, cut down to those whom it leaves inside, as another incident must see them."""
    members, tap = _put_in_by(earlier, late.position), late.event
    if not members or not isinstance(tap, Tapped):
        return
    name = earlier.scene.names.get(holder_id(tap.source.tag or ""))
    if name and _is_lent(earlier, tap.source.tag):
        yield tap  # Its OUT will come without a name.
        # That stands for the borrower, and not for whoever was moved onto the passport.
        members = [one for one in members if tap.passport and one.id not in {person.id for person in name.people}]
    if people := tuple(_elsewhere(earlier, member) for member in members):
        yield replace(tap, people=people, company=None, passport=tap.passport or name is not None, riding_list=())


def _is_lent(incident: Incident, tag: str | None) -> bool:
    name = incident.scene.names.get(holder_id(tag or ""))
    return name is not None and name.company is None


def _elsewhere(incident: Incident, member: Member) -> Person:
    """They are known to have gone in. Each incident numbers its own guests."""
    person = replace(member.person, company=member.passport, stays_outside=False)
    return replace(person, id=f"{person.id}.{incident.number}") if person.id.startswith(GUEST) else person
