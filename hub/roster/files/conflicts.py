"""Faults that show only when a row is set beside the other rows, or beside the roster."""

from hub.roster import edits
from hub.roster.files.entries import Entry
from hub.roster.files.options import Options
from hub.roster.model import Roster
from hub.roster.names import name_key
from hub.roster.notes import Notes
from hub.roster.tags import USUAL_DIGITS


def check_ids(entries: list[Entry], roster: Roster, notes: Notes) -> None:
    first: dict[str, Entry] = {}
    in_file = {entry.id for entry in entries}
    unpadded = {one.id.lstrip("0"): one for one in roster.members if one.id.isdigit() and one.id not in in_file}
    for entry in entries:
        if not entry.is_member:
            continue
        fault = None
        padded = None if entry.id in roster.by_id else unpadded.get(entry.id.lstrip("0"))
        if not entry.id:
            fault = "the id is missing" if entry.name is None else None
        elif (other := first.setdefault(entry.id, entry)) is not entry:
            fault = f"the id {entry.id} is also on {other.place}" + (f", for {other.name}" if other.name else "")
        elif padded and (not entry.name or name_key(entry.name) == name_key(padded.name)):
            fault = f"the id {entry.id} is {padded.id} in the roster. Format the column as Text, and match its zeros"
        elif entry.name is None and entry.id not in roster.by_id:
            fault = f"the id {entry.id} is new, and the file has no column of names. Choose one with --column name=..."
        if fault:
            notes.faults.append(entry.note(fault))


def check_owners(entries: list[Entry], roster: Roster, options: Options, notes: Notes) -> None:
    """A tag stands for one member or one company."""
    owners: dict[str, tuple[Entry | str, str]] = {}
    for entry in entries:
        company = entry.passport_company(roster)
        claims: list[tuple[str, Entry | str, str]] = [(tag, entry, entry.name or entry.id) for tag in entry.tags]
        if company:
            claims += [(tag, company, f"the passport of {company}") for tag in entry.passports]
        elif entry.passports:
            notes.faults.append(entry.note(f"the passport {entry.passports[0]} has no company"))
        for tag, owner, label in claims:
            first, where = owners.setdefault(tag, (owner, f"{entry.place}, for {label}"))
            holder, wanted = roster.by_tag.get(tag), entry.id if owner is entry else owner
            if first != owner:
                notes.faults.append(entry.note(f"the tag {tag} is also on {where}"))
            elif holder and holder.id in options.inside and (holder.id != entry.id or tag in entry.passports):
                notes.faults.append(entry.note(f"the tag {tag} is on {holder.name}, who is inside"))
            elif options.today and roster.knows(tag) and (holder.id if holder else roster.by_passport[tag]) != wanted:
                text = f"the tag {tag} is already enrolled, for {edits.owner(roster, tag)}, and --today moves no tag"
                notes.faults.append(entry.note(text))


def check_zeros(entries: list[Entry], roster: Roster, notes: Notes, *, exported: bool) -> None:
    """A tag of digits alone that lost two zeros still looks whole, but no reader will ever send it."""
    numbers = [(entry, tag) for entry in entries for tag in entry.bare_numbers if not roster.knows(tag)]
    if not numbers:
        return
    enrolled = {tag.lstrip("0"): tag for tag in (*roster.by_tag, *roster.by_passport) if tag.startswith("0")}
    intact = {
        len(tag)
        for entry in entries
        for tag in entry.tags + entry.passports
        if tag not in entry.bare_numbers or tag.startswith("0")
    }
    doubtful = []
    for entry, tag in numbers:
        short = len(tag) not in USUAL_DIGITS or len(tag) + 2 in intact
        if tag in enrolled:
            notes.faults.append(entry.note(f"the tag {tag} is {enrolled[tag]} with its zeros dropped"))
        elif short and len(tag) not in intact and not exported:
            text = f"the tag {tag} looks like a number that lost its zeros. If it is whole, write it with colons"
            notes.faults.append(entry.note(f"{text}. If it is decimal, use --tags decimal", "tags"))
        elif not exported:
            doubtful.append((entry, tag))
    if doubtful:
        entry, tag = doubtful[0]
        text = f"the tag {tag} is all digits ({len(doubtful)} in the file are), and was read as hex."
        advice = "The number printed on a tag is often decimal: try one at a kiosk, and if so use --tags decimal"
        notes.warnings.append(entry.note(f"{text} {advice}", "tags"))
