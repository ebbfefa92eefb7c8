"""Puts the report's parts in order, and heads and foots each page so that it can stand alone."""

import io

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate

from hub.reports.pdf import after_action, ics
from hub.reports.pdf.first_page import first_page
from hub.reports.pdf.layout import MARGIN, PAGE, WIDTH
from hub.reports.pdf.text import RED, REGULAR, SOFT, fitted
from hub.reports.report import Report
from hub.store.chain import Verdict

_PAGE_COUNT = "page-count"


def as_pdf(report: Report, verdict: Verdict, unfiled: int) -> bytes:
    opened = report.opened.local
    numbers = f"Incident {report.number}" + (f" ({report.dispatch_number})" if report.dispatch_number else "")
    title = " · ".join(filter(None, [numbers, f"{opened.day} {opened:%B %Y}", report.name, report.department]))
    title = f"DRILL · {title}" if report.drill else title
    seal = f"Log hash at event {verdict.events}: {verdict.last_hash}"

    def margins(canvas: Canvas, _: BaseDocTemplate) -> None:
        canvas.setFont(REGULAR, 8)
        canvas.setFillColor(SOFT)
        canvas.drawString(MARGIN, PAGE[1] - 32, fitted(title, REGULAR, 8, WIDTH - 190))
        canvas.drawRightString(MARGIN + WIDTH, PAGE[1] - 32, f"Hotzone · 24-hour times, {report.zone}")
        canvas.drawRightString(MARGIN + WIDTH - 16, 26, f"Page {canvas.getPageNumber()} of")
        canvas.doForm(_PAGE_COUNT)
        canvas.setFillColor(RED if verdict.fault else SOFT)
        footer = f"THE LOG FAILS ITS CHECK. {verdict.fault}" if verdict.fault else seal
        canvas.drawString(MARGIN, 26, fitted(footer, REGULAR, 8, WIDTH - 70))

    out = io.BytesIO()
    frame = Frame(MARGIN, MARGIN, WIDTH, PAGE[1] - 2 * MARGIN, 0, 0, 0, 0)
    document = BaseDocTemplate(
        out,
        pagesize=PAGE,
        pageTemplates=[PageTemplate(frames=[frame], onPage=margins)],
        title=f"After-action report: {title}",
        author="Hotzone",
        initialFontName=REGULAR,
    )
    story = [
        *first_page(report, verdict),
        *after_action.overview(report),
        *after_action.time_inside(report),
        *after_action.marked_entries(report),
        *after_action.checking(report, verdict, unfiled),
        *ics.briefing(report),
        *ics.check_in(report),
        *ics.activity_log(report),
        *after_action.vitals(report),
    ]
    document.build(story, canvasmaker=_Counting)
    return out.getvalue()


class _Counting(Canvas):
    """Each page refers to the number of pages, which is drawn once it is known. A page left out then shows."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        self.beginForm(_PAGE_COUNT)
        self.setFont(REGULAR, 8)
        self.setFillColor(SOFT)
        self.drawString(MARGIN + WIDTH - 14, 26, str(pages))
        self.endForm()
        super().save()
