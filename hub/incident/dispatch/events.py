"""What the log holds of a dispatch. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.events import Event


@dataclass(frozen=True)
class DispatchConfirmed(Event):
    details: dict[str, str]
    """The address and the number, as far as they were given."""
