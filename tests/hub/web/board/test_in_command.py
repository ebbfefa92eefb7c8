import re

import pytest
from playwright.sync_api import expect

from hub.incident.policy import Policy
from hub.store.setup import Login
from tests.hub.web.board import scenes
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import (
    PHONE,
    button,
    choose,
    command,
    crew,
    fill,
    follow_alarm,
    headline,
    member,
    panel,
    press,
    receipt,
    tile,
)
from tests.hub.web.board.standards import check

pytestmark = pytest.mark.long


def test_command_is_established_transferred_and_terminated(tmp_path, open_screen):
    with LiveFire(tmp_path, policy=Policy(sides="numbers", fast_attack_s=20, progress_every_s=40)) as fire:
        page = open_screen(fire)
        masthead = page.locator("#masthead")
        command(page, "Establish command", "Dana Whitlock")
        fill(page, {"Name": "Chestnut", "Address": "12 Chestnut St", "First report": "Smoke from the eaves"})
        choose(page, "Fast attack")
        expect(headline(page)).to_have_text("Chestnut Command")
        expect(page.locator(".diagram")).to_contain_text(re.compile(r"1 \(Side A\).*2 no kiosk.*12 Chestnut St"))

        fire.command("check_in", company="Battalion 1")
        fire.command("check_in", company="Medic 1")
        fire.skip(20)
        follow_alarm(page, "Fast attack has passed")
        choose(page, "Transfer command", "Transfer from Dana Whitlock", "Helen Marsh")
        fill(page, {"Conditions": "Darkening down"})
        fire.command("release", member="901")
        choose(page, "Brief Helen Marsh")
        expect(receipt(page)).to_contain_text("REFUSED: Command offered to Helen Marsh. Helen Marsh is not on scene.")
        press(page, "Dismiss")
        fire.command("check_in", member="901")
        choose(page, "Brief Helen Marsh", "Helen Marsh takes command")
        expect(panel(page)).to_contain_text(re.compile("Conditions Darkening down.*Helen Marsh has confirmed"))
        expect(masthead).to_contain_text("Whitlock, Engine 1")
        choose(page, "Dana Whitlock hands over")
        expect(masthead).to_contain_text("Marsh, Battalion 1")
        command(page, "Unified command", "Add a commander", "Ada Pell", "EMS")
        expect(masthead).to_contain_text("Marsh, Pell")

        command(page, "Notes, objectives")
        fill(page, {"Objective": "Hold the stairs", "Note": "Gas is off"})
        choose(page, "Set", "Add", "Met")
        expect(panel(page)).to_contain_text(re.compile(r"✓ Met \d.*Gas is off \d"))
        command(page, "Benchmarks", "Water on the fire")
        command(page, "Collapse")
        expect(page.locator('[data-reminder="par_due"]')).to_be_visible()
        fire.skip(40)
        follow_alarm(page, "into the incident")
        expect(panel(page)).to_contain_text(re.compile("Water on the fire at.*Done: Hold the stairs.*min: Collapse"))
        check(page, "#panel")
        choose(page, "Report given")
        expect(page.locator(".latest")).to_contain_text("Progress report")

        fire.command("set_strategy", strategy="offensive")
        command(page, "Defensive")
        expect(masthead).to_contain_text("▲ Transition")
        command(page)
        check(page, "#panel")
        choose(page, "Terminate")
        fill(page, {"Closing note": "Left with the owner"})
        choose(page, "Terminate incident 1")
        expect(panel(page)).to_contain_text(re.compile("terminated.*Helen Marsh; Ada Pell.*Left with the owner"))


