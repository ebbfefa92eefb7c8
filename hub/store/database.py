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
    """The file is there, and is not a whole database."""


class Unwritable(StoreError):
    """The disk is full or read-only, or the file is not ours to write."""


def is_damage(error: Exception) -> bool:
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
    except (OSError, sqlite3.Error) as error:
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
    memory = Path("/dev/shm")
    try:
        with tempfile.TemporaryDirectory(dir=memory if os.access(memory, os.W_OK) else None) as folder:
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


def set_aside(path: Path) -> Path:
    """Move a damaged file, with its journal, to a name that nothing else has."""
    names = (path.with_name(f"damaged-{number}-{path.name}") for number in itertools.count(1))
    aside = next(name for name in names if not name.exists())
    try:
        for part in reversed(_PARTS):
            with suppress(FileNotFoundError):
                Path(f"{path}{part}").rename(f"{aside}{part}")
    except OSError as error:
        raise Unwritable(f"{path} is damaged, and cannot be set aside: {error}") from error
    return aside


@contextmanager
def _one_at_a_time(folder: Path) -> Iterator[None]:
    """The hub and a set-up command can both be first to open a folder."""
    lock = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
    finally:
        os.close(lock)
