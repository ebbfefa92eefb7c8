"""PARs and evacuations: whom each waits for, when a PAR is due, and when someone counts as missing."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import TYPE_CHECKING, Literal

from hub.incident.presence.evidence import DEPLOYED, MAYDAYS, Evidence
from hub.incident.presence.member import Member
from hub.incident.roll_calls.events import AllAccounted, ParClosed

if TYPE_CHECKING:
    from hub.incident.incident import Incident


@dataclass
class Par:
    call: Evidence
    unit: str | None = None
    members: frozenset[str] = frozenset()
    """Those in the unit at the call. Being assigned elsewhere since does not answer for them."""
    hot_zone: bool = False
    closed: ParClosed | None = None
    crews: frozenset[str] = frozenset()
    """Those whose last work at the call was in the unit. A late tap or an undo can show that they had more inside."""
    last_news_at: int = 0
    """When a member last answered it for the first time."""

    @property
    def everyone(self) -> bool:
        return self.unit is None and not self.hot_zone

    @property
    def status(self) -> Literal["open", "complete", "incomplete"]:
        if self.closed is None:
            return "open"
        return "incomplete" if self.closed.as_of is None else "complete"


@dataclass(frozen=True)
class ParTrigger:
    position: int
    at: int
    why: str


@dataclass
class Evacuation:
    kind: Literal["abandon", "withdraw"]
    call: Evidence
    """The order that must be answered: the first, or one given after all were accounted for."""
    orders: list[Evidence] = field(default_factory=list)
    answered: bool = False
    """All have been accounted for at some time since the call."""
    all_accounted: AllAccounted | None = None
    ended_at: int | None = None

    @property
    def signal(self) -> Evidence:
        return self.orders[-1]


class RollCalls:
    def __init__(self, incident: "Incident") -> None:
        self._incident = incident
        self.pars: list[Par] = []
        self.evacuations: list[Evacuation] = []
        self.missing: set[str] = set()
        self.par_waits_for: set[str] = set()
        self.evacuation_waits_for: set[str] = set()
        self.triggers: list[ParTrigger] = []
        self.unknown_gap: ParTrigger | None = None
        self.restored: ParTrigger | None = None

    def recount(self, changed: Iterable[str]) -> None:
        incident, scene = self._incident, self._incident.scene
        par, evacuation = incident.par, incident.evacuation
        present = scene.present
        for one in changed if par or evacuation or self.par_waits_for or self.evacuation_waits_for else ():
            self.par_waits_for.discard(one)
            self.evacuation_waits_for.discard(one)
            standing = scene.members[one].standing if one in present else None
            trouble = incident.in_trouble(one)
            if par and (trouble or (standing and self.covers(par, one))):
                if trouble or not (standing and standing.answer_to(par.call)):
                    self.par_waits_for.add(one)
                else:
                    par.last_news_at = max(par.last_news_at, _first_answer_at(scene.members[one], par.call))
            if evacuation and (trouble or (standing and (standing.inside or not standing.answer_to(evacuation.call)))):
                self.evacuation_waits_for.add(one)

    def covers(self, par: Par, one: str) -> bool:
        """Of someone on scene. Whoever is missing or in a mayday is in every roll call."""
        if par.everyone or self._incident.in_trouble(one):
            return True
        member = self._incident.scene.members[one]
        if par.unit is not None:
            entries = [entry for entry in member.standing.entries if entry.earliest <= par.call.latest]
            crews = {crew for entry in entries for crew in (member.company, entry.company)}
            at_the_call = not (par.members.isdisjoint({one, *member.formerly}) and par.crews.isdisjoint(crews))
            return at_the_call or self._incident.works_under(one, par.unit)
        standing = member.standing
        return standing.inside or (standing.exit is not None and not par.call.certainly_after(standing.exit))

    def missing_at(self, member: Member) -> int | None:
        """When they count as missing: on a report, or on being still inside too long into an evacuation."""
        standing = member.standing
        missing = standing.why_missing()
        times = [missing.latest] if missing else []
        if self.evacuations and standing.entries:
            times += self._deadlines(member)
        return min(times) if times else None

    def _deadlines(self, member: Member) -> Iterator[int]:
        standing = member.standing
        entered = standing.entries[0].starts_clock(self._incident.opened_at or 0)
        start = max(entered, standing.found.latest if standing.found else 0)
        for evacuation in self.evacuations:
            ended_at = evacuation.ended_at
            for order in evacuation.orders:
                deadline = max(start, order.latest) + self._incident.policy.missing_s * 1000
                # Calling it off stops the clock. Ending it because all seemed to be out does not, if they were not.
                runs = ended_at is None or deadline <= ended_at or (evacuation.all_accounted and start < ended_at)
                if runs and not self._sent_in_after(order, member):
                    yield deadline

    def _sent_in_after(self, order: Evidence, member: Member) -> bool:
        """Whether they went in as the RIT, or just ahead of deploying, after this order. Only that spares them."""
        standing = member.standing
        first, policy = standing.entries[0], self._incident.policy
        if (first.earliest, first.position) < (order.latest, order.position):
            return False
        return any(
            one.kind is DEPLOYED
            and self._only_with_the_rit(one, member)
            and one.earliest - first.earliest <= min(policy.rit_lead_s, policy.missing_s) * 1000
            and not (standing.found and standing.found.certainly_after(one))
            # Whoever has called a mayday is no rescuer from then on.
            for one in takewhile(lambda entry: entry.kind not in MAYDAYS, standing.entries)
        )

    def _only_with_the_rit(self, deployed: Evidence, member: Member) -> bool:
        """With any other entry, they must be with the RIT alone, and off any other passport that gave one."""
        entries, rit = member.standing.entries, deployed.company
        if len(entries) == 1 or rit is None:
            return True
        seats, then = self._incident.scene.seats, replace(deployed, position=deployed.known_at + 1)
        still_on = any(
            one.known_at >= then.position or seats.is_listed(replace(member.person, company=one.company), then)
            for one in entries
            if one.company not in (None, rit)
        )
        companies = {member.passport, *(seat.company for seat in seats.still_open(member.id))}
        return companies == {rit} and not (still_on or deployed.mistaken)

    def par_due(self) -> ParTrigger | None:
        """When and why the next PAR falls due. A PAR under way stands for everything before it."""
        opened_at = self._incident.opened_at
        if opened_at is None:
            return None
        last = next((par.call for par in reversed(self.pars) if par.everyone and par.status != "incomplete"), None)
        # A restore matters only to an incident that was under way at the time.
        restored = self.restored if self.restored and opened_at <= self.restored.at else None
        triggers = (restored, self.unknown_gap, *self.triggers[-1:])
        due = [one for one in triggers if one and (not last or one.position > last.position)]
        if due:
            return replace(due[0], at=min(one.at for one in due))
        every = self._incident.policy.par_every_s
        why = f"It is {every / 60:g} minutes since {'the last' if last else 'the incident opened'}."
        return ParTrigger(0, (last.latest if last else opened_at) + every * 1000, why)


def _first_answer_at(member: Member, call: Evidence) -> int:
    since = takewhile(lambda one: one.earliest >= call.earliest, reversed(member.history))
    return min((one.latest for one in since if one.kind.answers or one.kind.own_tag), default=0)
