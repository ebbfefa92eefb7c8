"""A throwaway copy of a card, dressed as Raspberry Pi OS on a Pi 5, and booted with no network but a cable."""

import re
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.install.container import nspawn
from tests.support.programs import wait_for

PATIENCE_S = 180
FIRMWARE = "/lib/firmware/cypress/cyfmac43455-sdio"
_PRETEND = Path(__file__).with_name("pretend")
_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin"
_UNITS = "etc/systemd/system"
_PRETEND_BUSES = "[Service]\nEnvironment=PYTHONPATH=/opt/pretend\n"
_FILES = {
    "boot/firmware/config.txt": "dtoverlay=vc4-kms-v3d\n[cm5]\ndtoverlay=dwc2\n[all]\n",
    "etc/apt/sources.list": "deb [trusted=yes] file:/srv/packages ./\n",
    "etc/pip.conf": "[global]\nno-index = true\nfind-links = /srv/wheels\n",
    "etc/dpkg/dpkg.cfg.d/quick": "force-unsafe-io\n",
    "etc/sysusers.d/pi.conf": "g gpio\ng i2c\ng spi\n",
    f"{_UNITS}/pretend-firmware.service": (
        "[Unit]\nDefaultDependencies=no\nAfter=systemd-sysusers.service\nBefore=sysinit.target\n"
        "[Service]\nType=forking\nExecStart=python3 /opt/pretend/firmware.py\n"
    ),
    f"{_UNITS}/sysinit.target.d/pretend.conf": "[Unit]\nWants=pretend-firmware.service\n",
    f"{_UNITS}/hotzone-kiosk.service.d/pretend.conf": _PRETEND_BUSES,
    f"{_UNITS}/hotzone-adopt.service.d/pretend.conf": _PRETEND_BUSES,
    f"{_UNITS}/hotzone-board.service.d/pretend.conf": (
        "[Service]\nTTYPath=/dev/pretend-terminal\nEnvironment=WLR_BACKENDS=headless WLR_RENDERER=pixman\n"
    ),
}
_HARDWARE = {"first-gpiochip": "11", "tag-in": "", "tag-out": "", "throttled": "throttled=0x0", "wifi": "activated"}


def host(*command):
    subprocess.run(list(map(str, command)), check=True)


class PretendPi:
    def __init__(self, card, folder, network):
        self.root = folder / "root"
        self._card, self._folder, self._network = card, folder, network
        self._power = ExitStack()

    def __enter__(self):
        for name in ("root", "changes", "work"):
            (self._folder / name).mkdir(parents=True)
        layers = f"lowerdir={self._card},upperdir={self._folder}/changes,workdir={self._folder}/work"
        host("mount", "--types", "overlay", "overlay", "--options", layers, self.root)
        try:
            self._dress()
            self.boot()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self._power.close()
        host("umount", self.root)
        shutil.rmtree(self._folder / "changes")

    def _dress(self):
        for path, text in _FILES.items():
            self.write(path, text)
        for name, value in _HARDWARE.items():
            self.set(name, value)
        shutil.copytree(_PRETEND, self.root / "opt/pretend")
        (self.root / "usr/lib/python3/dist-packages").mkdir(parents=True, exist_ok=True)
        shutil.copy(_PRETEND / "lgpio.py", self.root / "usr/lib/python3/dist-packages")
        for name in ("raspi-config", "vcgencmd", "nmcli"):
            (self.root / "usr/local/bin" / name).symlink_to("/opt/pretend/command.sh")
        host("chroot", self.root, "dpkg-divert", "--quiet", "--no-rename", "/bin/chvt")
        host("chroot", self.root, "dpkg-divert", "--quiet", "--no-rename", "/usr/bin/chvt")
        (self.root / "usr/bin/chvt").symlink_to("/opt/pretend/command.sh")
        for variant, priority in (("standard", 50), ("minimal", 10)):
            self.write(f"usr{FIRMWARE}-{variant}.bin", variant)
            choice = f"{FIRMWARE}.bin", "cyfmac43455-sdio.bin", f"{FIRMWARE}-{variant}.bin", priority
            host("chroot", self.root, "update-alternatives", "--quiet", "--install", *choice)

    def boot(self):
        self._power.close()
        console = self._power.enter_context((self._folder / "console.log").open("a"))
        options = "--boot", "--resolv-conf=off", f"--network-namespace-path=/run/netns/{self._network}"
        process = self._power.enter_context(nspawn(self.root, *options, stdout=console, stderr=console))

        def init():
            assert process.poll() is None, (self._folder / "console.log").read_text()
            for child in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split():
                if Path(f"/proc/{child}/root/run/systemd/private").exists():
                    return child
            return None

        self._init = wait_for(init, "systemd to start", PATIENCE_S)
        self.until("systemctl is-active multi-user.target")

    def attempt(self, script, typed=""):
        command = ["nsenter", "--target", self._init, "--all", "env", "-i", f"PATH={_PATH}", "HOME=/root"]
        merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.run([*command, "bash", "-ec", script], input=typed, text=True, check=False, **merged)

    def run(self, script, typed="", status=0):
        done = self.attempt(script, typed)
        assert done.returncode == status, f"{script}\n{done.stdout}\n{self.journal()}"
        return done.stdout

    def until(self, script, says="", status=0):
        """Runs it again and again, until it ends with that status and prints that pattern."""
        attempts = []

        def succeeded():
            attempts.append(self.attempt(f"sleep 0.5; {script}"))
            return attempts[-1].returncode == status and re.search(says, attempts[-1].stdout)

        try:
            wait_for(succeeded, f"{says!r} from {script}", PATIENCE_S)
        except AssertionError as error:
            raise AssertionError(f"{error}\n{attempts[-1].stdout}\n{self.journal()}") from None
        return attempts[-1].stdout

    def journal(self):
        return self.attempt("journalctl --no-pager --lines 40").stdout

    def write(self, path, text):
        """Whole or not at all, since a program inside may be reading it."""
        file = self.root / path.lstrip("/")
        file.parent.mkdir(parents=True, exist_ok=True)
        new = file.with_name(f".{file.name}.written")
        new.write_text(text)
        new.replace(file)

    def read(self, path):
        return (self.root / path.lstrip("/")).read_text()

    def set(self, hardware, value):
        self.write(f"var/lib/pretend/{hardware}", value)

    @contextmanager
    def meanwhile(self, change, undo):
        self.run(change)
        try:
            yield
        finally:
            self.run(undo)


@contextmanager
def cable(hub, kiosk):
    """Two network namespaces of those names, joined to each other and to nothing else."""
    with ExitStack() as stack:
        for name in (hub, kiosk):
            host("ip", "netns", "add", name)
            stack.callback(host, "ip", "netns", "delete", name)
        host("ip", "-n", hub, "link", "add", "cable", "type", "veth", "peer", "name", "cable", "netns", kiosk)
        for name, address in ((hub, "10.42.0.1/24"), (kiosk, "10.42.0.2/24")):
            host("ip", "-n", name, "address", "add", address, "dev", "cable")
            for link in ("lo", "cable"):
                host("ip", "-n", name, "link", "set", link, "up")
        yield
