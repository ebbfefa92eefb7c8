"""The command system's log entries in plain words."""

from hub.incident.command import events as e
from hub.incident.command.vocabulary import POSITIONS
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import listed
from hub.incident.words import wording


def _spoken(word: str) -> str:
    return word.replace("_", " ")


def _details(event: e.CommandDescribed) -> list[str]:
    return ([_spoken(event.mode)] if event.mode else []) + [f"{name}: {text}" for name, text in event.details.items()]


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.CommandEstablished():
            return "; ".join([f"{event.commander.name} established {event.name}", *_details(event.described)])
        case e.CommandDescribed():
            return f"Command: {'; '.join(_details(event))}"
        case e.CommanderAdded():
            return f"{event.person.name} joined unified command for {event.agency}"
        case e.CommanderRemoved():
            return f"{event.person.name} left unified command"
        case e.TransferOffered():
            return f"{event.outgoing.name} is briefing {event.incoming.name} to take command"
        case e.TransferConfirmed():
            return f"{event.person.name} confirmed the transfer of command"
        case e.TransferCancelled():
            return "Transfer of command cancelled"
        case e.CommandTransferred():
            return f"{event.incoming.name} took command from {event.outgoing.name}"
        case e.PositionFilled():
            return f"{POSITIONS.get(event.position, event.position)}: {event.person.name if event.person else 'vacant'}"
        case e.Organised():
            under = f" under {event.under}" if event.under else ""
            led = f"{event.supervisor.name} supervises" if event.supervisor else "no supervisor"
            return f"{event.name}{under}: {led}"
        case e.Dissolved():
            return f"{event.name} dissolved"
        case e.TeamSplit():
            return f"{event.team} split off: {listed(event.people)}"
        case e.TeamRejoined():
            return f"{event.team} rejoined {event.company}"
        case e.StatusSet():
            return f"{event.company} {_spoken(event.status)}"
        case e.Released():
            return f"{event.company or listed(event.people)} released"
        case e.BenchmarkReached():
            return incident.policy.benchmark_words(event.benchmark)
        case e.DivisionSearched():
            return incident.policy.benchmark_words(event.benchmark, event.division)
        case e.HazardReported():
            return f"Sudden hazard: {event.what}"
        case e.ProgressReported():
            return "Progress report given"
        case e.NoteMade():
            return f"Note: {event.text}"
        case e.ObjectiveSet():
            return f"Objective: {event.text}"
        case e.ObjectiveMet():
            return f"Objective met: {event.text}"
        case e.StagingMinimumSet():
            return f"Staging minimum: {event.companies}"
        case e.RescueExceptionRecorded():
            return f"Rescue exception to two in, two out: {event.reason}"
        case e.Assigned():
            return f"{event.company} assigned to {event.to}" + (f": {event.task}" if event.task else "")
        case e.StrategySet():
            return f"Strategy: {event.strategy}"
    return None
