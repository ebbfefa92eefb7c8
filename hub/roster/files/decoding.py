"""Turns a text file's bytes into text."""

import codecs
import re

from hub.roster.notes import Note, Notes, RosterError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Python also has codecs, such as punycode and zlib, in which nobody saves a spreadsheet.
_FAMILIES = ("utf-8", "utf-16", "utf-32", "ascii", "cp", "iso8859", "mac-", "koi8", "shift_jis", "euc", "gb", "big5")
_CODE_PAGES = ("cp1252", "mac-roman", "cp850", "cp1250", "cp1251")
_ADVICE = "Save it as CSV UTF-8, or name its encoding with --encoding, such as mac-roman, cp850 or cp1250."


def decode(data: bytes, asked: str | None, notes: Notes) -> tuple[str, str]:
    """The text, and the encoding used. A byte-order mark outranks the encoding asked for."""
    chosen = _known(asked) if asked else None
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding := marked or chosen or _unmarked_utf16(data):
        return _strictly(data, encoding), encoding
    # A code page hardly ever makes valid UTF-8 by chance. A file with some of both must not be read as either.
    if data.isascii() or not data.decode("utf-8", "ignore").isascii():
        return _strictly(data, "utf-8"), "utf-8"
    text = _strictly(data, "cp1252")
    # No Western name has four accented letters running, but Cyrillic or Greek read as Windows-1252 does.
    if garbled := re.search(r"[\xc0-\xff]{4,20}", text):
        raise RosterError(f"it does not state its encoding, and Windows-1252 gives {garbled[0]!r}. {_ADVICE}")
    if word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[max(0, _first_accent(data) - 20) :]):
        said = f"The file does not state its encoding. It was read as Windows-1252, which gives {word[0]!r}."
        notes.warnings.append(Note(f"{said} If that is wrong: {_ADVICE}", option="encoding", choices=_CODE_PAGES))
    return text, "cp1252"


def _known(asked: str) -> str:
    try:
        name = codecs.lookup(asked).name
    except (LookupError, ValueError):
        name = ""
    if not name.startswith(_FAMILIES):
        raise RosterError(f"{asked!r} is not an encoding such as utf-8, cp1252 or mac-roman.")
    return name


def _unmarked_utf16(data: bytes) -> str | None:
    """Headings and separators are mostly ASCII, so every other byte of them is zero."""
    even, odd = data[0:64:2], data[1:64:2]
    if odd.count(0) > len(odd) / 2 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and not odd.count(0):
        return "utf-16-be"
    return None


def _first_accent(data: bytes) -> int:
    return len(data) - len(data.lstrip(bytes(range(128))))


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        line = before.count("\n") + before.count("\r") - before.count("\r\n") + 1
        where = f"line {line} has the byte {data[error.start]:02X} after {before[-20:]!r}"
        raise RosterError(f"{where}, which is not in the encoding {encoding}. {_ADVICE}") from error
