"""The commands that the installer gives an administrator."""

import os
import pwd
import subprocess

import pytest

from tests.support.programs import BIN, need
from tests.systemd.scratch_pi import REPOSITORY, SYSTEMD


def test_the_kiosk_is_started_again_after_a_selftest_that_fails(kiosk):
    kiosk.break_command("hotzone-kiosk")
    kiosk.run("hotzone-selftest", status=1)
    order = [line for line in kiosk.calls.splitlines() if line.startswith(("systemctl", "hotzone-kiosk"))]
    files = f"--config {kiosk.root}/etc/hotzone/kiosk.toml --data {kiosk.root}/var/lib/hotzone/kiosk"
    assert order == [
        "systemctl stop hotzone-kiosk.service",
        f"hotzone-kiosk selftest {files}",
        "systemctl start hotzone-kiosk.service",
    ]


def test_hotzone_works_on_the_services_data_as_the_services_user(hub):
    hub.run("hotzone", "roster", "import", REPOSITORY / "hub/drill/drills/roster.csv")
    assert "setpriv --reuid hotzone" in hub.calls
    data = hub.root / "var/lib/hotzone/hub"
    exported = subprocess.check_output([BIN / "hotzone", "roster", "export", "--data", data])
    assert len(exported.splitlines()) > 5


def test_hotzone_asks_for_sudo_itself(hub):
    hub.set(my_uid=1000)
    hub.run("hotzone", "token")
    assert hub.calls.splitlines()[-1] == f"sudo {hub.root}/usr/local/bin/hotzone token"


@pytest.mark.skipif(os.getuid() != 0, reason="only root can change user")
def test_a_roster_in_a_closed_home_folder_is_imported_and_the_data_is_the_services(tmp_path):
    need("setpriv")
    home = tmp_path / "home"
    home.mkdir(mode=0o700)
    (home / "roster.csv").write_bytes((REPOSITORY / "hub/drill/drills/roster.csv").read_bytes())
    script = (SYSTEMD / "bin/as-service.sh").read_text().replace("hotzone", "nobody")
    command = [BIN / "hotzone", "roster", "import", "roster.csv", "--data", tmp_path / "data"]
    subprocess.run(
        ["sh", "-c", script, "sh", *command],
        cwd=home,
        env={"PATH": "/usr/bin:/bin", "PYTHONDONTWRITEBYTECODE": "1"},
        check=True,
    )
    assert {path.stat().st_uid for path in (tmp_path / "data").iterdir()} == {pwd.getpwnam("nobody").pw_uid}
