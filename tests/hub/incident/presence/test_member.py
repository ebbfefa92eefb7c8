"""However a long history is put together, it reads the same as if it had come in order."""

import random
from dataclasses import replace

import pytest

from hub.incident.crews.state import Trip
from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Source
from hub.incident.presence.member import Member
from hub.incident.presence.seats import Seats
from hub.incident.rehab.state import Rehab

KINDS = [seen.MARKED_IN, seen.MARKED_OUT, seen.ANSWERED, seen.REPORTED, seen.FOUND]


def member_of(history):
    member = Member(Person("1", "Pat"), Seats(), Policy(step_out_s=0), (Trip, Rehab))
    for evidence in history:
        member.add(evidence, evidence.position)
        assert member.standing
    return member


def account(member):
    return member.standing, member.read(Trip), member.read(Rehab)


@pytest.mark.parametrize("kinds", [KINDS, [seen.MARKED_IN]], ids=["mixed", "none_forgotten"])
def test_late_and_withdrawn_evidence_is_read_again_from_the_right_place(kinds):
    dice = random.Random(1)
    history = [Evidence(dice.choice(kinds), n, n // 2 * 1000, n // 2 * 1000) for n in range(1, 300)]
    late = [history[n] for n in (0, 63, 64, 65, 127, 128, 200, 297)]
    member = member_of([one for one in history if one not in late] + late[::-1])
    assert (member.history, account(member)) == (history, account(member_of(history)))
    for gone in ([history[n] for n in pair] for pair in ((298, 296), (129, 250), (127, 128), (64, 66), (0, 63))):
        history_then = [one for one in member.history if one not in gone]
        assert member.without(gone) == member_of(history_then).standing
        member.forget(gone)
        assert account(member) == account(member_of(history_then))


def tap(earliest, latest, *, kiosk="a", journal="j", seq=1, boot="b", at_ms=0, position=1):
    return Evidence(seen.OWN_IN, position, earliest, latest, Source(kiosk, journal, seq, boot, at_ms, "tag_in"))


def test_only_a_gap_in_time_or_the_same_journal_makes_one_tap_certainly_later():
    first = tap(10, 20, seq=5)
    assert tap(21, 30, kiosk="c").certainly_after(first)
    assert tap(0, 30, seq=6).certainly_after(first)
    for doubtful in (tap(20, 30, kiosk="c", seq=6), tap(15, 30, journal="k", seq=6), tap(21, 30, seq=5)):
        assert not doubtful.certainly_after(first)


def test_the_officer_speaks_after_what_the_hub_holds_and_after_what_is_certainly_earlier():
    word = Evidence(seen.MARKED_OUT, 5, 100, 100)
    assert word.certainly_after(tap(0, 200, position=4))
    assert word.certainly_after(tap(0, 99, position=6))
    assert not word.certainly_after(tap(0, 100, position=6))
    assert not word.certainly_after(tap(0, 100, position=5))


def test_the_time_between_two_taps_is_never_overstated():
    first = tap(10, 20, at_ms=500)
    assert tap(0, 9000, at_ms=700).least_since(first) == 200
    assert tap(50, 9000, kiosk="c", at_ms=7000).least_since(first) == 30
    assert tap(50, 9000, boot="later", at_ms=40).least_since(first) == 40
    assert tap(70, 9000, boot="later", at_ms=40).least_since(first) == 50


def test_a_clock_starts_as_early_as_it_may_have_within_the_incident():
    assert [tap(10, 20).starts_clock(opened) for opened in (0, 15, 30)] == [10, 15, 20]


@pytest.mark.parametrize(("after_ms", "inside"), [(5000, True), (5001, False)])
def test_an_out_is_a_brush_for_five_seconds(after_ms, inside):
    out = replace(tap(9000, 9000, seq=2, at_ms=after_ms, position=2), kind=seen.OWN_OUT)
    standing = member_of([tap(0, 0), out]).standing
    assert (standing.inside, standing.last_out) == (inside, None if inside else out)
