"""What waits for the hub's loop. Senders take turns, so that one kiosk cannot starve the rest."""

import threading
from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

_T = TypeVar("_T")
MOST_WAITING = 100


class Inbox(Generic[_T]):
    def __init__(self, on_overflow: Callable[[str], None]) -> None:
        self._on_overflow = on_overflow
        self._lines: dict[str, deque[_T]] = {}
        self._ready = threading.Condition(threading.Lock())

    def put(self, sender: str, item: _T, *, droppable: bool = False) -> None:
        with self._ready:
            line = self._lines.setdefault(sender, deque())
            if droppable and len(line) >= MOST_WAITING:
                self._on_overflow(sender)
            else:
                line.append(item)
                self._ready.notify()

    def waiting(self, sender: str) -> int:
        return len(self._lines.get(sender, ()))

    def get(self, timeout: float) -> _T | None:
        with self._ready:
            if not self._lines and not self._ready.wait_for(lambda: self._lines, timeout):
                return None
            sender = next(iter(self._lines))
            line = self._lines.pop(sender)
            item = line.popleft()
            if line:
                self._lines[sender] = line
            return item
