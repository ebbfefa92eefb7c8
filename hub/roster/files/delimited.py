"""Splits CSV and TSV text into cells."""

import csv
import io
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from hub.roster.files.sheet import MAX_ROWS, TOO_LONG, TOP_ROWS, Row, within_limits
from hub.roster.notes import RosterError

_SEPARATORS = ",\t;|"
_TOP_CHARACTERS = 100_000
_MAX_LINES = 10 * MAX_ROWS


def split(text: str, score: Callable[[list[Row]], int]) -> tuple[list[Row], str]:
    """The rows, and the separator. It is the one that gives the best headings, since names hold commas too."""
    start = text[:_TOP_CHARACTERS]

    def merit(separator: str) -> tuple[int, int]:
        top: list[Row] = []
        with suppress(RosterError):
            rows = _rows(start, separator, strict=False)
            top = within_limits(islice((row for row in rows if row.filled), TOP_ROWS))
        return score(top), sum(len(row.cells) > 1 for row in top)

    separator = max(_SEPARATORS, key=merit)
    # A spreadsheet can save a million empty rows below the last member.
    end = text.find("\n", len(text.rstrip(separator + " \r\n")))
    text = text if end < 0 else text[:end]
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise RosterError(TOO_LONG)
    # Strictly, or one unclosed quote would swallow every member below it.
    return within_limits(_rows(text, separator, strict=True)), separator


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield Row(number, cells)
    except csv.Error as error:
        raise RosterError(f'row {number + 1} has a quote mark (") out of place, or a huge cell: {error}.') from error
