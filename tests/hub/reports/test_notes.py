"""A note added to an incident after its termination."""

import pytest

from tests.hub.reports.records import START, as_json, as_pages, hotzone
from tests.support.fire import C


@pytest.fixture
def over(fire):
    fire.enter("103")
    fire.wait(10)
    fire.order("mark_out", member="103")
    fire.order("terminate")
    return fire


def test_it_opens_nothing_and_changes_no_time_even_days_later(over):
    before = as_json(over.folder)
    over.restart(power_cut=True)
    over.order("set_time", wall=START + 3 * 86_400_000)
    position = over.order("note", incident=1, text="Pump test failed", id="a")
    assert over.order("note", incident=1, text="Pump test failed", id="a") == position
    over.restart()
    assert not over["open"]
    after = as_json(over.folder)
    assert [(one["text"], one["by"], one["time"][:19]) for one in after["added_notes"]] == [
        ("Pump test failed", "Marsh", "2027-01-18T08:00:00")
    ]
    assert (after["activity"].pop()["text"], after["events"].pop()["position"]) == ("Note: Pump test failed", position)
    assert after | {"log": None, "added_notes": []} == before | {"log": None}
    assert "18 January 2027 at 08:00:00 UTC Pump test failed Marsh" in as_pages(over.folder)[0]
    hotzone("verify", "--data", over.folder / "hub")


def test_the_open_incident_and_its_kiosks_are_not_disturbed(over):
    over.enter("201")
    summary = over.hub.summary()
    over.order("note", incident=1, text="About the first")
    over.order("note", incident=2, text="About the second")
    over.restart()
    over.wait(2)
    assert over.hub.summary() == summary
    over.enter("203")
    assert over["inside"] == ["201", "203"]
    second = as_json(over.folder)
    assert [one["text"] for one in second["activity"] if one["text"].startswith("Note")] == ["Note: About the second"]
    assert (second["number"], second["added_notes"], second["events_of_no_incident"]) == (2, [], [])


def test_a_late_tap_still_reopens_the_incident_and_the_note_stays(fire):
    fire.cut.add(C)
    fire.enter("301", at=C)
    fire.order("check_in", member="901")
    fire.wait(10)
    fire.order("drop_kiosk", kiosk=C, reason="Burned")
    fire.order("terminate")
    fire.order("note", incident=1, text="All went well")
    fire.restore(C)
    fire.wait(5)
    record = as_json(fire.folder)
    assert (fire["inside"], record["number"], record["terminated"]) == (["301"], 1, None)
    assert record["added_notes"][0]["text"] == "All went well"


@pytest.mark.parametrize("number", [0, 2, 99])
def test_an_incident_that_has_not_happened_takes_none(over, number):
    assert over.refusal("note", incident=number, text="Hello") == f"The log holds no incident {number}."
