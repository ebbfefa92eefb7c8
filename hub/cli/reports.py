"""`hotzone report`, `verify`, `backup` and `restore`. Each imports what it needs, so that the hub does not carry it."""

import os
import re
import sys
import time
from pathlib import Path

import click

from hub.cli.options import data_option, parsed
from hub.incident.upkeep.events import Salvaged
from hub.reports.moments import Moment
from hub.reports.zones import Zone, machine_zone, named_zone, not_a_zone
from hub.store.chain import Verdict, check_chain, position_of
from hub.store.reading import read_log

FORMATS = ("pdf", "csv", "json", "time", "neris")
_FILE = click.Path(dir_okay=False, path_type=Path)


def _zone(name: str) -> Zone:
    zone = named_zone(name, "as asked for")
    if zone is None:
        raise ValueError(not_a_zone(name))
    return zone


def _hash(text: str) -> str:
    digits = "".join(text.lower().split())
    if not re.fullmatch("[0-9a-f]{16,64}", digits):
        raise ValueError("must be the hash from a report, or at least its first 16 characters")
    return digits


def _outside_of(data: Path, out: Path) -> None:
    """A slip of the keyboard must not put a report in place of the log."""
    if out.resolve().parent == data.resolve() and not out.name.endswith((".pdf", ".csv", ".json", ".zip")):
        raise click.BadParameter("could replace one of the hub's own files. Choose another.", param_hint="--out")


def _seal(verdict: Verdict) -> str:
    return f"The last hash, of event {verdict.events}, is {verdict.last_hash}"


def _say_state_of_log(verdict: Verdict | None) -> None:
    if verdict and verdict.fault:
        click.echo(f"Warning: the log fails its check. {verdict.fault}", err=True)
    elif verdict:
        click.echo(_seal(verdict))


@click.command()
@data_option
@click.option("--format", "form", type=click.Choice(FORMATS), help="[default: from the name of --out, or pdf]")
@click.option("--out", type=_FILE, required=True, metavar="FILE", help="The file to write.")
@click.option("--incident", type=click.IntRange(1, 10**9), metavar="N", help="[default: the latest, open or closed]")
@click.option("--vitals", is_flag=True, help="Include the vitals taken in rehab, which are medical information.")
@click.option(
    "--zone",
    metavar="NAME",
    callback=parsed(_zone),
    help="The time zone.  [default: the last that an officer's device gave, or this computer's]",
)
def report(data: Path, form: str | None, out: Path, incident: int | None, vitals: bool, zone: Zone | None) -> None:
    """Write an incident's record.

    pdf is to read, csv has each stay inside, json has everything, time is a CSV of each member's time on scene, and
    neris is JSON with the parts of a NERIS report that the hub knows.
    """
    from hub.reports.archive import open_archive
    from hub.reports.catalogue import NoSuchIncident

    _outside_of(data, out)
    form = form or out.suffix.lower().removeprefix(".") or "pdf"
    if form not in FORMATS:
        raise click.UsageError(f"Hotzone does not write {out.suffix} files. Give --format: {', '.join(FORMATS)}.")
    try:
        with open_archive(data, zone) as archive:
            number = incident or archive.latest()
            document = archive.document(number, form, vitals=vitals)
    except NoSuchIncident as error:
        raise click.ClickException(str(error)) from error
    try:
        with open(out, "wb", opener=lambda path, flags: os.open(path, flags, 0o600 if vitals else 0o666)) as file:
            file.write(document.content)
    except OSError as error:
        raise click.ClickException(f"{out} cannot be written: {error.strerror}") from error
    click.echo(f"Wrote incident {number} to {out}")
    for wanted in document.left_to_add:
        click.echo(f"Still to add: {wanted}.")
    _say_state_of_log(document.verdict)


@click.command()
@data_option
@click.option(
    "--hash", "earlier", metavar="HASH", callback=parsed(_hash), help="Also look for an earlier report's hash."
)
def verify(data: Path, earlier: str | None) -> None:
    """Check that no event in the log has been altered or removed. Exits 1, naming the first, if one has."""
    with read_log(data) as log:
        verdict = check_chain(log)
        found = position_of(log, earlier, verdict) if earlier else None
        salvages = [] if verdict.fault else [row.entry().event for row in log.of_type(Salvaged)]
    click.echo(verdict.fault or f"All {verdict.events} events are as they were written.")
    if verdict.events:
        sound = f"The {verdict.events} before it are sound, up to the hash {verdict.last_hash}"
        click.echo(sound if verdict.fault else _seal(verdict))
    for salvage in salvages:
        if isinstance(salvage, Salvaged):
            click.echo(f"The log was once damaged after event {salvage.kept}. What followed is only in {salvage.file}")
    if found:
        click.echo(f"The hash given is that of event {found}, so nothing up to there has changed.")
    elif earlier:
        click.echo("The hash given is not in this log: it has been cut short or rewritten, or is another hub's.")
    sys.exit(1 if verdict.fault or (earlier and not found) else 0)


@click.command()
@data_option
@click.option("--out", type=_FILE, required=True, metavar="FILE", help="The file to write, such as hotzone.zip.")
@click.option("--replace", is_flag=True, help="Write over FILE if it exists.")
def backup(data: Path, out: Path, replace: bool) -> None:
    """Copy the log, the set-up and the policy into one file. It is safe while the hub runs."""
    from hub.store.backup import back_up

    _outside_of(data, out)
    if out.exists() and not (replace and out.is_file()):
        raise click.ClickException(f"{out} already exists. Choose another name, or give --replace.")
    now = Moment(time.time_ns() // 1_000_000, machine_zone().rules).local
    manifest = back_up(data, out, f"{now.day} {now:%B %Y at %H:%M %Z}")
    click.echo(f"Backed up to {out}. It holds logins and any vitals, so keep it private.")
    _say_state_of_log(manifest.log)


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Move aside, and keep, the data that the folder already holds.")
def restore(file: Path, data: Path, replace: bool) -> None:
    """Check a backup, and make the data folder from it. The hub must be stopped."""
    from hub.store import backup

    manifest, aside = backup.restore(file, data, replace=replace)
    click.echo(f"Restored the backup of {manifest.made} to {data}")
    if aside:
        click.echo(f"The old data is in {aside}")
    _say_state_of_log(manifest.log)
    click.echo("When the hub starts, the kiosks send their later taps again. What officers entered since is gone.")


COMMANDS = (report, verify, backup, restore)
