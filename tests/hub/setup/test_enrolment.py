import pytest

from hub.incident.kiosks.events import KioskNoted
from hub.incident.presence.evidence import Source
from hub.incident.situation import Refused
from hub.roster import edits
from hub.roster.model import Enrolled
from hub.views import board as views
from kiosk import signals
from kiosk.protocol.messages import Report
from kiosk.screens import Prompt
from tests.hub.setup.station import NEW, NEWER
from tests.support.fire import A, C


def losing(station, topic):
    station.network = lambda kiosk, message: [] if kiosk == A and message.topic.endswith(topic) else [0]


def test_members_are_enrolled_one_after_another_and_no_incident_opens(station):
    station.begin("103", "104")
    assert station.screen == Prompt("ENROLL", "Priya Nadar", "Tap it at OUT")
    assert station.offer(NEW) == [signals.ENROLLED]
    assert station.screen == Prompt("TAKEN", "Priya Nadar", "Next: Tom O'Keefe")
    assert station.offer(NEWER) == [signals.ENROLLED]
    assert (station.owner(NEW), station.owner(NEWER), station.session["finished"]) == ("103", "104", True)
    assert (station["open"], station["alarms"], station.journal_types()) == (False, [], ["enrol", "enrol"])
    assert station.offer(NEW, reader="in") == [signals.IN]
    assert station["inside"] == ["103"]


def test_with_nobody_named_it_asks_for_the_missing_tags_and_then_passports(station):
    station.editor.edit(lambda roster: edits.add_member(roster, Enrolled("7", "Bo Invented", company="Brush 9")))
    station.begin()
    station.offer(NEW, NEWER)
    assert (station.owner(NEW), station.setup.roster().by_passport[NEWER]) == ("7", "Brush 9")


@pytest.mark.parametrize(
    ("tag", "why"),
    [("104", "Already Tom O'Keefe"), ("Truck 1", "Already Truck 1 passport"), ("08112233", "Unfit: use another tag")],
)
def test_a_tag_that_cannot_be_theirs_is_refused_by_name(station, tag, why):
    before = station.setup.roster()
    station.begin("103")
    assert station.offer(tag) == [signals.REFUSED]
    assert station.screen == Prompt("NOT TAKEN", why, "This was not an OUT")
    assert (station.setup.roster(), station.session["prompt"], station.session["ended"]) == (
        before,
        "Priya Nadar",
        None,
    )


def test_an_in_reader_records_an_entry_and_ends_the_mode_though_the_hub_never_hears(station):
    station.begin("103")
    losing(station, "/events")
    assert station.offer("104", reader="in") == [signals.IN]
    station.wait(1)
    station.offer("201")
    assert (station.session["ended"], station.journal_types()) == (None, ["tag_in", "tag_out"])
    losing(station, "nothing")
    station.wait(1)
    assert (station["inside"], bool(station.session["ended"])) == (["104"], True)


def test_a_session_is_not_taken_up_by_a_kiosk_that_holds_an_unsent_entry(station):
    losing(station, "/events")
    station.offer("104", reader="in")
    station.begin("103")
    station.offer("201")
    assert station.journal_types() == ["tag_in", "tag_out"]


def test_an_entry_ends_it_at_the_hub_even_if_they_are_already_out_again(station):
    station.begin("103")
    station.cut.add(A)
    station.offer("104", reader="in")
    station.wait(6)
    station.offer("104")
    station.restore(A)
    station.wait(1)
    assert (station["inside"], station.session["ended"]) == ([], "Someone tapped IN there.")


def test_an_entry_at_another_door_gives_the_out_reader_back(station):
    station.begin("103")
    station.enter("104", at=C)
    with pytest.raises(Refused, match="Someone is inside"):
        station.begin("103")
    assert (station.offer("104"), station["inside"]) == ([signals.OUT], [])


def test_a_door_is_refused_while_a_silent_kiosk_may_have_let_someone_in(station):
    station.order("check_in", company="Engine 1")
    station.cut.add(C)
    station.wait(6)
    with pytest.raises(Refused, match="silent"):
        station.begin("103")


@pytest.mark.parametrize("command", ["start_par", "evacuate", "mayday"])
def test_a_roll_call_or_an_emergency_ends_it_even_at_a_desk(new_station, command):
    station = new_station(post="desk")
    station.order("check_in", company="Engine 1")
    station.begin("103")
    station.order(command)
    station.offer(NEW)
    assert (station.owner(NEW), station.session["ended"]) == (None, "A roll call or an emergency is under way.")


def test_each_tap_renews_the_deadline_and_then_it_times_out(station):
    station.begin("103", "104")
    station.wait(100)
    station.offer("201")
    station.wait(100)
    assert station.kiosk.enrolment
    station.wait(21)
    assert (station.offer(NEW), station.owner(NEW)) == ([signals.OUT], None)


