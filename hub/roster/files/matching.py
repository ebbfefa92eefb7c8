"""Decides which member a row with no id stands for. A name alone is never enough, unless the user says so."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import count

from hub.roster.files.entries import Entry
from hub.roster.ids import made_up_id
from hub.roster.model import Enrolled, Roster
from hub.roster.names import name_key, short_forms
from hub.roster.notes import Note, Notes


def give_ids(entries: list[Entry], roster: Roster, notes: Notes, *, match_names: bool) -> None:
    """Fills in the missing ids. The strongest evidence is used first, across the whole file."""
    taken = {entry.id for entry in entries}
    lacking = [entry for entry in entries if entry.name and not entry.id]
    if not lacking:
        return

    def give(entry: Entry, member: str) -> None:
        if not entry.id and member not in taken:
            entry.id = member
            taken.add(member)

    names = {entry: name_key(entry.name or "") for entry in lacking}
    for entry in lacking:
        for holder in filter(None, map(roster.by_tag.get, entry.tags)):
            if name_key(holder.name) in (names[entry], name_key(entry.written)):
                give(entry, holder.id)

    stems = {entry: made_up_id(entry.name or "", entry.company or "") for entry in lacking}
    # Namesakes in one company share a stem. Their details keep them from swapping when the file is sorted anew.
    earlier: dict[tuple[str, str | None, bool | None], list[str]] = defaultdict(list)
    for member in reversed(roster.members):
        for rank in (member.rank, None):
            for outside in (member.stays_outside, None):
                earlier[member.id.partition("-")[0], rank, outside].append(member.id)
    for exactly in (True, False):
        for entry in lacking:
            details = (entry.rank, entry.stays_outside) if exactly else (None, None)
            # A member may have been stored with a rank or a credential in their name.
            written = made_up_id(entry.written, entry.company or "") if entry.written != entry.name else ""
            candidates = earlier[stems[entry], *details] or earlier[written, *details]
            while candidates and not entry.id:
                give(entry, candidates.pop())

    if match_names:
        in_roster, in_file = _by_name(roster.members), Counter(name_key(entry.name or "") for entry in entries)
        # Whole names go first, so that "Alder" never takes the member from "Nina Alder".
        for entry in sorted(lacking, key=lambda one: -len(names[one])):
            if len(namesakes := in_roster[names[entry]]) == 1 and in_file[names[entry]] == 1:
                give(entry, namesakes[0].id)

    ordinals: dict[str, count[int]] = defaultdict(lambda: count(1))
    for entry in lacking:
        stem = stems[entry]
        while not entry.id:
            ordinal = next(ordinals[stem])
            give(entry, stem if ordinal == 1 else f"{stem}-{ordinal}")
        if entry.id.startswith(f"{stem}-") and not entry.tags:
            text = (
                f"{entry.name!r} has a namesake in the same company and no id. Give them ids, to keep their tags apart"
            )
            notes.warnings.append(entry.note(text))


def possible_doubles(entries: list[Entry], roster: Roster, without_ids: set[Entry]) -> list[Note]:
    """New members who have the name of someone whom the file leaves out."""
    in_file = {entry.id for entry in entries}
    left_out = _by_name(member for member in roster.members if member.id not in in_file)
    notes = []
    for entry in entries:
        if left_out and entry.name and entry.id not in roster.by_id and (others := left_out[name_key(entry.name)]):
            whom = " or ".join(repr(other.id) for other in others[:5])
            text = f"{entry.name!r} would be added as someone other than the member {whom} of that name."
            if entry in without_ids:
                notes.append(
                    entry.note(f"{text} If they are one, give the row that id, or use --match-names", "match_names")
                )
            else:
                notes.append(entry.note(f"{text} If they are one, give the row that id"))
    return notes


def _by_name(members: Iterable[Enrolled]) -> dict[str, list[Enrolled]]:
    found = defaultdict(list)
    for member in members:
        for form in short_forms(member.name):
            found[form].append(member)
    return found
