"""Single changes to a roster. Each returns the new roster, or raises RosterError with the reason."""

import secrets
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from hub.incident.people import radio_key
from hub.roster.companies import check_company
from hub.roster.ids import check_id
from hub.roster.model import Enrolled, Roster, Seat
from hub.roster.names import check_name
from hub.roster.notes import RosterError
from hub.roster.shifts import check_shift
from hub.roster.tags import check_tag
from hub.roster.text import check_text

LONGEST = {"rank": 100, "radio": 32, "agency": 100}


@contextmanager
def _checking() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise RosterError(f"{str(error)[:1].upper()}{str(error)[1:]}.") from error


def find_member(roster: Roster, member: str) -> Enrolled:
    if member not in roster.by_id:
        raise RosterError(f"No member has the id {member!r}.")
    return roster.enrolled[member]


def find_company(roster: Roster, spelling: str) -> str:
    if spelling in roster.companies:  # An import asks for each company, and respelling looks at them all.
        return spelling
    with _checking():
        company = check_company(spelling, roster.companies)
    if company not in roster.companies:
        raise RosterError(f"No company is called {company}.")
    return company


def spell_tag(roster: Roster, text: str, *, tapped: bool = False) -> str:
    with _checking():
        return text if roster.knows(text) else check_tag(text, tapped=tapped)


def owner(roster: Roster, tag: str) -> str | None:
    if tag in roster.by_passport:
        return f"{roster.by_passport[tag]} passport"
    return roster.by_tag[tag].name if tag in roster.by_tag else None


def add_member(roster: Roster, member: Enrolled) -> Roster:
    """An empty id has one made for it."""
    with _checking():
        member = replace(member, id=check_id(member.id or f"m{secrets.token_hex(5)}"), tags=())
    if member.id in roster.by_id:
        raise RosterError(f"The id {member.id} is already that of {roster.by_id[member.id].name}.")
    return with_members(roster, (*roster.members, _checked(roster, member)))


def change_member(roster: Roster, member: Enrolled) -> Roster:
    """All but the id and the tags."""
    return _with(roster, _checked(roster, replace(member, tags=find_member(roster, member.id).tags)))


def remove_member(roster: Roster, member: str) -> Roster:
    gone = find_member(roster, member)
    return _keeping_companies(roster, with_members(roster, tuple(one for one in roster.members if one is not gone)))


def give_tag(roster: Roster, member: str, text: str, *, tapped: bool = False) -> Roster:
    holder, tag = find_member(roster, member), spell_tag(roster, text, tapped=tapped)
    return roster if tag in holder.tags else _with(roster, replace(holder, tags=(*holder.tags, _free(roster, tag))))


def give_passport(roster: Roster, spelling: str, text: str, *, tapped: bool = False) -> Roster:
    company, tag = find_company(roster, spelling), spell_tag(roster, text, tapped=tapped)
    had = roster.passports.get(company, ())
    return roster if tag in had else _with_passports(roster, company, (*had, _free(roster, tag)))


def take_tag(roster: Roster, tag: str) -> Roster:
    """From its member or its company."""
    if holder := roster.by_tag.get(tag):
        return _with(roster, replace(roster.enrolled[holder.id], tags=tuple(one for one in holder.tags if one != tag)))
    if company := roster.by_passport.get(tag):
        left = tuple(one for one in roster.passports[company] if one != tag)
        return _with_passports(roster, company, left)
    raise RosterError(f"Nobody has the tag {tag}.")


def set_radios(roster: Roster, spelling: str, radios: Iterable[str]) -> Roster:
    """Those of a company that are no one member's."""
    company = find_company(roster, spelling)
    with _checking():
        checked = [check_text(radio, "radio", LONGEST["radio"]) for radio in radios]
    kept = tuple({radio_key(radio): radio for radio in checked if radio}.values())
    listed = {name: ids for name, ids in (roster.radios | {company: kept}).items() if ids}
    return replace(_with_passports(roster, company, roster.passports.get(company, ())), radios=listed)


def add_company(roster: Roster, spelling: str) -> Roster:
    with _checking():
        company = check_company(spelling, roster.companies)
    if company in roster.companies:
        raise RosterError(f"There is already a company called {company}.")
    return _with_passports(roster, company, ())


