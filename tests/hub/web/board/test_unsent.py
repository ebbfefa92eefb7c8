"""What was typed is never dropped without a word, and never stands in an emergency's way."""

from playwright.sync_api import expect

from tests.hub.web.board.officer import choose, command, fill, headline, panel, receipt


def test_however_a_panel_is_left_what_it_held_is_said_and_comes_back(fire, open_screen):
    fire.command("establish_command", name="Elm", commander="901")
    page, questions = open_screen(fire), []
    page.on("dialog", lambda dialog: (questions.append(dialog.type), dialog.accept()))
    address = page.get_by_label("Address")

    command(page, "Mode and details")
    fill(page, {"Address": "12 Elm St"})
    choose(page, "Transfer command", "Back")
    expect(address).to_have_value("12 Elm St")
    page.keyboard.press("Escape")
    expect(receipt(page)).to_contain_text("Not sent. What you typed is kept")

    # A button that sends something else.
    command(page, "Mode and details")
    expect(address).to_have_value("12 Elm St")
    choose(page, "Stationary")
    expect(receipt(page)).to_contain_text("NOT SENT: Address “12 Elm St”")

    command(page, "Mode and details")
    expect(address).to_have_value("12 Elm St")
    fill(page, {"Address": "14 Elm St"})
    page.reload()
    expect(receipt(page)).to_contain_text("NOT SENT: Address “14 Elm St”")
    receipt(page).get_by_role("button", name="Dismiss").click()

    command(page, "Mode and details")
    expect(address).to_have_value("14 Elm St")
    fire.command("evacuate")
    expect(panel(page)).to_have_count(0)
    expect(headline(page)).to_have_text("EVACUATION")

    command(page, "Mode and details")
    expect(address).to_have_value("14 Elm St")
    choose(page, "Record")
    expect(panel(page)).to_have_count(0)
    assert fire.do(lambda ground: ground.hub.incident.command.details) == {"address": "14 Elm St"}
    assert "not sent" not in receipt(page).inner_text().lower()
    assert questions == []


def test_names_that_were_picked_and_not_sent_are_said(fire, open_screen):
    fire.tap("side-a", "in", "Engine 1")
    page = open_screen(fire)
    command(page, "Companies", "Make up a company")
    panel(page).locator("[aria-pressed]").first.click()
    choose(page, "Close")
    expect(receipt(page)).to_contain_text("Not sent: ")
