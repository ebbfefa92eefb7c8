"""Work is counted in calls and in SQLite's own steps, so that these hold on any machine."""

import sys
from contextlib import closing

import pytest

from hub.incident.policy import Policy
from hub.roster.model import Enrolled, Roster
from hub.web.feed import Feed
from tests.support.fire import A, Fire


class Watcher:
    gone = False

    def send(self, message):
        self.last = message


def cost_of_a_tap(folder, *, inside, history, evacuating):
    members = tuple(
        Enrolled(str(n), f"Member {n}", company=f"Engine {n // 4}", tags=(f"{n:08X}",)) for n in range(inside)
    )
    with closing(Fire(folder, [A], Roster(members), Policy(step_out_s=0))) as fire:
        fire.cut.add(A)
        for n in range(history):
            fire.now += 6000
            fire.kiosks[A].tap("out" if n % 2 else "in", f"{0:08X}")
        for member in members:
            fire.kiosks[A].tap("in", member.tags[0])
        fire.restore(A)
        fire.wait(40)
        if evacuating:
            fire.order("evacuate")
        feed, watcher = Feed(drill=False), Watcher()
        feed.add(watcher, fire.hub)
        steps = 0

        def count(*_):
            nonlocal steps
            steps += 1

        def trace(*_):
            count()
            return trace

        for db in (fire.hub.log._db, fire.kiosks[A].journal._db):
            db.conn.set_progress_handler(count, 1)
        sys.settrace(trace)
        try:
            fire.tap(A, "out", f"{0:08X}")
            feed.publish(fire.hub)
        finally:
            sys.settrace(None)
        assert len(fire["inside"]) == inside - 1
        assert b'"inside":false' in watcher.last
        return steps


@pytest.mark.parametrize("evacuating", [False, True])
def test_a_tap_costs_the_same_with_a_long_log_and_a_crowd_inside(tmp_path, evacuating):
    cost_of_a_tap(tmp_path / "warm", inside=20, history=20, evacuating=evacuating)
    small = cost_of_a_tap(tmp_path / "small", inside=20, history=20, evacuating=evacuating)
    large = cost_of_a_tap(tmp_path / "large", inside=500, history=2000, evacuating=evacuating)
    assert large <= small * 1.05
