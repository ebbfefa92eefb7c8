"""An exit that may have come before the entry is shown as a doubt, and a timed tap starts its clock early."""

import pytest

from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Source
from hub.incident.presence.roll import narrow
from hub.incident.presence.standing import Standing


def tap(kind, kiosk, position, earliest, latest, company=None):
    return Evidence(kind, position, earliest, latest, Source(kiosk, "j", position, "b", 0, "tag"), company=company)


def after(*history):
    standing = Standing()
    for evidence in history:
        standing.take(evidence, Policy())
    return standing


@pytest.mark.parametrize(("entered", "in_doubt"), [(150, True), (201, False)])
def test_an_exit_is_in_doubt_only_if_the_next_entry_may_have_come_first(entered, in_doubt):
    out = tap(seen.OWN_OUT, "a", 1, 100, 200)
    assert after(out, tap(seen.OWN_IN, "c", 2, entered, 300)).doubted_out is (out if in_doubt else None)


@pytest.mark.parametrize(("company", "in_doubt"), [("Engine 1", True), ("Truck 1", False)])
def test_a_strike_is_in_doubt_only_against_its_own_passport(company, in_doubt):
    strike = Evidence(seen.STRUCK, 1, 200, 200, company="Engine 1")
    standing = after(tap(seen.PASSPORT_IN, "a", 2, 100, 300, company), strike)
    assert (standing.inside, standing.doubted_out) == (True, strike if in_doubt else None)


def test_a_tap_that_has_been_timed_starts_its_clock_as_early_as_it_may_have_been():
    entry = Evidence(seen.OWN_IN, 1, 0, 900, provisional=True)
    assert entry.starts_clock(0) == 900
    narrow(entry, 400, 800)
    assert entry.starts_clock(0) == 400
