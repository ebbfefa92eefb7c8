"""Turns a file's bytes into the one sheet that holds the roster. Its content decides its kind, not its name."""

from functools import partial

from hub.roster.files.decoding import decode
from hub.roster.files.delimited import split
from hub.roster.files.headings import score
from hub.roster.files.options import Options
from hub.roster.files.sheet import MAX_BYTES, TOO_BIG, Sheet
from hub.roster.notes import Note, Notes, RosterError

_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or one with a password",
    b"%pdf": "a PDF",
    b"{\\rtf": "a word processor's document",
    b"<?xml": "XML",
    b"<html": "a web page",
    b"<!doctype": "a web page",
}


def read_sheet(data: bytes, options: Options, notes: Notes) -> Sheet:
    if len(data) > MAX_BYTES:
        raise RosterError(TOO_BIG)
    for start, kind in _OTHER_KINDS.items():
        if data[:20].lower().startswith(start):
            raise RosterError(f"it is {kind}. Save it from a spreadsheet as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        # Imported here so that a hub which never sees a workbook never loads openpyxl.
        from hub.roster.files.workbook import read_sheets

        sheet = _chosen(read_sheets(data), options, notes)
    else:
        text, encoding = decode(data, options.encoding, notes)
        rows, separator = split(text, partial(score, options=options))
        sheet = Sheet(rows, encoding=encoding, separator=separator)
    if not sheet.rows:
        raise RosterError("it is empty.")
    return sheet


def _chosen(sheets: list[Sheet], options: Options, notes: Notes) -> Sheet:
    if options.sheet is not None:
        for sheet in sheets:
            if (sheet.name or "").casefold() == options.sheet.casefold():
                return sheet
        raise RosterError(f"it has no sheet {options.sheet!r}, only {', '.join(repr(one.name) for one in sheets)}.")
    filled = [sheet for sheet in sheets if sheet.rows]
    likely = [sheet for sheet in filled if score(sheet.rows, options)] or filled
    if len(likely) > 1:
        # The other may well be former members, so neither is taken unasked.
        names = tuple(sheet.name or "" for sheet in likely)
        text = f"The sheets {', '.join(map(repr, names))} could each be the roster. Choose one with --sheet."
        notes.faults.append(Note(text, option="sheet", choices=names))
    return likely[0] if likely else Sheet([])
