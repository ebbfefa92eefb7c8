"""The hub's end of the line to one kiosk: times its events, and says how fresh and complete its word is."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from hub.incident.incident import Incident
from hub.incident.kiosks.events import KioskTimed, TapsLost
from hub.incident.kiosks.state import Link
from hub.incident.presence.evidence import Source
from hub.link.boots import Boot, Bound
from hub.link.hearing import Hearing
from hub.link.journals import JournalCopy, Parsed, Sorted
from hub.store.clock import HubClock
from hub.store.log import Log
from kiosk.protocol.messages import DESK, LONGEST_FAULT, PACKED_UP, Ack, Report

# How long a fault that the hub noticed in a report stays up after the last such report.
_LINGER_MS = 5000
_MOST_BOOTS = 20
_STUCK_MS = 15_000
_REUSED = (
    "Its journal reuses numbers, as a card restored from an old image does, and its newest taps are not stored yet"
)
_TWINS = "Two kiosks are using this id. Pair one of them again under another"


class Timed(NamedTuple):
    event: Parsed
    earliest: int
    latest: int
    provisional: bool


class KioskLink:
    def __init__(self, kiosk: str, clock: HubClock, log: Log, clock_valid_from: int) -> None:
        self.kiosk = kiosk
        self.link = Link(heard_at=0)
        self.hearing = Hearing()
        self._clock = clock
        self._log = log
        self._clock_valid_from = clock_valid_from
        self._journals: dict[str, JournalCopy] = {}
        self._boots: dict[str, Boot] = {}
        self._last_sent: dict[str, int] = {}
        self._provisional: defaultdict[str, list[tuple[int, Source]]] = defaultdict(list)
        self._heard_journal: dict[str, int] = {}
        self._progress_at = 0
        self._looked_up = ""
        self._faults_when_packed: set[str] = set()
        self._newest_sent = 0
        self._reported: tuple[str, ...] = ()
        self._noticed: dict[str, tuple[str, int]] = {}
        self._closed: dict[str, int] = {}

    def journal(self, journal: str) -> JournalCopy:
        if journal not in self._journals:
            self._journals[journal] = JournalCopy(self._log, self.kiosk, journal)
        return self._journals[journal]

    def afresh(self) -> "KioskLink":
        """When it was last heard is kept, since that decides whether a silent kiosk is in service."""
        line = KioskLink(self.kiosk, self._clock, self._log, self._clock_valid_from)
        line.link, line._reported = self.link, self._reported
        line.link.complete_at = None
        return line

    def forget_clocks(self) -> None:
        self._boots.clear()
        self._last_sent.clear()

    def observe(self, report: Report, now: int) -> KioskTimed | None:
        """Learn the kiosk's clock. Returns the event to log when this completes a boot's first round trip."""
        upper, lower = Bound(now - report.now_ms, report.now_ms), None
        echo_sent = self._clock.read_echo(report.echo)
        if echo_sent is not None and report.echo_ms is not None and report.echo_ms <= report.now_ms:
            lower = Bound(echo_sent - report.echo_ms, report.echo_ms)
        if report.boot not in self._boots and len(self._boots) >= _MOST_BOOTS:
            oldest = min(self._boots, key=lambda one: self._last_sent.get(one, 0))
            for known in (self._boots, self._last_sent, self._provisional):
                known.pop(oldest, None)
        boot = self._boots.setdefault(report.boot, Boot(upper))
        untimed = boot.lower is None
        boot.observe(upper, lower)
        if boot.lower is None or not untimed:
            return None
        return KioskTimed(self.kiosk, report.boot, boot.lower.start, boot.upper.start, report.now_ms)

    def narrowed(self, boot_id: str, now: int) -> tuple[tuple[int, int, int], ...]:
        """The log position and range of each tap that was stored before this boot was timed."""
        narrowed = []
        for position, source in self._provisional.pop(boot_id, []):
            earliest, latest = self._range(self._boots[boot_id], source.at_ms, now)
            journal = self._journals[source.journal]
            if source.seq <= journal.held:
                journal.floor = max(journal.floor, earliest)
            narrowed.append((position, earliest, latest))
        return tuple(narrowed)

    def time(self, report: Report, event: Parsed, now: int) -> Timed:
        """Take the next event of the journal."""
        source, journal, current = event.source, self.journal(report.journal), self._boots[report.boot]
        boot = current if source.boot == report.boot else self._earlier_boot(source.boot)
        if boot is current and source.at_ms > report.now_ms:
            self.notice(
                "time", f"Its event {source.seq} has an at_ms after the report's now_ms, so its time is unknown", now
            )
            boot, earliest, latest = None, 0, now
        elif boot is not None:
            earliest, latest = self._range(boot, source.at_ms, now)
        else:
            # A boot that the hub never heard ended before this one began. An unreadable event may be of any boot.
            earliest, latest = 0, self._range(current, 0, now)[1] if source.boot else now
        earliest = min(max(earliest, journal.floor), now)
        journal.hold(source, earliest)
        return Timed(event, earliest, max(earliest, latest), provisional=boot is current and current.lower is None)

    def await_timing(self, position: int, source: Source) -> None:
        self._provisional[source.boot].append((position, source))

    def heard(self, report: Report, taken: Sorted, now: int) -> None:
        boot, journal, link = self._boots[report.boot], self.journal(report.journal), self.link
        first = report.boot not in self._last_sent
        self._heard_journal[report.journal] = now
        if boot.lower is not None:
            sent = min(now, boot.lower.earliest(report.now_ms))
            if not taken.renew and report.head <= taken.vouched:
                link.complete_at = max(link.complete_at or 0, sent)
                if report.unsaved is None:
                    journal.floor = max(journal.floor, sent)
        else:
            # With no round trip nothing shows that it is fresh, so only news counts as hearing it.
            sent = now if first or taken.new else self._last_sent[report.boot]
        self._last_sent[report.boot] = sent if boot.lower else max(sent, self._last_sent.get(report.boot, 0))
        link.heard_at = max(link.heard_at, sent)
        self.hearing.note(report, self._clock.read_echo(report.echo), sent, now)
        link.arrived_at, link.deaf_ms = now, self.hearing.deaf_ms
        if self._has_twin(report.boot):
            self.notice("twins", _TWINS, now)
        at_latest = min(now, boot.upper.latest(report.now_ms))
        if at_latest >= self._newest_sent:
            self._newest_sent = sent
            last = journal.last
            link.name, link.post, link.readers = report.name, report.post, report.readers
            link.journal, link.sounding = report.journal, bool(report.sounding)
            link.bursts_at = tuple(at_latest - report.now_ms + ms if ms else None for ms in report.bursts_ms or ())
            link.broken = None if report.broken is None else tuple(sorted(report.broken))
            link.boot, link.unsaved = report.boot, report.unsaved and _shortened(report.unsaved)
            link.behind = taken.renew or max(journal.head, report.head) > taken.vouched
            packed = not link.behind and last is not None and (last.type, last.boot) == (PACKED_UP, report.boot)
            if taken.new:
                self._faults_when_packed = set(report.faults)
            # A new fault may be a tap that its journal refused.
            link.packed_up = (
                packed and report.packed is not False and self._faults_when_packed.issuperset(report.faults)
            )
            # A desk takes no entries, so it is out of service once any from its time as a door are delivered.
            link.packed_up |= report.post == DESK and not link.behind
            link.packed_up &= report.unsaved is None
            if taken.new or not link.behind:
                self._progress_at = now
            elif now - (self._progress_at or now) > _STUCK_MS and not taken.renew:
                self.notice("stuck", "It says that it holds taps, and does not send them", now)
            self._progress_at = self._progress_at or now
            self._reported = tuple(map(_shortened, report.faults)) + ((_REUSED,) if taken.renew else ())
        self.age(now)

    def notice(self, what: str, fault: str, now: int) -> None:
        self._noticed[what] = (fault, now)

    def age(self, now: int) -> None:
        if self._noticed:
            self._noticed = {what: one for what, one in self._noticed.items() if now - one[1] < _LINGER_MS}
        self.link.faults = self._reported + tuple(fault for fault, _ in self._noticed.values())

    def lost_taps(self) -> Iterator[TapsLost]:
        """A journal that was behind has gone quiet while another goes on: the kiosk was re-imaged."""
        if len(self._heard_journal) < 2:
            return
        newest = max(self._heard_journal.values())
        for journal in [one for one, at in self._heard_journal.items() if newest - at > _LINGER_MS]:
            del self._heard_journal[journal]
            copy = self._journals[journal]
            if copy.head > copy.held:
                yield TapsLost(self.kiosk, journal, copy.held + 1, copy.head)

    def forget_closed(self) -> None:
        self._closed.clear()

    def ack(self, report: Report, taken: Sorted, incident: Incident) -> Ack:
        """Only what is on disk is acknowledged."""
        journal = self.journal(report.journal)
        if self._log.saved:
            journal.stored = journal.held
            if report.journal not in self._closed:
                self._closed[report.journal] = self._log.closed_seq(self.kiosk, report.journal, incident.number)
        stored = min(journal.stored, taken.vouched)
        still_open = incident.kiosks.first_seq.get((self.kiosk, report.journal), stored + 1)
        return Ack(
            journal=report.journal,
            stored=stored,
            closed=min(stored, self._closed.get(report.journal, 0), still_open - 1),
            echo=self._clock.echo(),
            boot=report.boot,
            held=taken.vouched if taken.vouched > stored else None,
            renew=(taken.renew and stored == taken.vouched) or None,
            ahead=journal.ahead_from(report.boot) if self._log.saved else [],
        )

    def _range(self, boot: Boot, at_ms: int, now: int) -> tuple[int, int]:
        latest = min(now, boot.upper.latest(at_ms))
        earliest = min(latest, boot.lower.earliest(at_ms)) if boot.lower else 0
        return earliest, self._clock.across_seam(latest)

    def _earlier_boot(self, boot_id: str) -> Boot | None:
        if boot_id != self._looked_up and (boot_id not in self._boots or self._boots[boot_id].lower is None):
            self._looked_up = boot_id
            logged = self._log.last(KioskTimed, kiosk=self.kiosk, boot=boot_id)
            if logged and logged[1].position > self._clock_valid_from and isinstance(logged[1].event, KioskTimed):
                self._boots[boot_id] = timed_boot(logged[1].event)
        return self._boots.get(boot_id)

    def _has_twin(self, boot_id: str) -> bool:
        """Two boots, each certainly heard after the other began."""
        mine = self._boots[boot_id]
        return mine.lower is not None and any(
            other_id != boot_id
            and (other := self._boots[other_id]).lower is not None
            and sent > mine.upper.latest(0)
            and self._last_sent[boot_id] > other.upper.latest(0)
            and self._last_sent[boot_id] - sent < _LINGER_MS
            for other_id, sent in self._last_sent.items()
        )


def timed_boot(timed: KioskTimed) -> Boot:
    return Boot(Bound(timed.latest, timed.now_ms), Bound(timed.earliest, timed.now_ms))


def _shortened(fault: str) -> str:
    return fault if len(fault) <= LONGEST_FAULT else f"{fault[:LONGEST_FAULT]}…"
