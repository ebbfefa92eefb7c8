"""The department's policy file, in the data folder. The first start leaves a commented one there."""

import json
from contextlib import suppress
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY
from hub.incident.policy import Policy
from hub.incident.worksheets.catalog import mistakes
from kiosk.protocol.errors import describe
from kiosk.protocol.toml_file import Unreadable, read_toml

FILE = "policy.toml"
TEMPLATE = Path(__file__).with_name(FILE)


class PolicyError(Exception):
    """Names the setting."""


def load_policy(folder: Path) -> Policy:
    path = folder / FILE
    if not path.exists():
        with suppress(OSError):  # A full disk is reported elsewhere, and must not keep the hub from starting.
            path.write_bytes(TEMPLATE.read_bytes())
        return Policy()
    try:
        settings = json.dumps(read_toml(path), default=str)
        policy = TypeAdapter(Policy).validate_json(settings, strict=True, extra="forbid")
    except ValidationError as error:
        raise PolicyError(f"{path}: {_in_plain_words(error)}") from error
    except Unreadable as error:
        raise PolicyError(f"{path}: {error}") from error
    taken = {one.casefold() for one in (COMMAND, OPERATIONS, *STANDBY)}
    for setting, names in (("places", policy.places), ("functions", policy.functions)):
        if clash := next((one for one in names if one.strip().casefold() in taken), None):
            raise PolicyError(f'{path}: {setting}: "{clash}" has its own place in the organization')
    if mistake := next(mistakes(policy), None):
        raise PolicyError(f"{path}: {mistake}")
    return policy


def _in_plain_words(error: ValidationError) -> str:
    """The slips that TOML invites get their cure too."""
    first = error.errors()[0]
    kind, where = first["type"], [str(part) for part in first["loc"]]
    if kind == "tuple_type":
        example = "[3, 1]" if where == ["horn"] else '["One", "Two"]'
        return f"{'.'.join(where)}: must be a list, such as {example}"
    if kind == "dataclass_type":
        return f"{'.'.join(where)}: a worksheet's lines go under a heading such as [worksheets.brush_fire]"
    if kind == "unexpected_keyword_argument" and len(where) > 1 and where[-1] in Policy.__dataclass_fields__:
        return f"{'.'.join(where)}: no such field. Move {where[-1]} above the first [heading]"
    return describe(error)
