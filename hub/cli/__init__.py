"""The `hotzone` command."""

import json
import logging
import sys
from pathlib import Path
from typing import Any

import click

from hub.cli import reports as record
from hub.cli.access import logins, pair, revoke, site, token
from hub.cli.area import area
from hub.cli.options import data_option, parsed
from hub.cli.roster import roster
from hub.cli.setup import ready
from hub.link.addresses import MQTT, Address, parse_address, parse_broker
from hub.roster.files.importing import RosterError
from hub.store.database import StoreError
from hub.store.policy_file import PolicyError
from kiosk.protocol.connection import Broker


class _Hotzone(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (PolicyError, RosterError, StoreError) as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Hotzone)
@click.version_option(package_name="hotzone")
def main() -> None:
    """The Hotzone hub: who is still inside?"""
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S")


@main.command()
@data_option
@click.option(
    "--http",
    default="127.0.0.1:8080",
    show_default=True,
    metavar="HOST:PORT",
    callback=parsed(parse_address),
    help="Where the board and the API listen.",
)
@click.option(
    "--mqtt",
    metavar="HOST:PORT",
    callback=parsed(parse_address),
    help=f"Where the embedded broker listens.  [default: {MQTT}]",
)
@click.option(
    "--broker", metavar="URL", callback=parsed(parse_broker), help="Use Mosquitto, at mqtt:// or mqtts://HOST:PORT."
)
@click.option("--siren-pin", type=click.IntRange(0, 27), metavar="BCM", help="Drive a siren relay on this GPIO pin.")
@click.option("--gpio-chip", metavar="NAME", help="The chip that has that pin, if it is not found by itself.")
@click.option(
    "--display",
    type=bool,
    default=False,
    envvar="HOTZONE_DISPLAY",
    metavar="yes|no",
    help="Whether it is unready without the display and speaker that the installer sets up.",
)
@click.option(
    "--speech",
    type=bool,
    default=True,
    envvar="HOTZONE_SPEECH",
    metavar="yes|no",
    help="Whether an emergency says who and where, after its tone.  [default: yes]",
)
@click.option("--tls", is_flag=True, help="Use TLS for the board, the API and the embedded broker.")
def serve(
    data: Path,
    http: Address,
    mqtt: Address | None,
    broker: Broker | None,
    siren_pin: int | None,
    gpio_chip: str | None,
    display: bool,
    speech: bool,
    tls: bool,
) -> None:
    """Run the hub."""
    from hub.serve import Options, ServeError, start_hub

    if mqtt and broker:
        raise click.UsageError("Give --mqtt for the embedded broker or --broker for Mosquitto, not both.")
    options = Options(
        data, http, broker or mqtt or MQTT, siren_pin, tls=tls, gpio_chip=gpio_chip, display=display, speech=speech
    )
    try:
        with start_hub(options) as hub:
            click.echo(f"The broker is at {Address(hub.broker.host, hub.broker.port)}")
            click.echo(f"The board is at {'https' if tls else 'http'}://{hub.http.from_here()}/")
            click.echo("Sign in there with a PIN, or add ?token=TOKEN with a TOKEN from: hotzone token")
            hub.serve()
    except ServeError as error:
        raise click.ClickException(str(error)) from error


for command in (roster, ready, pair, token, logins, revoke, site, area, *record.COMMANDS):
    main.add_command(command)


@main.command()
@click.argument("files", metavar="[FILE]...", nargs=-1, type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print only the summary at each expect, one a line.")
def drill(files: tuple[Path, ...], as_json: bool) -> None:
    """Run drills. A FILE can also be the name of a shipped drill; with none, all of those run."""
    from hub.drill import runner, scenario

    logging.getLogger().setLevel(logging.ERROR)
    failed = False
    for path in files or sorted(scenario.SHIPPED.glob("*.toml")):
        try:
            result = runner.run(scenario.load(scenario.find(path)))
        except scenario.DrillError as error:
            click.echo(f"Error: {error}", err=True)
            failed = True
            continue
        failed = failed or bool(result.failures)
        if as_json:
            click.echo("".join(json.dumps(summary) + "\n" for summary in result.summaries), nl=False)
        else:
            click.echo(f"{'FAILED' if result.failures else 'passed'}  {path.stem}")
        for failure in result.failures:
            click.echo(f"  {path.name} {failure}", err=as_json)
    sys.exit(1 if failed else 0)


@main.command()
@click.option(
    "--http",
    metavar="HOST:PORT",
    callback=parsed(parse_address),
    help="Where the board listens.  [default: a free port on 127.0.0.1]",
)
@click.option("--play", metavar="FILE", type=click.Path(path_type=Path), default="demo", help="The drill to play.")
def demo(http: Address | None, play: Path) -> None:
    """Play a house fire on a hub and two simulated kiosks, then stay up to be played with."""
    from hub.drill import scenario
    from hub.drill.demo import run_demo
    from hub.serve import ServeError

    try:
        run_demo(scenario.load(scenario.find(play)), http or Address("127.0.0.1", 0), click.echo)
    except (scenario.DrillError, ServeError) as error:
        raise click.ClickException(str(error)) from error
