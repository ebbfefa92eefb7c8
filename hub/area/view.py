"""A site as the screen and `/api/v1/area` give it. Others rely on this shape: add fields, and rename none."""

import math
from collections.abc import Iterable
from typing import Any, Literal, get_args

from hub.area.site import Site, evacuating
from hub.area.sources import Source
from hub.incident.subjects import ALARMS
from kiosk.protocol.messages import State

Status = Literal[
    "mayday", "missing", "unconfirmed", "evacuation", "not_live", "warning", "par", "all_accounted", "working", "idle"
]
"""Worst first."""

_FROM_THE_STATE = ("mode", "inside", "missing", "emergencies", "maydays", "unaccounted", "all_accounted", "call")


def site_view(source: Source, site: Site, now: int) -> dict[str, Any]:
    """Whatever has not been heard is null, and never a zero or an empty list."""
    memory, why, unconfirmed = site.memory, site.why_not_live(now), site.unconfirmed(now)
    state = memory.state
    return {
        "site": source.site,
        "name": source.name,
        "live": why is None,
        "why": why,
        "age_ms": None if memory.as_of is None else round(now - memory.as_of),
        "status": _status(state, live=why is None, unconfirmed=bool(unconfirmed)),
        **{name: getattr(state, name) if state else None for name in _FROM_THE_STATE},
        "brief": state.brief.model_dump() if state and state.brief else None,
        "raised": memory.raised_at,
        "unconfirmed": unconfirmed,
    }


def worst_first(sites: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
    return sorted(sites, key=_place)


def _place(site: dict[str, Any]) -> tuple[object, ...]:
    """Counts do not order them, or every tap would move a card while it was being read."""
    warning = ALARMS.get(site["brief"]["warning"]) if site["brief"] else None
    status = get_args(Status).index(site["status"])
    return status, site["live"], site["inside"] == 0, warning.rank if warning else math.inf, site["name"].casefold()


def _status(state: State | None, *, live: bool, unconfirmed: bool) -> Status:
    if state is None:
        return "not_live"
    applies: dict[Status, object] = {
        "mayday": state.maydays,
        "missing": state.emergencies,
        "unconfirmed": unconfirmed,
        "evacuation": evacuating(state),
        "not_live": not live,
        "warning": state.brief and (state.brief.warnings or state.brief.doubt),
        "par": state.mode == "par",
        "all_accounted": state.mode == "evacuation",
        "working": state.mode == "working" or state.inside,
    }
    return next((status for status, holds in applies.items() if holds), "idle")
