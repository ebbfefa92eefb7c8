"""What the command system's events do to an incident."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from hub.incident.command import events as e
from hub.incident.command.organization import Change, Organization, Unit
from hub.incident.command.state import Commander, Search, Timed, Transfer
from hub.incident.command.vocabulary import REHAB, STAGING, kind_of
from hub.incident.crews.effects import note_regrouping, together
from hub.incident.crews.events import Tapped
from hub.incident.effects import make_par_due, note, on, said
from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.presence import evidence as seen
from hub.incident.upkeep.events import Undone

_E = TypeVar("_E", bound=Event)
_Effect = Callable[[Incident, _E, Entry], None]
# A passport that reaches the hub later than this must not overrule what the officer has assigned since.
_FRESH_MS = 5000


def _in_command(kind: type[_E]) -> Callable[[_Effect[_E]], _Effect[_E]]:
    def register(effect: _Effect[_E]) -> _Effect[_E]:
        @on(kind)
        def and_say_so(incident: Incident, event: _E, entry: Entry) -> None:
            effect(incident, event, entry)
            incident.command.changed_position = entry.position

        return effect

    return register


# Who is in command.


@_in_command(e.CommandEstablished)
def _established(incident: Incident, event: e.CommandEstablished, entry: Entry) -> None:
    note(incident, [event.commander], seen.ARRIVED, entry)
    in_command = incident.command
    in_command.name, in_command.established_at, in_command.commanders = (
        event.name,
        entry.at,
        [Commander(event.commander)],
    )
    _described(incident, event.described, entry)


@_in_command(e.CommandDescribed)
def _described(incident: Incident, event: e.CommandDescribed, entry: Entry) -> None:
    in_command = incident.command
    in_command.details.update(event.details)
    if event.mode not in (None, in_command.mode):
        in_command.mode, in_command.mode_since = event.mode, entry.at


@_in_command(e.CommanderAdded)
def _commander_added(incident: Incident, event: e.CommanderAdded, entry: Entry) -> None:
    incident.command.commanders.append(Commander(event.person, event.agency))


@_in_command(e.CommanderRemoved)
def _commander_removed(incident: Incident, event: e.CommanderRemoved, entry: Entry) -> None:
    incident.command.commanders = [one for one in incident.command.commanders if one.person.id != event.person.id]


@_in_command(e.TransferOffered)
def _transfer_offered(incident: Incident, event: e.TransferOffered, entry: Entry) -> None:
    incident.command.transfer = Transfer(event, entry.at)


@_in_command(e.TransferConfirmed)
def _transfer_confirmed(incident: Incident, event: e.TransferConfirmed, entry: Entry) -> None:
    if incident.command.transfer:
        incident.command.transfer.confirmed.add(event.person.id)


@_in_command(e.TransferCancelled)
def _transfer_cancelled(incident: Incident, event: e.TransferCancelled, entry: Entry) -> None:
    incident.command.transfer = None


@_in_command(e.CommandTransferred)
def _transferred(incident: Incident, event: e.CommandTransferred, entry: Entry) -> None:
    incident.command.transfer = None
    for commander in incident.command.commanders:
        if commander.person.id == event.outgoing.id:
            commander.person = event.incoming


# The organization.


def reorganize(incident: Incident, entry: Entry, change: Change) -> None:
    """The change may be made again when another is undone, so it reads nothing but the organization."""
    before = dict(incident.organization.history)
    incident.organization.changes[entry.position] = change
    change(incident.organization)
    _reorganized(incident, before, entry)


def _reorganized(incident: Incident, before: dict[str, tuple[tuple[int, str | None], ...]], entry: Entry) -> None:
    incident.command.changed_position = entry.position
    history = incident.organization.history
    for crew in {*before, *history}:
        if before.get(crew) != history.get(crew):
            incident.scene.touch(list(incident.scene.crews[crew]))
    if incident.par and incident.par.unit:
        incident.reconsider_everyone()


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    if event.position in incident.organization.changes:
        before, incident.organization = incident.organization, incident.organization.without(event.position)
        _reorganized(incident, before.history, entry)
        # Someone who has since left a crew may still take their place from it.
        incident.scene.touch(list(incident.scene.inside))
    if benchmark := incident.plan.benchmark_at.pop(event.position, None):
        del incident.plan.benchmarks[benchmark]
    if benchmark or incident.plan.searches.pop(event.position, None):
        incident.command.changed_position = entry.position


@on(e.PositionFilled)
def _position_filled(incident: Incident, event: e.PositionFilled, entry: Entry) -> None:
    def fill(organization: Organization) -> None:
        if event.person is None:
            organization.positions.pop(event.position, None)
        else:
            organization.positions[event.position] = event.person

    reorganize(incident, entry, fill)


@on(e.Organised)
def _organised(incident: Incident, event: e.Organised, entry: Entry) -> None:
    def organise(organization: Organization) -> None:
        organization.units[event.name] = Unit(event.kind, event.under, event.supervisor, organised=True)
        if event.under is not None:
            organization.units.setdefault(event.under, Unit(kind_of(event.under))).organised = True

    reorganize(incident, entry, organise)


@on(e.Dissolved)
def _dissolved(incident: Incident, event: e.Dissolved, entry: Entry) -> None:
    reorganize(incident, entry, lambda organization: organization.units.pop(event.name, None))


@on(e.Assigned)
def _assigned(incident: Incident, event: e.Assigned, entry: Entry) -> None:
    if event.people or not incident.scene.crews[event.company]:
        together(incident, event.company, event.people, seen.WITH_COMPANY, entry)
    reorganize(incident, entry, lambda organization: organization.assign(event.company, event.to, event.task, entry.at))


@on(Tapped)
def _passport_at_post(incident: Incident, tap: Tapped, entry: Entry) -> None:
    """A passport is no evidence that its riders are out, so it never takes a working company off its assignment."""
    if tap.post is not None and tap.company is not None and entry.at - tap.latest < _FRESH_MS:
        company, post = tap.company, REHAB if tap.post == "rehab" else STAGING
        if incident.scene.crews[company].isdisjoint(incident.scene.inside):
            reorganize(incident, entry, lambda organization: organization.assign(company, post, None, entry.at))


@on(e.TeamSplit)
def _team_split(incident: Incident, event: e.TeamSplit, entry: Entry) -> None:
    reorganize(incident, entry, lambda organization: organization.split(event.company, event.team, entry.at))
    _regroup(incident, event, event.team, entry)


@on(e.TeamRejoined)
def _team_rejoined(incident: Incident, event: e.TeamRejoined, entry: Entry) -> None:
    def rejoin(organization: Organization) -> None:
        organization.teams.pop(event.team, None)
        organization.assign(event.team, None, None, entry.at)

    reorganize(incident, entry, rejoin)
    _regroup(incident, event, None, entry)


def _regroup(incident: Incident, event: e.TeamSplit | e.TeamRejoined, team: str | None, entry: Entry) -> None:
    scene, word = incident.scene, said(incident, seen.MOVED, entry)
    scene.seats.set_team(event.team, word, formed=team is not None)
    for person in event.people:
        note_regrouping(incident, person, team or event.company, entry.at)
        scene.regroup(replace(scene.seats.seat_of(scene.member(person).person, event.company, word), team=team))


@on(e.StatusSet)
def _status_set(incident: Incident, event: e.StatusSet, entry: Entry) -> None:
    def set_status(organization: Organization) -> None:
        if event.status in ("available", "out_of_service"):
            organization.assign(event.company, None, None, entry.at)
        organization.statuses[event.company] = event.status

    reorganize(incident, entry, set_status)


@on(e.Released)
def _released(incident: Incident, event: e.Released, entry: Entry) -> None:
    def release(organization: Organization) -> None:
        for person in event.people:
            organization.vacate(person.id)
        if event.company is not None:
            organization.assign(event.company, None, None, entry.at)
            organization.statuses[event.company] = "released"

    incident.scene.release(event.people, said(incident, seen.RELEASED, entry))
    reorganize(incident, entry, release)


# The plan and its progress.


@on(e.StrategySet)
def _strategy_set(incident: Incident, event: e.StrategySet, entry: Entry) -> None:
    incident.plan.strategy = event.strategy
    if event.par_due:
        incident.plan.strategy_changed_position = entry.position
        make_par_due(incident, f"The strategy changed to {event.strategy}.", entry)


@_in_command(e.BenchmarkReached)
def _benchmark(incident: Incident, event: e.BenchmarkReached, entry: Entry) -> None:
    incident.plan.benchmarks[event.benchmark] = entry.at
    incident.plan.benchmark_at[entry.position] = event.benchmark
    if event.par_due:
        make_par_due(incident, "A benchmark that calls for one was reached.", entry)


@_in_command(e.DivisionSearched)
def _division_searched(incident: Incident, event: e.DivisionSearched, entry: Entry) -> None:
    incident.plan.searches[entry.position] = Search(entry.at, entry.position, event.benchmark, event.division)


@_in_command(e.HazardReported)
def _hazard(incident: Incident, event: e.HazardReported, entry: Entry) -> None:
    incident.plan.hazards.append(Timed(event.what, entry.at))
    make_par_due(incident, f"There has been a sudden hazard: {event.what}.", entry)


@_in_command(e.ProgressReported)
def _progress(incident: Incident, event: e.ProgressReported, entry: Entry) -> None:
    incident.plan.progress_reported_at = entry.at


@_in_command(e.NoteMade)
def _note_made(incident: Incident, event: e.NoteMade, entry: Entry) -> None:
    incident.plan.notes.append(Timed(event.text, entry.at))


@_in_command(e.ObjectiveSet)
def _objective_set(incident: Incident, event: e.ObjectiveSet, entry: Entry) -> None:
    incident.plan.objectives[entry.position] = Timed(event.text, entry.at)


@_in_command(e.ObjectiveMet)
def _objective_met(incident: Incident, event: e.ObjectiveMet, entry: Entry) -> None:
    incident.plan.objectives[event.objective].done_at = entry.at


@_in_command(e.StagingMinimumSet)
def _staging_minimum(incident: Incident, event: e.StagingMinimumSet, entry: Entry) -> None:
    incident.plan.staging_minimum = event.companies


@_in_command(e.RescueExceptionRecorded)
def _rescue_exception(incident: Incident, event: e.RescueExceptionRecorded, entry: Entry) -> None:
    incident.plan.rescue_exception = Timed(event.reason, entry.at)
