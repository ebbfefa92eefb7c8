import itertools
import subprocess
from dataclasses import fields

import httpx
import jsonschema_rs
import pytest

from hub.engine.commands import MalformedCommand, parse_command
from hub.incident.subjects import COMMANDS
from hub.web.api.command_schemas import Choices, command_schemas
from tests.support.programs import BIN

SCHEMAS = command_schemas(Choices())


def example(schema):
    kind = schema.get("anyOf", [schema])[0]
    if "enum" in kind or "const" in kind:
        return kind.get("const") or kind["enum"][0]
    return {"string": "x", "array": ["x"], "boolean": True}.get(kind["type"]) or kind.get("maximum", 1) // 2


def parses(body):
    try:
        return bool(parse_command(body))
    except MalformedCommand:
        return False


@pytest.mark.parametrize("name", COMMANDS)
def test_a_commands_schema_takes_just_the_sets_of_fields_that_the_hub_takes(name):
    schema, own = SCHEMAS[name], [field.name for field in fields(COMMANDS[name])[2:]]
    assert set(schema["properties"]) == {"command", "id", "seen", *own}
    fits, taken = jsonschema_rs.validator_for(schema).is_valid, 0
    for given in itertools.product((True, False), repeat=len(own)):
        body = {"command": name} | {one: example(schema["properties"][one]) for one in itertools.compress(own, given)}
        for one in (body, dict.fromkeys(own) | body):
            assert fits(one) == parses(one), one
        taken += parses(body)
    assert taken


def test_the_document_needs_no_login_and_has_every_route(site):
    document = httpx.get(f"{site.url}/api/v1/openapi.json", trust_env=False, timeout=60).json()
    routes = ["commands", "dispatch", "incident", "openapi.json", "stream", "summary"]
    assert sorted(document["paths"]) == [f"/api/v1/{one}" for one in routes]


def test_schemathesis_finds_no_difference_between_the_document_and_the_hub(site, tmp_path):
    (tmp_path / "schemathesis.toml").write_text("max-stream-events = 1\n")
    command = [BIN / "schemathesis", "run", f"{site.url}/api/v1/openapi.json", "--checks=all", "--seed=14"]
    command += ["--phases=fuzzing", "--max-examples=60", "--suppress-health-check=all", "--generation-database=none"]
    command += ["--request-timeout=60", "--header", f"Authorization: Bearer {site.token}"]
    run = subprocess.run(command, cwd=tmp_path, env={}, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
