"""Maydays and deployments in plain words."""

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.mayday import events as e
from hub.incident.people import listed
from hub.incident.words import wording

OUTCOMES: dict[e.Outcome, str] = {
    "rescued_by_rit": "brought out by the RIT",
    "rescued_by_crew": "brought out by other firefighters",
    "self_evacuated": "got out on their own",
    "no_rescue_needed": "no rescue was needed",
    "mistake": "called or named by mistake",
}


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.MaydayPressed():
            return f"Mayday from {incident.kiosks.name_of(event.source.kiosk)} kiosk"
        case e.MaydayDeclared():
            return f"Mayday: {event.person.name if event.person else 'caller not yet known'}"
        case e.MaydayDescribed():
            facts = ([f"it is {event.who.name}"] if event.who else []) + list(event.details.values())
            return f"Mayday, {event.caller.name}: {'; '.join(facts)}"
        case e.MaydayStepDone():
            return f"Mayday, {event.caller.name}: {incident.policy.all_mayday_steps[event.step]}: done"
        case e.MaydayCleared():
            return f"Mayday cleared: {event.caller.name}" + (f", {OUTCOMES[event.outcome]}" if event.outcome else "")
        case e.RitDeployed():
            return f"{event.company} deployed as RIT" + (" for the mayday" if event.mayday else "")
        case e.WentWithRit():
            return f"{listed(event.people)} counted as having gone in with the RIT"
    return None
