"""The time zone that a record is written in."""

import os
import re
from dataclasses import dataclass
from datetime import UTC, tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo

from hub.incident.upkeep.events import TimeSet
from hub.store.reading import LogReader

_NAME = re.compile(r"[\w+-]+(/[\w+-]+){0,2}", re.ASCII)
_LOCALTIME = Path("/etc/localtime")


@dataclass(frozen=True)
class Zone:
    name: str
    rules: tzinfo
    source: str


def named_zone(name: str | None, source: str) -> Zone | None:
    """None unless it is a zone's name. The log holds whatever an officer's device sent."""
    if name is None or not _NAME.fullmatch(name):
        return None
    try:
        return Zone(name, ZoneInfo(name), source)
    except (KeyError, ValueError, OSError, TypeError):
        return None


def zone_of(log: LogReader) -> Zone:
    for row in reversed(log.of_type(TimeSet)):
        event = row.entry().event
        if isinstance(event, TimeSet) and (zone := named_zone(event.zone, "from an officer's device")):
            return zone
    return machine_zone()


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
