"""The log, and the current incident as its replay. Decides which incident each event belongs to."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace

from hub.incident import carry
from hub.incident import events as e
from hub.incident.events import Entry, Event
from hub.incident.incident import Incident
from hub.incident.policy import Policy
from hub.incident.replay import apply, replay_without
from hub.incident.watch import Watch
from hub.store.clock import HubClock
from hub.store.log import Log

_RECENT = 400


class Filing:
    def __init__(self, log: Log, clock: HubClock, policy: Policy) -> None:
        self.log = log
        self.clock = clock
        self._policy = policy
        self._late: defaultdict[int, list[Entry]] = defaultdict(list)
        self._terminations: list[tuple[int, int, int]] | None = None
        self.recent: deque[Entry] = deque(maxlen=_RECENT)
        self.filing_changes = 0
        """Moves whenever an event has come to belong to a terminated incident."""

        self._cut_before = self.last_power_cut = 0
        """The log positions of the last two power cuts."""

        current = log.last(e.PolicyAdopted, e.Reopened)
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
            self.clock.seam = self._started_at if started.gap_unknown else None
        self.cut_at = max((entry.at for entry in log.at([self.last_power_cut - 1])), default=0)
        """The last time on record before the last power cut."""
        self._keep_time_set(since=self.last_power_cut)
        self.gap_measurable = started.gap_unknown
        """The clock may still be moved on: nothing whose order matters has been timed since the power cut."""
        # An open incident keeps the policy that it started under.
        if not incident.has_policy or (not incident.open and incident.policy != policy):
            self.write(e.PolicyAdopted(policy))

    @property
    def incident(self) -> Incident:
        return self.watch.incident

    def write(self, event: Event, by: str | None = None, command: str | None = None) -> Entry:
        """Add an event to the current incident."""
        entry = self._append(self.incident.number, event, by, command)
        apply(self.incident, entry)
        self.recent.append(entry)
        if by is not None or isinstance(event, e.FromKiosk):
            self.gap_measurable = False
        if isinstance(event, e.TimeSet):
            self.clock.wall_offset = event.wall - entry.at
        elif isinstance(event, e.Undone):
            self.reload()
        elif isinstance(event, e.Terminated):
            if self._terminations is not None:
                self._terminations.append((entry.at, self.incident.number, event.opened_at))
            self.filing_changes += 1
            heeded = carry.heeded_refusals(self.incident)
            self._turn_to(self.log.last_incident + 1)
            for carried in (e.PolicyAdopted(self._policy), *heeded):
                self.write(carried)
        return entry

    def reload(self) -> None:
        self._turn_to(self.incident.number)

    def without(self, position: int) -> Incident:
        number = self.incident.number
        incident = replay_without(number, self.log.each(number), self._undone(number) | {position})
        incident.settle()
        return incident

    def naming_of(self, tag: str, at: int) -> e.TagNamed | None:
        """What the officer called an unknown tag, in the incident that a tap of it belongs to."""
        if (ended := self._terminated_after(at)) is None:
            return self.incident.scene.named_tags.get(tag)
        namings = [entry.event for number, entry in self.log.of_type(e.TagNamed) if number == ended[0]]
        return next((one for one in reversed(namings) if isinstance(one, e.TagNamed) and one.tag == tag), None)

    def file(self, event: e.FromKiosk, *, closed: bool) -> int:
        """Add a kiosk's event to the incident that it belongs to, if any. Returns its log position."""
        number = self._belongs_to(event, closed=closed)
        if number == self.incident.number:
            return self.write(event).position
        self.gap_measurable = False
        entry = self._append(number, event)
        if number is not None:
            self._late[number].append(entry)
            self.filing_changes += 1
        return entry.position

    def follow_late_taps(self) -> None:
        """Late taps that leave someone inside reopen their incident, or are carried into the one now open."""
        while self._late:
            number, late = self._late.popitem()
            # Their OUT may have come after the termination, and so be waiting in the incident not yet opened.
            since = [] if self.incident.open else self._taps_of_current()
            carried = carry.left_inside(number, self.log.entries(number) + since, late)
            if carried and not self.incident.open:
                carried = [*carry.kiosks(self.incident), *(entry.event for entry in since)]
                self._append(number, e.Reopened())
                self._turn_to(number)
            for event in carried:
                self.write(event)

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
        time_set = self.log.last(e.TimeSet)
        if time_set and time_set[1].position > since and isinstance(time_set[1].event, e.TimeSet):
            self.clock.wall_offset = time_set[1].event.wall - time_set[1].at

    def _start_clock(self, incident: Incident) -> e.HubStarted:
        last_set = self.log.last(e.HubStarted, e.GapMeasured)
        setting = last_set[1].event if last_set else None
        assert setting is None or isinstance(setting, e.HubStarted | e.GapMeasured)
        cut = self.log.last(e.HubStarted, power_cut=True)
        self._cut_before = self.last_power_cut = cut[1].position if cut else 0
        if cut and isinstance(cut[1].event, e.HubStarted) and cut[1].event.gap_unknown:
            measured = self.log.last(e.GapMeasured)
            self.clock.seam = max(cut[1].at, measured[1].at if measured else 0)
        return self.clock.start(setting, self.log.last_at, in_incident=incident.open)

    def _belongs_to(self, event: e.FromKiosk, *, closed: bool) -> int | None:
        incident = self.incident
        stale = event.latest < self.clock.now() - incident.policy.stale_tap_s * 1000
        number, opened_at = incident.number, incident.opened_at
        # A mayday or an unreadable event is never filed away where nobody would see it.
        if isinstance(event, e.Tapped | e.KioskNoted):
            number, opened_at = self._terminated_after(event.latest) or (number, opened_at)
        if closed or stale:
            during = opened_at is not None and (event.earliest if closed else event.latest) >= opened_at
            return number if during else None
        return number

    def _terminated_after(self, at: int) -> tuple[int, int] | None:
        """The number and opening of the first incident that was terminated after this."""
        if self._terminations is None:
            self._terminations = [
                (entry.at, number or 0, entry.event.opened_at)
                for number, entry in self.log.of_type(e.Terminated)
                if isinstance(entry.event, e.Terminated)
            ]
        if not self._terminations or self._terminations[-1][0] <= at:
            return None
        return next((number, opened_at) for ended, number, opened_at in self._terminations if ended > at)

    def _taps_of_current(self) -> list[Entry]:
        entries = self.log.entries(self.incident.number)
        return [replace(one, event=e.TapCarried(one.event)) for one in entries if isinstance(one.event, e.Tapped)]

    def _append(self, number: int | None, event: Event, by: str | None = None, command: str | None = None) -> Entry:
        return self.log.append(number, self.clock.now(), self.clock.wall(), event, by, command)

    def _replay(self, number: int) -> Incident:
        self.recent.clear()

        def remembering() -> Iterator[Entry]:
            for entry in self.log.each(number):
                self.recent.append(entry)
                yield entry

        return replay_without(number, remembering(), self._undone(number))

    def _undone(self, number: int) -> set[int]:
        undoings = (entry.event for incident, entry in self.log.of_type(e.Undone) if incident == number)
        return {one.position for one in undoings if isinstance(one, e.Undone)}

    def _turn_to(self, number: int) -> None:
        self.watch = Watch(self._replay(number), self._started_at)
