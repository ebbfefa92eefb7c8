"""The state stays small, and so does the stream of them, since an order must queue behind it."""

import json
from contextlib import closing

from hub.roster.model import Enrolled, Roster
from tests.network.field import tag
from tests.support.fire import A, Fire


def states_to(fire, kiosk):
    states = []

    def network(link, message):
        if link == kiosk and message.topic.endswith("/state"):
            states.append(message.payload)
        return [0]

    fire.network = network
    return states


def test_many_missing_with_long_names_do_not_fill_a_slow_link_or_hold_up_an_order(tmp_path):
    # The people are invented.
    people = tuple(Enrolled(str(n), f"Владислава Константинопольская {n}", tags=(tag(n),)) for n in range(60))
    with closing(Fire(tmp_path, roster=Roster(people))) as fire:
        for member in range(60):
            fire.tap(A, "in", tag(member))
        fire.order("evacuate")
        fire.wait(91)
        states = states_to(fire, A)
        for member in range(50):
            fire.tap(A, "out", tag(member))
            fire.wait(0.04)
        call = fire.order("evacuate")
        assert fire.kiosks[A].state.call == call
        assert max(map(len, states)) < 700
        assert sum(map(len, states)) < 5000
        state = json.loads(states[-1])
        assert (state["emergencies"], len(state["missing"])) == (10, 6)


def test_a_kiosk_that_is_back_in_range_is_told_the_state_without_waiting_for_the_next(fire):
    fire.order("evacuate")
    fire.cut.add(A)
    fire.wait(5)
    states = states_to(fire, "side-c")
    while not states:
        fire.wait(0.01)
    fire.restore(A)
    fire.wait(0.2)
    assert fire.kiosks[A].alarm.fresh(fire.kiosks[A]._now_ms())
