"""A folder laid out like a fresh Raspberry Pi OS, with stand-ins for the commands that would change a real one."""

import os
import shutil
import subprocess
from pathlib import Path

from tests.support.programs import BIN

REPOSITORY = Path(__file__).parents[2]
SYSTEMD = REPOSITORY / "systemd"
STAND_INS = (
    "apt-get chown curl dpkg-query getconf groupadd id nmcli python3 raspi-config setpriv sleep sudo sync systemctl "
    "update-alternatives useradd usermod"
)


class ScratchPi:
    def __init__(self, root):
        self.root = root
        self.checkout = root / "home/admin/hotzone copy"
        self.state = root / "state"
        self.current = root / "opt/hotzone/current"

    @classmethod
    def fresh(cls, root):
        pi = cls(root)
        pi.write("etc/os-release", "ID=debian\nVERSION_CODENAME=bookworm\n")
        pi.write("boot/firmware/config.txt", "dtoverlay=vc4-kms-v3d\n[cm5]\ndtoverlay=dwc2\n")
        pi.write("usr/share/zoneinfo/iso3166.tab", "CA\tCanada\nGB\tBritain (UK)\nUS\tUnited States\n")
        for folder in ("active", "enabled", "failing", "packages", "users"):
            (pi.state / folder).mkdir(parents=True)
        pi.set(calls="", my_uid=0, service_uid=os.getuid(), restarts=0, http_status=200, summary='{"alarms":[]}')
        pi.set(bits=64)
        (root / "stand-ins").mkdir()
        for name in STAND_INS.split():
            (root / "stand-ins" / name).symlink_to(Path(__file__).with_name("stand_in.sh"))
        shutil.copytree(SYSTEMD, pi.checkout / "systemd")
        for file in ("pyproject.toml", "firmware_py/__init__.py", "kiosk/__init__.py", "hub/__init__.py"):
            pi.write(pi.checkout / file, "")
        shutil.copytree(REPOSITORY / "kiosk/protocol", pi.checkout / "kiosk/protocol")
        return pi

    def copy(self, root):
        shutil.copytree(self.root, root, symlinks=True)
        pi = ScratchPi(root)
        pi.set(calls="")
        return pi

    def write(self, path, text):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text)

    def read(self, path):
        return (self.root / path).read_text()

    def set(self, **facts):
        for name, value in facts.items():
            (self.state / name.replace("_", "-")).write_text(str(value))

    def break_command(self, name):
        (self.state / "failing" / name).touch()

    def listed(self, folder):
        return {path.name for path in (self.state / folder).iterdir()}

    @property
    def calls(self):
        return self.read("state/calls")

    def running(self):
        """Each active unit, and the release that it was started from."""
        return {path.name: path.read_text().strip() for path in (self.state / "active").iterdir()}

    def files(self, *folders):
        paths = (path for folder in folders for path in (self.root / folder).rglob("*") if path.is_file())
        return {str(path.relative_to(self.root)): path.read_bytes() for path in paths}

    def install(self, *args, typed="", status=0):
        return self._run(self.checkout / "systemd/install.sh", args, typed, status)

    def run(self, command, *args, status=0):
        return self._run(self.root / "usr/local/bin" / command, args, "", status)

    def _run(self, program, args, typed, status):
        env = {"HOTZONE_ROOT": str(self.root), "PATH": f"{self.root}/stand-ins:/usr/bin:/bin", "REAL_BIN": str(BIN)}
        done = subprocess.run(
            [program, *args], input=typed, env=env, cwd=self.root / "home/admin", capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done
