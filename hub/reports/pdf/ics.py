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
    DivisionSearched,
    HazardReported,
    RescueExceptionRecorded,
    StrategySet,
)
from hub.incident.mayday.events import MaydayCleared, MaydayDeclared, MaydayDescribed, MaydayPressed, RitDeployed
from hub.incident.radio.events import RadioEmergencyHeard, RadioEmergencyReported
from hub.incident.roll_calls.events import EvacuationEnded, EvacuationOrdered
from hub.incident.upkeep.events import Reopened, Terminated
from hub.reports.attendance import COMMANDER, Attendance
from hub.reports.command import Company
from hub.reports.emergencies import in_brief
from hub.reports.pdf import worksheets
from hub.reports.pdf.after_action import lines
from hub.reports.pdf.layout import TIME, Cell, facts, heading, part, table
from hub.reports.pdf.sketch import map_or_sketch
from hub.reports.pdf.text import SMALL, STRONG, para
from hub.reports.report import Report

_ACTIONS = {
    kind.__name__
    for kind in (
        *(CommandEstablished, CommandTransferred, CommanderAdded, CommanderRemoved, BenchmarkReached),
        *(HazardReported, RescueExceptionRecorded, StrategySet, Assigned, RitDeployed, Terminated),
        *(EvacuationOrdered, EvacuationEnded, MaydayDeclared, MaydayPressed, MaydayCleared, Reopened),
        *(MaydayDescribed, RadioEmergencyHeard, RadioEmergencyReported, DivisionSearched),
    )
}


def _form(report: Report, title: str, number: int, *more: tuple[str, str]) -> Iterator[Flowable]:
    lead = f"Follows ICS {number}. It is made from Hotzone's log, and is not the official form."
    yield from part(title, f"{lead} What the hub cannot know is left blank, to write in.")
    name = " · ".join(filter(None, [report.name, report.details.get("address")]))
    period = f"{report.opened.in_words} to {report.ends.in_words}" + ("" if report.terminated else " (still open)")
    boxes = [
        ("Department", report.department),
        ("Incident name", name),
        ("Incident number", report.dispatch_number),
        ("Hotzone's number", str(report.number)),
        ("Period", period),
        *more,
    ]
    yield from facts((box, text or _blank()) for box, text in boxes)


def _blank(height: float = 14) -> Spacer:
    return Spacer(0, height)


def _signature() -> Iterator[Flowable]:
    yield from heading("Prepared by")
    yield from table({"Name": 0, "Position": 120, "Signature": 150, "Date and time": 100}, [[_blank(18), "", "", ""]])


def briefing(report: Report) -> Iterator[Flowable]:
    face, details = report.face, report.details
    yield from _form(report, "Incident briefing", 201)
    yield map_or_sketch(report)
    yield from heading("Situation and safety")
    yield from facts(
        [
            ("First report", details.get("report")),
            ("Last strategy", details.get("strategy", "").capitalize()),
            ("Command mode", details.get("mode", "").replace("_", " ").capitalize()),
            ("Accountability at", details.get("accountability")),
            *((f"Hazard, {face(one.time)}", one.text) for one in report.hazards),
            ("Emergencies", in_brief(report.emergencies)),
        ]
    )
    yield from worksheets.patients(report)
    yield from heading("Objectives")
    objectives = ((face(one.time), one.text, face(one.done) or "Not marked") for one in report.objectives)
    yield from table({"Set": TIME, "Objective": 0, "Met": 64}, objectives)
    yield from heading("Actions, strategies and tactics")
    actions = (line for line in report.activity if line.type in _ACTIONS and "undone" not in line.marks)
    yield from table({"Time": TIME, "Action": 0}, ((face(line.time), line.text) for line in actions))
    yield from heading("Organization at the end")
    yield from table(
        {"Position or unit": 170, "Held by": 150, "Companies": 0},
        (
            (para(r.title, ParagraphStyle("", STRONG, leftIndent=12 * r.depth)), r.holder, ", ".join(r.companies))
            for r in report.organisation
        ),
    )
    yield from worksheets.radio_channels(report)
    yield from heading("Resource summary")
    yield from table(
        {"Resource": 100, "Ordered": TIME, "ETA": TIME, "People": 40, "Arrived": TIME}
        | {"Last assignment": 0, "Status at the end": 84},
        (
            (
                one.name,
                face(one.due),
                "",
                str(len(one.members)),
                face(one.arrived),
                _last_assignment(one),
                one.status.capitalize(),
            )
            for one in report.companies
        ),
    )
    yield para("Ordered is when the officer listed it as en route. Arrived is its first tap or check-in.", SMALL)
    yield from worksheets.worksheets(report)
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
        arrived = face(company.arrived) or ("Due" if company.status == "en route" else "Never came")
        return [para(company.name, STRONG), arrived, str(len(members)), members, work, face(company.released)]

    singles = [one for one in report.people if not one.company and not one.struck]
    rows = [row(company) for company in report.companies]
    rows += [["Single resource", face(one.arrived), "1", crew([one]), "", face(one.released)] for one in singles]
    places = sorted({one.checked_in_at for one in report.people if not one.struck})
    yield from _form(report, "Check-in list", 211, ("Check-in location", ", ".join(places)))
    yield from heading(f"Resources: {sum(not one.struck for one in report.people)} people")
    yield from table(
        {"Resource": 76, "Checked in": TIME, "People": 36, "Crew, with ranks": 0, "Assignments": 0, "Released": TIME},
        rows,
    )
    if struck := [one.name for one in report.people if one.struck]:
        yield para(f"On a riding list, and struck as not here today: {', '.join(struck)}.", SMALL)
    yield from heading("Where each resource is from")
    origins = [(one.name, one.leader or "", ", ".join(one.agencies)) for one in report.companies]
    origins += [(one.name, one.name, one.agency) for one in singles]
    to_write_in = (
        "Order number",
        "Contact",
        "Left from, and when",
        "Method of travel",
        "Other qualifications",
        "Sent to Resources",
    )
    yield from table(
        {"Resource": 62, "Leader": 72, "Home unit or agency": 82}
        | dict.fromkeys(to_write_in, 0)
        | {to_write_in[4]: 60},
        ([*known, _blank(18), *[""] * (len(to_write_in) - 1)] for known in origins),
        boxed=True,
    )
    yield para("The leader is the crew's one highest officer, going by the roster's ranks.", SMALL)
    yield from _signature()


def activity_log(report: Report) -> Iterator[Flowable]:
    commanders = [one for one in report.people if one.id in report.commanders]
    yield from _form(
        report,
        "Activity log",
        214,
        ("Name", ", ".join(one.name for one in commanders)),
        ("ICS position", COMMANDER if commanders else ""),
        ("Home agency", ", ".join(dict.fromkeys(one.agency for one in commanders if one.agency))),
    )
    yield from heading("Resources assigned")
    came = (one for one in report.people if not one.struck)
    yield from table(
        {"Name": 0, "Id": 60, "Rank": 70, "Company": 66, "ICS position": 0, "Home agency": 0},
        ((one.name, one.id, one.rank, one.company or "", ", ".join(one.positions), one.agency) for one in came),
    )
    yield from heading("Activity, in the order that it happened")
    yield from lines(report, report.activity)
    yield from _signature()
