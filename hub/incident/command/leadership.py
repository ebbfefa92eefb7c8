"""Commands about who is in command, and who answers to whom."""

from hub.incident.command import commands as c
from hub.incident.command import events as e
from hub.incident.command.readouts import briefing
from hub.incident.command.state import Transfer, Unit
from hub.incident.command.vocabulary import COMMAND, OPERATIONS, STANDBY, TIER, kind_of
from hub.incident.events import Event
from hub.incident.people import UNNAMED_TAG, Person
from hub.incident.situation import Desk, Orders, Refused, names


def _fit_to_lead(desk: Desk, person: Person) -> Person:
    if person.id.startswith(UNNAMED_TAG):
        raise Refused(f"{person.name} has no name yet. Name the tag first.")
    if desk.incident.in_trouble(person.id):
        raise Refused(f"{person.name} is missing or in a mayday.")
    return person


def _leader(desk: Desk, member: str) -> Person:
    return _fit_to_lead(desk, desk.on_scene(member).person)


def _new_commander(desk: Desk, member: str) -> Person:
    _need_command(desk)
    person = _leader(desk, member)
    if desk.incident.post.commands(member):
        raise Refused(f"{person.name} is already in command.")
    return person


def _need_command(desk: Desk) -> None:
    if desk.incident.post.name is None:
        raise Refused("Command has not been established.")


def _described(command: c.DescribeCommand) -> e.CommandDescribed:
    details = {"address": command.address, "report": command.report, "accountability": command.accountability}
    return e.CommandDescribed(command.mode, {name: text for name, text in details.items() if text})


def _establish(desk: Desk, command: c.EstablishCommand) -> list[Event]:
    if (name := desk.incident.post.name) is not None:
        raise Refused(f"{name} is already established, and its name never changes. Transfer command instead.")
    name = command.name if command.name.casefold().endswith("command") else f"{command.name} {COMMAND}"
    # Taking command is itself a report of being on scene.
    return [e.CommandEstablished(name, _fit_to_lead(desk, desk.person(command.commander)), _described(command))]


def _describe(desk: Desk, command: c.DescribeCommand) -> list[Event]:
    _need_command(desk)
    return [_described(command)]


def _add_commander(desk: Desk, command: c.AddCommander) -> list[Event]:
    person = _new_commander(desk, command.member)
    if any((one.agency or "").casefold() == command.agency.casefold() for one in desk.incident.post.commanders):
        raise Refused(f"{command.agency} already has a commander. Transfer command instead.")
    return [e.CommanderAdded(person, command.agency)]


def _commander(desk: Desk, member: str | None) -> Person:
    _need_command(desk)
    found = next((one.person for one in desk.incident.post.commanders if member in (None, one.person.id)), None)
    if found is None:
        raise Refused(f"{desk.person(member or '').name} is not in command.")
    return found


def _remove_commander(desk: Desk, command: c.RemoveCommander) -> list[Event]:
    person, post = _commander(desk, command.member), desk.incident.post
    if len(post.commanders) == 1:
        raise Refused(f"{person.name} is the only commander. Transfer command instead.")
    handing_over = post.transfer is not None and post.transfer.offer.outgoing.id == person.id
    return [*([e.TransferCancelled()] if handing_over else []), e.CommanderRemoved(person)]


def _offer(desk: Desk, command: c.OfferCommand) -> list[Event]:
    incoming, outgoing = _new_commander(desk, command.member), _commander(desk, command.replaces)
    return [e.TransferOffered(outgoing, incoming, briefing(desk.incident, desk.now, command.conditions, command.needs))]


def _transfer(desk: Desk) -> Transfer:
    if desk.incident.post.transfer is None:
        raise Refused("No transfer of command is under way.")
    return desk.incident.post.transfer


def _confirm(desk: Desk, command: c.ConfirmTransfer) -> list[Event]:
    transfer = _transfer(desk)
    outgoing, incoming = transfer.offer.outgoing, _new_commander(desk, transfer.offer.incoming.id)
    if command.member not in (outgoing.id, incoming.id):
        raise Refused(f"Only {outgoing.name} and {incoming.name} can confirm this transfer.")
    # A commander who is missing cannot confirm, and the incident must not be left without one.
    needed = {incoming.id} if desk.incident.in_trouble(outgoing.id) else {incoming.id, outgoing.id}
    confirmed = e.TransferConfirmed(outgoing if command.member == outgoing.id else incoming)
    done = needed <= {*transfer.confirmed, command.member}
    return [confirmed, e.CommandTransferred(outgoing, incoming)] if done else [confirmed]


def _cancel(desk: Desk, command: c.CancelTransfer) -> list[Event]:
    _transfer(desk)
    return [e.TransferCancelled()]


def _fill_position(desk: Desk, command: c.FillPosition) -> list[Event]:
    desk.need_incident()
    return [e.PositionFilled(command.position, None if command.member is None else _leader(desk, command.member))]


def _organise(desk: Desk, command: c.Organise) -> list[Event]:
    desk.need_incident()
    post, name = desk.incident.post, desk.assignment(command.name)
    if name in (*STANDBY, COMMAND, OPERATIONS):
        raise Refused(f"{name} has its own place in the organisation. Choose another name.")
    before = post.units.get(name) or Unit(kind_of(name))
    kind, under = command.kind or before.kind, before.under
    if command.under is not None:
        under = None if desk.assignment(command.under) in (COMMAND, OPERATIONS) else desk.unit(command.under)
    if under is not None and name in post.chain(under):
        raise Refused(f"{name} cannot report to {under}: that would make a loop.")
    pairs = [(name, kind, under, post.units[under].kind)] if under else []
    pairs += [(below, unit.kind, name, kind) for below, unit in post.units.items() if unit.under == name]
    for lower, lower_kind, upper, upper_kind in pairs:
        if TIER[lower_kind] <= TIER[upper_kind]:
            raise Refused(f"{lower}, a {lower_kind}, cannot report to {upper}, a {upper_kind}.".replace("_", " "))
    supervisor = before.supervisor if command.supervisor is None else _leader(desk, command.supervisor)
    return [e.Organised(name, kind, under, None if command.vacant else supervisor)]


def _dissolve(desk: Desk, command: c.Dissolve) -> list[Event]:
    name = desk.unit(command.name)
    if reports := desk.incident.post.reports_to(name):
        raise Refused(f"{name} still answers for {names(reports)}. Assign them elsewhere first.")
    return [e.Dissolved(name)]


ORDERS: Orders = {
    "establish_command": (c.EstablishCommand, _establish),
    "describe_command": (c.DescribeCommand, _describe),
    "add_commander": (c.AddCommander, _add_commander),
    "remove_commander": (c.RemoveCommander, _remove_commander),
    "offer_command": (c.OfferCommand, _offer),
    "confirm_transfer": (c.ConfirmTransfer, _confirm),
    "cancel_transfer": (c.CancelTransfer, _cancel),
    "fill_position": (c.FillPosition, _fill_position),
    "organise": (c.Organise, _organise),
    "dissolve": (c.Dissolve, _dissolve),
}
