"""A command as it arrives, in JSON, and what became of it."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from hub.incident.commands import Command
from hub.incident.subjects import COMMANDS
from kiosk.protocol.errors import describe

_ADDED_SINCE_FORMAT_1 = {
    "Benchmark": "division",
    "ClearMayday": "outcome",
    "DescribeCommand": "number",
    "EstablishCommand": "number",
    "MarkOut": "members",
    "Move": "inside",
    "Note": "incident",
    "Strike": "replaced_by",
    "Undo": "of",
}


class MalformedCommand(Exception):
    """Names the field."""


@dataclass(frozen=True)
class Receipt:
    position: int
    saved: bool


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(COMMANDS[name])


def _tidied(value: object) -> object:
    # JSON has one kind of number, and some languages write 41 as 41.0.
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, list):
        return [_whole_numbers(one) if isinstance(one, dict) else one for one in value]
    return value.strip() if isinstance(value, str) else value


def _whole_numbers(fields: dict[str, object]) -> dict[str, object]:
    return {name: _tidied(one) if isinstance(one, float) else one for name, one in fields.items()}


def parse_command(body: object) -> Command:
    if not isinstance(body, dict):
        raise MalformedCommand('A command is a JSON object, such as {"command": "start_par"}')
    fields = {key: _tidied(value) for key, value in body.items()}
    name = fields.pop("command", None)
    if not isinstance(name, str) or name not in COMMANDS:
        raise MalformedCommand(f"command: must be one of {', '.join(COMMANDS)}")
    try:
        command: Command = _adapter(name).validate_json(json.dumps(fields, default=str), strict=True, extra="forbid")
    except ValidationError as error:
        raise MalformedCommand(describe(error)) from error
    return command


def retry_keys(command: Command) -> list[str]:
    """The key to store it under, then any that format 1 gave it.

    The same id on a different command is no retry, and must not swallow it.
    """
    if command.id is None:
        return []
    name, fields = type(command).__name__, {**asdict(command), "seen": None}
    key = id_key(command.id) + _digest([name, fields])[:40]
    uses_newer_field = fields.pop(_ADDED_SINCE_FORMAT_1.get(name, ""), None)
    return [key] if uses_newer_field else [key, _digest([name, fields])]


def id_key(command_id: str) -> str:
    """How the retry key of every command with this id begins."""
    return _digest(command_id)[:24] + ":"


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()