def remove_company(roster: Roster, spelling: str) -> Roster:
    """Its riders stay, with no company."""
    company = find_company(roster, spelling)
    passports = {name: tags for name, tags in roster.passports.items() if name != company}
    members = tuple(replace(one, company=None) if one.company == company else one for one in roster.members)
    today = {member: Seat() if one.company == company else one for member, one in roster.today.items()}
    radios = {name: ids for name, ids in roster.radios.items() if name != company}
    return replace(roster, members=members, passports=passports, today=today, radios=radios)


def set_riding_list(
    roster: Roster, spelling: str, riders: Collection[str], outside: Collection[str] | None = None
) -> Roster:
    """Each rider leaves any other company. `outside`, if given, is which of them stay outside."""
    company = find_company(roster, spelling)
    riding = {find_member(roster, one).id for one in riders}
    if strays := sorted(set(outside or ()) - riding):
        raise RosterError(f"{find_member(roster, strays[0]).name} is to stay outside, and is not on the list.")
    seats = {one.id: Seat() for one in roster.companies[company]}
    seats |= {one: seat_on(roster, one, company, None if outside is None else one in outside) for one in riding}
    return seat(roster, seats)


def seat_on(roster: Roster, member: str, company: str, stays_outside: bool | None) -> Seat:
    """Staying outside belongs to a seat, so unless it is said again it ends with a change of company."""
    now = roster.by_id[member]
    return Seat(company, now.stays_outside and now.company == company if stays_outside is None else stays_outside)


def seat(roster: Roster, seats: Mapping[str, Seat]) -> Roster:
    """Where there are shifts, these seats last until the next shift change. Elsewhere they are the regular ones."""
    if roster.shifts:
        regular = replace(roster, today={}).by_id
        today = {**roster.today, **seats}
        differing = {
            one: at for one, at in today.items() if at != Seat(regular[one].company, regular[one].stays_outside)
        }
        return _keeping_companies(roster, replace(roster, today=differing))
    members = tuple(replace(one, **vars(seats[one.id])) if one.id in seats else one for one in roster.members)
    today = {member: one for member, one in roster.today.items() if member not in seats}
    return _keeping_companies(roster, replace(roster, members=members, today=today))


def put_on_duty(roster: Roster, spelling: str | None) -> Roster:
    """With None, every shift rides. Either way each member goes back to their regular seat."""
    with _checking():
        shift = "" if spelling is None else check_shift(spelling)
    if spelling is not None and shift not in roster.shifts:
        known = f"The shifts are {', '.join(roster.shifts)}" if roster.shifts else "Import a file with a shift column"
        raise RosterError(f"No member is on a shift called {spelling!r}. {known}.")
    return _keeping_companies(roster, replace(roster, shift=shift, today={}))


def with_members(roster: Roster, members: tuple[Enrolled, ...]) -> Roster:
    """A seat for today ends when its member is removed, or is given another regular seat."""
    was = roster.enrolled

    def stands(one: Enrolled) -> bool:
        return (one.company, one.stays_outside) == (was[one.id].company, was[one.id].stays_outside)

    today = {one.id: roster.today[one.id] for one in members if one.id in roster.today and stands(one)}
    return replace(roster, members=members, today=today)


def _checked(roster: Roster, member: Enrolled) -> Enrolled:
    with _checking():
        company = check_company(member.company, roster.companies) if member.company else None
        rank, radio, agency = (check_text(getattr(member, name), name, most) for name, most in LONGEST.items())
        name, shift = check_name(member.name), check_shift(member.shift)
        return replace(member, name=name, rank=rank, company=company, shift=shift, radio=radio, agency=agency)


def _free(roster: Roster, tag: str) -> str:
    if roster.knows(tag):
        raise RosterError(f"The tag {tag} is already enrolled: {owner(roster, tag)}. Retire it there first.")
    return tag


def _with(roster: Roster, member: Enrolled) -> Roster:
    members = tuple(member if one.id == member.id else one for one in roster.members)
    return _keeping_companies(roster, with_members(roster, members))


def _with_passports(roster: Roster, company: str, tags: tuple[str, ...]) -> Roster:
    return replace(roster, passports=roster.passports | {company: tags})


def _keeping_companies(before: Roster, after: Roster) -> Roster:
    """A company outlasts its last rider."""
    lost: dict[str, tuple[str, ...]] = {company: () for company in before.companies if company not in after.companies}
    return replace(after, passports=after.passports | lost) if lost else after
