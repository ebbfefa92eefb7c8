"""What the command system's events do to an incident."""

from collections.abc import Callable
from typing import TypeVar

from hub.incident.command import events as e
from hub.incident.command.state import Commander, Timed, Transfer, Unit
from hub.incident.command.vocabulary import kind_of
from hub.incident.effects.table import make_par_due, mention, note, on
from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.presence.evidence import Kind

_E = TypeVar("_E", bound=Event)
_Effect = Callable[[Incident, _E, Entry], None]


def _at_post(kind: type[_E]) -> Callable[[_Effect[_E]], _Effect[_E]]:
    def register(effect: _Effect[_E]) -> _Effect[_E]:
        @on(kind)
        def and_say_so(incident: Incident, event: _E, entry: Entry) -> None:
            effect(incident, event, entry)
            incident.post_changed(entry.position)

        return effect

    return register


# Who is in command.


@_at_post(e.CommandEstablished)
def _established(incident: Incident, event: e.CommandEstablished, entry: Entry) -> None:
    note(incident, [event.commander], Kind.ARRIVED, entry)
    post = incident.post
    post.name, post.established_at, post.commanders = event.name, entry.at, [Commander(event.commander)]
    _described(incident, event.described, entry)


@_at_post(e.CommandDescribed)
def _described(incident: Incident, event: e.CommandDescribed, entry: Entry) -> None:
    post = incident.post
    post.details.update(event.details)
    if event.mode not in (None, post.mode):
        post.mode, post.mode_since = event.mode, entry.at


@_at_post(e.CommanderAdded)
def _commander_added(incident: Incident, event: e.CommanderAdded, entry: Entry) -> None:
    incident.post.commanders.append(Commander(event.person, event.agency))


@_at_post(e.CommanderRemoved)
def _commander_removed(incident: Incident, event: e.CommanderRemoved, entry: Entry) -> None:
    incident.post.commanders = [one for one in incident.post.commanders if one.person.id != event.person.id]


@_at_post(e.TransferOffered)
def _transfer_offered(incident: Incident, event: e.TransferOffered, entry: Entry) -> None:
    incident.post.transfer = Transfer(event, entry.at)


@_at_post(e.TransferConfirmed)
def _transfer_confirmed(incident: Incident, event: e.TransferConfirmed, entry: Entry) -> None:
    if incident.post.transfer:
        incident.post.transfer.confirmed.add(event.person.id)


@_at_post(e.TransferCancelled)
def _transfer_cancelled(incident: Incident, event: e.TransferCancelled, entry: Entry) -> None:
    incident.post.transfer = None


@_at_post(e.CommandTransferred)
def _transferred(incident: Incident, event: e.CommandTransferred, entry: Entry) -> None:
    incident.post.transfer = None
    for commander in incident.post.commanders:
        if commander.person.id == event.outgoing.id:
            commander.person = event.incoming


# The organisation.


@_at_post(e.PositionFilled)
def _position_filled(incident: Incident, event: e.PositionFilled, entry: Entry) -> None:
    if event.person is None:
        incident.post.positions.pop(event.position, None)
    else:
        incident.post.positions[event.position] = event.person


@_at_post(e.Organised)
def _organised(incident: Incident, event: e.Organised, entry: Entry) -> None:
    units = incident.post.units
    units[event.name] = Unit(event.kind, event.under, event.supervisor, organised=True)
    if event.under is not None:
        units.setdefault(event.under, Unit(kind_of(event.under))).organised = True


@_at_post(e.Dissolved)
def _dissolved(incident: Incident, event: e.Dissolved, entry: Entry) -> None:
    incident.post.units.pop(event.name, None)


@_at_post(e.TeamSplit)
def _team_split(incident: Incident, event: e.TeamSplit, entry: Entry) -> None:
    post = incident.post
    post.teams[event.team] = event.company
    post.assign(event.team, post.assignments.get(event.company), post.tasks.get(event.company), entry.at)
    for person in event.people:
        incident.scene.regroup(person, event.team, entry.at, incident.policy).team = event.team
    note(incident, event.people, Kind.MOVED, entry)


