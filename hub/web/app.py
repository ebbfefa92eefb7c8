"""The routes. None touches the hub's state: each asks the loop that owns it."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.store.setup import Setup
from hub.views import board as views
from hub.views import command as command_views
from hub.web.access import Access, EventStream
from hub.web.api.dispatches import Dispatches, waiting_routes
from hub.web.api.routes import api_routes
from hub.web.asking import ask
from hub.web.feed import Feed, Screen
from hub.web.login_routes import add_login_routes
from hub.web.record_routes import record_routes
from hub.web.shell import signed_in_app

_MOST_SCREENS = 100


def build_app(loop: HubLoop, setup: Setup, feed: Feed) -> FastAPI:
    app = signed_in_app(setup, "index.html")
    access: Access = app.state.access
    add_login_routes(app, setup, access)
    dispatches = Dispatches()
    app.include_router(api_routes(loop, access, feed, dispatches))
    app.include_router(waiting_routes(access, dispatches))
    app.include_router(record_routes(loop, access, setup.folder))

    async def show(request: Request, view: Callable[[Hub], Any]) -> Response:
        return JSONResponse(await ask(loop, view, f"reading {access.reader(request).name}"))

    @app.get("/board/stream")
    async def stream(request: Request) -> Response:
        viewer = access.reader(request)
        if feed.screens(viewer.name) >= _MOST_SCREENS:
            raise HTTPException(429, f"This login already has {_MOST_SCREENS} screens open.")
        screen = Screen(viewer.name)
        await ask(loop, lambda hub: feed.add(screen, hub), f"reading {viewer.name}")
        return EventStream(screen.messages(lambda: access.still_in(request)))

    @app.get("/board/login")
    async def login(request: Request) -> Response:
        return JSONResponse(asdict(access.reader(request)) | ({"drill": True} if feed.drill else {}))

    @app.get("/board/roster")
    async def roster(request: Request) -> Response:
        current = await ask(loop, lambda hub: hub.rosters.current, f"reading {access.reader(request).name}")
        return JSONResponse(views.roster(current))

    @app.get("/board/history")
    async def history(request: Request) -> Response:
        return await show(request, lambda hub: views.history(hub, request.query_params.get("member", "")))

    @app.get("/board/pars")
    async def pars(request: Request) -> Response:
        return await show(request, lambda hub: views.pars(hub.incident))

    @app.get("/board/command")
    async def command_post(request: Request) -> Response:
        return await show(request, command_views.command_post)

    @app.get("/board/vitals")
    async def vitals(request: Request) -> Response:
        access.officer(request)
        return await show(request, lambda hub: command_views.vitals(hub.incident))

    return app