def test_companies_are_assigned_relieved_rested_and_released(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1", "Truck 1")
    for company in ("Engine 2", "Rescue 1"):
        fire.command("check_in", company=company)
    page = open_screen(fire, color_scheme="dark")

    tile(page, "Engine 1").click()
    choose(page, "Fire attack Division 2")
    expect(crew(page, "Division 2")).to_contain_text(re.compile("Engine 1.*Fire attack"))
    tile(page, "Truck 1").click()
    choose(page, "More", "Split off a team", "Jordan Barr", "Noor Haddad", "Split off 2")
    expect(tile(page, "Truck 1 Team B").locator("[data-member]")).to_have_text(
        [re.compile("Barr"), re.compile("Haddad")]
    )
    command(page, "Staging", "Stage a company", "Engine 2", "Minimum", "Keep 1")
    expect(page.get_by_role("list", name="Staging log")).to_contain_text("Engine 2 in")

    command(page, "PAR for a part", "Division 2")
    expect(page.get_by_text("PAR for Division 2 only: 0 of 4 answered")).to_be_visible()
    fire.command("answer_par", members=["101", "102", "103", "104"], air_psi=1800)
    expect(tile(page, "Engine 1")).to_contain_text("▲ Low air")
    follow_alarm(page, "low on air")
    choose(page, "Engine 2")
    expect(tile(page, "Engine 2")).to_contain_text("Division 2")
    follow_alarm(page, "below its minimum")
    expect(panel(page)).to_contain_text(re.compile(r"0 staged, and the minimum is 1.*Engine 2 in \S+ out"))

    fire.skip(31)
    fire.tap("side-a", "out", "101", "103", "104")
    command(page, "Rehab", "Send a company", "Engine 1")
    press(crew(page, "Tom O'Keefe"), "Vitals")
    fill(page, {"Pulse": "148"})
    choose(page, "Record vitals")
    press(crew(page, "Tom O'Keefe"), "Hold")
    expect(crew(page, "Tom O'Keefe")).to_contain_text(re.compile(r"HELD · Resting 0:\d\d of 15:00.*pulse 148"))
    check(page, "#panel")
    press(crew(page, "Priya Nadar"), "Clear")
    choose(page, "Cleared by the medic")
    expect(crew(page, "Priya Nadar")).to_contain_text("Not in rehab")
    expect(tile(page, "Engine 1")).to_contain_text("1 held")
    fire.tap("side-a", "in", "104")
    expect(tile(page, "Engine 1")).to_contain_text("In, not cleared")
    follow_alarm(page, "went in while held")
    expect(crew(page, "Tom O'Keefe")).to_contain_text("INSIDE, and not cleared")

    command(page, "Companies", "Rescue 1", "More", "Release", "Release Will Okafor, Erin Lindqvist")
    expect(button(panel(page), "Rescue 1")).to_have_text("Rescue 1 Released")
    expect(member(page, "401")).to_have_count(0)


def test_the_largest_organization_is_charted_on_a_phone_and_refuses_a_loop(fire, open_screen):
    scenes.largest_organization(fire)
    page = open_screen(fire, PHONE)
    command(page, "Chart", "Add a unit")
    fill(page, {"Any name": "West Branch", "Reports to": "Division 1"})
    choose(page, "Branch")
    expect(receipt(page)).to_contain_text("West Branch cannot report to Division 1: that would make a loop.")
    press(page, "Dismiss")
    choose(page, "Back", "The 5 reports of West Branch", "Division 1 ", "Supervisor", "Ivan Petrov", "Back")
    west = page.get_by_role("list", name="Reporting to West Branch")
    expect(button(west, "Division 1 ")).to_contain_text("Petrov 6 of 10 in")
    check(page, "#panel")
    choose(page, "Division 1 ", "Supervisor", "Leave vacant")
    expect(button(panel(page), "Supervisor")).to_contain_text("none yet")
    choose(page, "Back")
    for floor in (6, 7, 8):
        fire.command("organise", name=f"Division {floor}", under="West Branch")
    expect(button(panel(page), "West Branch")).to_contain_text("8 report here: too many")
    follow_alarm(page, "More than 7")
    expect(panel(page)).to_contain_text("Reporting here: 8")
    page.close()

    viewer = open_screen(fire, token=fire.setup.issue_token(Login("Wall", "viewer")))
    press(viewer, "Screen")
    choose(viewer, "Organization")
    expect(viewer.locator(".box.unit")).to_have_count(30)
    expect(viewer.locator("button.box")).to_have_count(0)
    assert viewer.request.get(f"{fire.url}/board/vitals").status == 403
    fire.command("start_par")
    expect(viewer.locator(".roll .heading").first).to_contain_text("Inside · Core Branch › Division 21")


def test_the_board_speaks_the_departments_words(tmp_path, open_screen):
    policy = Policy(
        places=("Attic",),
        functions=("Tanker Shuttle",),
        tasks=("Knockdown", "<b>VES"),
        benchmarks={"primary_search": "All clear"},
        mayday_steps={"acknowledged": "Hold the air"},
    )
    with LiveFire(tmp_path, policy=policy) as fire:
        fire.tap("side-a", "in", "Engine 1")
        page = open_screen(fire)
        tile(page, "Engine 1").click()
        expect(button(panel(page), "Tanker Shuttle")).to_be_visible()
        check(page, "#panel")
        choose(page, "<b>VES Attic")
        expect(page.locator(".latest")).to_contain_text("Engine 1 assigned to Attic: <b>VES")
        press(page, "Benchmarks")
        choose(page, "All clear")
        expect(page.locator(".benchmarks")).to_contain_text("All clear")
        fire.command("mayday", member="103")
        press(page, "Hold the air")
        expect(button(page, "Hold the air")).to_be_disabled()
        press(page.locator("#bar"), "Add or correct")
        choose(page, "Undo: Mayday, Priya Nadar: Hold the air", "Undo: Mayday")
        expect(button(page, "Hold the air")).to_be_enabled()
