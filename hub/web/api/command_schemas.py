"""A JSON Schema for each command, made from the class that parses it."""

from typing import Any, NamedTuple

from pydantic import TypeAdapter

from hub.incident.command.vocabulary import POSITIONS
from hub.incident.commands import Command, CompanyOrMember
from hub.incident.policy import BENCHMARKS
from hub.incident.subjects import COMMANDS

Json = dict[str, Any]

NOT_BLANK = r"[^\s\x1c-\x1f\x85]"
"""Python strips a few more characters than JSON Schema takes for spaces."""
_SHARED = {
    "id": "Any text of yours. It makes a retry harmless.",
    "seen": "The log position that the sender has seen. Nobody is made to look safer from a view that is behind.",
}


class Choices(NamedTuple):
    """The policy, and the worksheets in use, add to the usual ones."""

    position: tuple[str, ...] = tuple(POSITIONS)
    benchmark: tuple[str, ...] = tuple(BENCHMARKS)


def _given(*fields: str) -> Json:
    return {"required": list(fields), "properties": {one: {"not": {"enum": [None, False]}} for one in fields}}


def _one_of(*fields: str) -> Json:
    return {"oneOf": [_given(one) for one in fields]}


def _never(*pairs: tuple[str, str]) -> Json:
    return {"not": {"anyOf": [_given(*pair) for pair in pairs]}}


def _any_of(*fields: str) -> Json:
    return {"anyOf": [_given(one) for one in fields]}


# Which fields go together is checked in code, which no schema can be made from. A test holds the two alike.
_TOGETHER = {
    "mark_out": _one_of("member", "members"),
    "undo": _one_of("position", "of"),
    "start_par": _never(("unit", "hot_zone")),
    "organise": _never(("supervisor", "vacant")),
    "name_tag": _any_of("member", "name", "company")
    | _never(("member", "name"), ("member", "company"), ("member", "heads"), ("name", "heads")),
    "record_vitals": _any_of("pulse", "systolic", "diastolic", "respirations", "spo2", "temperature", "note")
    | {"description": "diastolic must not be above systolic."},
}


def command_schemas(choices: Choices) -> Json:
    """By name, with `Command` for any of them."""
    places = {name: f"#/components/schemas/{name}" for name in COMMANDS}
    any_command = {
        "description": "What each does is in docs/api.md.",
        "oneOf": [{"$ref": place} for place in places.values()],
        "discriminator": {"propertyName": "command", "mapping": places},
    }
    return {"Command": any_command} | {name: _schema(name, shape, choices) for name, shape in COMMANDS.items()}


def _schema(name: str, shape: type[Command], choices: Choices) -> Json:
    listed = {("fill_position", "position"): choices.position, ("benchmark", "benchmark"): choices.benchmark}
    made = TypeAdapter(shape).json_schema()
    fields = made["properties"]
    for field, schema in fields.items():
        del schema["title"]
        for kind in schema.get("anyOf", [schema]):
            if (name, field) in listed:
                kind["enum"] = list(listed[name, field])
            if kind.get("type") == "string" and "minLength" in kind:
                kind["pattern"] = NOT_BLANK
            if place := kind.get("items", {}).get("$ref"):
                kind["items"] = made["$defs"][place.rpartition("/")[2]] | {"additionalProperties": False}
    shared = {field: fields.pop(field) | {"description": words} for field, words in _SHARED.items()}
    return {
        "type": "object",
        "properties": {"command": {"type": "string", "const": name}, **fields, **shared},
        "required": ["command", *made.get("required", [])],
        "additionalProperties": False,
        **(_one_of("company", "member") if issubclass(shape, CompanyOrMember) else _TOGETHER.get(name, {})),
    }
