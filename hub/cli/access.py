"""The `hotzone` commands that let kiosks and people in, and shut them out."""

from contextlib import closing
from pathlib import Path

import click

from hub.cli.options import data_option, parsed, plain_id
from hub.link.addresses import Address, parse_address
from hub.link.logins import BrokerLogins
from hub.link.pairing import pair_kiosk, pair_reader
from hub.store.logins import Logins
from hub.store.setup import Login, Setup


def _name(text: str) -> str:
    if not 0 < len(text.strip()) <= 100:
        raise ValueError("must be 1 to 100 characters")
    return text.strip()


@click.command()
@click.argument("kiosk", metavar="ID", callback=parsed(plain_id))
@click.option(
    "--mqtt",
    metavar="HOST:PORT",
    callback=parsed(parse_address),
    help="Where the kiosk finds the broker.  [default: where the hub last used it]",
)
@click.option("--read-only", is_flag=True, help="For a display or a program that only listens. It is no kiosk.")
@data_option
def pair(kiosk: str, mqtt: Address | None, read_only: bool, data: Path) -> None:
    """Make a kiosk's login, and print its TOML. Pairing an id again replaces its password."""
    with closing(Setup(data)) as setup:
        if kiosk in (BrokerLogins(setup).readers() if read_only else setup.kiosks()):
            click.echo(f"{kiosk} was already paired. Its old file no longer works: give it this one.", err=True)
        click.echo((pair_reader if read_only else pair_kiosk)(setup, kiosk, mqtt), nl=False)


@click.command()
@click.option("--name", default="Officer", show_default=True, callback=parsed(_name), help="Whom the record names.")
@click.option("--viewer", is_flag=True, help="It can watch the board, and cannot command.")
@click.option("--pin", is_flag=True, help="Print a PIN to type at the board, in place of this name's last one.")
@data_option
def token(name: str, viewer: bool, pin: bool, data: Path) -> None:
    """Make and print a new token for the board and the API."""
    login = Login(name, "viewer" if viewer else "officer")
    with closing(Setup(data)) as setup:
        click.echo(Logins(setup).issue_pin(login) if pin else setup.issue_token(login))


@click.command()
@data_option
def logins(data: Path) -> None:
    """List the kiosks, read-only logins and people that can connect."""
    with closing(Setup(data)) as setup:
        for kiosk in setup.kiosks():
            click.echo(f"kiosk    {kiosk}")
        for reader in BrokerLogins(setup).readers():
            click.echo(f"reader   {reader} (read-only, on the broker)")
        for holder in Logins(setup).holders():
            click.echo(f"{holder.role:8} {holder.name} (tokens: {holder.tokens}, PIN: {'yes' if holder.pin else 'no'})")


@click.command()
@click.option("--kiosk", metavar="ID", help="A kiosk's login, or a read-only one.")
@click.option("--name", help="Every token, the PIN and the read-only login of this name.")
@data_option
def revoke(kiosk: str | None, name: str | None, data: Path) -> None:
    """Shut a kiosk or a person out, at once."""
    if (kiosk is None) == (name is None):
        raise click.UsageError("Give either --kiosk or --name.")
    with closing(Setup(data)) as setup:
        broker = BrokerLogins(setup)
        revoked = name is not None and Logins(setup).revoke(name)
        if kiosk is not None or name in broker.readers():
            revoked |= broker.revoke(kiosk or name or "")
        if not revoked:
            raise click.ClickException(f"{kiosk or name} has no login. See: hotzone logins")


@click.command()
@click.argument("name", required=False, callback=parsed(plain_id))
@data_option
def site(name: str | None, data: Path) -> None:
    """Print this hub's site, or set it. Hubs that share a broker each need their own."""
    with closing(Setup(data)) as setup:
        if name not in (None, setup.site):
            if setup.kiosks() or BrokerLogins(setup).readers():
                raise click.ClickException(
                    "Kiosks or read-only logins are paired with this site. Revoke them first, and pair them again."
                )
            setup.set("site", name or "")
            BrokerLogins(setup).write_mosquitto_files()
            click.echo("If the hub is running, restart it.", err=True)
        click.echo(setup.site)
