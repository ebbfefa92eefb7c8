"""The five laws, checked around each thing that happens. It knows nothing of who is truly inside."""

from hub.drill.scenario import tag_for
from hub.engine.commands import MalformedCommand, parse_command
from hub.incident.crews.events import GuestsAdded, MarkedIn, Moved, Struck, TagNamed, Tapped
from hub.incident.events import FORMAT, Entry
from hub.incident.mayday.events import RitDeployed
from hub.incident.people import holder_id
from hub.incident.presence.evidence import Source
from hub.incident.replay import apply, replay
from hub.incident.situation import Refused
from hub.incident.summary import summary
from hub.incident.upkeep.events import Undone
from hub.views import board
from tests.histories.ground import ROSTER, SPARE


def _strikes(scene):
    return {(one, n.word.position, n.word.company) for one, strikes in scene._strikes.items() for n in strikes}


class Laws:
    def __init__(self, ground):
        self.ground = ground
        self.story = []
        self._unsent = {}

    @property
    def incident(self):
        return self.ground.hub.incident

    @property
    def inside(self):
        return set(self.incident.scene.inside)

    def tap(self, kiosk, direction, who):
        self.story.append(f"{who} {direction} at {kiosk}")
        before = self._lists()
        if direction == "out":
            self._unsent.setdefault(kiosk, set()).add(who)
        self.ground.present(kiosk, direction, who)
        if kiosk not in self.ground.cut:
            self._took_out_only(before, self._own_tags(kiosk))
            if direction == "in":
                assert self.inside, "law 4: a tag at IN put nobody inside"

    def bring_back(self, kiosk):
        self.story.append(f"{kiosk} is back")
        before = self._lists()
        self.ground.bring_back(kiosk)
        self._took_out_only(before, self._own_tags(kiosk))

    def harmless(self, what, happen):
        """Time, a roster edit, a restart or a power cut."""
        self.story.append(what)
        before, named = self._lists(), set(self.incident.scene.names)
        happen()
        # A roster edit can name the bearer of a passport that had no riders.
        self._took_out_only(before, self.incident.scene.names.keys() - named)

    def order(self, command, **fields):
        """Its log position, or None if it was refused."""
        hub = self.ground.hub
        before, last, number = self._lists(), hub.log.position, self.incident.number
        undone = self.incident.undoable.get(fields.get("position")) if command == "undo" else None
        passport = fields.get("company") if command in ("deploy_rit", "move", "add_person") else None
        would_carry = self._passport_would_carry(passport) if passport in ROSTER.passports else set()
        try:
            position = hub.execute(parse_command({"command": command, **fields}), "Marsh").position
        except (Refused, MalformedCommand):
            assert (hub.log.position, self._lists()) == (last, before)
            return None
        self.story.append(f"{position}: {command} {fields}")
        if command == "undo":
            self._undo_hid_nobody(before, undone)
        else:
            self._took_out_only(before, self._named_by(command, fields, before), found=command == "found")
        if command == "deploy_rit":
            teams = self.incident.organization.teams
            away = {one.id for one in self.incident.scene.members.values() if teams.get(one.company) == passport}
            assert would_carry - away <= self.inside, "law 3"
        elif would_carry and self.incident.number == number:
            assert would_carry <= self._passport_would_carry(passport), "law 4: an addition hid a rider"
        return position

    def replay_gives_the_live_state(self):
        live, now = self.incident, self.ground.hub.clock.now()
        again = replay(live.number, self._entries())
        assert summary(again, now) == summary(live, now), "law 5"
        for one in live.scene.present | again.scene.present:
            assert board.member(again, one) == board.member(live, one), "law 5"
        assert again.organization == live.organization

    def _lists(self):
        return self.inside, set(self.incident.missing)

    def _entries(self):
        return self.ground.hub.log.entries(self.incident.number)

    def _own_tags(self, kiosk):
        tags = self._unsent.pop(kiosk, set())
        name = self.incident.scene.names.get(SPARE)
        return tags | {one.id for one in name.people} if SPARE in tags and name and not name.company else tags

    def _named_by(self, command, fields, before):
        if command == "name_tag":
            holder = holder_id(fields["tag"].removeprefix("tag:"))
            name = self.incident.scene.names[holder]
            if holder in before[0] and "member" not in fields:
                assert self.inside - before[0] or self.inside & {one.id for one in name.people} or name.company
            return {holder, fields.get("member")}
        if command == "strike":
            assert fields["member"] not in before[1]
        named = {fields.get("member"), *(set(fields.get("members", ())) - before[1])}
        return named if command in ("mark_out", "strike", "found") else set()

    def _took_out_only(self, before, allowed, *, found=False):
        inside, missing = self._lists()
        assert before[0] - inside <= (set() if found else allowed), f"law 1: {before[0] - inside} left the list"
        assert before[1] - missing <= allowed, f"law 1: {before[1] - missing} are no longer missing"
        assert not self.incident.upkeep.vanished, "the monitor raised a needless alarm"

    def _undo_hid_nobody(self, before, undone):
        event = undone.event
        puts_in = isinstance(event, MarkedIn | RitDeployed | TagNamed | Struck) or (
            isinstance(event, GuestsAdded | Moved) and event.inside
        )
        removed = before[0] - self.inside
        self._took_out_only(before, removed - before[1] if puts_in else set())
        assert not removed & self.incident.maydays.keys(), "law 2"
        entries = self._entries()
        mistakes = {one.event.position for one in entries if isinstance(one.event, Undone)}
        never = [one for one in entries if one.position not in mistakes and not isinstance(one.event, Undone)]
        without = replay(self.incident.number, never).scene
        # A strike is from the passport that the officer saw, even where a mistake had put it before their eyes.
        said, would_be = _strikes(self.incident.scene), _strikes(without)
        excused = {one for one, *_ in said} if said - would_be else set()
        hidden = without.inside - self.inside - excused
        assert not hidden, f"law 2: {hidden} would have been inside without the mistake"
        would_carry = [self._carried_by(ROSTER.passports, told) for told in (never, entries)]
        # Without the mistake, a guest whom it added would not have been there to ride.
        added = (one.event for one in entries if one.position in mistakes and isinstance(one.event, GuestsAdded))
        excused |= {guest.id for one in added for guest in one.people}
        hidden = {pair for pair in would_carry[0] - would_carry[1] if pair[0] not in excused}
        assert not hidden, f"law 2: {hidden} would go in without the mistake"

    def _passport_would_carry(self, company):
        return {one for one, _ in self._carried_by([company], self._entries())}

    def _carried_by(self, companies, entries):
        """Each member and company, if each of these passports went in now."""
        hub, incident, pairs = self.ground.hub, replay(self.incident.number, entries), set()
        at, scene = hub.clock.now() + 1, incident.scene
        for position, company in enumerate(companies, hub.log.position + 1):
            source = Source("elsewhere", "journal", position, "boot", 0, "tag_in", tag_for(ROSTER, company))
            listed = tuple(hub.rosters.current.riding_list(company))
            apply(incident, Entry(position, at, Tapped(source, at, at, "in", listed, True, company, format=FORMAT)))
            inside = (scene.members[one] for one in scene.inside)
            carried = [one for one in inside if any(entry.position == position for entry in one.standing.entries)]
            assert carried, "law 4"
            # Whoever stands in for the bearer of a passport with no riders gives way to a rider.
            riders = {one.id for one in carried if not one.person.name.endswith("'s passport)")}
            pairs |= {(one, company) for one in riders - {holder_id(source.tag)}}
        return pairs
