"""What an officer's hands do."""

import re

from playwright.sync_api import expect

TABLET = {"width": 1280, "height": 800}
SMALL_TABLET = {"width": 1024, "height": 768}
PHONE = {"width": 390, "height": 844}
WALL = {"width": 1920, "height": 1080}

_SETTLED = "async node => { do await new Promise(requestAnimationFrame); while (node.ariaDisabled); }"


def button(within, name):
    return within.get_by_role("button", name=re.compile(f"^{re.escape(name)}"))


def settled(target):
    """Waits until it takes a press. A new button looks ready until the next frame, and is not."""
    expect(target).to_be_enabled()
    target.evaluate(_SETTLED)
    return target


def press(within, name):
    target = button(within, name)
    target.evaluate(_SETTLED)  # Playwright would wait for this too, but looks only twice a second.
    target.click()


def panel(page):
    return page.get_by_role("dialog")


def choose(page, *names):
    for name in names:
        press(panel(page), name)


def command(page, *names):
    press(page.locator("#bar"), "Command")
    choose(page, *names)


def fill(page, fields):
    for label, text in fields.items():
        panel(page).get_by_label(re.compile(f"^{label}")).and_(page.locator("input")).fill(text)


def follow_alarm(page, title):
    page.locator("#alarms .tiles").click()
    panel(page).get_by_role("button", name=title).click()


def member(page, one):
    """Their name in a crew's tile or row."""
    return page.locator(f'#stage .names [data-member="{one}"]')


def card(page, one):
    """The card of someone who is missing or in a mayday."""
    return page.locator(f'.card[data-member="{one}"]')


def tile(page, company):
    """A crew inside, or one in the rail."""
    return page.locator(".tile, .chip").filter(has=page.locator("strong").get_by_text(company, exact=True))


def open_member(page, one):
    member(page, one).click()
    panel(page).locator(f'[data-member="{one}"]').click()


def crew(page, name):
    return page.get_by_role("group", name=name, exact=True)


def headline(page):
    return page.get_by_role("heading", level=1)


def receipt(page):
    return page.get_by_role("status")


def finger_down(page, target):
    settled(target).hover()
    page.mouse.down()


def hold(page, name):
    finger_down(page, button(page, name))
    expect(receipt(page)).to_contain_text("Recorded: Evacuation")
    page.mouse.up()
