"""The hub's own display: the unit's script and the real Chromium, without the compositor."""

import os
import shutil
import signal

from playwright.sync_api import sync_playwright

from hub.setup.control_socket import ask_hub
from tests.support.programs import BIN, Program, need, wait_for

HEADLESS = (
    "--headless --ozone-platform=headless --no-sandbox --disable-gpu --disable-quic --no-proxy-server "
    "--remote-debugging-port=0 '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'"
)


def test_the_display_waits_for_the_hub_signs_in_can_sound_untouched_and_says_that_it_is_live(hub, systemd, tmp_path):
    need("curl")
    hub.write("bin/chromium", f'#!/bin/sh\necho "$*" >"$HOME/arguments"\nexec {need("chromium")} "$@" {HEADLESS}\n')
    hub.write("bin/wpctl", """#!/bin/sh\necho '* node.name = "auto_null"' 'Volume: 1.00'\n""")
    (hub.root / "bin/python3").symlink_to(shutil.which("python3", path=f"/usr/bin:{BIN}"))
    for stand_in in ("chromium", "wpctl"):
        (hub.root / "bin" / stand_in).chmod(0o755)
    command = systemd.command(hub, "hotzone-board.service")
    env = {"PATH": f"{hub.root}/bin:/usr/bin:/bin", "XDG_RUNTIME_DIR": str(tmp_path), "HOME": str(tmp_path)}
    board = Program(command[command.index("--") + 1 :], tmp_path / "board.log", env=env, start_new_session=True)
    try:
        systemd.start(hub, "hotzone-hub.service")
        address = board.says(r"ws://127\S+")[0]
        with sync_playwright() as playwright:
            context = playwright.chromium.connect_over_cdp(address).contexts[0]
            page = context.pages[0] if context.pages else context.wait_for_event("page")
            # Playwright's own evaluate counts as a touch.
            session = context.new_cdp_session(page)

            def ask(expression):
                return session.send("Runtime.evaluate", {"expression": expression, "awaitPromise": True})["result"]

            page.wait_for_url(f"{systemd.url}/", wait_until="commit")
            assert "Hub display" in ask("fetch('/board/login').then(reply => reply.text())")["value"]
            ask("window.sound = new AudioContext()")
            wait_for(lambda: ask("sound.state")["value"] == "running", "sound to be allowed")
            assert ask("navigator.userActivation.hasBeenActive")["value"] is False

        def failing():
            found = ask_hub(hub.root / "var/lib/hotzone/hub")["findings"]
            return [one["what"] for one in found if one["step"] == "display"]

        wait_for(lambda: failing() == ["The hub has no speaker"], "the board to report, and the dummy to be refused")
    finally:
        os.killpg(board.process.pid, signal.SIGKILL)
        board.process.wait()
    assert hub.read("etc/hotzone/board-token").strip() not in (tmp_path / "arguments").read_text() + board.output
