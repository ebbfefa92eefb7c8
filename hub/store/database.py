"""Opens one of the hub's SQLite files and brings it up to this release's format."""

import fcntl
import itertools
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from kiosk.protocol.sqlite_library import Database, Migrations

_PARTS = ("", "-wal", "-shm")


class StoreError(Exception):
    """The data folder cannot be used. The message says why."""


class Damaged(StoreError):
    """The file is there, and is not a whole database or holds a row that cannot be read."""


class Unwritable(StoreError):
    """The disk is full or read-only, or the file is not ours to write."""


def is_damage(error: Exception) -> bool:
    # Stored text that is not UTF-8 fails in Python, with no code from SQLite.
    if isinstance(error, Damaged | UnicodeDecodeError) or str(error).startswith("Could not decode to UTF-8"):
        return True
    # A hand-edited file can fail with the plain SQLITE_ERROR of a missing table or column.
    codes = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in codes


def open_database(path: Path, migrations: Migrations, version: int) -> Database:
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with _one_at_a_time(path.parent):
            if not path.exists():
                path.touch(mode=0o600)
            connection = sqlite3.connect(path, check_same_thread=False)
            try:
                return _prepare(Database(connection, execute_plugins=False), path, migrations, version)
            except BaseException:
                connection.close()
                raise
    except (OSError, sqlite3.Error, UnicodeDecodeError) as error:
        raise (Damaged if is_damage(error) else Unwritable)(f"{path} cannot be opened: {error}") from error


def _prepare(db: Database, path: Path, migrations: Migrations, version: int) -> Database:
    found = db.execute("PRAGMA user_version").fetchone()[0]
    if found > version:
        raise StoreError(f"{path} was written by a later release of Hotzone. Upgrade this one.")
    db.enable_wal()
    db.execute("PRAGMA synchronous = FULL")
    if found < version:
        migrations.apply(db)
    return db


def open_copy(path: Path, migrations: Migrations, version: int) -> Database:
    """For reading a file on a disk that cannot be written, which SQLite needs to do even to read its journal."""
    try:
        with folder_in_memory() as folder:
            for part in _PARTS[:2]:
                with suppress(FileNotFoundError):
                    shutil.copyfile(f"{path}{part}", Path(folder, path.name + part))
            copy = open_database(Path(folder, path.name), migrations, version)
            db = Database(sqlite3.connect(":memory:", check_same_thread=False), execute_plugins=False)
            copy.conn.backup(db.conn)
            copy.close()
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"{path} cannot be read: {error}") from error
    db.execute("PRAGMA query_only = true")
    return db


def folder_in_memory() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else None)


def place_aside(path: Path) -> Path:
    names = (path.with_name(f"damaged-{number}-{path.name}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def set_aside(path: Path) -> Path:
    """Move a damaged file, with its journal, to a name that nothing else has."""
    aside = place_aside(path)
    try:
        for part in reversed(_PARTS):
            with suppress(FileNotFoundError):
                Path(f"{path}{part}").rename(f"{aside}{part}")
    except OSError as error:
        raise Unwritable(f"{path} is damaged, and cannot be set aside: {error}") from error
    return aside


def put_in_place(finished: Path, place: Path) -> None:
    _sync(finished)
    finished.replace(place)
    _sync(place.parent)


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def _one_at_a_time(folder: Path) -> Iterator[None]:
    """The hub and a set-up command can both be first to open a folder."""
    lock = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
    finally:
        os.close(lock)
