"""The state stays small, and so does the stream of them, since an order must queue behind it."""

import json
from contextlib import closing

import pytest

from hub.engine.commands import parse_command
from hub.roster.model import Enrolled, Roster
from kiosk.protocol.messages import Brief
from tests.network.field import tag
from tests.support.fire import ROSTER, A, Fire
from tests.support.raw_mqtt import publish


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


def test_the_brief_follows_command_strategy_roll_calls_and_warnings(fire):
    def brief():
        fire.wait(1)
        return json.loads(states[-1])["brief"]

    states = states_to(fire, A)
    assert brief() == {}
    fire.enter("Engine 1")
    fire.order("establish_command", name="Elm St", commander="901")
    fire.order("set_strategy", strategy="defensive")
    assert brief().items() >= {"command": "Elm St Command", "strategy": "transition"}.items()
    assert brief()["commander"] == ROSTER.person("901").name
    fire.order("start_par")
    assert brief()["par"] == "open"
    fire.order("answer_par", members=fire["unaccounted"])
    fire.wait(60)
    fire.order("start_par", hot_zone=True)
    assert brief().items() >= {"par": "complete", "par_min": 1, "strategy": "defensive"}.items()
    fire.order("close_par", reason="No answer")
    assert (brief()["par"], brief().get("doubt")) == ("incomplete", None)
    fire.cut.add("side-c")
    fire.wait(20)
    assert (brief()["warning"], brief()["doubt"]) == ("kiosk_silent", True)


@pytest.mark.parametrize("letter", ["x", "Ж", "🔥", '"'])
def test_an_order_fits_one_segment_however_long_the_names_of_command(tmp_path, letter):
    with closing(Fire(tmp_path, roster=Roster((Enrolled("1", letter * 100),)))) as fire:
        states = states_to(fire, A)
        fire.order("mark_in", member="1")
        fire.order("establish_command", name=letter * 90, commander="1")
        fire.order("set_strategy", strategy="defensive")
        fire.order("start_par")
        fire.order("close_par", reason="No answer")
        fire.cut.add("side-c")
        fire.wait(20)
        fire.order("evacuate")
        brief = json.loads(states[-1])["brief"]
        assert brief.keys() == Brief.model_fields.keys()
        assert brief["command"].endswith(f"{letter}…")
        assert len(Brief(**brief).encode()) <= 240
        assert len(publish(fire.hub.topics.state, states[-1])) <= 536


def test_each_state_is_stamped_later_than_the_last_even_within_a_millisecond(fire):
    states = states_to(fire, A)
    for _ in range(3):
        fire.hub.execute(parse_command({"command": "mayday"}), "Marsh")
    fire.wait(0.1)
    first, *rest = (json.loads(one)["now_ms"] for one in states)
    assert rest == [first + 1, first + 2]
