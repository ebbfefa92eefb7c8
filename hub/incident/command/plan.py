"""Commands about the plan and how it is going."""

from hub.incident.command import commands as c
from hub.incident.command import events as e
from hub.incident.command.readouts import progress_report
from hub.incident.commands import SetStrategy
from hub.incident.events import Event, StrategySet
from hub.incident.situation import Desk, Orders, Refused


def _set_strategy(desk: Desk, command: SetStrategy) -> list[Event]:
    desk.need_incident()
    incident = desk.incident
    # With crews inside, the fire was being fought offensively whether or not anyone said so.
    before = incident.strategy or ("offensive" if incident.scene.inside else command.strategy)
    return [StrategySet(command.strategy, par_due=command.strategy != before)]


def _benchmark(desk: Desk, command: c.Benchmark) -> list[Event]:
    desk.need_incident()
    policy = desk.incident.policy
    if command.benchmark in desk.incident.post.benchmarks:
        raise Refused(f"Already on record: {policy.benchmarks[command.benchmark]}. Undo it, or make a note.")
    return [e.BenchmarkReached(command.benchmark, command.benchmark in policy.par_at_benchmarks)]


def _sudden_hazard(desk: Desk, command: c.SuddenHazard) -> list[Event]:
    desk.need_incident()
    return [e.HazardReported(command.what)]


def _report_progress(desk: Desk, command: c.ReportProgress) -> list[Event]:
    desk.need_incident()
    return [e.ProgressReported(progress_report(desk.incident, desk.now, command.conditions, command.needs))]


def _note(desk: Desk, command: c.Note) -> list[Event]:
    desk.need_incident()
    return [e.NoteMade(command.text)]


def _set_objective(desk: Desk, command: c.SetObjective) -> list[Event]:
    desk.need_incident()
    return [e.ObjectiveSet(command.text)]


def _meet_objective(desk: Desk, command: c.MeetObjective) -> list[Event]:
    objective = desk.incident.post.objectives.get(command.objective)
    if objective is None or objective.done_at is not None:
        raise Refused(f"No objective that is still open was set at position {command.objective}.")
    return [e.ObjectiveMet(command.objective, objective.text)]


def _rescue_exception(desk: Desk, command: c.RescueException) -> list[Event]:
    desk.need_incident()
    return [e.RescueExceptionRecorded(command.reason)]


ORDERS: Orders = {
    "set_strategy": (SetStrategy, _set_strategy),
    "benchmark": (c.Benchmark, _benchmark),
    "sudden_hazard": (c.SuddenHazard, _sudden_hazard),
    "report_progress": (c.ReportProgress, _report_progress),
    "note": (c.Note, _note),
    "set_objective": (c.SetObjective, _set_objective),
    "meet_objective": (c.MeetObjective, _meet_objective),
    "rescue_exception": (c.RescueException, _rescue_exception),
}
