"""Each member's time inside and air, and what an incident keeps about its crews as a whole."""

from dataclasses import dataclass, field

from hub.incident.policy import Policy
from hub.incident.presence import evidence as seen
from hub.incident.presence.evidence import Evidence, Kind
from hub.incident.presence.standing import Standing

AIR_GIVEN = Kind("Gave their air", alive=True, voice=True)
"""And it was not low."""
SAME_CYLINDER = Kind("On their crew's clock", arrives=False)
"""Their next entry is on air that was started now, by a crew that has stepped out since."""


@dataclass(frozen=True)
class Report:
    """The air and location that came with an answer."""

    answer: Evidence
    air_psi: int | None
    location: str | None


@dataclass
class Crews:
    guests: int = 0
    last_movement_at: int = 0
    timers: dict[str, int] = field(default_factory=dict)
    regrouped: dict[str, int] = field(default_factory=dict)
    """When each crew last had someone inside moved to or from it."""
    reports: dict[str, list[Report]] = field(default_factory=dict)

    def report_of(self, member: str, standing: Standing) -> Report | None:
        """Not one from before they last came out: a RIT would search the wrong place."""
        reports = self.reports.get(member)
        stale = reports and standing.exit and standing.exit.certainly_after(reports[-1].answer)
        return reports[-1] if reports and not stale else None


def stepped_out(entry: Evidence, standing: Standing, policy: Policy) -> bool:
    """Whether this entry may follow their exit so closely that they are on the same cylinder."""
    out = standing.exit
    return out is not None and out.kind is not seen.STRUCK and entry.least_since(out) < policy.step_out_s * 1000


@dataclass(slots=True)
class Trip:
    """One member's present time inside, or their last."""

    cylinder: Evidence | None = None
    """The entry that started their time on this air."""
    entry: Evidence | None = None
    """The entry that started this time inside. After stepping out, it is later."""
    air_given: Evidence | None = None
    low_air: Evidence | None = None
    first_low: int = 0
    """The log position at which this air was first given as low."""
    passports_out: tuple[Evidence, ...] = ()
    quick_exit: Evidence | None = None
    untagged_exit: Evidence | None = None
    _inside: bool = False
    _shared: Evidence | None = None
    _last_out: Evidence | None = None

    @property
    def passport_out(self) -> Evidence | None:
        """The first that came out without them."""
        return self.passports_out[0] if self.passports_out else None

    def take(self, evidence: Evidence, standing: Standing, policy: Policy) -> None:
        kind = evidence.kind
        if kind.enters or kind in seen.MARKS_OUT:
            self.quick_exit = self.untagged_exit = None
        if standing.entries and not self._inside:
            self._go_in(evidence, standing, policy)
        if kind is seen.LOW_AIR:
            self.first_low = self.first_low if self.low_air else evidence.position
            self.low_air, self.air_given = evidence, None
        if standing.entries:
            self._while_inside(evidence, standing, policy)
        elif self._inside:
            self._inside, self.passports_out = False, ()
            if kind is seen.OWN_OUT and self.entry and evidence.least_since(self.entry) <= policy.quick_exit_s * 1000:
                self.quick_exit = evidence
        elif kind is SAME_CYLINDER:
            self._shared = evidence
        elif kind is AIR_GIVEN:
            self.low_air, self.air_given = None, evidence
        elif kind is seen.OWN_OUT and not self._repeats(evidence, policy):
            self.untagged_exit = evidence
        self._last_out = standing.last_out

    def _go_in(self, entry: Evidence, standing: Standing, policy: Policy) -> None:
        if not stepped_out(entry, standing, policy):
            self.cylinder, self.air_given = self._shared or entry, None
            if self.low_air and self.cylinder.least_since(self.low_air) >= policy.step_out_s * 1000:
                self.low_air = None
        self.entry, self._inside, self._shared = entry, True, None

    def _while_inside(self, evidence: Evidence, standing: Standing, policy: Policy) -> None:
        kind = evidence.kind
        if kind is seen.PASSPORT_OUT and not standing.is_brush(evidence, policy):
            self.passports_out += (evidence,)
        elif kind is seen.MOVED and evidence.company:
            # They stayed in with another company. A split explains nothing, and nor does taking over the seat.
            outs, company = self.passports_out, (None, evidence.company)
            self.passports_out = tuple(
                one for one in outs if one.company in company or evidence.position in one.rests_on
            )
        elif kind is AIR_GIVEN and (self.low_air is None or standing.entries[0].certainly_after(self.low_air)):
            # Air rises only with a fresh cylinder, which takes a step outside.
            self.low_air, self.air_given = None, evidence

    def _repeats(self, out: Evidence, policy: Policy) -> bool:
        return self._last_out is not None and out.least_since(self._last_out) <= policy.repeat_exit_s * 1000
