from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.hub.web.board.officer import headline, member, press
from tests.support.programs import BIN, Program


@pytest.mark.long
def test_a_department_trains_on_virtual_kiosks(tmp_path, open_screen):
    demo = Program([BIN / "hotzone", "demo"], tmp_path / "demo.out")
    try:
        url, token = demo.says(r"(http://\S+)/\?token=(\S+)").groups()
        board = open_screen(SimpleNamespace(url=url, token=token))
        with board.context.expect_page() as opened:
            board.get_by_role("link", name="Virtual kiosks").click()
        page = opened.value
        press(page, "Stop the script")
        expect(board.locator("#drill")).to_contain_text("DRILLThe script has ended")

        rear = page.get_by_role("region", name="Side C")
        press(page, "Ken Sato")
        press(rear, "IN")
        expect(member(board, "203")).to_have_attribute("data-inside", "true")
        board.evaluate("dispatchEvent(new Event('beforeprint'))")
        expect(board.locator("#paper h1")).to_contain_text("DRILL")

        press(rear, "Mayday")
        expect(headline(board)).to_have_text("MAYDAY")
        expect(board.get_by_role("group", name="LUNAR")).to_contain_text("Button pressed at Side C")

        press(rear, "Cut link")
        expect(rear).to_contain_text("Link cut")
        assert not board.request.get(f"{url}/demo/state").json()["kiosks"][1]["linked"]
    finally:
        demo.stop()
