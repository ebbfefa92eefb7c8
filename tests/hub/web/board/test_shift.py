from dataclasses import replace

from playwright.sync_api import expect

from hub.roster import edits
from tests.hub.web.board.live_fire import LiveFire
from tests.hub.web.board.officer import PHONE, TABLET
from tests.support.fire import ROSTER

ON_SHIFTS = replace(ROSTER, members=tuple(replace(one, shift="AB"[int(one.id) % 2]) for one in ROSTER.members))


def test_the_board_always_shows_which_shift_its_passports_carry(tmp_path, open_screen):
    with LiveFire(tmp_path, ON_SHIFTS, kiosks=()) as fire:
        pages = [open_screen(fire, size) for size in (TABLET, PHONE)]

        def shown(words):
            for page in pages:
                expect(page.locator(".duty")).to_have_text(words)
                expect(page.locator(".duty")).to_be_in_viewport(ratio=1)
                expect(page.locator(".clock").last).to_be_in_viewport(ratio=1)

        shown("Shift All")
        fire.setup.edit_roster(lambda roster: edits.put_on_duty(roster, "B"))
        fire.command("mark_in", member="101")
        fire.command("establish_command", name="Main Street", commander="901")
        fire.command("evacuate")
        shown("Shift B")
        expect(pages[0].locator(".signals")).to_contain_text("No kiosk is in service")
