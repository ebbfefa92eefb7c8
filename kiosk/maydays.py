"""The maydays in a kiosk's journal: its button's, and those that it heard from radios.

A hub of the first release stores a radio's emergency and raises nothing. For such a hub each is journalled again as a
press of the button, with the radio's id, which a later hub reads as the same emergency.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from kiosk.journal import Latest
from kiosk.protocol.messages import MAYDAY, MAYDAYS, RADIO_EMERGENCY, State

SAME_MAYDAY_MS = 30_000


class Call(NamedTuple):
    kind: str
    radio: str | None = None

    @property
    def words(self) -> str:
        return f"a MAYDAY from radio {self.radio}" if self.radio else "a MAYDAY from its button"


BUTTON = Call(MAYDAY)


class _Relayed(NamedTuple):
    at_ms: int
    open_before: int
    """How many maydays the hub had."""


class Maydays:
    def __init__(self, delivered: Callable[[int], bool]) -> None:
        self._delivered = delivered
        self._numbers: dict[Call, int] = {}
        """The journal's number for the latest of each, until its incident is closed."""
        self._relayed: dict[str | None, _Relayed] = {}

    @property
    def unsent(self) -> dict[Call, int]:
        return {call: number for call, number in self._numbers.items() if not self._delivered(number)}

    @property
    def fault(self) -> str | None:
        """The only way to tell such a hub which radio it was."""
        radios = sorted(call.radio for call in self._numbers if call.kind == MAYDAY and call.radio)
        words = f"Its mayday is the emergency button of radio {', '.join(radios)}. Upgrade the hub to name radios"
        return words if radios else None

    def appended(self, call: Call, number: int) -> None:
        if call.kind in MAYDAYS:
            self._numbers[call] = number

    def rebuild(self, events: Iterable[Latest]) -> None:
        self._numbers = {Call(one.type, one.tag or None): one.number for one in events if one.type in MAYDAYS}

    def told(self, before: State, state: State) -> None:
        if state.maydays < before.maydays or state.hub != before.hub:
            self._relayed.clear()

    def to_relay(self, state: State | None, now_ms: int) -> Iterator[Call]:
        """For a first-release hub, which would make a mayday of each repeat. `state` is None unless it is current."""
        unsent = self.unsent
        for call, number in unsent.items():
            press, last = Call(MAYDAY, call.radio), self._relayed.get(call.radio)
            if call.kind != RADIO_EMERGENCY or self._numbers.get(press, 0) > number:
                continue
            still_open = last and (press in unsent or (state and state.maydays > last.open_before))
            if not (last and still_open and now_ms - last.at_ms < SAME_MAYDAY_MS):
                self._relayed[call.radio] = _Relayed(now_ms, state.maydays if state else 0)
                yield press
