"""What the first release's officer did is neither read differently nor done twice."""

import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from tests.hub.reports.records import as_json
from tests.releases.test_paperwork import kept
from tests.support.fire import Fire

STORED = Path(__file__).parent / "0.1.0-corrections"
SENT = list(map(json.loads, (STORED / "commands.jsonl").read_text().splitlines()))


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(STORED, tmp_path / "release"))


def test_a_tag_that_was_moved_and_then_named_as_a_passport_is_reported_with_no_company(folder):
    report = json.loads((STORED / "incident-1.json").read_text())
    assert kept(report, as_json(folder, "--incident", 1)) == report


def test_a_retry_of_a_command_that_it_stored_is_harmless(folder):
    with closing(Fire(folder, [])) as fire:
        for sent in reversed(SENT):
            position = fire.order(**sent["body"])
            assert "103" in fire["inside"], "She went back in after she was marked out"
            assert position == sent["position"]


def test_its_id_with_a_newer_field_is_no_retry(folder):
    move = next(sent for sent in SENT if sent["body"]["command"] == "move")
    with closing(Fire(folder, [])) as fire:
        assert fire.order(**move["body"], inside=True) > SENT[-1]["position"]
