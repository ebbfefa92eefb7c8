"""Makes records as a user would, from fires whose people are all invented."""

import csv
import io
import json
import sqlite3
from contextlib import closing

from click.testing import CliRunner
from pypdf import PdfReader

from hub.cli import main
from hub.drill import runner, scenario
from hub.drill.fireground import Fireground

START = 1_800_000_000_000
"""The simulated hub's wall clock at the start of a fire: 15 January 2027 at 08:00:00 UTC."""


def hotzone(*args, exits=0):
    result = CliRunner(env={"TZ": "UTC"}).invoke(main, list(map(str, args)), catch_exceptions=False)
    assert result.exit_code == exits, result.output
    return result.output


def report(folder, form, *flags):
    out = folder / f"report.{form}"
    hotzone("report", "--data", folder / "hub", "--format", form, "--out", out, *flags)
    return out.read_bytes()


def as_json(folder, *flags):
    return json.loads(report(folder, "json", *flags))


def as_rows(folder, *flags, form="csv"):
    return list(csv.DictReader(io.StringIO(report(folder, form, *flags).decode("utf-8-sig"), newline="")))


def time_sheet(folder):
    rows = as_rows(folder, form="time")
    sheet = {row["id"]: row for row in rows}
    assert len(sheet) == len(rows)
    return sheet


def as_pages(folder, *flags):
    return [
        " ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(report(folder, "pdf", *flags))).pages
    ]


def stays(folder, member, *flags):
    return next(one["stays"] for one in as_json(folder, *flags)["people"] if one["id"] == member)


def play(folder, drill):
    """Leaves the drill's data in the folder. Returns the hub's clock and summary at each `expect`."""
    seen = []
    script = scenario.load(scenario.SHIPPED / f"{drill}.toml")
    with closing(Fireground(folder, script.roster, script.kiosks)) as ground:
        for step in script.steps:
            ground.run_until(max(step.at_ms, ground.now + 10))
            if isinstance(step.action, scenario.Expect):
                seen.append((ground.hub.clock.now(), ground.hub.summary()))
            else:
                assert list(runner._play(ground, script, step.action)) == []
    return seen


def tamper(folder, *statements):
    with closing(sqlite3.connect(folder / "hub" / "log.db")) as db:
        db.executescript(";".join(["DROP TRIGGER no_update", "DROP TRIGGER no_delete", *statements]))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}
