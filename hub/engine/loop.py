"""The one loop that owns a running hub. The network's threads only feed its queue."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from hub.engine.hub import Hub
from hub.engine.inbox import MOST_WAITING, Inbox
from hub.incident.situation import Refused
from hub.link.intake import MAX_REPORT_BYTES
from kiosk.protocol.connection import Delivery, Received

log = logging.getLogger(__name__)

_T = TypeVar("_T")
_FAULT_SHOWN_S = 60


class HubLoop:
    def __init__(self) -> None:
        self._flooded_topics: set[str] = set()
        self._inbox: Inbox[Callable[[Hub], object]] = Inbox(self._flooded_topics.add)
        self._stopping = False
        self._thread: threading.Thread | None = None
        self._failed_at: float | None = None
        self.each_turn: list[Callable[[Hub], None]] = []
        """Called after every input, to show and sound what has changed."""
        self.each_tick: list[Callable[[Hub], None]] = []

    def start(self, hub: Hub) -> None:
        self._thread = threading.Thread(target=self._run, args=(hub,), name="hub", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopping = True
        if self._thread is not None:
            self._thread.join(5)

    def alive(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    def deliver(self, delivery: Delivery) -> None:
        if isinstance(delivery, Received):
            # A report that is dropped is not acknowledged, so it comes again. One too long need not be kept whole.
            message = Received(delivery.topic, delivery.payload[: MAX_REPORT_BYTES + 1])
            self._inbox.put(message.topic, lambda hub: hub.receive(message), droppable=True)
        else:
            self._inbox.put("connection", lambda hub: hub.receive(delivery))

    def busy_with(self, asker: str) -> bool:
        return self._inbox.waiting(f"web {asker}") >= MOST_WAITING

    def ask(self, question: Callable[[Hub], _T], asker: str = "") -> Future[_T]:
        """Run a function in the loop. What it returns must share nothing that the loop goes on changing."""
        answer: Future[_T] = Future()

        def run(hub: Hub) -> None:
            try:
                result = question(hub)
            except Refused as refusal:
                answer.set_exception(refusal)
            except Exception as error:
                answer.set_exception(error)
                raise
            else:
                answer.set_result(result)

        # Never cancelled: a command whose sender gave up waiting is still carried out.
        answer.set_running_or_notify_cancel()
        self._inbox.put(f"web {asker}", run)
        return answer

    def _run(self, hub: Hub) -> None:
        tick_at = 0.0
        while not self._stopping:
            wait = tick_at - time.monotonic()
            if wait <= 0:
                work: list[Callable[[Hub], object]] = [self._tick, *self.each_tick]
            elif job := self._inbox.get(wait):
                work = [job]
            else:
                continue
            for one in (*work, *self.each_turn):
                self._guarded(one, hub)
            if wait <= 0:
                tick_at = time.monotonic() + hub.idle_ms() / 1000

    def _tick(self, hub: Hub) -> None:
        if self._failed_at is not None and time.monotonic() - self._failed_at > _FAULT_SHOWN_S:
            self._failed_at = None
            hub.set_fault("loop", None)
        while self._flooded_topics:
            hub.intake.flooding(hub.topics.kiosk_of(self._flooded_topics.pop()))
        hub.tick()

    def _guarded(self, job: Callable[[Hub], object], hub: Hub) -> None:
        """One bad input must not stop the alarms, nor pass unseen. If recovering fails, the thread ends."""
        try:
            job(hub)
        except Exception as error:
            log.exception("The alarm loop failed")
            self._failed_at = time.monotonic()
            hub.set_fault("loop", f"The alarm loop met an error ({type(error).__name__}), so the board may be wrong")
            hub.recover()
