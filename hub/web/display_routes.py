"""Where the hub's own display and speaker report, and where that display gets its voice."""

import asyncio
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from pydantic import BaseModel, Field

from hub.link.addresses import is_loopback
from hub.setup.own_display import BROWSER_MARK, BoardReport, OwnDisplay, SpeakerReport
from hub.speech.espeak import SpeechError
from hub.web.access import read_body


class _Sentence(BaseModel):
    text: Annotated[str, Field(pattern=r"[\p{L}\p{N}]", max_length=2000)]


def from_own_display(request: Request) -> bool:
    here = request.client is not None and is_loopback(request.client.host)
    return here and BROWSER_MARK in request.headers.get("user-agent", "")


def display_routes(display: OwnDisplay) -> APIRouter:
    async def only_from_it(request: Request) -> None:
        if not from_own_display(request):
            raise HTTPException(403, "Only the hub's own display reports here.")

    routes = APIRouter(prefix="/display", dependencies=[Depends(only_from_it)])

    @routes.post("/board", status_code=204)
    async def board(request: Request) -> None:
        display.hear_board(await read_body(request, BoardReport))

    @routes.post("/speaker", status_code=204)
    async def speaker(request: Request) -> None:
        display.hear_speaker(await read_body(request, SpeakerReport))

    @routes.post("/speech")
    async def speech(request: Request) -> Response:
        sentence = await read_body(request, _Sentence)
        if display.voice is None:
            raise HTTPException(409, "Speech is turned off at this hub.")
        try:
            return Response(await asyncio.to_thread(display.voice.wav, sentence.text), media_type="audio/wav")
        except SpeechError as error:
            raise HTTPException(503, str(error)) from error

    return routes
