"""Gets a hub started on a damaged data folder. A damaged file is set aside, and never overwritten."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from hub.store import log, migrations, setup
from hub.store.chain import check_chain
from hub.store.database import Damaged, StoreError, Unwritable, open_database, put_in_place, set_aside
from hub.store.reading import LogReader, read_only
from hub.store.rows import Row

SALVAGED = "salvaged-log.db"
"""A finished log that has yet to take the damaged one's place."""


def repair_setup(folder: Path) -> str | None:
    """Returns what to tell the officer, if anything was wrong."""
    with suppress(Unwritable):
        with suppress(Damaged), closing(setup.Setup(folder)) as settings:
            settings.check()
            return None
        aside = set_aside(folder / setup.FILE).name
        return f"The roster and logins were damaged, and are set aside as {aside}. Restore a backup, or set up again"
    return None


def suspect_log(folder: Path) -> bool:
    """A whole check would slow every start, so it is made only after a hub has met damage."""
    marker, path = folder / log.SUSPECT, folder / log.FILE
    if not marker.exists():
        return False
    if path.exists() and not _whole(path):
        return True
    with suppress(OSError):
        marker.unlink()
    return False


def copy_unbroken(folder: Path, into: Path) -> int:
    """Start a log in another folder with as much of the damaged one as is unbroken. Returns the events kept."""
    try:
        with closing(open_database(into / log.FILE, migrations.LOG, migrations.LOG_VERSION)) as db, db.atomic():
            return db.conn.executemany(log.INSERT, _unbroken_rows(folder / log.FILE)).rowcount
    except sqlite3.Error as error:
        raise Unwritable(f"{into / log.FILE} cannot be written: {error}") from error


def finish_salvage(folder: Path) -> bool:
    """Puts a salvaged log in place, if one is waiting. After a power cut at any step, it can be run again."""
    if not (folder / SALVAGED).exists():
        return False
    set_aside(folder / log.FILE)
    try:
        (folder / log.SUSPECT).unlink(missing_ok=True)
        put_in_place(folder / SALVAGED, folder / log.FILE)
    except OSError as error:
        raise Unwritable(f"{folder / SALVAGED} cannot be put in place: {error}") from error
    return True


def _whole(path: Path) -> bool:
    """A file from a later release is refused, and not taken for damaged."""
    with suppress(Damaged, UnicodeDecodeError), read_only(path) as db:
        old = LogReader(db)
        return check_chain(old).fault is None and all(map(Row.entry, old.rows("")))
    return False


def _unbroken_rows(path: Path) -> Iterator[Row]:
    with suppress(StoreError, UnicodeDecodeError), read_only(path) as db:
        old = LogReader(db)
        for row in old.rows("WHERE position <= ? ORDER BY position", check_chain(old).events):
            row.entry()  # One that cannot be read would stop the new log too, whatever its hash.
            yield row
