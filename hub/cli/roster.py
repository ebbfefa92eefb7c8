"""The `hotzone roster` commands."""

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from hub.cli.options import data_option
from hub.cli.setup import ROSTER_COMMANDS, editor_of
from hub.roster.files import preview
from hub.roster.files.exporting import export_csv
from hub.roster.files.headings import FIELDS
from hub.roster.files.importing import Options, plan_import, read_file
from hub.roster.model import Roster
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
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")
@click.option("--heading-row", type=click.IntRange(0), metavar="ROW", help="The row of headings, or 0 for none.")
@click.option("--match-names", is_flag=True, help="Take a row with no id for the only member of that name.")
@click.option("--names-as-written", is_flag=True, help='Leave "LAST, FIRST" in that order.')
@data_option
def import_roster(file: Path, dry_run: bool, data: Path, companies: tuple[tuple[str, str], ...], **rest: Any) -> None:
    """Add and update members from a CSV, TSV or xlsx file."""
    current, retired = _current(data)
    options = Options(inside=in_use_by_the_log(data).inside, retired=retired, companies=dict(companies), **rest)
    plan = plan_import(read_file(file), str(file), current, options)
    if dry_run:
        _say(preview.reading(plan))
    _say((f"Warning: {warning}" for warning in plan.warnings), err=True)
    plan.check()
    if dry_run:
        _say([*preview.additions(plan), *preview.alterations(plan), *preview.kept(plan), *preview.totals(plan)])
        click.echo("This was a dry run: nothing was stored.")
        return
    with editor_of(data) as editor:
        editor.apply(plan)
    if unread := [repr(column.heading or column.number) for column in plan.columns if not column.field]:
        _say([f"Columns not read: {', '.join(unread)}."])
    _say([*preview.alterations(plan), *preview.totals(plan)])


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
