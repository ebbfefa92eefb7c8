"""Members' times, for exposure records and pay: a row for each stay inside, or a row for each member."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from hub.reports.attendance import CUT, Attendance, Stay
from hub.reports.moments import Moment, span
from hub.reports.report import Report
from hub.roster.files.exporting import guard
from hub.store.chain import Verdict

_WHO = ("incident", "id", "name", "rank", "company", "arrived", "released")
_STAY = ("entered", "entered_by", "left", "left_by", "seconds_inside", "time_inside", "doubtful", "notes")
_TOTALS = (
    *("seconds_on_scene", "time_on_scene", "entries", "seconds_inside", "time_inside", "doubtful", "notes"),
    *("agency", "dispatch_number"),
)
_SEAL = ("zone", "log_events", "log_hash", "drill")


def as_csv(report: Report, verdict: Verdict) -> bytes:
    """One row for each stay, so that a column can be summed. Someone who stayed outside has one row, of no time."""
    rows = ((one, _stay(stay)) for one in report.people for stay in one.stays or [_outside(one)])
    return _sheet(report, verdict, _STAY, rows)


def as_time_sheet(report: Report, verdict: Verdict) -> bytes:
    """A rider who was struck, and so was never here, has no row."""
    return _sheet(report, verdict, _TOTALS, ((one, _totals(report, one)) for one in report.people if one.on_scene))


def _sheet(
    report: Report, verdict: Verdict, columns: Sequence[str], rows: Iterable[tuple[Attendance, Sequence[object]]]
) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow((*_WHO, *columns, *_SEAL))
    seal = (
        report.zone,
        verdict.events,
        f"LOG FAILS ITS CHECK: {verdict.fault}" if verdict.fault else verdict.last_hash,
        "yes" if report.drill else "no",
    )
    for person, cells in rows:
        who = (person.id, person.name, person.rank, person.company or "", _time(person.arrived), _time(person.released))
        writer.writerow(guard(str(cell)) for cell in (report.number, *who, *cells, *seal))
    # Without the byte order mark, Excel misreads accents.
    return out.getvalue().encode("utf-8-sig")


def _stay(stay: Stay) -> Sequence[object]:
    times = (_time(stay.entered), stay.entered_by, _time(stay.left), stay.left_by, stay.seconds, span(stay.seconds))
    return (*times, "yes" if stay.doubtful else "no", "; ".join(stay.notes))


def _outside(person: Attendance) -> Stay:
    note = "Struck as not here today" if person.struck else "No entry is recorded"
    return Stay(None, "", None, "", 0, False, person.struck, [note])


def _totals(report: Report, person: Attendance) -> Sequence[object]:
    stays = [stay for stay in person.stays if not stay.struck]
    doubtful = any(one.cut for one in person.on_scene) or any(stay.doubtful for stay in stays)
    notes = dict.fromkeys([*_about_time_on_scene(report, person), *(note for stay in stays for note in stay.notes)])
    return (
        *(person.seconds_on_scene, span(person.seconds_on_scene)),
        *(sum(stay.entered is not None for stay in stays), person.seconds_inside, span(person.seconds_inside)),
        *("yes" if doubtful else "no", "; ".join(notes), person.agency, report.dispatch_number or ""),
    )


def _about_time_on_scene(report: Report, person: Attendance) -> Iterator[str]:
    face = report.face
    if len(person.on_scene) > 1:
        yield "On scene " + " and ".join(f"from {face(one.start)} to {face(one.end)}" for one in person.on_scene)
    if not (person.released or person.struck):
        ending = "the termination" if report.terminated else "the last event, with the incident open"
        yield f"Not released: on scene up to {ending}, at {face(report.ends)}"
    if any(one.cut for one in person.on_scene):
        yield CUT


def _time(moment: Moment | None) -> str:
    return moment.local.isoformat(" ", "seconds") if moment else ""
