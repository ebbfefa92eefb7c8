"""Everything that a report says about one incident. The PDF, the CSV, the JSON and the page are all made from it."""

from dataclasses import dataclass
from typing import Any

from hub.incident.command.readouts import closing_summary
from hub.incident.people import UNKNOWN_CALLER
from hub.incident.upkeep.events import Terminated
from hub.reports import boards, command
from hub.reports.activity import AlarmSpan, Line, activity
from hub.reports.attendance import Attendance, attendance
from hub.reports.emergencies import Emergency, emergencies, in_brief
from hub.reports.moments import Face, Moment, Timed
from hub.reports.past import Past
from hub.reports.roll_calls import RollCall, roll_calls
from hub.reports.story import story


@dataclass(frozen=True)
class Vitals:
    member: str
    name: str
    time: Moment
    readings: dict[str, float]
    note: str | None


@dataclass(frozen=True)
class AddedNote:
    text: str
    time: Moment
    by: str | None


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
    objectives: list[Timed]
    benchmarks: list[Timed]
    hazards: list[Timed]
    roll_calls: list[RollCall]
    alarms: list[AlarmSpan]
    activity: list[Line]
    vitals: list[Vitals] | None
    """None unless they were asked for."""
    department: str | None
    dispatch_number: str | None
    commanders: list[str]
    """The ids of those in command at the end."""
    story: list[Timed]
    emergencies: list[Emergency]
    added_notes: list[AddedNote]
    sketch: boards.Sketch | None
    worksheets: list[boards.Sheet]
    requests: list[boards.Request]
    patients: boards.Patients | None
    channels: list[boards.Channel]

    @property
    def face(self) -> Face:
        return Face(self.opened, self.ends)


def build_report(past: Past, time_notes: list[str], *, vitals: bool, drill: bool) -> Report:
    incident, in_command = past.incident, past.incident.command
    people = attendance(past)
    lines, alarms = activity(past)
    accounts = emergencies(past, people)
    calls = roll_calls(past, people, accounts)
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
        summary=_summary(past, people, alarms, accounts),
        people=people,
        companies=command.companies(past, people),
        organisation=command.organisation(past),
        objectives=command.objectives(past),
        benchmarks=command.benchmarks(past),
        hazards=command.hazards(past),
        roll_calls=calls,
        alarms=alarms,
        activity=lines,
        vitals=taken if vitals else None,
        department=incident.policy.department or None,
        dispatch_number=in_command.details.get("number"),
        commanders=[one.person.id for one in in_command.commanders],
        story=story(past, people, accounts, calls),
        emergencies=accounts,
        added_notes=[AddedNote(note.text, note.time, row.officer) for row, note in past.added.items()],
        sketch=boards.sketch(past),
        worksheets=boards.worksheets(past),
        requests=boards.requests(past),
        patients=boards.patients(past),
        channels=boards.channels(past),
    )


def _summary(
    past: Past, people: list[Attendance], alarms: list[AlarmSpan], accounts: list[Emergency]
) -> dict[str, str]:
    closing = dict(closing_summary(past.incident, past.ended_at))
    came = [one for one in people if not one.struck]
    went_in = sum(any(stay.entered and not stay.struck for stay in one.stays) for one in came)
    first_release = past.format_1_until >= max((entry.position for _, entry in past.upheld(Terminated)), default=1)
    summary = {
        "Commander": closing["Commander"],
        "People": f"{len(came)} on scene, of whom {went_in} went inside",
        "Roll calls": closing["Roll calls"],
        "Emergencies": _by_alarm(people, alarms) if first_release and not past.incident.open else in_brief(accounts),
    }
    if inside := [one.name for one in came if one.stays and one.stays[-1].left is None]:
        summary["No exit recorded"] = ", ".join(inside)
    return summary


def _by_alarm(people: list[Attendance], alarms: list[AlarmSpan]) -> str:
    """As the first release listed them, with a caller who was named later under both names."""
    names = {one.id: one.name for one in people}
    said = []
    for kind in ("mayday", "missing"):
        subjects = dict.fromkeys(one.subject or "" for one in alarms if one.kind == kind)
        if subjects:
            who = (names.get(one, one.replace(UNKNOWN_CALLER, "Unknown caller ")) for one in subjects)
            said.append(f"{kind.capitalize()}: {', '.join(who)}")
    return "; ".join(said) or "None"
