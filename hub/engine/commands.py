"""A command as it arrives, in JSON, and what became of it."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from hub.incident.commands import Command
from hub.incident.orders import COMMANDS
from kiosk.protocol.errors import describe


class MalformedCommand(Exception):
    """Names the field."""


@dataclass(frozen=True)
class Receipt:
    position: int
    saved: bool


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(COMMANDS[name])


def parse_command(body: object) -> Command:
    if not isinstance(body, dict):
        raise MalformedCommand('A command is a JSON object, such as {"command": "start_par"}')
    fields = {key: value.strip() if isinstance(value, str) else value for key, value in body.items()}
    name = fields.pop("command", None)
    if not isinstance(name, str) or name not in COMMANDS:
        raise MalformedCommand(f"command: must be one of {', '.join(COMMANDS)}")
    try:
        command: Command = _adapter(name).validate_json(json.dumps(fields, default=str), strict=True, extra="forbid")
    except ValidationError as error:
        raise MalformedCommand(describe(error)) from error
    return command


def retry_key(command: Command) -> str | None:
    """The same id on a different command is no retry, and must not swallow it."""
    if command.id is None:
        return None
    return hashlib.sha256(json.dumps([type(command).__name__, {**asdict(command), "seen": None}]).encode()).hexdigest()
