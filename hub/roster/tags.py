"""A tag's one spelling: its whole UID in upper-case hex."""

import re
from typing import Literal

from hub.roster.text import check_text, plain_punctuation, turned_into

_LONGEST_SPELLING = 60
_SHORTEST_TAPPED, _SHORTEST, _LONGEST = 6, 8, 20
_UID_BYTES = (4, 5, 7, 8, 10)
USUAL_DIGITS = tuple(2 * size for size in _UID_BYTES)

TagSpelling = Literal["decimal", "decimal-reversed", "reversed"]


def check_tag(text: str, *, tapped: bool = False) -> str:
    """The tag as it is stored. Raises ValueError with the reason if it cannot be.

    A few readers send three bytes. Typed, so few are more likely a tag cut short, and are refused.
    """
    text = check_text(text, "tag", _LONGEST_SPELLING)
    if re.fullmatch(r"\d+\.\d+|\d{1,3}(,\d{3})+", text):
        raise ValueError(turned_into("a number", "tag", text))
    groups = [group.removeprefix("0X") for group in re.split(r"[-: ]+", plain_punctuation(text).upper())]
    tag = "".join(groups)
    if not re.fullmatch(r"[0-9A-F]+", tag):
        raise ValueError(f"the tag {text!r} is not a UID in hex, such as 04A3C610010180")
    shortest = _SHORTEST_TAPPED if tapped else _SHORTEST
    if any(len(group) % 2 for group in groups) or not shortest <= len(tag) <= _LONGEST:
        lost = ". A spreadsheet may have dropped its zeros" if tag.isdigit() and len(tag) < _LONGEST else ""
        raise ValueError(f"the tag {text} is not a whole UID, which is 4 to 10 pairs of hex digits{lost}")
    if not tag.strip("0"):
        raise ValueError(f"the tag {text} is all zeros")
    # ISO/IEC 14443-3 keeps this first byte for UIDs that are drawn at random.
    if len(tag) == _SHORTEST and tag.startswith("08"):
        raise ValueError(f"the tag {tag} changes with each tap, as phones and some ID cards do. Use another tag")
    return tag


def respelled(text: str, spelling: TagSpelling) -> str:
    """In hex, first byte first. Raises ValueError with the reason."""
    if spelling == "reversed":
        digits = re.sub(r"0X|[-: ]", "", plain_punctuation(text).upper())
        return bytes.fromhex(digits)[::-1].hex() if re.fullmatch(r"([0-9A-F]{2}){4,10}", digits) else text
    digits = check_text(text, "tag", _LONGEST_SPELLING).removesuffix(".0")
    # Zeros in front are kept only by a file that pads each number to the width of its UID.
    sizes = (size for size in _UID_BYTES if len(digits) <= len(str(256**size)) and int(digits) < 256**size)
    if not (digits.isascii() and digits.isdigit() and (size := next(sizes, None))):
        raise ValueError(f"the tag {text!r} is not a UID in decimal, such as 0514229873")
    return int(digits).to_bytes(size, "big" if spelling == "decimal" else "little").hex()


def split_tags(cell: str) -> list[str]:
    """The spellings in one cell. A space may part two tags, or the bytes of one."""
    if re.fullmatch(r"\d,\d+E\+\d+|\d{1,3}(,\d{3})+", cell, re.IGNORECASE):
        return [cell]
    found: list[str] = []
    for part in re.split(r"[,;|/]", cell):
        words = part.split()
        # A short word beside a whole tag is a second, damaged tag. Joined, they could pass for one long UID.
        found += words if any(len(word) >= _SHORTEST_TAPPED for word in words) else [part.strip()]
    return [spelling for spelling in found if spelling]
