"""Writes any part of a record as JSON."""

import json
from typing import Any

from hub.reports.moments import Moment


def encode(value: Any, indent: int | None = None) -> bytes:
    def plain(part: Any) -> Any:
        return part.iso if isinstance(part, Moment) else vars(part)

    return json.dumps(value, default=plain, ensure_ascii=False, indent=indent).encode() + b"\n"
