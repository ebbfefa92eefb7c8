"""The start of the report: whose fire it was, what happened, and an account of each mayday and missing member."""

from collections.abc import Iterator, Sequence

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether

from hub.reports.emergencies import Emergency
from hub.reports.moments import Timed, span
from hub.reports.pdf.layout import Cell, facts, heading, side_by_side, table
from hub.reports.pdf.text import ALERT, BODY, LEAD, SMALL, STRONG, SUBTITLE, TITLE, para
from hub.reports.report import Report
from hub.reports.story import gist, last_known_place, rit_response
from hub.store.chain import Verdict

_CAPTION = ParagraphStyle("caption", BODY, spaceBefore=4, spaceAfter=3)
_FIRST_ROW = 70
"""Points enough for a caption and the row under it."""
# More would push the maydays off the page.
_MOST_LINES = 24


def first_page(report: Report, verdict: Verdict) -> Iterator[Flowable]:
    yield para("After-action report", TITLE)
    number = report.dispatch_number and f"Dispatch number {report.dispatch_number}"
    if whose := " · ".join(filter(None, [report.department, number])):
        yield para(whose, SUBTITLE)
    yield para(
        " · ".join(filter(None, [f"Incident {report.number}", report.name, report.details.get("address")])), LEAD
    )
    yield from facts(_facts(report, verdict))
    if len(report.story) <= _MOST_LINES:
        yield from [*_story(report), *_accounts(report)]
    else:
        yield from [*_accounts(report), *_story(report)]
    if report.added_notes:
        yield from heading("Notes added after the termination")
        notes = ((one.time.in_words, one.text, one.by or "") for one in report.added_notes)
        yield from table({"Added": 150, "Note": 0, "Entered by": 64}, notes)


def _facts(report: Report, verdict: Verdict) -> Iterator[tuple[str, Cell | None]]:
    summary, length = report.summary, span(report.ends.seconds_since(report.opened))
    yield "Warning", para(f"The log fails its check. {verdict.fault}", ALERT) if verdict.fault else None
    if report.terminated:
        yield "Opened", f"{report.opened.in_words}. Terminated at {report.face(report.terminated)}, after {length}."
    else:
        yield "Opened", report.opened.in_words
        yield "Terminated", para(f"Still open. This is the record up to its last event, {report.ends.in_words}.", ALERT)
    yield "Commander", summary["Commander"]
    yield "People", f"{summary['People']}. {summary['Roll calls']}."
    yield "Emergencies", para(_count(report), ALERT) if report.emergencies else "No mayday, and nobody missing"
    yield "No exit recorded", para(summary["No exit recorded"], ALERT) if "No exit recorded" in summary else None
    yield "First report", report.details.get("report")
    yield "Times", para(" ".join(report.time_notes), SMALL)


def _count(report: Report) -> str:
    maydays = sum(one.kind == "mayday" for one in report.emergencies)
    missing = len({one.member for one in report.emergencies if one.kind == "missing"})
    counts = [f"{n} {what}{'s' * (n > 1)}" for n, what in ((maydays, "mayday"), (missing, "missing member")) if n]
    going_on = ", ".join(
        dict.fromkeys(name for one in report.emergencies if not one.ended for name in one.open_for or [one.name])
    )
    return " and ".join(counts) + (f". Not ended: {going_on}." if going_on else ".")


def _story(report: Report) -> Iterator[Flowable]:
    yield from heading("What happened")
    yield from _timed(report, report.story)


def _timed(report: Report, lines: Sequence[Timed]) -> list[Flowable]:
    return side_by_side([(report.face(one.time), one.text) for one in lines])


def _accounts(report: Report) -> Iterator[Flowable]:
    for number, one in enumerate((one for one in report.emergencies if one.kind == "mayday"), 1):
        yield from heading(f"Mayday {number}: {', '.join(filter(None, [one.name, one.rank, one.company]))}")
        yield KeepTogether([para(gist(report.face, one), STRONG if one.ended else ALERT), *_timed(report, one.steps)])
    if missing := [one for one in report.emergencies if one.kind == "missing"]:
        yield from heading("Missing members")
        # An evacuation gives most of them the same cause and the same RIT, so each is said once.
        alike: dict[str, list[Emergency]] = {}
        for one in missing:
            alike.setdefault(f"{one.cause}. RIT: {rit_response(report.face, one)}.", []).append(one)
        # A time on another day, or across a change of the clocks, is longer.
        longest = max(len(report.face(time)) for one in missing for time in (one.began, one.ended))
        time = 66 if longest > len("00:00:00") else 44
        columns = {"Member": 120, "Went in": time, "Last known place": 0, "Missing": time, "Until": time}
        for caption, members in alike.items():
            yield from (CondPageBreak(_FIRST_ROW), para(caption, _CAPTION))
            yield from table({**columns, "How it ended": 120}, (_missing(report, one) for one in members))


def _missing(report: Report, one: Emergency) -> list[Cell]:
    place = last_known_place(one)
    if one.went_in and not (one.place or one.reported_place):
        place += f". {one.went_in.text}"
    ending: list[Flowable] = [para(one.ending) if one.ended else para("Still missing", ALERT)]
    if one.ended and (out := next((step for step in one.steps if step.time > one.ended), None)):
        ending.append(para(f"{report.face(out.time)} {out.text}", SMALL))
    return [
        ", ".join(filter(None, [one.name, one.company])),
        report.face(one.went_in.time) if one.went_in else "",
        place,
        report.face(one.began),
        report.face(one.ended),
        ending,
    ]
