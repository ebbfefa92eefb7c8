"""Keeps each site's last state in the data folder, so that a restart forgets no emergency at a quiet site."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from hub.area.freshness import Run
from hub.area.site import Memory
from kiosk.protocol.errors import describe

FILE = "area.json"


@dataclass
class _Saved:
    boot: str
    sites: dict[str, Memory]
    format: int = 1


_SAVED = TypeAdapter(_Saved)


def load(folder: Path, boot: str, now: int) -> dict[str, Memory]:
    """By each source's id. Raises OSError or ValueError with the reason."""
    try:
        saved = _SAVED.validate_json((folder / FILE).read_bytes())
    except FileNotFoundError:
        return {}
    except ValidationError as error:
        raise ValueError(describe(error)) from error
    return {site: _resumed(memory, now, same_boot=saved.boot == boot) for site, memory in saved.sites.items()}


def save(folder: Path, boot: str, sites: dict[str, Memory]) -> None:
    """All or nothing, even in a power cut."""
    new = folder / f".{FILE}.new"
    new.touch(mode=0o600)
    with new.open("wb") as file:
        file.write(_SAVED.dump_json(_Saved(boot, sites)))
        file.flush()
        os.fsync(file.fileno())
    new.replace(folder / FILE)


def _resumed(memory: Memory, now: int, *, same_boot: bool) -> Memory:
    """No site is live on the strength of this file."""
    if same_boot:
        return replace(memory, runs={hub: replace(run, proven=False, trial=None) for hub, run in memory.runs.items()})
    # The times were on a clock that has gone. The stamps still tell a copy.
    runs = {hub: Run(first_at=now, stamp=run.stamp) for hub, run in memory.runs.items()}
    return replace(memory, runs=runs, as_of=None, unconfirmed_at=now)
