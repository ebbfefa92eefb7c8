"""An entry as a row of the log. Each row's hash covers the row and the hash before it."""

import hashlib
import json
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from hub.incident.events import Entry, Event, FromKiosk
from hub.incident.subjects import EVENTS
from hub.store.database import Damaged

# Every stored hash rests on the text that `json.dumps` gives. This gives the same, and a row can hold no cycle.
_dumps = json.JSONEncoder(check_circular=False).encode


class Row(NamedTuple):
    position: int
    incident: int | None
    at: int
    wall: int
    type: str
    officer: str | None
    body: str
    command: str | None
    kiosk: str | None
    journal: str | None
    seq: int | None
    hash: str

    def entry(self) -> Entry:
        try:
            return Entry(self.position, self.at, _adapter(self.type).validator.validate_json(self.body), self.officer)
        except (KeyError, TypeError, ValidationError) as error:
            raise Damaged(f"Event {self.position} of the log cannot be read: {error}") from error

    def chained_to(self, previous_hash: str) -> str:
        return _hash(previous_hash, self[:-1])


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(EVENTS[name])


def to_row(entry: Entry, incident: int | None, wall: int, command: str | None, previous_hash: str) -> Row:
    event: Event = entry.event
    name = type(event).__name__
    body = _adapter(name).serializer.to_json(event).decode()
    source = event.source if isinstance(event, FromKiosk) else None
    kiosk, journal, seq = (source.kiosk, source.journal, source.seq) if source else (None, None, None)
    fields = (entry.position, incident, entry.at, wall, name, entry.by, body, command, kiosk, journal, seq)
    return Row(*fields, _hash(previous_hash, fields))


def _hash(previous_hash: str, fields: tuple[Any, ...]) -> str:
    return hashlib.sha256(_dumps([previous_hash, *fields]).encode()).hexdigest()
