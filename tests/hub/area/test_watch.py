"""What is shown, and whether as live, on a simulated clock. The people are invented."""

import json
from types import SimpleNamespace

import pytest

from hub.area.sources import Source
from hub.area.watch import Watch
from kiosk.protocol.connection import Broker, Connected, Disconnected, Received
from tests.releases.test_messages import recorded

MAYDAY = {"missing": ["Priya Nadar"], "emergencies": 1, "maydays": 1, "alarm": 7}
FIRST_RELEASE = recorded("/state")[-1]["payload"]


class Post:
    """The area command post. Each hub's stamp is the true time, unless a test says otherwise."""

    def __init__(self, folder, sites=("north",)):
        self.folder, self.now = folder, 100_000
        self.sources = {site: Source(site, Broker("127.0.0.1", 1), site) for site in sites}
        self.start()

    def start(self, boot="first", uptime_lost=0):
        machine = SimpleNamespace(boot=boot, uptime_ms=lambda: self.now - uptime_lost)
        self.watch = Watch(list(self.sources.values()), self.folder, machine)
        for site in self.sources:
            self.deliver(Connected(), site)

    def deliver(self, delivery, site="north"):
        self.watch.receive(self.sources[site], delivery)

    def state(self, **fields):
        return {"mode": "working", "inside": 3, "missing": [], "hub": "a", "now_ms": self.now, "brief": {}} | fields

    def hear(self, state, site="north", after=0, retained=False):
        self.now += after
        self.deliver(Received("state", json.dumps(state).encode(), retained), site)
        return self[site]

    def speak(self, site="north", times=2, **fields):
        for _ in range(times):
            self.now += 800
            self.hear(self.state(**fields), site)
        return self[site]

    def after(self, ms):
        self.now += ms
        return self["north"]

    def __getitem__(self, name):
        return next(site for site in self.watch.view()["sites"] if site["name"] == name)


@pytest.fixture
def post(tmp_path):
    return Post(tmp_path)


def pick(site, *fields):
    return tuple(site[field] for field in fields)


def test_a_site_never_heard_is_neither_empty_nor_safe(post):
    assert pick(post["north"], "live", "status", "mode", "inside", "missing") == (False, "not_live", None, None, None)
    post.deliver(Disconnected("The broker refused the login"))
    assert post["north"]["why"] == "The broker refused the login"


def test_a_quiet_site_keeps_its_state_and_a_short_break_is_no_alarm(post):
    post.speak(**MAYDAY)
    post.deliver(Disconnected("The broker dropped the connection"))
    assert post.after(3000)["live"]
    assert pick(post.after(500), "live", "status", "missing", "age_ms") == (False, "mayday", ["Priya Nadar"], 3500)
    assert pick(post.speak(times=1), "live", "status") == (True, "working")


@pytest.mark.parametrize("stamped", [True, False])
@pytest.mark.parametrize("retained", [True, False])
def test_one_message_is_shown_but_is_not_live_since_a_bridge_drops_the_retained_flag(post, stamped, retained):
    state = post.state() if stamped else FIRST_RELEASE
    assert pick(post.hear(state, retained=retained), "live", "inside", "age_ms") == (False, state["inside"], None)
    assert not post.hear(state, after=4000, retained=retained)["live"]


def test_retained_messages_are_never_live_at_any_pace(post):
    for _ in range(5):
        post.now += 800
        assert not post.hear(post.state(), retained=True)["live"]
    assert not post.speak(times=1)["live"]


def test_a_stray_message_can_add_to_a_quiet_sites_alarms_but_never_take_one_away(post):
    post.speak(**MAYDAY)
    other = MAYDAY | {"missing": ["Ken Sato"], "inside": 9}
    assert post.hear(post.state(hub="b", **other), after=5000)["missing"] == ["Priya Nadar"]
    both = MAYDAY | {"missing": ["Priya Nadar", "Ken Sato"], "emergencies": 2}
    assert pick(post.hear(post.state(hub="c", **both)), "live", "missing") == (False, both["missing"])


def test_a_recording_neither_revives_a_site_nor_clears_its_mayday(post):
    recording = [post.speak(times=1) and post.state() for _ in range(8)]
    post.speak(**MAYDAY)
    last = post.state(**MAYDAY)
    post.after(4000)
    for state in [*recording, last, last]:
        assert pick(post.hear(state, after=800), "live", "status") == (False, "mayday")
    assert "old messages" in post["north"]["why"]


def test_late_messages_bring_their_emergency_but_are_not_live_until_they_catch_up(post):
    post.speak()
    post.after(10_000)
    for _ in range(20):
        assert not post.hear(post.state(now_ms=post.now - 8000, **MAYDAY), after=800)["live"]
    assert pick(post["north"], "status", "why") == ("mayday", "Its messages are arriving 9 s late")
    assert post.speak(times=1)["live"]


def test_a_queue_that_empties_is_not_a_hub_that_speaks(post):
    for number in range(100):
        assert not post.hear(post.state(now_ms=number * 800), after=20)["live"]


