"""The state of one incident. It exists, unopened, from the end of the one before, so that nothing needs setting up."""

from dataclasses import replace

from hub.incident.alarms.kinds import Alarm
from hub.incident.command.state import Post
from hub.incident.command.vocabulary import REHAB, STAGING
from hub.incident.events import Entry
from hub.incident.kiosks.state import Kiosk, kiosk_name
from hub.incident.policy import Policy
from hub.incident.presence.member import Member
from hub.incident.presence.scene import Scene
from hub.incident.roll_calls.state import Evacuation, Mayday, Par, ParTrigger


class Incident:
    def __init__(self, number: int) -> None:
        self.number = number
        self.policy = Policy()
        self.has_policy = False
        self.opened_at: int | None = None
        self.terminated_at: int | None = None
        self.once_terminated_at: int | None = None
        """If it has been reopened."""
        self.scene = Scene()
        self.kiosks: dict[str, Kiosk] = {}
        self.strategy: str | None = None
        self.strategy_changed_position = 0
        self.post = Post()
        self.rit_spent = False
        """The RIT has deployed, and none has been assigned since."""
        self.pars: list[Par] = []
        self.par_trigger: ParTrigger | None = None
        self.unknown_gap: ParTrigger | None = None
        self.restored: ParTrigger | None = None
        self.evacuations: list[Evacuation] = []
        self.maydays: dict[str, Mayday] = {}
        self.unknown_callers = 0
        self.guests = 0
        self.missing: set[str] = set()
        self.past_emergencies: list[str] = []
        self.alarms: dict[str, Alarm] = {}
        self.changed_alarms: set[str] = set()
        self.hub_faults: tuple[str, ...] = ()
        self.timers: dict[str, int] = {}
        self.last_movement_at = 0
        self.danger_position = 0
        """The last log position that put anyone in, or in trouble."""
        self.carried: dict[tuple[str, str], int] = {}
        """By kiosk and journal, the first seq that was carried here from another incident."""
        self.undoable: dict[int, Entry] = {}
        self.par_waits_for: set[str] = set()
        self.evacuation_waits_for: set[str] = set()

    @property
    def open(self) -> bool:
        return self.opened_at is not None and self.terminated_at is None

    @property
    def counts_from(self) -> int:
        """A little before it opened. A kiosk heard since then is in service, and an OUT since then is part of it."""
        assert self.opened_at is not None
        return self.opened_at - self.policy.in_service_s * 1000

    @property
    def par(self) -> Par | None:
        """The open one."""
        return self.pars[-1] if self.pars and self.pars[-1].closed is None else None

    @property
    def evacuation(self) -> Evacuation | None:
        """The open one."""
        return self.evacuations[-1] if self.evacuations and self.evacuations[-1].ended_at is None else None

    @property
    def unaccounted(self) -> set[str]:
        return self.par_waits_for | self.evacuation_waits_for

    @property
    def strategy_in_force(self) -> str | None:
        """Defensive work waits for a complete PAR."""
        changed = self.strategy_changed_position
        if self.strategy != "defensive" or not changed:
            return self.strategy
        counted = any(par.everyone and par.status == "complete" and par.call.position > changed for par in self.pars)
        return self.strategy if counted else "transition"

    def post_changed(self, position: int) -> None:
        self.post.changed_position = position
        if self.par and self.par.unit:
            self.reconsider_everyone()

    def works_under(self, member: str, unit: str) -> bool:
        company = self.scene.members[member].company or ""
        place = self.post.assignments.get(company)
        if place in (REHAB, STAGING) and member in self.scene.inside:
            place = self.post.last_places.get(company)
        return unit in self.post.chain(place)

    def covers(self, par: Par, member: str) -> bool:
        """Of someone on scene. Whoever is missing or in a mayday is in every roll call."""
        if par.everyone or self.in_trouble(member):
            return True
        if par.unit is not None:
            return member in par.members or self.works_under(member, par.unit)
        standing = self.scene.members[member].standing
        return standing.inside or (standing.exit is not None and not par.call.certainly_after(standing.exit))

    def open_from(self, at: int) -> None:
        if self.opened_at is None or at < self.opened_at:
            self.opened_at = at
            self.reconsider_everyone()

    def reconsider_everyone(self) -> None:
        self.scene.changed.update(self.scene.members, self.maydays)

    def kiosk(self, kiosk: str) -> Kiosk:
        if kiosk not in self.kiosks:
            self.kiosks[kiosk] = Kiosk(kiosk, kiosk_name(kiosk))
        return self.kiosks[kiosk]

    def in_service(self, kiosk: Kiosk) -> bool:
        if (kiosk.unreadable or kiosk.unheeded) and kiosk.status != "dropped":
            return True
        if kiosk.status == "silent":
            return self.opened_at is not None and kiosk.since >= self.counts_from
        return kiosk.status == "live"

    def in_trouble(self, member: str) -> bool:
        return member in self.missing or member in self.maydays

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

    def missing_at(self, member: Member) -> int | None:
        """When they count as missing: on a report, or on being still inside too long into an evacuation."""
        standing = member.standing
        times = [standing.reported.latest] if standing.reported else []
        if standing.entries and self.opened_at is not None:
            start = max(
                standing.entries[0].starts_clock(self.opened_at), standing.found.latest if standing.found else 0
            )
            deployed_at = standing.deployed.latest if standing.deployed else None
            for evacuation in self.evacuations:
                deadline = max(start, evacuation.call.latest) + self.policy.missing_s * 1000
                # The end of the evacuation, or being sent in as the RIT, stops the clock but clears nobody.
                if all(stop is None or deadline <= stop for stop in (evacuation.ended_at, deployed_at)):
                    times.append(deadline)
        return min(times, default=None)

    def par_due(self) -> ParTrigger | None:
        """When and why the next PAR falls due. A PAR under way stands for everything before it."""
        if self.opened_at is None:
            return None
        last = next((par.call for par in reversed(self.pars) if par.everyone and par.status != "incomplete"), None)
        # A restore matters only to an incident that was under way at the time.
        restored = self.restored if self.restored and self.opened_at <= self.restored.at else None
        triggers = (restored, self.unknown_gap, self.par_trigger)
        due = [one for one in triggers if one and (not last or one.position > last.position)]
        if due:
            return replace(due[0], at=min(one.at for one in due))
        every = self.policy.par_every_s
        why = f"It is {every / 60:g} minutes since {'the last' if last else 'the incident opened'}."
        return ParTrigger(0, (last.latest if last else self.opened_at) + every * 1000, why)

    def settle(self) -> set[str]:
        """Bring the counts and roll calls up to date. Returns whose standing may have changed."""
        # An OUT just before the first IN may be someone going in past the wrong reader.
        since = None if self.opened_at is None else self.counts_from
        changed = self.scene.settle(self.policy, since)
        par, evacuation = self.par, self.evacuation
        for one in changed:
            self.par_waits_for.discard(one)
            self.evacuation_waits_for.discard(one)
            standing = self.scene.members[one].standing if one in self.scene.present else None
            trouble = self.in_trouble(one)
            if par and (trouble or (standing and not standing.answer_to(par.call) and self.covers(par, one))):
                self.par_waits_for.add(one)
            if evacuation and (trouble or (standing and (standing.inside or not standing.answer_to(evacuation.call)))):
                self.evacuation_waits_for.add(one)
        return changed
