"""`hotzone area`."""

from pathlib import Path

import click

from hub.cli.options import data_option, parsed
from hub.link.addresses import Address, parse_address


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path))
@data_option
@click.option(
    "--http",
    default="127.0.0.1:8090",
    show_default=True,
    metavar="HOST:PORT",
    callback=parsed(parse_address),
    help="Where the screen and its API listen.",
)
def area(files: tuple[Path, ...], data: Path, http: Address) -> None:
    """Show several sites on one screen. Each FILE is what `hotzone pair NAME --read-only` printed at a hub."""
    from hub.area.serve import serve_area
    from hub.area.sources import BadSource, read_sources
    from hub.serve import ServeError

    def started(address: Address) -> None:
        click.echo(f"The area screen is at http://{address.from_here()}/")
        click.echo(f"Sign in there with a PIN or a token from: hotzone token --data {data}")

    try:
        serve_area(read_sources(files), data, http, started)
    except (BadSource, ServeError) as error:
        raise click.ClickException(str(error)) from error
