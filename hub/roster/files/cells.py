"""Turns a file's bytes into the sheets that hold the roster. Its content decides its kind, not its name."""

from collections.abc import Callable

from hub.roster.files.decoding import decode
from hub.roster.files.delimited import split
from hub.roster.files.options import Options
from hub.roster.files.sheet import MAX_BYTES, TOO_BIG, Row, Sheet
from hub.roster.files.unpacking import is_ods, unpacked
from hub.roster.notes import Note, Notes, RosterError

Score = Callable[[list[Row]], int]

_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or one with a password",
    b"%pdf": "a PDF",
    b"{\\rtf": "a word processor's document",
    b"<?xml": "XML",
    b"<html": "a web page",
    b"<!doctype": "a web page",
}


def read_sheets(data: bytes, options: Options, score: Score, notes: Notes) -> tuple[list[Sheet], tuple[str, ...]]:
    """The sheets to read, and the names of all that could have been."""
    if len(data) > MAX_BYTES:
        raise RosterError(TOO_BIG)
    for start, kind in _OTHER_KINDS.items():
        if data[:20].lower().startswith(start):
            raise RosterError(f"it is {kind}. Save it from a spreadsheet as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        sheets = _workbook(data)
        chosen = _chosen(sheets, options, score, notes)
    else:
        text, encoding = decode(data, options.encoding, notes)
        rows, separator = split(text, score, notes)
        sheets = chosen = [Sheet(rows, encoding=encoding, separator=separator)]
    if not (chosen := [sheet for sheet in chosen if sheet.rows]):
        raise RosterError("it is empty.")
    return chosen, tuple(sheet.name for sheet in sheets if sheet.name and sheet.rows)


def _workbook(data: bytes) -> list[Sheet]:
    # Each library is loaded only by a hub that meets such a file.
    try:
        if is_ods(parts := unpacked(data)):
            from hub.roster.files.ods import read_ods

            return read_ods(parts)
        from hub.roster.files.workbook import read_xlsx

        return read_xlsx(parts)
    except (RosterError, ImportError):
        raise
    # A damaged workbook raises whatever the zip, XML or style code happens to meet.
    except Exception as error:
        raise RosterError("it is damaged, or is not an xlsx or ods workbook. Save it again, or as CSV.") from error


def _chosen(sheets: list[Sheet], options: Options, score: Score, notes: Notes) -> list[Sheet]:
    asked = [options.sheet] if isinstance(options.sheet, str) else options.sheet
    visible = [sheet for sheet in sheets if not sheet.hidden]
    filled = [sheet for sheet in visible if sheet.rows]
    if asked:
        by_name = {(sheet.name or "").strip().casefold(): sheet for sheet in visible}
        if lacking := [name for name in asked if name.strip().casefold() not in by_name]:
            raise RosterError(f"it has no sheet {lacking[0]!r}, only {', '.join(repr(one.name) for one in visible)}.")
        chosen = [by_name[name] for name in dict.fromkeys(name.strip().casefold() for name in asked)]
    elif len(chosen := [sheet for sheet in filled if score(sheet.rows)] or filled) > 1:
        # The other may well be former members, so neither is taken unasked.
        names = tuple(sheet.name or "" for sheet in chosen)
        text = f"The sheets {', '.join(map(repr, names))} could each be the roster, so all were left out."
        notes.faults.append(Note(f"{text} Name each one to read with --sheet.", option="sheet", choices=names))
        return chosen[:1]
    for sheet in sheets:
        if sheet.hidden:
            notes.left_out.append(Note(f"The hidden sheet {sheet.name!r}"))
        elif sheet.rows and not any(sheet is one for one in chosen):
            text = f"The sheet {sheet.name!r} was left out. To read it too, name each sheet with --sheet."
            notes.warnings.append(Note(text, option="sheet"))
    return chosen
