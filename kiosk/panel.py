"""The kiosk as a crew meets it: what each tap and press leads to, and what is shown and sounded meanwhile.

It has no device. The loop passes its screen, patterns and cues to whichever are fitted.
"""

import logging
from collections.abc import Callable

from firmware_py.patterns import AMBER, BUZZER, GREEN, RED, SIREN, Cue, Pattern
from kiosk import signals, views
from kiosk.config import Post
from kiosk.entry_point import EntryPoint
from kiosk.maydays import BUTTON
from kiosk.screens import Banner, Frame, Prompt, Screen
from kiosk.taps import Direction

log = logging.getLogger(__name__)

MAYDAY, PAGE = "mayday", "page"
HOLD_S = {MAYDAY: 1.5, PAGE: 3.0}

NOTICE_MS = 2000
PAGE_MS = 8000
# Time for a hub that is there to answer, before the kiosk says that none has.
FIND_HUB_MS = 5000
HEAR_MAYDAY_MS = 1000

_CUES = {
    "in": signals.IN,
    "brush": signals.IN,
    "out": signals.OUT,
    "passport_out": signals.PASSPORT_OUT,
    "checked_in": signals.CHECKED_IN,
}
_LOG_LINES = {
    "in": "IN %s",
    "brush": "IN %s",
    "out": "OUT %s",
    "passport_out": "OUT %s (a passport, which takes nobody out)",
    "checked_in": "CHECKED IN %s",
}


