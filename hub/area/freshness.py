"""Whether one run of a hub is speaking now. Times are milliseconds on this machine's uptime.

Area command never publishes, so it has no round trip. It has the hub's stamp, which rises with each state:

1. A state stamped no later than one already heard is a copy, and counts for nothing.
2. The quickest state so far places the hub's clock on ours. Each state is as old as that says, whenever it arrives.
3. One state proves nothing, since a bridge passes on a retained one as new. Nor does a burst, which is a queue
   emptying. A run is believed once its stamps have kept pace with our clock.

A first-release hub has no stamp. It is believed while its states keep coming, after each silence afresh.
"""

from dataclasses import dataclass

# A hub speaks every second. This leaves the page time to say NOT LIVE within five.
QUIET_MS = 3500
_PROOF_MS = 400
# Two crystals drift apart by a tenth of this. The rest is for a time service that is steering one of them.
_DRIFT = 1e-3


@dataclass
class Run:
    first_at: int
    stamp: int | None = None
    """The latest."""
    arrived_at: int | None = None
    sent_at: float | None = None
    """Of the latest state that was not retained."""
    offset: float | None = None
    """Our clock less the hub's."""
    proven: bool = False
    trial: tuple[int, int] | None = None
    """The arrival and stamp of the state that its pace is being judged from."""

    def live(self, now: int) -> bool:
        return self.proven and self.sent_at is not None and now - self.sent_at < QUIET_MS

    @property
    def late_ms(self) -> float:
        return 0 if self.arrived_at is None or self.sent_at is None else self.arrived_at - self.sent_at

    def hear(self, stamp: int | None, now: int, *, retained: bool) -> bool:
        """False for a copy."""
        if self.stamp is not None and (stamp is None or stamp <= self.stamp):
            return False
        self.stamp = stamp
        if retained:
            return True
        gap = None if self.arrived_at is None else now - self.arrived_at
        if stamp is None:
            if gap is None or gap >= QUIET_MS:
                self.proven, self.trial = False, None
            self.sent_at = now
        else:
            known = now - stamp if self.offset is None else self.offset + (gap or 0) * _DRIFT
            self.offset = min(known, now - stamp)
            self.sent_at = stamp + self.offset
        self.arrived_at = now
        self._judge_pace(now if stamp is None else stamp, now)
        return True

    def _judge_pace(self, stamp: int, now: int) -> None:
        began, first_stamp = self.trial or (now, stamp)
        ours, theirs = now - began, stamp - first_stamp
        if self.trial is None or abs(theirs - ours) > _PROOF_MS:
            self.trial = (now, stamp)
        elif min(ours, theirs) >= _PROOF_MS:
            self.proven = True
