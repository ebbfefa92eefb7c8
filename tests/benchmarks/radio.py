"""The MDC-1200 decoder against minimodem and espeak-ng, and a real kiosk that listens."""

import itertools
import queue
import threading
import time
from contextlib import closing
from pathlib import Path

import numpy as np

from firmware_py.radio.mdc1200 import Decoder
from tests.benchmarks.rig import running_site, spread, status
from tests.support.browser import chromium
from tests.support.radio import RATE, burst, decode, in_noise, new_pipe, pcm, resampled, speech

_VOICES = ("en-us", "en-gb", "en-us+f3", "en-us+m7", "en-gb-scotland+f5", "en-us+croak", "es", "en-us+whisper")
_CALLERS = ("Engine", "Truck", "Rescue", "Medic", "Battalion", "Division")
_REPORTS = (
    "we have water on the fire",
    "primary search is all clear",
    "mayday, mayday, mayday, I am trapped in the basement",
    "heavy smoke showing from side Charlie",
    "we have a PAR of three, with half air",
    "charge the second line and send a ladder to the roof",
    "emergency traffic, the floor is soft",
)
_PIECE = RATE // 50 * 2


def bursts_in_noise(scale):
    dice = np.random.default_rng(0)
    units = [int(unit) for unit in dice.choice(65_536, 100 * scale, replace=False)]
    for decibels, ratio in itertools.product((9, 0, -3), (1, 0.99, 1.01)):
        decoder = Decoder(RATE)
        heard = [decode(decoder, pcm(in_noise(resampled(burst(unit), ratio), decibels, dice))) for unit in units]
        right = sum(
            [(one.unit, one.emergency) for one in got] == [(unit, True)] for unit, got in zip(units, heard, strict=True)
        )
        wrong = sum(map(len, heard)) - right
        yield (
            f"Bursts at {decibels} dB, rate {ratio - 1:+.0%}",
            f"{right} of {len(units)} read, and {wrong} read wrongly",
        )


def _traffic(dice):
    """Speech, clean or noisy, and then an open squelch or a closed one."""
    text = ". ".join(
        f"{dice.choice(_CALLERS)} {dice.integers(99)} to command, {dice.choice(_REPORTS)}" for _ in range(3)
    )
    said = speech(text, dice.choice(_VOICES), dice.integers(120, 260))
    gap = dice.normal(0, dice.choice([0, 0.3, 3]), dice.integers(RATE, 10 * RATE))
    return in_noise(said, dice.choice([3, 12, 60]), dice), gap


def hour_without_a_burst(scale):
    dice, decoder, heard, spoken, played, worked = np.random.default_rng(0), Decoder(RATE), [], 0, 0, 0
    while played < 3600 * scale:
        said, gap = _traffic(dice)
        sound, before = pcm(np.concatenate((said, gap))), time.process_time()
        heard += decode(decoder, sound)
        worked += time.process_time() - before
        spoken, played = spoken + len(said) / RATE, played + len(sound) / 2 / RATE
    yield f"{played / 60:.0f} minutes of noise, {spoken / 60:.0f} with speech", f"{len(heard)} bursts of any kind"
    yield "The decoder alone", f"{worked / played:.1%} of a core"


def _play(pipe, bursts, ended, stop):
    """Noise at its true speed, 20 ms at a time, with each burst that is asked for."""
    dice, due = np.random.default_rng(0), time.monotonic()
    with pipe.open("wb", buffering=0) as stream:
        while not stop.is_set():
            sound = None if bursts.empty() else bursts.get()
            data = pcm(dice.normal(0, 0.7, _PIECE // 2) if sound is None else sound + dice.normal(0, 0.7, len(sound)))
            for start in range(0, len(data), _PIECE):
                due += len(data[start : start + _PIECE]) / 2 / RATE
                time.sleep(max(0, due - time.monotonic()))
                stream.write(data[start : start + _PIECE])
            if sound is not None:
                ended.put(time.time())


def _share_of_a_core(pids, seconds):
    def worked(pid):
        return sum(int(task.read_text().split()[0]) for task in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9

    before = [worked(pid) for pid in pids]
    time.sleep(seconds)
    return [(worked(pid) - then) / seconds for pid, then in zip(pids, before, strict=True)]


_WATCH = """key => {
  window.shown = new Promise((done) => new MutationObserver((_, observer) => {
    if (!document.querySelector(`[data-alarm="${key}"]`)) return;
    observer.disconnect();
    done(Date.now() / 1000);
  }).observe(document.body, { subtree: true, childList: true, attributes: true }));
}"""


def burst_to_board(scale):
    bursts, ended, stop, delays = queue.SimpleQueue(), queue.SimpleQueue(), threading.Event(), []
    with running_site(30, 0) as site:
        pipe = new_pipe(site.folder)
        kiosks = (
            site.start_kiosk("side-a", parts=f'[[radios]]\ntype = "mdc1200"\npipe = "{pipe}"\n'),
            site.start_kiosk("side-c"),
        )
        player = threading.Thread(target=_play, args=(pipe, bursts, ended, stop), daemon=True)
        player.start()
        time.sleep(5)
        pids = [kiosk.process.pid for kiosk in kiosks]
        for what, pid, share in zip(("with", "without"), pids, _share_of_a_core(pids, 30), strict=True):
            yield f"A whole kiosk {what} a scanner", f"{share:.1%} of a core, {status(pid, 'VmRSS'):.0f} MB"
        with chromium() as browser, closing(browser.new_context(bypass_csp=True)) as context:
            page = context.new_page()
            page.goto(f"{site.url}/?token={site.token}")
            page.wait_for_selector("body.live")
            for number in range(1, 50 * scale + 1):
                page.evaluate(_WATCH, f"mayday:unknown-{number}")
                bursts.put(burst(number))
                page.wait_for_selector(f'[data-alarm="mayday:unknown-{number}"]', state="attached")
                delays.append(page.evaluate("window.shown") - ended.get())
                site.command("clear_mayday", member=f"unknown-{number}")
        stop.set()
        player.join()
    yield "The end of a burst to a mayday on the page", f"{spread(delays)}, the longest {max(delays) * 1000:.0f} ms"
