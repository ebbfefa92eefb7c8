"""Plans the import of a roster from CSV, TSV or xlsx. An import is all or nothing."""

from pathlib import Path

from hub.roster import changes
from hub.roster.companies import check_company, lookalikes, spellings
from hub.roster.files import conflicts
from hub.roster.files.cells import read_sheet
from hub.roster.files.entries import Entry, read_entries
from hub.roster.files.headings import Table, find_table
from hub.roster.files.matching import give_ids, possible_doubles
from hub.roster.files.merging import merge
from hub.roster.files.options import Options
from hub.roster.files.plan import Plan
from hub.roster.files.sheet import MAX_BYTES, MAX_ROWS, TOO_LONG
from hub.roster.model import Roster
from hub.roster.notes import Note, Notes, RosterError

__all__ = ["Options", "Plan", "RosterError", "plan_import", "read_file", "read_roster"]

LONGEST_RIDING_LIST = 8


def plan_import(data: bytes, file: str, roster: Roster, options: Options) -> Plan:
    """Stores nothing. Raises RosterError if there is no table to show; any other fault is in the plan."""
    notes = Notes()
    try:
        sheet = read_sheet(data, options, notes)
        table = find_table(sheet.rows, options, notes)
        if len(table.rows) > MAX_ROWS:
            raise RosterError(TOO_LONG)
    except RosterError as error:
        raise RosterError(f"Nothing was imported from {file}: {error}") from error
    _check_columns(table, notes)
    entries = [] if notes.faults else read_entries(table, options, notes, delimited=sheet.separator is not None)
    # With --replace, a failed export would otherwise empty the roster.
    if not entries and not notes.faults and (roster.members or not table.exported):
        notes.faults.append(Note("There are no members below the headings."))
    _drop_retired(entries, options.retired, notes)
    _identify(entries, table, roster, options, notes)

    in_file = {entry.id for entry in entries}
    absent = () if notes.faults else tuple(one for one in roster.members if one.id not in in_file)
    leaving = absent if options.replace else ()
    removed = tuple(one for one in leaving if one.id not in options.inside)
    after = roster if notes.faults else merge(roster, entries, {one.id for one in removed})
    notes.warnings += [
        Note(f"{one.name} is inside, and was not removed.") for one in leaving if one.id in options.inside
    ]
    notes.warnings += _about_companies(after, {entry.company for entry in entries if entry.company})
    return Plan(
        file=file,
        encoding=sheet.encoding,
        separator=sheet.separator,
        sheet=sheet.name,
        heading_row=table.heading_row,
        columns=table.columns,
        faults=_by_row(notes.faults),
        warnings=_by_row(notes.warnings),
        before=roster,
        roster=after,
        added=tuple(one for one in after.members if one.id not in roster.by_id),
        changed=changes.changed_members(roster, after),
        absent=absent,
        removed=removed,
        passports=changes.changed_passports(roster, after),
        moved_tags=changes.moved_tags(roster, after),
    )


def read_file(path: Path) -> bytes:
    """Reads only enough to know that a file is too big."""
    try:
        with path.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise RosterError(f"{path} cannot be read: {error.strerror}") from error


def read_roster(path: Path) -> Roster:
    """The file's roster, as an empty hub would take it."""
    return plan_import(read_file(path), str(path), Roster(), Options()).apply(Roster())


def _check_columns(table: Table, notes: Notes) -> None:
    fields = {column.field for column in table.columns if column.field}
    halves = fields & {"first_name", "last_name"}
    if "name" in fields or len(halves) == 2:
        return
    if halves:
        text = "Only half of each name was found. Choose the other half with --column, or use --column name=HEADING."
        notes.faults.append(Note(text, option="columns"))
    elif "id" not in fields or len(fields) < 2:
        found = ", ".join(repr(column.heading[:40]) for column in table.columns[:20])
        text = f"No column of names was found among {found}. Choose one with --column name=HEADING."
        notes.faults.append(Note(text, option="columns"))


def _drop_retired(entries: list[Entry], retired: frozenset[str], notes: Notes) -> None:
    for entry in entries:
        if lost := retired.intersection(entry.tags + entry.passports):
            notes.warnings += [Note(f"the tag {tag} was retired, and is left out", entry.row) for tag in sorted(lost)]
            entry.tags = tuple(tag for tag in entry.tags if tag not in lost)
            entry.passports = tuple(tag for tag in entry.passports if tag not in lost)


def _identify(entries: list[Entry], table: Table, roster: Roster, options: Options, notes: Notes) -> None:
    """Settles which member and which company each row stands for."""
    without_ids = {entry.row for entry in entries if entry.name and not entry.id}
    if any(column.field == "id" for column in table.columns):
        notes.warnings += [Note("it has no id, so one is made for it", row) for row in sorted(without_ids)]
    elif without_ids:
        text = "No column of ids was found, so ids are made from names and companies. If there is one, use --column id="
        notes.warnings.append(Note(text + "HEADING.", option="columns"))
    # Before companies are respelled, so that a made-up id depends on the file alone.
    give_ids(entries, roster, notes, match_names=options.match_names)
    meant = {}
    for spelling, company in options.companies.items():
        try:
            meant[spelling] = check_company(company)
        except ValueError as error:
            notes.faults.append(Note(f"--company {spelling}: {error}.", option="companies"))
    written = (entry.company for entry in entries if entry.company)
    companies = spellings(written, roster.companies, meant, as_written=table.exported)
    for entry in entries:
        entry.company = entry.company and companies[entry.company]
    conflicts.check_ids(entries, roster, notes)
    conflicts.check_owners(entries, roster, options.inside, notes)
    conflicts.check_zeros(entries, roster, notes, exported=table.exported)
    notes.warnings += possible_doubles(entries, roster, without_ids)


def _about_companies(roster: Roster, in_file: set[str]) -> list[Note]:
    crowded = [
        Note(
            f"{company} has {len(riders)} riders, so it may be a whole station. Its passport would stand for them all."
        )
        for company, riders in roster.companies.items()
        if len(riders) > LONGEST_RIDING_LIST
    ]
    return crowded + lookalikes(roster.companies, in_file)


def _by_row(notes: list[Note]) -> tuple[Note, ...]:
    return tuple(sorted(notes, key=lambda note: note.row or 0))
