"""Options that several of the `hotzone` commands take."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from kiosk.protocol.topics import ID_PATTERN


def parsed(parse: Callable[[str], Any]) -> Callable[[click.Context, click.Parameter, str | None], Any]:
    def callback(ctx: click.Context, param: click.Parameter, text: str | None) -> Any:
        try:
            return None if text is None else parse(text)
        except ValueError as error:
            raise click.BadParameter(str(error)) from error

    return callback


def plain_id(text: str) -> str:
    if not re.fullmatch(ID_PATTERN, text):
        raise ValueError(f"{text!r} must be up to 40 letters, digits, - and _, such as side-a")
    return text


data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default=lambda: Path.home() / ".local/share/hotzone/hub",
    envvar="HOTZONE_DATA",
    help="The hub's data folder.  [default: $HOTZONE_DATA, or ~/.local/share/hotzone/hub]",
)
