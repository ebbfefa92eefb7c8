"""One spelling for text that looks the same on a screen."""

import re
import unicodedata

# NULs pad fixed-width exports. The rest come with text copied from a web page, and cannot be seen.
_INVISIBLE = re.compile("[\0\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff]")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!)|#{3,}")
_SCIENTIFIC = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_PLAIN = str.maketrans("‘’“”‐‑‒–—−", "''\"\"------")


def tidy(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def plain_punctuation(text: str) -> str:
    """Undoes what a word processor does to apostrophes and dashes."""
    return text if text.isascii() else text.translate(_PLAIN)


def check_text(text: str, what: str, longest: int) -> str:
    """The text as it is stored, which may be empty. Raises ValueError with the reason if it cannot be."""
    text = tidy(text)
    if len(text) > longest:
        raise ValueError(f"the {what} is over {longest} characters long")
    if _UNPRINTABLE.search(text):
        raise ValueError(f"the {what} {text!r} holds a control character")
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ValueError(f"the {what} is the spreadsheet error {text}")
    if _SCIENTIFIC.fullmatch(text):
        raise ValueError(turned_into("a number", what, text))
    return text


def turned_into(kind: str, what: str, text: str) -> str:
    return f"a spreadsheet turned the {what} into {kind}, {text}. Format the column as Text and enter it again"
