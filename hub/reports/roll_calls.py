"""Each PAR and evacuation, and the times at which it had everyone accounted for."""

from collections.abc import Iterator
from dataclasses import dataclass

from hub.incident.roll_calls.completion import par_answers
from hub.incident.roll_calls.events import AllAccounted, AllAccountedWithdrawn, EvacuationEnded, ParClosed
from hub.incident.roll_calls.state import Evacuation
from hub.reports.attendance import Attendance
from hub.reports.emergencies import Emergency
from hub.reports.moments import Moment, Period
from hub.reports.past import Past


@dataclass(frozen=True)
class Answer:
    member: str
    name: str
    time: Moment | None
    how: str | None
    air_psi: int | None
    location: str | None


@dataclass(frozen=True)
class RollCall:
    kind: str
    """`par` or `evacuation`."""
    title: str
    called: Moment
    ended: Moment | None
    complete: bool
    outcome: str
    answers: list[Answer]
    accounted: list[Period]
    """When all were accounted for. For a PAR that is one instant."""
    missing: list[str]
    """The names of those who were missing while it was open."""
    notes: list[str]


def roll_calls(past: Past, people: list[Attendance], emergencies: list[Emergency]) -> list[RollCall]:
    return sorted([*_pars(past, emergencies), *_evacuations(past, people, emergencies)], key=lambda call: call.called)


def _missing(emergencies: list[Emergency], called: Moment, ended: Moment | None) -> list[str]:
    during = (one for one in emergencies if one.kind == "missing" and one.overlaps(called, ended))
    return list({one.member: one.name for one in during}.values())


def _pars(past: Past, emergencies: list[Emergency]) -> Iterator[RollCall]:
    closings = [entry.at for entry in past.entries if isinstance(entry.event, ParClosed)]
    for index, par in enumerate(past.incident.roll_calls.pars):
        closed = par.closed
        answers = [
            Answer(one.member, one.name, past.wall(one.at) if one.at else None, one.how, one.air_psi, one.location)
            for one in (closed.answers if closed else par_answers(past.incident, par))
        ]
        if closed is None:
            outcome = "Not closed"
        elif closed.as_of is None:
            outcome = f"Closed incomplete: {closed.reason}"
        else:
            outcome = f"Complete as of {past.face(past.wall(closed.as_of))}"
        title = "PAR" if par.everyone else f"PAR of {par.unit or 'the hot zone'}"
        called, ended = past.wall(par.call.latest), past.wall(closings[index]) if closed else None
        complete = par.status == "complete"
        accounted = [Period(ended, ended)] if complete and ended else []
        missing = _missing(emergencies, called, ended)
        yield RollCall("par", title, called, ended, complete, outcome, answers, accounted, missing, [])


def _evacuations(past: Past, people: list[Attendance], emergencies: list[Emergency]) -> Iterator[RollCall]:
    reasons = [entry.event.reason for entry in past.entries if isinstance(entry.event, EvacuationEnded)]
    for index, evacuation in enumerate(past.incident.roll_calls.evacuations):
        claim, ended_at = evacuation.all_accounted, evacuation.ended_at
        if claim:
            outcome = f"All accounted for as of {past.face(past.wall(claim.as_of))}"
        else:
            outcome = f"Ended without all accounted for: {reasons[index]}" if ended_at else "Not all accounted for"
        called, ended = past.wall(evacuation.orders[0].latest), past.wall(ended_at) if ended_at else None
        accounted, notes = _accounted(past, evacuation, people)
        title, missing = f"Evacuation: {evacuation.kind}", _missing(emergencies, called, ended)
        yield RollCall("evacuation", title, called, ended, bool(claim), outcome, [], accounted, missing, notes)


def _accounted(past: Past, evacuation: Evacuation, people: list[Attendance]) -> tuple[list[Period], list[str]]:
    """What the board claimed, less whatever time is now known to have had someone inside."""
    stays = [(stay, one.name) for one in people for stay in one.stays if not stay.struck]
    accounted, notes = [], []
    for claim, withdrawn in _claims(past, evacuation):
        inside = [
            (stay.entered, name)
            for stay, name in stays
            if stay.entered and stay.entered <= claim.end and (stay.left is None or stay.left > claim.start)
        ]
        until, name = min(inside, default=(claim.end, None))
        said = f"The board showed all accounted for as of {past.face(claim.start)}"
        if name and until <= claim.start:
            notes.append(f"{said}, but {name} is now known to have been inside then.")
            continue
        accounted.append(Period(claim.start, until))
        if withdrawn or until < claim.end:
            notes.append(f"{said}. That held until {past.face(until)}" + (f", when {name} went in." if name else "."))
    return accounted, notes


def _claims(past: Past, evacuation: Evacuation) -> Iterator[tuple[Period, bool]]:
    """Each with whether it was withdrawn."""
    since = None
    for entry in (one for one in past.entries if one.position > evacuation.orders[0].position):
        event = entry.event
        if isinstance(event, AllAccounted):
            since = past.wall(event.as_of)
        elif since and isinstance(event, AllAccountedWithdrawn | EvacuationEnded):
            yield Period(since, past.wall(entry.at)), isinstance(event, AllAccountedWithdrawn)
            since = None
        if isinstance(event, EvacuationEnded):
            return
    if since:
        yield Period(since, past.face.end), False
