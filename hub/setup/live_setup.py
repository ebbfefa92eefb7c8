"""Set-up beside a running hub, for the page and the command line alike.

Only `follow` runs in the hub's loop. The rest waits on that loop and on the disk, so it needs a thread of its own.
"""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, Field

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.incident.people import listed
from hub.link.enrolment import Write
from hub.link.enrolment_steps import NewList, RidingLists, tags_for
from hub.link.paired_kiosks import remember_post
from hub.roster.notes import RosterError
from hub.setup.in_use import InUse, in_use
from hub.setup.own_display import OwnDisplay
from hub.setup.readiness import findings, stale
from hub.setup.roster_editor import RosterEditor
from hub.setup.survey import Glance, glance, survey
from hub.speech.espeak import Espeak
from hub.store.clock import Machine
from hub.store.database import StoreError
from hub.store.setup import Setup

log = logging.getLogger(__name__)

_T = TypeVar("_T")
_PATIENCE_S = 5


class SessionOrder(BaseModel):
    do: Literal["tags", "riding", "skip", "stop"]
    kiosk: Annotated[str, Field(max_length=40)] = ""
    members: list[str] = []
    companies: list[str] = []
    step: str = ""


def store(editor: RosterEditor, write: Write) -> str | None:
    """Returns why not, in words for the kiosk's screen."""
    change = write.change
    try:
        editor.edit(change.apply, confirm=[change.company] if isinstance(change, NewList) else ())
    except RosterError as error:
        return str(error)
    except (StoreError, TimeoutError) as error:
        log.error("An enrollment was not stored: %r", error)
        return "The hub cannot save it"
    return None


class LiveSetup:
    def __init__(
        self, loop: HubLoop, folder: Path, machine: Machine, *, has_display: bool = False, speech: bool = False
    ) -> None:
        # A connection of its own, so that a slow write never keeps the web server from checking a login.
        self.setup = Setup(folder, or_read_only=True)
        self.editor = RosterEditor(self.setup, machine, self.in_use)
        self.display = OwnDisplay(voice=Espeak() if speech else None)
        self._has_display = has_display
        self._loop = loop
        self._machine = machine
        self._writer = ThreadPoolExecutor(1, "enrolment")
        self._posts: dict[str, tuple[str | None, str | None]] = {}

    def close(self) -> None:
        self._writer.shutdown(cancel_futures=True)
        self.setup.close()

    def follow(self, hub: Hub) -> None:
        while hub.enrolment.writes:
            self._writer.submit(self._store, hub.enrolment.writes.pop(0))
        for kiosk, link in hub.intake.links.items():
            # At each of its starts, since pairing it again notes a post that an installed Pi does not take up.
            if link.complete_at is not None and self._posts.get(kiosk) != (link.post, link.boot):
                self._posts[kiosk] = link.post, link.boot
                self._writer.submit(remember_post, self.setup, kiosk, link.post)

    def ask(self, question: Callable[[Hub], _T]) -> _T:
        return self._loop.ask(question, "set-up").result(_PATIENCE_S)

    def in_use(self) -> InUse:
        return self.ask(lambda hub: in_use(hub.incident))

    def status(self, *, from_display: bool = False) -> dict[str, Any]:
        hub = self.ask(_fresh_glance)
        display = self.display.now(asked_from_it=from_display) if self._has_display else None
        facts = survey(self.setup, self._machine, hub, display)
        return {
            "version": hub.version,
            "findings": [asdict(one) for one in findings(facts)],
            "kiosks": [asdict(one) for one in facts.kiosks],
            "has_display": self._has_display,
            "ages": facts.ages,
            "stale": stale(facts),
            "open": hub.open,
            "emergency": hub.emergency,
            "inside": sorted(hub.in_use.inside),
            "lent": {tag: listed(people) for tag, people in hub.in_use.lent.items() if not hub.roster.knows(tag)},
            "session": hub.session,
        }

    def order(self, order: SessionOrder) -> None:
        """Raises `Refused` or RosterError."""
        if order.do == "stop":
            self.ask(lambda hub: hub.enrolment.end("The officer stopped it.", hub.clock.now()))
        elif order.do == "skip":
            self.ask(lambda hub: hub.enrolment.skip(order.step, hub.clock.now()))
        else:
            task = (
                RidingLists() if order.do == "riding" else tags_for(self.setup.roster(), order.members, order.companies)
            )
            self.ask(
                lambda hub: hub.enrolment.start(order.kiosk, task, hub.incident, hub.intake.links, hub.clock.now())
            )

    def _store(self, write: Write) -> None:
        fault: str | None = "The hub met an error"
        try:
            fault = store(self.editor, write)
        finally:
            self._loop.ask(lambda hub: hub.enrolment.stored(write, fault, hub.clock.now()), "set-up")


def _fresh_glance(hub: Hub) -> Glance:
    hub.tick()  # So that an edit made a moment ago is in it.
    return glance(hub)
