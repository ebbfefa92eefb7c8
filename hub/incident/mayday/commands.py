"""Commands about a mayday and the RIT. The names and fields are those of the API."""

from dataclasses import dataclass

from hub.incident.commands import (
    AboutMember,
    Command,
    Name,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.mayday import events as e
from hub.incident.mayday import state
from hub.incident.people import is_unknown_caller
from hub.incident.situation import Refused, Situation


@dataclass(frozen=True, kw_only=True)
class Mayday(Command):
    member: Name | None = None


@decides("mayday", Mayday)
def _mayday(situation: Situation, command: Mayday) -> list[Event]:
    return [e.MaydayDeclared(None if command.member is None else situation.person(command.member))]


def _open_mayday(situation: Situation, member: str) -> state.Mayday:
    if member not in situation.incident.maydays:
        raise Refused(
            f"No mayday is open for {member if is_unknown_caller(member) else situation.person(member).name}."
        )
    return situation.incident.maydays[member]


@dataclass(frozen=True, kw_only=True)
class DescribeMayday(AboutMember):
    who: Name | None = None
    what: Text | None = None
    location: Text | None = None
    air: Text | None = None
    needs: Text | None = None


@decides("describe_mayday", DescribeMayday)
def _describe_mayday(situation: Situation, command: DescribeMayday) -> list[Event]:
    caller = _open_mayday(situation, command.member).caller
    who = None if command.who in (None, caller.id) else situation.person(command.who or "")
    if who and who.id in situation.incident.maydays:
        raise Refused(f"{who.name} already has a mayday open. If this is the same call, clear this one.")
    details = {"what": command.what, "location": command.location, "air": command.air, "needs": command.needs}
    return [e.MaydayDescribed(caller, {name: text for name, text in details.items() if text}, who)]


@dataclass(frozen=True, kw_only=True)
class MaydayStep(AboutMember):
    step: Name


@decides("mayday_step", MaydayStep)
def _mayday_step(situation: Situation, command: MaydayStep) -> list[Event]:
    if command.step not in (steps := situation.incident.policy.all_mayday_steps):
        raise Refused(f"The checklist has no step {command.step}. It has {', '.join(steps)}.")
    mayday = _open_mayday(situation, command.member)
    if command.step == "rit_sent" and command.step not in mayday.steps:
        incident = situation.incident
        # One that has just tapped in, and has yet to be deployed, is the one meant if no other stands by.
        teams = state.rit(incident, outside=True) or state.rit(incident, outside=False)
        if len(teams) == 1:
            return _deploy_rit(situation, DeployRit(company=teams[0], mayday=command.member))
    return [e.MaydayStepDone(mayday.caller, command.step)]


@dataclass(frozen=True, kw_only=True)
class ClearMayday(AboutMember):
    outcome: e.Outcome | None = None


@decides("clear_mayday", ClearMayday)
def _clear_mayday(situation: Situation, command: ClearMayday) -> list[Event]:
    mayday = _open_mayday(situation, command.member)
    situation.need_members_seen(command, [command.member])
    return [e.MaydayCleared(mayday.caller, command.outcome)]


@dataclass(frozen=True, kw_only=True)
class DeployRit(Command):
    company: Name
    mayday: Name | None = None


@decides("deploy_rit", DeployRit)
def _deploy_rit(situation: Situation, command: DeployRit) -> list[Event]:
    company = situation.company(command.company)
    return [e.RitDeployed((), company, command.mayday, situation.riding_list(company))]