class Panel:
    def __init__(
        self, kiosk: EntryPoint, place: str, post: Post, now_ms: Callable[[], int], play: Callable[[Cue], None]
    ) -> None:
        self.starting = True
        """Until every reader has opened or failed."""
        self._kiosk = kiosk
        self._place = place
        self._post = post
        self._now_ms = now_ms
        self._play = play
        self._notice: Screen | None = None
        self._notice_until = 0
        self._page: int | None = None
        self._mayday_ms: int | None = -HEAR_MAYDAY_MS if kiosk.mayday_unheard else None
        self._pressed = BUTTON in kiosk.unheard
        self._hushed: Pattern | None = None
        self._par_call = 0
        self._logged = ""
        self._packed_up = False

    def tap(self, direction: Direction, tag: str, at_ms: int | None = None) -> None:
        if self._post == "desk" or (self._post == "entry" and direction == "out" and self._kiosk.enrolment):
            self._enrol(tag, at_ms)
            return
        meaning = self._kiosk.tap(direction if self._post == "entry" else "post", tag, at_ms)
        if meaning is None:
            name = self._kiosk.taps.holder(tag).name
            self._signal(signals.NOT_SAVED, Banner("NOT SAVED", name, "Tell the officer"))
            log.error("NOT SAVED: %s", name)
            return
        cue, linked = _CUES[meaning.outcome], self._kiosk.linked
        self._signal(cue if linked else signals.without_hub(cue), views.tap(meaning, self._post, linked))
        log.info(_LOG_LINES[meaning.outcome], meaning.holder.name)

    def not_read(self) -> None:
        self._signal(signals.NOT_READ, Banner("NOT READ", "Tap again", "One tag at a time", lit=False))

    def press(self, button: str) -> None:
        alarm, now_ms = self._kiosk.alarm, self._now_ms()
        if button == MAYDAY:
            self._show(Banner("MAYDAY?", "Keep holding", lit=False))
        elif sound := self._sounds(now_ms).get(BUZZER):
            alarm.hushed, self._hushed = alarm.raised, self._complaint(now_ms)
            log.info("Hushed %s", sound.words)
            self._notice = None
        elif alarm.in_doubt:
            alarm.release()
            log.warning("An alarm that the hub does not have was ended at the button")
        else:
            pages = views.pages(self._kiosk, self._post)
            turned = 0 if self._page is None or now_ms >= self._notice_until else self._page + 1
            self._show(pages[turned] if turned < len(pages) else None, PAGE_MS)
            self._page = turned if turned < len(pages) else None

    def hold(self, button: str) -> None:
        if button == MAYDAY:
            self._await_the_hub()
            self._hushed, self._pressed = None, True
            self._kiosk.declare_mayday()
            log.warning("MAYDAY from the button")
            self._show(None)
        elif why_not := self._kiosk.pack_up():
            self._signal(signals.REFUSED, Banner("NOT PACKED", why_not, "Leave it on"))
        else:
            self._show(None)

    def radio_emergency(self, radio: str, at_ms: int | None = None) -> None:
        """A radio's repeats do not undo a hush."""
        if all(call.radio != radio for call in self._kiosk.unheard):
            self._hushed = None
        self._await_the_hub()
        self._kiosk.radio_emergency(radio, at_ms)
        log.warning("MAYDAY from radio %s", radio)

    def refresh(self) -> tuple[Frame, dict[str, Pattern]]:
        """What to show and to keep sounding now. Call it after each input, and again within `idle_ms`."""
        now_ms = self._now_ms()
        self._follow_the_hub(now_ms)
        if now_ms >= self._notice_until:
            self._show(None)
        return Frame(self._notice or self._screen(now_ms), now_ms // 1000), self._sounds(now_ms) | self._lights(now_ms)

    def idle_ms(self) -> int:
        now_ms = self._now_ms()
        until_beat = 1000 - now_ms % 1000
        return max(0, min(until_beat, self._notice_until - now_ms)) if self._notice else until_beat

    def _enrol(self, tag: str, at_ms: int | None) -> None:
        """It is silent until the hub answers, since a beep would be taken for an IN or an OUT."""
        if self._kiosk.enrolment is None:
            self._signal(signals.REFUSED, Prompt("NOT COUNTED", "This desk only enrolls tags", "Tap at an entry point"))
            log.info("NOT COUNTED: this desk only enrolls tags, and no enrollment is under way")
        elif self._kiosk.enrol(tag, at_ms):
            self._show(None)
        else:
            self._signal(signals.NOT_SAVED, Banner("NOT SAVED", "Not enrolled", "Tell the officer"))

    def _await_the_hub(self) -> None:
        self._mayday_ms = self._mayday_ms if self._kiosk.mayday_unheard else self._now_ms()

    def _signal(self, cue: Cue, screen: Screen) -> None:
        self._play(cue)
        self._show(screen)

    def _show(self, screen: Screen | None, for_ms: int = NOTICE_MS) -> None:
        self._notice, self._notice_until, self._page = screen, self._now_ms() + for_ms, None

    def _follow_the_hub(self, now_ms: int) -> None:
        kiosk, shown = self._kiosk, self._kiosk.alarm.shown
        if self._page is not None and (kiosk.alarm.horn_sounds(now_ms) or kiosk.alarm.siren_sounds(now_ms)):
            self._show(None)
        if self._pressed and not kiosk.mayday_unheard:
            self._pressed = False
            self._show(Banner("MAYDAY", "The hub has it", "Radio who and where"), 2 * NOTICE_MS)
        for answer in kiosk.enrolling.take_answers(now_ms):
            screen = views.answer(answer, kiosk.enrolment, self._post)
            self._signal(signals.ENROLLED if answer and answer.taken else signals.REFUSED, screen)
            log.info("%s: %s", screen.title, screen.text)
        if (words := views.in_a_line(shown)) != self._logged:
            self._logged = words
            log.warning("%s", words or "No call or emergency is open")
        par_call = shown.call if shown.mode == "par" else 0
        if par_call not in (0, self._par_call):
            self._play(signals.PAR)
        if kiosk.packed_up and not self._packed_up:
            self._play(signals.PACKED_UP)
            log.info("Packed up")
        self._par_call, self._packed_up = par_call, kiosk.packed_up
        if self._complaint(now_ms) != self._hushed:
            self._hushed = None

    def _mayday_overdue(self, now_ms: int) -> bool:
        just_pressed = self._mayday_ms is not None and now_ms - self._mayday_ms < HEAR_MAYDAY_MS
        return self._kiosk.mayday_unheard and not (just_pressed and self._kiosk.linked)

    def _no_hub(self, now_ms: int) -> bool:
        return not self._kiosk.linked and now_ms >= FIND_HUB_MS

    def _complaint(self, now_ms: int) -> Pattern | None:
        """The kiosk's own trouble, the worst first."""
        if self._mayday_overdue(now_ms):
            return signals.MAYDAY_UNHEARD
        if self._kiosk.packed_up:
            return None
        if views.stops_taps(self._kiosk):
            return signals.FAULT
        return signals.NO_HUB if self._no_hub(now_ms) and self._post != "desk" else None

    def _sounds(self, now_ms: int) -> dict[str, Pattern]:
        """Each overrides those before it. The siren keeps the evacuation signal, which is for those inside."""
        alarm, complaint = self._kiosk.alarm, self._complaint(now_ms)
        complaint = None if complaint == self._hushed else complaint
        sounds = {BUZZER: complaint} if complaint else {}
        horn = signals.horn(alarm.shown.horn, alarm.shown.call) if alarm.horn_sounds(now_ms) else None
        if horn:
            sounds = {BUZZER: horn, SIREN: horn}
        if alarm.siren_sounds(now_ms):
            sounds = {BUZZER: signals.EMERGENCY, SIREN: horn or signals.EMERGENCY}
        if complaint == signals.MAYDAY_UNHEARD:
            sounds = {BUZZER: signals.MAYDAY_UNHEARD, SIREN: horn or signals.EMERGENCY}
        return sounds

    def _lights(self, now_ms: int) -> dict[str, Pattern]:
        kiosk, lights = self._kiosk, {}
        if kiosk.alarm.raised or kiosk.mayday_unheard:
            lights[RED] = signals.FLASHING
        elif kiosk.packed_up:
            return {}
        elif views.stops_taps(kiosk):
            lights[RED] = signals.STEADY
        if kiosk.alarm.shown.mode == "par" and kiosk.alarm.fresh(now_ms):
            lights[AMBER] = signals.FLASHING
        elif self.starting or kiosk.broken or not kiosk.linked or (kiosk.faults and not views.stops_taps(kiosk)):
            lights[AMBER] = signals.STEADY
        return lights or {GREEN: signals.FLASHING if kiosk.enrolment else signals.STEADY}

    def _screen(self, now_ms: int) -> Screen:
        kiosk = self._kiosk
        # Whatever is wrong takes turns, so that no trouble hides another.
        urgent = views.alarms(kiosk, self._post, now_ms)
        if self._mayday_overdue(now_ms):
            urgent = views.not_heard(kiosk) + urgent
        elif self._pressed:
            return Banner("MAYDAY", "Sending…")
        if not urgent and kiosk.enrolling.waiting:
            return Prompt("WAIT", "Asking the hub", "")
        if kiosk.enrolment and self._post in ("entry", "desk"):
            urgent.append(views.prompt(kiosk.enrolment, self._post))
        if not urgent and kiosk.packing:
            return views.packing(kiosk)
        urgent += views.faults(kiosk)
        if urgent:
            return urgent[now_ms // NOTICE_MS % len(urgent)]
        if self.starting:
            return Banner("STARTING", "Wait to tap", lit=False)
        if self._post == "desk":
            return views.desk(kiosk, self._place)
        return views.rest(kiosk, self._place, self._post, now_ms)
