"""What the log holds about radios. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.events import Event, FromKiosk
from hub.incident.people import Person


@dataclass(frozen=True)
class Radio:
    """What was known of a radio when its emergency reached the hub."""

    id: str
    holder: Person | None = None
    """Whom it names, if anyone."""
    others: tuple[Person, ...] = ()
    companies: tuple[str, ...] = ()
    """With `others`, whoever else it is listed for."""
    away: tuple[str, ...] = ()
    """Which of those people were not on scene."""

    @property
    def about(self) -> list[str]:
        return [self.holder.id] if self.holder else []


@dataclass(frozen=True)
class RadioEmergencyHeard(FromKiosk):
    radio: Radio
    provisional: bool = False

    @property
    def about(self) -> list[str]:
        return self.radio.about


@dataclass(frozen=True)
class RadioEmergencyReported(Event):
    """By a command, as from a digital radio system."""

    radio: Radio

    @property
    def about(self) -> list[str]:
        return self.radio.about
