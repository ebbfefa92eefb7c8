"""Takes every kiosk's reports into the record."""

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from pydantic import ValidationError

from hub.incident.crews.events import Tapped
from hub.incident.events import FORMAT, FromKiosk
from hub.incident.kiosks.events import KioskNoted, KioskTimed, Unreadable
from hub.incident.kiosks.state import Link
from hub.incident.mayday.events import MaydayPressed
from hub.incident.people import GUEST, UNNAMED_TAG, Person
from hub.incident.radio.events import RadioEmergencyHeard
from hub.incident.radio.holders import identify
from hub.link.boots import Boot
from hub.link.journals import Malformed, Parsed, parse_events
from hub.link.kiosk_link import KioskLink, Timed, timed_boot
from hub.roster.history import RosterHistory
from hub.store.cuts import PowerCuts, Span
from hub.store.filing import Filing
from kiosk.protocol import messages
from kiosk.protocol.errors import describe
from kiosk.protocol.messages import Ack, Report

log = logging.getLogger(__name__)

# A full report is about 25 kB.
MAX_REPORT_BYTES = 256 * 1024


class _OldBoot(NamedTuple):
    """A kiosk's boot, as the hub timed it before a power cut."""

    boot: Boot
    until: int
    """The last time on record by the clock that timed it."""
    ran_through_last_cut: bool


