"""The evacuation or emergency that this kiosk is showing. Silence from the hub never ends one.

Nor does a hub that has never heard of it. When a state message leaves an alarm out, the alarm is held until the next
ack shows whether this is the hub that raised it. If that is in doubt, it stays until somebody has had to notice it.
"""

from typing import NamedTuple

from kiosk.protocol.messages import State

QUIET_MS = 3000
# The hub's default, for when it is not there to end its own silence.
SILENCE_MS = 60_000
# Even with everyone accounted for, since the signal is also for whoever went in untagged.
LEAST_HORN_MS = 60_000
# A kiosk may have no button, and a signal that cannot be ended would get it switched off.
LONGEST_HOLD_MS = 5 * 60_000

_EVACUATION = ("mode", "call", "all_accounted", "horn", "hub")
_EMERGENCY = ("emergencies", "missing", "maydays", "alarm", "siren")
_POLICY = ("brush_ms",)


class _Emergency(NamedTuple):
    name: str
    mayday: bool


class Alarm:
    def __init__(self, kept: State | None = None, doubt: bytes | None = None) -> None:
        self.shown = kept or State(mode="idle")
        self.told = self.shown
        """The hub's last word."""
        self.hushed = False
        self.told_ms: int | None = None
        self._called_ms = 0
        self._held_since: int | None = None
        self._lost_touch = True
        self._hub_forgot = doubt == b"forgot"
        self._in_doubt = bool(doubt)

    @property
    def evacuating(self) -> bool:
        return self.shown.mode == "evacuation"

    @property
    def raised(self) -> bool:
        return self.evacuating or self.shown.emergencies > 0

    @property
    def ever_told(self) -> bool:
        return self.told_ms is not None

    @property
    def held(self) -> bool:
        return self._held_since is not None

    @property
    def in_doubt(self) -> bool:
        """The hub says that it is over, and may be a hub that never knew of it."""
        return self.held and self._in_doubt

    @property
    def doubt(self) -> bytes:
        """Kept with the alarm: by the next boot, a spare hub has this kiosk's taps and would pass for the real one."""
        if not self.raised:
            return b""
        return b"forgot" if self._hub_forgot else b"unsure" if self._in_doubt else b""

    @property
    def fault(self) -> str | None:
        # After a reboot it stands until the hub has spoken, or a roll call could complete meanwhile.
        if not (self._hub_forgot and self._in_doubt and (self.held or not self.ever_told)):
            return None
        told = self.told if self.ever_told else State(mode="idle")
        lost = ["an evacuation"] if self.evacuating and told.mode != "evacuation" else []
        for mayday, what in ((True, "a mayday for {}"), (False, "{} missing")):
            if names := [one.name for one in _only_in(self.shown, told) if one.mayday == mayday]:
                lost.append(what.format(", ".join(names)))
        return f"The hub has lost an alarm. Raise it again if it still stands: {' and '.join(lost)}"

    def fresh(self, now_ms: int) -> bool:
        return self.told_ms is not None and now_ms - self.told_ms < QUIET_MS

    def horn_sounds(self, now_ms: int) -> bool:
        done = self.shown.all_accounted and now_ms - self._called_ms >= LEAST_HORN_MS
        return self.evacuating and not (self.hushed or done)

    def siren_sounds(self, now_ms: int) -> bool:
        # Only a hub that knows of an emergency can keep it silenced.
        unwatched = now_ms - (self.told_ms or 0) >= SILENCE_MS or (self.in_doubt and _only_in(self.shown, self.told))
        return self.shown.emergencies > 0 and not self.hushed and (self.shown.siren or bool(unwatched))

    def someone_went_in(self, now_ms: int) -> None:
        """With no hub, or one that has lost the evacuation, nothing else would withdraw "all accounted"."""
        ended = self.told.mode != "evacuation" and self.fresh(now_ms) and self.told.hub == self.shown.hub
        if self.shown.all_accounted and not ended:
            self.shown, self.hushed = self.shown.model_copy(update={"all_accounted": False}), False

    def worth_keeping(self) -> State:
        """Without the counts and the PAR, which are stale after a reboot and would cost a write at each change."""
        fields = _POLICY + (_EVACUATION if self.evacuating else ()) + (_EMERGENCY if self.shown.emergencies else ())
        return State(mode="idle").model_copy(update=_pick(self.shown, fields))

    def tell(self, state: State, now_ms: int) -> None:
        self._lost_touch |= not self.fresh(now_ms)
        # Even a hub that is in doubt can end what it has raised itself.
        its_own = self.told if self.in_doubt and self.fresh(now_ms) else State(mode="idle")
        new_alarm = _has_news(state, self.told)
        self.told, self.told_ms, before = state, now_ms, self.shown
        held = _left_out(before, state, its_own)
        if held and self._held_since is None:
            self._held_since = now_ms
        if held and now_ms - (self._held_since or 0) < LONGEST_HOLD_MS:
            self.shown = state.model_copy(update=held)
        else:
            self.release()
        after = self.shown
        withdrawn = before.all_accounted and self.evacuating and not after.all_accounted
        new_call = after.call not in (0, before.call)
        if new_call:
            self._called_ms = now_ms
        if new_alarm or new_call or withdrawn:
            self.hushed = False

    def acknowledged(self, *, forgot: bool, remembers: bool) -> None:
        """`forgot`: the hub has lost taps that it once had. `remembers`: it has some from the alarm's incident."""
        self._hub_forgot |= forgot
        if not self.held:
            return
        self._in_doubt |= self._hub_forgot or (self._lost_touch and not remembers)
        if not self._in_doubt:
            self.release()

    def release(self) -> None:
        """Take the hub's word."""
        self.shown, self._held_since = self.told, None
        self._lost_touch = self._hub_forgot = self._in_doubt = False
        self.hushed &= self.raised


def _left_out(before: State, state: State, its_own: State) -> dict[str, object]:
    """The fields that would keep up each alarm of `before` that neither of the others has."""
    ended = before.mode == "evacuation" and "evacuation" not in (state.mode, its_own.mode)
    held = _pick(before, _EVACUATION) if ended else {}
    gone = _only_in(before, state, its_own)
    if before.emergencies and not (state.emergencies or its_own.emergencies):
        held |= _pick(before, _EMERGENCY)
    elif gone and _names_all(state):
        both = _emergencies(state) + gone
        maydays = [one.name for one in both if one.mayday]
        names = maydays + [one.name for one in both if one.name not in maydays]
        siren = state.siren or before.siren
        held |= {"emergencies": len(names), "missing": names, "maydays": len(maydays), "siren": siren}
    return held


def _has_news(state: State, last: State) -> bool:
    # `alarm` also falls, when the newest of several emergencies clears, and another hub counts afresh.
    renumbered = state.alarm > last.alarm or (state.alarm < last.alarm and state.emergencies >= last.emergencies)
    return renumbered or (_names_all(last) and state.hub != last.hub and bool(_only_in(state, last)))


def _names_all(state: State) -> bool:
    return state.emergencies <= len(state.missing)


def _emergencies(state: State) -> list[_Emergency]:
    return [_Emergency(name, place < state.maydays) for place, name in enumerate(state.missing)]


def _only_in(state: State, *others: State) -> list[_Emergency]:
    """A mayday stands for being missing, and not the other way round: an OUT would clear that."""
    known = {one for other in others for one in _emergencies(other)}
    return [one for one in _emergencies(state) if not {one, one._replace(mayday=True)} & known]


def _pick(state: State, fields: tuple[str, ...]) -> dict[str, object]:
    return {field: getattr(state, field) for field in fields}
