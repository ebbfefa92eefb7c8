"""`hotzone demo`: a whole fireground in one process, on a data folder that is thrown away."""

import logging
import tempfile
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from hub.drill.player import Player
from hub.drill.routes import add_demo_routes
from hub.drill.scenario import Scenario
from hub.drill.virtual import VirtualKiosk, has_rc522_library, low_frequency_twin
from hub.link.addresses import Address
from hub.link.logins import BrokerLogins
from hub.reports.archive import DRILL_MARK
from hub.roster.model import Roster
from hub.serve import Options, start_hub
from hub.setup.in_use import InUse
from hub.setup.roster_editor import RosterEditor
from hub.store.clock import ThisMachine
from hub.store.setup import Login
from kiosk.config import Config
from kiosk.protocol.broker_table import BrokerConfig


def run_demo(scenario: Scenario, http: Address, tell: Callable[[str], None]) -> None:
    logging.getLogger().setLevel(logging.ERROR)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="hotzone-demo-")))
        hub = stack.enter_context(start_hub(Options(folder / "hub", http, Address("127.0.0.1", 0), drill=True)))
        (folder / "hub" / DRILL_MARK).touch()
        roster = _with_twins(scenario.roster)
        RosterEditor(hub.setup, ThisMachine(), InUse).edit(lambda _: roster, confirm=roster.companies)
        tell("DRILL. This is a demonstration: the people are invented, and no real data is read or kept.")
        kiosks = {}
        for number, one in enumerate(scenario.kiosks):
            username, password = BrokerLogins(hub.setup).pair(one)
            broker = BrokerConfig(host=hub.broker.host, port=hub.broker.port, username=username, password=password)
            rc522 = number % 2 == 0 and has_rc522_library()
            kiosk = VirtualKiosk(Config(id=one, site=hub.setup.site, broker=broker), folder / f"at-{one}", rc522=rc522)
            kiosks[one] = stack.enter_context(closing(kiosk))
            tell(f"Kiosk {one} runs the {'RC522' if rc522 else 'RDM6300'} driver on simulated chips.")
        if not has_rc522_library():
            tell("To run the RC522 driver too: pip install --no-deps mfrc522")
        player = Player(scenario, hub, kiosks, tell)
        add_demo_routes(hub.web.app, player)
        token = hub.setup.issue_token(Login("Trainee", "officer"))
        tell(f"\nOpen the board: http://{hub.http.from_here()}/?token={token}\n")
        player.start()
        stack.callback(player.stop)
        hub.serve()


def _with_twins(roster: Roster) -> Roster:
    def both(tags: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(tags + tuple(map(low_frequency_twin, tags))))

    members = tuple(replace(member, tags=both(member.tags)) for member in roster.members)
    return replace(roster, members=members, passports={name: both(tags) for name, tags in roster.passports.items()})
