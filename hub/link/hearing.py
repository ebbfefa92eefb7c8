"""Whether a kiosk hears the hub, from what its own reports say that it last heard."""

from kiosk.protocol.messages import Report

# Reports come every second. A longer pause is a link that was down both ways, which is silence and not deafness.
_LONGEST_PAUSE_MS = 2000


class Hearing:
    def __init__(self) -> None:
        self.deaf_ms = 0
        """For how long its reports have been arriving while it has heard no ack, or no state."""
        self.just_back = False
        """The last report came after a pause, in which it may have missed an order."""
        self._arrived_at: int | None = None

    def note(self, report: Report, ack_sent: int | None, report_sent: int, now: int) -> None:
        """`ack_sent` is when this hub sent the ack that the report echoes, if it did."""
        pause = _LONGEST_PAUSE_MS if self._arrived_at is None else now - self._arrived_at
        if self._arrived_at is not None:
            self.deaf_ms += min(pause, _LONGEST_PAUSE_MS)
        self._arrived_at, self.just_back = now, pause >= _LONGEST_PAUSE_MS
        if ack_sent is not None:
            since_state = 0 if report.told_ms is None else report.now_ms - report.told_ms
            self.deaf_ms = min(self.deaf_ms, max(0, report_sent - ack_sent, since_state))
