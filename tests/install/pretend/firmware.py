"""Runs early in each boot, and makes what a Pi's firmware and kernel would: device files, and a terminal."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

from lgpio import PRETEND


def device(name, group, holding=""):
    path = Path("/dev", name)
    path.write_text(holding)
    shutil.chown(path, group=group)
    path.chmod(0o660)


Path("/run/cpuinfo").write_text(Path("/proc/cpuinfo").read_text() + "Revision\t: c04170\n")
subprocess.run(["mount", "--bind", "/run/cpuinfo", "/proc/cpuinfo"], check=True)

first = int((PRETEND / "first-gpiochip").read_text())
labels = ["gpio-brcmstb@107d508500", "gpio-brcmstb@107d508520", "gpio-brcmstb@107d517c00", "gpio-brcmstb@107d517c20"]
for number, label in enumerate([*labels, "pinctrl-rp1"], first):
    device(f"gpiochip{number}", "gpio", label)

config = Path("/boot/firmware/config.txt").read_text()
if "dtparam=spi=on" in config:
    device("spidev0.0", "spi")
    device("spidev0.1", "spi")
if "dtoverlay=spi1-1cs" in config:
    device("spidev1.0", "spi")
if "dtparam=i2c_arm=on" in config:
    device("i2c-1", "i2c")

# A container has no virtual terminals. This one can be hung up in the same way.
_, terminal = os.openpty()
Path("/dev/pretend-terminal").symlink_to(os.ttyname(terminal))
if os.fork() == 0:
    signal.pause()
