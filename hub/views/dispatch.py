"""What a dispatch text suggests. /api/v1 answers with it, so add fields, and never rename or remove one."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from hub.incident.dispatch import texts
from hub.incident.dispatch.units import Units
from hub.roster.companies import company_key
from hub.views.public import Shape


@dataclass(frozen=True)
class Unit(Shape):
    written: str
    company: str | None
    """The company that it is taken for. Null if it matches none, or several."""


@dataclass(frozen=True)
class Suggestion(Shape):
    """Nothing in it counts until an officer gives confirm_dispatch."""

    id: str
    """The same for the same text."""
    text: str
    nature: str | None
    address: str | None
    number: str | None
    units: list[Unit]
    not_understood: list[str]
    """In sentences."""


def suggest(text: str, companies: Iterable[str]) -> Suggestion:
    page, known = texts.read(text), Units(companies, company_key)
    doubts = [] if page.address else ["No address was found."]
    units: dict[str, Unit] = {}
    for unit in known.listed(page.units) if page.units else known.mentioned(page.notes):
        company = unit.companies[0] if len(unit.companies) == 1 else None
        units.setdefault((company or unit.written).casefold(), Unit(unit.written, company))
        if company is None:
            may_be = " or ".join(unit.companies)
            doubts.append(f"{unit.written} may be {may_be}." if may_be else f"{unit.written} is not on the roster.")
    doubts += [f"Not read: {line}" for line in page.unread]
    name = hashlib.sha256(" ".join(text.split()).encode()).hexdigest()[:16]
    return Suggestion(name, text, page.nature, page.address, page.number, [*units.values()], [*dict.fromkeys(doubts)])
