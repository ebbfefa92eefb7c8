"""What the log holds about alarms. The names are the stored format."""

from dataclasses import dataclass

from hub.incident.events import Event


@dataclass(frozen=True)
class AlarmRaised(Event):
    kind: str
    subject: str | None
    since: int
    quiet: bool = False
    """It is only a notice this time."""
    covers: tuple[str, ...] = ()

    @property
    def about(self) -> list[str]:
        return [self.subject] if self.kind == "missing" and self.subject else []


@dataclass(frozen=True)
class AlarmCleared(Event):
    kind: str
    subject: str | None

    @property
    def about(self) -> list[str]:
        return [self.subject] if self.kind == "missing" and self.subject else []


@dataclass(frozen=True)
class Silenced(Event):
    alarms: tuple[str, ...]
