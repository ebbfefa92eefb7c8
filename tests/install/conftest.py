import os
import shutil
import uuid

import pytest

from tests.install.card import card
from tests.install.pretend_pi import PretendPi, cable
from tests.install.site import Site


@pytest.fixture(scope="session", params=["bookworm", "trixie"])
def pis(request, tmp_path_factory):
    """A hub and a kiosk, shared by the tests of one Debian release. Each test leaves them working."""
    assert os.getuid() == 0, "Only root can boot a container: sudo make test-install"
    for program in ("debootstrap", "systemd-nspawn", "nsenter", "ip", "git"):
        assert shutil.which(program), f"{program} is not installed"
    root, folder = card(request.param), tmp_path_factory.mktemp(request.param)
    networks = [f"hotzone-{role}-{uuid.uuid4().hex[:8]}" for role in ("hub", "kiosk")]
    with (
        cable(*networks),
        PretendPi(root, folder / "hub", networks[0]) as hub,
        PretendPi(root, folder / "kiosk", networks[1]) as kiosk,
    ):
        yield Site(hub, kiosk)


@pytest.fixture(scope="session")
def site(pis):
    """Installed from nothing, as the manual says, and ready for a call."""
    pis.install("spare")
    pis.pair_by_file("Side A")
    pis.hub.run("hotzone revoke --kiosk spare")
    pis.restart()
    return pis