@pytest.mark.parametrize("lost", ["/state", "/ack"])
def test_the_kiosk_leaves_the_mode_by_itself_three_seconds_after_losing_the_hub(station, lost):
    station.begin("103")
    losing(station, lost)
    station.wait(3)
    station.offer("104")
    assert station.journal_types() == ["tag_out"]


def test_a_hub_restart_ends_it(station):
    station.begin("103")
    station.restart()
    station.wait(1)
    assert station.offer(NEW) == [signals.OUT]


def test_a_late_tap_is_not_given_to_whoever_is_asked_for_next(station):
    station.begin("103", "104")
    losing(station, "/events")
    assert station.offer(NEW) == []
    station.hub.enrolment.skip(station.session["step"], station.hub.clock.now())
    station.wait(0.5)
    losing(station, "nothing")
    station.wait(1)
    assert (station.owner(NEW), station.cues[-1]) == (None, signals.REFUSED)


def test_a_tap_made_while_the_kiosk_still_showed_the_last_name_is_not_taken(station):
    station.begin("103", "104")
    losing(station, "/state")
    station.hub.enrolment.skip(station.session["step"], station.hub.clock.now())
    station.wait(1)
    assert station.screen.text == "Priya Nadar"
    station.offer(NEW)
    assert (station.owner(NEW), station.session["replies"][0]["taken"]) == (None, False)


@pytest.mark.parametrize(("boot", "doubt_ms", "taken"), [("now", 0, 1), ("before", 0, 0), ("now", 1000, 0)])
def test_the_kiosks_word_is_not_enough_for_a_tap_that_may_be_from_before_the_step(station, boot, doubt_ms, taken):
    station.begin("103")
    hub, now = station.hub, station.hub.clock.now()
    report = Report(journal="j", boot="now", now_ms=900, head=1, step=station.session["step"], step_ms=700)
    event = KioskNoted(Source(A, "j", 1, boot, 800, "enrol", NEW), now - doubt_ms, now)
    hub.enrolment.hear(A, report, [event], hub.rosters.current, now)
    assert len(hub.enrolment.writes) == taken


def test_a_replacement_hub_assigns_nothing_from_the_old_journal(station):
    station.begin("103")
    station.offer(NEW)
    station.editor.retire_tag(NEW)
    station.replace_hub()
    station.kiosk.uplink.report_soon()
    station.kiosk.tick()
    station.hub.receive(next(message for _, _, to, message in station._in_flight if to is None))
    station.begin("104")
    station.wait(2)
    assert (station.owner(NEW), [reply["taken"] for reply in station.session["replies"]]) == (None, [False])


def test_a_tap_is_not_called_taken_until_it_is_stored(station):
    station.storing = False
    station.begin("103")
    assert station.offer(NEW, NEWER) == [signals.REFUSED]
    station.wait(3)
    assert (station.screen.title, len(station.hub.enrolment.writes)) == ("NO ANSWER", 1)


def test_a_riding_list_is_replaced_only_when_it_is_finished(station):
    station.begin(riding=True)
    assert station.offer("103", "Engine 2", "Engine 2", "103", "201", "Truck 1").count(signals.REFUSED) == 2
    assert station.riders("Engine 2") == ["201", "202", "203", "204"]
    assert station.offer("Engine 2") == [signals.ENROLLED]
    assert (station.riders("Engine 2"), station.riders("Engine 1")) == (["103", "201"], ["101", "102", "104"])
    station.offer("Truck 1", "301")
    station.offer("Engine 2", reader="in")
    assert (station["inside"], len(station.riders("Truck 1"))) == (["103", "201"], 4)
    assert "was not saved" in station.session["ended"]


def test_a_desk_never_records_an_entry_and_says_so(new_station):
    station = new_station(post="desk")
    assert station.offer("103", reader="in") == [signals.REFUSED]
    assert (station.screen.title, station.journal_types()) == ("NOT COUNTED", [])


def test_a_desk_enrols_while_crews_are_inside_and_holds_up_no_roll_call(new_station):
    station = new_station(post="desk")
    station.enter("104", at=C)
    station.begin("103")
    station.offer(NEW, reader="in")
    assert (station.owner(NEW), station["inside"], A in views.kiosks(station.hub)) == ("103", ["104"], False)
    station.cut.add(A)
    station.wait(6)
    station.order("start_par")
    station.order("answer_par", members=["104"])
    station.wait(2)
    assert station["par"] == "complete"


def test_a_rehab_post_is_never_borrowed(new_station):
    with pytest.raises(Refused, match="rehab post"):
        new_station(post="rehab").begin("103")
