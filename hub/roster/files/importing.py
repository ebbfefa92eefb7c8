"""Plans the import of a roster from CSV, TSV, xlsx or ods. An import is all or nothing."""

from pathlib import Path

from hub.roster import changes
from hub.roster.companies import check_company, lookalikes, spellings
from hub.roster.files import conflicts, riding_lists
from hub.roster.files.entries import Entry
from hub.roster.files.matching import give_ids, possible_doubles
from hub.roster.files.merging import merge
from hub.roster.files.oddities import oddities
from hub.roster.files.options import Options
from hub.roster.files.plan import Plan
from hub.roster.files.reading import Reading, read
from hub.roster.files.riding_lists import LONGEST_RIDING_LIST
from hub.roster.files.sheet import MAX_BYTES
from hub.roster.files.vocabulary import Labels
from hub.roster.model import Roster
from hub.roster.notes import Note, Notes, RosterError, summarized

__all__ = ["LONGEST_RIDING_LIST", "Options", "Plan", "RosterError", "plan_import", "read_file", "read_roster"]

_FOB = (
    "The number printed on a 125 kHz fob is only four of its five bytes, so a reader that sends all five will not "
    "know it. Try one at a kiosk, and if it is unknown, enroll the tags by tapping them."
)


def plan_import(data: bytes, file: str, roster: Roster, options: Options) -> Plan:
    """Stores nothing. Raises RosterError if there is no table to show; any other fault is in the plan."""
    notes = Notes()
    labels = Labels([*roster.companies, *options.companies])
    try:
        reading = read(data, options, labels, notes)
    except RosterError as error:
        raise RosterError(f"Nothing was imported from {file}: {error}") from error
    entries = reading.entries if reading.exported else _without_repeats(reading.entries)
    # With --replace, a failed export would otherwise empty the roster.
    anything = any(one.is_member or one.passports or one.radio or reading.exported or options.today for one in entries)
    if not anything and not notes.faults and (roster.members or not reading.exported):
        notes.faults.append(Note("There are no members below the headings."))
    if not reading.exported:
        notes.warnings += oddities(entries, labels)
    if options.tags in ("decimal", "decimal-reversed") and any(len(tag) == 8 for one in entries for tag in one.tags):
        notes.warnings.append(Note(_FOB))
    _drop_retired(entries, options.retired, notes)
    _identify(entries, reading, roster, options, notes)
    if options.today:
        riding_lists.check_today(entries, roster, options, notes)

    in_file = {entry.id for entry in entries}
    absent = () if notes.faults else tuple(one for one in roster.members if one.id not in in_file)
    leaving = absent if options.replace else ()
    removed = tuple(one for one in leaving if one.id not in options.inside)
    after = roster if notes.faults else merge(roster, entries, {one.id for one in removed}, today=options.today)
    notes.warnings += [
        Note(f"{one.name} is inside, and was not removed.") for one in leaving if one.id in options.inside
    ]
    named = tuple(dict.fromkeys(entry.company for entry in entries if entry.company and not notes.faults))
    confirms = named if options.today else riding_lists.confirmed(roster, after, in_file, notes)
    notes.warnings += [*riding_lists.doubts(after, entries), *lookalikes(after.companies, set(named))]
    return Plan(
        file=file,
        encoding=reading.encoding,
        separator=reading.separator,
        sheets=reading.sheets,
        tables=tuple(reading.tables),
        faults=summarized(notes.faults),
        warnings=summarized(notes.warnings),
        left_out=summarized(notes.left_out),
        today=options.today,
        confirms=confirms,
        before=roster,
        roster=after,
        added=tuple(one for one in after.members if one.id not in roster.by_id),
        changed=changes.changed_members(roster, after),
        absent=absent,
        removed=removed,
        passports=changes.changed_passports(roster, after),
        radios=changes.changed_radios(roster, after),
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


def _without_repeats(entries: list[Entry]) -> list[Entry]:
    """A daily sheet lists someone twice when they are off from one seat and work another."""
    working = [entry for entry in entries if entry.is_member and not entry.away]
    ids, ridden = {entry.id for entry in working if entry.id}, {entry.company for entry in working}
    kept = []
    for entry in entries:
        if entry.away and entry.id in ids:
            entry = Entry(entry.row, entry.sheet, company=entry.company, passports=entry.passports, is_member=False)
        if entry.is_member or entry.passports or entry.radio or (entry.company and entry.company not in ridden):
            kept.append(entry)
    return kept


def _drop_retired(entries: list[Entry], retired: frozenset[str], notes: Notes) -> None:
    for entry in entries:
        if lost := retired.intersection(entry.tags + entry.passports):
            notes.warnings += [entry.note(f"the tag {tag} was retired, and is left out") for tag in sorted(lost)]
            entry.tags = tuple(tag for tag in entry.tags if tag not in lost)
            entry.passports = tuple(tag for tag in entry.passports if tag not in lost)


def _identify(entries: list[Entry], reading: Reading, roster: Roster, options: Options, notes: Notes) -> None:
    """Settles which member and which company each row stands for."""
    without_ids = {entry for entry in entries if entry.name and not entry.id}
    if any(entry.id for entry in entries):
        notes.warnings += [
            entry.note("it has no id, so one is made for it") for entry in entries if entry in without_ids
        ]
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
    companies = spellings(written, roster.companies, meant, as_written=reading.exported)
    for entry in entries:
        entry.company = entry.company and companies[entry.company]
    conflicts.check_ids(entries, roster, notes)
    conflicts.check_owners(entries, roster, options, notes)
    conflicts.check_zeros(entries, roster, notes, exported=reading.exported)
    for double in possible_doubles(entries, roster, without_ids):
        # A double has no tag, and today's list would put it on the passport in place of the member.
        (notes.faults if options.today and double.option else notes.warnings).append(double)
