"""An incident as the messages that a board would have received, for the replay to feed to the board's own views."""

from collections.abc import Iterator
from typing import Any

from hub.incident.incident import Incident
from hub.incident.watch import Watch
from hub.reports.moments import Moment
from hub.reports.past import Past
from hub.views import board as views
from hub.views import command as command_views

Json = dict[str, Any]

# Every zone changes its clocks on a quarter of an hour.
_QUARTER_HOUR_MS = 900_000


def recording(past: Past) -> Json:
    frames = list(_frames(past))
    start, end = past.face.start, max(past.face.end, past.wall(frames[-1]["now"]))
    return {
        "number": past.incident.number,
        "zone": past.wall.zone.name,
        # Not before the hub knew of it, which is at least a moment after the first tap.
        "start": next((one["wall"] for one in frames if one.get("incident", {}).get("open")), start.ms),
        "end": end.ms,
        "stretches": [{"after": one.after, "offset": one.offset} for one in past.wall.stretches],
        "zone_offsets": list(_zone_offsets(start, end)),
        "frames": frames,
    }


def _zone_offsets(start: Moment, end: Moment) -> Iterator[Json]:
    last = None
    for ms in range(start.ms - start.ms % _QUARTER_HOUR_MS, end.ms + 1, _QUARTER_HOUR_MS):
        local = Moment(ms, start.zone).local
        if (offset := local.utcoffset()) != last and offset is not None:
            last = offset
            yield {"from": ms, "offset": int(offset.total_seconds()) * 1000, "name": local.tzname()}


def _frames(past: Past) -> Iterator[Json]:
    """One for each moment at which the log grew. The first holds everything up to the opening."""
    sent: dict[str, Json] = {"members": {}, "alarms": {}, "kiosks": {}, "maydays": {}, "whole": {}}
    members: set[str] = set()
    lines: list[Json] = []
    watch: Watch | None = None
    following = [entry.at for entry in past.entries[1:]]
    for step, next_at in zip(past.steps(), [*following, None], strict=True):
        entry, incident = step.entry, step.incident
        members |= step.members
        lines += views.lines(incident, [entry])
        now = max(entry.at, past.opened_at)
        if next_at is not None and next_at <= now:
            continue
        if watch is None or watch.incident is not incident:
            watch = Watch(incident, now)
        whole = {"incident": views.incident(watch) | {"drill": False}, "command": command_views.headline(incident)}
        parts = {name: _changes(sent[name], part) for name, part in _parts(incident, members, sent).items()}
        frame = {"position": entry.position, "now": now, "wall": past.wall(now).ms, **_changes(sent["whole"], whole)}
        yield frame | {name: part for name, part in {**parts, "latest": lines}.items() if part}
        members, lines = set(), []


def _parts(incident: Incident, members: set[str], sent: dict[str, Json]) -> dict[str, Json]:
    return {
        "members": {one: views.member(incident, one) for one in sorted(members)},
        "alarms": {key: views.alarm(incident, key) for key in sorted({*sent["alarms"], *incident.alarms})},
        "kiosks": dict.fromkeys(sent["kiosks"]) | {one: views.kiosk(incident, one) for one in incident.kiosks},
        "maydays": dict.fromkeys(sent["maydays"]) | views.maydays(incident),
    }


def _changes(sent: Json, now: Json) -> Json:
    """Also brings `sent` up to date. None removes an entry."""
    changes = {key: value for key, value in now.items() if value != sent.get(key)}
    for key, value in changes.items():
        if value is None:
            del sent[key]
        else:
            sent[key] = value
    return changes
