"""Reads the files that `hotzone pair NAME --read-only` printed, and gives each site a name of its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from hub.link.addresses import Address
from kiosk.protocol.broker_table import BrokerConfig
from kiosk.protocol.connection import Broker
from kiosk.protocol.errors import describe
from kiosk.protocol.toml_file import Unreadable, read_toml
from kiosk.protocol.topics import ID_PATTERN

# Each connection takes three file descriptors, and paho's select() fails on any numbered over 1,023.
MOST_SITES = 200
_HOW = "Make one at the hub with: hotzone pair area --read-only"


class BadSource(Exception):
    """A file cannot be used. The message names it, and says why."""


class _File(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")

    site: Annotated[str, Field(pattern=ID_PATTERN)]
    broker: BrokerConfig


@dataclass(frozen=True)
class Source:
    site: str
    broker: Broker
    name: str
    """What the screen calls it: its site, and more if another has that site too."""

    @property
    def address(self) -> Address:
        return Address(self.broker.host.lower(), self.broker.port)

    @property
    def id(self) -> str:
        return f"{self.site}@{self.address}"


def read_sources(files: Sequence[Path]) -> list[Source]:
    if len(files) > MOST_SITES:
        raise BadSource(f"One screen takes at most {MOST_SITES} sites, and there are {len(files)} files.")
    found: dict[str, tuple[Path, Source]] = {}
    for file in files:
        source = _read(file)
        if source.id in found:
            raise BadSource(
                f"{found[source.id][0]} and {file} are both the site {source.site} on the broker at {source.address}."
                " Give each file once. Hubs that share a broker each need their own site: hotzone site NAME"
            )
        found[source.id] = file, source
    # Every hub's site is `main` until someone changes it.
    sites = Counter(source.site for _, source in found.values())
    stems = Counter((source.site, file.stem) for file, source in found.values())
    return [
        replace(one, name=f"{file.stem if stems[one.site, file.stem] == 1 else one.address} ({one.site})")
        if sites[one.site] > 1
        else one
        for file, one in found.values()
    ]


def _read(file: Path) -> Source:
    try:
        settings = read_toml(file)
        if "id" in settings:
            raise BadSource(
                f"{file} is a kiosk's file, whose login could invent taps. {_HOW}\n"
                "A first-release hub cannot do that. For one of those, remove the line with the id from this file."
            )
        read = _File.model_validate(settings)
    except Unreadable as error:
        raise BadSource(f"{file}: {error}") from error
    except ValidationError as error:
        raise BadSource(f"{file}: {describe(error)}. {_HOW}") from error
    return Source(read.site, Broker(**read.broker.model_dump()), read.site)
