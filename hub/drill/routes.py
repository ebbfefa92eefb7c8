"""The routes behind the demo's page of virtual kiosks. A real hub does not have them."""

from typing import Any, Literal, TypeVar

from fastapi import FastAPI, HTTPException, Request
from pydantic import BaseModel

from hub.drill.player import Player
from hub.drill.scenario import DrillError, tag_for
from hub.drill.virtual import VirtualKiosk
from hub.incident.kiosks.state import kiosk_name
from hub.web.access import Access, read_body

_STRANGER = "tag:1F00FFEE42"


class _AtKiosk(BaseModel):
    kiosk: str


class _Tap(_AtKiosk):
    direction: Literal["in", "out"]
    who: str


class _Press(_AtKiosk):
    button: Literal["mayday", "page"]
    hold: bool = False


class _Link(_AtKiosk):
    linked: bool


_Body = TypeVar("_Body", bound=_AtKiosk)


def add_demo_routes(app: FastAPI, player: Player) -> None:
    access: Access = app.state.access
    roster = player.scenario.roster
    tags = [{"label": f"{name} passport", "company": name, "who": name, "passport": True} for name in roster.passports]
    tags += [{"label": m.name, "company": m.company, "who": m.id, "passport": False} for m in roster.members if m.tags]
    tags += [{"label": "A tag nobody enrolled", "company": None, "who": _STRANGER, "passport": False}]

    async def read(request: Request, shape: type[_Body]) -> tuple[VirtualKiosk, _Body]:
        access.officer(request)
        body = await read_body(request, shape)
        if body.kiosk not in player.kiosks:
            raise HTTPException(422, f"kiosk: must be one of {', '.join(player.kiosks)}")
        return player.kiosks[body.kiosk], body

    @app.get("/demo/state")
    async def state(request: Request) -> dict[str, Any]:
        access.reader(request)
        kiosks: list[dict[str, Any]] = [
            {
                "id": one,
                "name": kiosk_name(one),
                "linked": kiosk.linked,
                "light": kiosk.light(),
                "sound": kiosk.sound(),
                "alarm": kiosk.alarm(),
                "screen": kiosk.screen(),
            }
            for one, kiosk in player.kiosks.items()
        ]
        return {"story": player.story, "playing": player.playing, "kiosks": kiosks, "tags": tags}

    @app.post("/demo/tap", status_code=204)
    async def tap(request: Request) -> None:
        kiosk, body = await read(request, _Tap)
        try:
            kiosk.tap(body.direction, tag_for(roster, body.who))
        except DrillError as error:
            raise HTTPException(422, f"who: {error}") from error

    @app.post("/demo/button", status_code=204)
    async def button(request: Request) -> None:
        kiosk, body = await read(request, _Press)
        kiosk.press(body.button, hold=body.hold)

    @app.post("/demo/link", status_code=204)
    async def link(request: Request) -> None:
        kiosk, body = await read(request, _Link)
        kiosk.linked = body.linked

    @app.post("/demo/stop", status_code=204)
    async def stop(request: Request) -> None:
        access.officer(request)
        player.stop()
