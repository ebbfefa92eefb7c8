"""Commands about the plan and how it is going. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Literal

from hub.incident.command import events as e
from hub.incident.command import lists
from hub.incident.command.readouts import progress_report
from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY
from hub.incident.commands import (
    Command,
    Name,
    Position,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.policy import SEARCHES
from hub.incident.situation import NoSuchChoice, Refused, Situation, spelling


@dataclass(frozen=True, kw_only=True)
class SetStrategy(Command):
    strategy: Literal["offensive", "defensive"]


@decides("set_strategy", SetStrategy)
def _set_strategy(situation: Situation, command: SetStrategy) -> list[Event]:
    situation.need_incident()
    incident = situation.incident
    # With crews inside, the fire was being fought offensively whether or not anyone said so.
    before = incident.plan.strategy or ("offensive" if incident.scene.inside else command.strategy)
    return [e.StrategySet(command.strategy, par_due=command.strategy != before)]


@dataclass(frozen=True, kw_only=True)
class Benchmark(Command):
    benchmark: Name
    division: Name | None = None


@decides("benchmark", Benchmark)
def _benchmark(situation: Situation, command: Benchmark) -> list[Event]:
    incident, known = situation.incident, lists.benchmarks(situation.incident)
    benchmark = spelling(command.benchmark, known)
    if benchmark is None:
        raise NoSuchChoice("benchmark", command.benchmark, known)
    situation.need_incident()
    if command.division is not None:
        return [_searched(situation, benchmark, situation.assignment(command.division))]
    if benchmark in incident.plan.benchmarks:
        raise Refused(f"Already on record: {known[benchmark]}. Undo it, or make a note.")
    return [e.BenchmarkReached(benchmark, benchmark in incident.policy.par_at_benchmarks)]


def _searched(situation: Situation, benchmark: str, division: str) -> Event:
    plan, policy = situation.incident.plan, situation.incident.policy
    if benchmark not in SEARCHES:
        raise Refused(f"Only a search can be for one division: {' or '.join(SEARCHES)}.")
    if division in (*STANDBY, COMMAND, OPERATIONS):
        raise Refused(f"{division} is not a place that is searched.")
    division = spelling(division, (one.division for one in plan.searches.values())) or division
    if any(one.division == division for one in plan.searches_of(benchmark)):
        raise Refused(f"Already on record: {policy.benchmark_words(benchmark, division)}. Undo it, or make a note.")
    return e.DivisionSearched(benchmark, division)


@dataclass(frozen=True, kw_only=True)
class SuddenHazard(Command):
    what: Name = "not described"


@decides("sudden_hazard", SuddenHazard)
def _sudden_hazard(situation: Situation, command: SuddenHazard) -> list[Event]:
    situation.need_incident()
    return [e.HazardReported(command.what)]


@dataclass(frozen=True, kw_only=True)
class ReportProgress(Command):
    conditions: Text | None = None
    needs: Text | None = None


@decides("report_progress", ReportProgress)
def _report_progress(situation: Situation, command: ReportProgress) -> list[Event]:
    situation.need_incident()
    return [e.ProgressReported(progress_report(situation.incident, situation.now, command.conditions, command.needs))]


@dataclass(frozen=True, kw_only=True)
class Note(Command):
    text: Text
    incident: Position | None = None


@decides("note", Note)
def _note(situation: Situation, command: Note) -> list[Event]:
    number, current = command.incident, situation.incident
    if number is None or (number == current.number and current.open):
        situation.need_incident()
        return [e.NoteMade(command.text)]
    if not situation.was_terminated(number):
        raise Refused(f"The log holds no incident {number}.")
    return [e.NoteAdded(number, command.text)]


@dataclass(frozen=True, kw_only=True)
class SetObjective(Command):
    text: Text


@decides("set_objective", SetObjective)
def _set_objective(situation: Situation, command: SetObjective) -> list[Event]:
    situation.need_incident()
    return [e.ObjectiveSet(command.text)]


@dataclass(frozen=True, kw_only=True)
class MeetObjective(Command):
    objective: Position


@decides("meet_objective", MeetObjective)
def _meet_objective(situation: Situation, command: MeetObjective) -> list[Event]:
    objective = situation.incident.plan.objectives.get(command.objective)
    if objective is None or objective.done_at is not None:
        raise Refused(f"No objective that is still open was set at position {command.objective}.")
    return [e.ObjectiveMet(command.objective, objective.text)]


@dataclass(frozen=True, kw_only=True)
class RescueException(Command):
    reason: Text


@decides("rescue_exception", RescueException)
def _rescue_exception(situation: Situation, command: RescueException) -> list[Event]:
    situation.need_incident()
    return [e.RescueExceptionRecorded(command.reason)]
