"""A backup is one zip file: the log, the set-up, the policy, any certificate, and a manifest to check them against."""

import fcntl
import shutil
import sqlite3
import tempfile
import time
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

from hub.store import log, policy_file, setup
from hub.store.chain import Verdict, check_chain
from hub.store.database import Damaged, StoreError, put_in_place
from hub.store.reading import read_log, read_only
from hub.store.repair import SALVAGED

# The log is copied first, so that the set-up holds every roster that the log names.
_DATABASES = (log.FILE, setup.FILE)
# Kiosks trust the certificate, so a spare hub needs the same one.
_FILES = (*_DATABASES, policy_file.FILE, "tls/cert.pem", "tls/key.pem")
_MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Manifest:
    format: Literal[1]
    made: str
    """The date, in words."""
    files: tuple[str, ...]
    log: Verdict | None
    """None for a hub that has been set up and has never run."""


_MANIFESTS = TypeAdapter(Manifest)


def back_up(folder: Path, out: Path, made: str) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if not (folder / setup.FILE).exists():
        raise StoreError(f"There is nothing to back up in {folder}. Give the hub's data folder with --data.")
    try:
        with tempfile.TemporaryDirectory(prefix=".hotzone-backup-", dir=out.parent) as name:
            scratch = Path(name)
            files = tuple(file for file in _FILES if (folder / file).exists())
            for file in files:
                (_copy_database if file in _DATABASES else shutil.copyfile)(folder / file, _place(scratch, file))
            manifest = Manifest(1, made, files, _verdict(scratch))
            packed = scratch / "backup.zip"
            packed.touch(mode=0o600)
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
                archive.writestr(_MANIFEST, _MANIFESTS.dump_json(manifest, indent=2))
                for file in files:
                    (scratch / file).chmod(0o600)
                    archive.write(scratch / file, file)
            put_in_place(packed, out)
    except OSError as error:
        raise StoreError(f"The backup cannot be written to {out}: {error.strerror}") from error
    return manifest


def restore(backup: Path, folder: Path, *, replace: bool) -> tuple[Manifest, Path | None]:
    """Returns what was restored, and where the folder's old data now is."""
    try:
        with tempfile.TemporaryDirectory(prefix="hotzone-restore-") as name:
            unpacked = Path(name)
            manifest = _unpack(backup, unpacked)
            with closing(setup.Setup(unpacked)) as settings:
                settings.set(setup.RESTORED, manifest.made)
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with _no_hub_on(folder):
                return manifest, _install(unpacked, manifest, folder, replace=replace)
    except OSError as error:
        raise StoreError(f"The backup cannot be restored to {folder}: {error}") from error


def _copy_database(source: Path, copy: Path) -> None:
    with read_only(source) as db, closing(sqlite3.connect(copy)) as target:
        db.backup(target)


def _verdict(folder: Path) -> Verdict | None:
    if not (folder / log.FILE).exists():
        return None
    with read_log(folder) as reader:
        return check_chain(reader)


def _unpack(backup: Path, into: Path) -> Manifest:
    try:
        with zipfile.ZipFile(backup) as archive:
            manifest = _MANIFESTS.validate_json(archive.read(_MANIFEST))
            if setup.FILE not in manifest.files or not set(manifest.files) <= set(_FILES):
                raise ValueError("it lists the wrong files")
            for file in manifest.files:
                Path(archive.extract(file, into)).chmod(0o600)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError) as error:
        raise StoreError(f"{backup} is damaged, or is not a backup that this release can read.") from error
    verdict = _verdict(into)
    if verdict != manifest.log:
        why = (verdict and verdict.fault) or "Its last hash differs."
        raise StoreError(f"The log in {backup} is not the one that was backed up. {why}")
    try:
        with closing(setup.Setup(into)) as settings:
            settings.check()
    except Damaged as error:
        raise StoreError(f"The set-up in {backup} is damaged.") from error
    return manifest


def _install(unpacked: Path, manifest: Manifest, folder: Path, *, replace: bool) -> Path | None:
    # A write-ahead file holds the old log's last events, and would be played into the new one.
    # A salvaged log that is still waiting would take the new one's place.
    names = (file + end for file in (*_FILES, SALVAGED) for end in ("", "-wal", "-shm"))
    old = [name for name in names if (folder / name).exists()]
    if old and not replace:
        raise StoreError(f"{folder} already holds a hub's data. With --replace, it is moved aside and kept.")
    # Copied in before anything is moved, so that a full disk leaves the folder as it was.
    with tempfile.TemporaryDirectory(prefix=".restoring-", dir=folder) as name:
        for file in manifest.files:
            shutil.copy(unpacked / file, _place(Path(name), file))
        aside = _move_aside(folder, old) if old else None
        for file in reversed(manifest.files):
            put_in_place(Path(name) / file, _place(folder, file))
    return aside


def _move_aside(folder: Path, files: list[str]) -> Path:
    aside = Path(tempfile.mkdtemp(prefix=time.strftime("replaced-%Y%m%d-%H%M%S-"), dir=folder))
    for file in files:
        (folder / file).rename(_place(aside, file))
    return aside


def _place(folder: Path, file: str) -> Path:
    (folder / file).parent.mkdir(mode=0o700, exist_ok=True)
    return folder / file


@contextmanager
def _no_hub_on(folder: Path) -> Iterator[None]:
    with (folder / "hub.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise StoreError(f"A hub is running on {folder}. Stop it first.") from None
        yield
