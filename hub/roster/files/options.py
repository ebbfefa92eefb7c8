"""The choices that a file cannot make for itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hub.roster.tags import TagSpelling


@dataclass(frozen=True)
class Options:
    replace: bool = False
    """Remove the members who are not in the file."""
    today: bool = False
    """The file is today's riding lists. They replace those that it names."""
    inside: frozenset[str] = frozenset()
    """The ids of those inside now. They are not removed, and their tags go to nobody else."""
    retired: frozenset[str] = frozenset()
    """Lost tags, which an old copy of the file must not bring back."""
    columns: tuple[tuple[str, str], ...] = ()
    """Pairs of a field and its column's heading, or number from 1. An empty heading leaves the field unread."""
    heading_row: int | None = None
    """0 if the file has no headings."""
    encoding: str | None = None
    sheet: str | tuple[str, ...] | None = None
    tags: TagSpelling | None = None
    """How the file spells its tags, if not as a kiosk reads them."""
    companies: Mapping[str, str] = field(default_factory=dict)
    """A spelling in the file, and the company that it means."""
    match_names: bool = False
    """Take a row with no id for the member of that name, where there is only one."""
    names_as_written: bool = False
    """Leave `LAST, FIRST` in that order."""
