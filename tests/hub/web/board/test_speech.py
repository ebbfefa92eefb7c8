"""Chromium with the real espeak-ng as the hub's own display, and with stand-in voices as a tablet."""

import os

import pytest
from playwright.sync_api import expect

from hub.drill.scenario import SHIPPED
from tests.hub.web.board.officer import choose, panel, press
from tests.hub.web.board.standards import check
from tests.support.programs import Site, need, wait_for

pytestmark = pytest.mark.long

# Notes all that is played and said, in order. The pauses between sentences pass three times as fast.
EARS = """
window.heard = [];
{
  const now = performance.now.bind(performance);
  performance.now = () => now() * (new Error().stack.includes("announcer.js") ? 3 : 1);
}
window.OscillatorNode = class extends OscillatorNode {
  connect(output) { window.tone = output.gain; return super.connect(output); }
  start(at) { heard.push("tone"); super.start(at); }
};
window.AudioBufferSourceNode = class extends AudioBufferSourceNode {
  start() { heard.push("recording"); window.recording = this.buffer; super.start(); }
  stop() { heard.push("stop"); super.stop(); }
};
window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
window.voices = [
  { name: "network", voiceURI: "", lang: "en-US", default: true, localService: false },
  { name: "French", voiceURI: "", lang: "fr-FR", default: false, localService: true },
  { name: "local", voiceURI: "", lang: "en-GB", default: false, localService: true },
];
Object.defineProperty(window, "speechSynthesis", { value: {
  getVoices: () => voices,
  speak: (said) => said.text && heard.push(`${(window.saying = said).voice.name}: ${said.text}`),
  cancel: () => heard.push("cancel"),
}});
"""
OWN_DISPLAY = {"user_agent": "Mozilla/5.0 (X11; Linux) HotzoneDisplay", "script": EARS}
FULL = 0.5


def until(page, condition):
    page.wait_for_function(f"() => {condition}")


def voiced(page):
    return [one for one in page.evaluate("heard") if one != "tone"]


def wails(page, times):
    until(page, f"heard.filter(one => one === 'tone').length >= {page.evaluate('heard').count('tone') + 2 * times}")


def touched(page):
    page.locator("#masthead h1").click()
    expect(page.locator(".sound-off")).to_have_count(0)
    return page


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path, SHIPPED / "roster.csv") as site:
        yield site


def test_a_tablet_says_the_worst_first_in_a_local_voice_and_stops_for_one_who_is_found(fire, open_screen):
    fire.tap("side-a", "in", "103")
    fire.command("assign", company="Engine 1", to="Division 2")
    fire.command("evacuate")
    fire.skip(91)
    page = touched(open_screen(fire, script=EARS))
    missing, mayday = "local: Missing: Nadar, Engine 1, Division 2.", "local: Mayday: Sato, Engine 2, place unknown."
    until(page, "window.saying")
    assert (page.evaluate("heard[0]"), page.evaluate("tone.value")) == ("tone", FULL)
    page.evaluate("saying.onstart()")
    until(page, f"0 < tone.value && tone.value < {FULL}")

    fire.command("mayday", member="203")
    until(page, "saying.text.startsWith('Mayday')")
    page.evaluate("saying.onend()")
    until(page, "saying.text.startsWith('Missing')")
    page.evaluate("saying.onstart()")
    fire.tap("side-a", "out", "103")
    until(page, f"heard.findLast(one => one !== 'tone') === 'cancel' && tone.value === {FULL}")
    assert [one for one in voiced(page) if one != "cancel"] == [missing, mayday, missing]


def test_a_tablet_whose_voice_hangs_or_is_on_the_network_sounds_its_tone_and_says_so(fire, open_screen):
    fire.command("mayday", member="103")
    networked = touched(open_screen(fire, script=EARS + "voices.pop();"))
    hung = touched(open_screen(fire, script=EARS))
    until(hung, "window.saying")
    hung.evaluate("window.first = saying; saying.onstart()")
    until(hung, f"tone.value < {FULL}")
    until(hung, f"tone.value === {FULL} && saying !== first")
    hung.evaluate("saying.onstart()")
    wails(hung, 1)
    assert hung.evaluate("tone.value") == FULL
    for page, words in ((hung, "The voice failed: it stopped answering"), (networked, "no English voice of its own")):
        press(page, "Screen")
        expect(panel(page)).to_contain_text(words)
    wails(networked, 1)
    assert (voiced(networked), networked.evaluate("tone.value")) == ([], FULL)
    choose(hung, "▶ Say who and where")
    expect(panel(hung)).to_contain_text("off, for this screen")
    check(hung, "#panel")


def test_a_fault_in_wording_the_speech_keeps_no_alarm_from_the_board(fire, open_screen, monkeypatch):
    monkeypatch.setattr("hub.speech.sentences.called", lambda *_: [][0])
    page = touched(open_screen(fire, script=EARS))
    fire.command("mayday", member="103")
    expect(page.locator('[data-alarm="mayday:103"]').first).to_contain_text("Nadar")
    until(page, "window.saying")
    assert (page.evaluate("heard[0]"), voiced(page)) == ("tone", ["local: Emergency. Look at the board."])


def test_the_hubs_own_display_plays_espeak_once_until_silenced_and_a_broken_one_is_unready(site, open_screen, tmp_path):
    engine = tmp_path / "bin/espeak-ng"
    engine.parent.mkdir()
    engine.symlink_to(need("espeak-ng"))
    site.start_hub("--display", "yes", inside=["env", f"PATH={engine.parent}"])

    def voice_findings():
        found = site.api.get("/setup/status").json()["findings"]
        return [(one["detail"].split(".")[0], one["fails"]) for one in found if "cannot speak" in one["what"]]

    assert site.api.post("/setup/display/speech", json={"text": "Nadar"}).status_code == 403
    assert voice_findings() == []
    site.command("mayday", member="103")
    page = touched(open_screen(site, **OWN_DISPLAY))
    until(page, f"window.recording && tone.value < {FULL}")
    assert page.evaluate("recording.duration > 2 && recording.getChannelData(0).some(level => level > 0.3)")
    wait_for(lambda: "display is not showing" not in site.api.get("/setup/status").text, "the board to report")
    site.command("silence")
    until(page, "heard.includes('stop')")

    engine.unlink()
    with page.expect_response("**/speech") as refused:
        site.command("mayday", member="203")
    assert refused.value.status == 503
    wails(page, 1)
    assert (voiced(page), page.evaluate("tone.value")) == (["recording", "stop"], FULL)
    assert voice_findings() == [("espeak-ng is not installed", True)]


def test_with_speech_off_nothing_is_sent_said_or_missed(site):
    site.start_hub("--display", "yes", inside=["env", f"PATH={os.devnull}", "HOTZONE_SPEECH=no"])
    site.command("mayday", member="103")
    with site.api.stream("GET", "/board/stream") as stream:
        first = next(stream.iter_lines())
    assert "Mayday: Priya Nadar" in first
    assert '"speech"' not in first
    assert "cannot speak" not in site.api.get("/setup/status").text
