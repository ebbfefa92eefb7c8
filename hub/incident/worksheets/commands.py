"""Commands about the worksheets. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Ge, Le

from hub.incident.commands import Command, Name, decides
from hub.incident.events import Event
from hub.incident.policy import Words
from hub.incident.situation import Refused, Situation, spelling
from hub.incident.worksheets import events as e
from hub.incident.worksheets.catalog import offered
from hub.incident.worksheets.state import CARRIED, COLORS, Request

Count = Annotated[int, Ge(0), Le(9999)]
MOST_CHANNELS = 12


@dataclass(frozen=True, kw_only=True)
class UseWorksheet(Command):
    worksheet: Name
    put_away: bool = False


@decides("use_worksheet", UseWorksheet)
def _use_worksheet(situation: Situation, command: UseWorksheet) -> list[Event]:
    situation.need_incident()
    key, in_use = command.worksheet, situation.incident.worksheets.in_use
    sheets = offered(situation.incident.policy) | in_use
    if key not in sheets:
        raise Refused(f"There is no worksheet {key}. There are {', '.join(sheets)}.")
    if (key in in_use) != command.put_away:
        raise Refused(f"The {sheets[key].title} worksheet is {'not' if command.put_away else 'already'} in use.")
    return [e.WorksheetUsed(key, sheets[key], command.put_away)]


@dataclass(frozen=True, kw_only=True)
class MakeRequest(Command):
    what: Words
    arrived: bool = False


@decides("request", MakeRequest)
def _request(situation: Situation, command: MakeRequest) -> list[Event]:
    situation.need_incident()
    known = {one.what: one for one in situation.incident.worksheets.requests}
    request = known.get(spelling(command.what, known) or "") or Request(command.what)
    if request.arrived or (request.made and not command.arrived):
        state = "on scene" if request.arrived else "requested"
        raise Refused(f"Already on record as {state}: {request.what}. Undo it, or make a note.")
    return [e.RequestMade(request.what, command.arrived)]


@dataclass(frozen=True, kw_only=True)
class CountPatients(Command):
    red: Count | None = None
    yellow: Count | None = None
    green: Count | None = None
    black: Count | None = None
    red_transported: Count | None = None
    yellow_transported: Count | None = None
    green_transported: Count | None = None


@decides("count_patients", CountPatients)
def _count_patients(situation: Situation, command: CountPatients) -> list[Event]:
    """A count that is not given stands, so that triage and transport can each report their own."""
    situation.need_incident()
    last = situation.incident.worksheets.patients
    before = last[0] if last else e.PatientsCounted(dict.fromkeys(COLORS, 0), dict.fromkeys(CARRIED, 0))
    given = {name: count for name, count in vars(command).items() if count is not None and name not in ("id", "seen")}
    if not given:
        raise Refused("No count was given.")
    patients = {color: given.get(color, count) for color, count in before.patients.items()}
    transported = {color: given.get(f"{color}_transported", count) for color, count in before.transported.items()}
    for color, gone in transported.items():
        if gone > patients[color]:
            raise Refused(f"That would be {gone} {color} transported, of only {patients[color]} counted.")
    return [e.PatientsCounted(patients, transported)]


@dataclass(frozen=True, kw_only=True)
class SetChannel(Command):
    use: Words
    channel: Words | None = None


@decides("set_channel", SetChannel)
def _set_channel(situation: Situation, command: SetChannel) -> list[Event]:
    situation.need_incident()
    channels = situation.incident.worksheets.channels
    use = spelling(command.use, channels)
    if use is None and command.channel is None:
        raise Refused(f"No channel is on record for {command.use}.")
    if use is None and len(channels) >= MOST_CHANNELS:
        raise Refused(f"The board holds {MOST_CHANNELS} channels. Remove one first.")
    return [e.ChannelSet(use or command.use, command.channel)]
