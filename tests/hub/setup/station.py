"""A kiosk's panel and the real hub on a simulated clock, with the hub's enrolments stored as they come."""

from hub.link.enrolment_steps import RidingLists, tags_for
from hub.setup.in_use import in_use
from hub.setup.live_setup import store
from hub.setup.roster_editor import RosterEditor
from kiosk.uplink import About
from tests.kiosk.door import Door
from tests.support.fire import A

NEW, NEWER = "AA00000001", "AA00000002"


class Station(Door):
    storing = True

    @property
    def editor(self):
        return RosterEditor(self.setup, self._machine, lambda: in_use(self.hub.incident))

    def boot(self, kiosk):
        super().boot(kiosk)
        if kiosk == A and self.post != "entry":
            self.kiosk.uplink._about = About(post=self.post)

    def wait(self, seconds):
        super().wait(seconds)
        while self.storing and self._hub and self.hub.enrolment.writes:
            write = self.hub.enrolment.writes.pop(0)
            self.hub.enrolment.stored(write, store(self.editor, write), self.hub.clock.now())
            super().wait(0.02)

    def begin(self, *members, companies=(), riding=False):
        hub = self.hub
        task = RidingLists() if riding else tags_for(self.setup.roster(), list(members), list(companies))
        hub.enrolment.start(A, task, hub.incident, hub.intake.links, hub.clock.now())
        self.wait(0.1)
        self.wait(0.1)

    def offer(self, *who, reader="out"):
        """Returns the cues that followed."""
        before = len(self.cues)
        self.cues.append(None)
        for one in who:
            self.present(reader, f"tag:{one}" if one.startswith(("AA", "08")) else one)
            self.wait(0.1)
        return self.cues[before + 1 :]

    @property
    def session(self):
        return self.hub.enrolment.status(self.hub.clock.now())

    def owner(self, tag):
        member = self.setup.roster().by_tag.get(tag)
        return member and member.id

    def riders(self, company):
        return [one.id for one in self.setup.roster().companies[company]]
