"""The parts of a NERIS incident report that a hub can give. A time is one that the log holds, or it is left out."""

import re
from collections.abc import Iterator
from typing import Any

from hub.incident.command.events import PositionFilled
from hub.incident.mayday.events import Outcome
from hub.reports.emergencies import Emergency
from hub.reports.encoding import encode
from hub.reports.past import Past
from hub.reports.report import Report
from hub.store.chain import Verdict

Json = dict[str, Any]

_LONGEST = 255
_BENCHMARKS = {
    "primary_search": "primary_search_complete",
    "water_on_fire": "water_on_fire",
    "under_control": "fire_under_control",
}
_POSITIONS = {
    "safety": "SAFETY_OFFICER_ASSIGNED",
    "accountability": "ACCOUNTABILITY_OFFICER_ASSIGNED",
    "public_information": "PIO_ASSIGNED",
}
_BROUGHT_OUT = {"removal_or_nonremoval": {"type": "REMOVAL_FROM_STRUCTURE"}}
_RESCUES: dict[Outcome | None, Json] = {
    "rescued_by_rit": {"type": "RESCUED_BY_FF_RIT", **_BROUGHT_OUT},
    "rescued_by_crew": {"type": "RESCUED_BY_FIREFIGHTER", **_BROUGHT_OUT},
    "self_evacuated": {"type": "SELF_EVACUATION"},
    "no_rescue_needed": {"type": "NO_RESCUE_NEEDED"},
}


def as_neris(report: Report, verdict: Verdict, past: Past) -> bytes:
    # A first tap is later than arrival, and being listed as due is not a dispatch, so neither time is given.
    units = [
        _known(reported_unit_id=one.name, staffing=len(one.members), staging=one.staged, unit_clear=one.released)
        for one in report.companies
        if one.members
    ]
    payload = _known(
        base=_base(report, verdict, past),
        unit_responses=units,
        tactic_timestamps=_timestamps(past),
        actions_tactics=_actions(past),
        casualty_rescues=[_rescue(one) for one in report.emergencies if one.outcome in _RESCUES],
    )
    return encode(payload, indent=1)


def left_to_add(report: Report, past: Past) -> Iterator[str]:
    """What NERIS wants, and the file lacks."""
    yield "the incident's type, and the dispatch center's times"
    if not past.incident.policy.neris_id:
        yield "the department's NERIS id, which was not in policy.toml as neris_id when the incident opened"
    if not _number(report):
        yield "the incident's number"
    if "address" not in report.details:
        yield "the address"
    for one in report.emergencies:
        if one.kind == "mayday" and one.outcome is None:
            yield f"the mayday of {report.face(one.began)} ({one.name}), since the log does not say how it ended"


def _known(**fields: Any) -> Json:
    return {name: value for name, value in fields.items() if value}


def _number(report: Report) -> str | None:
    return report.dispatch_number if re.search(r"\w", report.dispatch_number or "") else None


def _base(report: Report, verdict: Verdict, past: Past) -> Json:
    # NERIS refuses a key that it does not know, so a warning can go only in the narrative.
    narrative = (
        "DRILL. This is not a real incident." if report.drill else None,
        verdict.fault and f"LOG FAILS ITS CHECK: {verdict.fault}",
        report.details.get("closing_note"),
    )
    return _known(
        department_neris_id=past.incident.policy.neris_id,
        incident_number=_number(report),
        location=_known(additional_info=report.details.get("address", "")[:_LONGEST]),
        outcome_narrative=" ".join(filter(None, narrative)),
    )


def _timestamps(past: Past) -> Json:
    in_command, reached = past.incident.command, past.incident.plan.benchmarks
    return _known(
        command_established=in_command.name and past.wall(in_command.established_at),
        **{theirs: past.wall(reached[ours]) for ours, theirs in _BENCHMARKS.items() if ours in reached},
    )


def _actions(past: Past) -> Json | None:
    filled = {event.position for event, _ in past.upheld(PositionFilled) if event.person}
    taken = ["ESTABLISH_INCIDENT_COMMAND"] if past.incident.command.name else []
    taken += [action for position, action in _POSITIONS.items() if position in filled]
    actions = [f"COMMAND_AND_CONTROL||{action}" for action in taken]
    return {"action_noaction": {"type": "ACTION", "actions": actions}} if actions else None


def _rescue(one: Emergency) -> Json:
    mayday = _known(mayday=True, rit_activated=one.rit_sent or one.outcome == "rescued_by_rit")
    return _known(type="FF", rank=one.rank, rescue={"mayday": mayday, "ffrescue_or_nonffrescue": _RESCUES[one.outcome]})
