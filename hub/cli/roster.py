"""The `hotzone roster` commands."""

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any, get_args

import click

from hub.cli.options import data_option
from hub.cli.setup import ROSTER_COMMANDS, editor_of
from hub.roster import edits
from hub.roster.files import preview
from hub.roster.files.exporting import export_csv
from hub.roster.files.headings import FIELDS
from hub.roster.files.importing import Options, plan_import, read_file
from hub.roster.model import Roster
from hub.roster.tags import TagSpelling
from hub.setup.in_use import in_use_by_the_log
from hub.setup.roster_editor import retired_tags
from hub.store.setup import FILE, Setup


@click.group()
def roster() -> None:
    """Members, companies and tags."""


for command in ROSTER_COMMANDS:
    roster.add_command(command)


def _pairs(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    for value in values:
        if "=" not in value:
            raise click.BadParameter(f"{value!r} is not {param.metavar}")
    return tuple((left.strip(), right.strip()) for left, _, right in (value.partition("=") for value in values))


@roster.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--dry-run", is_flag=True, help="Show how the file is read and what would change. Store nothing.")
@click.option("--replace", is_flag=True, help="Also remove the members who are not in the file.")
@click.option("--today", is_flag=True, help="Replace the riding lists that the file names. Remove no member or tag.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="FIELD=HEADING",
    callback=_pairs,
    help=f"Read a field from this heading or column number, or from none if empty. Fields: {', '.join(FIELDS)}.",
)
@click.option(
    "--company",
    "companies",
    multiple=True,
    metavar="SPELLING=COMPANY",
    callback=_pairs,
    help='Say which company a spelling means, as in "T1=Truck 1".',
)
@click.option("--encoding", metavar="NAME", help="The encoding of a file that does not state it, such as mac-roman.")
@click.option("--sheet", multiple=True, metavar="NAME", help="A sheet of a workbook to read. Give it once for each.")
@click.option("--tags", type=click.Choice(get_args(TagSpelling)), help="How the file spells its tags, if not in hex.")
@click.option("--heading-row", type=click.IntRange(0), metavar="ROW", help="The row of headings, or 0 for none.")
@click.option("--match-names", is_flag=True, help="Take a row with no id for the only member of that name.")
@click.option("--names-as-written", is_flag=True, help='Leave "LAST, FIRST" in that order.')
@data_option
def import_roster(file: Path, dry_run: bool, data: Path, companies: tuple[tuple[str, str], ...], **rest: Any) -> None:
    """Add and update members from a CSV, TSV, xlsx or ods file."""
    current, retired = _current(data)
    options = Options(inside=in_use_by_the_log(data).inside, retired=retired, companies=dict(companies), **rest)
    plan = plan_import(read_file(file), str(file), current, options)
    if dry_run:
        _say(preview.reading(plan))
    _say((f"Warning: {warning}" for warning in plan.warnings), err=True)
    plan.check()
    _say(f"Left out: {note}" for note in plan.left_out)
    if dry_run:
        _say([*preview.additions(plan), *preview.alterations(plan), *preview.kept(plan), *preview.totals(plan)])
        click.echo("This was a dry run: nothing was stored.")
        return
    with editor_of(data) as editor:
        editor.apply(plan)
    _say([*preview.shapes(plan), *preview.alterations(plan), *preview.totals(plan)])


@roster.command("shift")
@click.argument("name", required=False)
@click.option("--none", is_flag=True, help="Put no shift on duty, so that every shift rides.")
@data_option
def change_shift(name: str | None, none: bool, data: Path) -> None:
    """Put a shift on duty, in its regular seats. With no NAME, show who is on duty."""
    if name is not None and none:
        raise click.UsageError("Give a shift's name, or --none.")
    after = before = _current(data)[0]
    if name is not None or none:
        edits.put_on_duty(before, name)  # So that a refusal leaves no data folder behind.
        with editor_of(data) as editor:
            after = editor.put_on_duty(name)
    _say([f"Shift {after.on_duty} is on duty." if after.on_duty else "No shift is on duty, so every shift rides."])
    if before.today and not after.today:
        _say(["The changes that were made for the day have ended."])
    _say(preview.riding_list(after, company) for company in after.companies)


@roster.command("export")
@click.option("--bom", is_flag=True, help="Start with a byte-order mark, which Excel needs to show accents.")
@data_option
def export_roster(bom: bool, data: Path) -> None:
    """Print the roster as CSV."""
    if not (data / FILE).exists():
        click.echo(f"{data} holds no hub's data, so the roster is empty.", err=True)
    click.echo(export_csv(_current(data)[0]).encode("utf-8-sig" if bom else "utf-8"), nl=False)


def _current(data: Path) -> tuple[Roster, frozenset[str]]:
    """The roster and the retired tags. A dry run or a refused file leaves no data folder behind."""
    if not (data / FILE).exists():
        return Roster(), frozenset()
    with closing(Setup(data)) as setup:
        return setup.roster(), retired_tags(setup)


def _say(lines: Iterable[str], *, err: bool = False) -> None:
    if text := "\n".join(lines):
        click.echo(text, err=err)
