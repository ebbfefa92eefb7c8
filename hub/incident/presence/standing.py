"""Where one member stands, from the evidence about them, taken in the order that it may first have happened.

- They are out only if each of their entries has an exit that is certainly later.
- Only their own tag, or the officer naming them, takes them out or answers for them.
- A crew's count or answer says nothing of someone who was missing or in a mayday, however late that becomes known.
- An OUT just after their IN at the same kiosk is a brush against the wrong reader.
"""

from dataclasses import dataclass, field

from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence

_EXITS = (seen.OWN_OUT, seen.OWN_AT_POST, *seen.MARKS_OUT)


@dataclass(slots=True)
class Standing:
    """No field is changed in place, so that a shallow copy is a snapshot."""

    arrived: bool = False
    struck: bool = False
    released: bool = False
    entries: tuple[Evidence, ...] = ()
    """Those that no exit is certainly after. The first starts their time inside."""
    exit: Evidence | None = None
    """What ended their last time inside."""
    last_out: Evidence | None = None
    doubted_out: Evidence | None = None
    """An OUT that may have been their last move, but not certainly."""
    last_tap: Evidence | None = None
    last_answer: Evidence | None = None
    came_with: Evidence | None = None
    """The last arrival or entry that says which company they were with."""
    reported: Evidence | None = None
    found: Evidence | None = None
    maydays: tuple[Evidence, ...] = ()
    """The calls that have not been cleared."""
    _missed: Evidence | None = None
    _in_at_kiosk: dict[str, Evidence] = field(default_factory=dict)

    @property
    def inside(self) -> bool:
        return bool(self.entries)

    def why_missing(self) -> Evidence | None:
        """A report; or having been missed, for as long as any entry that was known then stays open."""
        missed = self._missed
        if missed is None or (self.found and self.found.position > missed.position):
            return self.reported
        known = (one for one in self.entries if one.position <= missed.position and one.earliest <= missed.earliest)
        return self.reported or (missed if any(known) else None)

    def answer_to(self, call: Evidence) -> Evidence | None:
        for contact in (self.last_answer, self.last_tap):
            if contact is not None and contact.certainly_after(call):
                return contact
        return None

    def is_brush(self, out: Evidence, policy: Policy) -> bool:
        entry = self._in_at_kiosk.get(out.source.kiosk) if out.source else None
        return entry is not None and self.inside and out.least_since(entry) <= policy.brush_s * 1000

    def take(self, evidence: Evidence, policy: Policy) -> None:
        kind = evidence.kind
        if (kind is seen.COUNTED_OUT or kind is seen.ANSWERED) and self._in_trouble_at(evidence):
            return
        if kind in seen.MAYDAYS:
            self.maydays += (evidence,)
        elif kind is seen.MAYDAY_CLEARED:
            self.maydays = tuple(one for one in self.maydays if one.position not in evidence.clears)
        if kind.arrives or kind.own_tag:
            here = self.arrived and not (self.struck or self.released)
            if evidence.company and (not here or ((kind.enters or kind is seen.WITH_COMPANY) and not self.entries)):
                self.came_with = evidence
            self.arrived, self.struck, self.released = self.arrived or kind.arrives, False, False
        if kind.own_tag:
            self.last_tap = evidence
        if kind.answers:
            self.last_answer = evidence

        if kind.enters:
            self._enter(evidence)
        elif kind in _EXITS and not (kind is seen.OWN_OUT and self.is_brush(evidence, policy)):
            self._leave(evidence)
        elif kind is seen.STRUCK:
            self._strike(evidence)
        elif kind is seen.RELEASED:
            self.released = not (self.entries or self.reported)
        elif kind is seen.REPORTED:
            self.reported = evidence
        elif kind is seen.FOUND:
            self.reported, self.found = None, evidence
        elif kind is seen.MISSED and (self._missed is None or evidence.position > self._missed.position):
            self._missed = evidence

    def _in_trouble_at(self, word: Evidence) -> bool:
        """If both were known as theirs when the word was taken, the mayday was over."""
        missing = self.why_missing()
        in_mayday = any(max(one.known_at, word.known_at) > word.position for one in self.maydays)
        return in_mayday or (missing is not None and missing.latest <= word.latest)

    def _enter(self, entry: Evidence) -> None:
        last_out = self.last_out
        self.doubted_out = last_out if last_out is not None and not entry.certainly_after(last_out) else None
        self.entries += (entry,)
        if entry.source is not None:
            self._in_at_kiosk = self._in_at_kiosk | {entry.source.kiosk: entry}

    def _leave(self, out: Evidence) -> None:
        self.last_out = out
        if self.reported is not None and out.certainly_after(self.reported):
            self.reported = None
        if self.entries:
            self.entries = tuple(entry for entry in self.entries if not out.certainly_after(entry))
            self.exit, self.doubted_out = (self.exit, out) if self.entries else (out, None)

    def _strike(self, strike: Evidence) -> None:
        taken = [entry for entry in self.entries if strike.strikes(entry)]
        self.entries = tuple(entry for entry in self.entries if entry not in taken)
        self.struck, self.last_out = not (self.entries or self.reported), strike
        if self.entries:
            self.came_with = self.entries[0]
            self.doubted_out = strike if self.came_with.company in (None, strike.company) else None
        elif taken:
            self.exit, self.doubted_out = strike, None
