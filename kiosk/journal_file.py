"""The journal's file: its format, and how to open one on a failing disk or set a damaged one aside."""

import itertools
import secrets
import sqlite3
from pathlib import Path

from kiosk.protocol.sqlite_library import Database, Migrations

_migrations = Migrations("kiosk")


@_migrations()
def format_1(db: Database) -> None:
    db.execute(
        "CREATE TABLE events (number INTEGER PRIMARY KEY, boot TEXT NOT NULL, at_ms INTEGER NOT NULL,"
        " type TEXT NOT NULL, tag TEXT)"
    )
    # The last row is the journal in use. Its seq 1 is the event whose number is base + 1.
    db.execute(
        "CREATE TABLE journals (id TEXT NOT NULL, base INTEGER NOT NULL, stored INTEGER NOT NULL,"
        " closed INTEGER NOT NULL)"
    )
    # The last event of each sort that is not closed. A start reads these, so it takes no longer as `events` grows.
    db.execute(
        "CREATE TABLE latest (type TEXT NOT NULL, tag TEXT NOT NULL, holder TEXT NOT NULL, number INTEGER NOT NULL,"
        " PRIMARY KEY (type, tag, holder)) WITHOUT ROWID"
    )
    db.execute("CREATE TABLE kept (name TEXT PRIMARY KEY, value BLOB NOT NULL)")
    db.execute("INSERT INTO journals VALUES (?, 0, 0, 0)", [new_id()])
    db.execute("PRAGMA user_version = 1")


_FORMAT = 1


class LaterRelease(Exception):
    """No retry can cure this, and the file must be left as it is."""


class Damaged(Exception):
    """SQLite can read the file, and what it holds is not a journal."""


def new_id() -> str:
    return secrets.token_hex(8)


def is_damage(error: Exception) -> bool:
    """As against a disk that is full, read-only or busy, on which the file is sound."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    # The plain error is a table or column that is not there.
    return isinstance(error, Damaged) or code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


def open_to_write(path: Path) -> Database:
    """Reads nothing yet, so that the caller still has the file open if `prepare` finds it damaged."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    _protect_log(path)
    return Database(path, execute_plugins=False)


def prepare(db: Database) -> None:
    db.execute("PRAGMA busy_timeout = 500")
    found = db.execute("PRAGMA user_version").fetchone()[0]
    if found > _FORMAT:
        raise LaterRelease("The journal was written by a later release of Hotzone. Upgrade this one.")
    db.enable_wal()
    db.execute("PRAGMA synchronous = FULL")
    if found < _FORMAT:
        _migrations.apply(db)


def open_to_read(path: Path) -> Database:
    """Writes nothing, not even the shared-memory file that SQLite otherwise needs. Nobody else may have it open."""
    _protect_log(path)
    how = "mode=ro&vfs=unix-none" if _size(_beside(path, "-wal")) else "mode=ro&immutable=1"
    connection = sqlite3.connect(f"{path.absolute().as_uri()}?{how}", uri=True)
    connection.execute("PRAGMA locking_mode = EXCLUSIVE")
    return Database(connection, execute_plugins=False)


def set_aside(path: Path) -> Path:
    """Call it while the file is still open: closing first would write the log into it."""
    names = (path.with_name(f"{path.stem}.damaged-{number}{path.suffix}") for number in itertools.count(1))
    aside = next(name for name in names if not any(path.parent.glob(f"{name.name}*")))
    for ending in ("-wal", "-shm", ""):
        if _beside(path, ending).exists():
            _beside(path, ending).rename(_beside(aside, ending))
    return aside


def set_aside_before(path: Path) -> list[str]:
    return sorted(one.name for one in path.parent.glob(f"{path.stem}.damaged-*{path.suffix}"))


def _protect_log(path: Path) -> None:
    """SQLite deletes the log of an empty file, even when it is opened only to be read."""
    if _size(_beside(path, "-wal")) and not _size(path):
        raise Damaged("it is empty, and its write-ahead log is not")


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(path.name + ending)


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0
