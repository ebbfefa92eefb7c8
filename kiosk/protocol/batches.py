"""A report's `deflated`: a JSON list of events, in zlib's format and then in base64. It is a fifth of the size."""

import base64
import binascii
import zlib
from typing import Any

from pydantic_core import from_json, to_json

from kiosk.protocol.messages import JournalEvent

_MOST_BYTES = 256 * 1024


def deflate(events: list[JournalEvent]) -> str:
    return base64.b64encode(zlib.compress(to_json(events, exclude_none=True))).decode()


def inflate(deflated: str | None, most: int) -> list[Any]:
    """The events are unchecked. Raises ValueError with the reason."""
    if deflated is None:
        return []
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.b64decode(deflated, validate=True), _MOST_BYTES)
    except (binascii.Error, zlib.error) as error:
        raise ValueError("must be zlib in base64") from error
    if not inflater.eof:
        raise ValueError(f"is cut short, or holds over {_MOST_BYTES // 1024} kB")
    events = from_json(text)
    if not isinstance(events, list) or len(events) > most:
        raise ValueError(f"must be a list of at most {most} more events")
    return events
