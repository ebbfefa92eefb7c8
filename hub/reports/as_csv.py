"""Each member's entries, exits and time inside, for exposure records and pay."""

import csv
import io

from hub.reports.attendance import Attendance, Stay
from hub.reports.moments import Moment, span
from hub.reports.report import Report
from hub.roster.files.exporting import guard
from hub.store.chain import Verdict

_COLUMNS = (
    *("incident", "id", "name", "rank", "company", "arrived", "released"),
    *("entered", "entered_by", "left", "left_by", "seconds_inside", "time_inside", "doubtful", "notes"),
    *("zone", "log_events", "log_hash", "drill"),
)


def as_csv(report: Report, verdict: Verdict) -> bytes:
    """One row for each stay, so that a column can be summed. Someone who stayed outside has one row, of no time."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(_COLUMNS)
    seal = (
        report.zone,
        verdict.events,
        f"LOG FAILS ITS CHECK: {verdict.fault}" if verdict.fault else verdict.last_hash,
        "yes" if report.drill else "no",
    )
    for person in report.people:
        who = (person.id, person.name, person.rank, person.company or "", _time(person.arrived), _time(person.released))
        for stay in person.stays or [_outside(person)]:
            times = (_time(stay.entered), stay.entered_by, _time(stay.left), stay.left_by, stay.seconds)
            remarks = (span(stay.seconds), "yes" if stay.doubtful else "no", "; ".join(stay.notes))
            writer.writerow(guard(str(cell)) for cell in (report.number, *who, *times, *remarks, *seal))
    # Without the byte order mark, Excel misreads accents.
    return out.getvalue().encode("utf-8-sig")


def _outside(person: Attendance) -> Stay:
    note = "Struck as not here today" if person.struck else "No entry is recorded"
    return Stay(None, "", None, "", 0, False, person.struck, [note])


def _time(moment: Moment | None) -> str:
    return moment.local.isoformat(" ", "seconds") if moment else ""
