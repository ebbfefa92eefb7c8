"""Notices a sheet that covers several days, whose crews would all land on one riding list."""

import re

from hub.roster.files.heading_rows import Part
from hub.roster.files.options import Options
from hub.roster.files.vocabulary import DATE, Labels, is_date, plain
from hub.roster.notes import Note, Notes, quoted

_HEADING = re.compile(r"(?:(?:shift|duty|work|roster|schedule|start) )?(?:date|day|night)|weekday|day of week", re.I)


def check_one_day(parts: list[Part], options: Options, labels: Labels, notes: Notes) -> None:
    """Only for a sheet that names companies."""
    days: dict[str, str] = {}
    for part in parts:
        dated = [index for index, cell in enumerate(part.headings.cells) if _HEADING.fullmatch(plain(cell))][:1]
        for row in part.rows:
            for cell in (plain(row.cell(index)) for index in dated):
                if found := DATE.match(cell):
                    days.setdefault(found[0].casefold(), cell)
    rows = [row for part in parts for row in part.rows]
    # A date at the very end is when the sheet was made.
    lone = [row.filled[0] for row in rows[:-1] if len(row.filled) == 1 and DATE.search(plain(row.filled[0]))]
    later = [one for one in lone if (is_date(one) or labels(one)) and one != rows[0].filled[0]]
    if found_days := later or (list(days.values()) if len(days) > 1 else []):
        text = f"The sheet seems to cover more than one day ({quoted(found_days[:3])}), and everyone in it would ride"
        (notes.faults if options.today else notes.warnings).append(Note(f"{text} at once. Keep just one day's rows."))
