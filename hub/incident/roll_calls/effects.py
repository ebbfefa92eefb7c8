"""What a PAR, an evacuation and going missing do to an incident."""

from hub.incident.alarms.events import AlarmCleared, AlarmRaised
from hub.incident.crews.effects import take_report
from hub.incident.effects import make_par_due, mention, note, on, word
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence
from hub.incident.roll_calls import events as e
from hub.incident.roll_calls.state import Evacuation, Par, ParTrigger
from hub.incident.upkeep.events import GapMeasured, HubStarted, Restored, Salvaged, Undone


@on(e.ParCalled)
def _par_called(incident: Incident, event: e.ParCalled, entry: Entry) -> None:
    call, organization = word(seen.MENTIONED, entry), incident.organization
    places = {crew: organization.last_place(crew, 0) for crew in organization.history}
    crews = (crew for crew, place in places.items() if event.unit in (place, *organization.chain(place)))
    incident.roll_calls.pars.append(
        Par(call, event.unit, frozenset(event.members), event.hot_zone, crews=frozenset(crews))
    )
    _roll_call_changed(incident)


@on(e.Answered)
def _answered(incident: Incident, event: e.Answered, entry: Entry) -> None:
    note(incident, event.people, seen.ANSWERED, entry)
    take_report(incident, event.people, event.air_psi, event.location, entry)


@on(e.ParClosed)
def _par_closed(incident: Incident, event: e.ParClosed, entry: Entry) -> None:
    incident.roll_calls.pars[-1].closed = event
    _roll_call_changed(incident)


@on(e.EvacuationOrdered)
def _evacuation_ordered(incident: Incident, event: e.EvacuationOrdered, entry: Entry) -> None:
    incident.open_from(entry.at)
    order = word(seen.MENTIONED, entry)
    if incident.evacuation is None:
        incident.roll_calls.evacuations.append(Evacuation(event.kind, order))
    evacuation = incident.roll_calls.evacuations[-1]
    evacuation.kind = event.kind
    evacuation.orders.append(order)
    if evacuation.answered:
        evacuation.call, evacuation.answered = order, False
    _roll_call_changed(incident)


@on(e.AllAccounted)
def _all_accounted(incident: Incident, event: e.AllAccounted, entry: Entry) -> None:
    evacuation = incident.roll_calls.evacuations[-1]
    evacuation.all_accounted, evacuation.answered = event, True


@on(e.AllAccountedWithdrawn)
def _all_accounted_withdrawn(incident: Incident, event: e.AllAccountedWithdrawn, entry: Entry) -> None:
    incident.roll_calls.evacuations[-1].all_accounted = None


@on(e.EvacuationEnded)
def _evacuation_ended(incident: Incident, event: e.EvacuationEnded, entry: Entry) -> None:
    incident.roll_calls.evacuations[-1].ended_at = entry.at
    _roll_call_changed(incident)


def _roll_call_changed(incident: Incident) -> None:
    incident.reconsider_everyone()
    incident.changed_alarms.update(incident.alarms)


# The missing.


@on(e.ReportedMissing)
def _reported(incident: Incident, event: e.ReportedMissing, entry: Entry) -> None:
    note(incident, [event.person], seen.REPORTED, entry)


@on(e.Found)
def _found(incident: Incident, event: e.Found, entry: Entry) -> None:
    note(incident, event.people, seen.FOUND, entry)


@on(e.EvacuationCarried)
def _evacuation_carried(incident: Incident, event: e.EvacuationCarried, entry: Entry) -> None:
    since = entry.at if event.entered_by is None else event.entered_by
    incident.scene.note([event.person], Evidence(seen.MISSED, entry.position, since, max(since, event.missing_at)))


@on(AlarmRaised)
def _missed(incident: Incident, event: AlarmRaised, entry: Entry) -> None:
    """It becomes evidence, so that no later paperwork can move the clock that raised it."""
    if event.kind == "missing" and event.subject is not None:
        incident.missing.add(event.subject)
        mention(incident, event.subject, entry, seen.MISSED)


@on(AlarmCleared)
def _no_longer_missing(incident: Incident, event: AlarmCleared, entry: Entry) -> None:
    if event.kind == "missing" and event.subject is not None:
        incident.missing.discard(event.subject)
        if event.subject in incident.scene.members:
            incident.past_emergencies.append(f"Missing: {incident.scene.members[event.subject].person.name}")
        mention(incident, event.subject, entry)


# What else makes a PAR due.


@on(Undone)
def _undone(incident: Incident, event: Undone, entry: Entry) -> None:
    triggers = incident.roll_calls.triggers
    triggers[:] = [trigger for trigger in triggers if trigger.position != event.position]
    if event.par_due:
        make_par_due(incident, "An answer to the last one was undone.", entry)


@on(HubStarted)
def _hub_started(incident: Incident, event: HubStarted, entry: Entry) -> None:
    if event.gap_unknown:
        why = "The hub was off for an unknown time, so every clock on the board may be short."
        incident.roll_calls.unknown_gap = ParTrigger(entry.position, entry.at, why)


@on(GapMeasured)
def _gap_measured(incident: Incident, event: GapMeasured, entry: Entry) -> None:
    incident.roll_calls.unknown_gap = None


@on(Restored)
def _restored(incident: Incident, event: Restored, entry: Entry) -> None:
    why = f"This hub was restored from the backup of {event.backup}. What the officer entered since then is gone."
    incident.roll_calls.restored = ParTrigger(entry.position, entry.at, why)


@on(Salvaged)
def _salvaged(incident: Incident, event: Salvaged, entry: Entry) -> None:
    why = "The record was damaged. The kiosks send their taps again, but some of the officer's entries may be gone."
    incident.roll_calls.restored = ParTrigger(entry.position, entry.at, why)
