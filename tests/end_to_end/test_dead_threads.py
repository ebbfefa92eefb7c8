"""A hub that has lost part of itself must not go on looking well."""

import os
import socket
import sys

import httpx
import pytest

from tests.support.programs import Program, free_port

HUB = """
import sys, time
from pathlib import Path
from hub.link.addresses import Address
from hub.serve import Options, start_hub
from hub.store.setup import Login

with start_hub(Options(Path(sys.argv[1]), Address("127.0.0.1", int(sys.argv[2])), Address("127.0.0.1", 0))) as hub:
    {harm}
    print("token", hub.setup.issue_token(Login("Marsh", "officer")), flush=True)
    hub.serve()
"""


@pytest.mark.parametrize(
    ("harm", "named"),
    [
        ("hub.loop.ask(lambda _: sys.exit())", "alarm loop"),
        ("hub.parts['embedded broker'].__self__.stop()", "embedded broker"),
        ("hub.parts['broker connection'].__self__.stop()", "broker connection"),
    ],
)
def test_a_dead_thread_ends_the_program_for_systemd_to_restart(tmp_path, harm, named):
    hub = Program([sys.executable, "-c", HUB.format(harm=harm), tmp_path / "hub", 0], tmp_path / "hub.out")
    try:
        assert hub.process.wait(60) == 1
    finally:
        hub.kill()
    assert f"The {named} stopped unexpectedly" in hub.output


def test_a_stalled_loop_answers_nobody_and_starves_the_watchdog(tmp_path):
    harm, port = "hub.loop.ask(lambda _: time.sleep(120))", free_port()
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(f"\0hotzone-test-{port}")
        env = {**os.environ, "NOTIFY_SOCKET": f"@hotzone-test-{port}"}
        hub = Program([sys.executable, "-c", HUB.format(harm=harm), tmp_path / "hub", port], tmp_path / "out", env=env)
        try:
            headers = {"Authorization": f"Bearer {hub.says(r'token (.+)')[1]}"}
            response = httpx.get(
                f"http://127.0.0.1:{port}/api/v1/summary", headers=headers, timeout=60, trust_env=False
            )
        finally:
            hub.kill()
        systemd.sendto(b"end", systemd.getsockname())
        heard = list(iter(lambda: systemd.recv(100), b"end"))
    assert response.status_code == 503
    assert b"READY=1" in heard
    assert heard.count(b"WATCHDOG=1") <= 1
