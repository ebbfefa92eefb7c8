"""A tap from before a shift change keeps its riders on the passport, however late it comes."""

from contextlib import closing
from dataclasses import replace

import pytest

from tests.histories.ground import ROSTER, SPARE
from tests.hub.incident.conftest import QuickFire
from tests.support.fire import C


@pytest.mark.parametrize("tag", ["104", "Engine 1", SPARE])
def test_the_last_shift_goes_in_again_after_the_change(tmp_path, tag):
    with closing(QuickFire(tmp_path, roster=ROSTER)) as fire:
        fire.order("check_in", member="901")
        if tag == SPARE:
            fire.order("name_tag", tag=SPARE, company="Engine 1")
        fire.cut.add(C)
        fire.enter(tag, at=C)
        fire.leave_later("104")
        fire.setup.edit_roster(lambda roster: replace(roster, shift="B"))
        fire.wait(70)
        fire.restore(C)
        fire.wait(10)
        assert "104" not in fire["inside"]
        fire.enter("Engine 1")
        assert "104" in fire["inside"]
