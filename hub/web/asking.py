"""How a route reaches the hub's state: by asking the loop that owns it."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from fastapi import HTTPException

from hub.engine.hub import Hub
from hub.engine.loop import HubLoop

_T = TypeVar("_T")
_PATIENCE_S = 5


async def ask(loop: HubLoop, question: Callable[[Hub], _T], asker: str) -> _T:
    """Askers take turns with each other and with the kiosks."""
    if loop.busy_with(asker):
        raise HTTPException(429, "Too many requests from this login are waiting.", {"Retry-After": "1"})
    try:
        return await asyncio.wait_for(asyncio.wrap_future(loop.ask(question, asker)), _PATIENCE_S)
    except TimeoutError:
        raise HTTPException(503, "The hub's loop did not answer in time.") from None
