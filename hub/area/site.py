"""What is known of one site. No thread or clock of its own: the time is passed in.

Nothing but a hub that is speaking can make a site look better. Any state at all can make a quiet site look worse.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from pydantic import ValidationError

from hub.area.freshness import QUIET_MS, Run
from kiosk.protocol.connection import Connected, Delivery, Disconnected, Received
from kiosk.protocol.errors import describe
from kiosk.protocol.messages import State

_MOST_BYTES = 16 * 1024
_MOST_RUNS = 20
# As long as a kiosk holds an alarm that its hub has lost.
UNCONFIRMED_MS = 5 * 60_000
_MOST_UNCONFIRMED = 25


class Emergency(NamedTuple):
    name: str
    mayday: bool


@dataclass
class Memory:
    """The part that outlasts a restart."""

    state: State | None = None
    runs: dict[str, Run] = field(default_factory=dict)
    """By the state's `hub`."""
    as_of: float | None = None
    """When `state` was sent, if that is known."""
    raised_at: int = 0
    """Changes with each new emergency."""
    unconfirmed: list[str] = field(default_factory=list)
    """Alarms that one run of the hub had, and the next has not. It may be a spare that never knew of them."""
    unconfirmed_at: int = 0


class Site:
    def __init__(self, memory: Memory | None = None) -> None:
        self.memory = memory or Memory()
        self._link: Connected | Disconnected | None = None
        self._rejected: tuple[str, int] | None = None

    def receive(self, delivery: Delivery, now: int) -> None:
        if not isinstance(delivery, Received):
            self._link = delivery
            return
        try:
            state = _read(delivery.payload)
        except ValueError as error:
            self._rejected = (f"Its messages cannot be read ({error})", now)
            return
        run = self._run(state.hub or "", now)
        if not run.hear(state.now_ms, now, retained=delivery.retained):
            self._rejected = ("Only old messages are arriving again", now)
        elif self._replaces(state, run, now, retained=delivery.retained):
            self._show(state, run.sent_at if run.proven and not delivery.retained else None, now)

    def unconfirmed(self, now: int) -> list[str]:
        return self.memory.unconfirmed if now - self.memory.unconfirmed_at < UNCONFIRMED_MS else []

    def why_not_live(self, now: int) -> str | None:
        speaking, shown = self._speaking(now), self._shown_run()
        if len(speaking) > 1:
            return "Two hubs are using this site. The worse is shown"
        if shown is not None and speaking and speaking[0] is shown and self.memory.as_of is not None:
            return None
        if isinstance(self._link, Disconnected):
            return self._link.why
        if shown and shown.arrived_at is not None and now - shown.arrived_at < QUIET_MS and shown.late_ms > 1000:
            return f"Its messages are arriving {shown.late_ms / 1000:.0f} s late"
        if self._rejected and now - self._rejected[1] < QUIET_MS:
            return self._rejected[0]
        return "The broker answers, but the hub is not heard" if self._link else "Connecting to its broker"

    def _run(self, hub: str, now: int) -> Run:
        runs = self.memory.runs
        if hub not in runs:
            if len(runs) >= _MOST_RUNS:
                others = (one for one in runs if runs[one] is not self._shown_run())
                del runs[min(others, key=lambda one: (runs[one].proven, runs[one].arrived_at or 0))]
            runs[hub] = Run(first_at=now)
        return runs[hub]

    def _shown_run(self) -> Run | None:
        return self.memory.runs.get(self.memory.state.hub or "") if self.memory.state else None

    def _speaking(self, now: int) -> list[Run]:
        """A run that fell silent before another began has been restarted, and is no rival."""
        live = [run for run in self.memory.runs.values() if run.live(now)]
        return [run for run in live if all((run.arrived_at or 0) >= other.first_at for other in live)]

    def _replaces(self, state: State, run: Run, now: int, *, retained: bool) -> bool:
        before, shown = self.memory.state, self._shown_run()
        if before is None:
            return True
        speaking = self._speaking(now)
        speaks, worse = not retained and any(one is run for one in speaking), _gravity(state) > _gravity(before)
        if run is shown:
            # A stamp shows that it is the later word of the same hub, however long it took.
            if state.now_ms is not None:
                return True
        elif any(one is shown for one in speaking):
            return speaks and worse
        return speaks or (worse and not speaking and set(alarms(before)) <= set(alarms(state)))

    def _show(self, state: State, as_of: float | None, now: int) -> None:
        memory, before = self.memory, self.memory.state or State(mode="idle")
        if _has_new_emergency(state, before):
            memory.raised_at = max(now, memory.raised_at + 1)
        standing = alarms(state)
        held = [one for one in self.unconfirmed(now) if one not in standing]
        if state.hub != before.hub and (lost := [one for one in alarms(before) if one not in standing]):
            held, memory.unconfirmed_at = list(dict.fromkeys(lost + held))[:_MOST_UNCONFIRMED], now
        memory.state, memory.as_of, memory.unconfirmed = state, as_of, held


def evacuating(state: State) -> bool:
    return state.mode == "evacuation" and not state.all_accounted


def alarms(state: State) -> list[str]:
    """In words."""
    words = [f"{'Mayday' if one.mayday else 'Missing'}: {one.name}" for one in _named(state)]
    if unnamed := state.emergencies - len(state.missing):
        words.append(f"{unnamed} more missing or in a mayday")
    return words + ["Evacuation"] * evacuating(state)


def _named(state: State) -> list[Emergency]:
    return [Emergency(name, place < state.maydays) for place, name in enumerate(state.missing)]


def _gravity(state: State) -> tuple[int, int, bool, int]:
    return state.maydays, state.emergencies, evacuating(state), state.inside


def _has_new_emergency(state: State, before: State) -> bool:
    if state.emergencies > before.emergencies or state.maydays > before.maydays:
        return True
    if state.hub == before.hub and state.alarm:
        return state.alarm > before.alarm
    # Another run may number its alarms afresh, so there only the names can tell.
    return not set(_named(state)) <= set(_named(before))


def _read(payload: bytes) -> State:
    if len(payload) > _MOST_BYTES:
        raise ValueError(f"one is over {_MOST_BYTES // 1024} kB")
    try:
        state = State.model_validate_json(payload)
    except ValidationError as error:
        raise ValueError(describe(error)) from error
    # Their defaults would say that all is well.
    if absent := {"inside", "missing"} - state.model_fields_set:
        raise ValueError(f"{min(absent)} is left out")
    emergencies = max(state.emergencies, state.maydays, len(state.missing))
    return state.model_copy(update={"emergencies": emergencies, "enrol": None})
