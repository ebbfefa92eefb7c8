"""The report's own pages: who was inside, and how far the record can be relied on."""

from collections import Counter
from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable, KeepTogether

from hub.reports.activity import Line
from hub.reports.moments import span
from hub.reports.pdf.layout import TIME, Cell, facts, heading, part, table
from hub.reports.pdf.text import ALERT, BODY, HEADING, LEAD, SMALL, STRONG, para
from hub.reports.pdf.timeline import timelines
from hub.reports.report import Report
from hub.reports.roll_calls import RollCall
from hub.store.chain import Verdict

_MARKS = {
    "correction": "Correction",
    "undone": "Undone",
    "override": "Override",
    "late": "Late",
    "doubtful": "Time in doubt",
    "interruption": "Interruption",
}
_READINGS = {"pulse": "Pulse", "systolic": "Systolic", "diastolic": "Diastolic", "respirations": "Resp."}
_READINGS |= {"spo2": "SpO2", "temperature": "Temp."}


def overview(report: Report) -> Iterator[Flowable]:
    first, *others = timelines(report)
    yield from [KeepTogether([para("Who was inside when", HEADING), first]), *others]
    if report.benchmarks:
        named = (f"{number}. {one.text}, {report.face(one.time)}" for number, one in enumerate(report.benchmarks, 1))
        yield para(f"Benchmarks: {'; '.join(named)}.", SMALL)
    yield from heading("Roll calls")
    calls = [(report.face(c.called), report.face(c.ended), c.title, _outcome(c)) for c in report.roll_calls]
    yield from table({"Called": TIME, "Ended": TIME, "Roll call": 120, "Outcome": 0}, calls)
    yield from heading("Alarms, other than maydays and the missing")
    yield from table(
        {"Raised": TIME, "Cleared": TIME, "Level": 60, "Alarm": 0},
        (
            (
                report.face(one.raised),
                report.face(one.cleared) or "Not cleared",
                one.level.capitalize(),
                one.title,
            )
            for one in report.alarms
            if one.kind not in ("mayday", "missing")
        ),
    )


def _outcome(call: RollCall) -> list[Flowable]:
    said: list[Flowable] = [para(call.outcome, BODY if call.complete else ALERT)]
    if call.missing:
        said.append(para(f"Missing during it: {', '.join(call.missing)}.", ALERT))
    said += [para(note, ALERT) for note in call.notes]
    if call.answers:
        how = Counter(one.how for one in call.answers)
        silent = ", ".join(one.name for one in call.answers if not one.how)
        counts = f"Of {len(call.answers)}, {how['tag']} answered by tag and {how['officer']} through the officer."
        said.append(para(counts + (f" No answer from: {silent}." if silent else ""), SMALL))
    return said


def time_inside(report: Report) -> Iterator[Flowable]:
    yield from heading("Time inside")
    yield para(
        "Where a time is in doubt, the stay is taken at its longest and marked with a question mark. Hotzone knows taps"
        " and what the officer entered: it cannot see someone who went in without either.",
        LEAD,
    )
    rows: list[list[Cell]] = []
    for person in report.people:
        for index, stay in enumerate(person.stays):
            about = " · ".join(filter(None, [person.id, person.company]))
            who: Cell = "" if index else [para(person.name, STRONG), para(about, SMALL)]
            ways = "; ".join(f"{way}: {how}" for way, how in (("In", stay.entered_by), ("Out", stay.left_by)) if how)
            times: list[Cell] = [report.face(stay.entered) or "None", report.face(stay.left) or para("No exit", ALERT)]
            total: Cell = para(span(person.seconds_inside), STRONG) if index == len(person.stays) - 1 else ""
            evidence: Cell = [para(ways), *(para(f"{note}.", SMALL) for note in stay.notes)] if stay.notes else ways
            rows.append([who, *times, span(stay.seconds) + (" ?" if stay.doubtful else ""), total, evidence])
    columns: dict[str, float] = {"Member": 104, "In": TIME, "Out": TIME, "Inside": 50, "Total": 44, "Evidence": 0}
    yield from table(columns, rows, "Nobody is recorded as having gone inside.")


def marked_entries(report: Report) -> Iterator[Flowable]:
    yield from heading("Corrections, overrides, late taps and doubtful times")
    yield from lines(report, (line for line in report.activity if line.marks))


def lines(report: Report, chosen: Iterable[Line]) -> list[Flowable]:
    def row(line: Line) -> list[Cell]:
        notes = [para(note[0].upper() + note[1:], SMALL) for note in line.notes]
        said: Cell = [para(line.text), *notes] if notes else line.text
        marks: Cell = [para(_MARKS[mark], STRONG) for mark in line.marks]
        return [report.face(line.time), said, line.by or "", marks, str(line.position)]

    return table({"Time": TIME, "Activity": 0, "Entered by": 64, "Marked": 66, "Event": 38}, map(row, chosen))


def vitals(report: Report) -> Iterator[Flowable]:
    if report.vitals is not None:
        yield from part("Vitals", "Medical information, included because it was asked for. Handle it as confidential.")
        rows = (
            [
                report.face(one.time),
                one.name,
                *(f"{one.readings[r]:g}" if r in one.readings else "" for r in _READINGS),
                one.note or "",
            ]
            for one in report.vitals
        )
        yield from table({"Time": TIME, "Member": 100, **dict.fromkeys(_READINGS.values(), 44), "Note": 0}, rows)


def checking(report: Report, verdict: Verdict, unfiled: int) -> Iterator[Flowable]:
    yield from heading("Checking this record")
    state = f"All {verdict.events} events in the hub's log were as they were written when this report was made."
    marks = Counter(mark for line in report.activity for mark in line.marks)
    yield from facts(
        [
            ("Marked entries", "; ".join(f"{_MARKS[mark]}: {count}" for mark, count in marks.items()) or "None"),
            ("The log", para(f"It fails its check. {verdict.fault}", ALERT) if verdict.fault else state),
            ("Last sound hash" if verdict.fault else "Last hash", verdict.last_hash),
            (
                "To check",
                "Run hotzone verify --hash with that hash on the hub. It fails if any event up to this one has since"
                " been changed or removed. Keep a copy of this report away from the hub.",
            ),
            (
                "Not shown",
                f"Events from the kiosks that belong to no incident: {unfiled}. The JSON report lists them."
                if unfiled
                else None,
            ),
            ("Vitals", "Left out." if report.vitals is None else "Included."),
        ]
    )
