"""When a roll call is complete: nobody is waited for, and every kiosk in service has since said it holds no more."""

from collections.abc import Iterator, Mapping

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.kiosks.state import Kiosk, Link
from hub.incident.roll_calls.events import AllAccounted, AllAccountedWithdrawn, ParAnswer, ParClosed
from hub.incident.roll_calls.state import Par


def par_answers(incident: Incident, par: Par) -> tuple[ParAnswer, ...]:
    answers = [ParAnswer(one, mayday.caller.name, mayday.caller.company) for one, mayday in incident.maydays.items()]
    for one in sorted(incident.scene.present - incident.maydays.keys()):
        if not incident.roll_calls.covers(par, one):
            continue
        member = incident.scene.members[one]
        who = (one, member.person.name, member.company)
        answer = None if one in incident.roll_calls.par_waits_for else member.standing.answer_to(par.call)
        if answer is None:
            answers.append(ParAnswer(*who))
        elif answer.source is not None:
            answers.append(ParAnswer(*who, answer.latest, "tag"))
        elif (reports := incident.crews.reports.get(one)) and (report := reports[-1]).answer.certainly_after(par.call):
            answers.append(ParAnswer(*who, answer.latest, "officer", report.air_psi, report.location))
        else:
            answers.append(ParAnswer(*who, answer.latest, "officer"))
    return tuple(answers)


def give_up_par(incident: Incident, reason: str) -> list[Event]:
    return [ParClosed(par_answers(incident, incident.par), reason=reason)] if incident.par else []


class Completion:
    def __init__(self, incident: Incident) -> None:
        self._incident = incident
        self._answered_at: dict[int, int] = {}
        """By the position of its call, when each roll call last came to wait for nobody."""
        self._danger_position = incident.scene.danger_position
        self.waiting_for_kiosks: list[str] = []

    def review(self, now: int, links: Mapping[str, Link]) -> Iterator[Event]:
        incident = self._incident
        self.waiting_for_kiosks = []
        # One report can hold both someone's IN and their OUT, so that they are never waited for.
        entered, self._danger_position = (
            incident.scene.danger_position > self._danger_position,
            incident.scene.danger_position,
        )
        if (par := incident.par) and incident.roll_calls.par_waits_for:
            self._answered_at.pop(par.call.position, None)
        elif par:
            as_of = self._complete_as_of(par.call.position, now, links)
            if as_of is not None:
                yield ParClosed(par_answers(incident, par), as_of=as_of)
        if evacuation := incident.evacuation:
            claim = evacuation.all_accounted
            lapsed = claim and not (evacuation.answered and self._still_holds(claim, links))
            if entered or incident.roll_calls.evacuation_waits_for or lapsed:
                self._answered_at.pop(evacuation.call.position, None)
                if claim:
                    yield AllAccountedWithdrawn()
            if not evacuation.all_accounted and not incident.roll_calls.evacuation_waits_for:
                as_of = self._complete_as_of(evacuation.call.position, now, links)
                if as_of is not None:
                    yield AllAccounted(as_of, tuple(kiosk.id for kiosk in self._in_service()))

    def _in_service(self) -> list[Kiosk]:
        return [kiosk for kiosk in self._incident.kiosks.values() if self._incident.in_service(kiosk)]

    def _complete_as_of(self, call: int, now: int, links: Mapping[str, Link]) -> int | None:
        answered_at = self._answered_at.setdefault(call, now)
        as_of, waiting = now, []
        for kiosk in self._in_service():
            link = links.get(kiosk.id)
            complete_at = link.complete_at if link and kiosk.trusted and not link.behind else None
            if complete_at is None or complete_at <= answered_at:
                waiting.append(kiosk.id)
            else:
                as_of = min(as_of, complete_at)
        self.waiting_for_kiosks = waiting or self.waiting_for_kiosks
        return None if waiting else as_of

    def _still_holds(self, claim: AllAccounted, links: Mapping[str, Link]) -> bool:
        return all(
            kiosk.id in claim.kiosks and kiosk.trusted and not (kiosk.id in links and links[kiosk.id].behind)
            for kiosk in self._in_service()
        )
