"""The files in kept/, and the morning's job, through the set-up page on a phone."""

import json
from contextlib import ExitStack, closing
from urllib.parse import parse_qs, urlsplit

import pytest

from hub.setup.in_use import InUse
from hub.setup.upload import Job, run
from hub.store.setup import Setup
from tests.hub.roster.kept_results import KEPT, RESULTS, seats
from tests.hub.setup.test_page import AXE, PHONE, check, press, see
from tests.support.browser import chromium
from tests.support.programs import BIN, Program

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    if not AXE.exists():
        pytest.skip("axe-core is not installed")
    folder = tmp_path_factory.mktemp("hub")
    command = [BIN / "hotzone", "serve", "--http", "127.0.0.1:0", "--mqtt", "127.0.0.1:0", "--data", folder / "data"]
    with ExitStack() as stack:
        program = Program(command, folder / "hub.out")
        stack.callback(program.kill)
        page, faults = stack.enter_context(chromium()).new_page(viewport=PHONE), []
        page.on("pageerror", faults.append)
        page.goto(program.says(r"The board is at (\S+)")[1])
        page.get_by_label("Your name").fill("Marsh")
        press(page, "Make the first login")
        press(page, "Set the hub up")
        yield page, stack.enter_context(closing(Setup(folder / "data")))
        assert faults == []


def settled(page):
    page.locator("fieldset:not([disabled])").wait_for()


@pytest.mark.parametrize("name", RESULTS)
def test_a_file_gives_its_right_result(hub, tmp_path, name):
    """Each goes to an empty folder of its own, and is planned here, to save starting a process for every press."""

    def answer(route):
        choices = json.loads(parse_qs(urlsplit(route.request.url).query)["choices"][0])
        route.fulfill(json=run(tmp_path, Job(choices=choices, in_use=InUse()), route.request.post_data_buffer))

    page, right = hub[0], RESULTS[name]
    page.route("**/setup/import?*", answer)
    try:
        page.get_by_label("Choose a file").set_input_files(KEPT / name)
        page.get_by_role("heading", name=name).wait_for()
        settled(page)
        for sheet in right.choices.get("sheet", ()):
            page.get_by_label(f"Read the sheet {sheet}").click()
            see(page, f"{sheet} is a table")
            settled(page)
        if "tags" in right.choices:
            page.get_by_label("Tags are written in").select_option(right.choices["tags"])
        if "today" in right.choices:
            page.get_by_label("replace those that the file names").click()
            see(page, "Today, Engine 1")
        for words in right.says:
            see(page, words)
        settled(page)
        assert "--" not in page.locator("main").inner_text()
        assert page.get_by_role("button", name="Import").is_disabled() == right.refused
        press(page, "Cancel" if right.refused else "Import")
        page.get_by_role("heading", name=name).wait_for(state="detached")
    finally:
        page.unroute("**/setup/import?*")
    with closing(Setup(tmp_path)) as setup:
        assert seats(setup.roster()) == right.seats


def test_a_shift_or_todays_list_takes_two_presses(hub):
    def riders():
        return [one.id for one in setup.roster().riding_list("Engine 1")]

    page, setup = hub
    page.get_by_label("Choose a file").set_input_files(KEPT / "shift-column.csv")
    see(page, "6 added")
    check(page, "import-shifts")
    press(page, "Import")
    see(page, "Imported: 6 added")

    page.get_by_role("link", name="Riding").click()
    press(page, "Put shift B on duty")
    see(page, "Shift B is on duty")
    assert riders() == ["103", "104"]
    check(page, "shift")

    page.get_by_label("Today’s riding lists from a file").set_input_files(KEPT / "monday.csv")
    see(page, "Today, Engine 1: Nina Alder, Owen Birch")
    check(page, "today")
    press(page, "Import")
    see(page, "Imported: 1 riding list for today")
    assert riders() == ["101", "102"]

    page.get_by_role("link", name="Tags", exact=False).first.click()
    press(page, "Edit Rae Elm")
    page.get_by_label("Radio id").fill("0042")
    check(page, "member")
    press(page, "Save")
    see(page, "Saved Rae Elm")
    rae = setup.roster().enrolled["105"]
    assert (rae.company, rae.shift, rae.radio, riders()) == ("Engine 1", "C", "0042", ["101", "102"])
    page.get_by_role("link", name="Roster", exact=False).first.click()
