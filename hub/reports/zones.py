"""The time zone that a record is written in."""

import os
import re
from dataclasses import dataclass, replace
from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

from hub.incident.upkeep.events import TimeSet
from hub.store.reading import LogReader

_NAME = re.compile(r"[\w+-]+(/[\w+-]+){0,2}", re.ASCII)
_OFFSET = re.compile(r"([+-])(0\d|1[0-4]):?([0-5]\d)", re.ASCII)
_LOCALTIME = Path("/etc/localtime")


@dataclass(frozen=True)
class Zone:
    name: str
    rules: tzinfo
    source: str


def named_zone(name: str | None, source: str) -> Zone | None:
    """The one judge of which zones exist: an IANA name in any case, or an offset, as some browsers give."""
    if offset := _OFFSET.fullmatch(name or ""):
        sign, hours, minutes = offset.groups()
        name = f"{sign}{hours}:{minutes}"
        return Zone(name, timezone(timedelta(hours=int(sign + hours), minutes=int(sign + minutes))), source)
    if name is None or not _NAME.fullmatch(name):
        return None
    try:
        return Zone(name, ZoneInfo(name), source)
    except (KeyError, ValueError, OSError, TypeError):
        spelled = _spellings().get(name.casefold(), name)
        return None if spelled == name else named_zone(spelled, source)


@cache
def _spellings() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones()}


def not_a_zone(name: str) -> str:
    return f"{name!r} is not a time zone, such as America/Chicago"


def zone_warning(name: str | None) -> str | None:
    """For `set_time`, which takes the time of day whatever zone comes with it."""
    if name is None or named_zone(name, ""):
        return None
    return f"{not_a_zone(name)}. The time is corrected, and the record keeps the zone that it had."


def zone_of(log: LogReader) -> Zone:
    """The log holds whatever an officer's device sent."""
    events = (row.entry().event for row in reversed(log.of_type(TimeSet)))
    given = [event.zone for event in events if isinstance(event, TimeSet) and event.zone]
    zone = next(filter(None, (named_zone(name, "from an officer's device") for name in given)), None) or machine_zone()
    if given and not named_zone(given[0], ""):
        return replace(zone, source=f"{zone.source}; the last correction gave {given[0]!r}, which is not a time zone")
    return zone


def machine_zone() -> Zone:
    source = "set on the computer that made this record"
    linked = str(_LOCALTIME.resolve()).rpartition("zoneinfo/")[2]
    if zone := named_zone(os.environ.get("TZ", "").lstrip(":"), source) or named_zone(linked, source):
        return zone
    try:
        with _LOCALTIME.open("rb") as rules:
            return Zone("local time", ZoneInfo.from_file(rules), source)
    except (OSError, ValueError):
        return Zone("UTC", UTC, "none is set")
