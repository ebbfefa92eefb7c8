"""A data folder's past incidents, in each form that they can be had in."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from hub.reports import catalogue
from hub.reports.as_csv import as_csv, as_time_sheet
from hub.reports.as_json import as_json
from hub.reports.as_neris import as_neris, left_to_add
from hub.reports.chart import axis
from hub.reports.encoding import encode
from hub.reports.past import Past
from hub.reports.recording import recording
from hub.reports.report import Report, build_report
from hub.reports.story import gist
from hub.reports.walltime import Clocks
from hub.reports.zones import Zone, zone_of
from hub.store.chain import Verdict, check_chain
from hub.store.reading import LogReader

DRILL_MARK = "this-is-a-drill"
"""A file in the demo's data folder."""


@dataclass(frozen=True)
class Document:
    content: bytes
    verdict: Verdict
    left_to_add: list[str] = field(default_factory=list)


class Archive:
    def __init__(self, log: LogReader, zone: Zone | None, *, drill: bool) -> None:
        self._drill = drill
        self._log = log
        self._clocks = Clocks(log, zone or zone_of(log))

    def latest(self) -> int:
        return catalogue.latest(self._log, self._clocks)

    def timeline(self, number: int) -> bytes:
        report = self._report(self._past(number), vitals=False)
        told = [{**vars(one), "gist": gist(report.face, one)} for one in report.emergencies]
        return encode({**vars(report), "axis": axis(report), "emergencies": told})

    def recording(self, number: int) -> bytes:
        return encode(recording(self._past(number)))

    def document(self, number: int, form: str, *, vitals: bool) -> Document:
        """A log that fails its check still gives a report, which says so."""
        past = self._past(number)
        report, verdict = self._report(past, vitals=vitals), check_chain(self._log)
        if form == "csv":
            return Document(as_csv(report, verdict), verdict)
        if form == "time":
            return Document(as_time_sheet(report, verdict), verdict)
        if form == "neris":
            return Document(as_neris(report, verdict, past), verdict, list(left_to_add(report, past)))
        ends = past.rows[0].position, past.rows[-1].position
        from_kiosks = "WHERE incident IS NULL AND kiosk IS NOT NULL AND position BETWEEN ? AND ? ORDER BY position"
        unfiled = list(self._log.rows(from_kiosks, *ends))
        if form == "json":
            return Document(as_json(report, verdict, past, unfiled), verdict)
        from hub.reports.pdf.document import as_pdf  # Only a PDF pays for its library.

        return Document(as_pdf(report, verdict, len(unfiled)), verdict)

    def _past(self, number: int) -> Past:
        return Past(self._log, self._clocks, number)

    def _report(self, past: Past, *, vitals: bool) -> Report:
        notes = self._clocks.notes(past.incident.number, past.wall)
        return build_report(past, notes, vitals=vitals, drill=self._drill)


@contextmanager
def open_archive(folder: Path, zone: Zone | None = None) -> Iterator[Archive]:
    with catalogue.open_log(folder) as log:
        yield Archive(log, zone, drill=(folder / DRILL_MARK).exists())
