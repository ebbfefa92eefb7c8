"""The hub's copy of one kiosk journal: which of a report's events are new, and what to acknowledge."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic import ValidationError

from hub.incident.presence.evidence import Source
from hub.store.log import Log
from kiosk.protocol.batches import inflate
from kiosk.protocol.errors import describe
from kiosk.protocol.messages import MAX_EVENTS, MAY_GO_AHEAD, MOST_AHEAD, TAP_TYPES, JournalEvent, Report

_GAP_PATIENCE_MS = 10_000
_LONGEST_GAP = 5000


class Malformed(Exception):
    """Names the field."""


class Parsed(NamedTuple):
    source: Source
    problem: str | None = None
    raw: str = ""


@dataclass(frozen=True)
class Sorted:
    new: list[Parsed]
    vouched: int
    """The highest seq that this report's kiosk may be told is held."""
    renew: bool = False
    ahead: list[Parsed] = field(default_factory=list)
    """To be held too, though events before them have yet to come."""


def parse_events(kiosk: str, report: Report) -> list[Parsed]:
    try:
        raws = report.events + inflate(report.deflated, MAX_EVENTS - len(report.events))
    except ValueError as error:
        raise Malformed(f"deflated: {error}") from error
    return sorted((_parse(kiosk, report, n, raw) for n, raw in enumerate(raws)), key=lambda e: e.source.seq)


def _parse(kiosk: str, report: Report, index: int, raw: Any) -> Parsed:
    try:
        event = JournalEvent.model_validate(raw)
        if event.tag is not None or event.type not in TAP_TYPES:
            tag = event.tag and event.tag.upper()
            return Parsed(Source(kiosk, report.journal, event.seq, event.boot, event.at_ms, event.type, tag))
        problem = "tag: Field required"
    except ValidationError as error:
        problem = describe(error)
    seq = raw.get("seq") if isinstance(raw, dict) else None
    if type(seq) is not int or not 1 <= seq < 2**48:
        raise Malformed(f"events[{index}].seq: must be a whole number from 1")
    # It keeps its place in the journal, so that the events after it can be stored.
    return Parsed(Source(kiosk, report.journal, seq, "", 0, "unreadable"), problem, json.dumps(raw)[:2000])


class JournalCopy:
    def __init__(self, log: Log, kiosk: str, journal: str) -> None:
        self._log = log
        self._key = (kiosk, journal)
        self.stored, self.ahead = log.journal_extent(kiosk, journal)
        self.held = self.stored
        """Every event up to this is in the log, and so are those in `ahead`."""
        while self.held + 1 in self.ahead:
            self.held += 1
            self.ahead.remove(self.held)
        self.head = max(self.ahead, default=self.held)
        self._sent_ahead_by: dict[int, str] = {}
        self._skipping_since: int | None = None
        last = log.from_journal(kiosk, journal, self.held, self.held).get(self.held)
        self.last = last.source if last else None
        self.floor = last.earliest if last else 0
        """Every event not yet held happened after this."""

    def sort(self, report: Report, events: list[Parsed], now: int) -> Sorted:
        """A repeat must match what is stored. Anything else is a card restored from an old image, reusing numbers."""
        repeats = [event.source for event in events if event.source.seq <= self.held]
        if repeats:
            stored = self._log.from_journal(*self._key, repeats[0].seq, repeats[-1].seq)
            for source in repeats:
                if stored[source.seq].source != source:
                    return Sorted([], source.seq - 1, renew=True)
        # The boot that wrote the last event held has the same journal as the hub, up to there.
        same_past = self.last is None or self.last.boot in (report.boot, "")
        if not same_past and report.head < self.held:
            return Sorted(
                [], report.head if not repeats else repeats[-1].seq, renew=not repeats or repeats[-1].seq == report.head
            )
        new: list[Parsed] = []
        for event in self._past_any_gap(events, now):
            if event.source.seq == self.held + len(new) + 1:
                if self._another_came_ahead(event):
                    return Sorted(new, self.held + len(new), renew=not new)
                new.append(event)
        if not same_past and repeats and repeats[-1].seq < self.held:
            return Sorted([], repeats[-1].seq)
        self.head = max(self.head, report.head, self.held + len(new))
        return Sorted(new, self.held + len(new), ahead=self._take_ahead(report, past=self.held + len(new)))

    def _another_came_ahead(self, event: Parsed) -> bool:
        seq = event.source.seq
        if seq not in self.ahead or event.problem is not None:
            return False
        return self._log.from_journal(*self._key, seq, seq)[seq].source != event.source

    def _take_ahead(self, report: Report, past: int) -> list[Parsed]:
        """Any that cannot be taken now comes again in its turn, and is judged then."""
        new: dict[int, Parsed] = {}
        for raw in report.ahead or ():
            with suppress(Malformed):
                event = _parse(self._key[0], report, 0, raw)
                seq = event.source.seq
                if (
                    event.source.type in MAY_GO_AHEAD
                    and past < seq <= report.head
                    and not self._another_came_ahead(event)
                ):
                    new[seq], self._sent_ahead_by[seq] = event, report.boot
        return list(new.values())

    def ahead_from(self, boot: str) -> list[int]:
        """Only those that this boot has sent: on a restored card the same seq may be another mayday."""
        return sorted(seq for seq, sender in self._sent_ahead_by.items() if sender == boot)[-MOST_AHEAD:]

    def _past_any_gap(self, events: list[Parsed], now: int) -> list[Parsed]:
        """A kiosk that keeps skipping what it is asked for has lost it. Its later taps must not wait for ever."""
        if not events:
            return events
        skipped = range(self.held + 1, events[0].source.seq)
        if not skipped or len(skipped) > _LONGEST_GAP:
            self._skipping_since = None
            return events
        self._skipping_since = self._skipping_since or now
        if now - self._skipping_since < _GAP_PATIENCE_MS:
            return events
        self._skipping_since = None
        missing = (Source(*self._key, seq, "", 0, "unreadable") for seq in skipped)
        return [*(Parsed(source, "it is missing from the kiosk's journal") for source in missing), *events]

    def hold(self, source: Source, earliest: int) -> None:
        if source.seq > self.held + 1:
            self.ahead.add(source.seq)
            return
        self.ahead.discard(source.seq)
        self._sent_ahead_by.pop(source.seq, None)
        self.held, self.last, self.floor = source.seq, source, max(self.floor, earliest)
