"""What an import would do. The command line and the browser show the same plan."""

from dataclasses import dataclass

from hub.roster.changes import Changed, Difference, MovedTag
from hub.roster.files.layout import Column
from hub.roster.files.reading import Table
from hub.roster.model import Enrolled, Roster
from hub.roster.notes import Note, RosterError


@dataclass(frozen=True)
class Plan:
    file: str
    encoding: str | None
    separator: str | None
    sheets: tuple[str, ...]
    """All that could be chosen."""
    tables: tuple[Table, ...]
    faults: tuple[Note, ...]
    warnings: tuple[Note, ...]
    left_out: tuple[Note, ...]
    before: Roster
    roster: Roster
    """The result. With any fault it is `before`, and the lists below are empty."""
    added: tuple[Enrolled, ...]
    changed: tuple[Changed, ...]
    absent: tuple[Enrolled, ...]
    """In the roster and not in the file, whether kept or removed."""
    removed: tuple[Enrolled, ...]
    passports: tuple[Difference, ...]
    radios: tuple[Difference, ...]
    moved_tags: tuple[MovedTag, ...]
    today: bool
    confirms: tuple[str, ...]
    """The companies whose whole riding lists the file gives."""

    @property
    def sheet(self) -> str | None:
        return self.tables[0].sheet

    @property
    def heading_row(self) -> int:
        return self.tables[0].heading_row

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.tables[0].columns

    def check(self) -> None:
        if self.faults:
            raise RosterError("\n".join([f"Nothing was imported from {self.file}:", *map(str, self.faults)]))

    def apply(self, current: Roster) -> Roster:
        """For `Setup.edit_roster`. A stale plan is refused, since it would undo a tag enrolled meanwhile."""
        self.check()
        if current != self.before:
            raise RosterError(f"Nothing was imported from {self.file}: the roster has just been edited. Try again.")
        return self.roster
