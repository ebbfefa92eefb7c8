"""One random fire. It keeps its own account of who truly went in, apart from the hub.

| Officer | Paperwork and links | What must hold, beside the five laws |
|---|---|---|
| careful | True, and good | The inside list is exact after every step |
| erring | A wrong riding list, mistakes that are later undone, cuts, reboots | Whoever is truly inside is on it |
| wild | Any command at any time | Nothing more |
| fussy | Corrections piled on the same few members, and undone in any order | Nothing more |
"""

from collections import Counter
from dataclasses import replace

from hub.incident.subjects import COMMANDS
from hub.roster import edits
from tests.histories.any_command import COMPANIES, PAPERWORK, fields_for
from tests.histories.ground import ROSTER, SPARE
from tests.histories.laws import Laws
from tests.support.fire import RADIOS, A, C

OFFICERS = ("careful", "erring", "erring", "wild", "fussy")
_CREWS = ["passport_in"] * 3 + ["own_in", "own_out", "own_out", "crew_out", "deploy", "wait", "evacuate", "answer"]
_TRUE_PAPERWORK = ["move", "join", "relist", "change_shift", "split", "rejoin", "guest", "go_home", "release", "mayday"]
_TROUBLE = ["cut", "bring_back", "reboot", "restart"]
STEPS = {
    "careful": [*_CREWS, *_TRUE_PAPERWORK, "assign", "name_the_spare"],
    "erring": [*_CREWS, *_TRUE_PAPERWORK, *_TROUBLE, *["err"] * 6, *["correct"] * 5, "mend_the_list", "name_the_spare"],
    "wild": [*_CREWS, *_TROUBLE, "relist", "change_shift", "stray_tap", *["anything"] * 14, *["undo"] * 5, "terminate"],
    "fussy": [*["fuss"] * 14, *["undo"] * 4, *["passport_in"] * 2, "cut", "bring_back", "relist", "evacuate", "wait"],
}
_FUSS = [*["move", "strike"] * 6, "name_tag", "mark_out", *PAPERWORK[6:]]


