"""The five laws and the one rule, over any history. `make soak` plays a great many more."""

import random
import tempfile
from collections import Counter
from pathlib import Path

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from hub.incident.subjects import COMMANDS
from tests.histories.__main__ import play
from tests.histories.any_command import fields_for
from tests.histories.ground import QuickGround, RealGround
from tests.histories.history import OFFICERS, STEPS, History

# These need a kiosk, or everyone out, which the other histories have.
ELSEWHERE = {"drop_kiosk", "acknowledge_fault", "terminate"}


class AnyFire(RuleBasedStateMachine):
    """Real kiosks, links and clocks. A failure shrinks to the fewest steps that show it."""

    history = None

    @initialize(officer=st.sampled_from(OFFICERS), seed=st.integers(0, 999))
    def begin(self, officer, seed):
        self.folder = tempfile.TemporaryDirectory()
        self.history = History(RealGround(Path(self.folder.name)), officer, random.Random(seed))

    @rule(data=st.data(), seed=st.integers(0, 999))
    def something_happens(self, data, seed):
        self.history.dice.seed(seed)
        self.history.step(data.draw(st.sampled_from(STEPS[self.history.officer])))

    def teardown(self):
        if self.history:
            try:
                self.history.finish()
            finally:
                self.history.ground.close()
                self.folder.cleanup()


AnyFire.TestCase.settings = settings(max_examples=25, stateful_step_count=25, suppress_health_check=list(HealthCheck))
TestAnyFire = AnyFire.TestCase


def test_many_short_histories():
    done = sum(map(play, range(160)), Counter())
    assert done["checked with someone inside"] > 300
    assert min(done[f"command {name}"] for name in ("undo", "strike", "split", "deploy_rit", "name_tag")) > 10
    assert done["command terminate"] > 0


def test_every_command_is_accepted_in_some_wild_history(tmp_path):
    accepted = set()
    for seed in range(40):
        ground, dice = QuickGround(tmp_path / str(seed)), random.Random(seed)
        history = History(ground, "wild", dice)
        history.step("passport_in")
        for name in [*dice.sample([*COMMANDS], len(COMMANDS)), *sorted(COMMANDS.keys() - accepted) * 2]:
            if history.order(name, **fields_for(name, ground.hub.incident, dice)):
                accepted.add(name)
        history.finish()
        ground.close()
        if COMMANDS.keys() - accepted <= ELSEWHERE:
            return
    assert COMMANDS.keys() - accepted <= ELSEWHERE
