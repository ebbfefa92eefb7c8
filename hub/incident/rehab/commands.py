"""Commands about rehab. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Ge, Le

from hub.incident.command.events import Assigned
from hub.incident.command.vocabulary import (
    REHAB,
)
from hub.incident.commands import (
    AboutMember,
    CompanyOrMember,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.rehab import events as e
from hub.incident.rehab.state import Rehab
from hub.incident.situation import Refused, Situation, need_outside, people_of


class StartRehab(CompanyOrMember):
    pass


@decides("start_rehab", StartRehab)
def _start_rehab(situation: Situation, command: StartRehab) -> list[Event]:
    company, members = situation.those(command)
    need_outside(members)
    started = e.RehabStarted(people_of(members))
    return [started] if company is None else [Assigned((), company, REHAB), started]


@dataclass(frozen=True, kw_only=True)
class ClearRehab(AboutMember):
    reason: Text | None = None


@decides("clear_rehab", ClearRehab)
def _clear_rehab(situation: Situation, command: ClearRehab) -> list[Event]:
    member = situation.on_scene(command.member)
    situation.need_members_seen(command, [member.id])
    rehab = member.read(Rehab)
    if rehab.resting_since is None and not rehab.held:
        raise Refused(f"{member.person.name} is not in rehab.")
    rest_s = situation.incident.policy.rest_s
    early = rehab.resting_since is not None and situation.now < rehab.resting_since + rest_s * 1000
    if early and not command.reason:
        raise Refused(f"{member.person.name} has not rested {rest_s / 60:g} minutes. Give a reason to clear them now.")
    # The reason is likely to be medical, so it is kept with the vitals.
    why = [e.VitalsTaken(member.person, {}, f"Cleared early: {command.reason}")] if early else []
    return [*why, e.RehabCleared((member.person,), early)]


class Hold(AboutMember):
    pass


@decides("hold", Hold)
def _hold(situation: Situation, command: Hold) -> list[Event]:
    member = situation.on_scene(command.member)
    need_outside([member])
    return [e.RehabHeld((member.person,))]


@dataclass(frozen=True, kw_only=True)
class RecordVitals(AboutMember):
    pulse: Annotated[int, Ge(0), Le(300)] | None = None
    systolic: Annotated[int, Ge(0), Le(350)] | None = None
    diastolic: Annotated[int, Ge(0), Le(250)] | None = None
    respirations: Annotated[int, Ge(0), Le(100)] | None = None
    spo2: Annotated[int, Ge(0), Le(100)] | None = None
    temperature: Annotated[float, Ge(20), Le(115)] | None = None
    note: Text | None = None

    @property
    def readings(self) -> dict[str, float]:
        names = ("pulse", "systolic", "diastolic", "respirations", "spo2", "temperature")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    def __post_init__(self) -> None:
        if not self.readings and self.note is None:
            raise ValueError("give at least one of pulse, systolic, diastolic, respirations, spo2, temperature or note")
        if self.systolic is not None and self.diastolic is not None and self.diastolic > self.systolic:
            raise ValueError("diastolic: must not be above systolic")


@decides("record_vitals", RecordVitals)
def _record_vitals(situation: Situation, command: RecordVitals) -> list[Event]:
    return [e.VitalsTaken(situation.on_scene(command.member).person, command.readings, command.note)]
