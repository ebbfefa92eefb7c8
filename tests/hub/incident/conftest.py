from contextlib import closing

import pytest

from tests.support.fire import Fire, Skipping, with_blank_files


class QuickFire(Skipping, Fire):
    pass


@pytest.fixture
def fire(tmp_path):
    with closing(QuickFire(with_blank_files(tmp_path))) as fire:
        yield fire
