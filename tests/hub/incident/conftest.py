from contextlib import closing

import pytest

from tests.support.fire import Fire, Skipping


class QuickFire(Skipping, Fire):
    pass


@pytest.fixture
def fire(tmp_path):
    with closing(QuickFire(tmp_path)) as fire:
        yield fire
