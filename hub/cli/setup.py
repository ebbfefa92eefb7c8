"""`hotzone ready`, and the commands under `hotzone roster` that make one change or enrol by tap."""

import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import click

from hub.cli.options import data_option, parsed, plain_id
from hub.roster import edits
from hub.roster.files.preview import riding_list
from hub.setup.in_use import in_use_by_the_log
from hub.setup.readiness import Finding, findings
from hub.setup.roster_editor import RosterEditor
from hub.store.clock import ThisMachine
from hub.store.setup import Setup

_POLL_S = 0.2


@contextmanager
def editor_of(data: Path) -> Iterator[RosterEditor]:
    with closing(Setup(data)) as setup:
        yield RosterEditor(setup, ThisMachine(), lambda: in_use_by_the_log(data))


@click.command()
@data_option
def ready(data: Path) -> None:
    """List what would fail tonight. Exits with 1 if anything would."""
    from hub.setup.control_socket import ask_hub
    from hub.setup.survey import survey

    if not data.is_dir():
        raise click.ClickException(f"There is no data folder at {data}.")
    if status := ask_hub(data):
        found = [Finding(**one) for one in status["findings"]]
    else:
        with closing(Setup(data, or_read_only=True)) as setup:
            found = findings(survey(setup, ThisMachine(), None))
    for one in found:
        click.echo(f"{'FAIL' if one.fails else 'note'}  {one.what}{': ' if one.detail else ''}{one.detail}")
    if any(one.fails for one in found):
        sys.exit(1)
    click.echo("Ready: nothing was found that would fail tonight.")


@click.command("give-tag")
@click.argument("holder", metavar="MEMBER")
@click.argument("tag")
@click.option("--passport", is_flag=True, help="The tag is a passport, and MEMBER is its company.")
@data_option
def give_tag(holder: str, tag: str, passport: bool, data: Path) -> None:
    """Give the member with this id one more tag."""
    give = edits.give_passport if passport else edits.give_tag
    with editor_of(data) as editor:
        roster = editor.edit(lambda roster: give(roster, holder, tag))
    tag = edits.spell_tag(roster, tag)
    click.echo(f"{tag}: {edits.owner(roster, tag)}")


@click.command("retire-tag")
@click.argument("tag")
@data_option
def retire_tag(tag: str, data: Path) -> None:
    """Retire a lost tag or passport. From then on it counts as an unknown person."""
    with editor_of(data) as editor:
        click.echo(f"Retired the tag of: {editor.retire_tag(tag)}")


@click.command()
@click.argument("company")
@click.argument("riders", metavar="[MEMBER]...", nargs=-1)
@click.option("--outside", multiple=True, metavar="MEMBER", help="A rider who stays outside. The others then go in.")
@click.option("--nobody", is_flag=True, help="Empty the list.")
@click.option("--confirm", is_flag=True, help="The list is right as it stands.")
@data_option
def ride(
    company: str, riders: tuple[str, ...], outside: tuple[str, ...], nobody: bool, confirm: bool, data: Path
) -> None:
    """Set a company's riding list to the members with these ids."""
    if bool(riders or outside) + nobody + confirm != 1:
        raise click.UsageError("Give the riders' ids, or --confirm, or --nobody.")
    with editor_of(data) as editor:
        if confirm:
            roster = editor.edit(lambda roster: roster, confirm=[company])
        else:
            roster = editor.set_riding_list(company, riders + outside, outside or None)
    company = edits.find_company(roster, company)
    click.echo(riding_list(roster, company))


@click.command()
@click.argument("members", metavar="[MEMBER]...", nargs=-1)
@click.option("--kiosk", required=True, metavar="ID", callback=parsed(plain_id), help="Where the tags are tapped.")
@click.option("--passport", "companies", multiple=True, metavar="COMPANY", help="Enroll a passport for this company.")
@click.option("--riding", is_flag=True, help="Take riding lists instead: a passport, the helmets, the passport again.")
@data_option
def enrol(members: tuple[str, ...], kiosk: str, companies: tuple[str, ...], riding: bool, data: Path) -> None:
    """Enroll tags by tapping them: for these ids, or else for all who have none. The hub must be running."""
    from hub.setup.control_socket import ask_hub

    if riding and (members or companies):
        raise click.UsageError("--riding takes no members or passports: they are tapped.")
    order = {"do": "riding" if riding else "tags", "kiosk": kiosk, "members": members, "companies": companies}
    if (status := ask_hub(data, order)) is None:
        raise click.ClickException("The hub is not running. Start it with: hotzone serve")
    session, said = status["session"], set[object]()
    try:
        while _narrate(session, said):
            time.sleep(_POLL_S)
            latest = (ask_hub(data) or {}).get("session")
            if not latest or latest["id"] != session["id"]:
                raise click.ClickException("The hub has stopped, or has ended the session.")
            session = latest
    except KeyboardInterrupt:
        session = (ask_hub(data, {"do": "stop"}) or status)["session"]
    click.echo(f"Ended. {session['ended'] or ''}")
    sys.exit(0 if session["finished"] or (riding and not session["riders"]) else 1)


def _narrate(session: dict[str, Any], said: set[object]) -> bool:
    """Prints what is new, and returns whether the session goes on."""
    lines: dict[object, str] = {
        one["seq"]: f"{'Taken' if one['taken'] else 'NOT TAKEN'}: {one['text']} ({one['tag']})"
        for one in session["replies"]
    }
    if session["showing"] and not session["ended"]:
        ask = (
            f"{session['prompt']}. {session['hint']}" if session["riding"] else f"Tap the tag for: {session['prompt']}"
        )
        lines[session["step"], ask] = ask
    for key, line in lines.items():
        if key not in said:
            said.add(key)
            click.echo(line)
    return not session["ended"]


ROSTER_COMMANDS = (give_tag, retire_tag, ride, enrol)