class History:
    def __init__(self, ground, officer, dice):
        self.ground, self.officer, self.dice = ground, officer, dice
        self.laws = Laws(ground)
        self.done = Counter()
        self.crew = {one.id: one.company for one in ROSTER.by_id.values() if one.company} | {SPARE: None}
        self.stays_outside = {one.id for one in ROSTER.members if one.stays_outside}
        self.team = set()
        self.inside, self.came, self.moved, self.tapped = set(), set(), set(), set()
        self.shown_as = {}
        """Whose name stands for someone, while the hub cannot know better."""
        self.mistakes = []
        for company in COMPANIES if officer == "fussy" else ():
            self.order("check_in", company=company)
        if officer == "erring" and dice.random() < 0.5:
            # 203 rides in 103's seat, and the riding list does not say so.
            self.crew["203"], self.shown_as["203"] = self.crew.pop("103"), "103"

    def step(self, name):
        self.laws.harmless("6 s pass", lambda: self.ground.pass_time(6))
        getattr(self, name)()
        self.done[name] += 1
        self.check()

    def check(self):
        shown = self.laws.inside
        if self.officer == "careful":
            wrong = shown ^ {self.shown_as.get(one, one) for one in self.inside}
            assert not wrong, f"the list is wrong about {wrong}"
        elif self.officer == "erring" and not self.mistakes and not self.ground.holds_taps():
            # A guest who is carried into another incident has the first one's number added to their id.
            shown = {one.partition(".")[0] for one in shown}
            hidden = {one for one in self.inside if shown.isdisjoint({one, self.shown_as.get(one)})}
            assert not hidden, f"{hidden} are shown safe"
            self.done["checked with someone inside"] += bool(self.inside)

    def finish(self):
        """The officer mends every mistake and may terminate, and then the last taps arrive."""
        for _ in list(self.mistakes):
            self.correct()
        self.laws.replay_gives_the_live_state()
        if self.officer == "erring" and not self.mistakes and self.ground.holds_taps() and self.dice.random() < 0.6:
            for one in sorted(self.laws.inside - {self.shown_as.get(one) for one in self.inside} - self.inside):
                self.order("mark_out", member=one)
            self.terminate()
        for kiosk in sorted(self.ground.cut):
            self.laws.bring_back(kiosk)
        self.check()
        self.laws.replay_gives_the_live_state()

    def order(self, command, **fields):
        position = self.laws.order(command, **fields)
        self.done[f"command {command}"] += position is not None
        return position

    def pick(self, among):
        among = sorted(among)
        return self.dice.choice(among) if among else None

    def riders(self, company):
        return {one for one, crew in self.crew.items() if crew == company}

    def members(self):
        """Those whom the hub can be told about by name."""
        return self.crew.keys() - self.shown_as.keys() - {SPARE}

    def go_in(self, riders):
        self.inside |= (riders - self.stays_outside) or riders
        self.came |= riders

    # What crews do.

    def passport_in(self):
        company = self.dice.choice(COMPANIES)
        riders = self.riders(company)
        # A careful officer's crews keep a listed rider who goes in, or else nobody else is added to them.
        if riders and not (self.officer == "careful" and self._led_by_additions(company, riders)):
            self.go_in(riders)
            self.laws.tap(self.pick([A, C]), "in", company)

    def _led_by_additions(self, company, riders):
        """Those who stay outside are then counted in, in case: law 4 asks for that over-count."""
        regulars = {one.id for one in self.ground.hub.rosters.current.riding_list(company)} - self.moved
        return (
            riders & self.stays_outside and riders - self.stays_outside and not riders & regulars - self.stays_outside
        )

    def own_in(self):
        self._own("in", self.pick(one for one in self.crew if not one.startswith("guest")))

    def own_out(self):
        self._own("out", self.pick(one for one in self.inside if not one.startswith("guest")))

    def _own(self, direction, who):
        if who:
            (self.inside.add if direction == "in" else self.inside.discard)(who)
            self.came.add(who)
            self.tapped.add(who)
            self.laws.tap(self.pick([A, C]), direction, who)

    def crew_out(self):
        company = self.dice.choice(COMPANIES)
        self.laws.tap(self.pick([A, C]), "out", company)
        for one in sorted(self.riders(company) & self.inside):
            if self.dice.random() < 0.8 and self.order("mark_out", member=self.shown_as.get(one, one)):
                self.inside.discard(one)

    def deploy(self):
        company = self.dice.choice(COMPANIES)
        riders = self.riders(company) - self.team
        if self.team and self.dice.random() < 0.3:
            if self.order("deploy_rit", company="Team 9"):
                self.inside |= self.team
        elif self.officer == "careful" and (self.relisted_on_scene() or self._led_by_additions(company, riders)):
            pass
        elif riders and self.order("deploy_rit", company=company):
            self.go_in(riders)

    def relisted_on_scene(self):
        """A deployment also takes in whoever the board still shows with the company."""
        return self.done["relist"]

    def mayday(self):
        if (who := self.pick(self.members())) and self._call_for_help(who):
            self.inside.add(who)
            self.came.add(who)
            self.tapped.add(who)
            if self.dice.random() < 0.8:
                self.order("clear_mayday", member=who)

    def _call_for_help(self, who):
        if who in RADIOS and [*RADIOS.values()].count(RADIOS[who]) == 1:
            return self.order("radio_emergency", radio=RADIOS[who])
        return self.order("mayday", member=who)

    def wait(self):
        self.laws.harmless("95 s pass", lambda: self.ground.pass_time(95))

    # The officer's true word.

    def evacuate(self):
        self.order("evacuate")

    def answer(self):
        self.order("start_par")
        if who := self.pick(self.members() & self.came):
            self.tapped.add(who)
            self.order("answer_par", members=[who])

    def assign(self):
        if company := self.pick(self.laws.incident.scene.companies):
            self.order("assign", company=company, to=self.pick(["Division 1", "Rehab"]))

    def move(self, *, inside=False):
        who = self.pick(self.members())
        company = self.pick(set(COMPANIES) - {self.crew[who]})
        # Someone who changes crews inside did not go in with the new one.
        inside = inside and not (self.officer == "careful" and who in self.inside)
        if self.order("move", member=who, company=company, inside=inside):
            self._reseat(who, company)
            self.moved.add(who)
            self.came.add(who)
            self.inside |= {who} if inside else set()

    def join(self):
        self.move(inside=True)

    def _reseat(self, who, company):
        self.crew[who] = company
        self.stays_outside.discard(who)
        self.team.discard(who)

    def relist(self):
        roster = self.ground.hub.rosters.current
        who = self.pick(self.members() & roster.by_id.keys() - self.moved - self.team - {"104", "304"})
        company = who and self.pick(set(COMPANIES) - {roster.by_id[who].company})
        if who and (self.officer != "careful" or not self.done["split"]):
            seat = {"company": company, "stays_outside": False}
            members = tuple(replace(one, **seat) if one.id == who else one for one in roster.members)
            self._edit(f"{who} listed on {company}", lambda was: edits.with_members(was, members))
            self._reseat(who, company)

    def change_shift(self):
        if self.ground.hub.rosters.current.shift == "A":
            self._edit("B shift", lambda roster: replace(roster, shift="B"))
            self.crew["304"] = "Engine 1"
            if "104" not in self.came:
                self.crew.pop("104", None)

    def _edit(self, what, edit):
        def happen():
            self.ground.setup.edit_roster(edit)
            self.ground.pass_time(1)

        self.laws.harmless(what, happen)

    def split(self):
        company = self.dice.choice(COMPANIES)
        team = {self.pick(self.riders(company) & self.members() & self.came)} - {None}
        if team and self.order("split", company=company, members=sorted(team), team="Team 9"):
            self.team = team

    def rejoin(self):
        if self.order("rejoin", team="Team 9"):
            self.team = set()

    def guest(self):
        company, inside = self.dice.choice(COMPANIES), self.dice.random() < 0.3
        if self.order("add_person", name="Pat", company=company, inside=inside):
            who = f"guest-{self.laws.incident.crews.guests}"
            self.crew[who] = company
            self.came.add(who)
            self.moved.add(who)
            self.inside |= {who} if inside else set()

    def go_home(self):
        who = self.pick(self.members() & self.came - self.inside - self.tapped)
        # A strike is from one passport, and the roster may have put them on another.
        shown = self.laws.incident.scene.members.get(who)
        never_in = shown and not any(one.kind.enters for one in shown.history)
        if never_in and shown.passport == self.crew[who] and self.order("strike", member=who):
            del self.crew[who]
            self.team.discard(who)

    def release(self):
        """They may be recalled, and then go in with their passport."""
        who = self.pick(
            self.members() & self.came - self.inside - {"104"} - (self.moved if self.officer == "careful" else set())
        )
        if who and self.order("release", member=who):
            self.team.discard(who)
            self.came.discard(who)

    def name_the_spare(self):
        if SPARE not in self.shown_as and not self.mistakes and self.order("name_tag", tag=SPARE, name="Lee"):
            self.shown_as[SPARE] = f"guest-{self.laws.incident.crews.guests}"

    def mend_the_list(self):
        stand_in, known = self.shown_as.get("203"), set(self.laws.incident.scene.present)
        if self.mistakes or stand_in is None:
            return
        if stand_in != "103":
            mended = self.order("name_tag", tag=stand_in, member="203")
        elif self.dice.random() < 0.5:
            mended = self.order("strike", member="103", replaced_by="203")
        else:
            mended = None
            if self.order("strike", member="103", replaced_by="unknown"):
                (self.shown_as["203"],) = self.laws.incident.scene.present - known
        if mended:
            del self.shown_as["203"]
            self.moved.add("203")

    def terminate(self):
        for kiosk in sorted(self.ground.cut):
            self.order("drop_kiosk", kiosk=kiosk, reason="No link")
        self.order("end_evacuation", reason="Over")
        if self.order("terminate"):
            self.laws.harmless("6 s pass", lambda: self.ground.pass_time(6))
            if self.dice.random() < 0.3:
                self.laws.harmless("power cut", self.ground.cut_power)
            if self.dice.random() < 0.5:
                self.order("check_in", member="901")

    # Mistakes and trouble.

    def err(self):
        name = self.dice.choice(PAPERWORK)
        position = self.order(name, **fields_for(name, self.laws.incident, self.dice))
        self.mistakes += [position] if position else []

    def correct(self):
        position = self.pick(self.mistakes)
        if position and self.order("undo", position=position):
            self.mistakes.remove(position)

    def anything(self):
        name = self.dice.choice(self.dice.choice([PAPERWORK, [*COMMANDS]]))
        self.order(name, **fields_for(name, self.laws.incident, self.dice))

    def fuss(self):
        name, incident = self.dice.choice(_FUSS), self.laws.incident
        few = ["104", "203", "403", *sorted(one for one in incident.scene.present if one.startswith("unknown-rider-"))]
        name = "name_tag" if few[3:] and self.dice.random() < 0.3 else name
        fields = fields_for(name, incident, self.dice)
        if "member" in fields:
            here = [one for one in few if one in incident.scene.present]
            fields["member"] = self.dice.choice(few if name in ("move", "name_tag") else here or few)
        if name == "strike" and self.dice.random() < 0.8:
            fields["replaced_by"] = self.dice.choice([*few[:3], "unknown"])
        if name == "name_tag":
            fields = {"tag": self.dice.choice(few[3:] or [SPARE]), "member": self.dice.choice(few[:3])}
        self.order(name, **fields)

    def undo(self):
        self.order("undo", **fields_for("undo", self.laws.incident, self.dice))

    def stray_tap(self):
        self.laws.tap(self.pick([A, C]), self.pick(["in", "out"]), self.pick([SPARE, "103", *COMPANIES]))

    def cut(self):
        self.laws.harmless("C is cut", lambda: self.ground.cut.add(C))

    def bring_back(self):
        self.laws.bring_back(C)

    def reboot(self):
        self.laws.harmless("C reboots", lambda: self.ground.boot(C))

    def restart(self):
        if self.dice.random() < 0.4:
            self.laws.harmless("power cut", self.ground.cut_power)
        self.laws.replay_gives_the_live_state()
