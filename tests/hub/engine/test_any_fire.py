"""The one rule, for any taps, cuts, reboots, repeats and delivery order. The truth is kept apart from the hub."""

import random
import tempfile
from collections import Counter
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hub.drill.scenario import tag_for
from hub.incident.replay import replay
from hub.incident.situation import Refused
from hub.incident.summary import summary
from hub.views import board as views
from kiosk.entry_point import UNSAVED
from tests.support.fire import ENGINE_1_INSIDE, ROSTER, A, C, Fire

PEOPLE = ["101", "103", "tag:04FFEE00112280"]
kiosks = st.sampled_from([A, C])
people = st.sampled_from(PEOPLE)
taps = st.one_of(
    st.tuples(st.just("tap"), kiosks, st.sampled_from(["in", "out"]), people | st.just("Engine 1")),
    st.tuples(st.just("everyone_out"), kiosks),
)
links = st.tuples(st.sampled_from(["cut", "restore"]), kiosks)
actions = st.one_of(
    taps,
    taps,
    links,
    st.tuples(st.just("reboot"), kiosks),
    st.tuples(st.just("hub_off"), st.booleans()),
    st.tuples(st.just("weather"), st.sampled_from([0, 30, 900, 7000]), st.sampled_from([0, 0.3])),
    st.tuples(st.just("mark_out"), people),
    st.tuples(st.sampled_from(["evacuate", "answer", "answer", "hub_on"])),
)
pauses = st.sampled_from([0.001, 0.004, 0.3, 2, 6, 20])


def blind_entry(who, door, other):
    """They come out at one door, and go back in at another whose clock the hub never learns."""
    before = [("tap", door, "in", who), ("cut", other), ("cut", door), ("tap", door, "out", who)]
    return [*before, ("reboot", other), ("tap", other, "in", who), ("reboot", other), ("restore", other)]


def entry_in_a_power_cut(who, door, other):
    before = [("tap", door, "in", who), ("tap", other, "out", who), ("hub_off", True), ("reboot", door)]
    return [*before, ("reboot", other), ("tap", door, "in", who), ("cut", other), ("hub_on",)]


def entry_on_a_slow_link(who, door, other):
    """The last one is marked out while this IN is still behind older heartbeats."""
    calm = [
        ("weather", 0, 0),
        ("restore", door),
        ("restore", other),
        ("evacuate",),
        ("everyone_out", door),
        ("answer",),
    ]
    return [*calm, ("tap", door, "in", "104"), ("lag", other), ("overtaken", other, who)]


def roll_call(who, door, other):
    """Brings a fire to all accounted, which whatever follows must then withdraw."""
    links = [("hub_on",), ("restore", door), ("restore", other)]
    return [*links, ("tap", other, "in", who), ("evacuate",), ("everyone_out", door), ("answer",)]


def phrase(make, who, doors, pause):
    return [(action, pause) for action in make(who, *doors)]


# Chance alone seldom strings these together, so they are dealt whole among the single actions.
makers = st.sampled_from([blind_entry, entry_in_a_power_cut, entry_on_a_slow_link])
phrases = st.builds(phrase, makers, people, st.permutations([A, C]), st.sampled_from([2, 6]))
single = st.tuples(actions, pauses).map(lambda step: [step])
roll_calls = st.builds(phrase, st.just(roll_call), people, st.permutations([A, C]), st.just(2))
scripts = st.tuples(
    st.lists(single, min_size=4, max_size=12),
    roll_calls | st.just([]),
    phrases | st.just([]),
    st.lists(single, max_size=8),
).map(lambda parts: [step for steps in (*parts[0], parts[1], parts[2], *parts[3]) for step in steps])


class Truth:
    def __init__(self, fire, seed):
        self.fire = fire
        self.random = random.Random(seed)
        self.moves = []
        self.beeped = Counter()
        self.power_cut = None
        self.disks = pytest.MonkeyPatch()

    def inside_at(self, time):
        inside = {}
        for at, who, went_in in self.moves:
            if at <= time:
                inside[who] = went_in
        return {who for who, went_in in inside.items() if went_in}

    def tap(self, kiosk, direction, who):
        tag = tag_for(ROSTER, who)
        self.fire.tap(kiosk, direction, tag)
        self.beeped[kiosk, f"tag_{direction}", tag] += 1
        moved = [who] if who != "Engine 1" else ENGINE_1_INSIDE if direction == "in" else []
        self.moves += [(self.fire.now, one, direction == "in") for one in moved]

    def everyone_out(self, kiosk):
        self.fire.wait(5.1)
        for who in sorted(self.inside_at(self.fire.now)):
            self.tap(kiosk, "out", who)

    def cut(self, kiosk):
        self.fire.cut.add(kiosk)

    def restore(self, kiosk):
        self.fire.restore(kiosk)

    def reboot(self, kiosk):
        self.fire.boot(kiosk)

    def fill_disk(self, kiosk):
        self.fire.fill_disk(self.disks, kiosk)

    def mend_disks(self):
        self.disks.undo()

    def restart_known(self, kiosk, how):
        """Not while it holds a refused IN that the hub has yet to hear of. Only the member knows of that."""
        refused = self.fire.kiosks[kiosk].faults.get(UNSAVED)
        known = self.power_cut is None and self.fire.hub.incident.kiosks.get(kiosk)
        if not refused or (known and (known.unsaved, known.boot) == (refused, self.fire.kiosks[kiosk]._boot)):
            self.mend_disks()
            getattr(self.fire, how)(kiosk)

    def hub_off(self, power_cut):
        if self.power_cut is None:
            self.fire.stop_hub()
            self.power_cut = power_cut

    def hub_on(self):
        if self.power_cut is not None:
            self.fire.start_hub(after_power_cut=self.power_cut)
            self.power_cut = None

    def weather(self, most_delay_ms, loss):
        def network(kiosk, message):
            copies = 0 if self.random.random() < loss else self.random.choice([1, 1, 1, 2])
            return [self.random.randint(0, most_delay_ms) for _ in range(copies)]

        self.fire.network = network

    def lag(self, kiosk):
        self.fire.network = lambda link, message: [3000 if link == kiosk and "events" in message.topic else 0]

    def overtaken(self, kiosk, who):
        self.tap(kiosk, "in", who)
        self.mark_out("104")

    def mark_out(self, who):
        at = self.fire.now
        if self._order("mark_out", member=who):
            self.moves.append((at, who, False))

    def evacuate(self):
        self._order("evacuate")

    def answer(self):
        """The officer answers for everyone, even those inside. That must account only for those outside."""
        self.hub_on()
        self._order("answer_par", members=[*self.fire["unaccounted"], "901"])

    def _order(self, command, **fields):
        self.hub_on()
        try:
            return self.fire.order(command, **fields)
        except Refused:
            return None


