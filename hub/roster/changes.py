"""What differs between two rosters, in words."""

from dataclasses import dataclass

from hub.roster.model import Enrolled, Roster


@dataclass(frozen=True)
class Difference:
    field: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.field}: {self.before or '(none)'} -> {self.after or '(none)'}"


@dataclass(frozen=True)
class Changed:
    member: Enrolled
    """As they will be."""
    differences: tuple[Difference, ...]


@dataclass(frozen=True)
class MovedTag:
    tag: str
    before: str
    after: str


def changed_members(before: Roster, after: Roster) -> tuple[Changed, ...]:
    changed = []
    for member in after.members:
        if (was := before.enrolled.get(member.id, member)) != member:
            old, new = _in_words(was), _in_words(member)
            differences = (Difference(field, old[field], new[field]) for field in old if old[field] != new[field])
            changed.append(Changed(member, tuple(differences)))
    return tuple(changed)


def changed_passports(before: Roster, after: Roster) -> tuple[Difference, ...]:
    return _by_company(before.passports, after.passports)


def changed_radios(before: Roster, after: Roster) -> tuple[Difference, ...]:
    return _by_company(before.radios, after.radios)


def _by_company(before: dict[str, tuple[str, ...]], after: dict[str, tuple[str, ...]]) -> tuple[Difference, ...]:
    """Each difference's field is the company."""
    return tuple(
        Difference(company, " ".join(before.get(company, ())), " ".join(after.get(company, ())))
        for company in before | after
        if before.get(company) != after.get(company)
    )


def moved_tags(before: Roster, after: Roster) -> tuple[MovedTag, ...]:
    old, new = _holders(before), _holders(after)
    return tuple(MovedTag(tag, old[tag][1], new[tag][1]) for tag in new if tag in old and old[tag][0] != new[tag][0])


def _in_words(member: Enrolled) -> dict[str, str]:
    return {
        "name": member.name,
        "rank": member.rank,
        "company": member.company or "",
        "stays_outside": "yes" if member.stays_outside else "no",
        "tags": " ".join(member.tags),
        "shift": member.shift,
        "radio": member.radio,
        "agency": member.agency,
    }


def _holders(roster: Roster) -> dict[str, tuple[tuple[str, str], str]]:
    """For each tag, who holds it and what to call them. A member who is only renamed is the same holder."""
    members = {tag: (("member", one.id), f"{one.name} ({one.id})") for tag, one in roster.by_tag.items()}
    return members | {tag: (("company", one), f"the passport of {one}") for tag, one in roster.by_passport.items()}
