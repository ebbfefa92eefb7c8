import re
from pathlib import Path

from playwright.sync_api import expect

from hub.drill import scenario
from tests.hub.web.board import scenes
from tests.hub.web.board.officer import button, headline, press, receipt, tile
from tests.support.programs import Site

# Keeps the wave and pitch of each note played, and stands in for a browser that wants a touch before any sound.
EARS = """
window.heard = new Set();
window.OscillatorNode = class extends OscillatorNode {
  constructor(context, note) { super(context, note); heard.add(`${note.type} ${note.frequency}`); }
};
window.AudioContext = class extends AudioContext {
  constructor() { super(); this.suspend(); }
};
"""


def next_sound(page, unlike=frozenset()):
    page.wait_for_function("old => [...heard].some(note => !old.includes(note))", arg=list(unlike))
    return set(page.evaluate("[...heard]"))


def test_a_dead_hub_is_not_live_takes_no_press_and_is_found_again_by_itself(tmp_path, open_screen):
    with Site(tmp_path, scenario.find(Path("demo")).with_name("roster.csv")) as site:
        site.start_hub()
        site.command("mark_in", member="103")
        page = open_screen(site)
        site.hub.kill()
        press(page, "MAYDAY")
        expect(receipt(page)).to_contain_text("NOT DONE: Mayday. It did not reach the hub")
        expect(page.locator("#alarms")).to_contain_text(re.compile(r"NOT LIVE for 0:\d\d"))
        expect(headline(page)).to_have_text("Incident 1")
        expect(page.locator('[data-inside="true"]')).to_contain_text("Nadar")
        site.hub.start()
        expect(tile(page, "Engine 1")).not_to_have_text(tile(page, "Engine 1").text_content())

        expect(page.locator("#masthead")).to_contain_text("● Live", timeout=60_000)
        press(page, "Send again")
        expect(headline(page)).to_have_text("MAYDAY")


def test_a_stream_that_goes_quiet_withdraws_all_accounted_and_sounds(fire, open_screen):
    fire.command("check_in", member="901")
    fire.command("evacuate")
    fire.command("answer_par", members=["901"])
    fire.skip(15)
    page = open_screen(fire, script=EARS)
    expect(headline(page)).to_have_text("ALL ACCOUNTED")
    page.mouse.click(600, 400)
    assert page.evaluate("heard.size") == 0

    page.route("**/board/login", lambda route: None)
    fire.stalled = True
    expect(page.locator("#alarms")).to_contain_text("NOT LIVE")
    expect(headline(page)).to_have_text("EVACUATION")
    expect(page.locator(".outcome")).to_contain_text("Not confirmed")
    green = "node => /rgb\\(12, 107, 52\\)/.test(getComputedStyle(node).color + getComputedStyle(node).background)"
    assert page.locator("body *").evaluate_all(f"nodes => nodes.filter({green}).length") == 0
    next_sound(page)


def test_waking_from_sleep_is_not_live_until_the_hub_is_heard_and_moves_no_clock(fire, open_screen):
    fire.tap("side-a", "in", "103")
    page = open_screen(fire)
    on_waking = page.evaluate("""() => {
      const now = Date.now;
      Date.now = () => now() + 3_600_000;
      document.dispatchEvent(new Event("visibilitychange"));
      return document.querySelector("#alarms").textContent;
    }""")
    assert "NOT LIVE for 1:00:" in on_waking
    expect(page.locator("#masthead")).to_contain_text("● Live")
    expect(tile(page, "Engine 1").locator("time")).to_have_text(re.compile(r"^\d:\d\d$"))


def test_an_answer_that_is_lost_is_sent_again_without_being_done_twice(fire, open_screen):
    page = open_screen(fire)

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/commands", lose_the_answer, times=1)
    press(page, "MAYDAY")
    press(page, "Send again")
    expect(receipt(page)).to_contain_text("Recorded: Mayday")
    assert fire.summary()["alarms"] == ["mayday:unknown-1"]


def test_failures_share_one_row_under_the_stage_and_none_is_dropped(fire, open_screen):
    fire.command("mayday", member="304")
    page = open_screen(fire)
    page.route("**/commands", lambda route: route.abort())
    steps = ["Acknowledge", "Give the other crews", "Bring EMS", "Raise the alarm"]
    for step in steps:
        press(page.locator(".checklist"), step)
        expect(receipt(page)).to_contain_text(f"NOT DONE: {step}")
    expect(receipt(page)).to_contain_text("3 more failed")
    stage, row = page.locator("#stage").bounding_box(), page.locator(".failure").bounding_box()
    assert row["y"] >= stage["y"] + stage["height"]
    for step in reversed(steps):
        expect(receipt(page)).to_contain_text(f"NOT DONE: {step}")
        press(page, "Dismiss")
    expect(receipt(page)).to_be_empty()


def test_a_failed_disk_is_said_to_be_memory_only(fire, open_screen):
    page = open_screen(fire)
    page.route("**/commands", lambda route: route.fulfill(response=route.fetch(), status=202))
    press(page, "MAYDAY")
    expect(receipt(page)).to_contain_text(re.compile("NOT SAVED.*in memory only"))


def test_every_alarm_shows_worst_first_and_each_level_has_its_own_sound(fire, open_screen):
    scenes.working_fire(fire)
    page = open_screen(fire, script=EARS)
    expect(page.get_by_text("SOUND IS OFF")).to_be_visible()
    page.mouse.click(600, 20)
    expect(page.get_by_text("SOUND IS OFF")).to_have_count(0)
    chime = next_sound(page)

    fire.cut("side-a")
    fire.skip(10)
    fire.command("report_missing", member="304")
    next_sound(page, unlike=chime)
    alarms = page.locator("[data-alarm]")
    expect(alarms).to_have_count(4)
    keys = alarms.evaluate_all("nodes => nodes.map(node => node.dataset.alarm)")
    assert keys == ["missing:304", "left_behind:304", "alone:304", "kiosk_silent:side-a"]
    expect(page.locator("#alarms")).to_contain_text("1 notice")
    for alarm in alarms.all():
        expect(alarm).to_be_in_viewport(ratio=0.9)
    expect(page.locator("#alarms")).to_contain_text("Call them by name")

    press(page, "Silence")
    expect(button(page, "Silence")).to_contain_text("sounds in")
    assert not fire.summary()["siren"]
    expect(alarms).to_have_count(2)
    expect(page.locator("#alarms")).to_contain_text("2 silenced")


# Chromium runs a hidden page's timers once a minute, but not under test. Here they never run.
BEHIND_ANOTHER_TAB = """
Object.defineProperty(document, "hidden", { value: true });
window.setInterval = () => {};
"""


def test_a_board_behind_another_tab_sounds_when_it_loses_the_hub_and_for_a_mayday(fire, open_screen):
    page = open_screen(fire, script=EARS + BEHIND_ANOTHER_TAB)
    page.mouse.click(600, 20)
    fire.stalled = True
    not_live = next_sound(page)
    assert not_live == {"square 330"}
    fire.stalled = False
    fire.command("mayday", member="103")
    assert "sawtooth 650" in next_sound(page, unlike=not_live)
