"""Alarms and log entries in plain words."""

from collections.abc import Iterable

from hub.incident import events as e
from hub.incident.alarms.kinds import ALARMS, Alarm
from hub.incident.command import words as ics_lines
from hub.incident.incident import Incident
from hub.incident.kiosks.state import kiosk_name
from hub.incident.people import listed
from hub.incident.presence.evidence import Evidence
from hub.incident.presence.standing import Standing

_WAY = {"in": "in", "out": "out", "post": "checked in"}


def name_of(incident: Incident, member: str) -> str:
    if member in incident.scene.members:
        return incident.scene.members[member].person.name
    return incident.maydays[member].caller.name if member in incident.maydays else member


def _kiosk(incident: Incident, kiosk: str) -> str:
    return incident.kiosks[kiosk].name if kiosk in incident.kiosks else kiosk_name(kiosk)


def _place(incident: Incident, evidence: Evidence) -> str:
    return "the board" if evidence.source is None else _kiosk(incident, evidence.source.kiosk)


def _sentences(parts: Iterable[str]) -> str:
    return " ".join(part.rstrip(".") + "." for part in parts)


def doubt(incident: Incident, standing: Standing) -> str | None:
    if standing.doubted_out is None or not standing.entries:
        return None
    out, entry = _place(incident, standing.doubted_out), _place(incident, standing.entries[-1])
    return f"Counted inside: their OUT at {out} may have been before their IN at {entry}."


def alarm_words(incident: Incident, alarm: Alarm) -> tuple[str, str]:
    """What is wrong, and what to do."""
    subject = alarm.subject or ""
    member = incident.scene.members.get(subject)
    if alarm.kind.startswith("kiosk_"):
        who = _kiosk(incident, subject)
    elif alarm.kind in ("low_air", "span_of_control"):
        who = subject
    else:
        who = name_of(incident, subject) + (f" ({member.company})" if member and member.company else "")
    match alarm.kind:
        case "hub_fault":
            detail = _sentences(incident.hub_faults)
        case "kiosk_fault" if subject in incident.kiosks:
            detail = _sentences(incident.kiosks[subject].faults)
        case "kiosk_part" if subject in incident.kiosks:
            detail = ", ".join(incident.kiosks[subject].broken)
        case "left_behind" if member and member.standing.passport_out:
            detail = _place(incident, member.standing.passport_out)
        case "overdue":
            detail = f"{incident.policy.overdue_s / 60:g} minutes"
        case "rehab_breach":
            detail = "held in rehab" if member and member.standing.rehab.held else "resting"
        case "fast_attack":
            detail = f"{incident.policy.fast_attack_s / 60:g} minutes"
        case "progress_due":
            detail = f"{round((alarm.since - (incident.opened_at or 0)) / 60_000, 1):g} minutes"
        case "span_of_control":
            detail = str(incident.policy.span_of_control)
        case "staging_low":
            detail = str(incident.post.staging_minimum)
        case "par_overdue":
            waiting = {"the evacuation": incident.evacuation_waits_for, "the PAR": incident.par_waits_for}
            detail = " and ".join(f"{len(members)} in {call}" for call, members in waiting.items() if members)
        case "par_due" if due := incident.par_due():
            detail = due.why
        case _:
            detail = ""
    kind = ALARMS[alarm.kind]
    return kind.title.format(who=who, detail=detail), kind.advice.format(detail=detail)


def people_in(event: e.Event) -> list[str]:
    match event:
        case e.MaydayDescribed() | e.MaydayStepDone() | e.MaydayCleared():
            return [event.caller.id]
        case e.Tapped() | e.Naming() | e.Undone() | e.WentWithRit():
            return [person.id for person in event.people]
        case e.TapCarried():
            return people_in(event.tap)
        case e.ReportedMissing(person) | e.MaydayDeclared(person) if person:
            return [person.id]
        case e.AlarmRaised("missing", subject) | e.AlarmCleared("missing", subject) if subject:
            return [subject]
    return []


def line(incident: Incident, event: e.Event) -> str | None:
    """None for the hub's own book-keeping."""
    if isinstance(event, e.Tapped):
        return _tap(incident, event)
    said = _naming(event) if isinstance(event, e.Naming) else None
    return said or _call(incident, event) or _equipment(incident, event) or ics_lines.line(event, incident.policy)


def _tap(incident: Incident, tap: e.Tapped) -> str:
    people, company = incident.scene.bearers(tap)
    who = f"{company} passport" if company else listed(people) or "A tag"
    return f"{who} {_WAY[tap.direction]}, {_kiosk(incident, tap.source.kiosk)}"


