"""Commands about a PAR, an evacuation, the missing and a mayday."""

from hub.incident import commands as c
from hub.incident import events as e
from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import UNKNOWN_CALLER
from hub.incident.policy import MAYDAY_STEPS
from hub.incident.roll_calls.completion import par_answers
from hub.incident.roll_calls.state import Mayday
from hub.incident.situation import Desk, Orders, Refused


def give_up_par(incident: Incident, reason: str) -> list[Event]:
    return [e.ParClosed(par_answers(incident, incident.par), reason=reason)] if incident.par else []


def _start_par(desk: Desk, command: c.StartPar) -> list[Event]:
    desk.need_incident()
    incident, post = desk.incident, desk.incident.post
    if incident.par:
        # Two officers pressing at once must not throw away the answers so far.
        desk.need_seen(command, incident.par.call.position, "A PAR has been called")
        if incident.par.everyone and (command.unit or command.hot_zone):
            raise Refused("A PAR of everyone is under way, and covers them.")
    called = e.ParCalled(hot_zone=command.hot_zone)
    if command.unit is not None:
        unit = desk.unit(command.unit)
        members = {one for one in incident.scene.present if incident.works_under(one, unit)}
        members |= {u.supervisor.id for name, u in post.units.items() if u.supervisor and unit in post.chain(name)}
        if not members:
            raise Refused(f"Nobody is assigned to {unit}.")
        called = e.ParCalled(unit, tuple(sorted(members)))
    return [*give_up_par(incident, "A new PAR was called"), called]


def _answer_par(desk: Desk, command: c.AnswerPar) -> list[Event]:
    incident = desk.incident
    if not incident.par and not incident.evacuation:
        raise Refused("No PAR or evacuation is open.")
    members = list(dict.fromkeys(command.members))
    desk.need_members_seen(command, members)
    people = [incident.maydays[one].caller if one in incident.maydays else desk.person(one) for one in members]
    # A crew's answer is no evidence about someone who is missing or in a mayday.
    discarded = tuple(person for person in people if incident.in_trouble(person.id))
    answered = tuple(person for person in people if not incident.in_trouble(person.id))
    return [e.Answered(answered, discarded, command.air_psi, command.location)]


def _close_par(desk: Desk, command: c.ClosePar) -> list[Event]:
    if not desk.incident.par:
        raise Refused("No PAR is open.")
    desk.need_calls_seen(command)
    return give_up_par(desk.incident, command.reason)


def _report_missing(desk: Desk, command: c.ReportMissing) -> list[Event]:
    return [e.ReportedMissing(desk.person(command.member))]


def _found(desk: Desk, command: c.Found) -> list[Event]:
    member = desk.on_scene(command.member)
    if member.id not in desk.incident.missing:
        raise Refused(f"{member.person.name} is not missing.")
    desk.need_members_seen(command, [member.id])
    return [e.Found((member.person,))]


def _evacuate(desk: Desk, command: c.Evacuate) -> list[Event]:
    under_way = desk.incident.evacuation
    return [e.EvacuationOrdered(command.kind or (under_way.kind if under_way else "abandon"), command.reason)]


def _end_evacuation(desk: Desk, command: c.EndEvacuation) -> list[Event]:
    evacuation = desk.incident.evacuation
    if evacuation is None:
        raise Refused("No evacuation is open.")
    desk.need_all_seen(command)
    if not evacuation.all_accounted and not command.reason:
        raise Refused("Not everyone is accounted for. Give a reason to end the evacuation anyway.")
    return [e.EvacuationEnded(command.reason or None)]


def _mayday(desk: Desk, command: c.Mayday) -> list[Event]:
    return [e.MaydayDeclared(None if command.member is None else desk.person(command.member))]


def _open_mayday(desk: Desk, member: str) -> Mayday:
    if member not in desk.incident.maydays:
        raise Refused(
            f"No mayday is open for {member if member.startswith(UNKNOWN_CALLER) else desk.person(member).name}."
        )
    return desk.incident.maydays[member]


def _describe_mayday(desk: Desk, command: c.DescribeMayday) -> list[Event]:
    caller = _open_mayday(desk, command.member).caller
    who = None if command.who in (None, caller.id) else desk.person(command.who or "")
    if who and who.id in desk.incident.maydays:
        raise Refused(f"{who.name} already has a mayday open. If this is the same call, clear this one.")
    details = {"what": command.what, "location": command.location, "air": command.air, "needs": command.needs}
    return [e.MaydayDescribed(caller, {name: text for name, text in details.items() if text}, who)]


def _mayday_step(desk: Desk, command: c.MaydayStep) -> list[Event]:
    if command.step not in MAYDAY_STEPS:
        raise Refused(f"The checklist has no step {command.step}. It has {', '.join(MAYDAY_STEPS)}.")
    return [e.MaydayStepDone(_open_mayday(desk, command.member).caller, command.step)]


def _clear_mayday(desk: Desk, command: c.ClearMayday) -> list[Event]:
    mayday = _open_mayday(desk, command.member)
    desk.need_members_seen(command, [command.member])
    return [e.MaydayCleared(mayday.caller)]


ORDERS: Orders = {
    "start_par": (c.StartPar, _start_par),
    "answer_par": (c.AnswerPar, _answer_par),
    "close_par": (c.ClosePar, _close_par),
    "report_missing": (c.ReportMissing, _report_missing),
    "found": (c.Found, _found),
    "evacuate": (c.Evacuate, _evacuate),
    "end_evacuation": (c.EndEvacuation, _end_evacuation),
    "mayday": (c.Mayday, _mayday),
    "describe_mayday": (c.DescribeMayday, _describe_mayday),
    "mayday_step": (c.MaydayStep, _mayday_step),
    "clear_mayday": (c.ClearMayday, _clear_mayday),
}
