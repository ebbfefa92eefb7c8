"""What an import has to say about a file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

_MOST_ALIKE = 10
_EXAMPLES = 5
_MOST_KINDS = 40
_MOST_RUNS = 12
_VALUE = re.compile(r"'.*'|\".*\"|\S*\d\S*|\b[A-F]{6,}\b|, for .*|^.+(?= lacks | is inside| may be )")


class RosterError(Exception):
    """Nothing was imported. The message says why, and names every fault by row."""


@dataclass(frozen=True)
class Note:
    text: str
    row: int | None = None
    """As a spreadsheet numbers it."""
    option: str | None = None
    """The field of `Options` that settles it, so that a page can offer the right control."""
    choices: tuple[str, ...] = ()
    sheet: str | None = None
    """Only where several are read."""
    count: int = 1
    """How many notes it stands for."""

    def __str__(self) -> str:
        where = ", ".join(filter(None, [self.sheet and f"sheet {self.sheet!r}", f"row {self.row}" if self.row else ""]))
        return f"{where}: {self.text}" if where else self.text


@dataclass
class Notes:
    """A fault stops the import. A warning does not."""

    faults: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    left_out: list[Note] = field(default_factory=list)
    """Cells that were plainly no part of the roster, such as a title."""


def quoted(cells: Iterable[str]) -> str:
    """Safe to print, though the cells are unchecked and may hold a terminal's control codes."""
    shown = [repr(" ".join(cell[:60].split())) for cell in cells]
    return ", ".join(shown[:6]) + (f" and {len(shown) - 6} more" if len(shown) > 6 else "")


def rows_in_words(rows: Iterable[int]) -> str:
    """`rows 3, 4, 7 to 12`."""
    numbers = sorted(set(rows))
    runs: list[list[int]] = []
    for number in numbers:
        if not runs or runs[-1][-1] != number - 1:
            runs.append([])
        runs[-1].append(number)
    said = (f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs[:_MOST_RUNS])
    more = sum(map(len, runs[_MOST_RUNS:]))
    return f"row{'s' * (len(numbers) > 1)} {', '.join(said)}" + (f" and {more:,} others" if more else "")


def summarized(notes: Iterable[Note]) -> tuple[Note, ...]:
    """In the file's order. Many that differ only in their values are cut short, so that they bury no other."""
    kinds: dict[tuple[str | None, str], list[Note]] = {}
    for note in sorted(dict.fromkeys(notes), key=_place):
        kinds.setdefault((note.sheet, _VALUE.sub("", note.text)), []).append(note)
    groups = list(kinds.values())
    shown: list[tuple[Note, Note]] = []
    for alike in groups[:_MOST_KINDS]:
        kept = alike if len(alike) <= _MOST_ALIKE else alike[:_EXAMPLES]
        shown += [(note, note) for note in kept]
        if rest := alike[len(kept) :]:
            shown.append((kept[-1], _standing_for(rest, "like that")))
    said = [note for _, note in sorted(shown, key=lambda pair: _place(pair[0]))]
    if rest := [note for alike in groups[_MOST_KINDS:] for note in alike]:
        said.append(_standing_for(rest, "of other kinds"))
    return tuple(said)


def _place(note: Note) -> tuple[str, int]:
    return note.sheet or "", note.row or 0


def _standing_for(notes: list[Note], what: str) -> Note:
    rows = [note.row for note in notes if note.row]
    text = f"And {len(notes):,} more {what}{f', on {rows_in_words(rows)}' if rows else ''}."
    return Note(text, sheet=notes[0].sheet, count=len(notes))
