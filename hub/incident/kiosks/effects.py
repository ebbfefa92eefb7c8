"""What kiosks' events do to an incident."""

from hub.incident.alarms.kinds import alarm_key
from hub.incident.effects import on, sound_again
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.kiosks import events as e
from hub.incident.kiosks.state import Kiosk
from hub.incident.upkeep.events import HubStarted


@on(e.KioskHeard)
def _kiosk_heard(incident: Incident, event: e.KioskHeard, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.status, kiosk.name = "live", event.name or kiosk.name
    if event.journal:
        kiosk.journals.add(event.journal)


@on(e.JournalReplaced)
def _journal_replaced(incident: Incident, event: e.JournalReplaced, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.journals = {event.journal, *(kiosk.journals if kiosk.status == "live" else ())}
    if kiosk.status in ("live", "silent"):
        kiosk.old_journal_heard = entry.at if kiosk.status == "live" else kiosk.since
    doubt_old_journals(incident, entry)


def doubt_old_journals(incident: Incident, entry: Entry) -> None:
    for kiosk in incident.kiosks.values() if incident.open else ():
        if kiosk.old_journal_heard is not None and kiosk.old_journal_heard >= incident.in_service_from:
            kiosk.old_journal_heard = None
            _lost(incident, kiosk.id, "It has a new journal. An IN that the old one had not sent would be lost", entry)


@on(e.KioskCarried)
def _kiosk_carried(incident: Incident, event: e.KioskCarried, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    _note_boot(incident, kiosk, event.boot, entry)
    kiosk.name, kiosk.status, kiosk.since = event.name, event.status, event.since
    kiosk.reported_faults, kiosk.acknowledged = event.faults, set(event.acknowledged)
    kiosk.boot, kiosk.unsaved, kiosk.old_journal_heard = event.boot, event.unsaved, event.old_journal_heard
    kiosk.journals = kiosk.journals or set(event.journals)
    for fault in event.lost:
        _lost(incident, kiosk.id, fault, entry)
    doubt_old_journals(incident, entry)
    incident.changed_alarms.add(alarm_key("kiosk_fault", kiosk.id))


@on(e.KioskSilent)
def _kiosk_silent(incident: Incident, event: e.KioskSilent, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.status, kiosk.since, kiosk.last_heard, kiosk.lapsed = "silent", event.last_heard, event.last_heard, False
    if event.journal:
        kiosk.journals = {event.journal}


@on(e.KioskLapsed)
def _kiosk_lapsed(incident: Incident, event: e.KioskLapsed, entry: Entry) -> None:
    incident.kiosks.of(event.kiosk).lapsed = True


@on(HubStarted)
def _hub_started(incident: Incident, event: HubStarted, entry: Entry) -> None:
    """The hub may have been off for only a moment, so a kiosk that was lately heard is still waited for."""
    for kiosk in incident.kiosks.values() if event.power_cut and incident.opened_at is None else ():
        if kiosk.status == "silent" and not kiosk.lapsed:
            kiosk.since = entry.at


@on(e.KioskDropped)
def _kiosk_dropped(incident: Incident, event: e.KioskDropped, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.last_heard = entry.at if kiosk.status == "live" else kiosk.last_heard
    kiosk.status, kiosk.since = "dropped", entry.at


@on(e.KioskPackedUp)
def _kiosk_packed_up(incident: Incident, event: e.KioskPackedUp, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.status, kiosk.since = "packed_up", entry.at


@on(e.KioskFaults)
def _kiosk_faults(incident: Incident, event: e.KioskFaults, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    _note_boot(incident, kiosk, event.boot, entry)
    # What a new boot could not save is a new tap, even in the same words.
    standing = set(event.faults) - ({event.unsaved} if event.boot != kiosk.boot else set())
    if set(event.faults) - standing.intersection(kiosk.reported_faults):
        sound_again(incident, alarm_key("kiosk_fault", kiosk.id), entry)
    kiosk.boot, kiosk.unsaved, kiosk.reported_faults = event.boot, event.unsaved, event.faults
    kiosk.acknowledged &= standing
    incident.changed_alarms.add(alarm_key("kiosk_fault", kiosk.id))


def _note_boot(incident: Incident, kiosk: Kiosk, boot: str | None, entry: Entry) -> None:
    if kiosk.unheeded and boot != kiosk.boot:
        _lost(incident, kiosk.id, f"It restarted, and forgot what it could not save ({kiosk.unheeded})", entry)


@on(e.KioskPartsBroken)
def _parts_broken(incident: Incident, event: e.KioskPartsBroken, entry: Entry) -> None:
    incident.kiosks.of(event.kiosk).broken = event.parts
    incident.changed_alarms.add(alarm_key("kiosk_part", event.kiosk))


@on(e.KioskDeaf)
def _deaf(incident: Incident, event: e.KioskDeaf, entry: Entry) -> None:
    incident.kiosks.of(event.kiosk).deaf_since = event.since


@on(e.KioskSounding)
def _sounding(incident: Incident, event: e.KioskSounding, entry: Entry) -> None:
    incident.kiosks.of(event.kiosk).sounding = event.sounding


@on(e.Unreadable)
def _unreadable(incident: Incident, event: e.Unreadable, entry: Entry) -> None:
    _lost(incident, event.source.kiosk, f"Its event {event.source.seq} could not be read ({event.problem})", entry)


@on(e.TapsLost)
def _taps_lost(incident: Incident, event: e.TapsLost, entry: Entry) -> None:
    count = event.last - event.first + 1
    _lost(incident, event.kiosk, f"{count} of its taps never arrived, and any may have been an IN", entry)


def _lost(incident: Incident, kiosk_id: str, fault: str, entry: Entry) -> None:
    kiosk = incident.kiosks.of(kiosk_id)
    kiosk.lose(fault)
    sound_again(incident, alarm_key("kiosk_fault", kiosk.id), entry)


@on(e.FaultAcknowledged)
def _fault_acknowledged(incident: Incident, event: e.FaultAcknowledged, entry: Entry) -> None:
    kiosk = incident.kiosks.of(event.kiosk)
    kiosk.unreadable, kiosk.acknowledged = (), set(kiosk.reported_faults)
    incident.changed_alarms.add(alarm_key("kiosk_fault", kiosk.id))


@on(e.KioskTimed)
def _timed(incident: Incident, event: e.KioskTimed, entry: Entry) -> None:
    for position, earliest, latest in event.taps:
        for evidence in incident.scene.retime(position, earliest, latest):
            if evidence.kind.enters:
                incident.open_from(evidence.latest)
