"""The area screen and its API. The page signs in and follows its stream as the board does, at the same paths."""

import asyncio
import json
import threading
from collections import Counter
from collections.abc import AsyncIterator
from dataclasses import asdict

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.responses import JSONResponse

from hub.area.watch import Watch
from hub.store.setup import Setup
from hub.web.access import Access, EventStream
from hub.web.shell import signed_in_app

MOST_SCREENS = 100
_LOOK_MS = 100
_BEAT_MS = 750


class _Events:
    """However many screens are open, the sites are looked at once. A slow screen has nothing queued for it."""

    def __init__(self, watch: Watch) -> None:
        self._watch = watch
        self._looked_at = self._made_at = watch.now() - _BEAT_MS
        self._shown: object = None
        self._event = b""

    def latest(self) -> bytes:
        """The same object until there is something to send."""
        now = self._watch.now()
        if now - self._looked_at >= _LOOK_MS:
            self._looked_at, view = now, self._watch.view()
            shown = [site | {"age_ms": None} for site in view["sites"]], view["faults"]
            if shown != self._shown or now - self._made_at >= _BEAT_MS:
                self._shown, self._made_at = shown, now
                self._event = json.dumps({"now": now, **view}, separators=(",", ":")).encode()
        return self._event


def build_app(watch: Watch, setup: Setup, closing: threading.Event) -> FastAPI:
    app = signed_in_app(setup, "area/index.html")
    access: Access = app.state.access
    events = _Events(watch)
    screens: Counter[str] = Counter()

    async def follow(request: Request, login: str) -> AsyncIterator[bytes]:
        screens[login] += 1
        try:
            sent = events.latest()
            # The page takes this server's clock afresh from a message that is marked full.
            yield b'data: {"full":true,' + sent[1:] + b"\n\n"
            while not closing.is_set():
                await asyncio.sleep(_LOOK_MS / 2000)
                if (event := events.latest()) is not sent:
                    if not access.still_in(request):
                        return
                    yield b"data: " + (sent := event) + b"\n\n"
        finally:
            screens[login] -= 1

    @app.get("/api/v1/area")
    async def area(request: Request) -> Response:
        access.reader(request)
        return JSONResponse(watch.view())

    @app.get("/board/login")
    async def login(request: Request) -> Response:
        return JSONResponse(asdict(access.reader(request)))

    @app.get("/board/stream")
    async def stream(request: Request) -> Response:
        name = access.reader(request).name
        if screens[name] >= MOST_SCREENS:
            raise HTTPException(429, f"This login already has {MOST_SCREENS} screens open.")
        return EventStream(follow(request, name))

    return app
