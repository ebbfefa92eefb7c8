"""A screen that has been open all along shows what a new one would."""

import json
from contextlib import closing

import pytest

from hub.web.feed import Feed
from tests.support.fire import Fire


class Screen:
    gone = False

    def __init__(self, feed, hub):
        self.members = {}
        feed.add(self, hub)

    def send(self, data):
        message = json.loads(data.removeprefix(b"data: "))
        self.members |= message.get("members", {})
        if "speech" in message:
            self.speech = message["speech"]


@pytest.fixture
def fire(tmp_path):
    with closing(Fire(tmp_path)) as fire:
        yield fire


def test_a_screen_that_connects_takes_no_change_from_the_others(fire):
    fire.order("mayday", member="103")
    fire.order("silence")
    fire.wait(59.8)
    feed = Feed(drill=False)
    first = Screen(feed, fire.hub)
    assert first.speech == []
    fire.wait(0.4)
    second = Screen(feed, fire.hub)
    fire.wait(1)
    feed.publish(fire.hub)
    assert first.speech == second.speech != []


def test_a_place_that_comes_from_a_members_former_company_is_kept_current(fire):
    fire.order("check_in", member="103")
    fire.order("move", member="103", company="Engine 2")
    fire.enter("103")
    feed = Feed(drill=False)
    screen = Screen(feed, fire.hub)
    fire.order("assign", company="Engine 1", to="Division 2")
    feed.publish(fire.hub)
    assert screen.members == Screen(Feed(drill=False), fire.hub).members
