"""Opens the record when the hub starts, whatever state the disk has left it in."""

import logging
import sqlite3
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path

from hub.incident.policy import Policy
from hub.incident.upkeep.events import Salvaged
from hub.store.clock import HubClock, Machine
from hub.store.database import Damaged, StoreError, is_damage
from hub.store.filing import Filing, Witness
from hub.store.log import FILE, Log
from hub.store.repair import salvage_log, suspect_log

log = logging.getLogger(__name__)


def open_filing(
    folder: Path, machine: Machine, policy: Policy, witness: Witness, report: Callable[[str], None]
) -> Filing:
    try:
        if not suspect_log(folder):
            return _open(folder, machine, policy, witness)
    except Damaged as damage:
        log.error("%s", damage)
    aside, kept = salvage_log(folder)
    filing = _open(folder, machine, policy, witness)
    filing.write(Salvaged(aside, kept))
    report(f"The record was damaged, and is set aside as {aside}. Its first {kept} entries were kept")
    return filing


def _open(folder: Path, machine: Machine, policy: Policy, witness: Witness) -> Filing:
    try:
        with ExitStack() as unless_it_opens:
            opened = unless_it_opens.enter_context(closing(Log(folder)))
            filing = Filing(opened, HubClock(machine), policy, witness)
            opened.commit()
            if opened.damaged:
                raise Damaged(opened.fault)
            unless_it_opens.pop_all()
    except sqlite3.Error as error:
        raise (Damaged if is_damage(error) else StoreError)(f"{folder / FILE} cannot be read: {error}") from error
    return filing
