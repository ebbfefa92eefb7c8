"""Reads a file into entries: its sheets, then each one's shape, then each line."""

from dataclasses import dataclass, replace

from hub.roster.files.cells import read_sheets
from hub.roster.files.days import check_one_day
from hub.roster.files.entries import Entry, LineReader
from hub.roster.files.heading_rows import HeadingFinder, Part
from hub.roster.files.layout import Column, Layout, is_export, lay_out
from hub.roster.files.lines import Walker
from hub.roster.files.options import Options
from hub.roster.files.sheet import MAX_ROWS, TOO_LONG, Sheet
from hub.roster.files.turning import upright
from hub.roster.files.vocabulary import Labels
from hub.roster.notes import Note, Notes, RosterError, quoted


@dataclass(frozen=True)
class Table:
    """How one table of the file was read."""

    sheet: str | None
    shape: str
    heading_row: int
    columns: tuple[Column, ...]


@dataclass(frozen=True)
class Reading:
    encoding: str | None
    separator: str | None
    sheets: tuple[str, ...]
    """All that could be chosen."""
    tables: list[Table]
    entries: list[Entry]
    exported: bool


def read(data: bytes, options: Options, labels: Labels, notes: Notes) -> Reading:
    finder = HeadingFinder(options, labels)
    sheets, names = read_sheets(data, options, finder.score, notes)
    tables, entries, exported = [], [], True
    for sheet in sheets:
        own = Notes()
        place = sheet.name if len(sheets) > 1 else None
        if options.heading_row is None:
            sheet = upright(sheet, labels, own)
        above, parts = finder.parts(sheet.rows, own)
        if is_export(parts[0].headings.cells):
            headings = parts[0].headings
            parts = [Part(headings, [row for row in sheet.rows[len(above) :] if row.cells != headings.cells], None)]
        if sum(len(part.rows) for part in parts) > MAX_ROWS:
            raise RosterError(TOO_LONG)
        walker = Walker(_named_for(sheet, labels), labels, own, delimited=sheet.separator is not None)
        walker.titles(above)
        for part in parts:
            faults, subheadings = len(own.faults), walker.subheadings
            layout = lay_out(part, options, labels, own)
            _check_columns(layout, own)
            for line in walker.lines(layout, part.rows) if len(own.faults) == faults and not notes.faults else ():
                if entry := LineReader(line, options, labels, own, as_written=layout.exported).entry():
                    entry.sheet = place
                    entries.append(entry)
                if len(entries) > MAX_ROWS:
                    raise RosterError(f"it has over {MAX_ROWS:,} members.")
            shape = layout.shape + " in sections" * (walker.subheadings > subheadings)
            tables.append(Table(sheet.name, shape, layout.heading_row, layout.columns))
            exported &= layout.exported
        if not exported and any(entry.company for entry in entries if entry.sheet == place):
            check_one_day(parts, options, labels, own)
        for said, kept in zip(vars(own).values(), vars(notes).values(), strict=True):
            kept += [replace(note, sheet=place) for note in said]
    return Reading(sheets[0].encoding, sheets[0].separator, names, tables, entries, exported)


def _named_for(sheet: Sheet, labels: Labels) -> dict[str, str]:
    return {kind: one for kind, one in labels(sheet.name or "").items() if kind in ("company", "shift")}


def _check_columns(layout: Layout, notes: Notes) -> None:
    fields = layout.fields
    halves = fields & {"first_name", "last_name"}
    if "name" in fields or len(halves) == 2:
        return
    if halves:
        text = "Only half of each name was found. Choose the other half with --column, or use --column name=HEADING."
        notes.faults.append(Note(text, option="columns"))
    elif "id" not in layout.blocks[0].columns or len(fields) < 2:
        found = quoted(column.heading for column in layout.columns)
        text = f"No column of names was found among {found}. Choose one with --column name=HEADING."
        notes.faults.append(Note(text, option="columns"))
