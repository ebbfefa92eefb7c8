"""The whole record as JSON: the report, and the events that it was made from."""

import json
from typing import Any

from hub.incident.rehab.events import VitalsTaken
from hub.reports.encoding import encode
from hub.reports.past import Past
from hub.reports.report import Report
from hub.store.chain import Verdict
from hub.store.rows import Row

_FORMAT = 1


def as_json(report: Report, verdict: Verdict, past: Past, unfiled: list[Row]) -> bytes:
    def event(row: Row) -> dict[str, Any]:
        body = json.loads(row.body)
        if row.type == VitalsTaken.__name__ and report.vitals is None:
            body = {"person": body["person"], "withheld": True}
        when = {
            "time": past.added[row].time if row in past.added else past.wall(row.at),
            "at": row.at,
            "wall": row.wall,
        }
        return {"position": row.position, **when, "type": row.type, "by": row.officer, "body": body}

    events = {
        "events": list(map(event, sorted([*past.rows, *past.added]))),
        "events_of_no_incident": list(map(event, unfiled)),
    }
    # A new field goes after every one that has been released.
    fields = list(vars(report).items())
    released = list(vars(report)).index("vitals") + 1
    return encode(
        {"format": _FORMAT, **dict(fields[:released]), "log": verdict, **events, **dict(fields[released:])}, indent=1
    )
