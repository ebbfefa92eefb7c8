"""From an empty data folder to a first named tap, through the page alone. SETUP_PICTURES=DIR saves each screen."""

import os
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from firmware_py.sim.em4100 import Rdm6300Model
from tests.support.browser import chromium
from tests.support.programs import BIN, Program, tap

AXE = Path(__file__).parents[3] / "node_modules/axe-core/axe.min.js"
PHONE = {"width": 390, "height": 760}
TAGS = ["1F00000A01", "1F00000A02", "1F00000A03", "1F00000E01"]
INVENTED = (
    "Invented Volunteer Fire Company;;\n\nBadge;Nombre;Unit\n"
    '11;"MUÑOZ, LUIS";E-1\n12;<b>Bold</b> Name;Engine 1\n13;"Pell, Ada";E1\n'
).encode("cp1252")

FLAWS = """async () => [
  ...(await axe.run({ resultTypes: ["violations"] })).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  ...[...document.querySelectorAll("button, a, select, label")]
    .filter((node) => Math.min(node.offsetWidth, node.offsetHeight) < 44).map((node) => node.outerHTML),
  ...(document.documentElement.scrollWidth > innerWidth ? ["too wide"] : []),
]"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def see(page, text):
    page.get_by_text(text).first.wait_for()


def check(page, name):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    assert page.evaluate(FLAWS) == []
    if folder := os.environ.get("SETUP_PICTURES"):
        page.screenshot(path=Path(folder, f"setup-{name}.png"))


def first_login(page, url):
    page.goto(url)
    page.get_by_label("Your name").fill("Marsh")
    check(page, "first-login")
    press(page, "Make the first login")
    press(page, "Set the hub up")


def import_roster(page):
    page.get_by_label("Choose a file").set_input_files({"name": "crew.csv", "mimeType": "text/csv", "buffer": INVENTED})
    see(page, "is new, and the file has no column of names")
    assert page.get_by_role("button", name="Import").is_disabled()
    page.get_by_role("combobox", name="Nombre").select_option("name")
    see(page, "Add 12: <b>Bold</b> Name, Engine 1")
    check(page, "import")
    press(page, "Import")
    see(page, "Imported: 3 added")


def next_step(page):
    before = page.get_by_role("heading", level=1).inner_text()
    page.get_by_role("link", name="Next").click()
    page.get_by_role("heading", level=1).filter(has_not_text=before).wait_for()


def pair(page, readers, folder):
    next_step(page)
    page.get_by_label("What to call it").fill("Side A")
    assert page.locator("form :is(input, select):visible").count() == 1
    check(page, "kiosks")
    press(page, "Pair")
    see(page, "The file for Side A")
    check(page, "kiosk-file")
    press(page, "Done")

    page.get_by_label("What to call it").fill("Side A")
    page.get_by_text("Advanced").click()
    page.get_by_role("combobox", name="Readers").select_option("rdm6300")
    for direction, reader in readers.items():
        page.get_by_label(f"{direction} reader's port").fill(reader.port)
    check(page, "kiosks-advanced")
    asked = []
    page.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    press(page, "Pair")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download side-a.toml").click()
    download.value.save_as(folder / "side-a.toml")
    assert asked[0].startswith("Side A is already paired. Replace it?")


def enrol(page, reader):
    see(page, "● Heard")
    next_step(page)
    press(page, "Enroll 3 tags and 1 passport")
    for name, tag in zip(["<b>Bold</b> Name", "Ada Pell", "LUIS MUÑOZ", "Engine 1 passport"], TAGS, strict=True):
        page.get_by_role("heading", name=name).wait_for()
        see(page, "OUT reader, tap a tag for")
        if name == "Ada Pell":
            check(page, "enrol")
        reader.present(tag)
        see(page, f"✓ {name}")
        reader.remove(tag)
    press(page, "Close")
    press(page, "Edit Ada Pell")
    page.get_by_role("button", name=f"Retire {TAGS[1]}").wait_for()


def set_riders(page):
    next_step(page)
    press(page, "Change riders: Engine 1")
    press(page, "<b>Bold</b> Name")
    press(page, "LUIS MUÑOZ goes in")
    check(page, "riding")
    press(page, "Save 2 riding")
    see(page, "Ada Pell, LUIS MUÑOZ (stays out)")
    press(page, "Radios: Engine 1")
    page.get_by_label("Radio ids").fill("0E01,0e02")
    check(page, "radios")
    press(page, "Save")
    see(page, "Radios: 0E01, 0e02")


def add_login(page):
    next_step(page)
    page.get_by_label("Name").fill("Petrov")
    press(page, "Add the login")
    page.get_by_role("img", name="QR code").wait_for()
    check(page, "logins")
    return page.locator(".pin").inner_text()


@pytest.mark.long
def test_from_an_empty_folder_to_a_first_named_tap(tmp_path):
    if not AXE.exists():
        pytest.skip("axe-core is not installed")
    with ExitStack() as stack:

        def run(name, *command):
            program = Program([*command, "--data", tmp_path / name], tmp_path / f"{name}.out")
            stack.callback(program.kill)
            return program

        def new_page():
            context = browser.new_context(viewport=PHONE)
            context.on("weberror", lambda error: faults.append(error.error.stack))
            context.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
            return context.new_page()

        hub = run("hub", BIN / "hotzone", "serve", "--http", "127.0.0.1:0", "--mqtt", "127.0.0.1:0")
        readers = {way: stack.enter_context(closing(Rdm6300Model())) for way in ("in", "out")}
        browser, faults = stack.enter_context(chromium()), []
        page, url = new_page(), hub.says(r"The board is at (\S+)")[1]
        first_login(page, url)
        import_roster(page)
        pair(page, readers, tmp_path)
        kiosk = run("kiosk", BIN / "hotzone-kiosk", "run", "--config", tmp_path / "side-a.toml")
        kiosk.readers = readers

        idle = page.context.new_page()
        idle.goto(url)
        see(idle, "Would fail tonight: 3 members have no tag. 1 company has no passport.")
        idle.close()

        enrol(page, readers["out"])
        set_riders(page)
        pin = add_login(page)
        next_step(page)
        see(page, "Ready for tonight")
        check(page, "ready")

        tablet = new_page()
        tablet.goto(url)
        tablet.get_by_label("PIN").fill(pin)
        press(tablet, "Sign in")
        see(tablet, "1 of 1 kiosk ready")
        tap(kiosk, "in", TAGS[1])
        tablet.locator('#stage [data-inside="true"]', has_text="Pell").wait_for()
        assert faults == []
