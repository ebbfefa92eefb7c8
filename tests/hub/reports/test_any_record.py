"""Whatever was ordered, the accounts agree with the hub, and no time is green while someone was in trouble."""

import random
from contextlib import closing, suppress

import pytest

from hub.incident.situation import Refused
from tests.hub.engine.test_any_orders import MEMBERS, do_something
from tests.hub.reports.records import as_json, report
from tests.support.fire import RADIOS, WITH_RADIOS, Fire


def stir_up_trouble(fire, dice):
    caller, member = dice.choice([*fire.hub.incident.maydays, "103"]), dice.choice(MEMBERS)
    command, fields = dice.choice(
        [
            ("mayday", {"member": dice.choice([None, member])}),
            ("describe_mayday", {"member": caller, "who": member}),
            ("clear_mayday", {"member": caller, "outcome": dice.choice([None, "mistake", "self_evacuated"])}),
            ("radio_emergency", {"radio": dice.choice([*RADIOS.values()])}),
            ("report_missing", {"member": member}),
            ("name_tag", {"tag": MEMBERS[-1], "member": member}),
        ]
    )
    with suppress(Refused):
        fire.order(command, **fields)


@pytest.mark.parametrize("seed", range(3))
def test_any_record(tmp_path, seed):
    dice = random.Random(seed)
    with closing(Fire(tmp_path, roster=WITH_RADIOS)) as fire:
        fire.enter("Engine 1")
        for _ in range(200):
            (stir_up_trouble if dice.random() < 0.2 else do_something)(fire, dice)
        fire.order("check_in", member="902")
        missing, callers = fire["missing"], [one.caller.name for one in fire.hub.incident.maydays.values()]
    record = as_json(tmp_path)
    going_on = [one for one in record["emergencies"] if not one["ended"]]
    assert sorted(one["member"] for one in going_on if one["kind"] == "missing") == missing
    assert sorted(name for one in going_on for name in one["open_for"]) == sorted(callers)
    assert all(one["open_for"] for one in going_on if one["kind"] == "mayday")
    for green in (period for call in record["roll_calls"] for period in call["accounted"]):
        for one in record["emergencies"]:
            assert one["began"] >= green["end"] or (one["ended"] or "9") <= green["start"]
    for person in record["people"]:
        assert person["seconds_inside"] <= person["seconds_on_scene"]
    assert report(tmp_path, "pdf").startswith(b"%PDF")
