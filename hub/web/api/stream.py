"""The incident as server-sent events.

Listeners ask the loop, and the loop knows nothing of them. So a tap costs no more for there being a stream, and a slow
listener has nothing queued for it: its next event is the state at the time.
"""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator, Callable
from contextlib import suppress

from fastapi import HTTPException
from pydantic import TypeAdapter

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.views import public
from hub.web.asking import ask
from hub.web.feed import Feed

MOST_STREAMS = 100
_LOOK_S = 0.2
_BEAT_S = 0.8
_ENCODER = TypeAdapter(public.Incident)


class Stream:
    """Used only in the web server's thread. However many listen, the loop is asked as if by one."""

    def __init__(self, loop: HubLoop, feed: Feed) -> None:
        self._loop = loop
        self._feed = feed
        self._listeners: Counter[str] = Counter()
        self._looking = asyncio.Lock()
        self._looked_at = self._made_at = -_BEAT_S
        self._position = 0
        self._event = b""

    async def open(self, login: str, still_allowed: Callable[[], bool]) -> AsyncIterator[bytes]:
        """Raises while a status can still be sent. Later trouble ends the stream."""
        if self._listeners[login] >= MOST_STREAMS:
            raise HTTPException(429, f"This login already has {MOST_STREAMS} streams open.")
        return self._events(login, await self._latest(afresh=True), still_allowed)

    async def _events(self, login: str, sent: bytes, still_allowed: Callable[[], bool]) -> AsyncIterator[bytes]:
        self._listeners[login] += 1
        try:
            yield sent
            with suppress(HTTPException):  # The loop has stalled. Silence tells the listener so.
                while not self._feed.closed:
                    await asyncio.sleep(max(0.01, self._looked_at + _LOOK_S - time.monotonic()))
                    if (event := await self._latest()) is not sent:
                        if not still_allowed():
                            return
                        yield (sent := event)
        finally:
            self._listeners[login] -= 1

    async def _latest(self, *, afresh: bool = False) -> bytes:
        """The same object until there is something to send."""
        async with self._looking:
            now = time.monotonic()
            if afresh or now - self._looked_at >= _LOOK_S:
                known = self._position if now - self._made_at < _BEAT_S else None

                def if_changed(hub: Hub) -> public.Incident | None:
                    return None if hub.log.position == known else public.incident(hub, drill=self._feed.drill)

                if incident := await ask(self._loop, if_changed, "streaming"):
                    self._event = b"data: " + _ENCODER.dump_json(incident) + b"\n\n"
                    self._position, self._made_at = incident.position, now
                self._looked_at = time.monotonic()
            return self._event
