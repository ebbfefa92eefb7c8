"""The routes of /api/v1. What each declares, and its docstring, go into the OpenAPI document."""

import asyncio
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse

from hub.engine.commands import MalformedCommand, parse_command
from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.incident.command import lists
from hub.incident.situation import NoSuchChoice, Refused
from hub.incident.upkeep.commands import SetTime
from hub.reports.zones import zone_warning
from hub.views import public
from hub.web.access import Access, EventStream, json_body
from hub.web.api import openapi
from hub.web.api.command_schemas import Choices
from hub.web.api.dispatches import Dispatches, add_posting_route
from hub.web.api.stream import Stream
from hub.web.asking import ask
from hub.web.feed import Feed


@dataclass(frozen=True)
class Receipt(public.Shape):
    position: int
    """Where in the log the command is."""
    warning: str = ""
    """Only if a part of the command could not be used, such as a zone that does not exist."""


def _choices(hub: Hub) -> Choices:
    return Choices(tuple(lists.positions(hub.incident)), tuple(lists.benchmarks(hub.incident)))


def api_routes(loop: HubLoop, access: Access, feed: Feed, dispatches: Dispatches) -> APIRouter:
    routes, events = APIRouter(prefix="/api/v1"), Stream(loop, feed)
    document = lru_cache(maxsize=1)(partial(openapi.document, routes))
    busy: dict[int | str, Any] = {status: answer for status, answer in openapi.errors().items() if status in (429, 503)}

    @routes.get("/openapi.json", response_description="This document", responses=busy, openapi_extra={"security": []})
    async def description() -> dict[str, object]:
        """Needs no login. The benchmarks and positions are those that the incident has now."""
        return await asyncio.to_thread(document, await ask(loop, _choices, "describing"))

    @routes.get("/summary", responses=openapi.errors())
    async def summary(request: Request) -> public.Summary:
        """Who is inside, and the alarms, by their ids."""
        return await ask(loop, public.summary, f"reading {access.reader(request).name}")

    @routes.get("/incident", responses=openapi.errors())
    async def incident(request: Request) -> public.Incident:
        """Members, companies, kiosks and alarms, with names and in words."""
        viewer = access.reader(request)
        return await ask(loop, lambda hub: public.incident(hub, drill=feed.drill), f"reading {viewer.name}")

    @routes.get("/stream", response_class=Response, responses=openapi.events_of("Incident") | openapi.errors())
    async def stream(request: Request) -> Response:
        """The incident, whole, as server-sent events: at once, after a change, and about once a second.

        After three seconds with no event, show that what you have is out of date.
        """
        return EventStream(await events.open(access.reader(request).name, lambda: access.still_in(request)))

    @routes.post(
        "/commands",
        response_model=Receipt,
        response_description="Stored",
        responses={202: {"model": Receipt, "description": "The disk has failed. It took effect in memory only."}}
        | openapi.errors(409, 413, 422),
        openapi_extra=openapi.body({"application/json": openapi.named("Command")}),
    )
    async def commands(request: Request) -> Response:
        """Gives a command, as an officer. Spaces around a field's text are ignored."""
        officer = access.officer(request)
        try:
            command = parse_command(await json_body(request))
            receipt = await ask(loop, lambda hub: hub.execute(command, officer.name), f"ordering {officer.name}")
        except (MalformedCommand, NoSuchChoice) as error:
            raise HTTPException(422, str(error)) from error
        except Refused as refusal:
            raise HTTPException(409, str(refusal)) from refusal
        warning = zone_warning(command.zone) if isinstance(command, SetTime) else None
        answer = {"position": receipt.position} | ({"warning": warning} if warning else {})
        return JSONResponse(answer, 200 if receipt.saved else 202)

    add_posting_route(routes, loop, access, dispatches)
    return routes
