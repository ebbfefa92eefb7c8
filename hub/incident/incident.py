"""The state of one incident. It exists, unopened, from the end of the one before, so that nothing needs setting up."""

from collections.abc import Callable, Sequence

from hub.incident.alarms.kinds import ALARMS, Alarm
from hub.incident.command.organization import Organization
from hub.incident.command.state import InCommand, Plan
from hub.incident.command.vocabulary import ORDERS
from hub.incident.crews.state import Crews, Trip
from hub.incident.events import Entry
from hub.incident.kiosks.state import Kiosk, Kiosks
from hub.incident.mayday.state import Maydays
from hub.incident.policy import Policy
from hub.incident.presence.member import Member, Reader
from hub.incident.presence.scene import Scene
from hub.incident.rehab.events import VitalsTaken
from hub.incident.rehab.state import Rehab
from hub.incident.roll_calls.state import Evacuation, Par, RollCalls
from hub.incident.sketch.state import Sketches
from hub.incident.upkeep.state import Upkeep
from hub.incident.worksheets.state import Worksheets


class Incident:
    def __init__(self, number: int, scene: Callable[[Sequence[Callable[[], Reader]]], Scene] = Scene) -> None:
        self.number = number
        self.policy = Policy()
        self.opened_at: int | None = None
        self.terminated_at: int | None = None
        self.scene = scene((Trip, Rehab))
        self.crews = Crews()
        self.roll_calls = RollCalls(self)
        self.maydays = Maydays()
        self.command = InCommand()
        self.organization = Organization()
        self.plan = Plan()
        self.sketches = Sketches()
        self.worksheets = Worksheets()
        self.vitals: list[tuple[int, VitalsTaken]] = []
        self.kiosks = Kiosks()
        self.upkeep = Upkeep()
        self.alarms: dict[str, Alarm] = {}
        self.changed_alarms: set[str] = set()
        self.past_emergencies: list[str] = []
        self.undoable: dict[int, Entry] = {}

    @property
    def open(self) -> bool:
        return self.opened_at is not None and self.terminated_at is None

    @property
    def counts_from(self) -> int:
        """A little before it opened. An OUT since then may be someone going in past the wrong reader."""
        assert self.opened_at is not None
        return self.opened_at - self.policy.in_service_s * 1000

    @property
    def in_service_from(self) -> int:
        """A kiosk heard since then is in service."""
        assert self.opened_at is not None
        return min(self.counts_from, self.opened_at - self.policy.kiosk_in_service_s * 1000)

    @property
    def par(self) -> Par | None:
        """The open one."""
        pars = self.roll_calls.pars
        return pars[-1] if pars and pars[-1].closed is None else None

    @property
    def evacuation(self) -> Evacuation | None:
        """The open one."""
        evacuations = self.roll_calls.evacuations
        return evacuations[-1] if evacuations and evacuations[-1].ended_at is None else None

    @property
    def missing(self) -> set[str]:
        return self.roll_calls.missing

    @property
    def unaccounted(self) -> set[str]:
        return self.roll_calls.par_waits_for | self.roll_calls.evacuation_waits_for

    @property
    def strategy_in_force(self) -> str | None:
        """Defensive work waits for a complete PAR."""
        changed = self.plan.strategy_changed_position
        if self.plan.strategy != "defensive" or not changed:
            return self.plan.strategy
        counted = (par for par in self.roll_calls.pars if par.everyone and par.status == "complete")
        return "defensive" if any(par.call.position > changed for par in counted) else "transition"

    def open_from(self, at: int) -> None:
        if self.opened_at is None or at < self.opened_at:
            self.opened_at = at
            self.adopt(self.policy)

    def adopt(self, policy: Policy) -> None:
        self.policy = policy
        self.scene.adopt(policy, None if self.opened_at is None else self.counts_from)
        self.reconsider_everyone()

    def reconsider_everyone(self) -> None:
        self.scene.touch([*self.scene.members, *self.maydays, *self.upkeep.vanished])

    def settle(self) -> set[str]:
        """Brings the counts and roll calls up to date. Returns whose standing may have changed."""
        scene = self.scene
        changed, scene.changed = scene.settle().changed, set()
        self.roll_calls.recount(changed)
        return changed

    def place_of(self, member: Member) -> str | None:
        """Where someone inside is: their last working assignment in force since they went in. None if unknown."""
        standing = member.standing
        if not (standing.inside and self.organization.history) or self.opened_at is None:
            return None
        entry, company = standing.entries[0], member.company
        since, until = entry.starts_clock(self.opened_at), None
        came = entry.company or self.scene.seats.shown_with(member.person, standing.came_with, entry)[0]
        crews: list[tuple[str | None, int]] = [*self.scene.seats.crews_since(member.id, entry, since), (came, since)]
        if crews[0][0] != company:
            crews.insert(0, (company, since))
        for crew, joined in crews:
            if crew and (place := self.organization.last_place(crew, joined, until)):
                return place
            until = joined if joined > since else until
        return None

    def order_for(self, member: Member) -> str | None:
        """Rehab or Staging, for someone who has been sent there and is still inside."""
        assignment = self.organization.assignments.get(member.company or "")
        return assignment if assignment in ORDERS and member.standing.inside else None

    def works_under(self, member: str, unit: str) -> bool:
        one, organization = self.scene.members[member], self.organization
        # More than one passport may have carried them in.
        others = (entry for entry in one.standing.entries if entry.company != one.passport)
        places = [organization.last_place(entry.company or "", entry.earliest) for entry in others]
        crews = {one.company or "", *(seat.crew for seat in self.scene.seats.still_open(member))}
        places += [*map(organization.assignments.get, crews), self.place_of(one)]
        return any(unit in (place, *organization.chain(place)) for place in places)

    def in_service(self, kiosk: Kiosk) -> bool:
        if (kiosk.unreadable or kiosk.unheeded or kiosk.deaf_since is not None) and kiosk.status != "dropped":
            return True
        if kiosk.status == "silent":
            return self.opened_at is not None and kiosk.since >= self.in_service_from
        return kiosk.status == "live"

    def in_trouble(self, member: str) -> bool:
        """No crew's word, strike or undo can make them look safer, and every roll call waits for them."""
        return member in self.roll_calls.missing or member in self.maydays or member in self.upkeep.vanished

    def crew_of(self, alarm: Alarm) -> str | None:
        """The company or team that an alarm is about."""
        about, subject = ALARMS[alarm.kind].about, alarm.subject or ""
        if about == "crew" and subject in self.scene.companies:
            return subject
        return self.scene.members[subject].company if about == "member" and subject in self.scene.members else None

    def sounds_at(self, alarm: Alarm) -> int | None:
        return alarm.sounds_at(self.policy, roll_call=self.par is not None or self.evacuation is not None)

    def sounding(self, alarm: Alarm, now: int) -> bool:
        at = self.sounds_at(alarm)
        return at is not None and at <= now

    def emergencies(self) -> list[Alarm]:
        keys = [f"mayday:{one}" for one in self.maydays] + [f"missing:{one}" for one in self.missing]
        return [self.alarms[key] for key in keys if key in self.alarms]

    def siren(self, now: int) -> bool:
        return any(self.sounding(alarm, now) for alarm in self.emergencies())
