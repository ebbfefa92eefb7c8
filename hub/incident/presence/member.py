"""One member's evidence, kept in order. News costs one step; what is late or undone is read again from near there."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Protocol, TypeVar

from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.presence.evidence import REPORTED, Evidence
from hub.incident.presence.seats import Seats
from hub.incident.presence.standing import Standing

_BOOKMARK_EVERY = 64


class Reader(Protocol):
    """Another subject's account of a member, such as their work since rehab. It changes no field in place."""

    def take(self, evidence: Evidence, standing: Standing, policy: Policy) -> None:
        """`standing` has just taken the same evidence."""


_R = TypeVar("_R", bound=Reader)


def _order(evidence: Evidence) -> tuple[int, int]:
    return evidence.earliest, evidence.position


class Member:
    def __init__(self, person: Person, seats: Seats, policy: Policy, readers: Sequence[Callable[[], Reader]]) -> None:
        self.id = person.id
        self.person = person
        self.history: list[Evidence] = []
        self.formerly: set[str] = set()
        """The tags and struck riders whose place they have taken."""
        self.danger_position = 0
        """The last log position that put them in, or in trouble. A screen that has not seen it cannot clear them."""
        self._seats = seats
        self._policy = policy
        self._blank = readers
        self._standing, self._readers, self._taken = Standing(), [make() for make in readers], 0
        self._bookmarks: list[tuple[Standing, list[Reader]]] = []

    @property
    def standing(self) -> Standing:
        return self._standing if self._taken == len(self.history) else self._read_on()

    def _read_on(self) -> Standing:
        standing, policy = self._standing, self._policy
        for evidence in self.history[self._taken :]:
            standing.take(evidence, policy)
            for reader in self._readers:
                reader.take(evidence, standing, policy)
            self._taken += 1
            if self._taken % _BOOKMARK_EVERY == 0:
                self._bookmarks.append((copy(standing), list(map(copy, self._readers))))
        return self._standing

    def read(self, kind: type[_R]) -> _R:
        if self._taken < len(self.history):
            self._read_on()
        return self._readers[self._blank.index(kind)]  # type: ignore[return-value]

    @property
    def passport(self) -> str | None:
        """The company that they are shown with, whatever team of it they are in."""
        return self._seats.shown_with(self.person, self.standing.came_with)[0]

    @property
    def company(self) -> str | None:
        """Their team, or else their company."""
        company, team = self._seats.shown_with(self.person, self.standing.came_with)
        return team or company

    def add(self, evidence: Evidence, position: int) -> None:
        history = self.history
        if history and _order(evidence) < _order(history[-1]):
            index = bisect_right(history, _order(evidence), key=_order)
            history.insert(index, evidence)
            self._read_again_from(index)
        else:
            history.append(evidence)
        if evidence.kind.enters or evidence.kind is REPORTED:
            self.danger_position = position

    def forget(self, gone: Iterable[Evidence]) -> None:
        for evidence in gone:
            index = self._index(evidence)
            del self.history[index]
            self._read_again_from(index)

    def without(self, gone: Iterable[Evidence]) -> Standing:
        """Where they would stand if this were forgotten."""
        gone = set(gone)
        marks = min([len(self._bookmarks), *(self._index(one) // _BOOKMARK_EVERY for one in gone)])
        standing = copy(self._bookmarks[marks - 1][0]) if marks else Standing()
        for evidence in self.history[marks * _BOOKMARK_EVERY :]:
            if evidence not in gone:
                standing.take(evidence, self._policy)
        return standing

    def reconsider(self, policy: Policy) -> None:
        self._policy = policy
        self.history.sort(key=_order)
        self._read_again_from(0)

    def _index(self, evidence: Evidence) -> int:
        before = bisect_right(self.history, (evidence.earliest, evidence.position - 1), key=_order)
        return self.history.index(evidence, before)

    def _read_again_from(self, index: int) -> None:
        if index < self._taken:
            del self._bookmarks[index // _BOOKMARK_EVERY :]
            self._taken = len(self._bookmarks) * _BOOKMARK_EVERY
            standing, readers = self._bookmarks[-1] if self._bookmarks else (Standing(), [r() for r in self._blank])
            self._standing, self._readers = copy(standing), list(map(copy, readers))
