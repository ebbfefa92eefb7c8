"""Keeps a running hub in step with set-up commands, which work whether or not it is running."""

from collections.abc import Callable

from hub.incident.crews.commands import first_seen
from hub.incident.crews.events import Relisted, RosterAdopted, ShiftChanged, TagNamed
from hub.incident.people import UNNAMED_TAG
from hub.link.paired_kiosks import expected_on_scene
from hub.roster.history import Change, RosterHistory
from hub.roster.model import Roster
from hub.store.database import Damaged
from hub.store.filing import Filing
from hub.store.setup import Setup


class Follower:
    def __init__(self, setup: Setup, filing: Filing, on_new_roster: Callable[[], None]) -> None:
        self._setup = setup
        self._filing = filing
        self._on_new_roster = on_new_roster
        changes = [
            Change(entry.event.version, entry.event.earliest, entry.at)
            for entry in filing.rosters_adopted
            if isinstance(entry.event, RosterAdopted)
        ]
        self._damage: str | None = None
        self.rosters = RosterHistory(changes, self._roster_or_empty)
        self.paired: list[str] = []
        self._changes: int | None = None
        self._looked_at = filing.stopped_at
        self._incident = filing.incident.number

    def look(self) -> None:
        """Cheap when nothing has changed, so that the hub can look before everything that it does."""
        now, changes = self._filing.clock.now(), self._setup.changes()
        if (incident := self._filing.incident).number != self._incident:
            self._incident = incident.number
            if (since := incident.upkeep.once_terminated_at) is not None:
                self._note_relisted(self.rosters.at(since), since)
        if changes != self._changes:
            self.paired = expected_on_scene(self._setup)
            if (version := self._setup.roster_version()) != self.rosters.version:
                before = self.rosters.current
                self._setup.roster(version)  # One that cannot be read must not replace it.
                self.rosters.adopt(Change(version, self._looked_at, now))
                self._filing.write(RosterAdopted(version, self._looked_at))
                self._note_relisted(before, self._looked_at)
                self._name_enrolled_tags()
                self._on_new_roster()
        self._changes, self._looked_at = changes, now
        if self._damage:
            raise Damaged(self._damage)

    def _roster_or_empty(self, version: int) -> Roster:
        """An earlier version that is damaged counts as lost, so that a tap from its time is still taken."""
        try:
            return self._setup.roster(version)
        except Damaged as damage:
            self._damage = str(damage)
            return Roster()

    def _note_relisted(self, before: Roster, since: int) -> None:
        """So that a replay can tell whether a riding list or the officer's move came last."""
        listed = filter(None, map(self.rosters.current.person, self._filing.incident.scene.members))
        pairs = [(before.person(one.id), one) for one in listed]
        moved = tuple(now for was, now in pairs if was is None or was.company != now.company)
        going_in = tuple(now.id for was, now in pairs if not now.stays_outside and (was is None or was.stays_outside))
        # Someone whose regular seat is as it was has been taken off by a shift change, or by today's list.
        current = self.rosters.current
        kept = tuple(
            was
            for was, now in pairs
            if was
            and was.company not in (None, now.company)
            and self._on_scene(was.id)
            and (before.days != current.days or before.enrolled[was.id].company == current.enrolled[was.id].company)
        )
        if kept or (before.on_duty, before.today, before.days) != (current.on_duty, current.today, current.days):
            self._filing.write(ShiftChanged(kept, since))
        if moved or going_in:
            self._filing.write(Relisted(moved, going_in, since))

    def _on_scene(self, member: str) -> bool:
        """Or has been, and may be brought back."""
        scene = self._filing.incident.scene
        return member in scene.present or scene.members[member].standing.arrived

    def _name_enrolled_tags(self) -> None:
        """From now on such a tag is read as its member, so its unnamed past must go with it."""
        roster, incident, now = self.rosters.current, self._filing.incident, self._filing.clock.now()
        unnamed = [one for one in incident.scene.members if incident.open and one.startswith(UNNAMED_TAG)]
        for tag in (one.removeprefix(UNNAMED_TAG) for one in unnamed):
            if tag in roster.by_tag:
                self._filing.write(TagNamed((roster.by_tag[tag].person,), tag))
            elif riders := self.rosters.riding_list(
                roster.by_passport.get(tag, ""), first_seen(incident, tag, now), now
            ):
                self._filing.write(TagNamed(tuple(riders), tag, roster.by_passport[tag]))
