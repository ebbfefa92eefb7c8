"""One member's part in an incident."""

from bisect import insort
from dataclasses import dataclass, replace

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence.evidence import ENTRIES, Evidence, Kind
from hub.incident.presence.standing import Standing


@dataclass(frozen=True)
class Report:
    """The air and location that came with an answer."""

    answer: Evidence
    air_psi: int | None
    location: str | None


def _order(evidence: Evidence) -> tuple[int, int]:
    return evidence.earliest, evidence.position


class Member:
    """Evidence that comes in order costs one step. Evidence that comes late has this member's history read again."""

    def __init__(self, person: Person) -> None:
        self.person = person
        self.history: list[Evidence] = []
        self.moves: list[tuple[int, str]] = []
        self.listings: list[tuple[int, str | None]] = []
        """When they were put on another riding list, and whose."""
        self.team: str | None = None
        """Splitting a company changes who works together, and not who is on its passport."""
        self.standing = Standing()
        self.report: Report | None = None
        self.danger_position = 0
        """The last log position that put them in, or in trouble. A screen that has not seen it cannot clear them."""
        self._taken = 0

    @property
    def id(self) -> str:
        return self.person.id

    @property
    def company(self) -> str | None:
        return self.team or (self.moves[-1][1] if self.moves else self.person.company)

    @property
    def current_report(self) -> Report | None:
        """Not one from before they last came out: a RIT would search the wrong place."""
        out, report = self.standing.exit, self.report
        return None if report is None or (out and out.certainly_after(report.answer)) else report

    def goes_in(self) -> None:
        """From now on, with any passport that they ride on."""
        self.person = replace(self.person, stays_outside=False)

    def listed_since(self, at: int, company: str | None) -> bool:
        return any(when >= at and listed == company for when, listed in self.listings)

    def may_ride(self, company: str, earliest: int, latest: int, *, listed: bool) -> bool:
        """Whether they may have been with this company at some time in the range, given the officer's moves."""
        rode = listed
        for at, to in self.moves:
            if at < earliest:
                rode = to == company or (listed and self.listed_since(at, company))
            elif at <= latest:
                rode = rode or to == company
        return rode

    def add(self, evidence: Evidence) -> None:
        history = self.history
        if history and _order(evidence) < _order(history[-1]):
            insort(history, evidence, key=_order)
            self._taken = 0
        else:
            history.append(evidence)
        if evidence.kind in ENTRIES or evidence.kind is Kind.REPORTED:
            self.danger_position = max(self.danger_position, evidence.position)

    def reconsider(self) -> None:
        self.history.sort(key=_order)
        self._taken = 0

    def settle(self, policy: Policy) -> None:
        if self._taken == 0:
            self.standing = Standing()
        for evidence in self.history[self._taken :]:
            self.standing.take(evidence, policy)
        self._taken = len(self.history)
