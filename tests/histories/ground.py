"""Where a history is played: a real hub and log, with real kiosks or, for speed, with taps handed straight to it."""

from dataclasses import replace
from types import SimpleNamespace

from hub.drill.scenario import tag_for
from hub.incident.presence.evidence import Source
from hub.link.journals import Parsed
from hub.link.kiosk_link import Timed
from tests.support.fire import ROSTER as PLAIN
from tests.support.fire import A, C, Fire, with_blank_files, with_radios

SHIPPED = with_radios(PLAIN)
SPARE = "tag:B1FFFF01"
_SHIFTS = {"104": {"shift": "A"}, "304": {"shift": "B", "company": "Engine 1"}}
ROSTER = replace(
    SHIPPED,
    members=tuple(
        replace(one, **_SHIFTS.get(one.id, {}))
        for one in SHIPPED.members
        if one.id in ("101", "102", "103", "104", "203", "204", "304", "401", "403", "501", "502", "901")
    ),
    passports={company: SHIPPED.passports[company] for company in ("Engine 1", "Rescue 1", "Medic 1")},
    shift="A",
)


class RealGround(Fire):
    """Kiosks with journals and clocks, and the protocol between them and the hub."""

    def __init__(self, folder):
        super().__init__(folder, (A, C), ROSTER)

    def pass_time(self, seconds):
        self.now += round(seconds * 1000)
        self.run_until(self.now + 10)

    def present(self, kiosk, direction, who):
        self.tap(kiosk, direction, tag_for(ROSTER, who))

    def bring_back(self, kiosk):
        self.restore(kiosk)
        self.wait(2.5)

    def cut_power(self):
        self.restart(power_cut=True)
        self.wait(2.5)

    def holds_taps(self):
        return bool(self.cut)


class QuickGround(Fire):
    """A kiosk is only a list of taps. It has no heartbeat, so no roll call waits for it."""

    def __init__(self, folder):
        super().__init__(with_blank_files(folder), (), ROSTER)
        self._held = {A: [], C: []}
        self._seq = 0

    def pass_time(self, seconds):
        self.now += round(seconds * 1000)
        self.hub.tick()

    def present(self, kiosk, direction, who):
        self._seq += 1
        at = self.hub.clock.now()
        source = Source(kiosk, "journal", self._seq, "boot", self.now, f"tag_{direction}", tag_for(ROSTER, who))
        self._held[kiosk].append(Timed(Parsed(source), at - 2, at, provisional=False))
        if kiosk not in self.cut:
            self.bring_back(kiosk)

    def bring_back(self, kiosk):
        self.cut.discard(kiosk)
        hub, taps, self._held[kiosk] = self.hub, self._held[kiosk], []
        for tap in taps:
            made = hub.intake._made(tap, tap.latest)
            hub.filing.file(hub.intake._event(tap, SimpleNamespace(post=None), made.earliest), closed=False, made=made)
        hub.filing.follow_late_taps()
        hub.tick()

    def boot(self, kiosk):
        """It forgets when its taps were made."""
        self._held[kiosk] = [tap._replace(earliest=0, latest=self.hub.clock.now()) for tap in self._held[kiosk]]

    def cut_power(self):
        self.restart(power_cut=True)
        for kiosk in self._held:
            self.boot(kiosk)

    def holds_taps(self):
        return any(self._held.values())
