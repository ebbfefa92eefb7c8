"""Everything that a report says about one incident. The PDF, the CSV, the JSON and the page are all made from it."""

from dataclasses import dataclass
from typing import Any

from hub.incident.command.readouts import closing_summary
from hub.incident.people import UNKNOWN_CALLER
from hub.incident.upkeep.events import Terminated
from hub.reports import command
from hub.reports.activity import AlarmSpan, Line, activity
from hub.reports.attendance import Attendance, attendance
from hub.reports.moments import Face, Moment
from hub.reports.past import Past


@dataclass(frozen=True)
class Vitals:
    member: str
    name: str
    time: Moment
    readings: dict[str, float]
    note: str | None


@dataclass(frozen=True)
class Report:
    drill: bool
    number: int
    name: str | None
    details: dict[str, Any]
    opened: Moment
    terminated: Moment | None
    ends: Moment
    """The termination, or the last event of an incident still open."""
    zone: str
    time_notes: list[str]
    summary: dict[str, str]
    people: list[Attendance]
    companies: list[command.Company]
    organisation: list[command.Role]
    objectives: list[command.Timed]
    benchmarks: list[command.Timed]
    hazards: list[command.Timed]
    roll_calls: list[command.RollCall]
    alarms: list[AlarmSpan]
    activity: list[Line]
    vitals: list[Vitals] | None
    """None unless they were asked for."""

    @property
    def face(self) -> Face:
        return Face(self.opened, self.ends)


def build_report(past: Past, time_notes: list[str], *, vitals: bool, drill: bool) -> Report:
    incident, in_command = past.incident, past.incident.command
    people = attendance(past)
    lines, alarms = activity(past)
    closing_notes = [entry.event.note for entry in past.entries if isinstance(entry.event, Terminated)]
    details = {
        **in_command.details,
        "mode": in_command.mode,
        "strategy": incident.strategy_in_force,
        "closing_note": closing_notes[-1] if incident.terminated_at else None,
    }
    taken = [
        Vitals(one.person.id, one.person.name, past.wall(at), one.readings, one.note) for at, one in incident.vitals
    ]
    return Report(
        drill=drill,
        number=incident.number,
        name=in_command.name,
        details={name: value for name, value in details.items() if value},
        opened=past.face.start,
        terminated=None if incident.open else past.face.end,
        ends=past.face.end,
        zone=past.wall.zone.name,
        time_notes=time_notes,
        summary=_summary(past, people, alarms),
        people=people,
        companies=command.companies(past, people),
        organisation=command.organisation(past),
        objectives=command.objectives(past),
        benchmarks=command.benchmarks(past),
        hazards=command.hazards(past),
        roll_calls=command.roll_calls(past),
        alarms=alarms,
        activity=lines,
        vitals=taken if vitals else None,
    )


def _summary(past: Past, people: list[Attendance], alarms: list[AlarmSpan]) -> dict[str, str]:
    closing = dict(closing_summary(past.incident, past.ended_at))
    came = [one for one in people if not one.struck]
    went_in = sum(any(stay.entered and not stay.struck for stay in one.stays) for one in came)
    summary = {
        "Commander": closing["Commander"],
        "People": f"{len(came)} on scene, of whom {went_in} went inside",
        "Roll calls": closing["Roll calls"],
        "Emergencies": _emergencies(people, alarms),
    }
    if inside := [one.name for one in came if one.stays and one.stays[-1].left is None]:
        summary["No exit recorded"] = ", ".join(inside)
    return summary


def _emergencies(people: list[Attendance], alarms: list[AlarmSpan]) -> str:
    """The closing summary has only those that are over."""
    names = {one.id: one.name for one in people}
    said = []
    for kind in ("mayday", "missing"):
        subjects = dict.fromkeys(one.subject or "" for one in alarms if one.kind == kind)
        if subjects:
            who = (names.get(one, one.replace(UNKNOWN_CALLER, "Unknown caller ")) for one in subjects)
            said.append(f"{kind.capitalize()}: {', '.join(who)}")
    return "; ".join(said) or "None"
