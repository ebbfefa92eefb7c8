"""A radio's emergency button, by command and from kiosks. The people are invented."""

import json
from contextlib import closing
from dataclasses import replace

import pytest

from hub.roster import edits
from hub.speech.sentences import sentences
from hub.store.setup import Setup
from hub.views import board, public
from tests.hub.reports.records import as_json, as_pages
from tests.support.fire import WITH_RADIOS, A, C, Fire


@pytest.fixture
def fire(tmp_path):
    with closing(Fire(tmp_path, roster=WITH_RADIOS)) as fire:
        yield fire


def maydays(fire):
    return [key.removeprefix("mayday:") for key in fire["alarms"] if key.startswith("mayday:")]


def words(fire, caller):
    (alarm,) = (one for one in public.incident(fire.hub, drill=False).alarms if one.key == f"mayday:{caller}")
    assert board.maydays(fire.hub.incident)[caller]["radio"] in alarm.advice
    return f"{alarm.title}. {alarm.advice}"


def accounts(fire):
    return as_json(fire.folder)["emergencies"]


def burst(fire, radio="0103", at=(A,)):
    fire.wait(0.05)
    for kiosk in at:
        fire.kiosks[kiosk].radio_emergency(radio)
    fire.wait(0.05)


def relist(fire, shift="", **members):
    def edit(roster):
        changed = tuple(replace(one, **members.get(f"m{one.id}", {})) for one in roster.members)
        return replace(roster, members=changed, shift=shift)

    fire.setup.edit_roster(edit)
    fire.wait(1)


@pytest.mark.parametrize("spelling", ["0103", "103", "000103", "0x0103"])
def test_a_members_radio_names_them_with_their_company_and_place(fire, spelling):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("radio_emergency", radio=spelling)
    assert (maydays(fire), fire["siren"]) == (["103"], True)
    assert words(fire, "103").startswith("Mayday: Priya Nadar (Engine 1). Emergency button on radio")
    assert "Ask who" not in words(fire, "103")
    assert board.member(fire.hub.incident, "103")["place"] == "Division 2"


def test_a_holder_who_was_not_on_scene_is_counted_inside_and_the_doubt_is_said(fire):
    burst(fire)
    assert (fire["open"], maydays(fire), fire["inside"]) == (True, ["103"], ["103"])
    burst(fire)
    assert "Priya Nadar was not on scene. Ask who has it." in words(fire, "103")


def test_a_companys_radio_gives_its_last_place_and_the_officer_names_the_caller(fire):
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("assign", company="Engine 1", to="Rehab")
    fire.order("radio_emergency", radio="e1")
    known = "Emergency button on radio e1, listed for Engine 1. Engine 1 was last assigned to Division 2"
    assert words(fire, "unknown-1").startswith(f"Mayday: Radio e1 (Engine 1). {known}.")
    assert sentences(fire.hub.incident, fire.hub.clock.now())[0].endswith("Engine 1, last assigned to Division 2.")
    assert fire.kiosks[C].state.missing == ["Radio e1 (Engine 1)"]
    (account,) = accounts(fire)
    assert (account["name"], account["cause"]) == ("Radio e1 (Engine 1), never named", known)
    assert account["place"] == "Division 2"

    fire.order("describe_mayday", member="unknown-1", who="104")
    burst(fire, "00E1")
    assert maydays(fire) == ["104"]
    (account,) = accounts(fire)
    assert (account["member"], account["place"], account["cause"]) == ("104", "Division 2", known)


def test_unknown_radios_are_a_mayday_each_and_put_nobody_inside(fire):
    for radio in ("0ABC", "0DEF", "0ABC"):
        burst(fire, radio)
    assert (maydays(fire), fire["inside"]) == (["unknown-1", "unknown-2"], [])
    assert "radio 0DEF, which is not on the roster" in words(fire, "unknown-2")
    assert "A mayday is open for Radio 0ABC" in fire.refusal("terminate")


