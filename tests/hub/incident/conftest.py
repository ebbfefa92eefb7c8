from contextlib import closing

import pytest

from tests.support.fire import Fire


class QuickFire(Fire):
    """The rules do not need each heartbeat of a long wait, and `make mutants` runs these tests many times."""

    def wait(self, seconds):
        end = self.now + round(seconds * 1000)
        while end - self.now > 9000:
            self.run_until(self.now + 2000)
            self.now = min(self.now + 60_000, end - 3000)
        self.run_until(end)


@pytest.fixture
def fire(tmp_path):
    with closing(QuickFire(tmp_path)) as fire:
        yield fire
