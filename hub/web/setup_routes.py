"""The routes of the set-up page, for officers only. Each works in a thread, and an import in a child process."""

import asyncio
import sys
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any, TypeVar

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ValidationError

from hub.engine.commands import MalformedCommand, parse_command
from hub.incident.situation import Refused
from hub.link.addresses import is_loopback
from hub.link.logins import BrokerLogins, NameTaken
from hub.link.paired_kiosks import CannotPair, NameInUse, Pairing, id_to_pair, kiosk_file, offered_broker
from hub.roster import edits
from hub.roster.files.exporting import export_csv
from hub.roster.files.sheet import MAX_BYTES, TOO_BIG
from hub.roster.model import Enrolled
from hub.roster.notes import RosterError
from hub.setup import planner
from hub.setup.live_setup import LiveSetup, SessionOrder
from hub.setup.roster_editor import Edit
from hub.setup.upload import Choices, Job
from hub.web.access import Access, read_body
from hub.web.display_routes import display_routes, from_own_display
from kiosk.protocol.errors import describe

_T = TypeVar("_T")
_PATIENCE_S = 300
_MOST_IMPORTS = 3


class _Member(BaseModel):
    id: str = ""
    name: str
    rank: str = ""
    company: str | None = None
    stays_outside: bool = False
    shift: str = ""
    radio: str = ""
    agency: str = ""


class _Shift(BaseModel):
    shift: str | None


class _Named(BaseModel):
    id: str


class _Tag(BaseModel):
    tag: str
    member: str | None = None
    company: str | None = None
    name: str | None = None


class _Radios(BaseModel):
    company: str
    radios: list[str]


class _RidingList(BaseModel):
    company: str
    riders: list[str]
    outside: list[str] | None = None


async def _aside(work: Callable[[], _T]) -> _T:
    try:
        return await asyncio.to_thread(work)
    except (Refused, RosterError) as error:
        raise HTTPException(409, str(error)) from error
    except (MalformedCommand, CannotPair, NameTaken) as error:
        raise HTTPException(422, str(error)) from error
    except TimeoutError:
        raise HTTPException(503, "The hub's loop did not answer in time.") from None


async def _json(work: Callable[[], Any]) -> Response:
    """Encoded in the thread too, since a roster can be large."""
    return await _aside(lambda: JSONResponse(work()))


def setup_routes(access: Access, live_setup: LiveSetup) -> APIRouter:
    async def officers_only(request: Request) -> None:
        access.officer(request)

    routes = APIRouter(prefix="/setup", dependencies=[Depends(officers_only)])

    @routes.get("/status")
    async def status(request: Request) -> Response:
        return await _json(lambda: live_setup.status(from_display=from_own_display(request)))

    @routes.post("/session", status_code=204)
    async def session(request: Request) -> None:
        order = await read_body(request, SessionOrder)
        await _aside(lambda: live_setup.order(order))

    @routes.post("/tags/lend", status_code=204)
    async def lend_tag(request: Request) -> None:
        officer, body = access.officer(request), await read_body(request, _Tag)

        def lend() -> None:
            tag = edits.spell_tag(live_setup.setup.roster(), body.tag)
            command = parse_command({"command": "name_tag", **body.model_dump(exclude_none=True), "tag": tag})
            live_setup.ask(lambda hub: hub.execute(command, officer.name))

        await _aside(lend)

    routes.include_router(display_routes(live_setup.display))
    _add_roster_routes(routes, live_setup)
    _add_kiosk_routes(routes, live_setup)
    _add_import_route(routes, live_setup)
    return routes


