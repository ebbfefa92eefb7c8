"""Gets the journal to the hub. The hub's ack is the only receipt, and says where to go on from.

However long the backlog, little of it is ever on the link: one batch, which is not repeated until a slow link would
have carried it. A mayday or a new IN does not wait its turn.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from kiosk.enrolment import Shown
from kiosk.journal import Journal
from kiosk.protocol.batches import deflate
from kiosk.protocol.messages import MAX_EVENTS, MOST_AHEAD, TAG_IN, TAG_OUT, Ack, JournalEvent, Report

# Under the second that the protocol allows, so that a busy loop still keeps it.
HEARTBEAT_MS = 800
_HUB_LOST_MS = 3000

# Each is about 1.5 kB, and is the most that is sent at once until the link has shown that it is quick.
_SLOW_BATCH, _SLOW_PLAIN_BATCH = 64, 16
_QUICK_MS = 400
_WORTH_DEFLATING = 8
_INS_AHEAD = 5
# Half of a link of 10 kbit/s, since heartbeats take the rest.
_MS_A_BYTE = 2
_BURST_MS = 1000
_LONGEST_PAUSE_MS = 3000


class About(NamedTuple):
    """What a kiosk says of itself in each report."""

    name: str | None = None
    post: str | None = None
    readers: list[str] | None = None


class Health(NamedTuple):
    faults: list[str]
    unsaved: str | None
    broken: list[str] | None
    packed: bool
    told_ms: int
    sounding: bool
    maydays: list[int]
    """The journal's numbers for those that the hub lacks: the latest from the button, and from each radio."""
    bursts_ms: list[int] | None = None


