"""The department's policy file, in the data folder. The first start leaves a commented one there."""

import json
from contextlib import suppress
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY
from hub.incident.policy import Policy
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
        raise PolicyError(f"{path}: {describe(error)}") from error
    except Unreadable as error:
        raise PolicyError(f"{path}: {error}") from error
    taken = {one.casefold() for one in (COMMAND, OPERATIONS, *STANDBY)}
    for setting, names in (("places", policy.places), ("functions", policy.functions)):
        if clash := next((one for one in names if one.strip().casefold() in taken), None):
            raise PolicyError(f'{path}: {setting}: "{clash}" has its own place in the organization')
    return policy
