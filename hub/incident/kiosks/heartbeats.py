"""Turns what a kiosk's heartbeats say, or their absence, into events."""

from collections.abc import Iterator

from hub.incident.events import Event
from hub.incident.kiosks import events as e
from hub.incident.kiosks.state import Kiosk, Link
from hub.incident.situation import Situation

_SIREN = "siren"


def review(situation: Situation, kiosk_id: str, started_at: int) -> Iterator[Event]:
    """The caller applies each event before it takes the next."""
    yield from _as_a_reporter(situation, kiosk_id, started_at)
    yield from _as_a_listener(situation, kiosk_id)


def _as_a_listener(situation: Situation, kiosk_id: str) -> Iterator[Event]:
    incident, link = situation.incident, situation.links.get(kiosk_id) or Link(heard_at=0)
    kiosk = incident.kiosks.get(kiosk_id) or Kiosk(kiosk_id, "", "silent")
    deaf = link.deaf(situation.now, incident.policy.kiosk_silent_s * 1000)
    if deaf != (kiosk.deaf_since is not None):
        yield e.KioskDeaf(kiosk.id, link.arrived_at - link.deaf_ms if deaf else None)
    # That the hub gave the order is no evidence. Only the kiosk's own word is, and only while it is fresh.
    said = link.sounding and kiosk.status == "live" and _SIREN not in kiosk.broken
    sounding = said and incident.evacuation is not None
    if sounding != kiosk.sounding:
        yield e.KioskSounding(kiosk.id, sounding)


def _as_a_reporter(situation: Situation, kiosk_id: str, started_at: int) -> Iterator[Event]:
    incident, now, link = situation.incident, situation.now, situation.links.get(kiosk_id)
    kiosk = incident.kiosks.get(kiosk_id)
    live = kiosk is not None and kiosk.status == "live"
    # A hub that has just started gives each kiosk the usual time to be heard.
    heard_at = link.heard_at if link else started_at
    fresh = now - heard_at < incident.policy.kiosk_silent_s * 1000
    if kiosk and kiosk.journals and link and link.journal and link.journal not in kiosk.journals:
        yield e.JournalReplaced(kiosk_id, link.journal)
    if link and link.packed_up:
        if kiosk is not None and kiosk.status != "packed_up":
            yield e.KioskPackedUp(kiosk_id)
    elif live and not fresh:
        yield e.KioskSilent(kiosk_id, heard_at, link.journal if link else None)
    elif link and fresh:
        news = kiosk and (link.name not in (None, kiosk.name) or (link.journal and not kiosk.journals))
        if kiosk is None or (news if live else heard_at > kiosk.since):
            yield e.KioskHeard(kiosk_id, link.name, link.journal)
        kiosk = incident.kiosks[kiosk_id]
        if link.faults != kiosk.reported_faults or (link.unsaved and link.boot != kiosk.boot):
            yield e.KioskFaults(kiosk_id, link.faults, link.boot, link.unsaved)
        if link.broken is not None and link.broken != kiosk.broken:
            yield e.KioskPartsBroken(kiosk_id, link.broken)
    elif kiosk and kiosk.status == "silent" and not kiosk.lapsed and incident.opened_at is None:
        waited_for_s = max(incident.policy.in_service_s, incident.policy.kiosk_in_service_s)
        if now - kiosk.since > waited_for_s * 1000:
            yield e.KioskLapsed(kiosk_id)
