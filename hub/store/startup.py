"""Opens the record when the hub starts, whatever state the disk has left it in."""

import logging
import shutil
import sqlite3
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path

from hub.incident.policy import Policy
from hub.incident.upkeep.events import Salvaged
from hub.store.clock import HubClock, Machine
from hub.store.database import Damaged, StoreError, Unwritable, folder_in_memory, is_damage, place_aside, put_in_place
from hub.store.filing import Filing, Witness
from hub.store.log import FILE, Log
from hub.store.repair import SALVAGED, copy_unbroken, finish_salvage, suspect_log

log = logging.getLogger(__name__)

_Start = Callable[[Log], Filing]


def open_filing(
    folder: Path, machine: Machine, policy: Policy, witness: Witness, report: Callable[[str], None]
) -> Filing:
    def start(opened: Log) -> Filing:
        return Filing(opened, HubClock(machine), policy, witness)

    was_cut_short = finish_salvage(folder)
    try:
        if suspect_log(folder):
            raise Damaged(f"{folder / FILE} is damaged")
        filing = _open(folder, start)
        if not was_cut_short:
            return filing
    except Damaged as damage:
        log.error("%s", damage)
        try:
            filing = _salvage(folder, start)
        except (Unwritable, OSError) as error:
            report(f"The record is damaged, and a new one cannot be written ({error}). Its unbroken start is in use")
            return _salvage_in_memory(folder, start)
        finish_salvage(folder)
        filing.log = Log(folder)
    if (last := filing.log.last(Salvaged)) and isinstance(salvage := last[1].event, Salvaged):
        report(
            f"The record was damaged, and is set aside as {salvage.file}. Its first {salvage.kept} entries were kept"
        )
    return filing


def _salvage(folder: Path, start: _Start) -> Filing:
    """The damaged log is not touched until the new one is whole, and says what happened. Leaves that one closed."""
    scratch = folder / ".salvaging"
    shutil.rmtree(scratch, ignore_errors=True)
    try:
        filing = _open_unbroken(folder, scratch, start, place_aside(folder / FILE).name)
        filing.log.commit()
        filing.log.close()
        # Closing leaves a write-ahead file only if there was no room to merge it.
        if not filing.log.saved or (scratch / f"{FILE}-wal").exists():
            raise Unwritable("the disk is full")
        put_in_place(scratch / FILE, folder / SALVAGED)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return filing


def _salvage_in_memory(folder: Path, start: _Start) -> Filing:
    """The open file outlasts its folder."""
    with folder_in_memory() as scratch:
        filing = _open_unbroken(folder, Path(scratch), start, FILE)
        filing.log.stop_saving()
    return filing


def _open_unbroken(folder: Path, scratch: Path, start: _Start, damaged_file: str) -> Filing:
    kept = copy_unbroken(folder, scratch)
    filing = _open(scratch, start)
    filing.write(Salvaged(damaged_file, kept))
    return filing


def _open(folder: Path, start: _Start) -> Filing:
    try:
        with ExitStack() as unless_it_opens:
            opened = unless_it_opens.enter_context(closing(Log(folder)))
            if not all(isinstance(one, int) for one in (opened.position, opened.last_at or 0, opened.last_incident)):
                raise Damaged(f"The last event of {folder / FILE} cannot be read")
            filing = start(opened)
            opened.commit()
            if opened.damaged:
                raise Damaged(opened.fault)
            unless_it_opens.pop_all()
    except (sqlite3.Error, UnicodeDecodeError) as error:
        raise (Damaged if is_damage(error) else StoreError)(f"{folder / FILE} cannot be read: {error}") from error
    return filing
