"""Who is asking, and whether they may."""

import json
from collections.abc import AsyncIterator
from typing import Any, TypeVar

from fastapi import HTTPException, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ValidationError
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hub.store.last_read import LastRead
from hub.store.setup import Login, Setup
from kiosk.protocol.errors import describe

_Body = TypeVar("_Body", bound=BaseModel)
_MAX_BODY = 64 * 1024
_YEAR_S = 365 * 24 * 3600
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Access:
    def __init__(self, setup: Setup) -> None:
        self._tokens = LastRead("The screens' logins", setup.tokens)
        # Cookies are shared between the ports of one host, and a demo must not sign the real board out.
        self._cookie = f"hotzone-{setup.secret('cookie_name')[:8]}"

    def sign_in(self, token: str, request: Request, response: Response) -> bool:
        known = self._tokens().login(token) is not None
        if known:
            secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
            response.set_cookie(self._cookie, token, _YEAR_S, secure=secure, httponly=True, samesite="strict")
        return known

    def need_own_page(self, request: Request) -> None:
        """A browser sends the cookie whoever wrote the page, so it counts only from the board's own."""
        origin = request.headers.get("origin")
        # The browser's own word holds behind a proxy that changes the host. It gives it only over TLS or loopback.
        vouched = request.headers.get("sec-fetch-site") == "same-origin"
        if origin is not None and not vouched and origin.partition("://")[2] != request.headers.get("host"):
            advice = "Behind a reverse proxy, have it pass on the Host header, with its port."
            raise HTTPException(403, f"Another site's page cannot use this hub. {advice}")

    def reader(self, request: Request) -> Login:
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            self.need_own_page(request)
            token = request.cookies.get(self._cookie, "")
        login = self._tokens().login(token.strip())
        if login is None:
            raise HTTPException(401, "Sign in with a token from: hotzone token", {"WWW-Authenticate": "Bearer"})
        return login

    def still_in(self, request: Request) -> bool:
        try:
            self.reader(request)
        except HTTPException:
            return False
        return True

    def officer(self, request: Request) -> Login:
        login = self.reader(request)
        if login.role != "officer":
            raise HTTPException(403, "This login can only watch.")
        return login


async def raw_body(request: Request) -> bytes:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MAX_BODY:
            raise HTTPException(413, f"The body is over {_MAX_BODY // 1024} kB.")
    return body


async def json_body(request: Request) -> Any:
    try:
        return json.loads(await raw_body(request))
    except (ValueError, RecursionError) as error:
        raise HTTPException(422, f"The body is not JSON: {error}") from error


async def read_body(request: Request, shape: type[_Body]) -> _Body:
    try:
        return shape.model_validate(await json_body(request))
    except ValidationError as error:
        raise HTTPException(422, describe(error)) from error


class EventStream(StreamingResponse):
    def __init__(self, events: AsyncIterator[bytes]) -> None:
        # Unless it is told, nginx holds events back until it has a buffer full.
        super().__init__(events, media_type="text/event-stream", headers={"X-Accel-Buffering": "no"})


class SafeHeaders:
    """The board loads nothing from outside, and nothing outside can frame or read it."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        await self._app(scope, receive, send_with_headers)
