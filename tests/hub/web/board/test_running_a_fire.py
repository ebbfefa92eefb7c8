import re

from playwright.sync_api import expect

from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import (
    button,
    card,
    choose,
    crew,
    headline,
    hold,
    member,
    open_member,
    panel,
    press,
    receipt,
    tile,
)
from tests.support.programs import wait_for


def test_a_whole_incident_runs_through_the_page_and_a_second_screen_keeps_step(fire, open_screen):
    page, other = open_screen(fire), open_screen(fire)
    press(page, "Check in a company")
    choose(page, "Medic 1")
    open_member(page, "501")
    choose(page, "Mark in")
    expect(member(other, "501")).to_have_attribute("data-inside", "true")
    tile(page, "Medic 1").click()
    choose(page, "Division 2")
    expect(other.get_by_role("heading", name="Division 2")).to_be_visible()

    press(page, "Start PAR")
    press(page, "Air, place")
    choose(page, "2500")
    page.get_by_label("Location", exact=True).fill("Kitchen")
    choose(page, "PAR with 1")
    expect(other.get_by_text("PAR: 1 of 2 answered")).to_be_visible()
    press(other, "PAR for Joshi")
    expect(page.get_by_text(re.compile(r"PAR complete as of \d\d:\d\d:\d\d"))).to_be_visible()

    press(other, "Command")
    hold(page, "Evacuate")
    expect(headline(other)).to_have_text("EVACUATION")
    expect(panel(other)).to_have_count(0)
    expect(other.locator(".evidence")).to_contain_text("Kitchen · 2500 psi")
    press(page, "PAR for Joshi")
    press(page, "Pell is out")
    expect(other.locator(".outcome")).to_have_text(re.compile(r"All 2 accounted for\s*as of \d\d:\d\d:\d\d"))
    press(page, "End evacuation")
    choose(page, "End the evacuation")
    expect(headline(other)).to_have_text("Incident 1")

    press(other, "Command")
    choose(other, "Past PARs")
    expect(panel(other)).to_contain_text("Ada Pell · Medic 1 · by radio · Kitchen · 2500 psi")
    press(page, "Command")
    choose(page, "Terminate", "Terminate incident 1")
    expect(other.get_by_text("No incident is open")).to_be_visible()


