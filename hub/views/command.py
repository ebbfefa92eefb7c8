"""The command system as the board reads it.

The stream carries `headline`. An open panel fetches `command_post` whenever the headline's `position` moves, and every
5 seconds. A unit whose `under` is None reports to `top`.
"""

from dataclasses import asdict
from typing import Any

from hub.engine.hub import Hub
from hub.incident.command import lists, readouts
from hub.incident.command.alarms import progress_due_at, spans, staged, status
from hub.incident.command.events import Readout
from hub.incident.command.vocabulary import usual_names
from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.incident.upkeep.events import Terminated
from hub.views import sketch, worksheets

Json = dict[str, Any]


def _person(person: Person | None) -> Json | None:
    return None if person is None else {"id": person.id, "name": person.name}


def headline(incident: Incident) -> Json:
    """What the working view shows, and what assigning a company must not have to ask for."""
    in_command, organization = incident.command, incident.organization
    entered = {benchmark: position for position, benchmark in incident.plan.benchmark_at.items()}
    return {
        "position": in_command.changed_position,
        "name": in_command.name,
        "address": in_command.details.get("address"),
        "number": in_command.details.get("number"),
        "mode": in_command.mode,
        "commanders": [{"id": c.person.id, "name": c.person.name, "agency": c.agency} for c in in_command.commanders],
        "top": organization.top,
        "units": {
            name: {"kind": unit.kind, "under": unit.under, "supervisor": _person(unit.supervisor)}
            for name, unit in organization.units.items()
        },
        "filled": {position: _person(person) for position, person in organization.positions.items()},
        "tasks": dict(organization.tasks),
        "teams": dict(organization.teams),
        "benchmarks": [
            {
                "benchmark": b,
                "words": words,
                "at": incident.plan.benchmarks.get(b),
                "position": entered.get(b),
                "par": b in incident.policy.par_at_benchmarks,
            }
            for b, words in lists.benchmarks(incident).items()
        ],
        "searches": list(map(asdict, incident.plan.searches.values())),
        "sketch": sketch.shown(incident),
        **worksheets.kept(incident),
        "usual_names": usual_names(incident.policy),
        "division_word": incident.policy.division_word,
        "sides": incident.policy.sides,
        "rest_ms": incident.policy.rest_s * 1000,
    }


def _last_summary(hub: Hub) -> Readout | None:
    last = hub.log.last(Terminated)
    ended = last and last[1].event
    if not isinstance(ended, Terminated):
        return None
    return (*ended.summary, ("Note", ended.note)) if ended.note else ended.summary


def command_post(hub: Hub) -> Json:
    """Everything behind the Command button."""
    incident, now = hub.incident, hub.clock.now()
    in_command, organization, plan = incident.command, incident.organization, incident.plan
    transfer = in_command.transfer
    return headline(incident) | {
        "open": incident.open,
        "mode_since": in_command.mode_since,
        "report": in_command.details.get("report"),
        "accountability": in_command.details.get("accountability"),
        "transfer": transfer
        and {
            "outgoing": _person(transfer.offer.outgoing),
            "incoming": _person(transfer.offer.incoming),
            "briefing": transfer.offer.briefing,
            "at": transfer.at,
            "confirmed": sorted(transfer.confirmed),
        },
        "positions": [
            {
                "position": one,
                "title": title,
                "member": _person(organization.positions.get(one)),
                "at": incident.worksheets.filled_at.get(one) if one in organization.positions else None,
            }
            for one, title in lists.positions(incident).items()
        ],
        "outlines": sketch.outlines(incident.policy),
        "worksheets_offered": worksheets.on_offer(incident.policy),
        "more_benchmarks": incident.policy.more_benchmarks,
        "radio_channels": incident.policy.radio_channels,
        "spans": dict(spans(incident)),
        "span_of_control": incident.policy.span_of_control,
        "companies": [
            {
                "name": company,
                "status": status(incident, company),
                "assignment": organization.assignments.get(company),
                "task": organization.tasks.get(company),
            }
            for company in sorted(incident.scene.companies | organization.statuses.keys())
        ],
        "hazards": list(map(asdict, plan.hazards)),
        "notes": list(map(asdict, plan.notes)),
        "objectives": [{"objective": position, **asdict(one)} for position, one in plan.objectives.items()],
        "progress_due_at": progress_due_at(incident),
        "progress_report": readouts.progress_report(incident, now),
        "briefing": readouts.briefing(incident, now),
        "summary": readouts.closing_summary(incident, now) if incident.open else _last_summary(hub),
        "staging": {
            "minimum": plan.staging_minimum,
            "staged": staged(incident),
            "log": list(map(asdict, organization.staging_log)),
        },
        "rescue_exception": plan.rescue_exception and asdict(plan.rescue_exception),
        "rescue_exception_ms": incident.policy.rescue_exception_s * 1000,
    }


def vitals(incident: Incident) -> list[Json]:
    return [{"member": one.person.id, "at": at, "note": one.note, **one.readings} for at, one in incident.vitals]
