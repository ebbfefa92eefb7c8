"""Turns what people typed into words that any speech engine reads aloud, and never obeys."""

import re
import unicodedata

_ALPHABET = (
    "Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel India Juliet Kilo Lima Mike "
    "November Oscar Papa Quebec Romeo Sierra Tango Uniform Victor Whiskey X-ray Yankee Zulu"
)
_LETTERS = {word[0]: word for word in _ALPHABET.split()}
_SIGNS = str.maketrans({"#": " number ", "&": " and ", "\N{RIGHT SINGLE QUOTATION MARK}": "'", ";": ","})
_ALONE = r"(?<![\w']){}(?![\w'])"
_AFTER_ITS_NOUN = re.compile(r"\b((?:side|division|div|sector|exposure|stair\w*|team) )([a-z])(?![^\W\d]|')", re.I)
_CORNER = re.compile(_ALONE.format("([A-D])[- ]?([A-D])(?= corner)"), re.I)
# Anywhere else, an A is the article.
_SIDE = re.compile(_ALONE.format("([B-D]|A(?=$|,|[- ](?i:side|[B-D]\\b)))"))


def plain(text: str) -> str:
    """Only words, numbers and pauses. Engines take `[[…]]`, `<…>` and control characters as orders."""
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    kept = "".join(
        one if kind[0] in "LMN" or one in "'-,.:" else " "
        for one in text
        if (kind := unicodedata.category(one)) != "Cf"
    )
    return re.sub(r" (?=,)", "", " ".join(kept.split())).lstrip("'-,.: ")


def spelled(code: str) -> str:
    """A tag's or a radio's id, one character at a time."""
    return " ".join(_LETTERS.get(one, one) for one in code.upper() if one.isalnum())


def label(text: str) -> str:
    """A place or a company, as it is said on the radio: Side A is Side Alpha."""
    text = plain(text).rstrip("'-,.: ")
    text = _CORNER.sub(lambda found: spelled(found[1] + found[2]), text)
    text = _AFTER_ITS_NOUN.sub(lambda found: f"{found[1]}{spelled(found[2])} ", text)
    return plain(_SIDE.sub(lambda found: spelled(found[1]), text))
