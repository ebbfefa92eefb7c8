"""Undoing an officer's entry. It takes back only the evidence that rests on that entry."""

from dataclasses import dataclass

from hub.incident.commands import Command, Name, Position, decides
from hub.incident.events import Event, Undoable
from hub.incident.presence.evidence import MAYDAYS, STRUCK
from hub.incident.situation import Refused, Situation, names
from hub.incident.upkeep.events import Undone


@dataclass(frozen=True, kw_only=True)
class Undo(Command):
    position: Position | None = None
    of: Name | None = None

    def __post_init__(self) -> None:
        if (self.position is None) == (self.of is None):
            raise ValueError("position: give either this or of")


@decides("undo", Undo)
def _undo(situation: Situation, command: Undo) -> list[Event]:
    incident, position = situation.incident, _position(situation, command)
    event, resting = incident.undoable[position].event, incident.scene.resting_on(position)
    assert isinstance(event, Undoable)
    people = {person.id: person for person in event.people}
    people |= {one.id: one.person for one in resting if one.id in incident.scene.members and one.id not in people}
    situation.need_members_seen(command, people)
    _need_nobody_hidden(situation, position)
    # A complete PAR stays complete, so one that may have rested on this entry is called for again.
    last = next((par for par in reversed(incident.roll_calls.pars) if par.status == "complete"), None)
    answered = any(n.kind.answers or n.kind.own_tag or n.kind is STRUCK for said in resting.values() for n in said)
    return [Undone(position, tuple(people.values()), answered and last is not None and last.call.position < position)]


def _position(situation: Situation, command: Undo) -> int:
    positions = [command.position] if command.of is None else situation.positions_of(command.of)
    if not positions:
        raise Refused(f"No command has had the id {command.of}.")
    undoable = [one for one in positions if one in situation.incident.undoable]
    if not undoable:
        raise Refused(f"Entry {positions[-1]} is not one that can be undone, or already has been.")
    return undoable[-1] or 0


def _need_nobody_hidden(situation: Situation, position: int) -> None:
    incident, scene = situation.incident, situation.incident.scene
    named = scene.named_at(position)
    after = {
        one.id: one.without(gone)
        for one, gone in scene.resting_on(position).items()
        if one.id in scene.members and (named or incident.in_trouble(one.id)) and any(n.is_bad_news() for n in gone)
    }
    leaving = {one for one, standing in after.items() if one in scene.inside and not standing.inside}
    for one, standing in sorted(after.items()):
        name = scene.members[one].person.name
        if one in incident.missing and (one in leaving or not standing.why_missing()):
            raise Refused(f"{name} is missing, and this would make them look safer. Account for them, then undo.")
        put_in = any(position in entry.rests_on for entry in scene.members[one].standing.entries[:1])
        if put_in and incident.in_trouble(one) and all(entry.kind in MAYDAYS for entry in standing.entries):
            raise Refused(f"{name} is in a mayday, and this would take back their entry. Mark them in, then undo.")
    # A passport that has come out, taken for a helmet again, would leave nobody inside in its riders' place.
    if leaving and any(not holder.standing.inside for holder in named):
        lost = names(scene.members[one].person.name for one in leaving)
        raise Refused(f"{lost} went in since, and would no longer show inside. Mark them in or out, then undo.")
