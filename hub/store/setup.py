"""How the department is set up. It has its own file, so that set-up commands never hold a lock on the log."""

import hashlib
import secrets
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import TypeAdapter, ValidationError

from hub.roster.model import Roster
from hub.store import migrations
from hub.store.database import Damaged, StoreError, Unwritable, is_damage, open_copy, open_database

FILE = "setup.db"
RESTORED = "restored_from"
"""A setting: when the backup was made, in words, until the hub has put the restore on record."""
RETIRED, CONFIRMED = "retired_tags", "riding_lists_confirmed"
"""The settings that hold JSON."""
_ROSTER = TypeAdapter(Roster)
_IN_USE = {
    "settings": "name, value",
    "kiosks": "id, password_hash",
    "logins": "token_hash, name, role",
    "pins": "name, role, pin_hash",
}

Role = Literal["officer", "viewer"]


@dataclass(frozen=True)
class Login:
    name: str
    role: Role


def _token_hash(token: str) -> str:
    # A token is 192 random bits, so a slow hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


@dataclass(frozen=True)
class Tokens:
    """All of them, as they stood when read."""

    rows: list[tuple[str, str, Role]]

    def login(self, token: str) -> Login | None:
        wanted = _token_hash(token)
        return next((Login(name, role) for stored, name, role in self.rows if stored == wanted), None)


class Setup:
    """Safe to share between threads."""

    def __init__(self, folder: Path, *, or_read_only: bool = False) -> None:
        self.folder = folder
        self._unsaved_secrets: dict[str, str] = {}
        try:
            self._db = open_database(folder / FILE, migrations.SETUP, migrations.SETUP_VERSION)
        except Unwritable:
            if not or_read_only:
                raise
            self._db = open_copy(folder / FILE, migrations.SETUP, migrations.SETUP_VERSION)
        self._lock = threading.RLock()

    def close(self) -> None:
        self._db.close()

    def setting(self, name: str) -> str | None:
        rows = self.run("SELECT value FROM settings WHERE name = ?", name)
        return str(rows[0][0]) if rows else None

    def set(self, name: str, value: str) -> None:
        if self.setting(name) != value:
            self.run("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value)

    def secret(self, name: str) -> str:
        """A random setting, made on first use. On a disk that cannot be written it lasts for this run."""
        if self.setting(name) is None:
            with suppress(StoreError):
                self.run("INSERT OR IGNORE INTO settings VALUES (?, ?)", name, secrets.token_hex(16))
        return self.setting(name) or self._unsaved_secrets.setdefault(name, secrets.token_hex(16))

    @property
    def site(self) -> str:
        return self.setting("site") or "main"

    def changes(self) -> int:
        """A number that moves when another connection has written."""
        return int(self.run("PRAGMA data_version")[0][0])

    def roster_version(self) -> int:
        return int(self.run("SELECT coalesce(max(version), 0) FROM rosters")[0][0])

    def roster(self, version: int | None = None) -> Roster:
        """Every version is kept, since a late tap needs the riding list as it stood."""
        version = self.roster_version() if version is None else version
        rows = self.run("SELECT roster FROM rosters WHERE version = ?", version)
        try:
            return _ROSTER.validate_json(rows[0][0]) if rows else Roster()
        except ValidationError as error:
            raise Damaged(f"{self.folder / FILE}: version {version} of the roster is damaged") from error

    def check(self) -> None:
        """Raises `Damaged` unless all that is in use can be read. Earlier rosters are too many for each start."""
        if self.run("PRAGMA integrity_check(1)")[0][0] != "ok":
            raise Damaged(f"{self.folder / FILE} is damaged")
        for table, columns in _IN_USE.items():
            self.run(f"SELECT {columns} FROM {table}")
        if self.run("SELECT 1 FROM settings WHERE name IN (?, ?) AND NOT json_valid(value)", RETIRED, CONFIRMED):
            raise Damaged(f"{self.folder / FILE}: a setting is damaged")
        self.roster()

    def edit_roster(self, edit: Callable[[Roster], Roster]) -> tuple[Roster, Roster]:
        """All or nothing. Returns the roster before and after."""
        with self._writing():
            before = self.roster()
            after = edit(before)
            if after != before:
                # A new file starts at random, so that a log cannot mistake its versions for a lost file's.
                version = (self.roster_version() or secrets.randbelow(2**40)) + 1
                self.run("INSERT INTO rosters VALUES (?, ?)", version, _ROSTER.dump_json(after).decode())
        return before, after

    def pair(self, kiosk: str, password_hash: str) -> None:
        self.run("INSERT OR REPLACE INTO kiosks VALUES (?, ?)", kiosk, password_hash)

    def unpair(self, kiosk: str) -> None:
        self.run("DELETE FROM kiosks WHERE id = ?", kiosk)

    def kiosks(self) -> dict[str, str]:
        """The paired kiosks' password hashes."""
        return dict(self.run("SELECT id, password_hash FROM kiosks ORDER BY id"))

    def issue_token(self, login: Login) -> str:
        token = secrets.token_hex(24)
        self.run("INSERT INTO logins VALUES (?, ?, ?)", _token_hash(token), login.name, login.role)
        return token

    def login(self, token: str) -> Login | None:
        return self.tokens().login(token)

    def tokens(self) -> Tokens:
        return Tokens(self.run("SELECT token_hash, name, role FROM logins"))

    def run(self, sql: str, *values: Any) -> list[Any]:
        try:
            with self._lock:
                return self._db.execute(sql, values).fetchall()
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise (Damaged if is_damage(error) else StoreError)(f"{self.folder / FILE}: {error}") from error

    @contextmanager
    def _writing(self) -> Iterator[None]:
        with self._lock:
            self.run("BEGIN IMMEDIATE")
            try:
                yield
                self.run("COMMIT")
            finally:
                self._db.rollback()
