"""A minimal Debian with every package and wheel that the installer will ask for, downloaded and not installed.

Only this needs a network. Each card is kept in the user's cache folder, and restocked when the project's needs change.
"""

import os
import shutil
import ssl
import subprocess
import tomllib
from pathlib import Path

from tests.install.container import nspawn

REPOSITORY = Path(__file__).parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "hotzone/test-install"
# What Raspberry Pi OS Lite has, of all that the installer takes for granted.
_BASE = "systemd,systemd-sysv,dbus,udev,sudo,python3,ca-certificates"
_FROM_RASPBERRY_PI = "python3-lgpio"

_STOCK = f"""
mkdir -p /srv/packages/partial /srv/wheels /tmp/lgpio/DEBIAN
printf 'Package: {_FROM_RASPBERRY_PI}\\nVersion: 0\\nArchitecture: all\\nMaintainer: none\\nDescription: empty\\n' \\
    >/tmp/lgpio/DEBIAN/control
apt-get update
apt-get install --yes --no-install-recommends --download-only -o Dir::Cache::Archives=/srv/packages $PACKAGES
apt-get autoclean -o Dir::Cache::Archives=/srv/packages -o APT::Clean-Installed=off
dpkg-deb --build /tmp/lgpio /srv/packages
for file in /srv/packages/*.deb; do
    dpkg-deb --field "$file"
    printf 'Filename: %s\\nSize: %s\\nSHA256: %s\\n\\n' \\
        "${{file##*/}}" "$(stat -c %s "$file")" "$(sha256sum <"$file" | cut -c -64)"
done >/srv/packages/Packages
dpkg-deb --extract /srv/packages/python3-pip-whl_*.deb /tmp/pip
echo "$WHEELS" >/tmp/requirements.txt
PYTHONPATH=$(echo /tmp/pip/usr/share/python-wheels/pip-*.whl) \\
    python3 -m pip download --no-cache-dir --dest /srv/wheels -r /tmp/requirements.txt
"""


def _said(*command):
    return subprocess.check_output(command, text=True)


def _mirror():
    found = _said("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian").split()
    assert found, "This machine's apt knows no Debian mirror. Run apt-get update, on Debian."
    return found[0]


def _packages():
    ask = 'source "$0"; for role in hub kiosk; do wanted_packages; done'
    return sorted(set(_said("bash", "-c", ask, REPOSITORY / "systemd/installer/system.sh").split()))


def _wheels():
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())
    wanted = project["project"]["dependencies"] + project["project"]["optional-dependencies"]["pi"]
    # The last two build those that come as source.
    return [*wanted, *project["build-system"]["requires"], "setuptools", "wheel"]


def card(suite):
    root = CACHE / suite
    if not root.exists():
        unfinished = root.with_suffix(".unfinished")
        shutil.rmtree(unfinished, ignore_errors=True)
        unfinished.mkdir(parents=True)
        subprocess.run(
            ["debootstrap", "--variant=minbase", f"--include={_BASE}", suite, unfinished, _mirror()], check=True
        )
        unfinished.rename(root)
    needs = {
        "PACKAGES": " ".join(name for name in _packages() if name != _FROM_RASPBERRY_PI),
        "WHEELS": "\n".join(_wheels()),
    }
    stamp = root / "srv/stocked"
    if not stamp.exists() or stamp.read_text() != str(needs):
        _stock(root, needs)
        stamp.write_text(str(needs))
    return root


def _stock(root, needs):
    """With this machine's own network, proxies, package index and certificate authorities."""
    passed = {name: value for name, value in os.environ.items() if name.lower().endswith(("_proxy", "pip_index_url"))}
    passed |= needs | {"PIP_CERT": "/run/authorities.crt"}
    authorities = ssl.get_default_verify_paths().cafile or "/etc/ssl/certs/ca-certificates.crt"
    options = ["--resolv-conf=bind-host", f"--bind-ro={authorities}:/run/authorities.crt"]
    options += [f"--setenv={name}={value}" for name, value in passed.items()]
    with nspawn(root, *options, "sh", "-ec", _STOCK) as stocking:
        assert stocking.wait() == 0, f"The packages and wheels could not be downloaded into {root}"
