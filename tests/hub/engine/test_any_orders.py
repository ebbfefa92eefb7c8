"""Every command, in any order, among late taps and restarts: nothing fails, and log, state and screen agree."""

import dataclasses
import json
import random
from collections import Counter
from contextlib import closing, suppress

from hub.engine.commands import MalformedCommand
from hub.incident.crews.events import TagNamed
from hub.incident.replay import replay
from hub.incident.situation import Refused
from hub.incident.subjects import COMMANDS
from hub.incident.summary import summary
from hub.views import command as command_views
from hub.web.feed import Feed
from tests.support.fire import RADIOS, WITH_RADIOS, A, C, Fire

MEMBERS = ["101", "103", "104", "201", "901", "guest-1", "unknown-1", "tag:04FFEE00112280"]
COMPANIES = ["Engine 1", "Engine 2", "Engine 1 Team B", "Aid 1"]
UNITS = ["Division 1", "Fire Branch", "RIT", "Staging", "Rehab"]
CHOICES = {
    **dict.fromkeys(["member", "commander", "supervisor", "who", "replaces"], MEMBERS),
    **dict.fromkeys(["company", "team"], COMPANIES),
    **dict.fromkeys(["to", "name", "under", "unit"], UNITS),
    **dict.fromkeys(["heads", "companies", "pulse", "air_psi"], (2,)),
    **dict.fromkeys(["inside", "hot_zone"], (True, False)),
    "members": [["101"], ["103", "104"], MEMBERS[:5]],
    "due": [COMPANIES[:2], COMPANIES[2:]],
    "tag": ["04FFEE00112280"],
    "kiosk": [A, C],
    "radio": ["0103", "200", "e1", "9999"],
    "strategy": ["offensive", "defensive"],
    "status": ["en_route", "available", "out_of_service"],
    "mode": ["fast_attack"],
    "kind": ["withdraw", "branch"],
    "benchmark": ["under_control", "primary_search"],
    "division": UNITS,
    "outline": ["box", "u"],
    "marks": [[{"kind": "fire", "x": 3, "y": 2}, {"kind": "entry", "x": 3, "y": 4, "kiosk": A}]],
    "worksheet": ["house_fire", "multi_casualty"],
    **dict.fromkeys(["put_away", "arrived"], (True, False)),
    **dict.fromkeys(["red", "yellow", "green", "black"], (0, 3)),
    **dict.fromkeys(["red_transported", "yellow_transported", "green_transported"], (0, 1)),
    "step": ["rit_sent"],
    "outcome": ["rescued_by_rit", "mistake"],
    "incident": [1],
    "wall": [1_900_000_000_000],
}
# All that may take someone inside off that list, or clear someone who is missing.
PERSONAL = {"out", "mark_out", "found", "strike", "name_tag", "undo"}


class Screen:
    gone = False

    def __init__(self, feed, hub):
        feed.add(self, hub)

    def send(self, data):
        message = json.loads(data.removeprefix(b"data: "))
        if message.get("full"):
            self.shown = {part: {} for part in ("members", "alarms", "kiosks", "maydays")}
        for part, entries in self.shown.items():
            entries.update(message.get(part, {}))
            self.shown[part] = {key: entry for key, entry in entries.items() if entry is not None}


def order_something(fire, dice):
    name = dice.choice([*COMMANDS, *["undo"] * 4])
    incident = fire.hub.incident
    positions = [*incident.undoable][-3:] or [0]
    choices = CHOICES | {
        "objective": [*incident.plan.objectives, 0],
        "position": positions if name == "undo" else ["aide"],
    }
    fields = {
        field.name: dice.choice(choices.get(field.name, ["words"]))
        for field in dataclasses.fields(COMMANDS[name])[2:]
        if field.default is dataclasses.MISSING or dice.random() < (0.9 if field.name == "pulse" else 0.3)
    }
    with suppress(Refused, MalformedCommand):
        fire.order(name, **fields)
        return name
    return None


