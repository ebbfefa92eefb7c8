"""What an import means for the riding lists: which it confirms, and which it leaves in doubt."""

from collections import Counter
from collections.abc import Iterator

from hub.roster.files.entries import Entry
from hub.roster.files.options import Options
from hub.roster.model import Enrolled, Roster
from hub.roster.names import name_key
from hub.roster.notes import Note, Notes, quoted

LONGEST_RIDING_LIST = 8


def check_today(entries: list[Entry], roster: Roster, options: Options, notes: Notes) -> None:
    if options.replace:
        notes.faults.append(Note("--today removes no member, so it cannot be given with --replace."))
    if not notes.faults and not any(entry.company or entry.away for entry in entries):
        text = (
            "The file names no company, so it gives no riding list for today. Choose one with --column company=HEADING."
        )
        notes.faults.append(Note(text, option="columns"))
    for entry in entries:
        member = roster.by_id.get(entry.id)
        if entry.is_member and roster.members and not member and not entry.tags:
            notes.warnings.append(entry.note(f"{entry.name!r} is not in the roster, and is added with no tag"))
        elif member and entry.name and not set(name_key(entry.name).split()) <= set(name_key(member.name).split()):
            text = f"the id {entry.id} is {member.name!r} in the roster, and was taken for them, not for {entry.name!r}"
            notes.warnings.append(entry.note(text))
    if len(shifts := sorted({entry.shift for entry in entries if entry.shift and not entry.away})) > 1:
        notes.warnings.append(Note(f"The file names the shifts {quoted(shifts)}. Everyone in it rides today."))


def confirmed(before: Roster, after: Roster, in_file: set[str], notes: Notes) -> tuple[str, ...]:
    """The lists that the file adds someone to, unless that is all it does and it leaves their other riders out."""
    joined: dict[str, list[Enrolled]] = {}
    unnamed: dict[str, list[Enrolled]] = {}
    for member in after.members:
        was = before.enrolled.get(member.id)
        if member.company and (was is None or was.company != member.company):
            joined.setdefault(member.company, []).append(member)
        elif member.company and member.id not in in_file:
            unnamed.setdefault(member.company, []).append(member)
    now = after.enrolled
    shortened = {one.company for one in before.members if one.id not in now or now[one.id].company != one.company}
    whole = []
    for company, new in joined.items():
        shifts = {shift for one in new for shift in one.shifts or after.shifts}
        kept = [one.name for one in unnamed.get(company, ()) if not one.shift or shifts.intersection(one.shifts)]
        if kept and company not in shortened:
            text = f"The riding list of {company!r} only grows: it keeps {quoted(kept)}, whom the file does not name."
            advice = "It is not confirmed. If the file is the whole list, use --today."
            notes.warnings.append(Note(f"{text} {advice}", option="today"))
        elif any(after.by_id[one.id].company == company for one in new):
            whole.append(company)
    return tuple(whole)


def doubts(roster: Roster, entries: list[Entry]) -> Iterator[Note]:
    for company, riders in roster.companies.items():
        shifts = Counter(shift for one in riders for shift in one.shifts)
        longest = sum(not one.shift for one in riders) + max(shifts.values(), default=0)
        if longest > LONGEST_RIDING_LIST:
            text = f"{company} has {longest} riders, so it may be a whole station."
            yield Note(f"{text} Its passport would stand for them all.")
    if len(roster.shifts) > 1 and not roster.on_duty and any(entry.shift for entry in entries):
        yield Note(f"No shift is on duty, so passports carry all of {quoted(roster.shifts)} until one is put on duty.")
