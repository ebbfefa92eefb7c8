"""A hub and its kiosks are upgraded one at a time, so each must work with what the first release says and reads."""

import json
from contextlib import closing
from pathlib import Path

from kiosk.entry_point import EntryPoint
from kiosk.journal import Journal
from kiosk.protocol.connection import Received
from tests.support.fire import A, Fire

RECORDED = list(map(json.loads, Path(__file__).with_name("0.1.0-messages.jsonl").read_text().splitlines()))
NADAR = "04A3C610030380"


def recorded(ending):
    return [message for message in RECORDED if message["topic"].endswith(ending)]


def received(message, **changes):
    return Received(message["topic"], json.dumps(message["payload"] | changes).encode())


def readable(new, old):
    """Every field that the old message has is there, and of its type. The first release ignores any other."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(name in new and readable(new[name], old[name]) for name in old)
    if isinstance(old, list):
        return isinstance(new, list) and all(readable(one, other) for one in new for other in old[:1])
    return type(new) is type(old)


def test_a_first_release_kiosk_works_with_this_hub(tmp_path):
    with closing(Fire(tmp_path, kiosks=())) as fire:
        said = {}
        fire.stop_hub()
        fire._from_hub = lambda topic, payload, **_: said.update({topic: json.loads(payload)})
        fire.start_hub()
        for report, old_ack in zip(recorded("/events"), recorded("/ack"), strict=True):
            fire.run_until(report["ms"])
            echo = {"echo": said[old_ack["topic"]]["echo"]} if "echo" in report["payload"] else {}
            fire.hub.receive(received(report, **echo))
            ack = said[old_ack["topic"]]
            assert {name: ack[name] for name in old_ack["payload"]} == old_ack["payload"] | {"echo": ack["echo"]}
        fire.order("evacuate")

        assert {"101", "103", "104"} <= set(fire["inside"])
        assert [alarm for alarm in fire["alarms"] if alarm.startswith("kiosk_")] == []
        for old in (recorded("/state")[-1], recorded("/roster")[-1]):
            assert readable(said[old["topic"]], old["payload"])
        state = said[recorded("/state")[-1]["topic"]]
        assert (state["mode"], state["missing"]) == ("evacuation", ["Unknown caller 1"])


def test_this_kiosk_works_with_a_first_release_hub(tmp_path):
    """That hub reads `events` alone, so a backlog and the mayday behind it must all come that way."""
    reports, stored = [], []
    with closing(Journal(tmp_path / "journal.db")) as journal:
        kiosk = EntryPoint(A, "main", journal, lambda: 5000, lambda _, payload: reports.append(json.loads(payload)))
        kiosk.receive(received(recorded("/roster")[0]))
        assert kiosk.taps.holder(NADAR).name == "Priya Nadar"
        for _ in range(100):
            kiosk.tap("in", NADAR)
        kiosk.declare_mayday()
        kiosk.tick()
        while reports:
            report = reports.pop()
            assert kiosk.mayday_unheard
            stored += [event for event in report["events"] if event["seq"] > len(stored)]
            ack = {"journal": report["journal"], "boot": report["boot"], "stored": len(stored)}
            kiosk.receive(received(recorded("/ack")[0], **ack))
            kiosk.tick()

        assert [event["seq"] for event in stored] == list(range(1, 102))
        assert not kiosk.mayday_unheard
        old_tap = next(one["payload"] for one in recorded("/events") if one["payload"]["events"])
        assert readable(report | {"events": stored[:-1]}, old_tap)
        kiosk.receive(received(recorded("/state")[-1]))
        assert (kiosk.alarm.horn_sounds(5000), kiosk.alarm.siren_sounds(5000)) == (True, True)
