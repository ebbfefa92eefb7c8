"""Pages that follow the headings of ICS 201, 211 and 214. None is the official form."""

from collections.abc import Iterator

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Spacer

from hub.incident.command.events import (
    Assigned,
    BenchmarkReached,
    CommanderAdded,
    CommanderRemoved,
    CommandEstablished,
    CommandTransferred,
    HazardReported,
    RescueExceptionRecorded,
    StrategySet,
)
from hub.incident.mayday.events import MaydayCleared, MaydayDeclared, MaydayPressed, RitDeployed
from hub.incident.roll_calls.events import EvacuationEnded, EvacuationOrdered
from hub.incident.upkeep.events import Reopened, Terminated
from hub.reports.attendance import Attendance
from hub.reports.command import Company
from hub.reports.pdf.after_action import TIME, lines
from hub.reports.pdf.layout import Cell, facts, heading, part, table
from hub.reports.pdf.text import SMALL, STRONG, para
from hub.reports.report import Report

_ACTIONS = {
    kind.__name__
    for kind in (
        *(CommandEstablished, CommandTransferred, CommanderAdded, CommanderRemoved, BenchmarkReached),
        *(HazardReported, RescueExceptionRecorded, StrategySet, Assigned, RitDeployed, Terminated),
        *(EvacuationOrdered, EvacuationEnded, MaydayDeclared, MaydayPressed, MaydayCleared, Reopened),
    )
}


def _form(report: Report, title: str, number: int) -> Iterator[Flowable]:
    yield from part(title, f"Follows ICS {number}. It is made from Hotzone's log, and is not the official form.")
    name = " · ".join(filter(None, [report.name, report.details.get("address")]))
    period = f"{report.opened.in_words} to {report.ends.in_words}" + ("" if report.terminated else " (still open)")
    yield from facts(
        [("Incident name", name or "Not named"), ("Hotzone's number", str(report.number)), ("Period", period)]
    )


def _signature() -> Iterator[Flowable]:
    yield from heading("Prepared by")
    yield from table(
        {"Name": 0, "Position": 120, "Signature": 150, "Date and time": 100}, [[Spacer(0, 18), "", "", ""]]
    )


def briefing(report: Report) -> Iterator[Flowable]:
    face, details = report.face, report.details
    yield from _form(report, "Incident briefing", 201)
    yield from heading("Situation and safety")
    yield from facts(
        [
            ("First report", details.get("report")),
            ("Last strategy", details.get("strategy", "").capitalize()),
            ("Command mode", details.get("mode", "").replace("_", " ").capitalize()),
            ("Accountability at", details.get("accountability")),
            *((f"Hazard, {face(one.time)}", one.text) for one in report.hazards),
            ("Emergencies", report.summary["Emergencies"]),
        ]
    )
    yield from heading("Objectives")
    objectives = ((face(one.time), one.text, face(one.done) or "Not marked") for one in report.objectives)
    yield from table({"Set": TIME, "Objective": 0, "Met": 64}, objectives)
    yield from heading("Actions, strategies and tactics")
    actions = (line for line in report.activity if line.type in _ACTIONS and "undone" not in line.marks)
    yield from table({"Time": TIME, "Action": 0}, ((face(line.time), line.text) for line in actions))
    yield from heading("Organisation at the end")
    yield from table(
        {"Position or unit": 170, "Held by": 150, "Companies": 0},
        (
            (para(r.title, ParagraphStyle("", STRONG, leftIndent=12 * r.depth)), r.holder, ", ".join(r.companies))
            for r in report.organisation
        ),
    )
    yield from heading("Resource summary")
    yield from table(
        {"Resource": 110, "People": 40, "Arrived": TIME, "Last assignment": 0, "Status at the end": 84},
        (
            (one.name, str(len(one.members)), face(one.arrived), _last_assignment(one), one.status.capitalize())
            for one in report.companies
        ),
    )
    yield from _signature()


def _last_assignment(company: Company) -> str:
    return next((one.to for one in reversed(company.assignments) if one.team is None), "")


def check_in(report: Report) -> Iterator[Flowable]:
    face, people = report.face, {one.id: one for one in report.people}

    def crew(members: list[Attendance]) -> list[Flowable]:
        return [para(", ".join(filter(None, [one.name, one.rank]))) for one in members]

    def row(company: Company) -> list[Cell]:
        work: list[Flowable] = [para(f"{face(one.time)} {one.in_words}") for one in company.assignments]
        members = crew([people[one] for one in company.members])
        arrived = face(company.arrived) or "Never came"
        return [para(company.name, STRONG), arrived, str(len(members)), members, work, face(company.released)]

    singles = [one for one in report.people if not one.company and not one.struck]
    rows = [row(company) for company in report.companies]
    rows += [["Single resource", face(one.arrived), "1", crew([one]), "", face(one.released)] for one in singles]
    yield from _form(report, "Check-in list", 211)
    yield from heading(f"Resources: {sum(not one.struck for one in report.people)} people")
    yield from table(
        {"Resource": 76, "Checked in": TIME, "People": 36, "Crew, with ranks": 0, "Assignments": 0, "Released": TIME},
        rows,
    )
    if struck := [one.name for one in report.people if one.struck]:
        yield para(f"On a riding list, and struck as not here today: {', '.join(struck)}.", SMALL)
    yield para("Hotzone records ranks, and not which member led a company or which agency sent it.", SMALL)
    yield from _signature()


def activity_log(report: Report) -> Iterator[Flowable]:
    yield from _form(report, "Activity log", 214)
    yield from heading("Resources assigned")
    came = (one for one in report.people if not one.struck)
    yield from table(
        {"Name": 0, "Id": 110, "Rank": 110, "Company": 110},
        ((one.name, one.id, one.rank, one.company or "") for one in came),
    )
    yield from heading("Activity, in the order that it happened")
    yield from lines(report, report.activity)
    yield from _signature()
