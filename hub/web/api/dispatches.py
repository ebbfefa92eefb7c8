"""Dispatch texts: taking one in, and holding it for the officer. None of this changes the incident or the log."""

import asyncio
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Request
from pydantic import BaseModel, ConfigDict, StringConstraints, ValidationError

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.views.dispatch import Suggestion, suggest
from hub.web.access import Access, raw_body, read_body
from hub.web.api import openapi
from hub.web.asking import ask
from kiosk.protocol.errors import describe

_MOST_HELD = 20
_HELD_S = 3600


class _Text(BaseModel):
    model_config = ConfigDict(title="DispatchText", extra="forbid")
    text: Annotated[str, StringConstraints(min_length=1, max_length=4000)]


class _Which(BaseModel):
    id: str


@dataclass
class _Held:
    suggestion: Suggestion
    sender: str
    at: float
    waiting: bool = True


class Dispatches:
    """In memory only: after a restart nobody can say how old a text is, and an old one has the wrong address."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._held: list[_Held] = []

    def add(self, suggestion: Suggestion, sender: str) -> None:
        """A text sent twice is offered once, even if it has been dealt with in between."""
        if all(one.suggestion.id != suggestion.id for one in self._recent()):
            self._held = [_Held(suggestion, sender, self._clock()), *self._recent()][:_MOST_HELD]

    def dismiss(self, which: str) -> None:
        for one in self._held:
            one.waiting = one.waiting and one.suggestion.id != which

    def waiting(self) -> list[dict[str, Any]]:
        """Newest first."""
        return [
            asdict(one.suggestion) | {"from": one.sender, "age_s": int(self._clock() - one.at)}
            for one in self._recent()
            if one.waiting
        ]

    def _recent(self) -> list[_Held]:
        return [one for one in self._held if self._clock() - one.at < _HELD_S]


def _companies(hub: Hub) -> list[str]:
    due = [one for one, status in hub.incident.organization.statuses.items() if status == "en_route"]
    return [*hub.rosters.current.companies, *hub.incident.scene.companies, *due]


async def _text_of(request: Request) -> str:
    if not request.headers.get("content-type", "").lower().startswith("text/plain"):
        return (await read_body(request, _Text)).text
    body = await raw_body(request)
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError:  # A dispatch center's programs run on Windows.
        text = body.decode("cp1252", "replace")
    try:
        return _Text(text=text).text
    except ValidationError as error:
        raise HTTPException(422, describe(error)) from error


def add_posting_route(api: APIRouter, loop: HubLoop, access: Access, dispatches: Dispatches) -> None:
    shape = _Text.model_json_schema()

    @api.post(
        "/dispatch",
        response_description="What the text suggests",
        responses=openapi.errors(413, 422),
        openapi_extra=openapi.body({"application/json": shape, "text/plain": shape["properties"]["text"]}),
    )
    async def dispatch(request: Request) -> Suggestion:
        """Reads a dispatch text, and offers it on the officers' boards. It needs an officer's token."""
        sender, text = access.officer(request).name, await _text_of(request)
        suggestion = await asyncio.to_thread(suggest, text, await ask(loop, _companies, f"reading {sender}"))
        dispatches.add(suggestion, sender)
        return suggestion


def waiting_routes(access: Access, dispatches: Dispatches) -> APIRouter:
    board = APIRouter(prefix="/board")

    @board.get("/dispatches")
    async def waiting(request: Request) -> list[dict[str, Any]]:
        access.officer(request)
        return dispatches.waiting()

    @board.post("/dispatches/dismiss", status_code=204)
    async def dismiss(request: Request) -> None:
        access.officer(request)
        dispatches.dismiss((await read_body(request, _Which)).id)

    return board
