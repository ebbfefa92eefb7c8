"""Tells the rows that hold nobody: subheadings, footers and remarks."""

import re
from itertools import pairwise

from hub.roster.files.headings import meaning
from hub.roster.files.layout import Layout
from hub.roster.files.name_cells import is_person
from hub.roster.files.sheet import Row
from hub.roster.files.vocabulary import (
    OWN_NAME_COMPANY,
    UNIT_NUMBER,
    Label,
    Labels,
    heads_no_seat,
    is_footer,
    is_remark,
    is_sign_off,
    is_vacant,
    plain,
)
from hub.roster.notes import Note, Notes, quoted

Aside = dict[int, Label] | str
"""A subheading's labels by column, or what else the row is."""

_SIGNATURE_ROWS = 4


class Asides:
    def __init__(self, labels: Labels, notes: Notes) -> None:
        self._labels, self._notes = labels, notes
        self._after_gap: set[int] = set()

    def among(self, layout: Layout, rows: list[Row], above: list[dict[int, Label]]) -> dict[int, Aside]:
        """By row number. `above` are the subheadings that stand before these rows."""
        self._after_gap = {row.number for before, row in pairwise(rows) if row.number > before.number + 1}
        found = {row.number: aside for row in rows if (aside := self._aside(layout, row, rows)) is not None}
        return {**found, **self._other_companies(layout, rows, found, above), **_signature(rows)}

    def _all_labels(self, row: Row) -> dict[int, Label]:
        if not all(map(self._labels, row.filled)):
            return {}
        return {index: self._labels(cell) for index, cell in enumerate(row.cells) if cell.strip()}

    def detail(self, row: Row) -> dict[int, Label]:
        """`Shift:` in one cell and `B` in the next."""
        label = self._labels(" ".join(row.filled)) if len(row.filled) == 2 and meaning(row.filled[0]) else {}
        return {0: label} if label else {}

    def _aside(self, layout: Layout, row: Row, rows: list[Row]) -> Aside | None:
        filled, first = row.filled, layout.blocks[0]
        names = [row.cell(index) for block in layout.blocks for index in block.names]
        if is_footer(filled[0]) and (len(filled) <= 2 or not any(is_person(one, self._labels) for one in names)):
            return "a footer"
        # A subheading may have a phone number or a count beside it.
        leading = self._labels(filled[0]).keys() & {"company", "shift", "station"}
        if leading and len(filled) > 1 and filled[0] in names and len(layout.blocks) == 1 and not self._all_labels(row):
            own = (row.cell(index) for name in ("id", "tag", "company") for index in first.columns.get(name, []))
            if not any(own):
                return {0: self._labels(filled[0]) | {"extra": ", ".join(filled[1:])}}
        if len(filled) > 1 and any(cell.strip() and not self._labels(cell) for cell in names):
            side = len(layout.blocks) > 1 and not row.cell(0).strip().isdigit() and 0 not in first.names
            return "no seat" if side and heads_no_seat(row.cell(0)) and not self._labels(row.cell(0)) else None
        company = any(row.cell(index).strip() for index in first.columns.get("company", []))
        if company and len(layout.blocks) == 1 and any("company" in self._labels(cell) for cell in names):
            return None
        # A company's radio, whose id may look like another company.
        if company and any(row.cell(index).strip() for index in first.columns.get("radio", [])):
            return None
        lone_name = len(filled) == 1 and filled[0] in names
        if lone_name and "id" in first.columns and row is rows[-1]:
            return None
        if labels := self._all_labels(row) or self.detail(row):
            # In a grid, "Off" in a name's place is that seat's news alone, unless it is set apart as a subheading.
            off = [at for at, one in labels.items() if "status" in one]
            apart = row.number in self._after_gap or filled[0].rstrip().endswith(":")
            if off and (len(filled) > 1 or (len(layout.blocks) > 1 and filled[0] in names and not apart)):
                return None
            # "Driver" in the column of ranks is an empty seat, and "Drivers" a subheading.
            seat = not filled[0].strip().casefold().endswith("s") and any(
                row.cell(index).strip() for index in first.columns.get("rank", [])
            )
            empty_seat = seat and all(label.keys() & {"rank", "company"} for label in labels.values())
            return None if empty_seat and any("rank" in label for label in labels.values()) else labels
        if len(filled) > 1 or is_vacant(filled[0]):
            return None
        if lone_name and not any(map(str.isalpha, filled[0])):
            return "no name"
        if is_remark(filled[0]) and not is_person(filled[0], self._labels):
            return "a remark"
        # A list with no headings may still start with a title.
        if not layout.heading_row and row is rows[0] and not is_person(filled[0], self._labels, whole=True):
            return "a title"
        return None

    def _other_companies(
        self, layout: Layout, rows: list[Row], asides: dict[int, Aside], above: list[dict[int, Label]]
    ) -> dict[int, dict[int, Label]]:
        """Among sections for companies, `Gator 2` heads one more. So do several such as `Eagle Hose Co.` or `4711`."""
        known = [*above, *(aside for aside in asides.values() if isinstance(aside, dict))]
        sectioned = any("company" in label for labels in known for label in labels.values())

        def company(row: Row) -> bool:
            text, aside = plain(row.filled[0]), asides.get(row.number)
            if len(row.filled) > 1 or isinstance(aside, dict) or is_vacant(text):
                return False
            numbered = sectioned and not aside and re.fullmatch(r"([^\W\d]+[ -]){1,3}#?\d{1,4}:?", text)
            bare = "id" not in layout.fields and UNIT_NUMBER.fullmatch(text)
            return bool(numbered or bare or OWN_NAME_COMPANY.fullmatch(text))

        found = list(filter(company, rows[:-1])) if len(layout.blocks) == 1 and "company" not in layout.fields else []
        if len(found) + sectioned < 2 or len(found) * 2 > len(rows):
            return {}
        self._notes.warnings += [Note(f"{quoted(row.filled)} was taken for a company", row.number) for row in found]
        return {row.number: {0: {"company": re.sub(r" \(.*|:$", "", plain(row.filled[0]))}} for row in found}


def _signature(rows: list[Row]) -> dict[int, str]:
    """The end of a pasted message, from its `Thanks` on."""
    last = rows[-_SIGNATURE_ROWS:]
    start = next((at for at, row in enumerate(last) if is_sign_off(row.filled[0])), len(last))
    return {row.number: "a signature" for row in last[start:] if len(row.filled) == 1}