def test_short_reports_who_is_missing_and_answers_for_nobody(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    fire.command("check_in", company="Battalion 1")
    fire.command("start_par")
    page = open_screen(fire)
    expect(page.locator(".crew-row strong")).to_have_text(["Truck 1", "Battalion 1"])
    press(crew(page, "Truck 1"), "Short")
    expect(button(page, "Choose who is missing")).to_be_disabled()
    choose(page, "Noor Haddad", "Report Noor Haddad missing")
    expect(headline(page)).to_have_text("1 MISSING")
    assert fire.summary()["unaccounted"] == ["301", "302", "303", "304", "901", "902"]

    press(page, "Go to PAR")
    press(crew(page, "Truck 1"), "PAR with 3")
    expect(crew(page, "Truck 1").locator(".verdict")).to_have_text("▲ Short")
    press(page, "Close incomplete")
    expect(panel(page)).to_contain_text("Noor Haddad")
    choose(page, "Radio needed")
    wait_for(lambda: fire.summary()["par"] == "incomplete")
    press(page, "Found")
    choose(page, "Noor Haddad is found")
    expect(page.get_by_text("closed incomplete", exact=False).first).to_be_visible()
    expect(member(page, "304")).to_have_attribute("data-inside", "true")
    wait_for(lambda: fire.summary()["missing"] == [])


def test_a_par_for_the_hot_zone_shows_nobody_outside_as_answered(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1")
    fire.command("start_par", hot_zone=True)
    page = open_screen(fire)
    expect(page.get_by_text("PAR for the hot zone only: 0 of 3 answered")).to_be_visible()
    expect(member(page, "102")).to_have_count(0)
    press(page, "PAR with 3")
    expect(page.get_by_text("PAR for the hot zone only complete")).to_be_visible()


def test_nine_missing_fit_on_a_tablet_with_a_mayday_and_the_drill_line(tmp_path, open_screen):
    with LiveFire(tmp_path, drill=True) as fire:
        scenes.nine_missing(fire)
        fire.command("mayday", member="301")
        fire.command("describe_mayday", member="301", what="Trapped", location="Second floor, rear")
        page = open_screen(fire)
        cards = page.locator(".card")
        order = cards.evaluate_all("cards => cards.map(card => card.dataset.member)")
        assert order == ["301", "101", "103", "104", "302", "303", "304", "201", "203", "204"]
        for one in cards.all():
            expect(one).to_be_in_viewport(ratio=0.99)
        for fact in ("MISSING", "Division 1", "In at Side A", "Last contact", "Nadar, O'Keefe", "outside: Reyes"):
            expect(card(page, "101")).to_contain_text(fact)
        expect(card(page, "201")).to_contain_text("Jesse Barr")


def test_a_silent_kiosk_holds_up_all_accounted_until_it_is_dropped(fire, open_screen):
    fire.command("check_in", company="Medic 1")
    fire.cut("side-c")
    fire.skip(10)
    page = open_screen(fire)
    hold(page, "Withdraw")
    press(page, "PAR with 2")
    expect(page.locator(".outcome")).to_contain_text("Waiting for the kiosk at Side C")
    expect(page.locator("#masthead")).to_contain_text(re.compile(r"\? not yet confirmed.*Withdraw"))
    page.locator('[data-alarm="kiosk_silent:side-c"]').click()
    choose(page, "▲ Side C kiosk is silent", "Drop kiosk", "Taken down")
    expect(headline(page)).to_have_text("ALL ACCOUNTED")

    press(page, "Command")
    fire.tap("side-a", "in", "501")
    expect(page.locator(".crew-row.inside")).to_contain_text("Pell In at Side A")
    expect(headline(page)).to_have_text("EVACUATION")
    expect(panel(page)).to_have_count(0)


def test_a_mayday_starts_before_its_name_and_another_can_run_in_an_evacuation(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    fire.command("assign", company="Truck 1", to="Division 2")
    fire.command("assign", company="Rescue 1", to="RIT")
    page = open_screen(fire)
    press(page, "Add or correct")
    press(page, "MAYDAY")
    expect(page.locator('[data-alarm="mayday:unknown-1"]')).to_be_visible()
    press(page, "Who")
    choose(page, "Noor Haddad", "It is Noor Haddad")
    lunar = page.get_by_role("group", name="LUNAR")
    expect(lunar).to_contain_text(re.compile("Last in Division 2 · In at Side C.*Truck 1.*Noor Haddad.*Division 2"))
    press(page, "What")
    choose(page, "Trapped")
    expect(button(page, "What")).to_contain_text("Trapped")
    press(page, "Deploy")
    choose(page, "Deploy Rescue 1")
    expect(button(page, "Send the RIT")).to_contain_text(re.compile(r"at \d+:\d\d"))
    expect(button(page, "Call a PAR")).to_be_visible()
    assert "401" in fire.summary()["inside"]

    fire.command("evacuate")
    expect(card(page, "304")).to_contain_text(re.compile("MAYDAY.*Trapped"))
    press(page, "MAYDAY")
    expect(page.locator(".caller strong")).to_have_text(["◆ Noor Haddad", "◆ Unknown caller 2"])
    press(page, "◆ Noor Haddad")
    press(page, "Clear mayday")
    choose(page, "Noor Haddad is safe")
    expect(page.locator(".caller strong")).to_have_text(["◆ Unknown caller 2"])


def test_a_rit_with_members_held_resting_or_inside_says_so_before_it_is_sent(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1")
    fire.command("assign", company="Rescue 1", to="RIT")
    fire.command("hold", member="402")
    fire.command("start_rehab", member="403")
    fire.tap("side-a", "in", "404")
    fire.command("mayday")
    page = open_screen(fire)
    cautions = "Already inside: Cole Dawes.*Held in rehab: Erin Lindqvist.*Resting: Sam Tran"
    expect(page.locator(".rit")).to_contain_text("3 of 4 not ready")
    press(page, "Deploy")
    expect(panel(page)).to_contain_text(re.compile(cautions))


def test_air_and_location_keep_their_own_time_after_a_later_contact(fire, open_screen):
    fire.tap("side-a", "in", "103")
    fire.command("start_par")
    fire.command("answer_par", members=["103"], air_psi=3100, location="Kitchen")
    fire.skip(180)
    fire.command("start_par")
    fire.command("answer_par", members=["103"])
    fire.command("report_missing", member="103")
    page = open_screen(fire, timezone_id="UTC")
    expect(card(page, "103")).to_contain_text(re.compile("Last contact 08:03.*Reported 08:00: Kitchen · 3100 psi"))
    fire.command("mayday", member="103")
    report = r"Reported 08:00, 3:\d\d ago: "
    expect(page.get_by_role("group", name="LUNAR")).to_contain_text(re.compile(f"{report}Kitchen.*{report}3100 psi"))


def test_only_an_evacuation_interrupts_a_mayday_and_what_was_typed_comes_back(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    fire.command("mayday", member="304")
    page = open_screen(fire)
    press(page, "Where")
    words = page.get_by_label("In their words")
    words.fill("Under the stairs")
    fire.command("report_missing", member="302")
    fire.command("mayday")
    expect(page.locator('[data-alarm="mayday:unknown-1"]')).to_be_visible()
    expect(words).to_be_focused()

    fire.command("evacuate")
    expect(panel(page)).to_have_count(0)
    card(page, "304").click()
    press(page, "Where")
    expect(words).to_have_value("Under the stairs")
    choose(page, "Record")
    expect(button(page, "Where")).to_contain_text("Under the stairs")


def test_a_mayday_given_the_wrong_name_is_corrected_and_the_wrong_one_cleared_by_name(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1")
    fire.command("mayday", member="303")
    fire.command("describe_mayday", member="303", what="Trapped")
    page = open_screen(fire)
    press(page, "Who")
    choose(page, "Noor Haddad", "It is Noor Haddad")
    expect(page.locator(".caller")).to_have_count(2)
    choose(page, "Jordan Barr was not the caller")
    expect(page.locator(".caller strong")).to_have_text(["◆ Noor Haddad"])
    expect(button(page, "What")).to_contain_text("Trapped")
    assert "303" in fire.summary()["inside"]


def test_each_correction_takes_at_most_three_presses(fire, open_screen):
    fire.tap("side-c", "in", "Truck 1", scenes.STRANGER, "tag:1F00FF7777")
    page = open_screen(fire)

    press(page, "Add or correct")
    choose(page, "Someone with no tag")
    page.keyboard.type("Gil Amari")
    choose(page, "Add inside")
    expect(page.locator(".tile", has_text="No company")).to_contain_text("Amari")

    press(page, "Add or correct")
    choose(page, "Mutual-aid company")
    page.keyboard.type("Engine 9")
    page.get_by_label("Head count").fill("3")
    choose(page, "Add outside")
    expect(tile(page, "Engine 9")).to_contain_text("#1 · #2 · #3")

    press(page, "Add or correct")
    choose(page, "Unknown tag …2280", "It is Ken Sato")
    expect(member(page, "203")).to_have_attribute("data-inside", "true")
    press(page, "Add or correct")
    choose(page, "Unknown tag …7777")
    # Naming it as someone already inside would lower the count, so that is still asked about.
    choose(page, "Ken Sato")
    expect(button(panel(page), "Cancel")).to_be_visible()
    choose(page, "Close")
    open_member(page, "tag:1F00FF7777")
    choose(page, "Rescue 1 passport", "It is the passport of Rescue 1")
    expect(member(page, "404")).to_have_attribute("data-inside", "true")

    press(page, "Add or correct")
    choose(page, "Andre Fontaine", "Engine 9")
    expect(tile(page, "Engine 9")).to_contain_text("Fontaine")

    for verdict, listed in [("out", 0), ("inside", 1)]:
        press(page, "Add or correct")
        choose(page, "Noor Haddad", f"Noor Haddad is {verdict}")
        expect(member(page, "304")).to_have_count(listed)

    press(page, "Add or correct")
    choose(page, "Marta Kowal", "Strike Marta Kowal")
    expect(member(page, "301")).to_have_count(0)
    press(page, "Add or correct")
    choose(page, "Undo: Marta Kowal struck", "Undo: Marta Kowal struck")
    open_member(page, "301")
    history = page.get_by_role("list", name="History")
    expect(history).to_contain_text(re.compile("undone.*struck.*Truck 1 passport in, Side C"))


def test_a_refusal_gives_its_reason(fire, open_screen):
    fire.tap("side-a", "in", "103")
    page = open_screen(fire)
    press(page, "Command")
    choose(page, "Terminate", "Terminate incident 1")
    expect(receipt(page)).to_contain_text("REFUSED: Terminate. Still inside: Priya Nadar.")
