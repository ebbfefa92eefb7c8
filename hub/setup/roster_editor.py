"""Stores every edit of the roster, with what is kept beside it: retired tags, and when each riding list was confirmed.

It waits on the disk, so it is never called from the hub's loop.
"""

import json
from collections.abc import Callable, Collection, Iterable

from hub.roster import edits
from hub.roster.files.plan import Plan
from hub.roster.model import Roster
from hub.setup.in_use import InUse
from hub.store.clock import Machine
from hub.store.setup import CONFIRMED, RETIRED, Setup

Edit = Callable[[Roster], Roster]


def retired_tags(setup: Setup) -> frozenset[str]:
    return frozenset(json.loads(setup.setting(RETIRED) or "[]"))


def riding_list_ages(setup: Setup, machine: Machine) -> dict[str, int]:
    """Seconds since each was confirmed. Those from before the machine last started are left out, as of unknown age.

    A Pi has no clock that runs while it is off, so after a week in a cupboard its date would call them fresh.
    """
    now = machine.uptime_ms()
    return {company: (now - at) // 1000 for company, at in _confirmed(setup, machine).items() if at <= now}


def _confirmed(setup: Setup, machine: Machine) -> dict[str, int]:
    return dict(json.loads(setup.setting(CONFIRMED) or "{}").get(machine.boot, {}))


class RosterEditor:
    """Each method is all or nothing, and raises RosterError with the reason."""

    def __init__(self, setup: Setup, machine: Machine, in_use: Callable[[], InUse]) -> None:
        self._setup = setup
        self._machine = machine
        self._in_use = in_use

    def edit(self, edit: Edit, *, confirm: Iterable[str] = (), retire: Iterable[str] = ()) -> Roster:
        in_use = self._in_use()  # It can be slow, and nobody else can write once the edit has begun.

        def guarded(before: Roster) -> Roster:
            after = edit(before)
            in_use.check(before, after)
            retired = {*retired_tags(self._setup), *retire}
            if retired:
                self._setup.set(RETIRED, json.dumps(sorted(tag for tag in retired if not after.knows(tag))))
            times = _confirmed(self._setup, self._machine)
            times |= {edits.find_company(after, company): self._machine.uptime_ms() for company in confirm}
            kept = {company: at for company, at in times.items() if company in after.companies}
            self._setup.set(CONFIRMED, json.dumps({self._machine.boot: kept}))
            return after

        return self._setup.edit_roster(guarded)[1]

    def retire_tag(self, text: str) -> str:
        """Returns whose it was."""
        before = self._setup.roster()
        tag = edits.spell_tag(before, text, tapped=True)
        self.edit(lambda roster: edits.take_tag(roster, tag), retire=[tag])
        return edits.owner(before, tag) or ""

    def set_riding_list(self, company: str, riders: Collection[str], outside: Collection[str] | None = None) -> Roster:
        return self.edit(lambda roster: edits.set_riding_list(roster, company, riders, outside), confirm=[company])

    def put_on_duty(self, shift: str | None) -> Roster:
        """Naming the shift confirms every list that it rides."""
        after = edits.put_on_duty(self._setup.roster(), shift)
        ridden = [company for company, riders in after.companies.items() if riders and shift is not None]
        return self.edit(lambda roster: edits.put_on_duty(roster, shift), confirm=ridden)

    def apply(self, plan: Plan) -> None:
        self.edit(plan.apply, confirm=plan.confirms)
