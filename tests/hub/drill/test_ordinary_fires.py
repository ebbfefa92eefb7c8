"""A fire at which nothing goes wrong is quiet, for an officer who presses Silence every ten seconds."""

from contextlib import closing
from pathlib import Path

import pytest

from hub.drill import runner, scenario
from tests.support.fire import Fire

ORDINARY = Path(__file__).parents[2] / "drills/ordinary"


def chimes(folder, script):
    heard, steps = [], list(script.steps)
    with closing(Fire(folder, script.kiosks, script.roster)) as fire:
        for press_at in range(0, steps[-1].at_ms + 20_000, 10_000):
            while steps and steps[0].at_ms <= press_at:
                jump_to(fire, steps[0].at_ms)
                action = steps.pop(0).action
                is_expect = isinstance(action, scenario.Expect)
                failures = (
                    runner.differences(action, fire.hub.summary()) if is_expect else runner._play(fire, script, action)
                )
                assert list(failures) == []
            jump_to(fire, press_at)
            assert not fire["siren"]
            if fire["sounding"]:
                heard.append((press_at // 1000, fire["sounding"]))
                fire.order("silence")
    return heard


def jump_to(fire, at_ms):
    """The heartbeats between would change nothing. Two are kept, for the second to show that the first was answered."""
    fire.now = max(fire.now, at_ms - 1000)
    fire.run_until(max(fire.now, at_ms) + 10)


@pytest.mark.parametrize(
    ("folder", "name", "most"),
    [(ORDINARY, "house", 5), (ORDINARY, "house-by-passport", 4), (scenario.SHIPPED, "second-alarm", 8)],
)
def test_an_ordinary_fire_seldom_chimes(tmp_path, folder, name, most):
    heard = chimes(tmp_path, scenario.load(folder / f"{name}.toml"))
    assert 0 < len(heard) <= most, heard
