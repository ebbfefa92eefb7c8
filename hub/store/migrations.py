"""The formats of the hub's two files. A released migration never changes: add another, and raise the version."""

from kiosk.protocol.sqlite_library import Database, Migrations

LOG = Migrations("log")
LOG_VERSION = 2
SETUP = Migrations("setup")
SETUP_VERSION = 1


@LOG(name="format_1")
def _log_1(db: Database) -> None:
    db.execute(
        "CREATE TABLE events (position INTEGER PRIMARY KEY, incident INTEGER, at INTEGER NOT NULL,"
        " wall INTEGER NOT NULL, type TEXT NOT NULL, officer TEXT, body TEXT NOT NULL, command TEXT,"
        " kiosk TEXT, journal TEXT, seq INTEGER, hash TEXT NOT NULL)"
    )
    db.execute("CREATE INDEX by_incident ON events (incident)")
    db.execute("CREATE INDEX by_type ON events (type) WHERE kiosk IS NULL")
    db.execute("CREATE UNIQUE INDEX by_command ON events (command) WHERE command IS NOT NULL")
    db.execute("CREATE UNIQUE INDEX by_journal ON events (kiosk, journal, seq) WHERE kiosk IS NOT NULL")
    for change in ("UPDATE", "DELETE"):
        db.execute(
            f"CREATE TRIGGER no_{change.lower()} BEFORE {change} ON events"
            " BEGIN SELECT RAISE(ABORT, 'The record only grows'); END"
        )
    db.execute("PRAGMA user_version = 1")


@LOG(name="format_2")
def _log_2(db: Database) -> None:
    """No row changes. There are new kinds of event, which the first release must not take for damage."""
    db.execute("PRAGMA user_version = 2")


@SETUP(name="format_1")
def _setup_1(db: Database) -> None:
    db.execute("CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)")
    db.execute("CREATE TABLE rosters (version INTEGER PRIMARY KEY, roster TEXT NOT NULL)")
    db.execute("CREATE TABLE kiosks (id TEXT PRIMARY KEY, password_hash TEXT NOT NULL)")
    db.execute("CREATE TABLE logins (token_hash TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL)")
    db.execute("CREATE TABLE pins (name TEXT PRIMARY KEY, role TEXT NOT NULL, pin_hash TEXT NOT NULL UNIQUE)")
    db.execute("PRAGMA user_version = 1")
