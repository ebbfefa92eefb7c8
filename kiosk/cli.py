"""The `hotzone-kiosk` command."""

import logging
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from kiosk.config import Config, ConfigError, load
from kiosk.devices import build_readers, this_pi
from kiosk.folder import FolderInUse
from kiosk.journal_file import LaterRelease
from kiosk.loop import KioskFailure, KioskLoop

_config = click.option(
    "--config", "path", required=True, type=click.Path(path_type=Path), help="The kiosk's TOML file."
)
_data = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where the journal is kept.  [default: ~/.local/share/hotzone/kiosk-ID]",
)


@click.group()
@click.version_option(package_name="hotzone")
def main() -> None:
    """A Hotzone kiosk: the entry point where crews tap in and out."""


@main.command()
@_config
@_data
def run(path: Path, data: Path | None) -> None:
    """Take taps, with or without a hub."""
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    with _plain_errors():
        config = load(path)
        board = this_pi(config)
        loop = KioskLoop(config, _folder(config, data), build_readers(config, board), board=board)
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: loop.stop())
        loop.run()


@main.command()
@_config
@_data
@click.option(
    "--wait",
    type=click.FloatRange(0.1, 3600),
    default=20,
    show_default=True,
    help="Seconds to wait for each press, tag and answer from the hub.",
)
def selftest(path: Path, data: Path | None, wait: float) -> None:
    """Check each part, and send a test tap that opens no incident."""
    from kiosk.selftest import SelfTest

    # Each fault is given once, in its turn, with its advice.
    logging.basicConfig(level=logging.CRITICAL)
    with _plain_errors():
        config = load(path)
        board = this_pi(config)
        failures = SelfTest(config, build_readers(config, board), board, _Terminal(), wait).run(_folder(config, data))
    if failures:
        raise click.ClickException(f"{failures} of the checks failed.")
    click.echo("No check failed.")


class _Terminal:
    def tell(self, words: str) -> None:
        click.echo(words)

    def ask(self, question: str) -> bool:
        return click.confirm(question, default=None)


def _folder(config: Config, given: Path | None) -> Path:
    return given or Path.home() / f".local/share/hotzone/kiosk-{config.id}"


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (ConfigError, FolderInUse, LaterRelease, KioskFailure) as error:
        raise click.ClickException(str(error)) from error
