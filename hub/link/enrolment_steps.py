"""What each tap means while tags are enrolled, or riding lists are taken, at a kiosk. No I/O and no clock."""

from dataclasses import dataclass, field

from hub.roster import edits
from hub.roster.model import Roster
from hub.roster.notes import RosterError


@dataclass(frozen=True)
class Wanted:
    """Who is to get a tag: a member, or else the company of this name."""

    name: str
    member: str | None = None

    @property
    def label(self) -> str:
        return self.name if self.member else f"{self.name} passport"


@dataclass(frozen=True)
class Reply:
    taken: bool
    text: str


@dataclass(frozen=True)
class NewTag:
    wanted: Wanted
    tag: str

    def __str__(self) -> str:
        return self.wanted.label

    def apply(self, roster: Roster) -> Roster:
        if self.wanted.member:
            return edits.give_tag(roster, self.wanted.member, self.tag, tapped=True)
        return edits.give_passport(roster, self.wanted.name, self.tag, tapped=True)


@dataclass(frozen=True)
class NewList:
    company: str
    riders: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.company}: {len(self.riders)} riding"

    def apply(self, roster: Roster) -> Roster:
        return edits.set_riding_list(roster, self.company, self.riders)


Change = NewTag | NewList
"""A tap that leads to one is answered only when it has been stored."""


@dataclass
class Tags:
    """One tag for each in the queue."""

    queue: list[Wanted]
    title = "ENROLL"
    hint = ""

    @property
    def prompt(self) -> str:
        """Empty when there is nothing more to do."""
        return self.queue[0].label if self.queue else ""

    def tap(self, tag: str, roster: Roster) -> Reply | Change:
        if owner := edits.owner(roster, tag):
            return Reply(False, f"Already {owner}")
        try:
            return NewTag(self.queue[0], edits.spell_tag(roster, tag, tapped=True))
        except RosterError:
            return Reply(False, "Unfit: use another tag")

    def move_on(self) -> None:
        del self.queue[0]


@dataclass
class RidingLists:
    """A passport, the helmets, and the passport again. Then the next company."""

    company: str | None = None
    riders: dict[str, str] = field(default_factory=dict)
    title = "RIDING LIST"

    @property
    def prompt(self) -> str:
        return f"{self.company}: {len(self.riders)} riding" if self.company else "Tap a passport"

    @property
    def hint(self) -> str:
        return "Passport again saves" if self.riders else "Now the helmets" if self.company else "Then the helmets"

    def tap(self, tag: str, roster: Roster) -> Reply | Change:
        company, member = roster.by_passport.get(tag), roster.by_tag.get(tag)
        if member and self.company:
            self.riders[member.id] = member.name
            return Reply(True, member.name)
        if company is None:
            return Reply(False, "Passport first" if member else "Tag not enrolled")
        if not self.riders:
            self.company = company
            return Reply(True, company)
        return (
            NewList(company, tuple(self.riders)) if company == self.company else Reply(False, f"Finish {self.company}")
        )

    def move_on(self) -> None:
        self.company, self.riders = None, {}


Task = Tags | RidingLists


def tags_for(roster: Roster, members: list[str], companies: list[str]) -> Tags:
    """With nobody named, every member who has no tag and then every company that has no passport."""
    if not (members or companies):
        members = [one.id for one in sorted(roster.members, key=lambda one: one.name.casefold()) if not one.tags]
        companies = sorted(company for company in roster.companies if not roster.passports.get(company))
    queue = [Wanted(edits.find_member(roster, one).name, one) for one in members]
    queue += [Wanted(edits.find_company(roster, company)) for company in companies]
    if not queue:
        raise RosterError("Everyone already has a tag, and every company a passport.")
    return Tags(queue)
