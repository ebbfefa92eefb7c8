"""The log, and the current incident as its replay. Decides which incident each event belongs to."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import replace

from hub.incident import carry
from hub.incident.command.events import NoteAdded
from hub.incident.crews.events import RosterAdopted, TagNamed, TapCarried, Tapped
from hub.incident.events import Entry, Event, FromKiosk
from hub.incident.incident import Incident
from hub.incident.kiosks.events import KioskNoted
from hub.incident.people import holder_id
from hub.incident.policy import Policy
from hub.incident.replay import apply, apply_all, replay
from hub.incident.upkeep.events import GapMeasured, HubStarted, PolicyAdopted, Reopened, Terminated, TimeSet
from hub.incident.watch import Watch
from hub.store.clock import HubClock
from hub.store.cuts import Span
from hub.store.log import Log

_RECENT = 400

Witness = Callable[[int, Entry], None]
"""Is shown each entry of the current incident, with its number, as it is written or replayed."""


class Filing:
    def __init__(self, log: Log, clock: HubClock, policy: Policy, witness: Witness) -> None:
        self._witness = witness
        self.log = log
        self.clock = clock
        self._policy = policy
        self._late: defaultdict[int, list[Entry]] = defaultdict(list)
        self._maybe_late: defaultdict[int, list[Entry]] = defaultdict(list)
        """Both are by terminated incident: the entries, as filed, that have yet to be followed."""
        self._in_doubt: defaultdict[int, list[Entry]] = defaultdict(list)
        """By terminated incident, each tap that is filed elsewhere and may be its own, as it would be there."""
        self._terminations = [
            (entry.at, number or 0, entry.event.opened_at)
            for number, entry in log.of_type(Terminated)
            if isinstance(entry.event, Terminated)
        ]
        """The time, incident number and opening of each."""
        self.rosters_adopted = [entry for _, entry in log.of_type(RosterAdopted)]
        """Before this start. Both lists are read now, while a damaged row can still be salvaged without a restart."""
        self.recent: deque[Entry] = deque(maxlen=_RECENT)
        self.filing_changes = 0
        """Moves whenever an event has come to belong to a terminated incident."""

        self._cut_before = self.last_power_cut = 0
        """The log positions of the last two power cuts."""

        current = log.last(PolicyAdopted, Reopened)
        incident = self._replay((current and current[0]) or log.last_incident + 1)
        if incident.terminated_at is not None:  # A salvaged log can end in the middle of a commit.
            incident = self._replay(log.last_incident + 1)
        self.stopped_at = log.last_at or 0
        started = self._start_clock(incident)
        self._started_at = clock.now()
        self.watch = Watch(incident, self._started_at)
        position = self.write(started).position
        if started.power_cut:
            self._cut_before, self.last_power_cut = self.last_power_cut, position
            self.clock.earlier_seam = (self.clock.seam or 0) if started.gap_unknown else 0
            self.clock.seam = self._started_at if started.gap_unknown else None
        self._keep_time_set(since=self.last_power_cut)
        self.gap_measurable = started.gap_unknown
        """The clock may still be moved on: nothing whose order matters has been timed since the power cut."""
        # An open incident keeps the policy that it started under.
        if not incident.upkeep.has_policy or (not incident.open and incident.policy != policy):
            self.write(PolicyAdopted(policy))

    @property
    def incident(self) -> Incident:
        return self.watch.incident

    def write(self, event: Event, by: str | None = None, command: str | None = None) -> Entry:
        """Add an event to the current incident, unless it is a note about an earlier one."""
        if isinstance(event, NoteAdded):
            return self._append(None, event, by, command)
        entry = self._append(self.incident.number, event, by, command)
        apply(self.incident, entry)
        self.recent.append(entry)
        self._witness(self.incident.number, entry)
        if by is not None or isinstance(event, FromKiosk):
            self.gap_measurable = False
        if isinstance(event, TimeSet):
            self.clock.wall_offset = event.wall - entry.at
        elif isinstance(event, Terminated):
            self._terminations.append((entry.at, self.incident.number, event.opened_at))
            self.filing_changes += 1
            kiosks = list(carry.kiosks_for_the_next(self.incident, entry.at))
            self._turn_to(self.log.last_incident + 1)
            for carried in (PolicyAdopted(self._policy), *kiosks):
                self.write(carried)
        return entry

    def was_terminated(self, number: int) -> bool:
        return any(number == ended for _, ended, _ in self._terminations)

    def reload(self) -> None:
        self._turn_to(self.incident.number)

    def namings_of(self, tag: str, made: Span) -> list[TagNamed]:
        """What the officer called an unknown tag, in each incident that a tap of it may belong to."""
        namings: dict[int | None, TagNamed] = {}
        if numbers := {number for _, number, _ in self._terminated_around(made)}:
            for number, entry in self.log.of_type(TagNamed):
                if number in numbers and isinstance(entry.event, TagNamed) and entry.event.tag == tag:
                    namings[number] = entry.event
        if not self._terminated_after(made.latest) and (name := self.incident.scene.names.get(holder_id(tag))):
            namings[self.incident.number] = TagNamed(tuple(name.people), tag, name.company)
        return list(namings.values())

    def file(self, event: FromKiosk, *, closed: bool, made: Span | None = None) -> int:
        """Add a kiosk's event to the incident that it belongs to, if any. Returns its log position.

        `made` is when a tap may have been made by the log's own times, which a power cut sets apart from the clock's.
        """
        number = self._belongs_to(event, closed=closed)
        if number == self.incident.number:
            entry = self.write(event)
        else:
            self.gap_measurable = False
            entry = self._append(number, event)
            if number is not None:
                self._late[number].append(entry)
                self.filing_changes += 1
        if made and number is not None and isinstance(event, Tapped):
            self._doubt(entry, event, number, made)
        return entry.position

    def follow_late_taps(self) -> None:
        """Late taps that leave someone inside reopen their incident, or are carried into the one now open.

        Those that only may be late are carried in the same way, and reopen nothing.
        """
        while self._late:
            number, late = self._late.popitem()
            if self.incident.open:
                # Together, or each of two taps that bring back one entry would take it for the other's doing.
                self._carry(number, late + self._maybe_late.pop(number, []))
            else:
                self._reopen_if_inside(number, late)
        while self._maybe_late:
            number, late = self._maybe_late.popitem()
            if number != self.incident.number:
                self._carry(number, late)

    def _carry(self, number: int, late: list[Entry]) -> None:
        entries = sorted(self.log.entries(number) + self._in_doubt[number], key=lambda entry: entry.position)
        for event in carry.left_inside(number, entries, late, self.incident, self.clock.now()):
            self.write(event)
        for event in carry.left_behind(number, entries, late) if self.incident.open else ():
            self.write(event)

    def _reopen_if_inside(self, number: int, late: list[Entry]) -> None:
        # Their OUT may have come after the termination, and so be waiting in the incident not yet opened.
        since = self._taps_of_current()
        if carry.left_inside(number, self.log.entries(number) + since, late, self.incident, self.clock.now()):
            carried = [*carry.kiosks(self.incident), *(entry.event for entry in since)]
            self._append(number, Reopened())
            self._turn_to(number)
            for event in carried:
                self.write(event)

    def _doubt(self, entry: Entry, tap: Tapped, filed_in: int, made: Span) -> None:
        """Notes each other terminated incident that the tap may belong to.

        It is weighed there against taps that were certainly made there, so the supposition must not make it later.
        """
        # `made` looks back no further than the longest incident, which is no bound on a tap of unknown time.
        unbounded = not tap.provisional and made.latest - made.earliest >= self.incident.policy.stale_tap_s * 1000
        earliest = min(made.earliest, tap.earliest) if unbounded else made.earliest
        for ended_at, number, _ in self._terminated_around(made):
            if number != filed_in:
                latest = min(made.latest, ended_at) if tap.direction == "in" else made.latest
                there = replace(tap, earliest=earliest, latest=latest, provisional=False)
                self._in_doubt[number].append(replace(entry, event=there))
                self._maybe_late[number].append(entry)

    def timed_before_cut(self, position: int) -> bool:
        """Whether an entry was timed by the clock that the last power cut stopped."""
        return self._cut_before < position < self.last_power_cut

    def catch_up(self, gap_ms: int) -> None:
        self.write(self.clock.catch_up(gap_ms))
        self._keep_time_set(since=self._cut_before)
        self.gap_measurable = False
        self._started_at = self.clock.now()
        self.reload()

    def _keep_time_set(self, since: int) -> None:
        """An officer's correction of the time of day holds for as long as the hub's clock is unbroken."""
        time_set = self.log.last(TimeSet)
        if time_set and time_set[1].position > since and isinstance(time_set[1].event, TimeSet):
            self.clock.wall_offset = time_set[1].event.wall - time_set[1].at

    def _start_clock(self, incident: Incident) -> HubStarted:
        last_set = self.log.last(HubStarted, GapMeasured)
        setting = last_set[1].event if last_set else None
        assert setting is None or isinstance(setting, HubStarted | GapMeasured)
        cut = self.log.last(HubStarted, power_cut=True)
        self._cut_before = self.last_power_cut = cut[1].position if cut else 0
        if cut and isinstance(cut[1].event, HubStarted) and cut[1].event.gap_unknown:
            measured = self.log.last(GapMeasured)
            # How much it lost is no longer known, so this one stands for every seam before it.
            self.clock.seam = max(cut[1].at, measured[1].at if measured else 0)
        return self.clock.start(setting, self.log.last_at, in_incident=incident.open)

    def _belongs_to(self, event: FromKiosk, *, closed: bool) -> int | None:
        incident = self.incident
        stale = event.latest < self.clock.now() - incident.policy.stale_tap_s * 1000
        number, opened_at = incident.number, incident.opened_at
        # A mayday or an unreadable event is never filed away where nobody would see it.
        if isinstance(event, Tapped | KioskNoted):
            number, opened_at = self._terminated_after(event.latest) or (number, opened_at)
        if closed or stale:
            during = opened_at is not None and (event.earliest if closed else event.latest) >= opened_at
            return number if during else None
        return number

    def _terminated_after(self, at: int) -> tuple[int, int] | None:
        """The number and opening of the first incident that was terminated after this."""
        if not self._terminations or self._terminations[-1][0] <= at:
            return None
        return next((number, opened_at) for ended, number, opened_at in self._terminations if ended > at)

    def _terminated_around(self, made: Span) -> Iterator[tuple[int, int, int]]:
        """The termination of each incident that something from this span of time may belong to."""
        began_at = 0
        for ended_at, number, opened_at in self._terminations if self._terminated_after(made.earliest) else ():
            if made.earliest < ended_at and made.latest >= began_at:
                yield ended_at, number, opened_at
            began_at = ended_at

    def _taps_of_current(self) -> list[Entry]:
        entries = self.log.entries(self.incident.number)
        return [replace(one, event=TapCarried(one.event)) for one in entries if isinstance(one.event, Tapped)]

    def _append(self, number: int | None, event: Event, by: str | None = None, command: str | None = None) -> Entry:
        return self.log.append(number, self.clock.now(), self.clock.wall(), event, by, command)

    def _replay(self, number: int) -> Incident:
        self.recent.clear()

        def remembering() -> Iterator[Entry]:
            for entry in self.log.each(number):
                self.recent.append(entry)
                self._witness(number, entry)
                yield entry

        # One that has never been terminated is read an entry at a time, and need not all be in memory.
        reopened = any(incident == number for incident, _ in self.log.of_type(Reopened))
        return replay(number, list(remembering())) if reopened else apply_all(Incident(number), remembering())

    def _turn_to(self, number: int) -> None:
        self.watch = Watch(self._replay(number), self._started_at)