def _add_roster_routes(routes: APIRouter, live_setup: LiveSetup) -> None:
    async def change(edit: Edit) -> None:
        await _aside(lambda: live_setup.editor.edit(edit))

    @routes.get("/roster")
    async def roster() -> Response:
        def read() -> dict[str, Any]:
            version, now = live_setup.ask(lambda hub: (hub.rosters.version, hub.rosters.current))
            companies = [
                {"name": one, "passports": now.passports.get(one, ()), "radios": now.radios.get(one, ())}
                for one in now.companies
            ]
            members = [
                {**vars(one), "now": now.by_id[one.id].company, "out_now": now.by_id[one.id].stays_outside}
                for one in now.members
            ]
            duty = {"shifts": now.shifts, "on_duty": now.on_duty, "changed_today": bool(now.today)}
            return {"version": version, "members": members, "companies": companies, **duty}

        return await _json(read)

    @routes.get("/roster.csv")
    async def export() -> Response:
        text = await _aside(lambda: export_csv(live_setup.setup.roster()).encode("utf-8-sig"))
        saved_as = {"Content-Disposition": 'attachment; filename="roster.csv"'}
        return Response(text, headers=saved_as, media_type="text/csv; charset=utf-8")

    @routes.post("/members/add", status_code=204)
    async def add_member(request: Request) -> None:
        member = Enrolled(**(await read_body(request, _Member)).model_dump())
        await change(lambda roster: edits.add_member(roster, member))

    @routes.post("/members/change", status_code=204)
    async def change_member(request: Request) -> None:
        body = await read_body(request, _Member)
        given = body.model_dump(exclude={"shift", "radio", "agency"} - body.model_fields_set)
        await change(lambda roster: edits.change_member(roster, replace(edits.find_member(roster, body.id), **given)))

    @routes.post("/members/remove", status_code=204)
    async def remove_member(request: Request) -> None:
        body = await read_body(request, _Named)
        await change(lambda roster: edits.remove_member(roster, body.id))

    @routes.post("/tags/give", status_code=204)
    async def give_tag(request: Request) -> None:
        body = await read_body(request, _Tag)
        give = edits.give_tag if body.member else edits.give_passport
        await change(lambda roster: give(roster, body.member or body.company or "", body.tag))

    @routes.post("/tags/retire", status_code=204)
    async def retire_tag(request: Request) -> None:
        body = await read_body(request, _Tag)
        await _aside(lambda: live_setup.editor.retire_tag(body.tag))

    @routes.post("/companies/add", status_code=204)
    async def add_company(request: Request) -> None:
        body = await read_body(request, _Named)
        await change(lambda roster: edits.add_company(roster, body.id))

    @routes.post("/companies/remove", status_code=204)
    async def remove_company(request: Request) -> None:
        body = await read_body(request, _Named)
        await change(lambda roster: edits.remove_company(roster, body.id))

    @routes.post("/companies/radios", status_code=204)
    async def set_radios(request: Request) -> None:
        body = await read_body(request, _Radios)
        await change(lambda roster: edits.set_radios(roster, body.company, body.radios))

    @routes.post("/companies/ride", status_code=204)
    async def ride(request: Request) -> None:
        body = await read_body(request, _RidingList)
        await _aside(lambda: live_setup.editor.set_riding_list(body.company, body.riders, body.outside))

    @routes.post("/shift", status_code=204)
    async def put_on_duty(request: Request) -> None:
        body = await read_body(request, _Shift)
        await _aside(lambda: live_setup.editor.put_on_duty(body.shift))

    @routes.post("/companies/confirm", status_code=204)
    async def confirm(request: Request) -> None:
        body = await read_body(request, _Named)
        await _aside(lambda: live_setup.editor.edit(lambda roster: roster, confirm=[body.id]))


def _add_kiosk_routes(routes: APIRouter, live_setup: LiveSetup) -> None:
    one_at_a_time = asyncio.Lock()

    @routes.get("/broker")
    async def broker(request: Request) -> Response:
        address = await _aside(lambda: offered_broker(live_setup.setup, request.url.hostname))
        return JSONResponse({**asdict(address), "loopback": is_loopback(address.host)})

    @routes.post("/kiosks/pair")
    async def pair(request: Request) -> Response:
        pairing = await read_body(request, Pairing)

        def make() -> dict[str, Any]:
            kiosk = id_to_pair(pairing, {one["id"]: one["name"] for one in live_setup.status()["kiosks"]})
            toml = kiosk_file(live_setup.setup, pairing.model_copy(update={"id": kiosk}), request.url.hostname)
            return {"id": kiosk, "toml": toml}

        try:
            async with one_at_a_time:
                return await _json(make)
        except NameInUse as question:
            raise HTTPException(409, str(question)) from question

    @routes.post("/kiosks/revoke", status_code=204)
    async def revoke(request: Request) -> None:
        body = await read_body(request, _Named)
        if not await _aside(lambda: BrokerLogins(live_setup.setup).revoke(body.id)):
            raise HTTPException(409, f"No kiosk is paired as {body.id}.")


def _add_import_route(routes: APIRouter, live_setup: LiveSetup) -> None:
    command = [sys.executable, "-P", "-m", planner.__name__, str(live_setup.setup.folder.absolute())]
    turn, places = asyncio.Lock(), asyncio.Semaphore(_MOST_IMPORTS)

    @routes.post("/import")
    async def import_roster(request: Request) -> Response:
        """The body is the file itself, and the choices are JSON in the address."""
        try:
            choices = Choices.model_validate_json(request.query_params.get("choices", "{}"))
        except ValidationError as error:
            raise HTTPException(422, describe(error)) from error
        if places.locked():
            raise HTTPException(429, "The hub is already reading several files. Try again shortly.")
        async with places:
            file = await _file(request)
            async with turn:
                job = Job(choices=choices, in_use=await _aside(live_setup.in_use))
                return await _plan(command, job.model_dump_json().encode() + b"\n" + file)


async def _file(request: Request) -> bytes:
    file = bytearray()
    async for chunk in request.stream():
        file += chunk
        if len(file) > MAX_BYTES:
            raise HTTPException(413, f"Nothing was imported: {TOO_BIG}")
    return bytes(file)


async def _plan(command: list[str], job: bytes) -> Response:
    pipe = asyncio.subprocess.PIPE
    try:
        process = await asyncio.create_subprocess_exec(*command, stdin=pipe, stdout=pipe)
        try:
            result, _ = await asyncio.wait_for(process.communicate(job), _PATIENCE_S)
        finally:
            if process.returncode is None:
                process.kill()
    except (OSError, TimeoutError) as error:
        raise HTTPException(503, "The hub could not read the file now. Try: hotzone roster import") from error
    if process.returncode not in (0, planner.REFUSED):
        raise HTTPException(500, "The file could not be read. The hub's own output says why.")
    return Response(result, 409 if process.returncode else 200, media_type="application/json")
