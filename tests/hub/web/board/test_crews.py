"""What the officer says of a whole crew, and what the board asks about one."""

import re

from playwright.sync_api import expect

from hub.link.logins import BrokerLogins
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import (
    PHONE,
    TABLET,
    button,
    choose,
    crew,
    follow_alarm,
    member,
    open_member,
    panel,
    press,
    tile,
)
from tests.hub.web.board.standards import check
from tests.support.programs import wait_for


def at_work(fire, *companies):
    for company in companies:
        fire.tap("side-a", "in", company)
        fire.command("assign", company=company, to="Division 2")
    fire.command("check_in", company="Battalion 1")
    fire.skip(60)


def test_a_passport_at_out_is_asked_about_by_name_and_one_press_spares_whoever_is_missing(fire, open_screen):
    at_work(fire, "Engine 1", "Truck 1")
    page = open_screen(fire, PHONE)
    fire.tap("side-c", "out", "Engine 1")
    question = crew(page, "Question")
    expect(question).to_contain_text("Engine 1's passport came out at Side C. Are Whitlock, Nadar and O'Keefe all out?")
    check(page, "#alarms")
    press(question, "Out with 3")
    wait_for(lambda: fire.summary()["inside"] == ["301", "302", "303", "304"])

    fire.command("report_missing", member="304")
    fire.tap("side-c", "out", "Truck 1", "301")
    fire.command("evacuate")
    row = page.locator(".crew-row.inside")
    expect(row).to_contain_text("Fontaine · Barr ◆ Without Haddad")
    # Kowal has tapped, and the radio counts her too.
    press(row, "Out with 3")
    wait_for(lambda: fire.summary()["inside"] == ["304"])
    assert fire.summary()["missing"] == ["304"]


def test_not_all_marks_out_only_those_chosen_and_the_rest_are_left_behind(fire, open_screen):
    at_work(fire, "Engine 1")
    fire.tap("side-a", "out", "Engine 1")
    fire.skip(35)
    page = open_screen(fire)
    expect(tile(page, "Engine 1")).to_contain_text("▲ Not tapped out")
    press(page, "Not all")
    choose(page, "Dana Whitlock", "Mark out Dana Whitlock")
    expect(page.locator("#alarms")).to_contain_text("Engine 1 · Left behind: Nadar, O'Keefe")
    assert fire.summary()["inside"] == ["103", "104"]

    # Each trip through the door is asked about afresh, and an old question says its age.
    fire.tap("side-a", "in", "Engine 1")
    fire.skip(60)
    fire.tap("side-c", "out", "Engine 1")
    fire.skip(70)
    expect(crew(page, "Question")).to_contain_text(re.compile(r"came out at Side C, 1:\d\d ago"))

    # Beside an emergency a phone has no room to ask, and still counts the warning.
    fire.command("report_missing", member="901")
    expect(page.locator(".shared [data-alarm='left_behind:103']")).to_be_attached()
    expect(page.locator('[data-alarm="missing:901"]')).to_be_in_viewport(ratio=1)
    expect(button(page, "Out with 3")).to_be_visible()
    page.set_viewport_size(PHONE)
    expect(page.locator("#alarms .total")).to_be_visible()

    page.set_viewport_size(TABLET)
    fire.tap("side-a", "in", "Engine 1")
    expect(crew(page, "Question")).to_have_count(0)


def test_a_crew_that_goes_in_with_no_assignment_is_asked_about(fire, open_screen):
    fire.command("check_in", company="Truck 1")
    fire.command("assign", company="Truck 1", to="Staging")
    fire.tap("side-a", "in", "Truck 1")
    page = open_screen(fire)
    expect(crew(page, "Place unknown")).to_contain_text("Truck 1")
    expect(crew(page, "Question")).to_contain_text("Truck 1 went in with no assignment")
    press(page, "Assign")
    choose(page, "Ventilation Roof")
    expect(crew(page, "Roof")).to_contain_text("Truck 1")
    expect(crew(page, "Question")).to_have_count(0)


def test_a_crew_is_one_entry_in_the_strip_then_on_its_tile_and_reminders_leave_in_an_emergency(fire, open_screen):
    fire.command("establish_command", name="Chestnut", commander="901")
    fire.command("assign", company="Rescue 1", to="RIT")
    at_work(fire, "Engine 1")
    fire.skip(1150)
    page = open_screen(fire)
    expect(page.locator(".alarm")).to_have_text([re.compile("Engine 1 · Overdue: Whitlock, Nadar, O'Keefe")])
    expect(page.locator(".reminder")).to_contain_text("PAR due · Progress report due")
    press(page, "Silence")
    expect(page.locator("[data-alarm]")).to_have_count(0)
    expect(tile(page, "Engine 1")).to_contain_text("▲ Overdue")
    follow_alarm(page, "Engine 1 · Overdue")
    choose(page, "3000")
    expect(tile(page, "Engine 1")).not_to_contain_text("Overdue")

    fire.command("mayday")
    press(page, "Board")
    expect(tile(page, "Engine 1")).to_be_visible()
    expect(page.locator("body")).not_to_contain_text("Progress report due")
    expect(page.locator("#masthead")).not_to_contain_text("PAR")