def do_something(fire, dice):
    kiosk, roll = dice.choice([A, C]), dice.random()
    who = dice.choice([*MEMBERS[:5], MEMBERS[-1], *COMPANIES[:2]])
    if roll < 0.08:
        return fire.enter(who, at=kiosk)
    if roll < 0.2:
        return fire.leave(who, at=kiosk) or "out"
    if roll < 0.22:
        return fire.restore(kiosk) or fire.wait(1) or "out" if kiosk in fire.cut else fire.cut.add(kiosk)
    if roll < 0.26:
        return fire.wait(dice.choice([6, 35]))
    if roll < 0.27:
        return fire.kiosks[kiosk].radio_emergency(dice.choice([*RADIOS.values()])) or fire.wait(0.02)
    return order_something(fire, dice)


def test_any_orders(tmp_path):
    done = Counter()
    for seed in range(8):
        dice = random.Random(seed)
        with closing(Fire(tmp_path / str(seed), roster=WITH_RADIOS)) as fire:
            feed = Feed(drill=False)
            screen = Screen(feed, fire.hub)
            for step in range(400):
                before = fire.hub.summary()
                did = do_something(fire, dice)
                done[did] += 1
                if did not in PERSONAL:
                    assert all(set(before[who]) <= set(fire[who]) for who in ("inside", "missing")), (seed, step, did)
                feed.publish(fire.hub)
                if step % 10 == 0:
                    assert screen.shown == Screen(Feed(drill=False), fire.hub).shown
                    json.dumps(command_views.command_post(fire.hub))
            replayed = replay(fire.hub.incident.number, fire.hub.log.entries(fire.hub.incident.number))
            replayed.settle()
            assert summary(replayed, fire.hub.clock.now()) == fire.hub.summary()
            assert all(
                getattr(replayed, n) == getattr(fire.hub.incident, n)
                for n in ("command", "organization", "plan", "sketches", "worksheets")
            )
            before = fire.hub.summary()
            fire.restart()
            assert fire.hub.summary() == before
    assert len(done.keys() & COMMANDS.keys()) >= len(COMMANDS) - 10, COMMANDS.keys() - done.keys()


def correct_something(fire, dice):
    """Taps among the corrections that decide who rides a passport. Returns the event that it undid, if any."""
    tag, member = MEMBERS[-1], dice.choice(["103", "203", "guest-1", MEMBERS[-1]])
    naming = dice.choice([{"member": "203"}, {"name": "Pat", "company": "Engine 1"}, {"company": "Engine 1"}])
    entry = dice.choice([*fire.hub.incident.undoable.values()] or [None])
    with suppress(Refused):
        match dice.choice(["in", "in", "out", "out", "name", "move", "strike", "undo", "undo"]):
            case "in":
                fire.enter(dice.choice([tag, "Engine 1"]))
            case "out":
                fire.wait(6)
                fire.leave(*dice.choice([[tag], [tag, "101", "103", "104"], [tag, "101", "103", "104", "203"]]))
            case "name":
                fire.order("name_tag", tag=tag, **naming)
            case "move":
                fire.order("move", member=member, company=dice.choice(COMPANIES[:2]))
            case "strike":
                fire.order("strike", member=member)
            case "undo" if entry:
                fire.order("undo", position=entry.position)
                return entry.event
    return None


def test_undoing_a_correction_leaves_inside_whoever_a_tap_put_there_or_else_their_tag(tmp_path):
    undone = 0
    for seed in range(20):
        dice = random.Random(seed)
        with closing(Fire(tmp_path / str(seed))) as fire:
            for step in range(40):
                before = set(fire["inside"])
                if event := correct_something(fire, dice):
                    undone += 1
                    to_its_tag = isinstance(event, TagNamed) and MEMBERS[-1] in fire["inside"]
                    assert before <= set(fire["inside"]) or to_its_tag, (seed, step)
    assert undone >= 50