class Uplink:
    def __init__(self, journal: Journal, boot: str, about: About, send: Callable[[bytes], None]) -> None:
        self._journal = journal
        self._boot = boot
        self._about = about
        self._send = send
        self._hub_has = journal.stored
        self._sent = 0
        self._sent_ms = 0
        self._link_clear_ms = 0
        """When a slow link will have carried each batch that has had no ack."""
        self._quick = False
        self._plain_hub = False
        self._compared = False
        """The hub has checked what it holds of this journal against this card, so its `stored` can be believed."""
        self._head_at_start = journal.head
        self._latest_ins: dict[str | None, int] = {}
        self._sent_ahead: set[int] = set()
        self._hub_has_ahead: list[int] = []
        self._echo: str | None = None
        self._acked_ms: int | None = None
        self.report_due_ms = 0

    @property
    def unsent(self) -> int:
        return self._journal.head - self._journal.stored

    def linked(self, now_ms: int) -> bool:
        return self._acked_ms is not None and now_ms - self._acked_ms < _HUB_LOST_MS

    def delivered(self, number: int) -> bool:
        seq = self._journal.seq_of(number)
        return seq <= self._journal.stored or seq in self._hub_has_ahead

    def report_soon(self) -> None:
        self.report_due_ms = 0

    def connected(self) -> None:
        """Whatever was on its way is lost, and the link may be a worse one."""
        self._quick = False
        self._nothing_in_flight()
        self.report_soon()

    def appended(self, kind: str, tag: str | None) -> None:
        # An IN that came long before its OUT would raise a false alarm.
        if kind in (TAG_IN, TAG_OUT):
            self._latest_ins.pop(tag, None)
        if kind == TAG_IN:
            self._latest_ins = dict([*self._latest_ins.items(), (tag, self._journal.last_number)][-_INS_AHEAD:])

    def report(self, now_ms: int, health: Health, shown: Shown | None = None, *, with_events: bool = True) -> None:
        """A batch starts from the first event that is not acknowledged. That is how a hub notices reused numbers."""
        journal, batch_due_ms = self._journal, self._link_clear_ms - _BURST_MS
        behind = with_events and journal.head > self._hub_has
        if behind and now_ms < batch_due_ms and not self._compared:
            # If the batch were lost, a hub would answer a bare heartbeat by vouching for events that it never saw.
            self.report_due_ms = batch_due_ms
            return
        self.report_due_ms = now_ms + HEARTBEAT_MS
        batch = self._next_batch(now_ms) if behind and now_ms >= batch_due_ms else []
        events: list[Any] = batch[:1] if len(batch) > _WORTH_DEFLATING and not self._plain_hub else batch
        report = Report(
            journal=journal.id,
            boot=self._boot,
            now_ms=now_ms,
            head=journal.head,
            closed=journal.closed,
            faults=health.faults,
            unsaved=health.unsaved,
            broken=health.broken,
            packed=health.packed,
            echo=self._echo,
            echo_ms=None if self._echo is None else self._acked_ms,
            told_ms=health.told_ms,
            sounding=health.sounding or None,
            events=events,
            deflated=deflate(batch[1:]) if len(events) < len(batch) else None,
            ahead=(self._next_ahead(health.maydays) or None) if behind and not self._plain_hub else None,
            name=self._about.name,
            post=self._about.post,
            readers=self._about.readers,
            bursts_ms=health.bursts_ms,
            step=shown.step if shown else None,
            step_ms=shown.since_ms if shown else None,
        )
        payload = report.encode()
        if batch:
            clear_ms = max(self._link_clear_ms, now_ms) + len(payload) * _MS_A_BYTE
            self._link_clear_ms = min(clear_ms, now_ms + _BURST_MS + _LONGEST_PAUSE_MS)
        self._send(payload)

    def acknowledge(self, ack: Ack, now_ms: int) -> None:
        """An ack that is for this journal and boot."""
        journal = self._journal
        if not self.linked(now_ms):
            self.report_soon()  # The hub cannot time our taps until it has its echo back.
        self._echo, self._acked_ms = ack.echo, now_ms
        if ack.renew or ack.stored > journal.head:
            journal.renew(after=min(ack.stored, journal.head) if ack.renew else journal.stored)
            self._hub_has, self._hub_has_ahead = 0, []
            self._nothing_in_flight()
            self.report_soon()
            return
        before, self._hub_has = self._hub_has, min(max(ack.stored, ack.held or 0), journal.head)
        journal.stored = ack.stored
        self._hub_has_ahead = ack.ahead or []
        self._compared |= self._hub_has == journal.head or self._hub_has > self._head_at_start
        was_plain, self._plain_hub = self._plain_hub, ack.ahead is None
        arrived = before < self._sent <= self._hub_has
        if arrived:
            self._quick = now_ms - self._sent_ms < _QUICK_MS
        # Only an ack that changes something is answered, or a hub that cannot store would be flooded.
        if arrived or self._hub_has < before or (self._plain_hub and not was_plain):
            self._nothing_in_flight()
            if self._hub_has < journal.head:
                self.report_soon()
        closed = min(ack.closed, ack.stored)
        if closed > journal.closed:
            journal.close_up_to(closed)

    def _nothing_in_flight(self) -> None:
        self._sent = self._link_clear_ms = 0

    def _next_batch(self, now_ms: int) -> list[JournalEvent]:
        in_flight = self._sent - self._hub_has
        if in_flight <= 0:
            self._sent_ms = now_ms
        most = MAX_EVENTS if self._quick else _SLOW_PLAIN_BATCH if self._plain_hub else _SLOW_BATCH
        # Never less than is in flight: an ack that fell back would pass for a hub that has lost taps.
        batch = self._journal.after(self._hub_has, min(MAX_EVENTS, max(most, in_flight)))
        self._sent, self._sent_ahead = self._hub_has + len(batch), set()
        return batch

    def _next_ahead(self, maydays: list[int]) -> list[JournalEvent]:
        """Each goes once, and again with each batch until the hub has it."""
        journal = self._journal
        seqs = {journal.seq_of(number) for number in (*maydays, *self._latest_ins.values())}
        past = max(self._sent, self._hub_has, journal.closed)
        due = sorted(seq for seq in seqs - self._sent_ahead - set(self._hub_has_ahead) if seq > past)
        due = due[:MOST_AHEAD]  # The rest go in the next report.
        self._sent_ahead.update(due)
        return [event for seq in due for event in journal.after(seq - 1, 1)]
