"""What an import would do. The command line and the browser show the same plan."""

from dataclasses import dataclass

from hub.roster.changes import Changed, Difference, MovedTag
from hub.roster.files.headings import Column
from hub.roster.model import Enrolled, Roster
from hub.roster.notes import Note, RosterError


@dataclass(frozen=True)
class Plan:
    file: str
    encoding: str | None
    separator: str | None
    sheet: str | None
    heading_row: int
    columns: tuple[Column, ...]
    faults: tuple[Note, ...]
    warnings: tuple[Note, ...]
    before: Roster
    roster: Roster
    """The result. With any fault it is `before`, and the lists below are empty."""
    added: tuple[Enrolled, ...]
    changed: tuple[Changed, ...]
    absent: tuple[Enrolled, ...]
    """In the roster and not in the file, whether kept or removed."""
    removed: tuple[Enrolled, ...]
    passports: tuple[Difference, ...]
    moved_tags: tuple[MovedTag, ...]

    def check(self) -> None:
        if self.faults:
            raise RosterError("\n".join([f"Nothing was imported from {self.file}:", *map(str, self.faults)]))

    def apply(self, current: Roster) -> Roster:
        """For `Setup.edit_roster`. A stale plan is refused, since it would undo a tag enrolled meanwhile."""
        self.check()
        if current != self.before:
            raise RosterError(f"Nothing was imported from {self.file}: the roster has just been edited. Try again.")
        return self.roster
