"""A long backlog holds up no mayday and no new IN, and still arrives whole."""

import base64
import json
import random
import shutil
import zlib

import pytest

from hub.drill.scenario import tag_for
from kiosk.protocol.connection import Received
from tests.network.field import tag
from tests.support.fire import ROSTER, A, C


class SlowLink:
    """Side A's link, on which each message waits its turn, at 10 kbit/s each way."""

    def __init__(self, fire):
        self._fire, self._clear_at, self.longest_wait = fire, {}, 0
        fire.network = self

    def __call__(self, kiosk, message):
        if kiosk != A or message.topic.endswith("/roster"):
            return [0]
        up, now = message.topic.endswith("/events"), self._fire.now
        self._clear_at[up] = max(now, self._clear_at.get(up, 0)) + (len(message.payload) + 110) * 8 // 10
        self.longest_wait = max(self.longest_wait, self._clear_at[up] - now)
        return [self._clear_at[up] - now]


def pile_up(fire, taps):
    fire.cut.add(A)
    for _ in range(taps):
        fire.kiosks[A].tap("in", tag_for(ROSTER, "101"))
    fire.wait(10)


def seqs(fire):
    return sorted(row.seq for row in fire.rows(f"kiosk = '{A}'"))


def maydays(fire):
    return len(fire.rows("type = 'MaydayPressed'"))


def stall(fire):
    """Side A's reports arrive, and nothing comes back, so the backlog stops after one batch."""
    fire.network = lambda kiosk, message: [0] if kiosk != A or message.topic.endswith("/events") else []
    fire.restore(A)
    fire.wait(1)


def mend(fire):
    fire.network = lambda *_: [0]
    fire.wait(5)


def test_a_mayday_and_an_in_pass_a_long_backlog_and_an_out_waits_its_turn(fire):
    fire.enter("104")
    pile_up(fire, 1000)
    link = SlowLink(fire)
    fire.restore(A)
    fire.enter("103")
    fire.leave("104")
    fire.kiosks[A].declare_mayday()
    fire.wait(5)
    assert len(seqs(fire)) < 500
    assert {"103", "104"} <= set(fire["inside"])
    assert (maydays(fire), fire.kiosks[A].mayday_unheard) == (1, False)
    assert fire.hub.intake.links[A].behind

    fire.wait(60)
    assert seqs(fire) == list(range(1, 1005))
    assert "104" not in fire["inside"]
    assert link.longest_wait < 3000


def test_a_mayday_from_before_a_reboot_goes_ahead_too(fire):
    pile_up(fire, 300)
    fire.kiosks[A].declare_mayday()
    fire.boot(A)
    stall(fire)
    assert (maydays(fire), len(seqs(fire))) == (1, 65)


def test_a_hub_that_restarts_asks_for_what_was_passed_over(fire):
    pile_up(fire, 300)
    fire.kiosks[A].declare_mayday()
    stall(fire)
    assert maydays(fire) == 1
    fire.restart()
    mend(fire)
    assert (seqs(fire), maydays(fire)) == (list(range(1, 302)), 1)


def test_heartbeats_go_on_while_a_batch_is_unanswered_and_do_not_repeat_it(fire):
    fire.cut.add(A)
    for member in range(60):
        fire.kiosks[A].tap("in", tag(member))
    reports = []
    fire.network = lambda kiosk, message: (kiosk == A and reports.append(json.loads(message.payload))) or []
    fire.restore(A)
    fire.wait(1.5)
    assert [bool(report["events"]) for report in reports if "head" in report] == [True, False]


def restore_an_image(fire, image):
    fire.switch_off(A)
    for file in fire.folder.glob(f"{A}.db*"):
        file.unlink()
    shutil.copy(image, fire.folder / f"{A}.db")
    fire.cut.add(A)
    fire.boot(A)


@pytest.fixture
def image(fire):
    fire.switch_off(A)
    image = shutil.copy(fire.folder / f"{A}.db", fire.folder / "image")
    fire.boot(A)
    return image


def test_a_restored_card_whose_first_batch_is_lost_is_not_taken_on_trust(fire, image):
    fire.enter(*["104"] * 70)
    restore_an_image(fire, image)
    fire.enter("103")
    for member in range(80):
        fire.kiosks[A].tap("in", tag(member))
    lost = []
    fire.network = lambda _, message: lost.append(1) or [] if b"deflated" in message.payload and not lost else [0]
    fire.restore(A)
    fire.wait(10)
    assert lost
    assert "103" in fire["inside"]


def test_a_restored_cards_mayday_is_not_taken_for_the_one_that_went_ahead_under_its_number(fire, image):
    pile_up(fire, 100)
    fire.switch_off(A)
    shutil.copy(fire.folder / f"{A}.db", image)
    fire.boot(A)
    fire.kiosks[A].declare_mayday()
    stall(fire)
    restore_an_image(fire, image)
    fire.kiosks[A].declare_mayday()
    SlowLink(fire)
    fire.restore(A)
    for _ in range(150):
        fire.wait(0.1)
        assert fire.kiosks[A].mayday_unheard or maydays(fire) == 2
    assert maydays(fire) == 2


@pytest.mark.parametrize("seed", range(4))
def test_each_event_is_stored_once_whatever_is_lost_repeated_or_restarted(fire, seed):
    dice = random.Random(seed)
    pile_up(fire, 300)
    fire.network = lambda *_: [dice.randrange(2000) for _ in range(dice.choice([0, 1, 1, 2]))]
    fire.restore(A)
    for _ in range(25):
        dice.choice(
            [
                *[lambda: fire.enter(dice.choice(["103", "104", "201"]))] * 3,
                lambda: fire.leave("103"),
                lambda: fire.kiosks[A].declare_mayday(),
                lambda: fire.boot(A),
                fire.restart,
            ]
        )()
        fire.wait(dice.random())
    mend(fire)
    fire.wait(5)
    journal = fire.kiosks[A].journal
    assert seqs(fire) == list(range(1, journal.head + 1))
    assert journal.stored == journal.head == journal.last_number


def deflated(text):
    return base64.b64encode(zlib.compress(text)).decode()


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("not base64", "must be zlib in base64"),
        ("AAAA", "must be zlib in base64"),
        (deflated(b"[1, 2, 3]")[:-8], "is cut short"),
        (deflated(b" " * 10**6), "holds over 256 kB"),
        (deflated(b"{}"), "must be a list"),
        (deflated(b"["), "EOF"),
        (deflated(json.dumps([{}] * 201).encode()), "at most 200"),
    ],
    ids=lambda text: text[:12],
)
def test_events_that_cannot_be_inflated_are_a_fault_that_says_why(fire, text, why):
    report = {"journal": "j", "boot": "b", "now_ms": 1, "head": 1, "deflated": text}
    fire.hub.receive(Received(fire.hub.topics.events(C), json.dumps(report).encode()))
    (fault,) = fire.hub.intake.links[C].faults
    assert "deflated: " in fault
    assert why in fault


def test_an_out_that_is_sent_ahead_takes_nobody_out(fire):
    fire.enter("103")
    fire.wait(60)
    out = {"seq": 9, "boot": "b", "at_ms": 1, "type": "tag_out", "tag": tag_for(ROSTER, "103")}
    report = {"journal": "j", "boot": "b", "now_ms": 1, "head": 9, "ahead": [out, "nonsense"]}
    fire.hub.receive(Received(fire.hub.topics.events("door"), json.dumps(report).encode()))
    assert (fire.rows("kiosk = 'door'"), fire["inside"]) == ([], ["103"])