def test_a_silenced_warning_about_someone_outside_shows_on_the_tile_of_their_crew(fire, open_screen):
    fire.tap("side-a", "in", "301", "302", "304")
    fire.skip(12)
    fire.tap("side-a", "out", "304")
    page = open_screen(fire)
    expect(page.locator('[data-alarm="quick_exit:304"]')).to_be_visible()
    press(page, "Silence")
    expect(page.locator('[data-alarm="quick_exit:304"]')).to_have_count(0)
    expect(tile(page, "Truck 1")).to_contain_text("▲ Quick exit")


def test_a_defensive_fire_says_how_many_are_still_in_the_hot_zone(fire, open_screen):
    at_work(fire, "Engine 1", "Engine 2")
    fire.command("set_strategy", strategy="defensive")
    page = open_screen(fire)
    for region in ("#masthead", "#alarms"):
        expect(page.locator(region)).to_contain_text("defensive: 6 still in the hot zone")


def test_a_wrong_rider_is_swapped_in_four_presses_and_the_seat_keeps_its_clock(fire, open_screen):
    at_work(fire, "Engine 1")
    page = open_screen(fire)
    open_member(page, "103")
    choose(page, "Someone else", "Ken Sato")
    expect(tile(page, "Engine 1")).to_contain_text(re.compile(r"1:\d\d.*3 in.*Sato"))
    assert fire.summary()["inside"] == ["101", "104", "203"]

    press(page, "Add or correct")
    choose(page, "Tom O'Keefe", "Someone else", "Name not known")
    expect(member(page, "104")).to_have_count(0)
    (seat,) = (one for one in fire.summary()["inside"] if one.startswith("unknown-rider-"))
    open_member(page, seat)
    expect(button(panel(page), "Engine 2 passport")).to_have_count(0)
    choose(page, "Cole Dawes", "It is Cole Dawes")
    wait_for(lambda: fire.summary()["inside"] == ["101", "203", "404"])

    press(page, "Add or correct")
    choose(page, "Ivan Petrov", "Went in with Engine 1")
    expect(tile(page, "Engine 1")).to_contain_text("4 in")
    press(page, "Add or correct")
    choose(page, "Omar Reyes", "Went in with Engine 1")
    expect(tile(page, "Engine 1")).to_contain_text("5 in")

    # A trade: the right rider is inside already, on their usual company's passport.
    at_work(fire, "Truck 1")
    open_member(page, "101")
    choose(page, "Someone else", "Noor Haddad")
    expect(tile(page, "Engine 1")).to_contain_text("Haddad")
    expect(member(page, "101")).to_have_count(0)


def test_a_tick_does_the_thing_or_asks_what_it_needs(fire, open_screen):
    at_work(fire, "Engine 1")
    fire.command("assign", company="Rescue 1", to="RIT")
    for company in ("Truck 1", "Engine 2"):
        fire.command("check_in", company=company)
    fire.command("assign", company="Engine 1", to="Staging")
    fire.command("mayday", member="103")
    page = open_screen(fire)
    expect(crew(page, "LUNAR")).to_contain_text("Last in Division 2; ordered to Staging")
    at_work(fire, "Medic 1")
    expect(page.locator(".nearby")).to_have_text("Also in Division 2: Medic 1 with 2")
    press(page, "Send the RIT deploys Rescue 1")
    wait_for(lambda: "401" in fire.summary()["inside"])
    press(page, "Replace the RIT asks who stands by")
    choose(page, "Truck 1")
    expect(button(page, "Replace the RIT")).to_be_disabled()
    expect(page.locator(".rit")).to_contain_text("Truck 1 standing by")
    press(page, "Name a rescue supervisor")
    choose(page, "Helen Marsh")
    expect(button(page, "Name a rescue supervisor")).to_be_disabled()

    fire.command("assign", company="Truck 1", to="Staging")
    expect(button(page, "Replace the RIT")).to_contain_text("none stands by now")
    fire.command("mayday", member="104")
    press(page, "Send the RIT asks who went")
    choose(page, "Engine 2", "Deploy Engine 2")
    expect(button(page, "Send the RIT")).to_be_disabled()
    assert "201" in fire.summary()["inside"]


def test_an_evacuation_says_where_to_send_someone_and_is_green_only_while_each_door_is_heard(tmp_path, open_screen):
    with LiveFire(tmp_path, kiosks=("side-a", "side-b", "side-c")) as fire:
        at_work(fire, "Engine 1")
        BrokerLogins(fire.setup).pair("spare")
        fire.do(lambda ground: ground.kiosks["side-b"].pack_up())
        fire.skip(5)
        fire.command("evacuate")
        fire.command("answer_par", members=["901", "902"])
        for kiosk in ("side-a", "side-c"):
            fire.sound(kiosk)
        page = open_screen(fire, PHONE)
        expect(page.locator(".signals")).to_have_text("Signal sounding at Side A and Side C")
        expect(page.locator(".accounted-for.good")).to_have_text("✓ Accounted for: Battalion 1")
        expect(page.locator("#alarms")).to_contain_text("Ordered out: 3 still inside")

        fire.cut("side-c")
        fire.skip(10)
        expect(page.get_by_text("▲ Send someone to Side C", exact=True)).to_be_in_viewport(ratio=1)
        expect(page.get_by_text("Signal sounding at Side A", exact=True)).to_be_in_viewport(ratio=1)
        expect(page.locator(".accounted-for:not(.good)")).to_contain_text("unless they went back in at Side C")
