"""Every command, setting and alarm is in the manual, and the manual's links lead somewhere."""

import re
from dataclasses import fields
from pathlib import Path
from typing import get_args

import click
import pytest
from pydantic import BaseModel

from hub.cli import main as hotzone
from hub.incident.subjects import ALARMS, COMMANDS
from kiosk.cli import main as hotzone_kiosk
from kiosk.config import Config
from kiosk.protocol import messages

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("hardware/*.md"))]
MANUAL = "\n".join(page.read_text() for page in PAGES)


def page(*names):
    return "\n".join((ROOT / "docs" / f"{name}.md").read_text() for name in names)


def in_code(word, text):
    spans = re.findall(r"```.*?```|`[^`\n]+`", text, re.DOTALL)
    return any(re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", span) for span in spans)


def commands(name, command):
    if isinstance(command, click.Group):
        for word, below in command.commands.items():
            yield from commands(f"{name} {word}", below)
    else:
        yield name, command


def settings(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield name
            yield from settings(field.annotation)
    for inner in get_args(annotation):
        yield from settings(inner)


@pytest.mark.parametrize(
    ("name", "command"), [*commands("hotzone", hotzone), *commands("hotzone-kiosk", hotzone_kiosk)]
)
def test_a_command_and_its_flags(name, command):
    assert name in MANUAL
    flags = [flag for parameter in command.params for flag in parameter.opts if flag.startswith("--")]
    assert [flag for flag in flags if not in_code(flag, MANUAL)] == []


def test_each_api_command_has_a_row_with_its_fields():
    rows = [line for line in page("api").splitlines() if line.startswith("| `")]
    for name, shape in COMMANDS.items():
        (row,) = (row for row in rows if f"`{name}`" in row.split("|")[1] and row.count("|") == 4)
        assert [field.name for field in fields(shape)[2:] if f"`{field.name}`" not in row] == [], name


def test_each_alarm():
    assert [kind for kind in ALARMS if not re.search(rf"\| `{kind}[`:]", page("rules"))] == []


def test_each_kiosk_setting():
    assert [name for name in settings(Config) if not in_code(name, page("kiosk", "readers"))] == []


@pytest.mark.parametrize(
    "message", [messages.Report, messages.JournalEvent, messages.Ack, messages.State, messages.RosterMessage]
)
def test_each_field_of_the_protocol(message):
    assert [name for name in settings(message) if not in_code(name, page("protocol"))] == []


@pytest.mark.parametrize("source", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_and_pictures(source):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)", source.read_text()):
        target = source.parent / path if path else source
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings], anchor


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text()
    assert [one.name for one in ROOT.glob("docs/*.md") if f"docs/{one.name}" not in readme] == []
