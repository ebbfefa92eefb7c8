import socket
import subprocess
import sys

import pytest

from firmware_py.sim.em4100 import Rdm6300Model
from tests.support.programs import BIN, Program, tap

SAY_WHAT_WAS_IMPORTED = """
import sys
from kiosk.cli import main
main(standalone_mode=False)
print("Imported:", [name for name in ("gpiozero", "luma", "PIL", "fastapi", "numpy") if name in sys.modules])
"""


@pytest.fixture
def options(tmp_path):
    # Bound and not listening, so that the broker's port is this test's own and refuses at once.
    with socket.socket() as nobody:
        nobody.bind(("127.0.0.1", 0))

        def options(tables):
            broker = f'broker = {{ host = "127.0.0.1", port = {nobody.getsockname()[1]} }}'
            (tmp_path / "kiosk.toml").write_text(f'id = "side-a"\nsite = "s"\n{broker}\n{tables}')
            return ["--config", tmp_path / "kiosk.toml", "--data", tmp_path / "data"]

        yield options


def test_with_only_readers_and_no_hub_it_takes_taps_and_loads_no_pi_library(options, tmp_path):
    with Rdm6300Model() as reader:
        table = f'[[readers]]\ntype = "rdm6300"\nport = "{reader.port}"\ndirection = "in"'
        kiosk = Program([sys.executable, "-c", SAY_WHAT_WAS_IMPORTED, "run", *options(table)], tmp_path / "out")
        try:
            kiosk.readers = {"in": reader}
            kiosk.says("Kiosk side-a is taking taps")
            tap(kiosk, "in", "1F00644BB6")
        finally:
            assert kiosk.stop() == 0
    assert "IN Tag …4BB6" in kiosk.output
    assert "Imported: []" in kiosk.output


def test_a_pin_used_twice_is_refused_at_the_start(options):
    command = [BIN / "hotzone-kiosk", "run", *options("[buzzer]\n[siren]\npin = 12")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.endswith("GPIO 12 is used twice: by buzzer.pin and by siren.pin\n")


def test_a_failed_self_test_exits_with_one(options):
    command = [BIN / "hotzone-kiosk", "selftest", "--wait", "0.1", *options("")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, "Error: 2 of the checks failed.\n")
    assert "FAIL  readers" in done.stdout
