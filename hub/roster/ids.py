"""Members' ids: which are allowed, and the ones made for a file that has none."""

import hashlib

from hub.incident.people import GUEST, UNKNOWN_CALLER, UNNAMED_TAG
from hub.roster.companies import company_key
from hub.roster.names import name_key
from hub.roster.text import check_text

_LONGEST = 64
_RESERVED = (UNNAMED_TAG, UNKNOWN_CALLER, GUEST)


def check_id(text: str) -> str:
    """The id as it is stored. Raises ValueError with the reason if it cannot be."""
    member = check_text(text, "id", _LONGEST)
    if not member:
        raise ValueError("the id is missing")
    if member.startswith(_RESERVED):
        raise ValueError(f"the id {member} is reserved, as are all that start {', '.join(_RESERVED)}")
    return member


def made_up_id(name: str, company: str) -> str:
    """The same on every hub and in every release, or a repeated import would add everyone again."""
    return "m" + hashlib.sha256("\n".join([name_key(name), *company_key(company)]).encode()).hexdigest()[:10]
