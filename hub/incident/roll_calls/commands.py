"""Commands about a PAR, an evacuation and the missing. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated, Literal

from annotated_types import Len

from hub.incident.commands import (
    AboutMember,
    Air,
    Command,
    Members,
    Name,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.roll_calls import events as e
from hub.incident.roll_calls.completion import give_up_par
from hub.incident.situation import Refused, Situation


@dataclass(frozen=True, kw_only=True)
class StartPar(Command):
    unit: Name | None = None
    hot_zone: bool = False

    def __post_init__(self) -> None:
        if self.unit and self.hot_zone:
            raise ValueError("give unit or hot_zone, not both")


@decides("start_par", StartPar)
def _start_par(situation: Situation, command: StartPar) -> list[Event]:
    situation.need_incident()
    incident, organization = situation.incident, situation.incident.organization
    if incident.par:
        # Two officers pressing at once must not throw away the answers so far.
        situation.need_seen(command, incident.par.call.position, "A PAR has been called")
        if incident.par.everyone and (command.unit or command.hot_zone):
            raise Refused("A PAR of everyone is under way, and covers them.")
    called = e.ParCalled(hot_zone=command.hot_zone)
    if command.unit is not None:
        # A division leaves the chart with its last company, who may still be in it.
        places = (incident.place_of(incident.scene.members[one]) for one in sorted(incident.scene.inside))
        unit = situation.unit(command.unit, filter(None, places))
        members = {one for one in incident.scene.present if incident.works_under(one, unit)}
        members |= {
            u.supervisor.id
            for name, u in organization.units.items()
            if u.supervisor and unit in organization.chain(name)
        }
        if not members:
            raise Refused(f"Nobody is assigned to {unit}.")
        called = e.ParCalled(unit, tuple(sorted(members)))
    return [*give_up_par(incident, "A new PAR was called"), called]


@dataclass(frozen=True, kw_only=True)
class AnswerPar(Command):
    members: Members
    air_psi: Air | None = None
    location: Name | None = None


@decides("answer_par", AnswerPar)
def _answer_par(situation: Situation, command: AnswerPar) -> list[Event]:
    incident = situation.incident
    if not incident.par and not incident.evacuation:
        raise Refused("No PAR or evacuation is open.")
    return [e.Answered(*situation.spoken_for(command, command.members), command.air_psi, command.location)]


@dataclass(frozen=True, kw_only=True)
class ClosePar(Command):
    reason: Text


@decides("close_par", ClosePar)
def _close_par(situation: Situation, command: ClosePar) -> list[Event]:
    if not situation.incident.par:
        raise Refused("No PAR is open.")
    situation.need_calls_seen(command)
    return give_up_par(situation.incident, command.reason)


class ReportMissing(AboutMember):
    pass


@decides("report_missing", ReportMissing)
def _report_missing(situation: Situation, command: ReportMissing) -> list[Event]:
    return [e.ReportedMissing(situation.person(command.member))]


class Found(AboutMember):
    pass


@decides("found", Found)
def _found(situation: Situation, command: Found) -> list[Event]:
    member = situation.on_scene(command.member)
    if member.id not in situation.incident.missing:
        raise Refused(f"{member.person.name} is not missing.")
    situation.need_members_seen(command, [member.id])
    return [e.Found((member.person,))]


@dataclass(frozen=True, kw_only=True)
class Evacuate(Command):
    kind: Literal["abandon", "withdraw"] | None = None
    reason: Text | None = None


@decides("evacuate", Evacuate)
def _evacuate(situation: Situation, command: Evacuate) -> list[Event]:
    under_way = situation.incident.evacuation
    return [e.EvacuationOrdered(command.kind or (under_way.kind if under_way else "abandon"), command.reason)]


@dataclass(frozen=True, kw_only=True)
class EndEvacuation(Command):
    reason: Annotated[str, Len(0, 500)] | None = None


@decides("end_evacuation", EndEvacuation)
def _end_evacuation(situation: Situation, command: EndEvacuation) -> list[Event]:
    evacuation = situation.incident.evacuation
    if evacuation is None:
        raise Refused("No evacuation is open.")
    situation.need_all_seen(command)
    if not evacuation.all_accounted and not command.reason:
        raise Refused("Not everyone is accounted for. Give a reason to end the evacuation anyway.")
    return [e.EvacuationEnded(command.reason or None)]
