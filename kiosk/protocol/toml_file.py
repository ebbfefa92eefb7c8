"""Reads a TOML file as Windows editors save it and as people paste it. No message quotes it: it may hold a password."""

import codecs
import json
import logging
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

log = logging.getLogger(__name__)

# The first line of a file from the set-up page, by which a kiosk knows one under any name.
PAIRING_TITLE = "# Hotzone pairing file"
_MOST_BYTES = 16 * 1024 * 1024
_SAVE_AS = "Save it as plain text with the encoding UTF-8"
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32LE",
    codecs.BOM_UTF32_BE: "UTF-32BE",
    codecs.BOM_UTF16_LE: "UTF-16LE",
    codecs.BOM_UTF16_BE: "UTF-16BE",
    codecs.BOM_UTF8: "UTF-8",
}
# What the letters of other code pages become in Windows-1252: rare signs, or accent upon accent.
_NOT_WESTERN = re.compile(r"[\ufffd‚ƒ„†‡ˆ‰‹›˜ŽžŠšŸ]|[\xc0-\xff]{4}|\w[¡-©«-³µ-¹»-¿]\w")
_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_UNSEEN = re.compile("[\x1a\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
# Comments and sound strings are matched only so that the quotes inside them are left alone.
_QUOTED = re.compile(
    r"""\#.*|"{3}(?s:.*?)"{3}|'{3}(?s:.*?)'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
    r"""|[“”„"](?P<double>[^“”"\n]*)[“”"]|[‘’'](?P<single>[^‘’'\n]*)[‘’']"""
)
_FAULTS = {
    "Cannot|Duplicate": "sets something that is already set",
    "Unescaped|Invalid hex|Escaped": "has a \\ between double quotes. Write / in its place",
    "Unclosed|Expected ']": "has a bracket that is not closed, or lacks a comma",
    r"""Unterminated|Expected "'|.* character '\\n""": "has a quote that is not closed",
    "Illegal|Found invalid": "has a character that cannot be seen. Type the line again",
    "Invalid value": 'has a value that cannot be read. Words go between straight quotes, as in name = "Side A"',
    "Expected newline": "has more after its value. Words go between straight quotes, and a remark after a #",
}


class Unreadable(ValueError):
    """Says why, and on which line. The caller names the file."""


def read_toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(toml_text(path))


def toml_lines(settings: Mapping[str, object]) -> str:
    """Plain values, one a line. A setting of None is left out."""
    given = ((name, value) for name, value in settings.items() if value is not None)
    return "".join(f"{name} = {json.dumps(value, ensure_ascii=False, default=str)}\n" for name, value in given)


def toml_text(path: Path) -> str:
    """Sound TOML. No-break spaces become plain even between quotes, where they would spoil a name unseen."""
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"it cannot be opened: {error.strerror}") from error
    if len(data) > _MOST_BYTES:
        raise Unreadable("it is over 16 MB")
    text = _SPACES.sub(" ", re.sub(r"\r+\n|\r", "\n", _decode(data, path)))
    if _fault(text):
        text = _QUOTED.sub(_straightened, _UNSEEN.sub("", text))
        if fault := _fault(text):
            raise Unreadable(fault)
    return text


def _decode(data: bytes, path: Path) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or {(False, True): "UTF-16LE", (True, False): "UTF-16BE"}.get(
        (data[:1] == b"\0", data[1:2] == b"\0"), "UTF-8"
    )
    if data.startswith((b"{\\rtf", b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise Unreadable(f"it is a word processor's document. {_SAVE_AS}")
    if "\0" in data.decode(encoding, "ignore"):
        raise Unreadable(f"it is damaged, or is not text. {_SAVE_AS}")
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
    if marked or encoding != "UTF-8" or not data.decode("utf-8", "ignore").isascii():
        raise Unreadable(f"line {line} is not in the encoding {encoding}, as the rest is. {_SAVE_AS}")
    text = data.decode("cp1252", "replace")
    if _NOT_WESTERN.search(text):
        raise Unreadable(f"its encoding is neither UTF-8 nor Windows-1252: see line {line}. {_SAVE_AS}")
    log.warning("%s is read as Windows-1252. If the accents from line %d on are wrong, save it as UTF-8", path, line)
    return text


def _straightened(quoted: re.Match[str]) -> str:
    if quoted["double"] is not None:
        return f'"{quoted["double"]}"'
    return quoted[0] if quoted["single"] is None else f"'{quoted['single']}'"


def _fault(text: str) -> str | None:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.rstrip().split("\n")
        where = re.search(r"\(at line (\d+), column \d+\)$", str(error))
        line = min(int(where[1]), len(lines)) if where else len(lines)
        words = next((words for kind, words in _FAULTS.items() if re.match(kind, str(error))), None)
        curly = (
            ". It has curly quotes: type them again as straight ones" if re.search("[“”‘’]", lines[line - 1]) else ""
        )
        return f"line {line} {words or 'is neither a setting, such as port = 1883, nor a [heading]'}{curly}"
    except (RecursionError, ValueError):
        return "it has a number that is too long, or brackets that are too deep"
    return None
