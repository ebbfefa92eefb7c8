"""An import from the set-up page: the officer's choices, and the plan as the page shows it."""

from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, Field

from hub.roster.files import preview
from hub.roster.files.importing import Options, Plan, RosterError, plan_import
from hub.roster.tags import TagSpelling
from hub.setup.in_use import InUse, in_use_by_the_log
from hub.setup.roster_editor import RosterEditor, retired_tags
from hub.store.clock import ThisMachine
from hub.store.setup import Setup

_MOST_CHANGES = 200
_MOST_TABLES = 50


class Choices(BaseModel):
    file: Annotated[str, Field(max_length=255)] = "the file"
    replace: bool = False
    today: bool = False
    columns: tuple[tuple[str, str], ...] = ()
    heading_row: Annotated[int, Field(ge=0)] | None = None
    encoding: str | None = None
    sheet: str | tuple[str, ...] | None = None
    tags: TagSpelling | None = None
    companies: dict[str, str] = {}
    match_names: bool = False
    names_as_written: bool = False
    store_over: int | None = None
    """The version of the roster that was previewed. Without it, nothing is stored."""


class Job(BaseModel):
    choices: Choices
    in_use: InUse
    """From the hub's memory, which is ahead of the log while its disk is failing."""


def run(folder: Path, job: Job, data: bytes) -> dict[str, Any]:
    choices = job.choices
    with closing(Setup(folder)) as setup:
        version = setup.roster_version()
        if choices.store_over not in (None, version):
            raise RosterError("Nothing was imported: the roster was edited after this preview. Look at it again.")
        chosen = choices.model_dump(exclude={"file", "store_over"})
        options = Options(inside=job.in_use.inside, retired=retired_tags(setup), **chosen)
        plan = plan_import(data, choices.file, setup.roster(version), options)
        if choices.store_over is not None:
            # Someone may have gone in while it was planned.
            RosterEditor(setup, ThisMachine(), lambda: job.in_use | in_use_by_the_log(folder)).apply(plan)
    return {"version": version, **_shown(plan)}


def _shown(plan: Plan) -> dict[str, Any]:
    changes = [*preview.alterations(plan), *preview.additions(plan)]
    return {
        "encoding": plan.encoding,
        "sheet": plan.sheet,
        "heading_row": plan.heading_row,
        "columns": [asdict(column) for column in plan.columns],
        "sheets": plan.sheets,
        "tables": [asdict(table) for table in plan.tables[:_MOST_TABLES]],
        "left_out": [asdict(note) for note in plan.left_out],
        "lists": len(plan.confirms) if plan.today else 0,
        "faults": [asdict(note) for note in plan.faults],
        "warnings": [asdict(note) for note in plan.warnings],
        "added": len(plan.added),
        "changed": len(plan.changed),
        "removed": len(plan.removed),
        "absent": len(plan.absent),
        "same": plan.roster == plan.before,
        "changes": changes[:_MOST_CHANGES],
        "more_changes": max(0, len(changes) - _MOST_CHANGES),
    }