@_at_post(e.TeamRejoined)
def _team_rejoined(incident: Incident, event: e.TeamRejoined, entry: Entry) -> None:
    incident.post.teams.pop(event.team, None)
    incident.post.assign(event.team, None, None, entry.at)
    for person in event.people:
        incident.scene.regroup(person, event.company, entry.at, incident.policy).team = None
    note(incident, event.people, Kind.ARRIVED, entry)


@_at_post(e.StatusSet)
def _status_set(incident: Incident, event: e.StatusSet, entry: Entry) -> None:
    if event.status in ("available", "out_of_service"):
        incident.post.assign(event.company, None, None, entry.at)
    incident.post.statuses[event.company] = event.status


@_at_post(e.Released)
def _released(incident: Incident, event: e.Released, entry: Entry) -> None:
    note(incident, event.people, Kind.RELEASED, entry)
    for person in event.people:
        incident.post.vacate(person.id)
    if event.company is not None:
        incident.post.assign(event.company, None, None, entry.at)
        incident.post.statuses[event.company] = "released"


# The plan and its progress.


@_at_post(e.BenchmarkReached)
def _benchmark(incident: Incident, event: e.BenchmarkReached, entry: Entry) -> None:
    incident.post.benchmarks[event.benchmark] = entry.at
    if event.par_due:
        make_par_due(incident, "A benchmark that calls for one was reached.", entry)


@_at_post(e.HazardReported)
def _hazard(incident: Incident, event: e.HazardReported, entry: Entry) -> None:
    incident.post.hazards.append(Timed(event.what, entry.at))
    make_par_due(incident, f"There has been a sudden hazard: {event.what}.", entry)


@_at_post(e.ProgressReported)
def _progress(incident: Incident, event: e.ProgressReported, entry: Entry) -> None:
    incident.post.progress_reported_at = entry.at


@_at_post(e.NoteMade)
def _note_made(incident: Incident, event: e.NoteMade, entry: Entry) -> None:
    incident.post.notes.append(Timed(event.text, entry.at))


@_at_post(e.ObjectiveSet)
def _objective_set(incident: Incident, event: e.ObjectiveSet, entry: Entry) -> None:
    incident.post.objectives[entry.position] = Timed(event.text, entry.at)


@_at_post(e.ObjectiveMet)
def _objective_met(incident: Incident, event: e.ObjectiveMet, entry: Entry) -> None:
    incident.post.objectives[event.objective].done_at = entry.at


@_at_post(e.StagingMinimumSet)
def _staging_minimum(incident: Incident, event: e.StagingMinimumSet, entry: Entry) -> None:
    incident.post.staging_minimum = event.companies


@_at_post(e.RescueExceptionRecorded)
def _rescue_exception(incident: Incident, event: e.RescueExceptionRecorded, entry: Entry) -> None:
    incident.post.rescue_exception = Timed(event.reason, entry.at)


# Rehab.


@on(e.RehabStarted)
def _rehab_started(incident: Incident, event: e.RehabStarted, entry: Entry) -> None:
    note(incident, event.people, Kind.RESTING, entry)


@on(e.RehabCleared)
def _rehab_cleared(incident: Incident, event: e.RehabCleared, entry: Entry) -> None:
    note(incident, event.people, Kind.CLEARED, entry)


@on(e.RehabHeld)
def _rehab_held(incident: Incident, event: e.RehabHeld, entry: Entry) -> None:
    note(incident, event.people, Kind.HELD, entry)


@_at_post(e.VitalsTaken)
def _vitals(incident: Incident, event: e.VitalsTaken, entry: Entry) -> None:
    incident.post.vitals.append((entry.at, event))
    mention(incident, event.person.id, entry)
