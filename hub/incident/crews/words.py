"""Taps, and the officer's word about people, in plain words."""

from collections.abc import Sequence

from hub.incident.crews import events as e
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import SEAT, Person, listed, tag_holder
from hub.incident.presence.standing import Standing
from hub.incident.words import where_seen, wording

_WAY = {"in": "in", "out": "out", "post": "checked in"}


def doubt(incident: Incident, standing: Standing) -> str | None:
    if standing.doubted_out is None or not standing.entries:
        return None
    out, entry = where_seen(incident, standing.doubted_out), where_seen(incident, standing.entries[-1])
    return f"Counted inside: their OUT at {out} may have been before their IN at {entry}."


def bearers(incident: Incident, tap: e.Tapped) -> tuple[Sequence[Person], str | None]:
    """Whom a tap is said to be, and the company if it is a passport's, given the tags that the officer has named."""
    holder = tag_holder(tap.source.tag or "")
    name = incident.scene.names.get(holder.id)
    if name is not None and tap.people in ((), (holder,)):
        return tuple({one.id: one for one in (*name.people, *tap.riding_list)}.values()), name.company
    return tap.people, tap.company


def not_taken_for(discarded: Sequence[Person]) -> str:
    return f"; not taken for {listed(discarded)}" if discarded else ""


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.Tapped():
            people, company = bearers(incident, event)
            who = f"{company} passport" if company else listed(people) or "A tag"
            return f"{who} {_WAY[event.direction]}, {incident.kiosks.name_of(event.source.kiosk)}"
        case e.TapCarried():
            return f"{_line(incident, event.tap)} (late)"
        case e.CheckedIn():
            return f"{event.company or listed(event.people)} checked in"
        case e.GuestsAdded(people):
            who = f"{people[0].company} with {len(people)}" if len(people) > 1 else listed(people)
            return f"{who} added, {'inside' if event.inside else 'outside'}"
        case e.MarkedIn():
            return f"{listed(event.people)} marked in"
        case e.MarkedOut():
            return f"{listed(event.people) or 'Nobody'} marked out{not_taken_for(event.discarded)}"
        case e.AirChecked():
            return f"{listed(event.people) or 'Nobody'} at {event.air_psi} psi{not_taken_for(event.discarded)}"
        case e.Struck(replaced=True):
            heir = event.replaced_by.name if event.replaced_by else "someone not yet known"
            return f"{listed(event.people)} struck: {heir} is in that seat"
        case e.Struck():
            return f"{listed(event.people)} struck: not here today"
        case e.Moved():
            return (
                f"{listed(event.people)} moved to {event.team or event.company}"
                + ", and went in with it" * event.inside
            )
        case e.TagNamed():
            what = "An unknown rider" if event.tag.startswith(SEAT) else f"Tag …{event.tag[-4:]}"
            return f"{what} named as {f'the passport of {event.company}' if event.company else listed(event.people)}"
        case e.ShiftChanged() if event.people and incident.open:
            return f"The riding lists changed. Kept on their passports: {listed(event.people)}"
    return None
