"""What the threads hand to the loop. A flood from the network can neither fill it nor get ahead of a tap."""

import queue
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from firmware_py.buttons import Held, Pressed
from firmware_py.radio.scanner import Heard
from firmware_py.readers.poller import Reading
from kiosk.protocol.connection import Delivery, Received

Input = Reading | Pressed | Held | Heard


class Inbox:
    def __init__(self, now_ms: Callable[[], int]) -> None:
        self._now_ms = now_ms
        self._lock = threading.Lock()
        self._inputs: deque[tuple[Input, int]] = deque()
        self._messages: dict[str | None, Delivery] = {}
        # A queue and not an Event, since only its `put` is safe in a signal handler.
        self._bell: queue.SimpleQueue[None] = queue.SimpleQueue()

    def put_input(self, item: Input) -> None:
        """It is timed here, not when the loop gets to it: a late OUT could pass for an answer, or hide a brush."""
        with self._lock:
            self._inputs.append((item, self._now_ms()))
        self.ring()

    def put_message(self, delivery: Delivery) -> None:
        """Each message on a topic says all there is to say, so only the latest is kept."""
        topic = delivery.topic if isinstance(delivery, Received) else None
        with self._lock:
            self._messages.pop(topic, None)
            self._messages[topic] = delivery
        self.ring()

    def ring(self) -> None:
        if self._bell.empty():
            self._bell.put(None)

    def wait(self, seconds: float) -> None:
        with suppress(queue.Empty):
            self._bell.get(timeout=0 if self._inputs or self._messages else seconds)

    def has_input(self) -> bool:
        with self._lock:
            return bool(self._inputs)

    def take_input(self) -> tuple[Input, int] | None:
        with self._lock:
            return self._inputs.popleft() if self._inputs else None

    def take_message(self) -> Delivery | None:
        with self._lock:
            return self._messages.pop(next(iter(self._messages))) if self._messages else None
