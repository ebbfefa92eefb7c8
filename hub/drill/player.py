"""Plays a drill's script in real time, against a running hub and virtual kiosks."""

import threading
import time
from collections.abc import Callable, Mapping

from hub.drill.scenario import Fault, Order, Relist, Scenario, Step, Taps, tag_for
from hub.drill.virtual import VirtualKiosk
from hub.incident.situation import Refused
from hub.serve import RunningHub

# Time for the kiosks to connect, and for the link to be opened.
_LEAD_IN_S = 3
_OVER = "The script has ended. The fire is yours: tap tags on the kiosks page, and run the board."


class Player:
    def __init__(
        self, scenario: Scenario, hub: RunningHub, kiosks: Mapping[str, VirtualKiosk], tell: Callable[[str], None]
    ) -> None:
        self.scenario = scenario
        self.kiosks = kiosks
        self.story = scenario.about
        self.playing = True
        self._loop, self._setup = hub.loop, hub.setup
        self._tell = tell
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._play, name="script", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self.playing, self.story = False, _OVER

    def _play(self) -> None:
        start = time.monotonic() + _LEAD_IN_S
        for step in self.scenario.steps:
            if self._stopping.wait(max(0.0, start + step.at_ms / 1000 - time.monotonic())):
                return
            if step.say:
                self.story = step.say
                self._tell(f"{step.at:>6}  {step.say}")
            self._act(step)
        self.stop()
        self._tell(f"{_OVER} Ctrl-C ends it.")

    def _act(self, step: Step) -> None:
        """Expectations are left to `hotzone drill`, since the user may be joining in."""
        match step.action:
            case Taps(kiosk, direction, who):
                for one in who:
                    self.kiosks[kiosk].tap(direction, tag_for(self.scenario.roster, one))
            case Fault(kiosk, "reboot"):
                self.kiosks[kiosk].reboot()
            case Fault(kiosk, fault):
                self.kiosks[kiosk].linked = fault == "restore"
            case Relist() as relist:
                self._setup.edit_roster(relist.edit)
            case Order(name, command, meant_to_be):
                try:
                    self._loop.ask(lambda hub: hub.execute(command, "Drill script")).result(timeout=10)
                except Refused as refusal:
                    what = "The hub refuses an impossible order" if meant_to_be else f"The script's {name} was refused"
                    self._tell(f"{step.at:>6}  {what}: {refusal}")
