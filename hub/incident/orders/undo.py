"""Undoing an officer's entry. It is tried first, since later entries and taps may rest on it."""

from collections.abc import Iterator

from hub.incident import commands as c
from hub.incident import events as e
from hub.incident.command.events import Released
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import UNNAMED_TAG
from hub.incident.presence.evidence import Evidence
from hub.incident.situation import Desk, Orders, Refused, names


def _undo(desk: Desk, command: c.Undo) -> list[Event]:
    incident = desk.incident
    entry = incident.undoable.get(command.position)
    if entry is None or not isinstance(entry.event, e.Naming):
        raise Refused(f"Entry {command.position} is not one that can be undone, or already has been.")
    event = entry.event
    desk.need_members_seen(command, [person.id for person in event.people])
    amends: list[Event] = []
    # Undoing an answer can only put someone back in doubt.
    if event.people and not isinstance(event, e.Answered | e.Found):
        after = desk.without(entry.position)
        desk.need_members_seen(command, incident.scene.inside - after.scene.inside)
        _need_emergencies_kept(desk, after, event)
        _need_entries_kept(incident, after, event, entry.position)
        amends += _missed_deployments(after, event, entry.position)
    # A complete PAR stays complete, so one that may have rested on this entry is called for again.
    last = next((par for par in reversed(incident.pars) if par.status == "complete"), None)
    answered = isinstance(event, e.Answered | e.MarkedOut | e.Found | e.Struck | e.TagNamed)
    par_due = answered and last is not None and last.call.position < entry.position
    return [*amends, e.Undone(entry.position, event.people, par_due)]


def _need_emergencies_kept(desk: Desk, after: Incident, event: e.Naming) -> None:
    """Each stays as it is, or goes back to the tag whose name is undone."""
    incident = desk.incident
    leaving = incident.scene.inside - after.scene.inside
    for one in sorted(leaving & incident.maydays.keys()):
        if one in after.maydays or _tag_of(event, one) not in after.maydays:
            name = incident.maydays[one].caller.name
            raise Refused(f"{name} is in a mayday, and would no longer show inside. Mark them in, then undo.")
    for one in sorted(incident.missing):
        still = _missing(after, one, desk.now)
        if (one in leaving) if still else not _missing(after, _tag_of(event, one), desk.now):
            name = incident.scene.members[one].person.name
            raise Refused(f"{name} is missing, and this would make them look safer. Account for them, then undo.")


def _need_entries_kept(incident: Incident, after: Incident, event: e.Naming, position: int) -> None:
    """Someone may leave the list only if the undone entry put them in, or their tag is left inside in their place."""

    def withdrawn(one: str, entry: Evidence) -> bool:
        if not isinstance(event, e.TagNamed):
            return entry.position == position
        by_the_tag = _tag_of(event, one) or (entry.source and entry.source.tag == event.tag)
        return bool(by_the_tag) and UNNAMED_TAG + event.tag in after.scene.inside

    leaving = (incident.scene.members[one] for one in incident.scene.inside - after.scene.inside)
    if lost := [one.person.name for one in leaving if not all(withdrawn(one.id, n) for n in one.standing.entries)]:
        raise Refused(f"{names(lost)} went in since, and would no longer show inside. Mark them in or out, then undo.")


def _missed_deployments(after: Incident, event: e.Naming, position: int) -> Iterator[Event]:
    """A wrong move or release kept them off the list when their company was sent in as the RIT."""
    for entry in after.undoable.values() if isinstance(event, e.Moved | Released) else ():
        if entry.position > position and isinstance(sent := entry.event, e.RitDeployed):
            crew = after.scene.crews[sent.company] - {one.id for one in sent.people}
            if missed := tuple(one for one in event.people if one.id in crew and not one.stays_outside):
                yield e.WentWithRit(missed, entry.position)


def _tag_of(event: e.Naming, member: str) -> str:
    """The id that this member had before the entry gave them their name, if it did."""
    if isinstance(event, e.TagNamed) and event.company is None and event.people[0].id == member:
        return UNNAMED_TAG + event.tag
    return ""


def _missing(incident: Incident, one: str, now: int) -> bool:
    at = incident.missing_at(incident.scene.members[one]) if one in incident.scene.present else None
    return at is not None and at <= now


ORDERS: Orders = {"undo": (c.Undo, _undo)}