def test_an_emergency_with_no_id_is_still_a_mayday(fire):
    burst(fire, None)
    assert maydays(fire) == ["unknown-1"]


def test_a_radio_listed_for_two_names_neither_though_only_one_has_tagged_in(fire):
    fire.enter("203")
    burst(fire, "0200")
    names = [WITH_RADIOS.by_id[one].name for one in ("203", "201")]
    assert maydays(fire) == ["unknown-1"]
    assert f"listed for {names[0]} (Engine 2) and {names[1]} (Engine 2, not on scene)" in words(fire, "unknown-1")


def test_a_radio_that_passes_from_shift_to_shift_names_whoever_is_on_duty(fire):
    relist(fire, "B", m201={"shift": "A"}, m203={"shift": "B"})
    fire.enter("Engine 2")
    burst(fire, "0200")
    assert maydays(fire) == ["203"]
    assert f"also listed for {WITH_RADIOS.by_id['201'].name} (not on scene). Ask who has it" in words(fire, "203")


def test_it_names_nobody_if_the_last_shifts_holder_is_still_on_scene(fire):
    relist(fire, "A", m201={"shift": "A"}, m203={"shift": "B"})
    fire.enter("Engine 2")
    relist(fire, "B")
    burst(fire, "0200")
    assert maydays(fire) == ["unknown-1"]


def test_it_does_not_name_a_holder_who_is_off_duty_and_away(fire):
    relist(fire, "B", m103={"shift": "A"}, m104={"shift": "B"})
    burst(fire)
    assert (maydays(fire), fire["inside"]) == (["unknown-1"], [])
    assert "Priya Nadar (not on scene)" in words(fire, "unknown-1")


@pytest.mark.parametrize(("member", "caller"), [("104", "104"), ("204", "unknown-1")])
def test_a_companys_radio_names_a_member_only_if_they_ride_it(fire, member, caller):
    relist(fire, **{f"m{member}": {"radio": "E1"}})
    burst(fire, "00E1")
    assert maydays(fire) == [caller]
    assert "listed for Engine 1" in words(fire, caller)


def test_repeats_are_one_mayday_and_only_a_fresh_press_ends_a_silence(fire):
    burst(fire, at=(A, C))
    fire.order("silence")
    for _ in range(3):
        fire.wait(4)
        burst(fire, at=(A, C))
    fire.restart()
    fire.order("radio_emergency", radio="103")
    assert (maydays(fire), fire["siren"], len(accounts(fire))) == (["103"], False, 1)
    fire.wait(31)
    assert not fire["siren"]
    burst(fire)
    assert (maydays(fire), fire["siren"]) == (["103"], True)


def test_only_the_officer_clears_it_and_the_next_burst_is_a_new_mayday(fire):
    burst(fire)
    fire.leave_later("103")
    assert (maydays(fire), fire["inside"]) == (["103"], [])
    seen = fire.hub.log.position
    burst(fire)
    assert fire["inside"] == ["103"]
    assert "Look again" in fire.refusal("clear_mayday", member="103", seen=seen)
    fire.order("clear_mayday", member="103")
    assert maydays(fire) == []
    burst(fire)
    assert (maydays(fire), fire["siren"], len(accounts(fire))) == (["103"], True, 2)


def test_repeats_follow_a_corrected_name(fire):
    burst(fire)
    fire.order("describe_mayday", member="103", who="104")
    fire.order("clear_mayday", member="103", outcome="mistake")
    burst(fire)
    assert maydays(fire) == ["104"]


def test_a_radio_that_has_passed_to_another_member_is_another_mayday(fire):
    burst(fire)
    relist(fire, m103={"radio": ""}, m104={"radio": "0103"})
    burst(fire)
    assert maydays(fire) == ["103", "104"]


def test_it_joins_a_mayday_that_was_called_by_voice(fire):
    fire.order("mayday", member="103")
    fire.order("silence")
    burst(fire)
    (account,) = accounts(fire)
    assert (maydays(fire), fire["siren"]) == (["103"], True)
    assert "Emergency button on radio 0103, listed for Priya Nadar" in [step["text"] for step in account["steps"]]