class Intake:
    def __init__(self, filing: Filing, rosters: RosterHistory) -> None:
        self._filing = filing
        self._rosters = rosters
        self._kiosks: dict[str, KioskLink] = {}
        self.links: dict[str, Link] = {}
        self._gap_measured_by: tuple[str, Boot] | None = None
        self._cuts = PowerCuts(filing.log)
        self._old_boot = lru_cache(maxsize=1024)(self._look_up_old_boot)
        self._filed = filing.filing_changes
        self.last_taken: tuple[Report, list[FromKiosk]] | None = None
        """The last report that could be read, and its new events."""

    def take(self, kiosk: str, payload: bytes) -> Callable[[], Ack] | None:
        """Returns what makes the ack, to be called after the commit. None for a report that cannot be read."""
        kiosk_link, clock = self._link(kiosk), self._filing.clock
        try:
            report, events = _parse(kiosk, payload)
        except Malformed as error:
            fault = f"It sent a report that cannot be read ({error})"
            if fault not in kiosk_link.link.faults:
                log.error("Kiosk %s: %s", kiosk, fault)
            kiosk_link.link.heard_at = kiosk_link.link.heard_at or clock.now()
            kiosk_link.notice("malformed", fault, clock.now())
            kiosk_link.age(clock.now())
            return None
        # Looked up before this run times the boot again, and remembered.
        if (old := self._old_boot(kiosk, report.boot)) and old.ran_through_last_cut and self._filing.gap_measurable:
            self._measure_gap(old.boot, report)
        now = clock.now()
        if timed := kiosk_link.observe(report, now):
            self._bound_gap(timed)
            self._filing.write(replace(timed, taps=kiosk_link.narrowed(report.boot, now)))
        journal = kiosk_link.journal(report.journal)
        taken = journal.sort(report, events, now)
        filed: list[FromKiosk] = []
        self.last_taken = (report, filed)
        for event in taken.new + taken.ahead:
            came_ahead = event.source.seq in journal.ahead
            arrival = kiosk_link.time(report, event, now)
            if came_ahead:
                continue
            made = self._made(arrival, now - report.now_ms + event.source.at_ms)
            filed.append(self._event(arrival, report, made.earliest))
            position = self._filing.file(filed[-1], closed=event.source.seq <= report.closed, made=made)
            if arrival.provisional:
                kiosk_link.await_timing(position, event.source)
        self._filing.follow_late_taps()
        kiosk_link.heard(report, taken, now)

        def ack() -> Ack:
            if self._filed != self._filing.filing_changes:
                self._filed = self._filing.filing_changes
                for one in self._kiosks.values():
                    one.forget_closed()
            return kiosk_link.ack(report, taken, self._filing.incident)

        return ack

    def start_afresh(self) -> None:
        """Forget whatever may have run ahead of the log."""
        self._kiosks = {kiosk: kiosk_link.afresh() for kiosk, kiosk_link in self._kiosks.items()}
        self._gap_measured_by = None

    def age(self, now: int) -> None:
        for kiosk_link in self._kiosks.values():
            kiosk_link.age(now)
            for lost in kiosk_link.lost_taps():
                self._filing.write(lost)

    def just_back(self, kiosk: str) -> bool:
        return self._link(kiosk).hearing.just_back

    def flooding(self, kiosk: str) -> None:
        if kiosk in self._kiosks:
            fault = "It is sending faster than the hub can read, so its taps may be late"
            self._kiosks[kiosk].notice("flood", fault, self._filing.clock.now())

    def _link(self, kiosk: str) -> KioskLink:
        if kiosk not in self._kiosks:
            filing = self._filing
            self._kiosks[kiosk] = KioskLink(kiosk, filing.clock, filing.log, filing.last_power_cut)
            self.links[kiosk] = self._kiosks[kiosk].link
        return self._kiosks[kiosk]

    def _measure_gap(self, boot: Boot, report: Report) -> None:
        """A kiosk that ran through the hub's power cut still keeps the time that the hub kept before it."""
        assert boot.lower is not None
        self._filing.catch_up(max(0, boot.lower.earliest(report.now_ms) - self._filing.clock.now()))
        self._gap_measured_by = (report.boot, boot)
        for kiosk_link in self._kiosks.values():
            kiosk_link.forget_clocks()

    def _bound_gap(self, timed: KioskTimed) -> None:
        """The gap was taken at its least. The same kiosk's first round trip shows how much more it can have been."""
        if self._gap_measured_by and self._gap_measured_by[0] == timed.boot:
            before = self._gap_measured_by[1].upper.latest(timed.now_ms)
            self._filing.clock.seam_slack = max(0, before - (timed.earliest + timed.now_ms)) + 2
            self._gap_measured_by = None

    def _event(self, arrival: Timed, report: Report, since: int) -> FromKiosk:
        parsed, earliest, latest = arrival.event, arrival.earliest, arrival.latest
        source = parsed.source
        if parsed.problem is not None:
            log.error("Kiosk %s: event %d cannot be read: %s", source.kiosk, source.seq, parsed.problem)
            return Unreadable(source, earliest, latest, parsed.problem, parsed.raw)
        if source.type in messages.MAYDAYS and source.tag is None:
            return MaydayPressed(source, earliest, latest)
        if source.type not in (*messages.TAP_TYPES, *messages.MAYDAYS) or source.tag is None:
            return KioskNoted(source, earliest, latest)
        if source.type in messages.MAYDAYS:
            listing = self._rosters.radio(source.tag, since, latest)
            radio = identify(source.tag, listing, self._filing.incident.scene.present)
            return RadioEmergencyHeard(source, earliest, latest, radio, arrival.provisional)
        bearers = self._rosters.bearers(source.tag, since, latest)
        unknown = [one.id for one in bearers.people] in ([], [UNNAMED_TAG + source.tag])
        return Tapped(
            source,
            earliest,
            latest,
            "in" if source.type == messages.TAG_IN else "out" if source.type == messages.TAG_OUT else "post",
            bearers.people,
            bearers.passport,
            bearers.company,
            arrival.provisional,
            report.post if source.type == messages.TAG_AT_POST and report.post in ("staging", "rehab") else None,
            self._riding_list(source.tag, Span(min(since, latest), latest)) if unknown else (),
            FORMAT,
        )

    def _riding_list(self, tag: str, made: Span) -> tuple[Person, ...]:
        """For an unknown tag, of each company whose passport it may have been."""
        riders: dict[Person, None] = {}
        for named in self._filing.namings_of(tag, made):
            # A company named by head count has no list.
            if named.company and not all(one.id.startswith(GUEST) for one in named.people):
                riders |= dict.fromkeys(self._rosters.riding_list(named.company, *made))
        return tuple(riders)

    def _made(self, arrival: Timed, reading: int) -> Span:
        """When it may have been, among the times in the log. `reading` is what its kiosk's clock makes it."""
        source, floor = arrival.event.source, 0
        if (old := self._old_boot(source.kiosk, source.boot)) and old.boot.lower:
            earliest = old.boot.lower.earliest(source.at_ms)
            if earliest <= old.until:
                return Span(earliest, old.boot.upper.latest(source.at_ms))
            floor = old.until + 1
        # What came before the longest incident cannot matter, however wide the range.
        stale_ms = self._filing.incident.policy.stale_tap_s * 1000
        reading = min(reading, arrival.latest) if arrival.provisional else arrival.latest - stale_ms
        bounds = self._cuts.earliest(reading, source.kiosk), self._cuts.earliest(arrival.earliest, source.kiosk)
        return Span(max(floor, *bounds), arrival.latest)

    def _look_up_old_boot(self, kiosk: str, boot: str) -> _OldBoot | None:
        filing = self._filing
        if filing.last_power_cut and (
            logged := filing.log.last(KioskTimed, before=filing.last_power_cut, kiosk=kiosk, boot=boot)
        ):
            entry = logged[1]
            assert isinstance(entry.event, KioskTimed)
            until = self._cuts.clock_ran_until(entry.position) or 0
            # One that has been timed since can no longer measure the cut.
            fresh = filing.timed_before_cut(entry.position) and logged == filing.log.last(
                KioskTimed, kiosk=kiosk, boot=boot
            )
            return _OldBoot(timed_boot(entry.event), until, fresh)
        return None


def _parse(kiosk: str, payload: bytes) -> tuple[Report, list[Parsed]]:
    if len(payload) > MAX_REPORT_BYTES:
        raise Malformed(f"it is over {MAX_REPORT_BYTES // 1024} kB")
    try:
        report = Report.model_validate_json(payload)
    except ValidationError as error:
        raise Malformed(describe(error)) from error
    return report, parse_events(kiosk, report)
