from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner

from hub.cli import main
from hub.cli.roster import export_roster, import_roster
from hub.store.setup import Setup


@pytest.fixture
def run(tmp_path):
    return lambda *args: CliRunner().invoke(main, ["roster", *map(str, args), "--data", str(tmp_path / "hub")])


@pytest.fixture
def load(run, tmp_path):
    def loaded(text, *args):
        (tmp_path / "members.csv").write_text(text, encoding="utf-8")
        return run("import", tmp_path / "members.csv", *args)

    return loaded


def version(tmp_path):
    with closing(Setup(tmp_path / "hub")) as setup:
        return setup.roster_version()


def test_a_dry_run_prints_the_plan_and_stores_nothing(load, tmp_path):
    load("id,name,tag\n1,Ada,AA000001\n2,Ravi,")
    stored = version(tmp_path)
    options = ["--dry-run", "--column", "name=Who", "--company", "T1=Truck 1"]
    result = load("id;Who;unit;tag;pay\n3;Sam;T1;AA000001;9", *options)
    assert [" ".join(line.split()) for line in result.stdout.splitlines()] == [
        "Read as utf-8, semicolons, with headings in row 1:",
        "1 'id' id '3'",
        "2 'Who' name 'Sam'",
        "3 'unit' company 'T1'",
        "4 'tag' tag 'AA000001'",
        "5 'pay' (not read) '9'",
        "Add 3: Sam, Truck 1, AA000001",
        "Change 1, Ada: tags: AA000001 -> (none)",
        "Move tag AA000001 from Ada (1) to Sam (3)",
        "Keep 1: Ada, not in the file",
        "Keep 2: Ravi, not in the file",
        "3 members in 1 companies: 1 added, 1 changed.",
        "2 not in the file: kept. Use --replace to remove them.",
        "This was a dry run: nothing was stored.",
    ]
    assert version(tmp_path) == stored


def test_a_repeat_or_a_fault_stores_nothing(load, tmp_path):
    empty = version(tmp_path)
    load("id,name\n1,Ada")
    stored = version(tmp_path)
    assert [load(text).exit_code for text in ("id,name\n1,Ada", "id,name\n2,Ravi\n2,Sam")] == [0, 1]
    assert version(tmp_path) == stored != empty


def test_replace_names_whom_it_removed(load, run):
    load("id,name\n1,Ada\n2,Ravi")
    assert "Remove 2: Ravi" in load("id,name\n1,Ada", "--replace").stdout
    assert run("export").stdout.splitlines()[1:] == ["1,Ada,,,no,,,,,,,"]


def test_warnings_are_printed(load):
    assert '--company "T1=Truck 1"' in load("id,name,unit\n1,Ada,T1\n2,Ravi,Truck 1").stderr


def test_names_can_be_left_as_written_and_exported_for_excel(load, run):
    load('id,name\n1,"Muñoz, Luis"', "--names-as-written")
    exported = run("export", "--bom").stdout_bytes.decode()
    assert (exported[:3], exported.splitlines()[1]) == ("\ufeffid", '1,"Muñoz, Luis",,,no,,,,,,,')


def test_the_manual_names_every_option():
    manual = (Path(__file__).parents[3] / "docs/roster.md").read_text(encoding="utf-8")
    flags = {flag for command in (import_roster, export_roster) for one in command.params for flag in one.opts}
    assert {flag for flag in flags if flag.startswith("--") and flag not in manual} == set()
