"""The kiosk's journal: every tap, on disk before it beeps. No event is ever deleted from it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError

from kiosk import journal_file
from kiosk.journal_file import Damaged
from kiosk.protocol.messages import JournalEvent
from kiosk.protocol.sqlite_library import Database

# More than a tap needs, so that a nearly full disk does not pass for a working one.
_TRIAL_BYTES = 16_384
_IN_USE = "SELECT id, base, stored, closed FROM journals ORDER BY rowid DESC"
_AFTER = "SELECT number, boot, at_ms, type, tag FROM events WHERE number > ? ORDER BY number LIMIT ?"


class JournalError(Exception):
    """The journal cannot be read or written."""


class Latest(NamedTuple):
    number: int
    """Its place in the file. Unlike a seq, it outlasts a change of journal id."""
    boot: str
    at_ms: int
    type: str
    tag: str
    holder: str


class Journal:
    """It opens on any disk. If `trouble` is set it cannot be written, and if it cannot be read it stands empty."""

    def __init__(self, path: Path) -> None:
        self.id = journal_file.new_id()
        self.head = self.closed = self._base = 0
        self.stored = 0
        """What the hub has acknowledged. Saved with the next write, since too low a value only repeats events."""
        self.trouble: str | None = None
        self.rescued: set[tuple[str, str | None]] = set()
        """The type and tag of the unsent events that could still be read from a damaged file."""
        self._path = path
        self._db: Database | None = None
        self._damaged = False
        self._rescued: list[JournalEvent] = []
        self._set_aside: list[str] = []
        self.reopen()

    @property
    def last_number(self) -> int:
        return self._base + self.head

    @property
    def damage(self) -> str | None:
        """Stands until the incident that it may have hurt is over, or somebody takes the file away."""
        if not self._set_aside:
            return None
        return f"Its journal was damaged, and is set aside as {self._set_aside[-1]}. Taps made here may be missing"

    def seq_of(self, number: int) -> int:
        """Under 1 for an event that went under an earlier journal id."""
        return number - self._base

    def append(self, boot: str, at_ms: int, kind: str, tag: str | None, holder: str = "") -> JournalEvent:
        """`holder` is for this kiosk alone, and comes back from `latest`."""
        event = JournalEvent(seq=self.head + 1, boot=boot, at_ms=at_ms, type=kind, tag=tag)
        with self._writing() as db:
            _insert(db, self._base + event.seq, event, holder)
        self.head = event.seq
        return event

    def after(self, seq: int, most: int) -> list[JournalEvent]:
        with self._using("read") as db:
            return [_event(row, self._base) for row in db.execute(_AFTER, [self._base + seq, most])]

    def latest(self) -> list[Latest]:
        """Of the events that are not closed, the last for each type, tag and holder, in order."""
        with self._using("read") as db:
            rows = db.execute(
                "SELECT number, boot, at_ms, latest.type, latest.tag, holder"
                " FROM latest CROSS JOIN events USING (number) ORDER BY number"
            )
            return list(map(Latest._make, rows))

    def close_up_to(self, seq: int) -> None:
        with self._writing() as db:
            db.execute("UPDATE journals SET closed = ? WHERE id = ?", [seq, self.id])
            db.execute("DELETE FROM latest WHERE number <= ?", [self._base + seq])
        self.closed, self._set_aside = seq, []

    def renew(self, after: int) -> None:
        """Go on under a new id, whose seq 1 is the event that follows `after`."""
        new_id, base = journal_file.new_id(), self._base + after
        with self._writing() as db:
            db.execute("INSERT INTO journals VALUES (?, ?, 0, 0)", [new_id, base])
        self.id, self._base, self.head, self.stored, self.closed = new_id, base, self.head - after, 0, 0

    def keep(self, name: str, value: bytes) -> None:
        """Keep something that the hub said, for when there is no hub."""
        if self.kept(name) != value:
            with self._writing() as db:
                db.execute("INSERT OR REPLACE INTO kept VALUES (?, ?)", [name, value])

    def kept(self, name: str) -> bytes | None:
        with self._using("read") as db:
            row = db.execute("SELECT CAST(value AS BLOB) FROM kept WHERE name = ?", [name]).fetchone()
        return None if row is None else bytes(row[0])

    def save_receipt(self) -> None:
        with self._writing():
            pass

    def reopen(self) -> None:
        """Clears `trouble` if a trial write works. The id may change, and so may the head after a failed commit."""
        with suppress(JournalError):
            if not self._damaged:
                self._open()
                return
        with suppress(JournalError):
            if self._damaged:
                self._replace_file()
                self._open()
                return
        # What a failing disk already holds must still reach the hub.
        with suppress(JournalError), self._errors("read"):
            self.close()
            self._db = journal_file.open_to_read(self._path)
            self._load(self._db)

    def close(self) -> None:
        db, self._db = self._db, None
        if db is not None:
            with suppress(sqlite3.Error):
                db.close()

    def _open(self) -> None:
        self.close()
        with self._errors("written"):
            self._db = journal_file.open_to_write(self._path)
            journal_file.prepare(self._db)
            self._load(self._db)
        with self._writing() as db:
            db.execute("INSERT OR REPLACE INTO kept VALUES ('trial', randomblob(?))", [_TRIAL_BYTES])
            for number, event in enumerate(self._rescued, self.last_number + 1):
                _insert(db, number, event, "")
        self.head += len(self._rescued)
        self.trouble, self._rescued = None, []

    def _load(self, db: Database) -> None:
        row = db.execute(_IN_USE).fetchone()
        if row is None:
            raise Damaged("it has no id")
        last = db.execute("SELECT coalesce(max(number), 0) FROM events").fetchone()[0]
        self.stored = max(self.stored, row[2]) if row[0] == self.id else row[2]
        self.id, self._base, self.closed, self.head = row[0], row[1], row[3], last - row[1]
        if not db.execute("SELECT max(closed) FROM journals").fetchone()[0]:
            self._set_aside = journal_file.set_aside_before(self._path)

    def _replace_file(self) -> None:
        with self._errors("set aside"):
            aside = journal_file.set_aside(self._path)
        self.close()
        self._damaged, self._set_aside = False, [aside.name]
        # Whatever is unsent and still readable goes on in the new file.
        with suppress(sqlite3.Error, OSError, Damaged), closing(journal_file.open_to_read(aside)) as db:
            for journal, base, stored, _ in db.execute(_IN_USE).fetchmany(1):
                sent = base + max(stored, self.stored if journal == self.id else 0)
                for row in db.execute(_AFTER, [sent, -1]):
                    with suppress(ValidationError):
                        self._rescued.append(_event(row, base))
        self.rescued = {(event.type, event.tag) for event in self._rescued}
        self.id = journal_file.new_id()
        self.head = self.stored = self.closed = self._base = 0

    @contextmanager
    def _writing(self) -> Iterator[Database]:
        with self._using("written") as db, db.atomic():
            db.execute("UPDATE journals SET stored = ? WHERE id = ?", [self.stored, self.id])
            yield db

    @contextmanager
    def _using(self, verb: str) -> Iterator[Database]:
        with self._errors(verb):
            if self._db is None:
                raise OSError("it is not open")
            yield self._db

    @contextmanager
    def _errors(self, verb: str) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, Damaged, ValidationError) as error:
            unreadable = isinstance(error, ValidationError)
            self._damaged |= unreadable or journal_file.is_damage(error)
            words = f"The journal cannot be {verb}: {'an event is garbled' if unreadable else error}"
            # The first words stand, since the officer must acknowledge each new wording.
            self.trouble = self.trouble or words
            raise JournalError(words) from error


def _insert(db: Database, number: int, event: JournalEvent, holder: str) -> None:
    db.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?)", [number, event.boot, event.at_ms, event.type, event.tag])
    db.execute("INSERT OR REPLACE INTO latest VALUES (?, ?, ?, ?)", [event.type, event.tag or "", holder, number])


def _event(row: tuple[Any, ...], base: int) -> JournalEvent:
    number, boot, at_ms, kind, tag = row
    return JournalEvent(seq=number - base, boot=boot, at_ms=at_ms, type=kind, tag=tag)
