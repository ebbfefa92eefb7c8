"""What kiosks, alarms and the hub itself do to an incident."""

from hub.incident import events as e
from hub.incident.alarms.kinds import Alarm, alarm_key
from hub.incident.effects.table import mention, on, sound_again
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Kiosk
from hub.incident.roll_calls.state import ParTrigger

# Kiosks.


@on(e.KioskHeard)
def _kiosk_heard(incident: Incident, event: e.KioskHeard, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
    kiosk.status, kiosk.name = "live", event.name or kiosk.name
    if event.journal:
        kiosk.journals.add(event.journal)


@on(e.JournalReplaced)
def _journal_replaced(incident: Incident, event: e.JournalReplaced, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
    kiosk.journals = {event.journal, *(kiosk.journals if kiosk.status == "live" else ())}
    if kiosk.status in ("live", "silent"):
        kiosk.old_journal_heard = entry.at if kiosk.status == "live" else kiosk.since
    doubt_old_journals(incident, entry)


def doubt_old_journals(incident: Incident, entry: Entry) -> None:
    for kiosk in incident.kiosks.values() if incident.open else ():
        if kiosk.old_journal_heard is not None and kiosk.old_journal_heard >= incident.counts_from:
            kiosk.old_journal_heard = None
            _lost(incident, kiosk.id, "It has a new journal. An IN that the old one had not sent would be lost", entry)


@on(e.KioskCarried)
def _kiosk_carried(incident: Incident, event: e.KioskCarried, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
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
    kiosk = incident.kiosk(event.kiosk)
    kiosk.status, kiosk.since = "silent", event.last_heard
    if event.journal:
        kiosk.journals = {event.journal}


@on(e.KioskDropped)
def _kiosk_dropped(incident: Incident, event: e.KioskDropped, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
    kiosk.status, kiosk.since = "dropped", entry.at


@on(e.KioskPackedUp)
def _kiosk_packed_up(incident: Incident, event: e.KioskPackedUp, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
    kiosk.status, kiosk.since = "packed_up", entry.at


@on(e.KioskFaults)
def _kiosk_faults(incident: Incident, event: e.KioskFaults, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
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
    incident.kiosk(event.kiosk).broken = event.parts
    incident.changed_alarms.add(alarm_key("kiosk_part", event.kiosk))


@on(e.Unreadable)
def _unreadable(incident: Incident, event: e.Unreadable, entry: Entry) -> None:
    _lost(incident, event.source.kiosk, f"Its event {event.source.seq} could not be read ({event.problem})", entry)


@on(e.TapsLost)
def _taps_lost(incident: Incident, event: e.TapsLost, entry: Entry) -> None:
    count = event.last - event.first + 1
    _lost(incident, event.kiosk, f"{count} of its taps never arrived, and any may have been an IN", entry)


def _lost(incident: Incident, kiosk_id: str, fault: str, entry: Entry) -> None:
    kiosk = incident.kiosk(kiosk_id)
    kiosk.lose(fault)
    sound_again(incident, alarm_key("kiosk_fault", kiosk.id), entry)


@on(e.FaultAcknowledged)
def _fault_acknowledged(incident: Incident, event: e.FaultAcknowledged, entry: Entry) -> None:
    kiosk = incident.kiosk(event.kiosk)
    kiosk.unreadable, kiosk.acknowledged = (), set(kiosk.reported_faults)
    incident.changed_alarms.add(alarm_key("kiosk_fault", kiosk.id))


# Alarms.


@on(e.AlarmRaised)
def _alarm_raised(incident: Incident, event: e.AlarmRaised, entry: Entry) -> None:
    key = alarm_key(event.kind, event.subject)
    incident.alarms[key] = Alarm(event.kind, event.subject, event.since, entry.position)
    incident.changed_alarms.add(key)
    if event.kind == "missing" and event.subject is not None:
        incident.missing.add(event.subject)
        mention(incident, event.subject, entry)


@on(e.AlarmCleared)
def _alarm_cleared(incident: Incident, event: e.AlarmCleared, entry: Entry) -> None:
    key = alarm_key(event.kind, event.subject)
    incident.alarms.pop(key, None)
    incident.changed_alarms.add(key)
    if event.kind == "missing" and event.subject is not None:
        incident.missing.discard(event.subject)
        if event.subject in incident.scene.members:
            incident.past_emergencies.append(f"Missing: {incident.scene.members[event.subject].person.name}")
        mention(incident, event.subject, entry)


@on(e.Silenced)
def _silenced(incident: Incident, event: e.Silenced, entry: Entry) -> None:
    for key in incident.alarms.keys() & event.alarms:
        incident.alarms[key].silenced_at = entry.at
        incident.changed_alarms.add(key)


@on(e.TimerSet)
def _timer_set(incident: Incident, event: e.TimerSet, entry: Entry) -> None:
    if event.since is None:
        incident.timers.pop(event.condition, None)
    else:
        incident.timers[event.condition] = event.since


# The hub, and the incident as a whole.


@on(e.HubFaults)
def _hub_faults(incident: Incident, event: e.HubFaults, entry: Entry) -> None:
    if set(event.faults) - set(incident.hub_faults):
        sound_again(incident, "hub_fault", entry)
    incident.hub_faults = event.faults
    incident.changed_alarms.add("hub_fault")


@on(e.HubStarted)
def _hub_started(incident: Incident, event: e.HubStarted, entry: Entry) -> None:
    if event.gap_unknown:
        why = "The hub was off for an unknown time, so every clock on the board may be short."
        incident.unknown_gap = ParTrigger(entry.position, entry.at, why)


@on(e.Restored)
def _restored(incident: Incident, event: e.Restored, entry: Entry) -> None:
    why = f"This hub was restored from the backup of {event.backup}. What the officer entered since then is gone."
    incident.restored = ParTrigger(entry.position, entry.at, why)


@on(e.Salvaged)
def _salvaged(incident: Incident, event: e.Salvaged, entry: Entry) -> None:
    why = "The record was damaged. The kiosks send their taps again, but some of the officer's entries may be gone."
    incident.restored = ParTrigger(entry.position, entry.at, why)


@on(e.GapMeasured)
def _gap_measured(incident: Incident, event: e.GapMeasured, entry: Entry) -> None:
    incident.unknown_gap = None


@on(e.PolicyAdopted)
def _policy_adopted(incident: Incident, event: e.PolicyAdopted, entry: Entry) -> None:
    incident.policy, incident.has_policy = event.policy, True
    for member in incident.scene.members.values():
        member.reconsider()
    incident.reconsider_everyone()


@on(e.Terminated)
def _terminated(incident: Incident, event: e.Terminated, entry: Entry) -> None:
    incident.terminated_at = entry.at


@on(e.Reopened)
def _reopened(incident: Incident, event: e.Reopened, entry: Entry) -> None:
    incident.once_terminated_at, incident.terminated_at = incident.terminated_at, None
