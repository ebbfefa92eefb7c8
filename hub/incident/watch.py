"""Turns heartbeats and the passing of time into events: kiosks heard and lost, alarms, roll calls completed.

It looks only at what has changed and at the next deadline, so a tap costs the same in any size of incident.
"""

import heapq
from collections.abc import Iterable, Iterator, Mapping

from hub.incident import conditions
from hub.incident import events as e
from hub.incident.alarms.kinds import alarm_key
from hub.incident.command.alarms import spans
from hub.incident.conditions import Due
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Link
from hub.incident.roll_calls.completion import RollCalls

_Subject = tuple[str, str | None]
"""An alarm's kind, and whom or what it is about."""


class Watch:
    def __init__(self, incident: Incident, started_at: int) -> None:
        self.incident = incident
        self.roll_calls = RollCalls(incident)
        self.changed_members: set[str] = set()
        """For whoever shows the incident, to take and empty."""
        self._started_at = started_at
        self._pending: dict[_Subject, Due] = {}
        self._deadlines: list[tuple[int, str, str]] = []
        self._lone: dict[str, str] = {}
        # The log may hold alarms about people and kiosks that a correction has since removed.
        self._lost_kiosks = {a.subject for a in incident.alarms.values() if a.subject and a.kind.startswith("kiosk_")}
        scene = incident.scene
        scene.changed_crews.update(a.subject for a in incident.alarms.values() if a.subject and a.kind == "low_air")
        self._applying: dict[str, tuple[str, ...]] = {}
        """By member, the kinds of alarm that are raised or on their way."""
        for alarm in incident.alarms.values():
            if alarm.subject and alarm.kind in conditions.OF_A_MEMBER:
                self._applying[alarm.subject] = (*self._applying.get(alarm.subject, ()), alarm.kind)
        self._spans_as_of: tuple[int, int] | None = None
        scene.changed.update(self._applying)
        incident.reconsider_everyone()

    @property
    def next_deadline(self) -> int | None:
        """Of the alarms about members. It may have been overtaken, and then nothing happens at it."""
        return self._deadlines[0][0] if self._deadlines else None

    def review(
        self, now: int, links: Mapping[str, Link], kiosks: Iterable[str], hub_faults: tuple[str, ...]
    ) -> Iterator[Event]:
        """The caller applies each event before it takes the next. Of the kiosks, only those named are looked at."""
        incident = self.incident
        if hub_faults != incident.hub_faults:
            yield e.HubFaults(hub_faults)
        for kiosk in sorted({*kiosks, *self._lost_kiosks}):
            yield from self._review_link(kiosk, links.get(kiosk), now)
            yield from self._set(conditions.of_kiosk(incident, incident.kiosks.get(kiosk)), kiosk, now)
        self._lost_kiosks.clear()

        yield from self._review_members(now)
        yield from self._raise_due(now)
        yield from self._review_members(now)
        yield from self.roll_calls.review(now, links)
        self.changed_members |= incident.settle()

        for condition, since in conditions.timers(incident).items():
            if since != incident.timers.get(condition):
                yield e.TimerSet(condition, since)
        yield from self._set(conditions.of_incident(incident), None, now)
        yield from self._review_spans(now)

    def _review_spans(self, now: int) -> Iterator[Event]:
        incident = self.incident
        as_of = (incident.post.changed_position, incident.scene.company_changes)
        if as_of != self._spans_as_of:
            self._spans_as_of = as_of
            wide = {unit for unit, count in spans(incident).items() if count > incident.policy.span_of_control}
            raised = {a.subject for a in incident.alarms.values() if a.subject and a.kind == "span_of_control"}
            for unit in sorted(wide ^ raised):
                yield from self._set({"span_of_control": Due(now) if unit in wide else None}, unit, now)

    def _review_link(self, kiosk_id: str, link: Link | None, now: int) -> Iterator[Event]:
        kiosk = self.incident.kiosks.get(kiosk_id)
        live = kiosk is not None and kiosk.status == "live"
        # A hub that has just started gives each kiosk the usual time to be heard.
        heard_at = link.heard_at if link else self._started_at
        fresh = now - heard_at < self.incident.policy.kiosk_silent_s * 1000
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
            kiosk = self.incident.kiosks[kiosk_id]
            if link.faults != kiosk.reported_faults or (link.unsaved and link.boot != kiosk.boot):
                yield e.KioskFaults(kiosk_id, link.faults, link.boot, link.unsaved)
            if link.broken is not None and link.broken != kiosk.broken:
                yield e.KioskPartsBroken(kiosk_id, link.broken)

    def _review_members(self, now: int) -> Iterator[Event]:
        incident, scene = self.incident, self.incident.scene
        changed = incident.settle()
        self.changed_members |= changed
        crews, scene.changed_crews = scene.changed_crews, set()
        lone: dict[str, Due] = {}
        for company in sorted(crews):
            yield from self._set(conditions.of_company(incident, company), company, now)
            if company in self._lone:
                changed.add(self._lone.pop(company))
            if found := conditions.lone_member(incident, company):
                self._lone[company], lone[found[0]] = found
        for one in sorted(changed | lone.keys()):
            dues = conditions.of_member(incident, one)
            if one in lone:
                dues["alone"] = lone[one]
            before, self._applying[one] = self._applying.get(one, ()), tuple(dues)
            yield from self._set({**dict.fromkeys(before), **dues}, one, now)

    def _set(self, dues: conditions.Dues, subject: str | None, now: int) -> Iterator[Event]:
        for kind, due in dues.items():
            raised = alarm_key(kind, subject) in self.incident.alarms
            if due is not None and due.at <= now:
                self._pending.pop((kind, subject), None)
                if not raised:
                    yield e.AlarmRaised(kind, subject, due.since or now)
                continue
            if raised:
                yield e.AlarmCleared(kind, subject)
            if due is None:
                self._pending.pop((kind, subject), None)
            elif subject is not None and self._pending.get((kind, subject)) != due:
                self._pending[kind, subject] = due
                heapq.heappush(self._deadlines, (due.at, kind, subject))

    def _raise_due(self, now: int) -> Iterator[Event]:
        while self._deadlines and self._deadlines[0][0] <= now:
            _, kind, subject = heapq.heappop(self._deadlines)
            due = self._pending.get((kind, subject))
            if due is not None and due.at <= now:
                yield from self._set({kind: due}, subject, now)
