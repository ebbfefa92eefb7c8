"""Says what is wrong with a message or a file, field by field."""

import re
from contextlib import suppress

from pydantic import ValidationError

from kiosk.protocol.topics import ID_PATTERN

_MOST = 5
_PATTERNS = {
    ID_PATTERN: "must be up to 40 letters, digits, - and _, such as side-a",
    r"^[0-9A-Fa-f]{2,64}$": "must be 2 to 64 hex digits, which are 0 to 9 and A to F",
}


def host_name(host: str) -> str:
    """Refuses what a look-up would fail on with a codec's error."""
    with suppress(UnicodeError):
        if re.fullmatch(rb"[\w.:%-]+", host.encode("idna")):
            return host
    raise ValueError("the host must be a name or an address alone, such as hub.local or 10.42.0.1")


def describe(error: ValidationError) -> str:
    faults = []
    for fault in error.errors(include_url=False)[:_MOST]:
        path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in fault["loc"]).lstrip(".")
        if fault["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
            words = "no such field"
        elif fault["type"] == "union_tag_invalid":
            path, words = f"{path}.type", f"must be one of {fault['ctx']['expected_tags']}"
        elif fault["type"] in ("too_long", "too_short"):
            limit = fault["ctx"].get("max_length") or fault["ctx"].get("min_length")
            words = f"must have at {'most' if fault['type'] == 'too_long' else 'least'} {limit}"
            words += f", and has {fault['ctx']['actual_length']}" if fault["ctx"].get("actual_length") else ""
        elif fault["type"] == "string_pattern_mismatch":
            words = _PATTERNS.get(
                fault["ctx"]["pattern"], "has a character that is not allowed, or is too long or short"
            )
        elif fault["type"] == "int_type" and isinstance(fault["input"], str):
            words = "must be a whole number, with no quotes"
        elif fault["type"] == "dict_type" or (fault["type"] == "model_type" and path):
            words = "must be names with a value each"
        else:
            words = fault["msg"].removeprefix("Value error, ")
        faults.append(f"{path[:80]}: {words[:200]}" if path else words[:200])
    if error.error_count() > _MOST:
        faults.append(f"and {error.error_count() - _MOST} more")
    return "; ".join(faults)