@contextmanager
def played(script, seed):
    with tempfile.TemporaryDirectory() as folder, closing(Fire(Path(folder))) as fire:
        truth = Truth(fire, seed)
        fire.order("check_in", member="901")
        try:
            for (action, *arguments), pause in script:
                getattr(truth, action)(*arguments)
                fire.wait(pause)
        finally:
            truth.mend_disks()
        truth.hub_on()
        fire.network = lambda kiosk, message: [0]
        fire.restore(A)
        fire.restore(C)
        fire.wait(9)
        yield fire, truth


def board(incident, now):
    members = {one: views.member(incident, one) for one in incident.scene.members}
    return summary(incident, now), members, {key: views.alarm(incident, key) for key in incident.alarms}


def all_accounted_at(fire):
    rows = fire.rows("type = 'AllAccounted'")
    return [fire.now - (fire.hub.clock.wall() - row.wall) - (row.at - row.entry().event.as_of) for row in rows]


def test_nobody_inside_is_shown_out_and_all_accounted_is_true_as_of_its_time():
    claims = Counter()

    @settings(max_examples=50)
    @given(st.booleans(), scripts, st.integers(0, 1000))
    def check(evacuating, script, seed):
        opening = [(("evacuate",), 0.1), (("answer",), 0.1)] if evacuating else []
        with played(opening + script, seed) as (fire, truth):
            assert truth.inside_at(fire.now) <= set(fire["inside"])

            sources = (row.entry().event.source for row in fire.rows("kiosk IS NOT NULL"))
            assert Counter((source.kiosk, source.type, source.tag) for source in sources) == truth.beeped

            for as_of in all_accounted_at(fire):
                assert truth.inside_at(as_of) == set()
                claims[any(at < as_of for at, _, _ in truth.moves)] += 1

            replayed = replay(fire.hub.incident.number, [row.entry() for row in fire.rows()])
            replayed.settle()
            assert board(replayed, fire.hub.clock.now()) == board(fire.hub.incident, fire.hub.clock.now())

    check()
    assert claims[True] >= 10, "too few fires reached all accounted, after someone had moved, to prove anything"


@settings(max_examples=20)
@given(st.lists(st.tuples(taps | links, st.sampled_from([5.5, 12])), min_size=5, max_size=20))
def test_with_known_clocks_the_roster_is_exact_in_any_order_of_delivery(script):
    with played(script, 0) as (fire, truth):
        assert set(fire["inside"]) == truth.inside_at(fire.now)


breakdowns = st.one_of(
    st.tuples(st.just("fill_disk"), kiosks),
    st.tuples(st.just("restart_known"), kiosks, st.sampled_from(["boot", "reimage"])),
    st.tuples(st.sampled_from(["mend_disks", "answer", "hub_on"])),
    st.tuples(st.just("hub_off"), st.just(False)),
)


def lost_entry(who, kiosk, how):
    """Their IN is refused or unsent, and the kiosk then forgets it."""
    trouble = ("fill_disk" if how == "boot" else "cut", kiosk)
    return [(action, 2) for action in (trouble, ("tap", kiosk, "in", who), ("restart_known", kiosk, how))]


def test_where_a_kiosk_can_lose_an_in_the_member_is_inside_or_the_kiosk_is_in_doubt():
    hidden = Counter()
    steps = st.lists(st.tuples(taps | links | breakdowns, st.sampled_from([0.3, 2, 6])), max_size=10)
    losses = st.builds(lost_entry, people, kiosks, st.sampled_from(["boot", "reimage"]))

    @settings(max_examples=25)
    @given(steps, losses, steps)
    def check(before, loss, after):
        with played([(("evacuate",), 0.1), (("answer",), 2), *before, *loss, *after], 0) as (fire, truth):
            if truth.inside_at(fire.now) - set(fire["inside"]):
                hidden["someone"] += 1
                assert any(alarm.startswith("kiosk_fault") for alarm in fire["alarms"])
            assert [as_of for as_of in all_accounted_at(fire) if truth.inside_at(as_of)] == []

    check()
    assert hidden["someone"] >= 5, "too few fires lost an IN to prove anything"
