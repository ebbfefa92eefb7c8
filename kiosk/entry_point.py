"""A kiosk's state and everything that it does, with no thread, device or clock of its own."""

import logging
import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, TypeVar

from pydantic import ValidationError

from kiosk.alarm import Alarm
from kiosk.enrolment import Enrolling
from kiosk.journal import Journal, JournalError
from kiosk.maydays import BUTTON, SAME_MAYDAY_MS, Call, Maydays
from kiosk.protocol.connection import Connected, Delivery, Publish, Received
from kiosk.protocol.errors import describe
from kiosk.protocol.messages import (
    ENROL,
    LONGEST_FAULT,
    MAYDAY,
    MAYDAYS,
    PACKED_UP,
    RADIO_EMERGENCY,
    TAG_IN,
    Ack,
    Enrolment,
    Message,
    RosterMessage,
    State,
)
from kiosk.protocol.topics import Topics
from kiosk.taps import EVENT_TYPES, Meaning, Taps, Way
from kiosk.uplink import About, Health, Uplink

log = logging.getLogger(__name__)

JOURNAL, DAMAGE, UNSAVED, LOST_ALARM = "Journal", "Old journal", "Unsaved taps", "Lost alarm"
OLD_HUB = "Old hub"
RETRY_DISK_MS = 2000
# Until its parts have had time to open, an empty list of broken ones would pass for a repair.
_PARTS_KNOWN_MS = 3000

_Message = TypeVar("_Message", bound=Message)


class _Unsaved(NamedTuple):
    kind: str
    tag: str | None
    at_ms: int


