"""What the hub tells every kiosk."""

import heapq
from itertools import accumulate
from typing import Literal

from pydantic_core import to_json

from hub.incident.incident import Incident
from hub.incident.words import name_of
from hub.roster.model import Roster
from kiosk.protocol.messages import Enrolment, State

_MOST_NAMES = 20
# Twenty names of a usual length. An order goes in the same message, which a slow link must carry every second.
_BYTES_FOR_NAMES = 400


def state_message(incident: Incident, now: int, hub: str, enrol: Enrolment | None = None) -> State:
    evacuation, par = incident.evacuation, incident.par
    mode: Literal["idle", "working", "par", "evacuation"]
    mode = "evacuation" if evacuation else "par" if par else "working" if incident.open else "idle"
    emergencies = incident.emergencies()
    troubled = dict.fromkeys(alarm.subject or "" for alarm in emergencies)
    first = heapq.nsmallest(_MOST_NAMES, troubled, key=lambda one: (one not in incident.maydays, one))
    return State(
        hub=hub,
        enrol=enrol,
        mode=mode,
        siren=any(incident.sounding(alarm, now) for alarm in emergencies),
        inside=len(incident.scene.inside),
        unaccounted=len(incident.roll_calls.evacuation_waits_for if evacuation else incident.roll_calls.par_waits_for),
        missing=_that_fit([name_of(incident, one) for one in first]),
        emergencies=len(troubled),
        maydays=sum(one in incident.maydays for one in troubled),
        all_accounted=bool(evacuation and evacuation.all_accounted),
        call=evacuation.signal.position if evacuation else par.call.position if par else 0,
        alarm=max((alarm.position for alarm in emergencies), default=0),
        horn=list(incident.policy.horn),
        brush_ms=incident.policy.brush_s * 1000,
    )


def _that_fit(names: list[str]) -> list[str]:
    """The first always does."""
    sizes = accumulate(len(to_json(name)) + 1 for name in names)
    return names[: max(1, sum(size <= _BYTES_FOR_NAMES for size in sizes))]


def roster_payload(roster: Roster) -> bytes:
    """A `RosterMessage`, written directly: making a model of each member would hold up the loop."""
    riding = roster.by_id.values()
    members = [{"id": m.id, "name": m.name, "tags": m.tags, "stays_outside": m.stays_outside} for m in riding]
    companies = [
        {"name": name, "passports": roster.passports.get(name, ()), "riders": [rider.id for rider in riders]}
        for name, riders in roster.companies.items()
    ]
    return to_json({"members": members, "companies": companies})
