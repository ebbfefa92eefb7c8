"""The hub's one session at a kiosk: when it may run, and which taps count. No I/O, and nothing of it is logged.

- A roll call or an emergency ends it. So, at a door, does anyone being inside, since it borrows the OUT reader.
- A tap counts only if it certainly happened during the present step, and the kiosk was showing that step.
"""

import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from hub.incident.events import FromKiosk
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Link
from hub.incident.presence.evidence import Source
from hub.incident.situation import Refused
from hub.link.enrolment_steps import Change, Reply, RidingLists, Tags, Task
from hub.roster.model import Roster
from kiosk.protocol import messages
from kiosk.protocol.messages import DESK, ENROL, TAG_IN, Answer, Report

# Long enough for the kiosk to hear its last answer though a message or two is lost.
_LINGER_MS = 3000
_ANSWERS_SENT = 8
_REPLIES_SHOWN = 50


@dataclass
class Session:
    kiosk: str
    task: Task
    patience_ms: int
    step_at: int
    deadline: int
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    steps: int = 0
    showing: str | None = None
    """The step that the kiosk last said was on its screen."""
    saving: Source | None = None
    replies: list[tuple[Source, Reply]] = field(default_factory=list)
    ended: str | None = None
    finished: bool = False

    @property
    def step(self) -> str:
        return f"{self.id}.{self.steps}"


@dataclass(frozen=True)
class Write:
    session: str
    change: Change


def _obstacle(incident: Incident, link: Link | None) -> str | None:
    if incident.par or incident.evacuation or incident.missing or incident.maydays:
        return "A roll call or an emergency is under way."
    if link and link.post == DESK:
        return None
    if incident.scene.inside:
        return "Someone is inside, and needs the OUT reader. Use a desk reader, or wait."
    if any(one.status == "silent" and incident.in_service(one) for one in incident.kiosks.values()):
        return "A kiosk is silent, so someone may be inside. Use a desk reader, or wait."
    return None


class Enrolment:
    def __init__(self) -> None:
        self.writes: list[Write] = []
        """For whoever stores them to take, and to answer with `stored`."""
        self._session: Session | None = None

    def start(self, kiosk: str, task: Task, incident: Incident, links: Mapping[str, Link], now: int) -> None:
        """Raises `Refused`."""
        link = links.get(kiosk)
        if running := self._running():
            raise Refused(f"Enrollment is already under way at {running.kiosk}. Stop it first.")
        if link is None or now - link.heard_at >= incident.policy.kiosk_silent_s * 1000:
            raise Refused(f"The kiosk {kiosk} is not heard. Switch it on, and check that it is paired.")
        if link.post not in (None, "entry", DESK):
            raise Refused(f"The kiosk {kiosk} is a {link.post} post. Use an entry point or a desk reader.")
        if why := _obstacle(incident, link):
            raise Refused(why)
        patience_ms = incident.policy.enrol_s * 1000
        self._session = Session(kiosk, task, patience_ms, now, now + patience_ms)

    def end(self, why: str, now: int) -> None:
        if session := self._running():
            unsaved = isinstance(session.task, RidingLists) and session.task.riders and not session.saving
            session.ended = f"{why} The unfinished list was not saved." if unsaved else why
            session.deadline = now

    def skip(self, step: str, now: int) -> None:
        """The step is named, so that a press which crosses with a tap skips nobody else."""
        if (session := self._running()) and session.step == step and not session.saving:
            self._move_on(session, now)

    def review(self, incident: Incident, links: Mapping[str, Link], now: int) -> None:
        if session := self._running():
            if why := _obstacle(incident, links.get(session.kiosk)):
                self.end(why, now)
            elif now >= session.deadline:
                self.end(f"Nothing was tapped for {session.patience_ms // 1000} seconds.", now)

    def hear(self, kiosk: str, report: Report, events: Iterable[FromKiosk], roster: Roster, now: int) -> None:
        """Takes a report's new events, after `review` has seen what they did to the incident."""
        session = self._session
        if session is None or session.kiosk != kiosk:
            return
        session.showing = report.step
        for event in events:
            if event.source.type == TAG_IN:
                self.end("Someone tapped IN there.", now)
            elif event.source.type == ENROL and event.source.tag:
                if session.ended:
                    self._reply(session, event.source, Reply(False, "Enrollment is over"))
                elif session.saving or not _during_step(session, event, report):
                    self._reply(session, event.source, Reply(False, "Look, and tap again"))
                else:
                    self._take(session, event.source, session.task.tap(event.source.tag, roster), now)

    def stored(self, write: Write, fault: str | None, now: int) -> None:
        session = self._session
        if session is None or session.id != write.session or session.saving is None:
            return
        self._reply(session, session.saving, Reply(fault is None, fault or str(write.change)))
        session.saving = None
        if fault is None and not session.ended:
            self._move_on(session, now)

    def message(self, now: int) -> messages.Enrolment | None:
        session = self._session
        if session is None or (session.ended and now - session.deadline >= _LINGER_MS):
            return None
        task = session.task
        answers = [
            Answer(journal=source.journal, seq=source.seq, taken=reply.taken, text=reply.text)
            for source, reply in session.replies[-_ANSWERS_SENT:]
        ]
        asks = (
            {}
            if session.ended
            else {"step": session.step, "title": task.title, "prompt": task.prompt, "hint": task.hint}
        )
        return messages.Enrolment(session=session.id, kiosk=session.kiosk, answers=answers, **asks)

    def status(self, now: int) -> dict[str, Any] | None:
        """The latest session, for the officer."""
        if (session := self._session) is None:
            return None
        task = session.task
        return {
            "id": session.id,
            "kiosk": session.kiosk,
            "riding": isinstance(task, RidingLists),
            "step": session.step,
            "showing": session.showing == session.step,
            "prompt": task.prompt,
            "hint": task.hint,
            "left": len(task.queue) if isinstance(task, Tags) else None,
            "riders": list(task.riders.values()) if isinstance(task, RidingLists) else [],
            "seconds": max(0, session.deadline - now) // 1000,
            "replies": [{"seq": tap.seq, "tag": tap.tag, **vars(reply)} for tap, reply in session.replies],
            "ended": session.ended,
            "finished": session.finished,
        }

    def _running(self) -> Session | None:
        return self._session if self._session and not self._session.ended else None

    def _take(self, session: Session, tap: Source, outcome: Reply | Change, now: int) -> None:
        session.deadline = now + session.patience_ms
        if isinstance(outcome, Reply):
            self._reply(session, tap, outcome)
        else:
            session.saving = tap
            self.writes.append(Write(session.id, outcome))

    def _reply(self, session: Session, tap: Source, reply: Reply) -> None:
        session.replies = [*session.replies[1 - _REPLIES_SHOWN :], (tap, reply)]

    def _move_on(self, session: Session, now: int) -> None:
        session.task.move_on()
        session.steps, session.step_at, session.deadline = session.steps + 1, now, now + session.patience_ms
        if not session.task.prompt:
            session.finished = True
            self.end("That was the last.", now)


def _during_step(session: Session, event: FromKiosk, report: Report) -> bool:
    shown = report.step == session.step and report.step_ms is not None and report.step_ms <= event.source.at_ms
    return shown and event.source.boot == report.boot and event.earliest >= session.step_at