@pytest.mark.parametrize("rate", [0.9995, 1.0005])
def test_a_hub_whose_crystal_differs_stays_live_for_hours(post, rate):
    post.speak(times=1, now_ms=0)
    for number in range(1, 3000):
        assert post.hear(post.state(now_ms=round(number * 3000 * rate)), after=3000)["live"]


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        (b"", "JSON"),
        (b"\xff{", "JSON"),
        (b"[" * 5000, "JSON"),
        (b'{"mode": "idle"}', "inside is left out"),
        (b'{"mode": "idle", "inside": -1, "missing": []}', "inside"),
        (b'{"mode": "calm", "inside": 0, "missing": []}', "mode"),
        (b" " * 20_000, "over 16 kB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_messages_change_nothing_and_say_why(post, payload, cause):
    post.speak(**MAYDAY)
    for _ in range(5):
        post.now += 800
        post.deliver(Received("state", payload))
    assert pick(post["north"], "live", "status", "inside") == (False, "mayday", 3)
    assert cause in post["north"]["why"]


def test_a_first_release_hub_shows_with_its_brief_unknown_and_one_stray_message_clears_nothing(post):
    post.hear(FIRST_RELEASE)
    site = post.hear(FIRST_RELEASE, after=800)
    assert pick(site, "live", "status", "missing", "brief") == (True, "mayday", ["Unknown caller 1"], None)
    assert pick(post.hear(recorded("/state")[0]["payload"], after=5000), "live", "status") == (False, "mayday")


def test_a_restarted_hub_is_no_rival_and_its_old_emergency_is_no_news(post):
    raised = post.speak(**MAYDAY)["raised"]
    assert pick(post.speak(hub="b", **MAYDAY), "live", "raised", "unconfirmed") == (True, raised, [])


def test_a_spare_hub_that_never_knew_of_an_alarm_does_not_quietly_end_it(post):
    post.speak(mode="evacuation", **MAYDAY)
    spare = {"hub": "b", "mode": "idle", "inside": 0}
    assert post.speak(times=1, **spare)["status"] == "mayday"
    site = post.speak(**spare)
    assert pick(site, "status", "unconfirmed") == ("unconfirmed", ["Mayday: Priya Nadar", "Evacuation"])
    assert post.speak(hub="b", mode="evacuation")["unconfirmed"] == ["Mayday: Priya Nadar"]
    post.after(5 * 60_000)
    assert post.speak(**spare)["status"] == "idle"


def test_two_hubs_on_one_site_are_not_live_and_the_worse_is_shown(post):
    for _ in range(2):
        post.speak(times=1, inside=0)
        post.speak(times=1, hub="b", **MAYDAY)
    for fields in ({"inside": 0}, {"hub": "b", **MAYDAY}) * 3:
        assert pick(post.speak(times=1, **fields), "live", "status") == (False, "mayday")
    assert "Two hubs" in post["north"]["why"]


def test_a_flood_of_made_up_hubs_displaces_nothing_and_is_forgotten(post):
    post.speak(**MAYDAY)
    for number in range(500):
        assert pick(post.hear(post.state(hub=str(number), inside=99), after=1), "live", "inside") == (True, 3)
    post.watch.save()
    assert (post.folder / "area.json").stat().st_size < 5000


def test_only_a_new_emergency_is_news(post):
    two = {"missing": ["Priya Nadar", "Ken Sato"], "emergencies": 2, "maydays": 1, "alarm": 9}
    another = MAYDAY | {"missing": ["Jesse Barr"], "alarm": 12}
    raised = [post.speak(**fields)["raised"] for fields in (MAYDAY, two, MAYDAY, another)]
    assert raised[0] < raised[1] == raised[2] < raised[3]


def test_worst_first(tmp_path):
    sites = {
        "z quiet mayday": MAYDAY,
        "y mayday": MAYDAY,
        "x quiet missing": MAYDAY | {"maydays": 0},
        "w evacuation": {"mode": "evacuation"},
        "v never heard": None,
        "u quiet and accounted": {"mode": "evacuation", "all_accounted": True, "inside": 0},
        "t low air": {"brief": {"warning": "low_air", "warnings": 1}},
        "s silent kiosk": {"brief": {"warning": "kiosk_silent", "warnings": 1, "doubt": True}},
        "r par": {"mode": "par"},
        "q accounted": {"mode": "evacuation", "all_accounted": True, "inside": 0},
        "p working": {},
        "o all outside": {"inside": 0},
        "n idle": {"mode": "idle", "inside": 0},
    }
    post = Post(tmp_path, sorted(sites))
    for second in range(8):
        post.now += 1000
        for site, fields in sites.items():
            if fields is not None and (second < 3 or "quiet" not in site):
                post.hear(post.state(**fields), site)
    assert [site["name"] for site in post.watch.view()["sites"]] == list(sites)


@pytest.mark.parametrize("machine", [{}, {"boot": "second", "uptime_lost": 100_000}], ids=["program", "machine"])
def test_a_restart_keeps_an_emergency_and_believes_no_recording(post, machine):
    recording = [post.speak(times=1) and post.state() for _ in range(4)]
    post.speak(**MAYDAY)
    post.watch.save(only_if_due=True)
    post.start(**machine)
    assert pick(post["north"], "live", "missing", "age_ms") == (False, ["Priya Nadar"], None if machine else 0)
    for state in recording:
        assert pick(post.hear(state, after=800), "live", "status") == (False, "mayday")
    assert pick(post.speak(), "live", "status", "unconfirmed") == (True, "working", [])


def test_what_was_sent_while_the_program_was_stopped_is_still_late(post):
    post.speak()
    post.watch.save()
    post.after(60_000)
    post.start()
    for _ in range(5):
        assert not post.hear(post.state(now_ms=post.now - 30_000), after=800)["live"]


def test_a_damaged_or_unwritable_file_is_shown_and_stops_nothing(post):
    (post.folder / "area.json").write_text('{"boot": ')
    (post.folder / ".area.json.new").mkdir()
    post.start()
    assert "cannot be read" in post.watch.view()["faults"][0]
    assert post.speak(**MAYDAY)["live"]
    post.watch.save(only_if_due=True)
    (fault,) = post.watch.view()["faults"]
    assert "cannot be saved" in fault
    (post.folder / ".area.json.new").rmdir()
    post.watch.save(only_if_due=True)
    assert post.watch.view()["faults"] == []
