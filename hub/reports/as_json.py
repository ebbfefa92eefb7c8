"""The whole record as JSON: the report, and the events that it was made from."""

import json
from typing import Any

from hub.incident.rehab.events import VitalsTaken
from hub.reports.moments import Moment
from hub.reports.past import Past
from hub.reports.report import Report
from hub.store.chain import Verdict
from hub.store.rows import Row

_FORMAT = 1


def encode(value: Any, indent: int | None = None) -> bytes:
    def plain(part: Any) -> Any:
        return part.iso if isinstance(part, Moment) else vars(part)

    return json.dumps(value, default=plain, ensure_ascii=False, indent=indent).encode() + b"\n"


def as_json(report: Report, verdict: Verdict, past: Past, unfiled: list[Row]) -> bytes:
    def event(row: Row) -> dict[str, Any]:
        body = json.loads(row.body)
        if row.type == VitalsTaken.__name__ and report.vitals is None:
            body = {"person": body["person"], "withheld": True}
        when = {"time": past.wall(row.at), "at": row.at, "wall": row.wall}
        return {"position": row.position, **when, "type": row.type, "by": row.officer, "body": body}

    events = {"events": list(map(event, past.rows)), "events_of_no_incident": list(map(event, unfiled))}
    return encode({"format": _FORMAT, **vars(report), "log": verdict, **events}, indent=1)
