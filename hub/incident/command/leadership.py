"""Commands about who is in command, and who answers to whom. The names and fields are those of the API."""

from dataclasses import dataclass

from hub.incident.command import events as e
from hub.incident.command import lists
from hub.incident.command.organization import Unit
from hub.incident.command.readouts import briefing
from hub.incident.command.state import Transfer
from hub.incident.command.vocabulary import (
    COMMAND,
    OPERATIONS,
    STANDBY,
    TIER,
    Mode,
    UnitKind,
    kind_of,
)
from hub.incident.commands import (
    AboutMember,
    Command,
    Name,
    Text,
    decides,
)
from hub.incident.events import Event
from hub.incident.people import UNNAMED, Person
from hub.incident.situation import NoSuchChoice, Refused, Situation, names, spelling


def _fit_to_lead(situation: Situation, person: Person) -> Person:
    if person.id.startswith(UNNAMED):
        raise Refused(f"{person.name} has no name yet. Name the tag first.")
    if situation.incident.in_trouble(person.id):
        raise Refused(f"{person.name} is missing or in a mayday.")
    return person


def _leader(situation: Situation, member: str) -> Person:
    return _fit_to_lead(situation, situation.on_scene(member).person)


def _new_commander(situation: Situation, member: str) -> Person:
    _need_command(situation)
    person = _leader(situation, member)
    if situation.incident.command.commands(member):
        raise Refused(f"{person.name} is already in command.")
    return person


def _need_command(situation: Situation) -> None:
    if situation.incident.command.name is None:
        raise Refused("Command has not been established.")


@dataclass(frozen=True, kw_only=True)
class DescribeCommand(Command):
    mode: Mode | None = None
    address: Text | None = None
    report: Text | None = None
    accountability: Text | None = None
    number: Name | None = None


@decides("describe_command", DescribeCommand)
def _describe(situation: Situation, command: DescribeCommand) -> list[Event]:
    _need_command(situation)
    return [_described(command)]


def _described(command: DescribeCommand) -> e.CommandDescribed:
    details = {name: getattr(command, name) for name in ("address", "number", "report", "accountability")}
    return e.CommandDescribed(command.mode, {name: text for name, text in details.items() if text})


@dataclass(frozen=True, kw_only=True)
class EstablishCommand(DescribeCommand):
    name: Name
    commander: Name


@decides("establish_command", EstablishCommand)
def _establish(situation: Situation, command: EstablishCommand) -> list[Event]:
    if (name := situation.incident.command.name) is not None:
        raise Refused(f"{name} is already established, and its name never changes. Transfer command instead.")
    name = command.name if command.name.casefold().endswith("command") else f"{command.name} {COMMAND}"
    # Taking command is itself a report of being on scene.
    return [
        e.CommandEstablished(name, _fit_to_lead(situation, situation.person(command.commander)), _described(command))
    ]


@dataclass(frozen=True, kw_only=True)
class AddCommander(AboutMember):
    agency: Name


@decides("add_commander", AddCommander)
def _add_commander(situation: Situation, command: AddCommander) -> list[Event]:
    person = _new_commander(situation, command.member)
    if any((one.agency or "").casefold() == command.agency.casefold() for one in situation.incident.command.commanders):
        raise Refused(f"{command.agency} already has a commander. Transfer command instead.")
    return [e.CommanderAdded(person, command.agency)]


def _commander(situation: Situation, member: str | None) -> Person:
    _need_command(situation)
    found = next((one.person for one in situation.incident.command.commanders if member in (None, one.person.id)), None)
    if found is None:
        raise Refused(f"{situation.person(member or '').name} is not in command.")
    return found


class RemoveCommander(AboutMember):
    pass


@decides("remove_commander", RemoveCommander)
def _remove_commander(situation: Situation, command: RemoveCommander) -> list[Event]:
    person, in_command = _commander(situation, command.member), situation.incident.command
    if len(in_command.commanders) == 1:
        raise Refused(f"{person.name} is the only commander. Transfer command instead.")
    handing_over = in_command.transfer is not None and in_command.transfer.offer.outgoing.id == person.id
    return [*([e.TransferCancelled()] if handing_over else []), e.CommanderRemoved(person)]


@dataclass(frozen=True, kw_only=True)
class OfferCommand(AboutMember):
    replaces: Name | None = None
    conditions: Text | None = None
    needs: Text | None = None


