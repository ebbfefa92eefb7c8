"""Splits CSV and TSV text into cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice, pairwise

from hub.roster.files.sheet import MAX_ROWS, TOP_ROWS, Row, within_limits
from hub.roster.files.vocabulary import Labels
from hub.roster.notes import Note, Notes, RosterError, quoted

WHOLE_LINES = "\x1f"
"""As a separator, it leaves each line one cell."""
ALIGNED = "\x01"
"""It stands in for the gaps of a table that was lined up with spaces."""
_SEPARATORS = ",\t;|"
_TOP_CHARACTERS = 100_000
_WIDEST_LINE = 400
_MAX_LINES = 10 * MAX_ROWS


def split(text: str, score: Callable[[list[Row]], int], notes: Notes) -> tuple[list[Row], str]:
    """The rows, and the separator. It is the one that gives the best headings, since names hold commas too."""
    start = text[:_TOP_CHARACTERS]

    def merit(separator: str, start: str = start) -> tuple[int, int]:
        top: list[Row] = []
        with suppress(RosterError):
            rows = _rows(start, separator, strict=False)
            top = within_limits(islice((row for row in rows if row.filled), TOP_ROWS))
        return score(top), sum(len(row.cells) > 1 for row in top)

    merits = {separator: merit(separator) for separator in _SEPARATORS if separator in start} or {",": (0, 0)}
    separator = max(merits, key=lambda one: (*merits[one], one != ","))
    # In a typed list, a comma has a space after it and belongs to the name.
    typed = separator == "," and ", " in start and not re.search(r',(?!\s|$)|, "|",(?! )', start)
    if typed and merit(WHOLE_LINES)[0] >= merits[separator][0] and not re.search(r"^\d+, ", start, re.MULTILINE):
        separator = WHOLE_LINES
    if cuts := _gaps(start):
        # Two spaces in a typed name are no gap, so it takes headings or a company to show that these are columns.
        aligned, labels, (headings, split_rows) = _cut(start, cuts), Labels(), merit(separator)
        lines = (line.split(ALIGNED) for line in aligned.splitlines()[:TOP_ROWS] if ALIGNED in line)
        placed = not split_rows and any("company" in labels(cell) for line in lines for cell in line)
        if merit(ALIGNED, aligned)[0] > max(1, headings) or placed:
            text, separator = _cut(text, cuts), ALIGNED
    # A spreadsheet can save a million empty rows below the last member.
    end = text.find("\n", len(text.rstrip(separator + " \r\n")))
    text = text if end < 0 else text[:end]
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise RosterError(f"it has over {_MAX_LINES:,} lines, counting empty ones. The most is {MAX_ROWS:,} rows.")
    # Strictly, or one unclosed quote would swallow every member below it.
    rows = within_limits(_rows(text, separator, strict=True))
    for row in rows:
        _check_quotes(row, separator, notes)
    return rows, separator


def _gaps(text: str) -> list[int]:
    """Where each column after the first starts, in the lines that have wide gaps."""
    lines = [line for line in text.splitlines()[:TOP_ROWS] if re.search(r"\S  +\S", line)]
    if len(lines) < 2 or (width := max(map(len, lines))) > _WIDEST_LINE:
        return []
    inked = "".join("x" if any(line[at : at + 1].strip() for line in lines) else " " for at in range(width))
    return [gap.end() for gap in re.finditer(r"(?<=x)  +(?=x)", inked)]


def _cut(text: str, cuts: list[int]) -> str:
    def cells(line: str) -> list[str]:
        if not any(line[at - 2 : at].strip() for at in cuts):
            return [line[start:end].strip() for start, end in pairwise([0, *cuts, len(line)])]
        return re.split(r"  +", line.strip())

    return "\n".join(ALIGNED.join(cells(line)) if line.strip() else "" for line in text.splitlines())


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield Row(number, cells)
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f'a cell of over {csv.field_size_limit():,} characters. A quote mark (") may have been left open'
        elif "end of data" in str(error):
            cause = 'a quote mark (") that is never closed'
        else:
            cause = 'a quote mark (") out of place'
        raise RosterError(f"row {number + 1} has {cause}.") from error


def _check_quotes(row: Row, separator: str, notes: Notes) -> None:
    """Two stray quote marks are good CSV, and make one cell of every row between them."""
    for index, cell in enumerate(row.cells):
        lines = cell.splitlines()[1:]
        if not any(separator in line for line in lines):
            continue
        counts = [len(re.findall(rf"{re.escape(separator)}(?! )", line)) for line in lines]
        counts[-1] += len(row.cells) - index - 1
        text = f'a quote mark (") makes one cell of the lines below it: {quoted(filter(None, lines))}'
        if max(counts) >= max(1, len(row.cells) - 1):
            notes.faults.append(Note(f"{text}. They look like rows, so take the quote mark out", row.number))
        else:
            notes.warnings.append(Note(f"{text}. If they are members, take the quote mark out", row.number))
