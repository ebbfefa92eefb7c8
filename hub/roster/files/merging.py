"""Lays a file's rows over the roster."""

from dataclasses import replace

from hub.incident.people import radio_key
from hub.roster import edits
from hub.roster.files.entries import Entry
from hub.roster.model import Enrolled, Roster, Seat


def merge(roster: Roster, entries: list[Entry], removed: set[str], *, today: bool) -> Roster:
    after = _company_radios(_members_and_tags(roster, entries, removed, today), entries)
    rows = [entry for entry in entries if entry.is_member]
    seats = {entry.id: Seat() for entry in rows if entry.away and after.by_id[entry.id].company}
    if not today:
        return edits.seat(after, seats)
    named = dict.fromkeys(entry.company for entry in entries if entry.company)
    seats |= {one.id: Seat() for company in named for one in after.companies.get(company, ())}
    for entry in rows:
        if entry.company and not entry.away:
            seats[entry.id] = edits.seat_on(after, entry.id, entry.company, entry.stays_outside)
    seated = edits.seat(after, seats)
    return replace(seated, days=seated.days + (seated.members != after.members))


def _changed(was: Enrolled, entry: Entry) -> Enrolled:
    said = {name: getattr(entry, name) for name in ("rank", "shift", "radio", "agency", "stays_outside")}
    company = was.company if entry.company is None else entry.company or None
    # Staying outside belongs to the seat.
    now = replace(was, name=entry.name or was.name, company=company)
    now = replace(now, stays_outside=was.stays_outside and company == was.company)
    now = replace(now, **{name: value for name, value in said.items() if value is not None})
    return replace(now, rank=now.rank or entry.seat)


def _for_today(was: Enrolled, entry: Entry) -> Enrolled:
    """A daily sheet shortens names and gives acting ranks, so it changes only who has which radio."""
    if was.name:
        return replace(was, radio=entry.radio or was.radio, rank=was.rank or entry.rank or entry.seat)
    new = _changed(was, entry)
    return new if new.shift else replace(new, company=None, stays_outside=False)


def _company_radios(roster: Roster, entries: list[Entry]) -> Roster:
    """As with tags, they stay unless the file gives them to someone else."""
    listed = {radio_key(entry.radio) for entry in entries if entry.radio}
    given: dict[str, list[str]] = {}
    for entry in entries:
        if entry.radio and entry.company and not entry.is_member:
            given.setdefault(entry.company, []).append(entry.radio)
    for company in dict.fromkeys([*roster.radios, *given]):
        had, new = roster.radios.get(company, ()), given.get(company, [])
        moved = listed - set(map(radio_key, new))
        roster = edits.set_radios(roster, company, [one for one in (*had, *new) if radio_key(one) not in moved])
    return roster


def _members_and_tags(roster: Roster, entries: list[Entry], removed: set[str], today: bool) -> Roster:
    """Enrolled tags stay, in their order, unless the file gives them to someone else."""
    listed = {tag for entry in entries for tag in entry.tags + entry.passports}

    def tags(had: tuple[str, ...], given: tuple[str, ...] = ()) -> tuple[str, ...]:
        moved = listed.intersection(had).difference(given)
        return tuple(tag for tag in dict.fromkeys(had + given) if tag not in moved)

    rows = {entry.id: entry for entry in entries if entry.is_member}
    members = []
    for member in dict.fromkeys([*roster.by_id, *rows]):
        was = roster.enrolled.get(member) or Enrolled(member, "")
        if entry := rows.get(member):
            members.append(replace((_for_today if today else _changed)(was, entry), tags=tags(was.tags, entry.tags)))
        elif member not in removed:
            members.append(replace(was, tags=tags(was.tags)))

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
    return replace(edits.with_members(roster, tuple(members)), passports=passports)
