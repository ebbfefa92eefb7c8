"""Gathers the facts that readiness is judged by: a moment's look at the running hub, and the rest from the disk."""

import shutil
from dataclasses import dataclass
from typing import Any

from hub.engine.hub import Hub
from hub.incident.kiosks.state import kiosk_name
from hub.link.paired_kiosks import given_name, posts
from hub.roster.model import Roster
from hub.setup.in_use import InUse, in_use
from hub.setup.own_display import DisplayNow
from hub.setup.readiness import Facts, KioskNow
from hub.setup.roster_editor import riding_list_ages
from hub.store.clock import Machine
from hub.store.logins import Logins
from hub.store.policy_file import load_policy
from hub.store.setup import Setup


@dataclass(frozen=True)
class Glance:
    """It shares nothing that the hub's loop goes on changing."""

    roster: Roster
    version: int
    stale_s: int
    kiosks: dict[str, KioskNow]
    faults: tuple[str, ...]
    open: bool
    emergency: bool
    in_use: InUse
    session: dict[str, Any] | None


def glance(hub: Hub) -> Glance:
    incident, now = hub.incident, hub.clock.now()
    silent_ms = incident.policy.kiosk_silent_s * 1000
    kiosks = {
        one: KioskNow(
            one,
            link.name or kiosk_name(one),
            link.post,
            now - link.heard_at < silent_ms,
            link.faults,
            link.readers,
            link.broken or (),
            link.deaf(now, silent_ms),
            tuple(None if at is None else max(0, now - at) // 1000 for at in link.bursts_at),
        )
        for one, link in hub.intake.links.items()
    }
    return Glance(
        hub.rosters.current,
        hub.rosters.version,
        incident.policy.riding_list_s,
        kiosks,
        incident.upkeep.hub_faults,
        incident.open,
        bool(incident.evacuation or incident.missing or incident.maydays),
        in_use(incident),
        hub.enrolment.status(now),
    )


def survey(setup: Setup, machine: Machine, hub: Glance | None, display: DisplayNow | None = None) -> Facts:
    heard = hub.kiosks if hub else {}
    return Facts(
        roster=hub.roster if hub else setup.roster(),
        ages=riding_list_ages(setup, machine),
        stale_s=hub.stale_s if hub else load_policy(setup.folder).riding_list_s,
        kiosks=[
            heard.get(one) or KioskNow(one, given_name(setup, one), post, False) for one, post in posts(setup).items()
        ],
        officers=sum(holder.role == "officer" for holder in Logins(setup).holders()),
        free_mb=shutil.disk_usage(setup.folder).free // 1_000_000,
        hub_faults=hub.faults if hub else None,
        display=display,
    )
