"""The routes of the record. A child process does the heavy work, so that none of it holds up an alarm."""

import asyncio
import logging
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse, StreamingResponse

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop
from hub.reports import child
from hub.reports.catalogue import Catalogue, Outline, open_log, outline
from hub.reports.encoding import encode
from hub.reports.walltime import Clocks
from hub.reports.zones import zone_of
from hub.store.database import StoreError
from hub.store.reading import read_log
from hub.web.access import Access
from hub.web.asking import ask

log = logging.getLogger(__name__)

_JSON = "application/json"
_CSV = "text/csv; charset=utf-8"
_DOWNLOADS = {
    "pdf": ("application/pdf", ".pdf"),
    "csv": (_CSV, ".csv"),
    "json": (_JSON, ".json"),
    "time": (_CSV, "-time.csv"),
    "neris": (_JSON, "-neris.json"),
}
_PATIENCE_S = 600
_MOST_WAITING = 8
_CHUNK = 64 * 1024


class Clerk:
    """Has one record made at a time. Each goes through a temporary file, so the hub never holds one in memory."""

    def __init__(self, folder: Path) -> None:
        self._command = [sys.executable, "-P", "-m", child.__name__, str(folder.absolute())]
        self._turn = asyncio.Lock()
        self._waiting = 0

    async def fetch(self, *what: str, media_type: str = _JSON) -> Response:
        if self._waiting >= _MOST_WAITING:
            raise HTTPException(429, "The hub is already making several records. Try again shortly.")
        self._waiting += 1
        try:
            with ExitStack() as unless_sent:
                result = unless_sent.enter_context(tempfile.TemporaryFile())
                async with self._turn:
                    code = await self._run(what, result)
                result.seek(0)
                if code in (child.NO_SUCH_INCIDENT, child.UNREADABLE):
                    raise HTTPException(404 if code == child.NO_SUCH_INCIDENT else 500, result.read().decode())
                if code:
                    raise HTTPException(500, "The record could not be made. The hub's own output says why.")
                length = {"Content-Length": str(os.fstat(result.fileno()).st_size)}
                unless_sent.pop_all()
                return StreamingResponse(_chunks(result), headers=length, media_type=media_type)
        except (OSError, TimeoutError) as error:
            log.error("A record could not be made: %r", error)
            raise HTTPException(503, "The hub could not make the record now. Try: hotzone report") from error
        finally:
            self._waiting -= 1

    async def _run(self, what: tuple[str, ...], result: IO[bytes]) -> int:
        process = await asyncio.create_subprocess_exec(*self._command, *what, stdout=result)
        try:
            return await asyncio.wait_for(process.wait(), _PATIENCE_S)
        finally:
            if process.returncode is None:
                process.kill()


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        while chunk := file.read(_CHUNK):
            yield chunk


def _number(text: str) -> str:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise HTTPException(404, "An incident is asked for by its number.")
    return str(int(text))


def _zone(folder: Path) -> dict[str, Any]:
    try:
        with read_log(folder) as reader:
            zone = zone_of(reader)
    except StoreError as error:
        raise HTTPException(503, str(error)) from error
    offset = datetime.now(zone.rules).utcoffset()
    return {"zone": zone.name, "minutes_east": offset.total_seconds() // 60 if offset else 0}


def _current(hub: Hub) -> dict[int, Outline]:
    return {hub.incident.number: outline(hub.incident, hub.clock.now())}


def _listing(folder: Path, catalogue: Catalogue, known: dict[int, Outline]) -> bytes:
    try:
        with open_log(folder) as reader:
            zone = zone_of(reader)
            return encode({"zone": zone.name, "incidents": catalogue.incidents(reader, Clocks(reader, zone), known)})
    except StoreError as error:
        raise HTTPException(500, str(error)) from error


def record_routes(loop: HubLoop, access: Access, folder: Path) -> APIRouter:
    routes = APIRouter(prefix="/record")
    clerk, catalogue, turn = Clerk(folder), Catalogue(), asyncio.Lock()

    @routes.get("/zone")
    async def zone(request: Request) -> Response:
        access.reader(request)
        return JSONResponse(await asyncio.to_thread(_zone, folder))

    @routes.get("/incidents")
    async def incidents(request: Request) -> Response:
        """Made here and at once. The hub already holds the one incident that would be slow to replay."""
        asker, known = f"reading {access.reader(request).name}", {}
        async with turn:
            with suppress(HTTPException):  # If the loop is stuck, the log still has it all.
                known = await ask(loop, _current, asker)
            return Response(await asyncio.to_thread(_listing, folder, catalogue, known), media_type=_JSON)

    @routes.get("/incidents/{number}")
    async def timeline(request: Request, number: str) -> Response:
        access.reader(request)
        return await clerk.fetch("timeline", _number(number))

    @routes.get("/incidents/{number}/recording")
    async def recording(request: Request, number: str) -> Response:
        access.reader(request)
        return await clerk.fetch("recording", _number(number))

    @routes.get("/incidents/{number}/report.{form}")
    async def download(request: Request, number: str, form: str) -> Response:
        vitals = "vitals" if request.query_params.get("vitals") == "yes" else ""
        (access.officer if vitals else access.reader)(request)
        if form not in _DOWNLOADS:
            raise HTTPException(404, f"A report is one of: {', '.join(_DOWNLOADS)}.")
        media_type, ending = _DOWNLOADS[form]
        response = await clerk.fetch(form, _number(number), vitals, media_type=media_type)
        name = f"hotzone-incident-{_number(number)}{'-with-vitals' if vitals else ''}{ending}"
        response.headers["Content-Disposition"] = f'attachment; filename="{name}"'
        return response

    return routes