@pytest.mark.parametrize(("timed", "raised"), [(True, []), (False, ["103"])])
def test_a_late_copy_of_a_cleared_emergency_is_a_mayday_unless_it_was_certainly_before(fire, timed, raised):
    fire.cut.add(C)
    if not timed:
        fire.boot(C)
    burst(fire, at=(A, C))
    fire.wait(20)
    fire.order("clear_mayday", member="103")
    fire.wait(20)
    if not timed:
        fire.boot(C)
    fire.restore(C)
    fire.wait(3)
    assert maydays(fire) == raised
    assert len(fire.rows("type = 'RadioEmergencyHeard'")) == 2


def test_a_late_one_is_raised_for_whoever_had_the_radio_then_even_if_they_have_since_come_out(fire):
    fire.enter("Engine 1")
    fire.order("mayday", member="103")
    fire.cut.add(C)
    burst(fire, at=(C,))
    fire.leave_later("103")
    fire.order("clear_mayday", member="103")
    relist(fire, m103={"radio": ""}, m104={"radio": "0103"})
    fire.restore(C)
    fire.wait(3)
    assert (maydays(fire), fire["siren"], fire["inside"]) == (["103"], True, ["101", "104"])
    assert fire.hub.clock.now() - board.maydays(fire.hub.incident)["103"]["declared_at"] > 60_000


@pytest.mark.parametrize("gap_measured", [True, False])
def test_one_that_was_sent_while_the_hub_had_no_power_is_not_taken_for_a_cleared_one(fire, gap_measured):
    burst(fire)
    fire.wait(30)
    fire.order("clear_mayday", member="103")
    fire.stop_hub()
    fire.cut.update((A, C))
    burst(fire)
    fire.wait(20)
    fire.start_hub(after_power_cut=True)
    if not gap_measured:
        fire.order("start_par")
    fire.restore(A)
    fire.wait(3)
    assert maydays(fire) == ["103"]


def test_one_that_was_heard_before_the_kiosk_was_timed_does_not_outlast_an_exit(fire):
    fire.cut.add(C)
    fire.boot(C)
    burst(fire, at=(C,))
    fire.leave_later("103")
    fire.restore(C)
    fire.wait(3)
    live = fire.hub.summary()
    fire.restart()
    assert (maydays(fire), fire["inside"], fire.hub.summary()) == (["103"], [], live)


def test_a_named_caller_who_is_still_inside_after_an_evacuation_goes_missing_and_is_on_record(fire):
    fire.order("evacuate")
    burst(fire)
    burst(fire, "0ABC")
    fire.wait(91)
    assert fire["missing"] == ["103"]
    assert "Emergency button on radio 0ABC" in " ".join(as_pages(fire.folder))
    assert "heard at Side A kiosk" in str(as_json(fire.folder))


def test_one_that_comes_after_the_termination_opens_an_incident(fire):
    fire.enter("103")
    fire.cut.add(C)
    burst(fire, "0ABC", at=(C,))
    fire.leave_later("103")
    fire.order("drop_kiosk", kiosk=C, reason="Out of range")
    fire.order("terminate")
    fire.restore(C)
    fire.wait(3)
    assert (fire["open"], maydays(fire)) == (True, ["unknown-1"])


def test_a_roster_stored_before_companies_had_radios_still_opens(tmp_path):
    with closing(Setup(tmp_path)) as setup:
        stored = {"members": [{"id": "1", "name": "Ada Pell", "company": "E1"}], "passports": {"E1": []}}
        setup.run("INSERT INTO rosters VALUES (1, ?)", json.dumps(stored))
        assert setup.roster().radio("12").companies == ()
        setup.edit_roster(lambda roster: edits.set_radios(roster, "E1", ["0012"]))
        assert setup.roster().radio("12").companies == ("E1",)
