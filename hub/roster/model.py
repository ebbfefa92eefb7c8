"""A department's members, companies and tags at one moment."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from hub.incident.people import Person, RadioListing, radio_key


@dataclass(frozen=True)
class Enrolled:
    id: str
    name: str
    rank: str = ""
    company: str | None = None
    """A member rides one company at a time."""
    stays_outside: bool = False
    tags: tuple[str, ...] = ()
    shift: str = ""
    """`A`, or `A/B` for several. A member with none rides with every shift."""
    radio: str = ""
    agency: str = ""

    @property
    def person(self) -> Person:
        return Person(self.id, self.name, self.rank, self.company, self.stays_outside, self.agency)

    @property
    def shifts(self) -> list[str]:
        return self.shift.split("/") if self.shift else []


@dataclass(frozen=True)
class Seat:
    company: str | None = None
    stays_outside: bool = False


@dataclass(frozen=True)
class Roster:
    """`members` and `enrolled` give each member's regular seat. All else gives the seat that they ride now."""

    members: tuple[Enrolled, ...] = ()
    passports: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """By company. A company can have a passport and no riders."""
    shift: str = ""
    """The one last put on duty."""
    today: dict[str, Seat] = field(default_factory=dict)
    """By member, the seats that stand in for the regular ones until the next shift change."""
    days: int = 0
    """Without shifts, today's lists replace the regular seats. This counts the times, to tell that from an edit."""
    radios: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """By company, those that are no one member's. Each of these companies is also in `passports`."""

    @cached_property
    def shifts(self) -> list[str]:
        return sorted({shift for member in self.members for shift in member.shifts})

    @cached_property
    def on_duty(self) -> str:
        """Empty when every shift rides. A shift that has lost its last member must not empty every passport."""
        return self.shift if self.shift in self.shifts else ""

    @cached_property
    def enrolled(self) -> dict[str, Enrolled]:
        return {member.id: member for member in self.members}

    @cached_property
    def by_id(self) -> dict[str, Enrolled]:
        return {member.id: self._riding(member) for member in self.members}

    @cached_property
    def by_tag(self) -> dict[str, Enrolled]:
        return {tag: member for member in self.by_id.values() for tag in member.tags}

    @cached_property
    def by_passport(self) -> dict[str, str]:
        return {tag: company for company, tags in self.passports.items() for tag in tags}

    @cached_property
    def companies(self) -> dict[str, list[Enrolled]]:
        """Every company, with those who ride it now."""
        companies: dict[str, list[Enrolled]] = {one.company: [] for one in self.members if one.company is not None}
        for member in self.by_id.values():
            if member.company is not None:
                companies.setdefault(member.company, []).append(member)
        return companies | {company: [] for company in self.passports if company not in companies}

    def person(self, member: str) -> Person | None:
        return self.by_id[member].person if member in self.by_id else None

    def company(self, name: str) -> str | None:
        if name in self.companies:
            return name
        return next((company for company in self.companies if company.casefold() == name.casefold()), None)

    def riding_list(self, company: str) -> list[Person]:
        return [member.person for member in self.companies.get(company, [])]

    def knows(self, tag: str) -> bool:
        return tag in self.by_tag or tag in self.by_passport

    def radio(self, radio: str) -> RadioListing:
        key = radio_key(radio)
        members = [one for one in self.by_id.values() if one.radio and radio_key(one.radio) == key]
        return RadioListing(
            tuple(member.person for member in members),
            frozenset(member.id for member in members if self._off_duty(member)),
            tuple(company for company, radios in self.radios.items() if key in map(radio_key, radios)),
        )

    def _off_duty(self, member: Enrolled) -> bool:
        return bool(member.shift and self.on_duty and self.on_duty not in member.shifts)

    def _riding(self, member: Enrolled) -> Enrolled:
        seat = self.today.get(member.id, Seat() if self._off_duty(member) else None)
        return replace(member, company=seat.company, stays_outside=seat.stays_outside) if seat else member
