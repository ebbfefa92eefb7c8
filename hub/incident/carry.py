"""What passes from one incident to another: people whom late taps leave inside, and what is known of kiosks."""

from dataclasses import replace

from hub.incident import events as e
from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Kiosk
from hub.incident.people import GUEST, Person
from hub.incident.replay import replay


def left_inside(number: int, entries: list[Entry], late: list[Entry]) -> list[Event]:
    """Puts into another incident those whom the `late` ones of a terminated incident's entries leave inside."""
    earlier, positions = _settled(number, entries), {entry.position for entry in late}
    carried: list[Event] = [e.TapCarried(tap) for entry in late if (tap := _still_inside(earlier, entry))]
    # A late tap can also bring back an entry that is not late, as when it cancels a strike.
    members = earlier.scene.members
    others = {
        one for one in earlier.scene.inside if all(n.position not in positions for n in members[one].standing.entries)
    }
    if others:
        others -= _settled(number, [entry for entry in entries if entry.position not in positions]).scene.inside
    return carried + [e.MarkedIn((_elsewhere(earlier, members[one].person),)) for one in sorted(others)]


def kiosks(incident: Incident) -> list[Event]:
    """For an incident that reopens, and has missed all that they did since its termination."""
    return [_carried(kiosk) for kiosk in incident.kiosks.values()]


def heeded_refusals(incident: Incident) -> list[Event]:
    """For the next incident. Any other fault must be acknowledged again there, since it can cost a new tap."""
    return [
        _carried(replace(one, reported_faults=(one.unsaved,), acknowledged={one.unsaved}, unreadable=()))
        for one in incident.kiosks.values()
        if one.unsaved and not one.unheeded and one.status == "live"
    ]


def _carried(kiosk: Kiosk) -> e.KioskCarried:
    return e.KioskCarried(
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


def _settled(number: int, entries: list[Entry]) -> Incident:
    incident = replay(number, entries)
    incident.settle()
    return incident


def _still_inside(earlier: Incident, late: Entry) -> e.Tapped | None:
    """A late tap, cut down to those whom it leaves inside, as another incident must see them."""
    inside = (earlier.scene.members[one] for one in sorted(earlier.scene.inside))
    people = tuple(
        _elsewhere(earlier, member.person)
        for member in inside
        if any(one.position == late.position for one in member.standing.entries)
    )
    if not people or not isinstance(late.event, e.Tapped):
        return None
    named = earlier.scene.named_tags.get(late.event.source.tag or "")
    if named and named.company is None:
        return late.event  # Its name was for that incident only, and its OUT will come without one.
    return replace(late.event, people=people, company=None, passport=late.event.passport or named is not None)


def _elsewhere(incident: Incident, person: Person) -> Person:
    """Each incident numbers its own guests."""
    return replace(person, id=f"{person.id}.{incident.number}") if person.id.startswith(GUEST) else person
