"""Sends each screen the whole board once, and then only what changes. A slow screen never holds up the hub.

`GET /board/stream` is private to the board's own files, and changes with them. Each server-sent event is one JSON
object, sent on a change and at least once a second. One with `full` replaces everything. Any other holds only what
changed. `hub/views` makes the parts, and `static/board/state.js` merges them:

- `position` is the place in the log that is shown, which commands return as `seen`.
- `now` is the hub's monotonic clock in milliseconds, as every time here is. `time - now + wall` is its Unix time.
- `incident`, `command` and `speech` are replaced whole. `speech` is the sounding emergencies' sentences, worst first.
- `members`, `alarms`, `kiosks` and `maydays` are merged by id, and null removes an entry.
- `latest` is new lines of the record, oldest first.
"""

import asyncio
import itertools
import logging
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from typing import Any

from pydantic_core import to_json

from hub.engine.hub import Hub
from hub.incident.subjects import ALARMS
from hub.incident.watch import Watch
from hub.speech.sentences import sentences
from hub.views import board as views
from hub.views import command as command_views

log = logging.getLogger(__name__)

_BEAT_MS = 750
_MOST_WAITING = 200
_LINES = 50
_RECHECK_S = 1.5
_UNWORDED = ["Emergency. Look at the board."]
_OF_A_MEMBER = [kind.name for kind in ALARMS.values() if kind.about == "member"]


class Screen:
    """Made and read in the web server's thread, and fed from the hub's."""

    def __init__(self, login: str) -> None:
        self.login = login
        self._loop = asyncio.get_running_loop()
        self._waiting: asyncio.Queue[bytes | None] = asyncio.Queue()
        self.gone = False

    def send(self, message: bytes | None) -> None:
        # One that has fallen far behind is cut off, and starts afresh when it connects again.
        if message is None or self._waiting.qsize() > _MOST_WAITING:
            self.gone, message = True, None
        with suppress(RuntimeError):  # The web server has stopped.
            self._loop.call_soon_threadsafe(self._waiting.put_nowait, message)

    async def messages(self, still_allowed: Callable[[], bool]) -> AsyncIterator[bytes]:
        checked_at = self._loop.time()
        try:
            while (message := await self._waiting.get()) is not None:
                if self._loop.time() - checked_at > _RECHECK_S:
                    if not still_allowed():
                        return
                    checked_at = self._loop.time()
                yield message
        finally:
            self.gone = True


class Feed:
    def __init__(self, *, drill: bool, speech: bool = True) -> None:
        self.drill = drill
        self._speech = speech
        self.closed = False
        self._screens: list[Screen] = []
        self._watch: Watch | None = None
        self._position = 0
        self._post_position = 0
        self._sent_at = 0
        self._sent: dict[str, Any] = {}
        self._assigned: dict[str, Any] = {}

    def add(self, screen: Screen, hub: Hub) -> None:
        # The others are brought up to date first, since what is sent next is compared with this screen's whole.
        self._send(hub)
        screen.send(self._whole(hub))
        self._screens.append(screen)

    def screens(self, login: str) -> int:
        return sum(screen.login == login and not screen.gone for screen in self._screens)

    def close(self) -> None:
        self.closed = True
        for screen in self._screens:
            screen.send(None)

    def publish(self, hub: Hub) -> None:
        changed = self._position != hub.log.position or hub.filing.watch is not self._watch
        if changed or hub.clock.now() - self._sent_at >= _BEAT_MS:
            self._send(hub)

    def _send(self, hub: Hub) -> None:
        watch, now = hub.filing.watch, hub.clock.now()
        self._screens = [screen for screen in self._screens if not screen.gone]
        if self._screens:
            message = self._changes(hub) if watch is self._watch else self._whole(hub)
            for screen in self._screens:
                screen.send(message)
        watch.changed_members.clear()
        watch.incident.changed_alarms.clear()
        self._watch, self._position, self._sent_at = watch, hub.log.position, now

    def _whole(self, hub: Hub) -> bytes:
        incident = hub.incident
        self._sent, self._assigned = {}, dict(incident.organization.history)
        return _encode(
            hub,
            full=True,
            **self._small_parts(hub),
            members={one: views.member(incident, one) for one in sorted(incident.scene.present)},
            alarms={key: views.alarm(incident, key) for key in incident.alarms},
            latest=views.lines(incident, hub.filing.recent)[-_LINES:],
        )

    def _changes(self, hub: Hub) -> bytes:
        incident, members = hub.incident, hub.filing.watch.changed_members
        if incident.organization.history != self._assigned:
            # Someone who has left a crew may still take their place from it.
            self._assigned, members = dict(incident.organization.history), {*members, *incident.scene.inside}
        # The words of an alarm can change while it is up.
        keys = [f"{kind}:{one}" for one in members for kind in _OF_A_MEMBER]
        alarms = incident.changed_alarms | (incident.alarms.keys() & [*keys, "par_due", "par_overdue"])
        new = itertools.takewhile(lambda entry: entry.position > self._position, reversed(hub.filing.recent))
        parts = {
            "members": {one: views.member(incident, one) for one in members},
            "alarms": {key: views.alarm(incident, key) for key in alarms},
            "latest": views.lines(incident, reversed(list(itertools.islice(new, _LINES * 2)))),
        }
        return _encode(hub, **self._small_parts(hub), **{name: part for name, part in parts.items() if part})

    def _small_parts(self, hub: Hub) -> dict[str, Any]:
        """These are compared with what was last sent, rather than tracked."""
        parts: dict[str, Any] = {
            "incident": views.incident(hub.filing.watch)
            | {"drill": self.drill, "duty": views.duty(hub.rosters.current)},
            "kiosks": views.kiosks(hub),
            "maydays": views.maydays(hub.incident),
        }
        if self._speech:
            parts["speech"] = self._sentences(hub)
        changes = {}
        post = hub.incident.command.changed_position
        if not self._sent or post != self._post_position:
            self._post_position, changes["command"] = post, command_views.headline(hub.incident)
        for name, part in parts.items():
            before = self._sent.get(name)
            if part != before and (name in ("incident", "speech") or before is None):
                changes[name] = part
            elif part != before:
                changes[name] = {key: part.get(key) for key in {*part, *before} if part.get(key) != before.get(key)}
        self._sent = parts
        return changes

    def _sentences(self, hub: Hub) -> list[str]:
        """They go in the same message as the alarm, which must not fail with them."""
        try:
            return sentences(hub.incident, hub.clock.now())
        except Exception:
            if self._sent.get("speech") != _UNWORDED:
                log.exception("An emergency cannot be put into speech")
            return _UNWORDED


def _encode(hub: Hub, **parts: Any) -> bytes:
    message = {"position": hub.log.position, "now": hub.clock.now(), "wall": hub.clock.wall(), **parts}
    return b"data: " + to_json(message, ensure_ascii=True) + b"\n\n"