class EntryPoint:
    """One boot of one kiosk. Its owner calls `tick` after each input, and again within `idle_ms`."""

    def __init__(
        self,
        kiosk: str,
        site: str,
        journal: Journal,
        now_ms: Callable[[], int],
        publish: Publish,
        name: str | None = None,
        post: str | None = None,
        readers: list[str] | None = None,
    ) -> None:
        self.id = kiosk
        self.journal = journal
        self.topics = Topics(site)
        self.taps = Taps()
        self.alarm = Alarm()
        self.enrolling = Enrolling(kiosk)
        self.faults: dict[str, str] = {}
        """By part. Each one stops the hub's roll calls until the officer acknowledges it."""
        self.broken: list[str] = []
        """Parts whose failure stops no tap, and so no roll call."""
        self.sounding = False
        """Its siren is giving the evacuation signal."""
        self.bursts_ms: list[int] | None = None
        """For each scanner, when it last heard a radio, or 0."""
        self.link_trouble: str | None = None
        self._about = About(name, post, readers)
        self._now_ms = now_ms
        self._publish = publish
        self._boot = secrets.token_hex(8)
        self._retry_disk_ms = RETRY_DISK_MS
        self._roster: bytes | None = None
        self._kept: tuple[bytes | None, State, bytes] | None = None
        # The INs and the maydays that the journal refused, with their times. An OUT is never kept for later:
        # the hub would time it after what happened meanwhile, and could take it for an answer.
        self._unsaved: list[_Unsaved] = []
        self._maydays = Maydays(lambda number: self.uplink.delivered(number))
        self._mayday_ms: int | None = None
        self._packed_number: int | None = None
        self._hub_had = 0
        """How much of this incident the hub had from here. A hub that still has it is the same hub."""
        self.uplink = self._new_uplink()
        self._restore()
        self._review_faults()

    @property
    def state(self) -> State:
        return self.alarm.told

    @property
    def linked(self) -> bool:
        return self.uplink.linked(self._now_ms())

    @property
    def mayday_unheard(self) -> bool:
        return bool(self.unheard)

    @property
    def unheard(self) -> list[Call]:
        """The maydays that the hub is not known to have."""
        return [*self._maydays.unsent, *self._unsaved_maydays]

    @property
    def _unsaved_maydays(self) -> list[Call]:
        return list(dict.fromkeys(Call(one.kind, one.tag) for one in self._unsaved if one.kind in MAYDAYS))

    @property
    def _unsaved_ins(self) -> list[tuple[str, int]]:
        return [(tag, at_ms) for kind, tag, at_ms in self._unsaved if tag and kind == TAG_IN]

    @property
    def packing(self) -> bool:
        return self._packed_number == self.journal.last_number and not self.journal.trouble

    @property
    def packed_up(self) -> bool:
        return self.packing and self.uplink.unsent == 0

    @property
    def enrolment(self) -> Enrolment | None:
        """The session that this kiosk is in, for only as long as the hub keeps saying so."""
        calm = not (self.alarm.raised or self.mayday_unheard)
        return self.enrolling.session if calm and self.linked and self.alarm.fresh(self._now_ms()) else None

    def enrol(self, tag: str, at_ms: int | None = None) -> bool:
        """Returns whether it was saved. The hub's answer comes later."""
        if saved := self._record(ENROL, tag, self._now_ms() if at_ms is None else at_ms):
            self.enrolling.asked(self.journal.id, self.journal.head, self._now_ms())
        return saved

    def tap(self, direction: Way, tag: str, at_ms: int | None = None) -> Meaning | None:
        """What to signal once this returns, which is after the commit. None when the tap could not be saved."""
        at_ms = self._now_ms() if at_ms is None else at_ms
        holder = self.taps.holder(tag)
        if direction == "in":
            self.enrolling.end()
            self.alarm.someone_went_in(self._now_ms())
        if not self._record(EVENT_TYPES[direction], tag, at_ms, holder.note):
            if direction == "in":
                self.taps.note("in", holder, self._boot, at_ms, self.state.brush_ms)
            return None
        return self.taps.note(direction, holder, self._boot, at_ms, self.state.brush_ms)

    def declare_mayday(self) -> None:
        """Only a quick repeat is the same mayday: the hub may have had the first, and cleared it, with no receipt."""
        now_ms = self._now_ms()
        if not (BUTTON in self.unheard and self._mayday_ms is not None and now_ms - self._mayday_ms < SAME_MAYDAY_MS):
            self._mayday_ms = now_ms
            self._record(MAYDAY, None, now_ms)

    def radio_emergency(self, radio: str, at_ms: int | None = None) -> None:
        """Each burst is saved, since only the hub knows whether the officer has cleared the last."""
        self._record(RADIO_EMERGENCY, radio, self._now_ms() if at_ms is None else at_ms)

    def pack_up(self) -> str | None:
        """Returns why not. The kiosk is packed up only once the hub has acknowledged this too."""
        if self.alarm.raised or self.mayday_unheard:
            return "An alarm is up"
        if self.packing:
            return None
        if self.uplink.unsent:
            return f"{self.uplink.unsent} unsent"
        if not self.linked:
            return "No hub"
        if not self._record(PACKED_UP, None, self._now_ms()):
            return "Journal fault"
        self._packed_number = self.journal.last_number
        return None

    def note(self, kind: str, tag: str | None) -> bool:
        """Journal an event that the hub stores and does not act on. Returns whether it was saved."""
        return self._record(kind, tag, self._now_ms())

    def set_fault(self, part: str, fault: str | None) -> None:
        if self.faults.get(part) == fault:
            return
        if fault is None:
            log.info("%s: the fault has cleared", part)
            del self.faults[part]
        else:
            log.error("%s", fault)
            self.faults[part] = fault
            self._packed_number = None
        self.uplink.report_soon()

    def set_sounding(self, sounding: bool) -> None:
        if sounding != self.sounding:
            self.sounding = sounding
            self.uplink.report_soon()

    def receive(self, delivery: Delivery) -> None:
        if isinstance(delivery, Received):
            try:
                self._read(delivery)
            except ValidationError as error:
                log.error("Ignored a malformed message on %s: %s", delivery.topic, describe(error))
            except JournalError:
                self._review_faults()
        elif isinstance(delivery, Connected):
            log.info("Connected to the broker")
            self.link_trouble = None
            self._say_online()
            self.uplink.connected()
        elif delivery.why != self.link_trouble:
            self.link_trouble = delivery.why
            log.warning("%s. Taps are saved, and will be sent when it is back.", delivery.why)

    def idle_ms(self) -> int:
        return max(0, self.uplink.report_due_ms - self._now_ms())

    def tick(self, may_report: Callable[[], bool] = lambda: True) -> None:
        """A report says that the journal is complete as of its time, so `may_report` is asked after that is read."""
        now_ms = self._now_ms()
        if now_ms >= self.uplink.report_due_ms and may_report():
            try:
                self.uplink.report(now_ms, self._health(), self.enrolling.shown)
            except JournalError:
                self.uplink.report(now_ms, self._health(), with_events=False)
        if self.journal.trouble:
            if now_ms >= self._retry_disk_ms:
                self._recover()
        elif self._kept != (self._roster, self.alarm.shown, self.alarm.doubt):
            self._save_kept()

    # The journal.

    def _record(self, kind: str, tag: str | None, at_ms: int, holder: str = "") -> bool:
        if self.journal.trouble:
            self._recover()
        saved = not self.journal.trouble and self._append(kind, tag, at_ms, holder)
        if not saved:
            self._packed_number = None
            if kind in (TAG_IN, *MAYDAYS):
                self._unsaved.append(_Unsaved(kind, tag, at_ms))
            self._review_faults()
        self.uplink.report_soon()
        return saved

    def _append(self, kind: str, tag: str | None, at_ms: int, holder: str) -> bool:
        try:
            self.journal.append(self._boot, at_ms, kind, tag, holder)
        except JournalError:
            return False
        self._maydays.appended(Call(kind, tag), self.journal.last_number)
        self.uplink.appended(kind, tag)
        return True

    def _recover(self) -> None:
        journal, before, unsent = self.journal, self.journal.id, self._maydays.unsent
        journal.reopen()
        self._retry_disk_ms = self._now_ms() + RETRY_DISK_MS
        if journal.id != before:
            self.uplink, self._packed_number = self._new_uplink(), None
            self._maydays.rebuild(())
            for call in (call for call in unsent if call not in journal.rescued):
                self._unsaved.append(_Unsaved(*call, (self._mayday_ms or 0) if call == BUTTON else self._now_ms()))
        for kind, tag, at_ms in list(self._unsaved):
            if journal.trouble or not self._append(kind, tag, at_ms, self._holder_note(kind, tag)):
                break
            del self._unsaved[0]
        if not journal.trouble:
            self._kept = None
            self._restore()
        self._review_faults()

    def _holder_note(self, kind: str, tag: str | None) -> str:
        return self.taps.holder(tag).note if tag and kind == TAG_IN else ""

    def _restore(self) -> None:
        """Take up what the journal keeps, unless the hub has said something newer."""
        with suppress(JournalError):
            if self._roster is None and (roster := self._read_kept("roster", RosterMessage)):
                self.taps.learn(roster)
            if not self.alarm.ever_told and (state := self._read_kept("alarm", State)):
                self.alarm = Alarm(state, self.journal.kept("doubt"))
                self._hub_had = self.journal.stored if self.journal.stored > self.journal.closed else 0
            self._rebuild()

    def _read_kept(self, name: str, shape: type[_Message]) -> _Message | None:
        try:
            return shape.model_validate_json(self.journal.kept(name) or b"")
        except ValidationError:
            return None

    def _rebuild(self) -> None:
        events = self.journal.latest()
        self.taps.rebuild(events, self.state.brush_ms)
        for tag, at_ms in self._unsaved_ins:
            self.taps.note("in", self.taps.holder(tag), self._boot, at_ms, self.state.brush_ms)
        self._maydays.rebuild(events)

    def _save_kept(self) -> None:
        """Left to `tick`, so that a slow disk never comes between an order and the siren."""
        try:
            if self.alarm.ever_told or self.alarm.raised:
                self.journal.keep("doubt", self.alarm.doubt)
                self.journal.keep("alarm", self.alarm.worth_keeping().encode())
            if self._roster and not (self._kept and self._kept[0] is self._roster):
                self.journal.keep("roster", self._roster)
        except JournalError:
            self._review_faults()
        self._kept = (self._roster, self.alarm.shown, self.alarm.doubt)

    def _review_faults(self) -> None:
        self.set_fault(JOURNAL, self.journal.trouble)
        self.set_fault(DAMAGE, self.journal.damage)
        self.set_fault(LOST_ALARM, self.alarm.fault)
        self.set_fault(OLD_HUB, self._maydays.fault)
        unsaved = [call.words for call in self._unsaved_maydays]
        unsaved += [f"{self.taps.holder(tag).name} IN" for tag in dict(self._unsaved_ins)]
        # Each refusal changes the count, so that the officer must acknowledge it afresh.
        self.set_fault(UNSAVED, f"{len(self._unsaved)} not saved: {', '.join(unsaved)}" if unsaved else None)

    # The hub.

    def _health(self) -> Health:
        self._review_faults()
        broken = self.broken if self._now_ms() >= _PARTS_KNOWN_MS else None
        # One character more than the hub shows, so that it can tell that there was more.
        faults = {part: fault[: LONGEST_FAULT + 1] for part, fault in self.faults.items()}
        told_ms = self.alarm.told_ms or 0
        return Health(
            list(faults.values()),
            faults.get(UNSAVED),
            broken,
            self.packing,
            told_ms,
            self.sounding,
            list(self._maydays.unsent.values()),
            self.bursts_ms,
        )

    def _new_uplink(self) -> Uplink:
        topic = self.topics.events(self.id)
        return Uplink(self.journal, self._boot, self._about, lambda report: self._publish(topic, report))

    def _read(self, message: Received) -> None:
        if message.topic == self.topics.ack(self.id):
            self._take_ack(Ack.model_validate_json(message.payload))
        elif message.topic == self.topics.state:
            self._take_state(State.model_validate_json(message.payload))
        elif message.topic == self.topics.roster:
            if message.payload != self._roster:
                roster = RosterMessage.model_validate_json(message.payload)
                self.taps.learn(roster)
                log.info("Has the roster, of %d members", len(roster.members))
                self._roster = message.payload
                self._rebuild()
        elif message.payload == b"false":
            self._say_online()  # The will of an earlier connection, which the broker noticed late.

    def _take_ack(self, ack: Ack) -> None:
        journal = self.journal
        if ack.journal != journal.id or ack.boot not in (None, self._boot):
            return
        closed, unheard = journal.closed, self.mayday_unheard
        has = max(ack.stored, ack.held or 0)
        self.alarm.acknowledged(forgot=has < journal.stored, remembers=has >= self._hub_had > 0)
        self._acknowledge(ack)
        # An ack can come before the state that would show this to be another hub.
        same_hub = not self.alarm.held and (self.alarm.fresh(self._now_ms()) or not self.alarm.raised)
        if same_hub and journal.stored > journal.closed:
            self._hub_had = journal.stored
        elif not self.alarm.raised:
            self._hub_had = 0
        if journal.closed != closed:
            self._rebuild()
        if unheard and not self.mayday_unheard:
            journal.save_receipt()  # Or after a reboot it would be called unheard again.

    def _acknowledge(self, ack: Ack) -> None:
        """The first release's receipt for a radio's emergency does not mean that anyone was told."""
        now_ms = self._now_ms()
        state = self.state if self.alarm.fresh(now_ms) else None
        presses = list(self._maydays.to_relay(state, now_ms)) if ack.ahead is None else []
        try:
            self.uplink.acknowledge(ack, now_ms)
        finally:
            for press in (press for press in presses if press not in self._unsaved_maydays):
                self._record(*press, now_ms)

    def _take_state(self, state: State) -> None:
        was_held = self.alarm.held
        self._maydays.told(self.state, state)
        # With its stamp every state would look like a change, and send the kiosk to its disk.
        self.alarm.tell(state.model_copy(update={"now_ms": None}), self._now_ms())
        self.enrolling.tell(state.enrol, self._now_ms(), all_sent=not (self.uplink.unsent or self._unsaved))
        if self.alarm.held and not was_held:
            self.uplink.report_soon()  # Its ack settles whether the alarm is over.

    def _say_online(self) -> None:
        self._publish(self.topics.online(self.id), b"true", retain=True)
