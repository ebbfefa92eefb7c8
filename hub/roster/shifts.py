"""A shift's one spelling."""

import re

from hub.roster.text import check_text

_LONGEST = 40
_FILLER = re.compile(r"\b(shifts?|platoons?|plt|tour|group)\b\.?|[\"'#]", re.IGNORECASE)
_EVERY = {"all", "any", "every", "both", "none", "n/a", "na", "tbd", "unassigned"}


def check_shift(text: str) -> str:
    """`b shift` is `B`, and `A & B` is `A/B`. Empty for every shift. Raises ValueError with the reason."""
    text = _FILLER.sub("", check_text(text, "shift", _LONGEST)).strip()
    if text.casefold() in _EVERY:
        return ""
    names = (" ".join(name.split()).strip("-: ") for name in re.split(r"[/,;&+]|\band\b", text))
    return "/".join(sorted({name.upper() if len(name) <= 2 else name.capitalize() for name in names if name}))
