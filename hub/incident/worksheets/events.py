"""What the log holds of the worksheets. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.command.events import PlanEntry
from hub.incident.policy import Worksheet


@dataclass(frozen=True)
class WorksheetUsed(PlanEntry):
    key: str
    sheet: Worksheet
    """Whole, so that the record does not change with what a later release ships."""
    put_away: bool = False


@dataclass(frozen=True)
class RequestMade(PlanEntry):
    what: str
    arrived: bool = False


@dataclass(frozen=True)
class PatientsCounted(PlanEntry):
    """Every count as it then stood, by triage color. There is nowhere to put a name."""

    patients: dict[str, int]
    transported: dict[str, int]


@dataclass(frozen=True)
class ChannelSet(PlanEntry):
    use: str
    channel: str | None
