"""What was kept on the commander's worksheets, for ICS 201. A part that was not used takes no room."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from hub.incident.worksheets.state import COLORS
from hub.reports.pdf.layout import Cell, heading, table
from hub.reports.pdf.text import STRONG, para
from hub.reports.report import Report

_TIME = 70


def radio_channels(report: Report) -> Iterator[Flowable]:
    if report.channels:
        rows = (
            (one.use, one.channel, report.face(one.since), report.face(one.until) or "The end")
            for one in report.channels
        )
        yield from heading("Radio channels")
        yield from table({"Used for": 170, "Channel": 0, "From": _TIME, "Until": _TIME}, rows)


def patients(report: Report) -> Iterator[Flowable]:
    if counted := report.patients:
        rows: list[list[Cell]] = [
            [f"{color.capitalize()}: {COLORS[color].lower()}", *_counts(count, counted.transported.get(color, 0))]
            for color, count in counted.counts.items()
        ]
        totals = _counts(sum(counted.counts.values()), sum(counted.transported.values()))
        rows.append([para(text, STRONG) for text in ("All", *totals)])
        yield from heading(f"Patients, as last counted at {report.face(counted.time)}")
        yield from table({"Triage": 170, "Counted": _TIME, "Transported": _TIME, "Not transported": 0}, rows)


def _counts(counted: int, transported: int) -> list[str]:
    return [str(counted), str(transported), str(counted - transported)]


def worksheets(report: Report) -> Iterator[Flowable]:
    face = report.face
    for sheet in report.worksheets:
        yield from heading(f"Worksheet: {sheet.title}")
        yield from table(
            {"Position or benchmark": 170, "Time": _TIME, "Who, or where": 0},
            ((one.text, face(one.time) or "Not marked", one.note) for one in sheet.items),
            "It lists no positions or benchmarks.",
        )
    if report.requests:
        rows = ((one.what, face(one.requested) or "Not marked", face(one.arrived)) for one in report.requests)
        yield from heading("Outside requests")
        yield from table({"For": 170, "Requested": _TIME, "On scene": 0}, rows)
