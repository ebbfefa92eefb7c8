"""Turns heartbeats and the passing of time into events: kiosks heard and lost, alarms, roll calls completed.

It looks only at what has changed and at the next deadline, so a tap costs the same in any size of incident. The caller
applies each event before it takes the next.
"""

import heapq
from collections.abc import Iterable, Iterator

from hub.incident.alarms.events import AlarmCleared, AlarmRaised
from hub.incident.alarms.kinds import Due, Scope, alarm_key
from hub.incident.command.alarms import spans
from hub.incident.crews.alarms import review_timers
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.kiosks import heartbeats
from hub.incident.roll_calls.completion import Completion
from hub.incident.situation import Situation
from hub.incident.subjects import ALARMS, BY_SCOPE
from hub.incident.upkeep.events import HubFaults

_Alarm = tuple[str, str | None]
"""An alarm's kind, and whom or what it is about."""
_Question = tuple[Scope, str | None, object]
"""Which conditions to ask, about what, and what to give them. None is for something that no longer has alarms."""


class Watch:
    def __init__(self, incident: Incident, started_at: int) -> None:
        self.incident = incident
        self.completion = Completion(incident)
        self.changed_members: set[str] = set()
        """For whoever shows the incident, to take and empty."""
        self._started_at = started_at
        self._pending: dict[_Alarm, Due] = {}
        self._deadlines: list[tuple[int, str, str]] = []
        self._applying: dict[tuple[Scope, str | None], tuple[_Alarm, ...]] = {}
        """By what was asked about, the alarms that are raised or on their way."""
        # The log may hold alarms about people and kiosks that are no longer in the incident.
        self._unexplained = {(alarm.kind, alarm.subject) for alarm in incident.alarms.values()}
        self._unasked_kiosks = set(incident.kiosks)
        self._only_one_inside: set[str] = set()
        self._spans_as_of: tuple[int, int] | None = None
        self._units: set[str] = set()
        incident.reconsider_everyone()

    @property
    def next_deadline(self) -> int | None:
        """Of the alarms about members. It may have been overtaken, and then nothing happens at it."""
        return self._deadlines[0][0] if self._deadlines else None

    def review_people(self, situation: Situation, kiosks: Iterable[str], faults: tuple[str, ...]) -> Iterator[Event]:
        """Of the kiosks, only those named are looked at."""
        incident = self.incident
        if faults != incident.upkeep.hub_faults:
            yield HubFaults(faults)
        for one in sorted({*kiosks, *self._unasked_kiosks}):
            yield from heartbeats.review(situation, one, self._started_at)
            kiosk = incident.kiosks.get(one)
            yield from self._ask(situation, [("kiosk", one, kiosk if kiosk and incident.in_service(kiosk) else None)])
        self._unasked_kiosks.clear()
        yield from self._review_members(situation)
        yield from self._raise_due(situation.now)
        for kind, subject in sorted(one for one in self._unexplained if ALARMS[one[0]].about in ("member", "crew")):
            yield from self._set(kind, subject, None, situation.now)

    def review_incident(self, situation: Situation) -> Iterator[Event]:
        incident = self.incident
        yield from self._review_members(situation)
        yield from self.completion.review(situation.now, situation.links)
        yield from self._review_members(situation)
        yield from review_timers(incident)
        yield from self._ask(situation, [("incident", None, incident)])
        as_of = (incident.command.changed_position, incident.scene.company_changes)
        if as_of != self._spans_as_of:
            reports, before = spans(incident), self._units
            self._spans_as_of, self._units = as_of, set(reports)
            yield from self._ask(situation, [("unit", one, reports.get(one)) for one in sorted({*before, *reports})])
        for kind, subject in sorted(self._unexplained, key=str):
            yield from self._set(kind, subject, None, situation.now)

    def _review_members(self, situation: Situation) -> Iterator[Event]:
        scene = self.incident.scene
        # Being the only one inside changes with nothing that they do themselves.
        only = set(scene.inside) if len(scene.inside) == 1 else set()
        scene.touch(only ^ self._only_one_inside)
        self._only_one_inside = only
        if changed := self.incident.settle():
            self.changed_members |= changed
            crews, scene.changed_crews, present = scene.changed_crews, set(), scene.present
            questions: list[_Question] = [("crew", crew, crew) for crew in sorted(crews)]
            for one in sorted(changed):
                questions += [("caller", one, one), ("member", one, scene.members[one] if one in present else None)]
            yield from self._ask(situation, questions)

    def _ask(self, situation: Situation, questions: Iterable[_Question]) -> Iterator[Event]:
        """All together, since an alarm can pass from one to another, as when someone alone is moved."""
        before: list[_Alarm] = []
        dues: dict[_Alarm, Due] = {}
        for scope, about, given in questions:
            before += self._applying.pop((scope, about), ())
            found: list[_Alarm] = []
            for kind, when in () if given is None else BY_SCOPE[scope]:
                if due := when(situation, given):
                    found.append(alarm := (kind, due.subject or about))
                    dues[alarm] = due
            if found:
                self._applying[scope, about] = tuple(found)
        for (kind, subject), due in (dict.fromkeys(before) | dues).items():
            yield from self._set(kind, subject, due, situation.now)

    def _set(self, kind: str, subject: str | None, due: Due | None, now: int) -> Iterator[Event]:
        alarm = (kind, subject)
        self._unexplained.discard(alarm)
        raised, pending = self.incident.alarms.get(alarm_key(kind, subject)), self._pending.pop(alarm, None)
        fallen_due = due is not None and due.at <= now
        if raised:
            if due and fallen_due and due.quiet == raised.quiet and due.covers.issubset(raised.covers):
                return
            yield AlarmCleared(kind, subject)
        if due and fallen_due:
            yield AlarmRaised(kind, subject, due.since or now, due.quiet, tuple(sorted(due.covers)))
        elif due and subject is not None:
            self._pending[alarm] = due
            if due != pending:
                heapq.heappush(self._deadlines, (due.at, kind, subject))

    def _raise_due(self, now: int) -> Iterator[Event]:
        while self._deadlines and self._deadlines[0][0] <= now:
            _, kind, subject = heapq.heappop(self._deadlines)
            due = self._pending.get((kind, subject))
            if due is not None and due.at <= now:
                yield from self._set(kind, subject, due, now)
