"""What the hub tells every kiosk."""

import heapq
from itertools import accumulate
from operator import ne
from typing import Literal

from pydantic_core import to_json

from hub.incident.incident import Incident
from hub.incident.words import name_of
from hub.roster.model import Roster
from kiosk.protocol.messages import Brief, Enrolment, State

_MOST_NAMES = 20
# Twenty names of a usual length. An order goes in the same message, which a slow link must carry every second.
_BYTES_FOR_NAMES = 400
# With two such names, an order still fits in one TCP segment.
_BYTES_FOR_A_TITLE = 36
_COUNT_IN_DOUBT = ("kiosk_silent", "kiosk_fault", "hub_fault")
_STATE_EVERY_MS = 750
# About 8 kbit/s.
_MS_A_BYTE = 1
_BURST_MS = 1500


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
        brief=_brief(incident, now),
    )


def _brief(incident: Incident, now: int) -> Brief:
    pars = reversed(incident.roll_calls.pars)
    par = next((one for one in pars if one.everyone or one.status == "incomplete"), None)
    warnings = [alarm for alarm in incident.alarms.values() if alarm.level == "warning"]
    return Brief(
        command=_shortened(incident.command.name or ""),
        commander=_shortened(", ".join(one.person.name for one in incident.command.commanders)),
        strategy=incident.strategy_in_force,
        par=par.status if par else None,
        par_min=max(0, now - par.call.latest) // 60_000 if par else None,
        warning=min(warnings, key=lambda alarm: alarm.rank).kind if warnings else None,
        warnings=len(warnings) or None,
        doubt=any(alarm.kind in _COUNT_IN_DOUBT for alarm in incident.alarms.values()) or None,
    )


def _shortened(title: str) -> str | None:
    kept = title[:_BYTES_FOR_A_TITLE]
    while len(to_json(short := kept if kept == title else f"{kept}…")) - len('""') > _BYTES_FOR_A_TITLE:
        kept = kept[:-1]
    return short or None


class StatePace:
    """An order or a new emergency goes at once, and a run of lesser changes cannot fill a slow link."""

    def __init__(self, started_at: int) -> None:
        self._started_at, self._stamp = started_at, -1
        self._sent = State(mode="idle")
        self._sent_at = self._link_clear_at = 0
        self._asked = self._owed = False

    def due(self, now: int) -> bool:
        """Even if nothing has changed since the last `take`."""
        return self._owed or now - self._sent_at >= _STATE_EVERY_MS

    def repeat(self) -> None:
        """For a kiosk that may have missed the last."""
        self._asked = self._owed = True

    def take(self, state: State, now: int) -> bytes | None:
        """What to publish, if anything."""
        self._owed = self._asked or state != self._sent
        room = self._link_clear_at - now <= _BURST_MS
        if not (now - self._sent_at >= _STATE_EVERY_MS or (self._owed and (room or _urgent(self._sent, state)))):
            return None
        # Two can go in one millisecond, and the second must not be taken for a copy.
        self._stamp = max(self._stamp + 1, now - self._started_at)
        payload = state.model_copy(update={"now_ms": self._stamp}).encode()
        self._sent, self._sent_at, self._asked, self._owed = state, now, False, False
        self._link_clear_at = min(max(self._link_clear_at, now) + len(payload) * _MS_A_BYTE, now + 2 * _BURST_MS)
        return payload


def _urgent(before: State, after: State) -> bool:
    signals = ((one.mode, one.call, one.siren, one.all_accounted, one.enrol) for one in (before, after))
    return ne(*signals) or after.alarm > before.alarm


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
