"""Lays a file's rows over the roster."""

from hub.roster.files.entries import Entry
from hub.roster.model import Enrolled, Roster


def merge(roster: Roster, entries: list[Entry], removed: set[str]) -> Roster:
    """Enrolled tags stay, in their order, unless the file gives them to someone else."""
    listed = {tag for entry in entries for tag in entry.tags + entry.passports}

    def tags(had: tuple[str, ...], given: tuple[str, ...] = ()) -> tuple[str, ...]:
        moved = listed.intersection(had).difference(given)
        return tuple(tag for tag in dict.fromkeys(had + given) if tag not in moved)

    rows = {entry.id: entry for entry in entries if entry.is_member}
    members = []
    for member in dict.fromkeys([*roster.by_id, *rows]):
        was = roster.by_id.get(member) or Enrolled(member, "")
        if entry := rows.get(member):
            rank = was.rank if entry.rank is None else entry.rank
            company = was.company if entry.company is None else entry.company or None
            outside = was.stays_outside if entry.stays_outside is None else entry.stays_outside
            members.append(Enrolled(member, entry.name or was.name, rank, company, outside, tags(was.tags, entry.tags)))
        elif member not in removed:
            members.append(Enrolled(member, was.name, was.rank, was.company, was.stays_outside, tags(was.tags)))

    given: dict[str, dict[str, None]] = {}
    for entry in entries:
        if (company := entry.passport_company(roster)) and (entry.passports or not entry.is_member):
            given.setdefault(company, {}).update(dict.fromkeys(entry.passports))
    passports = {}
    for company in dict.fromkeys([*roster.passports, *given]):
        had = roster.passports.get(company, ())
        now = tags(had, tuple(given.get(company, ())))
        if now or not had or company in given:
            passports[company] = now
    return Roster(tuple(members), passports)