@decides("offer_command", OfferCommand)
def _offer(situation: Situation, command: OfferCommand) -> list[Event]:
    incoming, outgoing = _new_commander(situation, command.member), _commander(situation, command.replaces)
    return [
        e.TransferOffered(
            outgoing, incoming, briefing(situation.incident, situation.now, command.conditions, command.needs)
        )
    ]


def _transfer(situation: Situation) -> Transfer:
    if situation.incident.command.transfer is None:
        raise Refused("No transfer of command is under way.")
    return situation.incident.command.transfer


class ConfirmTransfer(AboutMember):
    pass


@decides("confirm_transfer", ConfirmTransfer)
def _confirm(situation: Situation, command: ConfirmTransfer) -> list[Event]:
    transfer = _transfer(situation)
    outgoing, incoming = transfer.offer.outgoing, _new_commander(situation, transfer.offer.incoming.id)
    if command.member not in (outgoing.id, incoming.id):
        raise Refused(f"Only {outgoing.name} and {incoming.name} can confirm this transfer.")
    # A commander who is missing cannot confirm, and the incident must not be left without one.
    needed = {incoming.id} if situation.incident.in_trouble(outgoing.id) else {incoming.id, outgoing.id}
    confirmed = e.TransferConfirmed(outgoing if command.member == outgoing.id else incoming)
    done = needed <= {*transfer.confirmed, command.member}
    return [confirmed, e.CommandTransferred(outgoing, incoming)] if done else [confirmed]


class CancelTransfer(Command):
    pass


@decides("cancel_transfer", CancelTransfer)
def _cancel(situation: Situation, command: CancelTransfer) -> list[Event]:
    _transfer(situation)
    return [e.TransferCancelled()]


@dataclass(frozen=True, kw_only=True)
class FillPosition(Command):
    position: Name
    member: Name | None = None


@decides("fill_position", FillPosition)
def _fill_position(situation: Situation, command: FillPosition) -> list[Event]:
    known = lists.positions(situation.incident)
    position = spelling(command.position, known)
    if position is None:
        raise NoSuchChoice("position", command.position, known)
    situation.need_incident()
    return [e.PositionFilled(position, None if command.member is None else _leader(situation, command.member))]


@dataclass(frozen=True, kw_only=True)
class Organise(Command):
    name: Name
    kind: UnitKind | None = None
    under: Name | None = None
    supervisor: Name | None = None
    vacant: bool = False

    def __post_init__(self) -> None:
        if self.vacant and self.supervisor:
            raise ValueError("give supervisor or vacant, not both")


@decides("organise", Organise)
def _organise(situation: Situation, command: Organise) -> list[Event]:
    situation.need_incident()
    organization, name = situation.incident.organization, situation.assignment(command.name)
    if name in (*STANDBY, COMMAND, OPERATIONS):
        raise Refused(f"{name} has its own place in the organization. Choose another name.")
    before = organization.units.get(name) or Unit(kind_of(name))
    kind, under = command.kind or before.kind, before.under
    if command.under is not None:
        under = None if situation.assignment(command.under) in (COMMAND, OPERATIONS) else situation.unit(command.under)
    if under is not None and name in organization.chain(under):
        raise Refused(f"{name} cannot report to {under}: that would make a loop.")
    pairs = [(name, kind, under, organization.units[under].kind)] if under else []
    pairs += [(below, unit.kind, name, kind) for below, unit in organization.units.items() if unit.under == name]
    for lower, lower_kind, upper, upper_kind in pairs:
        if TIER[lower_kind] <= TIER[upper_kind]:
            raise Refused(f"{lower}, a {lower_kind}, cannot report to {upper}, a {upper_kind}.".replace("_", " "))
    supervisor = before.supervisor if command.supervisor is None else _leader(situation, command.supervisor)
    return [e.Organised(name, kind, under, None if command.vacant else supervisor)]


@dataclass(frozen=True, kw_only=True)
class Dissolve(Command):
    name: Name


@decides("dissolve", Dissolve)
def _dissolve(situation: Situation, command: Dissolve) -> list[Event]:
    name = situation.unit(command.name)
    if reports := situation.incident.organization.reports_to(name):
        raise Refused(f"{name} still answers for {names(reports)}. Assign them elsewhere first.")
    return [e.Dissolved(name)]
