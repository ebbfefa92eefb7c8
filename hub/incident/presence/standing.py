"""Where one member stands, from the evidence about them, taken in the order that it may first have happened.

- A member is out only if each of their INs has an OUT that is certainly later.
- Only their own tag, or the officer naming them, takes them out or answers for them.
- An OUT just after their IN at the same kiosk is a brush against the wrong reader.
"""

from dataclasses import dataclass, field

from hub.incident.policy import Policy
from hub.incident.presence.evidence import BY_COMPANY, ENTRIES, Evidence, Kind
from hub.incident.rehab.state import Rehab

_ANSWERS = frozenset({Kind.ANSWERED, Kind.FOUND, Kind.MARKED_OUT})
_OWN_TAPS = frozenset({Kind.OWN_IN, Kind.OWN_OUT, Kind.OWN_AT_POST})
_NOT_AN_ARRIVAL = frozenset({Kind.OWN_OUT, Kind.PASSPORT_OUT, Kind.STRUCK, Kind.RELEASED, Kind.MENTIONED})


@dataclass(slots=True)
class Standing:
    arrived: bool = False
    struck: bool = False
    released: bool = False
    entries: list[Evidence] = field(default_factory=list)
    """The INs that no OUT is certainly after. The first starts their time inside."""
    exit: Evidence | None = None
    """What ended their last time inside."""
    last_out: Evidence | None = None
    doubted_out: Evidence | None = None
    """An OUT that may have been their last move, but not certainly."""
    last_tap: Evidence | None = None
    last_answer: Evidence | None = None
    reported: Evidence | None = None
    found: Evidence | None = None
    deployed: Evidence | None = None
    passport_out: Evidence | None = None
    quick_exit: Evidence | None = None
    untagged_exit: Evidence | None = None
    low_air: Evidence | None = None
    rehab: Rehab = field(default_factory=Rehab)
    _in_at_kiosk: dict[str, Evidence] = field(default_factory=dict)

    @property
    def inside(self) -> bool:
        return bool(self.entries)

    def answer_to(self, call: Evidence) -> Evidence | None:
        for contact in (self.last_answer, self.last_tap):
            if contact is not None and contact.certainly_after(call):
                return contact
        return None

    def take(self, evidence: Evidence, policy: Policy) -> None:
        kind = evidence.kind
        if self.struck and kind in BY_COMPANY:
            return
        if kind in _OWN_TAPS:
            self.last_tap, self.struck, self.released = evidence, False, False
        elif kind in _ANSWERS:
            self.last_answer = evidence
        if kind not in _NOT_AN_ARRIVAL:
            self.arrived, self.struck, self.released = True, False, False

        if kind in ENTRIES:
            self._enter(evidence, policy)
        elif kind is Kind.OWN_OUT:
            self._tap_out(evidence, policy)
        elif kind is Kind.OWN_AT_POST:
            self._leave(evidence)
        elif kind is Kind.MARKED_OUT:
            self._leave(evidence)
            self.quick_exit = self.untagged_exit = None
        elif kind is Kind.STRUCK and self.last_tap is None:  # A tag of their own shows that they did come.
            self._leave(evidence)
            self.struck = not self.entries
        elif kind is Kind.PASSPORT_OUT:
            if self.entries and not (self.passport_out or self._is_brush(evidence, policy)):
                self.passport_out = evidence
        elif kind is Kind.REPORTED:
            self.reported = evidence
        elif kind is Kind.FOUND:
            self.reported, self.found = None, evidence
        else:
            self._take_order(evidence)

    def _take_order(self, order: Evidence) -> None:
        """The command system's word. None of it changes where a member is."""
        rehab = self.rehab
        match order.kind:
            case Kind.MOVED:
                self.passport_out = None
            case Kind.RELEASED:
                self.released = not (self.entries or self.reported)
            case Kind.LOW_AIR if self.entries:
                self.low_air = self.low_air or order
            case Kind.RESTING if not self.entries:
                rehab.resting_since = rehab.resting_since or order.latest
            case Kind.HELD:
                rehab.held, rehab.breach = True, self.entries[0] if self.entries else None
            case Kind.CLEARED:
                rehab.clear()

    def _enter(self, entry: Evidence, policy: Policy) -> None:
        if not self.entries:
            self.rehab.went_in(entry, policy)
        last_out = self.last_out
        self.doubted_out = last_out if last_out is not None and not entry.certainly_after(last_out) else None
        self.entries.append(entry)
        self.quick_exit = self.untagged_exit = None
        if entry.source is not None:
            self._in_at_kiosk[entry.source.kiosk] = entry
        if entry.kind is Kind.DEPLOYED and self.deployed is None:
            self.deployed = entry

    def _is_brush(self, out: Evidence, policy: Policy) -> bool:
        entry = self._in_at_kiosk.get(out.source.kiosk) if out.source else None
        return entry is not None and out.least_since(entry) <= policy.brush_s * 1000

    def _tap_out(self, out: Evidence, policy: Policy) -> None:
        if not self.entries:
            if self.last_out is None or out.least_since(self.last_out) > policy.repeat_exit_s * 1000:
                self.untagged_exit = out
            self._leave(out)
        elif not self._is_brush(out, policy):
            first = self.entries[0]
            self._leave(out)
            if not self.entries and out.least_since(first) <= policy.quick_exit_s * 1000:
                self.quick_exit = out

    def _leave(self, out: Evidence) -> None:
        self.last_out = out
        if self.reported is not None and out.certainly_after(self.reported):
            self.reported = None
        if not self.entries:
            return
        first = self.entries[0]
        self.entries = [entry for entry in self.entries if not out.certainly_after(entry)]
        if self.entries:
            self.doubted_out = out
        else:
            self.exit = out
            self.doubted_out = self.deployed = self.passport_out = self.low_air = None
            self.rehab.came_out(max(0, out.least_since(first)))
