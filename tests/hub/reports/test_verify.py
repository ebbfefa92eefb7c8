import shutil

import pytest

from hub.incident.upkeep.events import Salvaged
from tests.hub.reports.records import as_json, as_pages, as_rows, hotzone, play, tamper


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    play(folder, "blind-reboot")
    return folder


@pytest.fixture
def folder(original, tmp_path):
    shutil.copytree(original / "hub", tmp_path / "hub")
    return tmp_path


def verify(folder, *flags, exits):
    return hotzone("verify", "--data", folder / "hub", *flags, exits=exits)


@pytest.mark.parametrize(
    ("edit", "verdict"),
    [
        ("UPDATE events SET at = at + 1 WHERE position IN (9, 12)", "Event 9 has been altered"),
        ("UPDATE events SET officer = 'Marsh' WHERE position = 9", "Event 9 has been altered"),
        ("UPDATE events SET incident = NULL WHERE position = 9", "Event 9 has been altered"),
        ("UPDATE events SET hash = 'f' WHERE position = 9", "Event 9 has been altered"),
        ("UPDATE events SET body = '{', type = 'Nonsense' WHERE position = 9", "Event 9 has been altered"),
        ("UPDATE events SET body = x'ff00' WHERE position = 9", "Event 9 has been altered"),
        ("UPDATE events SET body = CAST(x'fffe' AS TEXT) WHERE position = 9", "Event 9 has been altered"),
        ("DELETE FROM events WHERE position IN (9, 10)", "Event 9 is missing"),
        ("DELETE FROM events WHERE position = 1", "Event 1 is missing"),
        ("DELETE FROM events", "Event 1 is missing"),
        ("DROP TABLE events", "Event 1 cannot be read"),
    ],
)
def test_the_first_altered_or_missing_event_is_named(folder, edit, verdict):
    tamper(folder, edit)
    assert verify(folder, exits=1).startswith(verdict)


@pytest.mark.parametrize("spoil", [lambda data: b"Nonsense" * 999, lambda data: data[:5000], lambda data: b""])
def test_a_file_that_is_no_longer_a_log_fails_and_gives_no_report(folder, spoil):
    log = folder / "hub" / "log.db"
    log.write_bytes(spoil(log.read_bytes()))
    assert verify(folder, exits=1).startswith("Event 1 cannot be read")
    assert "Error: " in hotzone("report", "--data", folder / "hub", "--out", folder / "r.pdf", exits=1)


def test_only_an_earlier_reports_hash_shows_a_log_cut_short(folder):
    printed = as_json(folder)["log"]
    said = verify(folder, "--hash", printed["last_hash"][:20].upper(), exits=0)
    assert f"is that of event {printed['events']}," in said
    tamper(folder, f"DELETE FROM events WHERE position = {printed['events']}")
    assert verify(folder, exits=0).startswith(f"All {printed['events'] - 1} events")
    assert "cut short or rewritten" in verify(folder, "--hash", printed["last_hash"], exits=1)
    assert "at least its first 16" in verify(folder, "--hash", "ab", exits=2)


def test_an_earlier_hash_is_still_found_in_a_log_that_has_grown(fire):
    fire.enter("103")
    printed = as_json(fire.folder)["log"]
    fire.enter("101")
    said = verify(fire.folder, "--hash", printed["last_hash"], exits=0)
    assert f"is that of event {printed['events']}," in said
    assert fire.rows()[-1].hash in said


def test_a_report_from_an_altered_log_says_so_on_every_page_and_row(folder):
    tamper(folder, "UPDATE events SET officer = 'Marsh' WHERE position = 9")
    fault = "Event 9 has been altered."
    assert all(f"THE LOG FAILS ITS CHECK. {fault}" in page for page in as_pages(folder))
    assert {row["log_hash"] for row in as_rows(folder)} == {f"LOG FAILS ITS CHECK: {fault}"}
    assert as_json(folder)["log"]["fault"] == fault


def test_a_log_that_cannot_be_replayed_names_the_event(folder):
    tamper(folder, "UPDATE events SET body = '{' WHERE position = 9")
    said = hotzone("report", "--data", folder / "hub", "--out", folder / "r.pdf", exits=1)
    assert "No report can be made from this log. Event 9 has been altered." in said


def test_a_sound_log_that_was_made_from_a_damaged_one_says_so(fire):
    fire.hub.filing.write(Salvaged("damaged-1.db", 4))
    fire.wait(1)
    assert "once damaged after event 4. What followed is only in damaged-1.db" in verify(fire.folder, exits=0)
