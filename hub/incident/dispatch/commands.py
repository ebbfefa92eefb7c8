"""The officer's confirmation of a dispatch. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Len

from hub.incident.command.events import StatusSet
from hub.incident.commands import Command, Name, Text, decides
from hub.incident.dispatch.events import DispatchConfirmed
from hub.incident.events import Event
from hub.incident.situation import Refused, Situation


@dataclass(frozen=True, kw_only=True)
class ConfirmDispatch(Command):
    address: Text | None = None
    number: Name | None = None
    due: Annotated[list[Name], Len(0, 125)] | None = None


@decides("confirm_dispatch", ConfirmDispatch)
def _confirm(situation: Situation, command: ConfirmDispatch) -> list[Event]:
    incident = situation.incident
    details = {name: text for name, text in (("address", command.address), ("number", command.number)) if text}
    named = {name.casefold(): name for one in command.due or () if (name := one.strip())}
    if not details and not named:
        raise Refused("There is no address, number or company to confirm.")
    number = incident.command.details.get("number")
    if number and command.number and number.casefold() != command.number.casefold():
        raise Refused(f"This incident is number {number}, so {command.number} is another call.")
    already_due = {one.casefold() for one, status in incident.organization.statuses.items() if status == "en_route"}
    due = [situation.known_company(name) or name for folded, name in named.items() if folded not in already_due]
    return [DispatchConfirmed(details), *(StatusSet(one, "en_route") for one in due if not situation.crew(one))]
