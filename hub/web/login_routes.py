"""Signing in, and making and revoking logins. None of it waits on the hub's loop."""

import asyncio
import time
from dataclasses import asdict
from typing import Annotated

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, StringConstraints

from hub.link.addresses import is_loopback
from hub.store.logins import Logins
from hub.store.setup import Login, Role, Setup
from hub.web.access import Access, read_body
from hub.web.throttle import Throttle


class _Pin(BaseModel):
    pin: Annotated[str, StringConstraints(max_length=40)]


class _Who(BaseModel):
    name: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100)]
    role: Role = "officer"


def _at_the_hub(request: Request) -> bool:
    # The name too: another site can point its own at this machine.
    return request.client is not None and is_loopback(request.client.host) and is_loopback(request.url.hostname)


def _signed_in(setup: Setup, access: Access, request: Request, login: Login, body: dict[str, str]) -> Response:
    response = JSONResponse(body)
    access.sign_in(setup.issue_token(login), request, response)
    return response


def add_pin_route(app: FastAPI, setup: Setup, access: Access) -> None:
    logins, throttle = Logins(setup), Throttle(time.monotonic)

    @app.post("/board/sign-in")
    async def sign_in(request: Request) -> Response:
        access.need_own_page(request)
        pin = "".join((await read_body(request, _Pin)).pin.split())
        address = request.client.host if request.client else ""
        if wait := throttle.admit(address):
            raise HTTPException(
                429, f"Too many wrong PINs. Wait {wait} s, or scan a QR code.", {"Retry-After": str(wait)}
            )
        login = await asyncio.to_thread(logins.by_pin, pin)
        if login is None:
            raise HTTPException(401, "That PIN is not known.")
        throttle.forgive(address)
        return _signed_in(setup, access, request, login, asdict(login))


def add_login_routes(app: FastAPI, setup: Setup, access: Access) -> None:
    logins = Logins(setup)

    def invitation(request: Request, login: Login) -> dict[str, str]:
        import segno

        link = f"{request.base_url}?token={setup.issue_token(login)}"
        return {
            **asdict(login),
            "pin": logins.issue_pin(login),
            "link": link,
            "qr": segno.make(link).png_data_uri(scale=6),
        }

    @app.get("/board/first-login")
    async def first_login_open(request: Request) -> Response:
        return JSONResponse({"needed": not logins.holders(), "here": _at_the_hub(request)})

    @app.post("/board/first-login")
    async def first_login(request: Request) -> Response:
        access.need_own_page(request)
        who = await read_body(request, _Who)
        if logins.holders() or not _at_the_hub(request):
            raise HTTPException(403, "The first login is made on the hub's own screen, and only while it has none.")
        login = Login(who.name, "officer")
        return _signed_in(setup, access, request, login, {**asdict(login), "pin": logins.issue_pin(login)})

    @app.get("/board/logins")
    async def list_logins(request: Request) -> Response:
        access.officer(request)
        return JSONResponse([asdict(holder) for holder in logins.holders()])

    @app.post("/board/logins")
    async def add_login(request: Request) -> Response:
        access.officer(request)
        who = await read_body(request, _Who)
        return JSONResponse(await asyncio.to_thread(invitation, request, Login(who.name, who.role)))

    @app.post("/board/logins/revoke", status_code=204)
    async def revoke_login(request: Request) -> None:
        officer = access.officer(request)
        who = await read_body(request, _Who)
        if who.name == officer.name:
            raise HTTPException(409, "You cannot revoke the login that you are using.")
        if not await asyncio.to_thread(logins.revoke, who.name):
            raise HTTPException(409, f"No login is called {who.name}.")
