"""The append-only log. What cannot be written stays in memory, counts in every query, and is tried again."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from hub.incident.events import Entry, Event, FromKiosk
from hub.incident.upkeep.events import Terminated
from hub.store import migrations
from hub.store.database import Damaged, StoreError, Unwritable, is_damage, open_copy, open_database
from hub.store.rows import Row, to_row
from kiosk.protocol.sqlite_library import Database

FILE = "log.db"
SUSPECT = "log.suspect"
"""A file left by a hub that met damage, for the next start to act on."""
INSERT = f"INSERT INTO events VALUES ({', '.join('?' * len(Row._fields))})"


class Log:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.damaged = False
        try:
            self._db, self._on_a_copy = self._open(), False
        except Unwritable:
            self._db, self._on_a_copy = open_copy(folder / FILE, migrations.LOG, migrations.LOG_VERSION), True
        self._unsaved: list[Row] = []
        last = self._select("ORDER BY position DESC LIMIT 1")
        self.position = last[0].position if last else 0
        self.last_at = last[0].at if last else None
        self.last_incident: int = self._query("SELECT coalesce(max(incident), 0) FROM events", [])[0][0]
        self._hash = last[0].hash if last else ""
        self.fault: str | None = None

    @property
    def saved(self) -> bool:
        return not self._unsaved

    def append(
        self, incident: int | None, at: int, wall: int, event: Event, by: str | None = None, command: str | None = None
    ) -> Entry:
        entry = Entry(self.position + 1, at, event, by)
        row = to_row(entry, incident, wall, command, self._hash)
        self._unsaved.append(row)
        self.position, self.last_at, self._hash = row.position, at, row.hash
        self.last_incident = max(self.last_incident, incident or 0)
        return entry

    def commit(self) -> None:
        if not self._unsaved:
            return
        try:
            if self._on_a_copy:
                self._db, self._on_a_copy = self._open(), False
            with self._db.atomic():
                self._db.conn.executemany(INSERT, self._unsaved)
        except (sqlite3.Error, StoreError) as error:
            self._note_damage(error)
            self.fault = f"The record cannot be saved ({error.__cause__ or error}), so it is in memory only"
        else:
            self._unsaved, self.fault = [], None

    def stop_saving(self) -> None:
        """For a file that will not outlast this run, so that nothing more is acknowledged."""
        self._db.execute("PRAGMA query_only = true")

    def close(self) -> None:
        self._db.close()

    def entries(self, incident: int) -> list[Entry]:
        return list(self.each(incident))

    def each(self, incident: int) -> Iterator[Entry]:
        after = 0
        while rows := self._select(
            "WHERE incident = ? AND position > ? ORDER BY position LIMIT 500", [incident, after]
        ):
            after = rows[-1].position
            yield from map(self._entry, rows)
        yield from (row.entry() for row in self._unsaved if row.incident == incident)

    def at(self, positions: Iterable[int]) -> list[Entry]:
        wanted = set(positions)
        rows = self._rows(
            "WHERE position IN (SELECT value FROM json_each(?)) ORDER BY position",
            [str(sorted(wanted))],
            lambda row: row.position in wanted,
        )
        return [self._entry(row) for row in rows]

    def of_type(self, kind: type[Event]) -> list[tuple[int | None, Entry]]:
        """With the incident that each is in. Not for events from a kiosk's journal."""
        name = kind.__name__
        rows = self._rows("WHERE type = ? AND kiosk IS NULL ORDER BY position", [name], lambda row: row.type == name)
        return [(row.incident, self._entry(row)) for row in rows]

    def last(self, *kinds: type[Event], before: int = 2**62, **fields: str | bool) -> tuple[int | None, Entry] | None:
        """The latest saved event of any of these types whose fields are as given, and its incident."""
        matching = "".join(f" AND json_extract(body, '$.{field}') = ?" for field in fields)
        clause = f"WHERE type = ? AND kiosk IS NULL AND position < ?{matching} ORDER BY position DESC LIMIT 1"
        rows = [row for kind in kinds for row in self._select(clause, [kind.__name__, before, *fields.values()])]
        return (max(rows).incident, self._entry(max(rows))) if rows else None

    def command_position(self, command: str) -> int | None:
        rows = self._rows("WHERE command = ?", [command], lambda row: row.command == command)
        return rows[0].position if rows else None

    def command_positions(self, start: str) -> list[int]:
        """Of the commands whose keys begin so."""
        clause = "WHERE command > ? AND command < ? ORDER BY position"
        rows = self._rows(clause, [start, start + "~"], lambda row: (row.command or "").startswith(start))
        return [row.position for row in rows]

    def from_journal(self, kiosk: str, journal: str, first: int, last: int) -> dict[int, FromKiosk]:
        rows = self._rows(
            "WHERE kiosk = ? AND journal = ? AND seq BETWEEN ? AND ?",
            [kiosk, journal, first, last],
            lambda row: (row.kiosk, row.journal) == (kiosk, journal) and first <= (row.seq or 0) <= last,
        )
        events = (self._entry(row).event for row in rows)
        return {event.source.seq: event for event in events if isinstance(event, FromKiosk)}

    def journal_extent(self, kiosk: str, journal: str) -> tuple[int, set[int]]:
        """The seq up to which every event is saved, and the later ones that are held, saved or not."""
        of_journal, key = "FROM events WHERE kiosk = ? AND journal = ?", [kiosk, journal]
        count, saved = self._query(f"SELECT count(*), coalesce(max(seq), 0) {of_journal}", key)[0]
        later = {row.seq or 0 for row in self._unsaved if (row.kiosk, row.journal) == (kiosk, journal)}
        if count < saved:
            seqs = [seq for (seq,) in self._query(f"SELECT seq {of_journal} ORDER BY seq", key)]
            saved = next(place for place, seq in enumerate(seqs) if seq > place + 1)
            later.update(seqs[saved:])
        return saved, later

    def closed_seq(self, kiosk: str, journal: str, current_incident: int) -> int:
        """The last saved seq of this journal that belongs to a terminated incident."""
        rows = self._select(
            "WHERE kiosk = ? AND journal = ? AND incident != ?"
            " AND incident IN (SELECT incident FROM events WHERE type = ? AND kiosk IS NULL) ORDER BY seq DESC LIMIT 1",
            [kiosk, journal, current_incident, Terminated.__name__],
        )
        return (rows[0].seq or 0) if rows else 0

    def _entry(self, row: Row) -> Entry:
        try:
            return row.entry()
        except Damaged as error:
            self._note_damage(error)
            raise

    def _rows(self, clause: str, values: list[Any], matches: Callable[[Row], bool]) -> list[Row]:
        return self._select(clause, values) + [row for row in self._unsaved if matches(row)]

    def _select(self, clause: str, values: list[Any] | None = None) -> list[Row]:
        return list(map(Row._make, self._query(f"SELECT * FROM events {clause}", values or [])))

    def _query(self, sql: str, values: list[Any]) -> list[Any]:
        """Every read goes through here, so that any damage is noted."""
        try:
            return self._db.execute(sql, values).fetchall()
        except sqlite3.Error as error:
            self._note_damage(error)
            raise

    def _open(self) -> Database:
        db = open_database(self._folder / FILE, migrations.LOG, migrations.LOG_VERSION)
        # The alarm loop must not wait long on a lock that some other program holds.
        db.execute("PRAGMA busy_timeout = 100")
        return db

    def _note_damage(self, error: Exception) -> None:
        if is_damage(error):
            self.damaged = True
            with suppress(OSError):
                (self._folder / SUSPECT).touch()