def _naming(event: e.Naming) -> str | None:
    who = listed(event.people)
    match event:
        case e.CheckedIn():
            return f"{event.company or who} checked in"
        case e.GuestsAdded():
            who = f"{event.people[0].company} with {len(event.people)}" if len(event.people) > 1 else who
            return f"{who} added, {'inside' if event.inside else 'outside'}"
        case e.MarkedIn():
            return f"{who} marked in"
        case e.MarkedOut():
            return f"{who} marked out"
        case e.Struck():
            return f"{who} struck: not here today"
        case e.Moved():
            return f"{who} moved to {event.team or event.company}"
        case e.TagNamed():
            return f"Tag …{event.tag[-4:]} named as {f'the passport of {event.company}' if event.company else who}"
        case e.Answered():
            air = None if event.air_psi is None else f"{event.air_psi} psi"
            answer = ", ".join(filter(None, [f"{who or 'Nobody'} answered", air, event.location]))
            return answer + (f"; not taken for {listed(event.discarded)}" if event.discarded else "")
        case e.Found():
            return f"{who} found"
        case e.RitDeployed():
            return f"{event.company} deployed as RIT" + (" for the mayday" if event.mayday else "")
        case e.Assigned():
            return f"{event.company} assigned to {event.to}" + (f": {event.task}" if event.task else "")
    return None


def _call(incident: Incident, event: e.Event) -> str | None:
    match event:
        case e.TapCarried():
            return f"{_tap(incident, event.tap)} (late)"
        case e.Undone():
            return f"Entry undone{f' for {listed(event.people)}' if event.people else ''}"
        case e.WentWithRit():
            return f"{listed(event.people)} counted as having gone in with the RIT"
        case e.StrategySet():
            return f"Strategy: {event.strategy}"
        case e.ParCalled():
            return "PAR called" + (f" for {event.unit or 'the hot zone'}" if event.unit or event.hot_zone else "")
        case e.ParClosed():
            return "PAR complete" if event.reason is None else f"PAR closed incomplete: {event.reason}"
        case e.EvacuationOrdered():
            return f"Evacuation ordered: {event.kind}" + (f" ({event.reason})" if event.reason else "")
        case e.AllAccounted():
            return "All accounted for"
        case e.AllAccountedWithdrawn():
            return "No longer all accounted for"
        case e.EvacuationEnded():
            return "Evacuation ended" + (f": {event.reason}" if event.reason else "")
        case e.ReportedMissing():
            return f"{event.person.name} reported missing"
        case e.AlarmRaised("missing", subject) if subject:
            return f"{name_of(incident, subject)} is missing"
        case e.AlarmCleared("missing", subject) if subject in incident.scene.members:
            return f"{name_of(incident, subject or '')} is no longer missing"
        case e.AlarmRaised("rehab_breach", subject) if subject:
            return f"{name_of(incident, subject)} went back in before being cleared from rehab"
        case e.MaydayPressed():
            return f"Mayday from {_kiosk(incident, event.source.kiosk)} kiosk"
        case e.MaydayDeclared():
            return f"Mayday: {event.person.name if event.person else 'caller not yet known'}"
        case e.MaydayDescribed():
            facts = ([f"it is {event.who.name}"] if event.who else []) + list(event.details.values())
            return f"Mayday, {event.caller.name}: {'; '.join(facts)}"
        case e.MaydayStepDone():
            return f"Mayday, {event.caller.name}: {incident.policy.mayday_steps[event.step]}: done"
        case e.MaydayCleared():
            return f"Mayday cleared: {event.caller.name}"
        case e.Terminated():
            return "Incident terminated" + (f": {event.note}" if event.note else "")
        case e.Reopened():
            return "Incident reopened: a late tap leaves someone inside"
    return None


def _equipment(incident: Incident, event: e.Event) -> str | None:
    match event:
        case e.KioskHeard():
            return f"{_kiosk(incident, event.kiosk)} kiosk heard"
        case e.KioskSilent():
            return f"{_kiosk(incident, event.kiosk)} kiosk silent"
        case e.KioskPackedUp():
            return f"{_kiosk(incident, event.kiosk)} kiosk packed up"
        case e.KioskDropped():
            return f"{_kiosk(incident, event.kiosk)} kiosk dropped: {event.reason}"
        case e.KioskFaults():
            return f"{_kiosk(incident, event.kiosk)} kiosk: {_sentences(event.faults) or 'fault cleared'}"
        case e.KioskPartsBroken():
            parts = f"lost its {', '.join(event.parts)}" if event.parts else "every part working again"
            return f"{_kiosk(incident, event.kiosk)} kiosk has {parts}"
        case e.FaultAcknowledged():
            return f"{_kiosk(incident, event.kiosk)} kiosk's fault acknowledged"
        case e.HubFaults():
            return f"Hub: {_sentences(event.faults) or 'fault cleared'}"
        case e.HubStarted() if incident.open:
            return "Hub started after a power cut" if event.power_cut else "Hub started"
        case e.Restored():
            return f"Hub restored from the backup of {event.backup}; the officer's entries since then are gone"
        case e.Salvaged():
            return f"The record was damaged after entry {event.kept}, and is set aside as {event.file}"
        case e.JournalReplaced():
            return f"{_kiosk(incident, event.kiosk)} kiosk went on under a new journal"
        case e.TapsLost():
            return f"{_kiosk(incident, event.kiosk)} kiosk: events {event.first} to {event.last} were lost"
        case e.TimeSet():
            return "The record's times were corrected from an officer's device"
        case e.GapMeasured():
            return f"The kiosks' clocks show that the hub was off for {event.gap_ms // 1000} s"
        case e.Silenced() if event.alarms:
            return "Alarms silenced"
    return None
